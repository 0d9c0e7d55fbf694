// A task for each bind of each pose: walks up the hierarchy.
// What every pass of the Compatibility back end has. A vertex does a thread's work, and its result is the flat colour
// of the segment of a line strip that ends at it. Points would do, but Godot 4.6 cannot set their size on a canvas.
// Only here is `flat` needed: the two ends of a segment hold different results.
shader_type canvas_item;
render_mode unshaded, blend_disabled, skip_vertex_transform;

#define GAT_MATRIX_WORDS 12
#define GAT_LOOK_WORDS 18
#define GAT_STEP_BIND_MATRIX 16
#define GAT_STEP_WORDS 41
#define GAT_TEXELS_DUAL_QUATERNION 2
#define GAT_TEXELS_MATRIX_AND_QUATERNION 4
#define GAT_FRAME_VIEWS 72
#define GAT_PLAN_STEPS_ADDRESS 7
#define GAT_PLAN_STEP_COUNT 8
#define GAT_PLAN_BIND_COUNT 12
#define GAT_PLAN_PARENTS_ADDRESS 13
#define GAT_PLAN_BIND_STEPS_ADDRESS 14
#define GAT_RASTER_WIDTH 2048
#define GAT_PAGE_WIDTH 256
#define GAT_BATCH_TASKS 128
#define GAT_CELL_SIZE 16
#define GAT_HALF_STEP 1024.0
#define GAT_LOCAL_RUN 8
#define GAT_BINDING_PLAN 1
#define GAT_BINDING_TRANSFORMS 3
#define GAT_BINDING_LAYERS 4
#define GAT_BINDING_MORE_LAYERS 5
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
// The floats of the pose program, which is in the crowd's plan.

float gat_plan_float(int gat_local_address) {
	return intBitsToFloat(gat_plan_word(gat_local_address));
}

vec3 gat_plan_vec3(int gat_local_address) {
	return vec3(gat_plan_float(gat_local_address), gat_plan_float(gat_local_address + 1), gat_plan_float(gat_local_address + 2));
}

vec4 gat_plan_vec4(int gat_local_address) {
	return vec4(gat_plan_vec3(gat_local_address), gat_plan_float(gat_local_address + 3));
}

GatRows gat_plan_rows(int gat_local_address) {
	return GAT_ROWS(gat_plan_vec4(gat_local_address), gat_plan_vec4(gat_local_address + 4), gat_plan_vec4(gat_local_address + 8));
}
vec4 gat_multiply(vec4 gat_local_a, vec4 gat_local_b) {
	return vec4(gat_local_a.w * gat_local_b.xyz + gat_local_b.w * gat_local_a.xyz + cross(gat_local_a.xyz, gat_local_b.xyz), gat_local_a.w * gat_local_b.w - dot(gat_local_a.xyz, gat_local_b.xyz));
}

vec4 gat_conjugate(vec4 gat_local_q) {
	return vec4(-gat_local_q.xyz, gat_local_q.w);
}

vec3 gat_rotate(vec4 gat_local_q, vec3 gat_local_v) {
	return gat_local_v + 2.0 * cross(gat_local_q.xyz, cross(gat_local_q.xyz, gat_local_v) + gat_local_q.w * gat_local_v);
}

mat3 gat_basis(vec4 gat_local_q) {
	vec3 gat_local_twice = gat_local_q.xyz * 2.0;
	vec3 gat_local_squares = gat_local_q.xyz * gat_local_twice;
	vec3 gat_local_pairs = gat_local_q.xyz * gat_local_twice.yzx;
	vec3 gat_local_scaled = gat_local_twice * gat_local_q.w;
	return mat3(
			vec3(1.0 - gat_local_squares.y - gat_local_squares.z, gat_local_pairs.x + gat_local_scaled.z, gat_local_pairs.z - gat_local_scaled.y),
			vec3(gat_local_pairs.x - gat_local_scaled.z, 1.0 - gat_local_squares.x - gat_local_squares.z, gat_local_pairs.y + gat_local_scaled.x),
			vec3(gat_local_pairs.z + gat_local_scaled.y, gat_local_pairs.y - gat_local_scaled.x, 1.0 - gat_local_squares.x - gat_local_squares.y));
}

// One division, where some drivers' normalize() has four.
vec4 gat_unit(vec4 gat_local_q) {
	return gat_local_q * inversesqrt(dot(gat_local_q, gat_local_q));
}

