// A task for each word of the lists: copies it to the top of the joint texture, so that materials need one sampler.
// What every pass of the Compatibility back end has. A vertex does a thread's work, and its result is the flat colour
// of the segment of a line strip that ends at it. Points would do, but Godot 4.6 cannot set their size on a canvas.
// Only here is `flat` needed: the two ends of a segment hold different results.
shader_type canvas_item;
render_mode unshaded, blend_disabled, skip_vertex_transform;

#define GAT_MATRIX_WORDS 12
#define GAT_LOOK_WORDS 18
#define GAT_TEXELS_DUAL_QUATERNION 2
#define GAT_FRAME_VIEWS 72
#define GAT_RASTER_WIDTH 2048
#define GAT_PAGE_WIDTH 256
#define GAT_BATCH_TASKS 128
#define GAT_CELL_SIZE 16
#define GAT_HALF_STEP 1024.0
#define GAT_BINDING_PLAN 1
#define GAT_BINDING_TRANSFORMS 3
#define GAT_BINDING_LAYERS 4
#define GAT_BINDING_MORE_LAYERS 5
#define GAT_BINDING_ITEMS 8
#define GAT_BINDING_JOBS 9
#define GAT_BINDING_LOOKS 10
#define GAT_BINDING_TABLES 11
#define GAT_BINDING_PREVIOUS_TRANSFORMS 12
#define GAT_BINDING_GRID 14
#define GAT_BINDING_GOALS 16
#define GAT_BINDING_OVERRULES 23
#define GAT_BINDING_COUNT 24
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

// A block is a run of half-float texels on one line. Two texels make one float: its upper bits, and the rest scaled up.

ivec2 gat_block_origin(int gat_local_block, int gat_local_run) {
	return ivec2((gat_local_block * gat_local_run) % GAT_RASTER_WIDTH, (gat_local_block * gat_local_run) / GAT_RASTER_WIDTH);
}

int gat_bind_run(int gat_local_texels) {
	return gat_local_texels == GAT_TEXELS_DUAL_QUATERNION ? 4 : 8;
}

vec4 gat_block_texel(ivec2 gat_local_origin, int gat_local_texel) {
	return texelFetch(gat_joints, gat_local_origin + ivec2(gat_local_texel, 0), 0);
}

vec4 gat_block_floats(ivec2 gat_local_origin, int gat_local_part) {
	return gat_block_texel(gat_local_origin, gat_local_part * 2) + gat_block_texel(gat_local_origin, gat_local_part * 2 + 1) / GAT_HALF_STEP;
}

// Half floats hold whole numbers only up to 2,048.
int gat_join_number(vec2 gat_local_digits) {
	return int(gat_local_digits.x) * int(GAT_HALF_STEP) + int(gat_local_digits.y);
}

uint gat_join_bytes(uvec4 gat_local_bytes) {
	return gat_local_bytes.x | (gat_local_bytes.y << 8u) | (gat_local_bytes.z << 16u) | (gat_local_bytes.w << 24u);
}
// Reads a word of a texture that src/render/word_pages.ts laid out, a byte to a channel.

uvec4 gat_page_bytes(highp sampler2DArray pages, int gat_local_page_shift, int gat_local_address) {
	ivec3 gat_local_texel = ivec3(gat_local_address % GAT_PAGE_WIDTH, (gat_local_address & ((1 << gat_local_page_shift) - 1)) / GAT_PAGE_WIDTH, gat_local_address >> gat_local_page_shift);
	return uvec4(texelFetch(pages, gat_local_texel, 0) * 255.0 + 0.5);
}
// Transforms are three rows of four, as in a MultiMesh. Godot's shading language has only square matrices.
#ifdef GAT_COMPUTE
#define GatRows mat3x4
#define GAT_ROWS(gat_local_first, gat_local_second, gat_local_third) mat3x4(gat_local_first, gat_local_second, gat_local_third)
#else
#define GatRows mat4
#define GAT_ROWS(gat_local_first, gat_local_second, gat_local_third) mat4(gat_local_first, gat_local_second, gat_local_third, vec4(0.0))
#endif

GatRows gat_combine(GatRows gat_local_outer, GatRows gat_local_inner) {
	GatRows gat_local_result = gat_local_outer;
	for (int gat_local_row = 0; gat_local_row < 3; gat_local_row++) {
		gat_local_result[gat_local_row] = gat_local_inner[0] * gat_local_outer[gat_local_row].x + gat_local_inner[1] * gat_local_outer[gat_local_row].y + gat_local_inner[2] * gat_local_outer[gat_local_row].z + vec4(0.0, 0.0, 0.0, gat_local_outer[gat_local_row].w);
	}
	return gat_local_result;
}

uint gat_word(int gat_local_binding, int gat_local_address) {
	return gat_join_bytes(gat_page_bytes(gat_words, gat_page_shift, gat_bases[gat_local_binding] + gat_local_address));
}

float gat_value(int gat_local_binding, int gat_local_address) {
	return uintBitsToFloat(gat_word(gat_local_binding, gat_local_address));
}

uint gat_rig_word(int gat_local_address) {
	return gat_join_bytes(gat_page_bytes(gat_rig, gat_rig_page_shift, gat_local_address));
}

int gat_plan_word(int gat_local_address) {
	return int(gat_word(GAT_BINDING_PLAN, gat_local_address));
}

