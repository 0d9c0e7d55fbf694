// A task for each step of each pose: samples and blends one joint.
#include "parts/raster.inc"
#include "parts/instances.inc"
#include "parts/rig.inc"
#include "parts/quaternions.inc"
#include "parts/layers.inc"
#include "parts/sharing.inc"
#include "parts/sampling.inc"
#include "parts/blending.inc"
#include "parts/locals.inc"

varying flat vec4 gat_first;
varying flat vec4 gat_second;
varying flat vec4 gat_third;

GatLayer gat_layer_of_row(int row) {
	int shared_rows = gat_plan_word(GAT_PLAN_SHARED_ROWS);
	if (row >= shared_rows) {
		return gat_first_layer(gat_roster_id(row - shared_rows));
	}
	int slot = gat_plan_word(gat_plan_word(GAT_PLAN_ROW_SLOTS_ADDRESS) + row);
	ivec2 rows = gat_shared_rows(slot);
	return gat_shared_layer(slot, gat_moment_progress(slot, rows, row - rows.x));
}

void vertex() {
	int task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	GatRows local = GatRows(0.0);
	if (task >= 0) {
		int step_count = gat_plan_word(GAT_PLAN_STEP_COUNT);
		int step = gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + (task % step_count) * GAT_STEP_WORDS;
		int place = task / step_count - gat_plan_word(GAT_PLAN_SHARED_ROWS);
		GatLayer first = gat_layer_of_row(task / step_count);
		GatTurns turns;
		if ((GAT_USES & GAT_USES_IK) != 0) {
			// Only a joint that is turned needs its chain, and those that it may hang from.
			int chains = (gat_plan_word(step + GAT_STEP_TURN) + GAT_CHAIN_TURNS) / GAT_CHAIN_TURNS;
			gat_solve_chains(first, gat_roster_id(max(place, 0)), place >= 0 ? chains : 0, 0.0, turns);
		}
		GatPlaying playing;
		gat_gather(first, true, playing);
		local = gat_step_local(playing, turns, step, 0.0);
	}
	gat_first = local[0];
	gat_second = local[1];
	gat_third = local[2];
	VERTEX = gat_place_corner(INSTANCE_ID, VERTEX_ID, GAT_LOCAL_RUN);
}

void fragment() {
	COLOR = gat_split_part(gat_first, gat_second, gat_third, vec4(0.0), int(FRAGCOORD.x) % GAT_LOCAL_RUN);
}