vec4 gat_powers(float gat_local_x) {
	float gat_local_square = gat_local_x * gat_local_x;
	return vec4(gat_local_x, gat_local_square, gat_local_square * gat_local_x, gat_local_square * gat_local_square);
}

// For an angle of up to 90 degrees and a share from 0 to 1: sin(share * angle) / sin(angle), and cos(share * angle).
// Chebyshev fits, good to 0.000003. They need no branch near 0, where a GPU's own sine may be off by 0.0005.
vec2 gat_share_angle(float gat_local_cosine, float gat_local_share) {
	vec4 gat_local_drop = gat_powers(1.0 - gat_local_cosine);
	float gat_local_angle_over_sine = 1.0 + dot(gat_local_drop, vec4(0.33333448, 0.13322115, 0.058892953, 0.015411985)) +
			gat_local_drop.w * dot(gat_local_drop.xyz, vec3(0.037685859, -0.027512106, 0.019759792));
	float gat_local_ratio = gat_local_share * gat_local_angle_over_sine;
	vec4 gat_local_squares = gat_powers(gat_local_ratio * gat_local_ratio * (1.0 - gat_local_cosine * gat_local_cosine));
	return vec2(
			gat_local_ratio + gat_local_ratio * dot(gat_local_squares, vec4(-0.16666666, 0.0083332421, -0.00019822738, 0.0000026347516)),
			1.0 + dot(gat_local_squares, vec4(-0.49999992, 0.041665669, -0.0013868609, 0.000023476035)));
}

// Between unit quaternions, along the shorter arc.
vec4 gat_slerp(vec4 gat_local_a, vec4 gat_local_b, float gat_local_blend) {
	float gat_local_cosine = dot(gat_local_a, gat_local_b);
	vec2 gat_local_part = gat_share_angle(abs(gat_local_cosine), gat_local_blend);
	return gat_local_a * (gat_local_part.y - gat_local_part.x * abs(gat_local_cosine)) + gat_local_b * (gat_local_cosine < 0.0 ? -gat_local_part.x : gat_local_part.x);
}

// A share of the turn that a unit quaternion makes, the shorter way round.
vec4 gat_share_turn(vec4 gat_local_q, float gat_local_share) {
	vec2 gat_local_part = gat_share_angle(abs(gat_local_q.w), gat_local_share);
	return vec4(gat_local_q.xyz * (gat_local_q.w < 0.0 ? -gat_local_part.x : gat_local_part.x), gat_local_part.y);
}
// What the joint texture holds for a bind.

// Shepperd's method: work from the largest component, so that nothing small is divided by.
vec4 gat_quaternion_of(mat3 gat_local_rows) {
	vec3 gat_local_diagonal = vec3(gat_local_rows[0].x, gat_local_rows[1].y, gat_local_rows[2].z);
	float gat_local_trace = gat_local_diagonal.x + gat_local_diagonal.y + gat_local_diagonal.z;
	vec4 gat_local_squares = vec4(1.0 + 2.0 * gat_local_diagonal - gat_local_trace, 1.0 + gat_local_trace);
	vec3 gat_local_upper = vec3(gat_local_rows[1].z, gat_local_rows[2].x, gat_local_rows[0].y);
	vec3 gat_local_lower = vec3(gat_local_rows[2].y, gat_local_rows[0].z, gat_local_rows[1].x);
	vec3 gat_local_sums = gat_local_lower + gat_local_upper;
	vec3 gat_local_differences = gat_local_lower - gat_local_upper;
	float gat_local_largest = max(max(gat_local_squares.x, gat_local_squares.y), max(gat_local_squares.z, gat_local_squares.w));
	vec4 gat_local_result = vec4(gat_local_differences, gat_local_squares.w);
	gat_local_result = gat_local_squares.x == gat_local_largest ? vec4(gat_local_squares.x, gat_local_sums.z, gat_local_sums.y, gat_local_differences.x) : gat_local_result;
	gat_local_result = gat_local_squares.y == gat_local_largest ? vec4(gat_local_sums.z, gat_local_squares.y, gat_local_sums.x, gat_local_differences.y) : gat_local_result;
	gat_local_result = gat_local_squares.z == gat_local_largest ? vec4(gat_local_sums.y, gat_local_sums.x, gat_local_squares.z, gat_local_differences.z) : gat_local_result;
	return gat_unit(gat_local_result);
}

