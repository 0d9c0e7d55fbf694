// A task for each bind of each pose: walks up the hierarchy.
#include "parts/raster.inc"
#include "parts/program.inc"
#include "parts/quaternions.inc"
#include "parts/binds.inc"

uniform int gat_texels;

varying flat vec4 gat_first;
varying flat vec4 gat_second;
varying flat vec4 gat_third;
varying flat vec4 gat_fourth;

GatRows gat_read_local(int block) {
	ivec2 origin = gat_block_origin(block, GAT_LOCAL_RUN);
	return GAT_ROWS(gat_block_floats(origin, 0), gat_block_floats(origin, 1), gat_block_floats(origin, 2));
}

void vertex() {
	int task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	mat4 parts = mat4(0.0);
	if (task >= 0) {
		int bind_count = gat_plan_word(GAT_PLAN_BIND_COUNT);
		int first_local = (task / bind_count) * gat_plan_word(GAT_PLAN_STEP_COUNT);
		int parents = gat_plan_word(GAT_PLAN_PARENTS_ADDRESS);
		int step = gat_plan_word(gat_plan_word(GAT_PLAN_BIND_STEPS_ADDRESS) + task % bind_count);
		GatRows skin = gat_plan_rows(gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + step * GAT_STEP_WORDS + GAT_STEP_BIND_MATRIX);
		while (step >= 0) {
			skin = gat_combine(gat_read_local(first_local + step), skin);
			step = gat_plan_word(parents + step);
		}
		parts = gat_encode_bind(skin, gat_texels);
	}
	gat_first = parts[0];
	gat_second = parts[1];
	gat_third = parts[2];
	gat_fourth = parts[3];
	VERTEX = gat_place_corner(INSTANCE_ID, VERTEX_ID, gat_bind_run(gat_texels));
}

void fragment() {
	COLOR = gat_split_part(gat_first, gat_second, gat_third, gat_fourth, int(FRAGCOORD.x) % gat_bind_run(gat_texels));
}
