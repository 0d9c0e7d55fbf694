// A task for each instance of the roster: writes its transform, its look and where its pose is.
#include "parts/raster.inc"
#include "parts/instances.inc"
#include "parts/layers.inc"
#include "parts/sharing.inc"
#include "parts/rules.inc"

uniform int gat_first_pose_block;

varying flat vec4 gat_first;
varying flat vec4 gat_second;
varying flat vec4 gat_third;
varying flat vec4 gat_numbers;
varying flat vec4 gat_color;
varying flat uvec4 gat_custom;
varying flat uvec4 gat_switches;

int gat_share_row(int id) {
	GatLayer layer = gat_first_layer(id);
	GatLeaders leaders = gat_start_leaders(layer);
	while (layer.next != 0) {
		layer = gat_next_layer(layer.next);
		gat_weigh_layer(leaders, layer);
	}
	GatLayer leader = gat_leader(leaders);
	ivec2 rows = gat_shared_rows(leader.slot);
	return rows.x + gat_nearest_moment(leader.slot, rows, leader.progress);
}

void vertex() {
	int task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	int id = task >= 0 ? gat_roster_id(task) : 0;
	int row = gat_plan_word(GAT_PLAN_SHARED_ROWS) + task;
	if (task >= gat_job.w) {
		row = gat_share_row(id);
	}
	GatRows transform = gat_transform_of(id);
	vec4 shrink = vec4(1.0, 1.0, 1.0, 1.0 / GAT_ROSTER_METRES);
	gat_first = transform[0] * shrink;
	gat_second = transform[1] * shrink;
	gat_third = transform[2] * shrink;
	gat_numbers = vec4(gat_split_number(gat_first_pose_block + row * gat_plan_word(GAT_PLAN_BIND_COUNT)), gat_split_number(id));
	// This renderer's ALBEDO is sRGB, as the colour is.
	gat_color = vec4(gat_look_vec4(id, GAT_LOOK_COLOR).rgb, gat_is_shown(id) ? gat_alpha_of(id) : 0.0);
	gat_custom = floatBitsToUint(gat_look_vec4(id, GAT_LOOK_CUSTOM));
	gat_switches = floatBitsToUint(vec4(gat_switches_of(id)));
	// A batch is a line, and every other line is the dress pass's.
	VERTEX = gat_place_corner(INSTANCE_ID * ((GAT_USES & GAT_USES_DRESS) == 0 ? 1 : 2), VERTEX_ID, GAT_ROSTER_RUN);
}

void fragment() {
	int texel = int(FRAGCOORD.x) % GAT_ROSTER_RUN;
	if (texel < GAT_ROSTER_NUMBERS) {
		COLOR = gat_split_part(gat_first, gat_second, gat_third, vec4(0.0), texel);
	} else if (texel < GAT_ROSTER_WORDS) {
		COLOR = texel == GAT_ROSTER_NUMBERS ? gat_numbers : gat_color;
	} else {
		uvec4 words = texel < GAT_ROSTER_WORDS + 4 ? gat_custom : gat_switches;
		uint word = texel % 4 < 2 ? (texel % 2 == 0 ? words.x : words.y) : (texel % 2 == 0 ? words.z : words.w);
		COLOR = vec4((uvec4(word) >> uvec4(0u, 8u, 16u, 24u)) & uvec4(255u));
	}
}