// Newton's iteration for the polar decomposition (Higham) takes scale, shear and mirroring out of a basis.
mat3 gat_nearest_rotation(mat3 gat_local_rows) {
	mat3 gat_local_result = determinant(gat_local_rows) < 0.0 ? gat_local_rows * -1.0 : gat_local_rows;
	for (int gat_local_turn = 0; gat_local_turn < 3; gat_local_turn++) {
		mat3 gat_local_cofactors = mat3(cross(gat_local_result[1], gat_local_result[2]), cross(gat_local_result[2], gat_local_result[0]), cross(gat_local_result[0], gat_local_result[1]));
		vec2 gat_local_sizes = vec2(0.0);
		for (int gat_local_row = 0; gat_local_row < 3; gat_local_row++) {
			gat_local_sizes += vec2(dot(gat_local_result[gat_local_row], gat_local_result[gat_local_row]), dot(gat_local_cofactors[gat_local_row], gat_local_cofactors[gat_local_row]));
		}
		gat_local_sizes = inversesqrt(max(gat_local_sizes, vec2(1e-30))) * (0.5 * sqrt(3.0));
		gat_local_result = gat_local_result * gat_local_sizes.x + gat_local_cofactors * gat_local_sizes.y;
	}
	return gat_local_result;
}

// The first `texels` columns are the bind's texels.
mat4 gat_encode_bind(GatRows gat_local_skin, int gat_local_texels) {
	mat4 gat_local_parts = mat4(gat_local_skin[0], gat_local_skin[1], gat_local_skin[2], vec4(0.0));
	if (gat_local_texels == GAT_TEXELS_DUAL_QUATERNION) {
		gat_local_parts[0] = gat_quaternion_of(mat3(gat_local_skin));
		gat_local_parts[1] = 0.5 * gat_multiply(vec4(gat_local_skin[0].w, gat_local_skin[1].w, gat_local_skin[2].w, 0.0), gat_local_parts[0]);
	} else if (gat_local_texels == GAT_TEXELS_MATRIX_AND_QUATERNION) {
		gat_local_parts[3] = gat_quaternion_of(gat_nearest_rotation(mat3(gat_local_skin)));
	}
	return gat_local_parts;
}

uniform int gat_texels;

varying flat vec4 gat_first;
varying flat vec4 gat_second;
varying flat vec4 gat_third;
varying flat vec4 gat_fourth;

GatRows gat_read_local(int gat_local_block) {
	ivec2 gat_local_origin = gat_block_origin(gat_local_block, GAT_LOCAL_RUN);
	return GAT_ROWS(gat_block_floats(gat_local_origin, 0), gat_block_floats(gat_local_origin, 1), gat_block_floats(gat_local_origin, 2));
}

void vertex() {
	int gat_local_task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	mat4 gat_local_parts = mat4(0.0);
	if (gat_local_task >= 0) {
		int gat_local_bind_count = gat_plan_word(GAT_PLAN_BIND_COUNT);
		int gat_local_first_local = (gat_local_task / gat_local_bind_count) * gat_plan_word(GAT_PLAN_STEP_COUNT);
		int gat_local_parents = gat_plan_word(GAT_PLAN_PARENTS_ADDRESS);
		int gat_local_step = gat_plan_word(gat_plan_word(GAT_PLAN_BIND_STEPS_ADDRESS) + gat_local_task % gat_local_bind_count);
		GatRows gat_local_skin = gat_plan_rows(gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + gat_local_step * GAT_STEP_WORDS + GAT_STEP_BIND_MATRIX);
		while (gat_local_step >= 0) {
			gat_local_skin = gat_combine(gat_read_local(gat_local_first_local + gat_local_step), gat_local_skin);
			gat_local_step = gat_plan_word(gat_local_parents + gat_local_step);
		}
		gat_local_parts = gat_encode_bind(gat_local_skin, gat_texels);
	}
	gat_first = gat_local_parts[0];
	gat_second = gat_local_parts[1];
	gat_third = gat_local_parts[2];
	gat_fourth = gat_local_parts[3];
	VERTEX = gat_place_corner(INSTANCE_ID, VERTEX_ID, gat_bind_run(gat_texels));
}

void fragment() {
	COLOR = gat_split_part(gat_first, gat_second, gat_third, gat_fourth, int(FRAGCOORD.x) % gat_bind_run(gat_texels));
}
