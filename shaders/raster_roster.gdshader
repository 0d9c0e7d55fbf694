// A task for each instance of the roster: writes its transform, its look, where its pose is, and the clip that an impostor shows.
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
varying flat ivec4 gat_switches;
varying flat vec4 gat_clip;

GatLayer gat_find_leader(int id) {
	GatLayer layer = gat_first_layer(id);
	GatLeaders leaders = gat_start_leaders(layer);
	while (layer.next != 0) {
		layer = gat_next_layer(layer.next);
		gat_weigh_layer(leaders, layer);
	}
	return gat_leader(leaders);
}

void vertex() {
	int task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	int place = task >= 0 ? gat_place_in_order(task) : 0;
	int id = int(gat_word(GAT_BINDING_GRID, place));
	int row = gat_plan_word(GAT_PLAN_SHARED_ROWS) + task;
	gat_clip = vec4(0.0);
	if (task >= gat_job.w) {
		GatLayer leader = gat_find_leader(id);
		ivec2 rows = gat_shared_rows(leader.slot);
		row = rows.x + gat_nearest_moment(leader.slot, rows, leader.progress);
		gat_clip = vec4(gat_split_number(leader.slot), gat_split_number(int(clamp(leader.progress, 0.0, 1.0) * GAT_ROSTER_MOMENTS)));
	}
	GatRows transform = gat_transform_of(id);
	vec4 shrink = vec4(1.0, 1.0, 1.0, 1.0 / GAT_ROSTER_METRES);
	gat_first = transform[0] * shrink;
	gat_second = transform[1] * shrink;
	gat_third = transform[2] * shrink;
	gat_numbers = vec4(gat_split_number(gat_first_pose_block + row * gat_plan_word(GAT_PLAN_BIND_COUNT)), gat_split_number(id));
	// A batch of impostors is a whole cell, also where the last one is padded.
	bool is_shown = place < int(gat_frame_value(GAT_FRAME_INSTANCE_COUNT)) && gat_is_shown(id);
	// This renderer's ALBEDO is sRGB, as the colour is.
	gat_color = vec4(gat_look_vec4(id, GAT_LOOK_COLOR).rgb, is_shown ? gat_alpha_of(id) : 0.0);
	gat_custom = floatBitsToUint(gat_look_vec4(id, GAT_LOOK_CUSTOM));
	gat_switches = gat_switches_of(id);
	// A batch is a line, and every other line is the dress pass's.
	VERTEX = gat_place_corner(INSTANCE_ID * ((GAT_USES & GAT_USES_DRESS) == 0 ? 1 : 2), VERTEX_ID, GAT_ROSTER_RUN);
}

void fragment() {
	int texel = int(FRAGCOORD.x) % GAT_ROSTER_RUN;
	if (texel < GAT_ROSTER_NUMBERS) {
		COLOR = gat_split_part(gat_first, gat_second, gat_third, vec4(0.0), texel);
	} else if (texel < GAT_ROSTER_CUSTOM) {
		COLOR = texel == GAT_ROSTER_NUMBERS ? gat_numbers : gat_color;
	} else if (texel < GAT_ROSTER_SWITCHES) {
		uint word = texel % 4 < 2 ? (texel % 2 == 0 ? gat_custom.x : gat_custom.y) : (texel % 2 == 0 ? gat_custom.z : gat_custom.w);
		COLOR = vec4((uvec4(word) >> uvec4(0u, 8u, 16u, 24u)) & uvec4(255u));
	} else if (texel < GAT_ROSTER_CLIP) {
		COLOR = vec4(((gat_switches >> ivec4(texel == GAT_ROSTER_SWITCHES ? 12 : 0)) & ivec4(4095)) - ivec4(GAT_ROSTER_SWITCH_ZERO));
	} else {
		COLOR = gat_clip;
	}
}