float gat_own_value(int gat_local_address) {
	return gat_value(GAT_BINDING_LAYERS, gat_local_address);
}

float gat_more_value(int gat_local_address) {
	return gat_value(GAT_BINDING_MORE_LAYERS, gat_local_address);
}

float gat_table_value(int gat_local_address) {
	return gat_value(GAT_BINDING_TABLES, gat_local_address);
}

float gat_goal_value(int gat_local_address) {
	return gat_value(GAT_BINDING_GOALS, gat_local_address);
}

float gat_frame_value(int gat_local_address) {
	return gat_frame[gat_local_address];
}

float gat_look_value(int gat_local_id, int gat_local_word) {
	return gat_value(GAT_BINDING_LOOKS, gat_local_id * GAT_LOOK_WORDS + gat_local_word);
}

float gat_overrule_value(int gat_local_address) {
	return gat_value(GAT_BINDING_OVERRULES, gat_local_address);
}

GatRows gat_read_transform(int gat_local_binding, int gat_local_id) {
	GatRows gat_local_rows = GatRows(0.0);
	for (int gat_local_row = 0; gat_local_row < 3; gat_local_row++) {
		int gat_local_address = gat_local_id * GAT_MATRIX_WORDS + gat_local_row * 4;
		gat_local_rows[gat_local_row] = vec4(gat_value(gat_local_binding, gat_local_address), gat_value(gat_local_binding, gat_local_address + 1), gat_value(gat_local_binding, gat_local_address + 2), gat_value(gat_local_binding, gat_local_address + 3));
	}
	return gat_local_rows;
}

GatRows gat_current_transform(int gat_local_id) {
	return gat_read_transform(GAT_BINDING_TRANSFORMS, gat_local_id);
}

GatRows gat_previous_transform(int gat_local_id) {
	return gat_read_transform(GAT_BINDING_PREVIOUS_TRANSFORMS, gat_local_id);
}

// The roster is the instances of the cells that are needed. Those with poses of their own come first.
int gat_place_in_order(int gat_local_place) {
	return int(gat_word(GAT_BINDING_JOBS, gat_local_place / GAT_CELL_SIZE)) * GAT_CELL_SIZE + gat_local_place % GAT_CELL_SIZE;
}

int gat_roster_id(int gat_local_place) {
	return int(gat_word(GAT_BINDING_GRID, gat_place_in_order(gat_local_place)));
}

// -1 for the vertex that only starts a strip, and for those past the end.
int gat_find_task(int gat_local_batch, int gat_local_corner) {
	int gat_local_task = gat_job.x + gat_local_batch * GAT_BATCH_TASKS + gat_local_corner - 1;
	return gat_local_corner > 0 && gat_local_task < gat_job.y ? gat_local_task : -1;
}

// A quarter of a pixel in, where every rule for the ends of lines gives the same pixels.
vec2 gat_place_corner(int gat_local_batch, int gat_local_corner, int gat_local_run) {
	return vec2(gat_block_origin(gat_job.z + gat_job.x + gat_local_batch * GAT_BATCH_TASKS, gat_local_run)) + vec2(float(gat_local_corner * gat_local_run) + 0.25, 0.5);
}

// The upper part is a half float exactly, so it does not matter how the device rounds.
vec4 gat_split_floats(vec4 gat_local_value, int gat_local_texel) {
	vec4 gat_local_upper = uintBitsToFloat((floatBitsToUint(gat_local_value) + uvec4(0x1000u)) & uvec4(0xFFFFE000u));
	gat_local_upper = mix(gat_local_upper, vec4(0.0), lessThan(abs(gat_local_upper), vec4(0.000062)));
	return gat_local_texel % 2 == 0 ? gat_local_upper : (gat_local_value - gat_local_upper) * GAT_HALF_STEP;
}

vec4 gat_split_part(vec4 gat_local_first, vec4 gat_local_second, vec4 gat_local_third, vec4 gat_local_fourth, int gat_local_texel) {
	return gat_split_floats(gat_local_texel < 4 ? (gat_local_texel < 2 ? gat_local_first : gat_local_second) : (gat_local_texel < 6 ? gat_local_third : gat_local_fourth), gat_local_texel);
}

vec2 gat_split_number(int gat_local_number) {
	return vec2(ivec2(gat_local_number / int(GAT_HALF_STEP), gat_local_number % int(GAT_HALF_STEP)));
}

uniform int gat_first_roster_block;
// 2 while each line of the roster is followed by one of dresses.
uniform int gat_roster_lines;

varying flat vec2 gat_digits;

void vertex() {
	int gat_local_task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	int gat_local_word = int(gat_word(GAT_BINDING_ITEMS, max(gat_local_task, 0)));
	// The lists' starts come first. Each later word is a cell's place in the roster, and becomes its first block.
	bool gat_local_is_start = gat_local_task < int(gat_word(GAT_BINDING_ITEMS, 0));
	int gat_local_place = gat_local_word * GAT_CELL_SIZE;
	int gat_local_block = gat_first_roster_block + (gat_local_place - gat_local_place % GAT_BATCH_TASKS) * gat_roster_lines + gat_local_place % GAT_BATCH_TASKS;
	gat_digits = gat_split_number(gat_local_is_start ? gat_local_word : gat_local_block);
	VERTEX = gat_place_corner(INSTANCE_ID, VERTEX_ID, 1);
}

void fragment() {
	COLOR = vec4(gat_digits, 0.0, 1.0);
}
