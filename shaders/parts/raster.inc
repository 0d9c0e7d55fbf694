// What every pass of the Compatibility back end has. A vertex does a thread's work, and its result is the flat colour
// of the segment of a line strip that ends at it. Points would do, but Godot 4.6 cannot set their size on a canvas.
// Only here is `flat` needed: the two ends of a segment hold different results.
shader_type canvas_item;
render_mode unshaded, blend_disabled, skip_vertex_transform;

#include "layout"
// src/render/raster/line_pass.ts replaces the number.
#define GAT_USES 0

// The buffers of the compute passes, end to end, a word to a texel: devices may turn a float texture into half floats.
uniform highp sampler2DArray gat_words : filter_nearest, repeat_disable;
uniform int gat_page_shift;
uniform int gat_bases[GAT_BINDING_COUNT];
// All crowds of a rig share this buffer, so it has a texture of its own.
uniform highp sampler2DArray gat_rig : filter_nearest, repeat_disable;
uniform int gat_rig_page_shift;
uniform float gat_frame[GAT_FRAME_VIEWS];
// The first task, which begins a batch, the end of the tasks, the block of task 0, and how many instances have poses of their own.
uniform ivec4 gat_job;
// What the pass before drew.
uniform highp sampler2D gat_joints : filter_nearest, repeat_disable;

#include "parts/blocks.inc"
#include "parts/pages.inc"
#include "parts/transforms.inc"

uint gat_word(int binding, int address) {
	return gat_join_bytes(gat_page_bytes(gat_words, gat_page_shift, gat_bases[binding] + address));
}

float gat_value(int binding, int address) {
	return uintBitsToFloat(gat_word(binding, address));
}

uint gat_rig_word(int address) {
	return gat_join_bytes(gat_page_bytes(gat_rig, gat_rig_page_shift, address));
}

int gat_plan_word(int address) {
	return int(gat_word(GAT_BINDING_PLAN, address));
}

float gat_own_value(int address) {
	return gat_value(GAT_BINDING_LAYERS, address);
}

float gat_more_value(int address) {
	return gat_value(GAT_BINDING_MORE_LAYERS, address);
}

float gat_table_value(int address) {
	return gat_value(GAT_BINDING_TABLES, address);
}

float gat_goal_value(int address) {
	return gat_value(GAT_BINDING_GOALS, address);
}

float gat_frame_value(int address) {
	return gat_frame[address];
}

float gat_look_value(int id, int word) {
	return gat_value(GAT_BINDING_LOOKS, id * GAT_LOOK_WORDS + word);
}

float gat_overrule_value(int address) {
	return gat_value(GAT_BINDING_OVERRULES, address);
}

GatRows gat_read_transform(int binding, int id) {
	GatRows rows = GatRows(0.0);
	for (int row = 0; row < 3; row++) {
		int address = id * GAT_MATRIX_WORDS + row * 4;
		rows[row] = vec4(gat_value(binding, address), gat_value(binding, address + 1), gat_value(binding, address + 2), gat_value(binding, address + 3));
	}
	return rows;
}

GatRows gat_current_transform(int id) {
	return gat_read_transform(GAT_BINDING_TRANSFORMS, id);
}

GatRows gat_previous_transform(int id) {
	return gat_read_transform(GAT_BINDING_PREVIOUS_TRANSFORMS, id);
}

// The roster is the instances of the cells that are needed. Those with poses of their own come first.
int gat_place_in_order(int place) {
	return int(gat_word(GAT_BINDING_JOBS, place / GAT_CELL_SIZE)) * GAT_CELL_SIZE + place % GAT_CELL_SIZE;
}

int gat_roster_id(int place) {
	return int(gat_word(GAT_BINDING_GRID, gat_place_in_order(place)));
}

// -1 for the vertex that only starts a strip, and for those past the end.
int gat_find_task(int batch, int corner) {
	int task = gat_job.x + batch * GAT_BATCH_TASKS + corner - 1;
	return corner > 0 && task < gat_job.y ? task : -1;
}

// A quarter of a pixel in, where every rule for the ends of lines gives the same pixels.
vec2 gat_place_corner(int batch, int corner, int run) {
	return vec2(gat_block_origin(gat_job.z + gat_job.x + batch * GAT_BATCH_TASKS, run)) + vec2(float(corner * run) + 0.25, 0.5);
}

// The upper part is a half float exactly, so it does not matter how the device rounds.
vec4 gat_split_floats(vec4 value, int texel) {
	vec4 upper = uintBitsToFloat((floatBitsToUint(value) + uvec4(0x1000u)) & uvec4(0xFFFFE000u));
	upper = mix(upper, vec4(0.0), lessThan(abs(upper), vec4(0.000062)));
	return texel % 2 == 0 ? upper : (value - upper) * GAT_HALF_STEP;
}

vec4 gat_split_part(vec4 first, vec4 second, vec4 third, vec4 fourth, int texel) {
	return gat_split_floats(texel < 4 ? (texel < 2 ? first : second) : (texel < 6 ? third : fourth), texel);
}

vec2 gat_split_number(int number) {
	return vec2(ivec2(number / int(GAT_HALF_STEP), number % int(GAT_HALF_STEP)));
}
