// A task for each step of each pose: samples and blends one joint.
// What every pass of the Compatibility back end has. A vertex does a thread's work, and its result is the flat colour
// of the segment of a line strip that ends at it. Points would do, but Godot 4.6 cannot set their size on a canvas.
// Only here is `flat` needed: the two ends of a segment hold different results.
shader_type canvas_item;
render_mode unshaded, blend_disabled, skip_vertex_transform;

#define GAT_POSE_POSITION 0
#define GAT_POSE_ROTATION 3
#define GAT_POSE_SCALE 7
#define GAT_POSE_WORDS 10
#define GAT_CHANNEL_ROTATION 1
#define GAT_CHANNEL_SCALE 2
#define GAT_MATRIX_WORDS 12
#define GAT_CLIP_FRAME_COUNT 0
#define GAT_CLIP_FRAME_RATE 1
#define GAT_CLIP_LENGTH 2
#define GAT_CLIP_FRAME_WORDS 3
#define GAT_CLIP_FRAMES_ADDRESS 4
#define GAT_CLIP_ENTRIES 11
#define GAT_TRACK_STORED 1
#define GAT_TRACK_ANIMATED 2
#define GAT_TRACK_STEPPED 4
#define GAT_TRACK_FLAG_BITS 3
#define GAT_ENTRY_TRACKED 512
#define GAT_ENTRY_ADDRESS_SHIFT 11
#define GAT_ENTRY_DISCRETE 256
#define GAT_ENTRY_DISCRETE_MASK 320
#define GAT_DISCRETE_WEIGHT 1000000.0
#define GAT_FIELD_MASK 31
#define GAT_FIELD_SECOND_WIDTH_SHIFT 5
#define GAT_FIELD_BIT_SHIFT 10
#define GAT_FIELD_WORD_SHIFT 15
#define GAT_TRACK_FIELDS 2
#define GAT_STEP_THRESHOLD 0.999
#define GAT_LAYER_SLOT 0
#define GAT_LAYER_FLAGS 1
#define GAT_LAYER_MASK 2
#define GAT_LAYER_NEXT 3
#define GAT_LAYER_ANCHOR 4
#define GAT_LAYER_PHASE 5
#define GAT_LAYER_RATE 6
#define GAT_LAYER_RATE_HIGH 7
#define GAT_LAYER_RATE_LOW 8
#define GAT_LAYER_ACCELERATION 9
#define GAT_LAYER_START 10
#define GAT_LAYER_SPAN 11
#define GAT_LAYER_SHARE 12
#define GAT_LAYER_SHARE_RATE 13
#define GAT_LAYER_FADE_PROGRESS 14
#define GAT_LAYER_FADE_RATE 15
#define GAT_LAYER_FADE_FROM 16
#define GAT_LAYER_FADE_TO 17
#define GAT_LAYER_WORDS 18
#define GAT_FLAGS_LOOP_SHIFT 0
#define GAT_FLAGS_CHANNEL_SHIFT 2
#define GAT_FLAGS_EASING_SHIFT 4
#define GAT_FLAG_CURRENT 64
#define GAT_FLAG_ADDITIVE 128
#define GAT_FLAG_GRAPH 256
#define GAT_FLAG_REST 512
#define GAT_FLAG_OVERLAY 1024
#define GAT_FLAG_EXACT 2048
#define GAT_FLAG_FROM_REST 4096
#define GAT_FLAG_HELD 16384
#define GAT_FLAG_BESIDE_HELD 32768
#define GAT_SHARED_LINK_SHIFT 7
#define GAT_LOOP_NONE 0
#define GAT_LOOP_PINGPONG 2
#define GAT_EASING_IN 1
#define GAT_EASING_OUT 2
#define GAT_EASING_IN_OUT 3
#define GAT_PHASE_EPSILON 0.00001
#define GAT_SLOT_AUTOPLAY 0
#define GAT_SLOT_STILL 1
#define GAT_SLOT_HELD 0
#define GAT_HELD_JOINTS 7
#define GAT_AUTOPLAY_HASH 1540483477
#define GAT_DRAWS_SEED 0
#define GAT_DRAWS_PERIOD 1
#define GAT_DRAWS_MOST_DELAY 2
#define GAT_DRAWS_BLEND_TIME 3
#define GAT_DRAWS_CLIP_COUNT 4
#define GAT_DRAWS_LIMITS 5
#define GAT_DRAW_SHIFT 0
#define GAT_DRAW_DELAY 1
#define GAT_DRAW_CLIP 2
#define GAT_DRAW_KINDS 3
#define GAT_DRAW_HASH 668265263
#define GAT_DRAW_TURNS 1048576
#define GAT_DRAWN_LINK 1073741824
#define GAT_LOOK_COLOR 0
#define GAT_LOOK_PRESENCE 12
#define GAT_LOOK_ALPHA_ANCHOR 13
#define GAT_LOOK_ALPHA_PROGRESS 14
#define GAT_LOOK_ALPHA_RATE 15
#define GAT_LOOK_ALPHA_FROM 16
#define GAT_LOOK_ALPHA_TO 17
#define GAT_LOOK_WORDS 18
#define GAT_PRESENCE_SHOWN 0
#define GAT_SLOT_ADDRESS 0
#define GAT_SLOT_INTERPOLATION 1
#define GAT_SLOT_MIRROR 2
#define GAT_SLOT_WORDS 3
#define GAT_INTERPOLATION_STEPPED 0
#define GAT_INTERPOLATION_SMOOTH 2
#define GAT_INTERPOLATION_SMOOTH_LOOP 3
#define GAT_MIRROR_BEFORE 0
#define GAT_MIRROR_AFTER 4
#define GAT_MIRROR_SHIFT 8
#define GAT_MIRROR_STRETCH 11
#define GAT_MIRROR_REST 12
#define GAT_MIRROR_SCALES 16
#define GAT_MIRROR_WORDS 25
#define GAT_STEP_JOINT 0
#define GAT_STEP_BIND 3
#define GAT_STEP_REACH 4
#define GAT_STEP_HAS_OFFSET 5
#define GAT_STEP_REST 6
#define GAT_STEP_OFFSET 28
#define GAT_STEP_TURN 40
#define GAT_STEP_WORDS 41
#define GAT_JOINT_NONE -2
#define GAT_JOINT_FRAMES -3
#define GAT_FRAME_BINDS 2
#define GAT_FRAME_UNIT 1024.0
#define GAT_CHAIN_LOOKS 0
#define GAT_CHAIN_IS_BENEATH 1
#define GAT_CHAIN_PATH 2
#define GAT_CHAIN_PATH_LENGTH 3
#define GAT_CHAIN_DIRECTION 4
#define GAT_CHAIN_UP 7
#define GAT_CHAIN_LIMITS 10
#define GAT_CHAIN_WORDS 12
#define GAT_CHAIN_TURNS 3
#define GAT_MAX_TURNS 24
#define GAT_STRAIGHT_LIMB 0.1
#define GAT_LIMB_ROUNDS 5
#define GAT_BLIND_ANGLE 0.5
#define GAT_GOAL_TARGET 0
#define GAT_GOAL_POLE 4
#define GAT_GOAL_IS_SLOPE 2.0
#define GAT_GOAL_WORDS 8
#define GAT_USES_FRAMES 1
#define GAT_USES_MIRRORING 2
#define GAT_USES_IK 4
#define GAT_USES_CLIP_DRAWS 256
#define GAT_TEXELS_DUAL_QUATERNION 2
#define GAT_FRAME_CLOCK_SECONDS 0
#define GAT_FRAME_CLOCK_FRACTION 1
#define GAT_FRAME_RANDOM_OFFSETS 3
#define GAT_FRAME_AUTOPLAY_COUNT 24
#define GAT_FRAME_SEED 25
#define GAT_FRAME_TICK_LAG 26
#define GAT_FRAME_ROOT_JOINT 27
#define GAT_FRAME_ROOT_POSE 28
#define GAT_FRAME_CHAIN_COUNT 51
#define GAT_FRAME_HAS_OWN_GOALS 52
#define GAT_FRAME_LAG_SLOPE 54
#define GAT_FRAME_FIRST_WAITING 55
#define GAT_FRAME_SIZES 56
#define GAT_FRAME_CLIP_DRAWS 59
#define GAT_FRAME_TURN 60
#define GAT_FRAME_TURN_FRACTION 61
#define GAT_FRAME_HELD_ADDRESS 62
#define GAT_FRAME_HELD_WORDS 63
#define GAT_FRAME_VIEWS 72
#define GAT_PLAN_SHARED_ROWS 5
#define GAT_PLAN_STEPS_ADDRESS 7
#define GAT_PLAN_STEP_COUNT 8
#define GAT_PLAN_SLOTS_ADDRESS 10
#define GAT_PLAN_ROW_SLOTS_ADDRESS 15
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
#define GAT_LOT_STEPS 16777216.0
#define GAT_LOT_FIRST_FACTOR 569420461
#define GAT_LOT_SECOND_FACTOR 1935289751
#define GAT_SALT_SIZE 1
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
// Where an instance stands and how it looks.
// Chance with no memory: a hash of an id, a rule's salt and a seed. src/core/dress/lots.ts has the same one.
#ifndef GAT_HAS_LOTS
#define GAT_HAS_LOTS

uint gat_mix_lot(uint gat_local_value) {
	uint gat_local_bits = (gat_local_value ^ (gat_local_value >> 16u)) * uint(GAT_LOT_FIRST_FACTOR);
	gat_local_bits = (gat_local_bits ^ (gat_local_bits >> 15u)) * uint(GAT_LOT_SECOND_FACTOR);
	return gat_local_bits ^ (gat_local_bits >> 15u);
}

// A whole number of 24 bits.
int gat_draw_lot_bits(int gat_local_id, int gat_local_salt, int gat_local_seed_bits) {
	return int(gat_mix_lot(gat_mix_lot(gat_mix_lot(uint(gat_local_seed_bits + 1)) ^ uint(gat_local_salt)) + gat_mix_lot(uint(gat_local_id + 1))) >> 8u);
}

// From 0 up to 1.
float gat_draw_lot(int gat_local_id, int gat_local_salt, int gat_local_seed_bits) {
	return float(gat_draw_lot_bits(gat_local_id, gat_local_salt, gat_local_seed_bits)) / GAT_LOT_STEPS;
}
#endif

vec3 gat_frame_vec3(int gat_local_address) {
	return vec3(gat_frame_value(gat_local_address), gat_frame_value(gat_local_address + 1), gat_frame_value(gat_local_address + 2));
}

vec4 gat_frame_vec4(int gat_local_address) {
	return vec4(gat_frame_vec3(gat_local_address), gat_frame_value(gat_local_address + 3));
}

vec4 gat_look_vec4(int gat_local_id, int gat_local_word) {
	return vec4(gat_look_value(gat_local_id, gat_local_word), gat_look_value(gat_local_id, gat_local_word + 1), gat_look_value(gat_local_id, gat_local_word + 2), gat_look_value(gat_local_id, gat_local_word + 3));
}

float gat_alpha_of(int gat_local_id) {
	float gat_local_seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_look_value(gat_local_id, GAT_LOOK_ALPHA_ANCHOR);
	float gat_local_elapsed = gat_local_seconds + gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float gat_local_progress = clamp(gat_look_value(gat_local_id, GAT_LOOK_ALPHA_PROGRESS) + gat_look_value(gat_local_id, GAT_LOOK_ALPHA_RATE) * gat_local_elapsed, 0.0, 1.0);
	float gat_local_alpha = gat_look_value(gat_local_id, GAT_LOOK_ALPHA_FROM) * (1.0 - gat_local_progress) + gat_look_value(gat_local_id, GAT_LOOK_ALPHA_TO) * gat_local_progress;
	return gat_local_alpha * gat_look_value(gat_local_id, GAT_LOOK_COLOR + 3);
}

bool gat_is_shown(int gat_local_id) {
	return int(gat_look_value(gat_local_id, GAT_LOOK_PRESENCE)) == GAT_PRESENCE_SHOWN && gat_alpha_of(gat_local_id) > 0.0;
}

// Between the last two physics ticks, or steps of a navigation, and at the size that src/core/space/sizes.ts gives it.
GatRows gat_transform_of(int gat_local_id) {
	GatRows gat_local_transform = gat_current_transform(gat_local_id);
	float gat_local_lag = gat_frame_value(GAT_FRAME_TICK_LAG) + float(gat_local_id) * gat_frame_value(GAT_FRAME_LAG_SLOPE);
	gat_local_lag = min(1.0, gat_local_lag - float(float(gat_local_id) >= gat_frame_value(GAT_FRAME_FIRST_WAITING)));
	if (gat_local_lag != 0.0) {
		gat_local_transform += (gat_previous_transform(gat_local_id) - gat_local_transform) * gat_local_lag;
	}
	if (gat_frame_value(GAT_FRAME_SIZES) != 0.0) {
		vec3 gat_local_sizes = gat_frame_vec3(GAT_FRAME_SIZES);
		vec4 gat_local_factors = vec4(vec3(gat_local_sizes.x + (gat_local_sizes.y - gat_local_sizes.x) * gat_draw_lot(gat_local_id, GAT_SALT_SIZE, int(gat_local_sizes.z))), 1.0);
		gat_local_transform = GAT_ROWS(gat_local_transform[0] * gat_local_factors, gat_local_transform[1] * gat_local_factors, gat_local_transform[2] * gat_local_factors);
	}
	return gat_local_transform;
}
float gat_rig_float(int gat_local_address) {
	return uintBitsToFloat(gat_rig_word(gat_local_address));
}

vec3 gat_rig_vec3(int gat_local_address) {
	return vec3(gat_rig_float(gat_local_address), gat_rig_float(gat_local_address + 1), gat_rig_float(gat_local_address + 2));
}

vec4 gat_rig_vec4(int gat_local_address) {
	return vec4(gat_rig_vec3(gat_local_address), gat_rig_float(gat_local_address + 3));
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
// What an instance is playing at the crowd's clock. src/core/play/layers.ts has the same rules under the same names.

// Where a layer's record is.
#define GAT_IN_OWN 0
#define GAT_IN_MORE 1
#define GAT_IN_TABLES 2

struct GatLayer {
	int gat_local_slot;
	int gat_local_flags;
	int gat_local_mask;
	int gat_local_next; // The record of the instance's next layer, a negative link to a shared one, a DRAWN_LINK, or 0.
	float gat_local_progress; // Share of the clip's length.
	float gat_local_weight; // A current layer's is yet to be multiplied by what the outgoing ones leave.
};

float gat_layer_value(int gat_local_place, int gat_local_record, int gat_local_word) {
	int gat_local_address = gat_local_record * GAT_LAYER_WORDS + gat_local_word;
	if (gat_local_place == GAT_IN_OWN) {
		return gat_own_value(gat_local_address);
	}
	return gat_local_place == GAT_IN_MORE ? gat_more_value(gat_local_address) : gat_table_value(gat_local_address);
}

int gat_channel(int gat_local_flags) {
	return (gat_local_flags >> GAT_FLAGS_CHANNEL_SHIFT) & 3;
}

float gat_ease_fade(int gat_local_easing, float gat_local_progress) {
	float gat_local_bent = gat_local_easing == GAT_EASING_IN ? gat_local_progress : (gat_local_easing == GAT_EASING_OUT ? 2.0 - gat_local_progress : 1.0);
	return gat_local_progress * (gat_local_easing == GAT_EASING_IN_OUT ? gat_local_progress * (3.0 - 2.0 * gat_local_progress) : gat_local_bent);
}

// For a loop or a ping-pong.
float gat_wrap_phase(int gat_local_loop_mode, float gat_local_phase) {
	float gat_local_period = gat_local_loop_mode == GAT_LOOP_PINGPONG ? 2.0 : 1.0;
	float gat_local_place = max(0.0, gat_local_phase - gat_local_period * floor((gat_local_phase + GAT_PHASE_EPSILON) / gat_local_period));
	return gat_local_place > 1.0 ? 2.0 - gat_local_place : gat_local_place;
}

GatLayer gat_read_layer(int gat_local_place, int gat_local_record, float gat_local_offset) {
	int gat_local_flags = int(gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_FLAGS));
	float gat_local_seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_ANCHOR);
	float gat_local_fraction = gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float gat_local_elapsed = gat_local_seconds + gat_local_fraction;
	float gat_local_rate = gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_RATE);
	float gat_local_phase = gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_PHASE) + ((gat_local_flags & GAT_FLAG_EXACT) == 0 ? gat_local_offset : 0.0);
	gat_local_phase += 0.5 * gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_ACCELERATION) * gat_local_elapsed * gat_local_elapsed;

	int gat_local_loop_mode = (gat_local_flags >> GAT_FLAGS_LOOP_SHIFT) & 3;
	if (gat_local_loop_mode == GAT_LOOP_NONE) {
		gat_local_phase = clamp(gat_local_phase + gat_local_rate * gat_local_elapsed, 0.0, 1.0);
	} else {
		uint gat_local_high = uint(gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_RATE_HIGH));
		uint gat_local_fixed_rate = (gat_local_high << 16u) | uint(gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_RATE_LOW));
		// The product overflows by whole cycles, and those do not matter.
		gat_local_phase += float(uint(gat_local_seconds) * gat_local_fixed_rate) / 2147483648.0 + gat_local_rate * gat_local_fraction;
		gat_local_phase = gat_wrap_phase(gat_local_loop_mode, gat_local_phase);
	}

	float gat_local_fade = gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_FADE_PROGRESS) + gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_FADE_RATE) * gat_local_elapsed;
	gat_local_fade = gat_ease_fade((gat_local_flags >> GAT_FLAGS_EASING_SHIFT) & 3, clamp(gat_local_fade, 0.0, 1.0));
	gat_local_fade = gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_FADE_FROM) * (1.0 - gat_local_fade) + gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_FADE_TO) * gat_local_fade;
	float gat_local_share = gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_SHARE) + gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_SHARE_RATE) * gat_local_elapsed;
	int gat_local_next = int(gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_NEXT));
	return GatLayer(
			int(gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_SLOT)),
			gat_local_flags,
			int(gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_MASK)),
			gat_local_next < 0 ? gat_local_next - (int(gat_local_offset * 65536.0) << GAT_SHARED_LINK_SHIFT) : gat_local_next,
			gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_START) + gat_layer_value(gat_local_place, gat_local_record, GAT_LAYER_SPAN) * gat_local_phase,
			clamp(gat_local_share, 0.0, 1.0) * gat_local_fade);
}

// 16 bits. src/core/play/clip_draws.ts has the same hash.
int gat_autoplay_hash(int gat_local_id, int gat_local_salt, uint gat_local_seed_bits) {
	uint gat_local_bits = uint(gat_local_id * 2 + gat_local_salt + 1) * uint(GAT_AUTOPLAY_HASH) + gat_local_seed_bits;
	gat_local_bits = (gat_local_bits ^ (gat_local_bits >> 15u)) * uint(GAT_AUTOPLAY_HASH);
	return int(((gat_local_bits ^ (gat_local_bits >> 13u)) * uint(GAT_AUTOPLAY_HASH)) >> 16u);
}

int gat_dealt_record(int gat_local_id) {
	return gat_autoplay_hash(gat_local_id, 0, uint(gat_frame_value(GAT_FRAME_SEED))) % int(gat_frame_value(GAT_FRAME_AUTOPLAY_COUNT));
}

float gat_autoplay_offset(int gat_local_id) {
	return gat_frame_value(GAT_FRAME_RANDOM_OFFSETS) * float(gat_autoplay_hash(gat_local_id, 1, uint(gat_frame_value(GAT_FRAME_SEED)))) / 65536.0;
}

// Autoplay whose clips have weights, or change. src/core/play/clip_draws.ts and autoplay.ts have the same rules.

// Where its numbers are in the tables, or 0 for plain autoplay.
int gat_clip_draws() {
	return (GAT_USES & GAT_USES_CLIP_DRAWS) != 0 ? int(gat_frame_value(GAT_FRAME_CLIP_DRAWS)) : 0;
}

float gat_draws_value(int gat_local_word) {
	return gat_table_value(gat_clip_draws() + gat_local_word);
}

float gat_draw_for_turn(int gat_local_id, int gat_local_turn, int gat_local_kind) {
	uint gat_local_number = uint((gat_local_turn & (GAT_DRAW_TURNS - 1)) * GAT_DRAW_KINDS + gat_local_kind + 1);
	return float(gat_autoplay_hash(gat_local_id, 0, uint(gat_draws_value(GAT_DRAWS_SEED)) + gat_local_number * uint(GAT_DRAW_HASH))) / 65536.0;
}

// In periods.
float gat_turn_delay(int gat_local_id, int gat_local_turn) {
	return gat_draws_value(GAT_DRAWS_MOST_DELAY) * gat_draw_for_turn(gat_local_id, gat_local_turn, GAT_DRAW_DELAY);
}

int gat_pick_clip(int gat_local_id, int gat_local_turn) {
	float gat_local_lot = gat_draw_for_turn(gat_local_id, gat_local_turn, GAT_DRAW_CLIP);
	int gat_local_last = int(gat_draws_value(GAT_DRAWS_CLIP_COUNT)) - 1;
	int gat_local_clip = 0;
	while (gat_local_clip < gat_local_last && gat_local_lot >= gat_draws_value(GAT_DRAWS_LIMITS + gat_local_clip)) {
		gat_local_clip++;
	}
	return gat_local_clip;
}

// The layer of the present turn, or that of the turn before while it fades out.
GatLayer gat_drawn_layer(int gat_local_id, bool gat_local_is_outgoing) {
	float gat_local_period = gat_draws_value(GAT_DRAWS_PERIOD);
	int gat_local_turn = 0;
	// Periods since the turn would have started with no delay.
	float gat_local_periods = 0.0;
	if (gat_local_period > 0.0) {
		gat_local_periods = gat_frame_value(GAT_FRAME_TURN_FRACTION) + gat_draw_for_turn(gat_local_id, 0, GAT_DRAW_SHIFT);
		int gat_local_passed = int(gat_local_periods);
		gat_local_turn = int(gat_frame_value(GAT_FRAME_TURN)) + GAT_DRAW_TURNS + gat_local_passed;
		gat_local_periods -= float(gat_local_passed);
		if (gat_local_periods < gat_turn_delay(gat_local_id, gat_local_turn)) {
			gat_local_turn--;
			gat_local_periods += 1.0;
		}
	}
	float gat_local_seconds = (gat_local_periods - gat_turn_delay(gat_local_id, gat_local_turn)) * gat_local_period;
	float gat_local_blend_time = gat_draws_value(GAT_DRAWS_BLEND_TIME);
	int gat_local_clip = gat_pick_clip(gat_local_id, gat_local_turn - int(gat_local_is_outgoing));
	int gat_local_dealt = gat_dealt_record(gat_local_id);
	int gat_local_record = gat_local_dealt - gat_local_dealt % int(gat_draws_value(GAT_DRAWS_CLIP_COUNT)) + gat_local_clip;
	GatLayer gat_local_layer = gat_read_layer(GAT_IN_TABLES, gat_local_record, gat_autoplay_offset(gat_local_id));
	bool gat_local_is_one_shot = ((gat_local_layer.gat_local_flags >> GAT_FLAGS_LOOP_SHIFT) & 3) == GAT_LOOP_NONE;
	if (gat_local_is_one_shot && gat_local_period > 0.0) {
		float gat_local_rate = gat_layer_value(GAT_IN_TABLES, gat_local_record, GAT_LAYER_RATE);
		float gat_local_played = gat_local_is_outgoing ? (gat_local_periods + 1.0 - gat_turn_delay(gat_local_id, gat_local_turn - 1)) * gat_local_period : gat_local_seconds;
		gat_local_layer.gat_local_progress = clamp(float(gat_local_rate < 0.0) + gat_local_rate * gat_local_played, 0.0, 1.0);
	}
	if (gat_local_is_outgoing) {
		gat_local_layer.gat_local_flags &= ~GAT_FLAG_CURRENT;
		gat_local_layer.gat_local_weight = 1.0 - gat_ease_fade(GAT_EASING_IN_OUT, gat_local_seconds / gat_local_blend_time);
	} else if (gat_local_period > 0.0 && gat_local_seconds < gat_local_blend_time && (gat_local_is_one_shot || gat_local_clip != gat_pick_clip(gat_local_id, gat_local_turn - 1))) {
		gat_local_layer.gat_local_next = GAT_DRAWN_LINK + gat_local_id;
	}
	return gat_local_layer;
}
// The poses that instances were handed. src/core/play/held_poses.ts writes them.

bool gat_is_held(int gat_local_flags) {
	return (gat_local_flags & GAT_FLAG_HELD) != 0;
}

// `place` is a held layer's mask.
int gat_held_address(int gat_local_place) {
	return int(gat_frame_value(GAT_FRAME_HELD_ADDRESS)) + gat_local_place * int(gat_frame_value(GAT_FRAME_HELD_WORDS));
}

vec3 gat_table_vec3(int gat_local_address) {
	return vec3(gat_table_value(gat_local_address), gat_table_value(gat_local_address + 1), gat_table_value(gat_local_address + 2));
}

// It is always a current one.
GatLayer gat_first_layer(int gat_local_id) {
	bool gat_local_is_own = int(gat_own_value(gat_local_id * GAT_LAYER_WORDS + GAT_LAYER_SLOT)) != GAT_SLOT_AUTOPLAY;
	if (gat_clip_draws() != 0 && !gat_local_is_own) {
		return gat_drawn_layer(gat_local_id, false);
	}
	int gat_local_shared_record = gat_dealt_record(gat_local_id);
	float gat_local_offset = gat_autoplay_offset(gat_local_id);
	return gat_read_layer(gat_local_is_own ? GAT_IN_OWN : GAT_IN_TABLES, gat_local_is_own ? gat_local_id : gat_local_shared_record, gat_local_is_own ? 0.0 : gat_local_offset);
}

// The layer of a shared pose. It takes a missing track as the first shared layer does, so a graph's poses match far away.
// For SLOT_HELD, `progress` is the pose's place.
GatLayer gat_shared_layer(int gat_local_slot, float gat_local_progress) {
	if (gat_local_slot == GAT_SLOT_HELD) {
		return GatLayer(GAT_SLOT_STILL, GAT_FLAG_CURRENT | GAT_FLAG_HELD | GAT_FLAG_BESIDE_HELD, int(gat_local_progress), 0, 0.0, 1.0);
	}
	int gat_local_from_rest = int(gat_table_value(GAT_LAYER_FLAGS)) & GAT_FLAG_FROM_REST;
	return GatLayer(gat_local_slot, GAT_FLAG_CURRENT | gat_local_from_rest, 0, 0, gat_local_progress, 1.0);
}

GatLayer gat_stored_layer(int gat_local_record) {
	int gat_local_link = max(-gat_local_record, 0);
	int gat_local_shared_record = gat_local_link & ((1 << GAT_SHARED_LINK_SHIFT) - 1);
	return gat_read_layer(GAT_IN_MORE, max(gat_local_record, gat_local_shared_record), float(gat_local_link >> GAT_SHARED_LINK_SHIFT) / 65536.0);
}

GatLayer gat_next_layer(int gat_local_record) {
	if ((GAT_USES & GAT_USES_CLIP_DRAWS) != 0 && gat_local_record >= GAT_DRAWN_LINK) {
		return gat_drawn_layer(gat_local_record - GAT_DRAWN_LINK, true);
	}
	return gat_stored_layer(gat_local_record);
}

int gat_clip_address(int gat_local_slot) {
	return int(gat_rig_word(gat_local_slot * GAT_SLOT_WORDS + GAT_SLOT_ADDRESS));
}
// Which shared pose stands in for an instance.

// The heaviest current layer beneath the overrides, and the heaviest that is fading out.
struct GatLeaders {
	GatLayer gat_local_current;
	GatLayer gat_local_outgoing;
	float gat_local_faded;
};

GatLeaders gat_start_leaders(GatLayer gat_local_first) {
	GatLeaders gat_local_leaders = GatLeaders(gat_local_first, gat_local_first, 0.0);
	gat_local_leaders.gat_local_outgoing.gat_local_weight = 0.0;
	return gat_local_leaders;
}

void gat_weigh_layer(inout GatLeaders gat_local_leaders, GatLayer gat_local_layer) {
	bool gat_local_is_base = gat_channel(gat_local_layer.gat_local_flags) == 0 && (gat_local_layer.gat_local_flags & GAT_FLAG_OVERLAY) == 0;
	bool gat_local_is_current = (gat_local_layer.gat_local_flags & GAT_FLAG_CURRENT) != 0;
	if (gat_local_is_base && gat_local_is_current && gat_local_layer.gat_local_weight > gat_local_leaders.gat_local_current.gat_local_weight) {
		gat_local_leaders.gat_local_current = gat_local_layer;
	}
	if (gat_local_is_base && !gat_local_is_current && gat_local_layer.gat_local_weight > gat_local_leaders.gat_local_outgoing.gat_local_weight) {
		gat_local_leaders.gat_local_outgoing = gat_local_layer;
	}
	gat_local_leaders.gat_local_faded += gat_local_is_base && !gat_local_is_current ? gat_local_layer.gat_local_weight : 0.0;
}

// A held pose is given as SLOT_HELD, with its place for its progress.
GatLayer gat_leader(GatLeaders gat_local_leaders) {
	GatLayer gat_local_leader = gat_local_leaders.gat_local_current;
	if (gat_local_leaders.gat_local_faded > 0.5) {
		gat_local_leader = gat_local_leaders.gat_local_outgoing;
	}
	if (gat_is_held(gat_local_leader.gat_local_flags)) {
		gat_local_leader.gat_local_slot = GAT_SLOT_HELD;
		gat_local_leader.gat_local_progress = float(gat_local_leader.gat_local_mask);
	}
	return gat_local_leader;
}

// A slot's first shared row, and the intervals between its rows.
ivec2 gat_shared_rows(int gat_local_slot) {
	int gat_local_address = gat_plan_word(GAT_PLAN_SLOTS_ADDRESS) + gat_local_slot;
	int gat_local_first = gat_plan_word(gat_local_address);
	return ivec2(gat_local_first, gat_plan_word(gat_local_address + 1) - gat_local_first - 1);
}

int gat_nearest_moment(int gat_local_slot, ivec2 gat_local_rows, float gat_local_progress) {
	return int(round(gat_local_slot == GAT_SLOT_HELD ? gat_local_progress : clamp(gat_local_progress, 0.0, 1.0) * float(gat_local_rows.y)));
}

float gat_moment_progress(int gat_local_slot, ivec2 gat_local_rows, int gat_local_moment) {
	return gat_local_slot == GAT_SLOT_HELD ? float(gat_local_moment) : float(gat_local_moment) / float(gat_local_rows.y);
}
// Decodes a packed clip. src/core/pose/cursor.ts and sampler.ts have the same functions.

struct GatPose {
	vec3 gat_local_position;
	vec4 gat_local_rotation;
	vec3 gat_local_scale;
};

struct GatCursor {
	int gat_local_clip;
	int gat_local_index; // The frame before the moment.
	int gat_local_frame; // Its address.
	int gat_local_frame_words;
	int gat_local_interpolation;
	float gat_local_blend;
	int gat_local_mirror; // The address of the joints' mirror records, or 0.
};

int gat_last_frame(int gat_local_clip) {
	return int(gat_rig_word(gat_local_clip + GAT_CLIP_FRAME_COUNT)) - 1;
}

// The clip's length in frames.
float gat_clip_end(int gat_local_clip) {
	return gat_rig_float(gat_local_clip + GAT_CLIP_LENGTH) * gat_rig_float(gat_local_clip + GAT_CLIP_FRAME_RATE);
}

// The length of the interval after a frame. The last may be short.
float gat_span(int gat_local_clip, int gat_local_index) {
	return gat_local_index == gat_last_frame(gat_local_clip) - 1 ? gat_clip_end(gat_local_clip) - float(gat_local_index) : 1.0;
}

GatCursor gat_seek(GatLayer gat_local_layer) {
	int gat_local_clip = gat_clip_address(gat_local_layer.gat_local_slot);
	float gat_local_moment = gat_local_layer.gat_local_progress * gat_clip_end(gat_local_clip);
	int gat_local_index = min(int(gat_local_moment), gat_last_frame(gat_local_clip) - 1);
	int gat_local_frame_words = int(gat_rig_word(gat_local_clip + GAT_CLIP_FRAME_WORDS));
	return GatCursor(
			gat_local_clip,
			gat_local_index,
			gat_local_clip + int(gat_rig_word(gat_local_clip + GAT_CLIP_FRAMES_ADDRESS)) + gat_local_index * gat_local_frame_words,
			gat_local_frame_words,
			int(gat_rig_word(gat_local_layer.gat_local_slot * GAT_SLOT_WORDS + GAT_SLOT_INTERPOLATION)),
			clamp((gat_local_moment - float(gat_local_index)) / gat_span(gat_local_clip, gat_local_index), 0.0, 1.0),
			(GAT_USES & GAT_USES_MIRRORING) != 0 ? int(gat_rig_word(gat_local_layer.gat_local_slot * GAT_SLOT_WORDS + GAT_SLOT_MIRROR)) : 0);
}

vec2 gat_read_field(uint gat_local_field, int gat_local_frame_address) {
	uint gat_local_first_width = gat_local_field & uint(GAT_FIELD_MASK);
	uint gat_local_second_width = (gat_local_field >> uint(GAT_FIELD_SECOND_WIDTH_SHIFT)) & uint(GAT_FIELD_MASK);
	int gat_local_address = gat_local_frame_address + int(gat_local_field >> uint(GAT_FIELD_WORD_SHIFT));
	uint gat_local_first = gat_rig_word(gat_local_address) >> ((gat_local_field >> uint(GAT_FIELD_BIT_SHIFT)) & uint(GAT_FIELD_MASK));
	uint gat_local_second = gat_local_first >> gat_local_first_width;
	if (gat_local_first_width + gat_local_second_width > 32u) {
		gat_local_second = gat_rig_word(gat_local_address + 1);
	}
	return vec2(float(gat_local_first & ((1u << gat_local_first_width) - 1u)), float(gat_local_second & ((1u << gat_local_second_width) - 1u)));
}

vec4 gat_read_floats(int gat_local_address, int gat_local_size) {
	return gat_local_size == 4 ? gat_rig_vec4(gat_local_address) : vec4(gat_rig_vec3(gat_local_address), 0.0);
}

struct GatTrack {
	vec4 gat_local_minimum;
	vec4 gat_local_step_size;
	uint gat_local_first_pair;
	uint gat_local_second_pair;
};

// `ahead` counts frames from the cursor's.
vec4 gat_decode(GatTrack gat_local_track, GatCursor gat_local_cursor, int gat_local_ahead) {
	int gat_local_address = gat_local_cursor.gat_local_frame + gat_local_ahead * gat_local_cursor.gat_local_frame_words;
	return gat_local_track.gat_local_minimum + gat_local_track.gat_local_step_size * vec4(gat_read_field(gat_local_track.gat_local_first_pair, gat_local_address), gat_read_field(gat_local_track.gat_local_second_pair, gat_local_address));
}

// Catmull-Rom. Across a loop's seam the next interval is taken as a difference, so a root that travels keeps its pace.
vec4 gat_smooth(GatTrack gat_local_track, GatCursor gat_local_cursor, int gat_local_size, vec4 gat_local_before, vec4 gat_local_after) {
	int gat_local_last = gat_last_frame(gat_local_cursor.gat_local_clip);
	float gat_local_span = gat_span(gat_local_cursor.gat_local_clip, gat_local_cursor.gat_local_index);
	float gat_local_blend = gat_local_cursor.gat_local_blend;
	vec4 gat_local_value = mix(gat_local_before, gat_local_after, gat_local_blend);
	bool gat_local_wraps = gat_local_cursor.gat_local_interpolation == GAT_INTERPOLATION_SMOOTH_LOOP;
	int gat_local_last_side = gat_local_wraps || gat_local_cursor.gat_local_index + 1 < gat_local_last ? 1 : -1;
	for (int gat_local_side = gat_local_wraps || gat_local_cursor.gat_local_index > 0 ? -1 : 1; gat_local_side <= gat_local_last_side; gat_local_side += 2) {
		int gat_local_other = (gat_local_cursor.gat_local_index + gat_local_side + gat_local_last) % gat_local_last;
		vec4 gat_local_start = gat_decode(gat_local_track, gat_local_cursor, gat_local_other - gat_local_cursor.gat_local_index);
		vec4 gat_local_other_step = gat_decode(gat_local_track, gat_local_cursor, gat_local_other - gat_local_cursor.gat_local_index + 1) - gat_local_start;
		gat_local_other_step *= gat_local_size == 4 && dot(gat_local_start, gat_local_side < 0 ? gat_local_before : gat_local_after) < 0.0 ? -1.0 : 1.0;
		vec4 gat_local_tangent = (gat_local_after - gat_local_before + gat_local_other_step) * (gat_local_span / (gat_local_span + gat_span(gat_local_cursor.gat_local_clip, gat_local_other)));
		gat_local_value += (gat_local_tangent - (gat_local_after - gat_local_before)) * (gat_local_blend * (1.0 - gat_local_blend) * (gat_local_side < 0 ? 1.0 - gat_local_blend : -gat_local_blend));
	}
	return gat_local_value;
}

int gat_track_flags(int gat_local_entry, int gat_local_channel) {
	return gat_local_entry >> (gat_local_channel * GAT_TRACK_FLAG_BITS);
}

int gat_record_words(int gat_local_track_flags, int gat_local_size) {
	int gat_local_words = (gat_local_track_flags & GAT_TRACK_ANIMATED) != 0 ? gat_local_size * 2 + GAT_TRACK_FIELDS : gat_local_size;
	return (gat_local_track_flags & GAT_TRACK_STORED) != 0 ? gat_local_words : 0;
}

// The track must be stored.
vec4 gat_sample_track(GatCursor gat_local_cursor, int gat_local_track_flags, int gat_local_size, int gat_local_record) {
	vec4 gat_local_value = gat_read_floats(gat_local_record, gat_local_size);
	if ((gat_local_track_flags & GAT_TRACK_ANIMATED) != 0) {
		int gat_local_fields = gat_local_record + gat_local_size * 2;
		GatTrack gat_local_track = GatTrack(gat_local_value, gat_read_floats(gat_local_record + gat_local_size, gat_local_size), gat_rig_word(gat_local_fields), gat_rig_word(gat_local_fields + 1));
		vec4 gat_local_before = gat_decode(gat_local_track, gat_local_cursor, 0);
		vec4 gat_local_after = gat_decode(gat_local_track, gat_local_cursor, 1);
		bool gat_local_is_stepped = (gat_local_track_flags & GAT_TRACK_STEPPED) != 0 || gat_local_cursor.gat_local_interpolation == GAT_INTERPOLATION_STEPPED;
		float gat_local_blend = gat_local_is_stepped ? float(gat_local_cursor.gat_local_blend > GAT_STEP_THRESHOLD) : gat_local_cursor.gat_local_blend;
		gat_local_value = gat_local_size == 4 ? gat_slerp(gat_unit(gat_local_before), gat_unit(gat_local_after), gat_local_blend) : mix(gat_local_before, gat_local_after, gat_local_blend);
		if (!gat_local_is_stepped && gat_local_cursor.gat_local_interpolation >= GAT_INTERPOLATION_SMOOTH) {
			gat_local_value = gat_smooth(gat_local_track, gat_local_cursor, gat_local_size, gat_local_before, gat_local_after);
			gat_local_value = gat_local_size == 4 ? gat_unit(gat_local_value) : gat_local_value;
		}
	}
	return gat_local_value;
}

int gat_joint_entry(int gat_local_clip, int gat_local_joint) {
	return int(gat_rig_word(gat_local_clip + GAT_CLIP_ENTRIES + gat_local_joint));
}

bool gat_is_mirrored(GatCursor gat_local_cursor) {
	return (GAT_USES & GAT_USES_MIRRORING) != 0 && gat_local_cursor.gat_local_mirror != 0;
}

vec3 gat_mirror_vector(int gat_local_record, vec3 gat_local_value, bool gat_local_is_scale) {
	if (gat_local_is_scale) {
		int gat_local_rows = gat_local_record + GAT_MIRROR_SCALES;
		return gat_local_value * mat3(gat_rig_vec3(gat_local_rows), gat_rig_vec3(gat_local_rows + 3), gat_rig_vec3(gat_local_rows + 6));
	}
	vec3 gat_local_turned = gat_rotate(gat_rig_vec4(gat_local_record + GAT_MIRROR_BEFORE), gat_local_value);
	return gat_rig_vec3(gat_local_record + GAT_MIRROR_SHIFT) + gat_rig_float(gat_local_record + GAT_MIRROR_STRETCH) * gat_local_turned;
}

// A rig may rest unevenly, and a mirrored clip rests in the reflection of that.
vec4 gat_rest_rotation(GatCursor gat_local_cursor, int gat_local_joint, vec4 gat_local_own) {
	if (gat_is_mirrored(gat_local_cursor)) {
		return gat_rig_vec4(gat_local_cursor.gat_local_mirror + gat_local_joint * GAT_MIRROR_WORDS + GAT_MIRROR_REST);
	}
	return gat_local_own;
}

// `rotation` comes in as the joint's at rest.
void gat_sample_rotation(GatCursor gat_local_cursor, int gat_local_joint, int gat_local_entry, inout vec4 gat_local_rotation) {
	int gat_local_track_flags = gat_track_flags(gat_local_entry, GAT_CHANNEL_ROTATION);
	if ((gat_local_track_flags & GAT_TRACK_STORED) != 0) {
		int gat_local_record = gat_local_cursor.gat_local_clip + (gat_local_entry >> GAT_ENTRY_ADDRESS_SHIFT) + gat_record_words(gat_local_entry, 3);
		gat_local_rotation = gat_sample_track(gat_local_cursor, gat_local_track_flags, 4, gat_local_record);
		if (gat_is_mirrored(gat_local_cursor)) {
			int gat_local_mirror = gat_local_cursor.gat_local_mirror + gat_local_joint * GAT_MIRROR_WORDS;
			gat_local_rotation = gat_multiply(gat_multiply(gat_rig_vec4(gat_local_mirror + GAT_MIRROR_BEFORE), gat_local_rotation), gat_rig_vec4(gat_local_mirror + GAT_MIRROR_AFTER));
		}
	} else {
		gat_local_rotation = gat_rest_rotation(gat_local_cursor, gat_local_joint, gat_local_rotation);
	}
}

// Adds a share of the way from the rest to the clip's position and scale. Most joints have neither.
void gat_add_vectors(GatCursor gat_local_cursor, int gat_local_joint, int gat_local_entry, float gat_local_share, GatPose gat_local_rest, inout GatPose gat_local_pose) {
	int gat_local_scale_flags = gat_track_flags(gat_local_entry, GAT_CHANNEL_SCALE);
	if (((gat_local_entry | gat_local_scale_flags) & GAT_TRACK_STORED) == 0) {
		return;
	}
	int gat_local_last = (gat_local_scale_flags & GAT_TRACK_STORED) != 0 ? 1 : 0;
	for (int gat_local_index = (gat_local_entry & GAT_TRACK_STORED) != 0 ? 0 : 1; gat_local_index <= gat_local_last; gat_local_index++) {
		bool gat_local_is_scale = gat_local_index == 1;
		int gat_local_skipped = gat_record_words(gat_local_entry, 3) + gat_record_words(gat_track_flags(gat_local_entry, GAT_CHANNEL_ROTATION), 4);
		int gat_local_record = gat_local_cursor.gat_local_clip + (gat_local_entry >> GAT_ENTRY_ADDRESS_SHIFT) + (gat_local_is_scale ? gat_local_skipped : 0);
		vec3 gat_local_value = gat_sample_track(gat_local_cursor, gat_local_is_scale ? gat_local_scale_flags : gat_local_entry, 3, gat_local_record).xyz;
		if (gat_is_mirrored(gat_local_cursor)) {
			gat_local_value = gat_mirror_vector(gat_local_cursor.gat_local_mirror + gat_local_joint * GAT_MIRROR_WORDS, gat_local_value, gat_local_is_scale);
		}
		gat_local_pose.gat_local_position += (gat_local_value - gat_local_rest.gat_local_position) * (gat_local_is_scale ? 0.0 : gat_local_share);
		gat_local_pose.gat_local_scale += (gat_local_value - gat_local_rest.gat_local_scale) * (gat_local_is_scale ? gat_local_share : 0.0);
	}
}
// AnimationMixer's blend. src/core/pose/layer_weights.ts and pose_blend.ts have the same functions.

// Layers past this many are read again for each joint. Keeping more would cost every instance their registers.
#define GAT_KEPT_LAYERS 4

struct GatVoice {
	GatCursor gat_local_cursor;
	int gat_local_flags;
	int gat_local_mask; // Address in the tables.
	float gat_local_weight;
};

// The layers of an instance that have weight now. Only loops that unroll index them, so they can stay in registers.
struct GatPlaying {
	GatVoice gat_local_voices[GAT_KEPT_LAYERS];
	int gat_local_count;
	int gat_local_overflow; // The record of the first layer that was not kept, or 0.
	float gat_local_current_weight;
};

GatVoice gat_voice(GatLayer gat_local_layer) {
	return GatVoice(gat_seek(gat_local_layer), gat_local_layer.gat_local_flags, gat_local_layer.gat_local_mask, gat_local_layer.gat_local_weight);
}

// Overrides come last in a chain.
void gat_gather(GatLayer gat_local_layer, bool gat_local_has_overrides, out GatPlaying gat_local_playing) {
	GatVoice gat_local_voice = gat_voice(gat_local_layer);
	for (int gat_local_index = 0; gat_local_index < GAT_KEPT_LAYERS; gat_local_index++) {
		gat_local_playing.gat_local_voices[gat_local_index] = gat_local_voice;
	}
	gat_local_playing.gat_local_count = 1;
	gat_local_playing.gat_local_overflow = 0;
	float gat_local_faded = 0.0;
	while (gat_local_layer.gat_local_next != 0) {
		int gat_local_record = gat_local_layer.gat_local_next;
		gat_local_layer = gat_next_layer(gat_local_record);
		if (!gat_local_has_overrides && gat_channel(gat_local_layer.gat_local_flags) > 0) {
			break;
		}
		gat_local_faded += gat_channel(gat_local_layer.gat_local_flags) == 0 && (gat_local_layer.gat_local_flags & (GAT_FLAG_CURRENT | GAT_FLAG_GRAPH)) == 0 ? gat_local_layer.gat_local_weight : 0.0;
		if (gat_local_layer.gat_local_weight != 0.0 && gat_local_playing.gat_local_count < GAT_KEPT_LAYERS) {
			gat_local_voice = gat_voice(gat_local_layer);
			for (int gat_local_index = 1; gat_local_index < GAT_KEPT_LAYERS; gat_local_index++) {
				if (gat_local_index == gat_local_playing.gat_local_count) {
					gat_local_playing.gat_local_voices[gat_local_index] = gat_local_voice;
				}
			}
			gat_local_playing.gat_local_count++;
		} else if (gat_local_layer.gat_local_weight != 0.0 && gat_local_playing.gat_local_overflow == 0) {
			gat_local_playing.gat_local_overflow = gat_local_record;
		}
	}
	gat_local_playing.gat_local_current_weight = max(0.0, 1.0 - gat_local_faded);
}

// Moves `record` on.
GatVoice gat_read_voice(inout int gat_local_record) {
	GatLayer gat_local_layer = gat_stored_layer(gat_local_record);
	gat_local_record = gat_local_layer.gat_local_next;
	return gat_voice(gat_local_layer);
}

GatVoice gat_voice_at(inout GatPlaying gat_local_playing, int gat_local_wanted, inout int gat_local_record) {
	GatVoice gat_local_voice = gat_local_playing.gat_local_voices[0];
	for (int gat_local_index = 1; gat_local_index < GAT_KEPT_LAYERS; gat_local_index++) {
		if (gat_local_index == gat_local_wanted) {
			gat_local_voice = gat_local_playing.gat_local_voices[gat_local_index];
		}
	}
	if (gat_local_wanted >= GAT_KEPT_LAYERS) {
		gat_local_voice = gat_read_voice(gat_local_record);
	}
	return gat_local_voice;
}

// The entry to sample. One with no flags gives the rest pose.
int gat_sampled_entry(int gat_local_flags, int gat_local_entry) {
	return (gat_local_flags & GAT_FLAG_FROM_REST) != 0 && (gat_local_entry & GAT_ENTRY_TRACKED) == 0 ? 0 : gat_local_entry;
}

// An override's or a graph's say in a joint is its mask. Any other layer has none without a track for the joint, but beside a held pose.
float gat_joint_weight(GatVoice gat_local_voice, float gat_local_current_weight, int gat_local_joint, int gat_local_entry) {
	float gat_local_say = ((gat_local_entry & GAT_ENTRY_TRACKED) | (gat_local_voice.gat_local_flags & (GAT_FLAG_REST | GAT_FLAG_BESIDE_HELD))) == 0 ? 0.0 : 1.0;
	if ((gat_channel(gat_local_voice.gat_local_flags) | (gat_local_voice.gat_local_flags & GAT_FLAG_GRAPH)) != 0) {
		gat_local_say = gat_table_value(gat_local_voice.gat_local_mask + gat_local_joint);
	} else if ((gat_local_entry & GAT_ENTRY_DISCRETE_MASK) == GAT_ENTRY_DISCRETE) {
		gat_local_current_weight = GAT_DISCRETE_WEIGHT;
	}
	return gat_local_voice.gat_local_weight * gat_local_say * ((gat_local_voice.gat_local_flags & GAT_FLAG_CURRENT) != 0 ? gat_local_current_weight : 1.0);
}

vec3 gat_channel_weight(GatVoice gat_local_voice, float gat_local_current_weight, int gat_local_joint) {
	float gat_local_weight = gat_joint_weight(gat_local_voice, gat_local_current_weight, gat_local_joint, gat_joint_entry(gat_local_voice.gat_local_cursor.gat_local_clip, gat_local_joint));
	int gat_local_channel = (gat_local_voice.gat_local_flags & (GAT_FLAG_ADDITIVE | GAT_FLAG_GRAPH)) == 0 ? gat_channel(gat_local_voice.gat_local_flags) : -1;
	return gat_local_weight * vec3(equal(ivec3(gat_local_channel), ivec3(0, 1, 2)));
}

// The weight of each channel's layers, leaving out the additive ones and a graph's.
vec3 gat_sum_channels(inout GatPlaying gat_local_playing, int gat_local_joint) {
	vec3 gat_local_totals = vec3(0.0);
	for (int gat_local_index = 0; gat_local_index < GAT_KEPT_LAYERS; gat_local_index++) {
		if (gat_local_index < gat_local_playing.gat_local_count) {
			gat_local_totals += gat_channel_weight(gat_local_playing.gat_local_voices[gat_local_index], gat_local_playing.gat_local_current_weight, gat_local_joint);
		}
	}
	int gat_local_record = gat_local_playing.gat_local_overflow;
	while (gat_local_record != 0) {
		gat_local_totals += gat_channel_weight(gat_read_voice(gat_local_record), gat_local_playing.gat_local_current_weight, gat_local_joint);
	}
	return gat_local_totals;
}

// What the overrides leave for the layers beneath them.
float gat_left_beneath(vec3 gat_local_totals) {
	return max(0.0, 1.0 - gat_local_totals.z) * max(0.0, 1.0 - gat_local_totals.y);
}

// `weight` is the layer's in the joint, and `totals` each channel's.
float gat_layer_share(int gat_local_flags, float gat_local_weight, vec3 gat_local_totals, bool gat_local_is_first) {
	int gat_local_channel = gat_channel(gat_local_flags);
	if (gat_local_channel == 0) {
		float gat_local_divided = (gat_local_flags & GAT_FLAG_REST) != 0 ? 0.0 : (gat_local_totals.x > 0.0 ? gat_local_weight / gat_local_totals.x : float(gat_local_is_first));
		return gat_left_beneath(gat_local_totals) * ((gat_local_flags & GAT_FLAG_GRAPH) != 0 ? gat_local_weight : gat_local_divided);
	}
	return gat_local_channel == 1 ? gat_local_weight * max(0.0, 1.0 - gat_local_totals.z) : gat_local_weight;
}

// Adds a share of the way from the rest to a held pose's position and scale, and returns its rotation.
vec4 gat_add_held(int gat_local_place, int gat_local_joint, float gat_local_share, GatPose gat_local_rest, inout GatPose gat_local_pose) {
	int gat_local_address = gat_held_address(gat_local_place) + GAT_HELD_JOINTS + gat_local_joint * GAT_POSE_WORDS;
	gat_local_pose.gat_local_position += (gat_table_vec3(gat_local_address + GAT_POSE_POSITION) - gat_local_rest.gat_local_position) * gat_local_share;
	gat_local_pose.gat_local_scale += (gat_table_vec3(gat_local_address + GAT_POSE_SCALE) - gat_local_rest.gat_local_scale) * gat_local_share;
	return vec4(gat_table_vec3(gat_local_address + GAT_POSE_ROTATION), gat_table_value(gat_local_address + GAT_POSE_ROTATION + 3));
}

// Each clip adds its share of the way from the rest pose. The order matters to rotations. Root motion keeps clips off
// the root, but a held pose has it where it was handed over.
void gat_blend_layers(inout GatPlaying gat_local_playing, int gat_local_joint, inout GatPose gat_local_pose) {
	GatPose gat_local_rest = gat_local_pose;
	bool gat_local_is_root = gat_local_joint == int(gat_frame_value(GAT_FRAME_ROOT_JOINT));
	vec4 gat_local_start = gat_local_is_root ? gat_local_rest.gat_local_rotation : gat_rest_rotation(gat_local_playing.gat_local_voices[0].gat_local_cursor, gat_local_joint, gat_local_rest.gat_local_rotation);
	gat_local_pose.gat_local_rotation = gat_local_start;
	vec3 gat_local_totals = gat_sum_channels(gat_local_playing, gat_local_joint);
	int gat_local_record = gat_local_playing.gat_local_overflow;
	for (int gat_local_index = 0; gat_local_index < gat_local_playing.gat_local_count || gat_local_record != 0; gat_local_index++) {
		GatVoice gat_local_voice = gat_voice_at(gat_local_playing, gat_local_index, gat_local_record);
		int gat_local_entry = gat_joint_entry(gat_local_voice.gat_local_cursor.gat_local_clip, gat_local_joint);
		float gat_local_share = gat_layer_share(gat_local_voice.gat_local_flags, gat_joint_weight(gat_local_voice, gat_local_playing.gat_local_current_weight, gat_local_joint, gat_local_entry), gat_local_totals, gat_local_index == 0);
		gat_local_share = gat_local_is_root && !gat_is_held(gat_local_voice.gat_local_flags) ? 0.0 : gat_local_share;
		// With no flags, nothing is read.
		gat_local_entry = gat_local_share == 0.0 || gat_is_held(gat_local_voice.gat_local_flags) ? 0 : gat_sampled_entry(gat_local_voice.gat_local_flags, gat_local_entry);
		vec4 gat_local_rotation = gat_local_rest.gat_local_rotation;
		gat_sample_rotation(gat_local_voice.gat_local_cursor, gat_local_joint, gat_local_entry, gat_local_rotation);
		if (gat_is_held(gat_local_voice.gat_local_flags) && gat_local_share != 0.0) {
			gat_local_rotation = gat_add_held(gat_local_voice.gat_local_mask, gat_local_joint, gat_local_share, gat_local_rest, gat_local_pose);
		}
		vec4 gat_local_turn = gat_multiply(gat_conjugate((gat_local_voice.gat_local_flags & GAT_FLAG_ADDITIVE) != 0 ? gat_rest_rotation(gat_local_voice.gat_local_cursor, gat_local_joint, gat_local_rest.gat_local_rotation) : gat_local_start), gat_local_rotation);
		gat_local_pose.gat_local_rotation = gat_multiply(gat_local_pose.gat_local_rotation, gat_share_turn(gat_local_turn, gat_local_share));
		gat_add_vectors(gat_local_voice.gat_local_cursor, gat_local_joint, gat_local_entry, gat_local_share, gat_local_rest, gat_local_pose);
	}
	gat_local_pose.gat_local_rotation = gat_unit(gat_local_pose.gat_local_rotation);
}

// `pose` comes in as the joint's rest pose.
void gat_blend_joint(inout GatPlaying gat_local_playing, int gat_local_joint, inout GatPose gat_local_pose) {
	if (gat_local_playing.gat_local_count + (gat_local_playing.gat_local_voices[0].gat_local_flags & (GAT_FLAG_GRAPH | GAT_FLAG_BESIDE_HELD)) == 1) {
		GatCursor gat_local_cursor = gat_local_playing.gat_local_voices[0].gat_local_cursor;
		int gat_local_entry = gat_sampled_entry(gat_local_playing.gat_local_voices[0].gat_local_flags, gat_joint_entry(gat_local_cursor.gat_local_clip, gat_local_joint));
		gat_sample_rotation(gat_local_cursor, gat_local_joint, gat_local_entry, gat_local_pose.gat_local_rotation);
		gat_add_vectors(gat_local_cursor, gat_local_joint, gat_local_entry, 1.0, gat_local_pose, gat_local_pose);
	} else {
		gat_blend_layers(gat_local_playing, gat_local_joint, gat_local_pose);
	}
}
// What a step gives: a joint's transform in its parent, or a part of the frames of vertex animation.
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
// The pose of vertex animation: which stored frames an instance shows, and how much of each.

vec4 gat_frames_of(GatCursor gat_local_cursor, float gat_local_share) {
	float gat_local_blend = gat_local_cursor.gat_local_interpolation == GAT_INTERPOLATION_STEPPED ? float(gat_local_cursor.gat_local_blend > GAT_STEP_THRESHOLD) : gat_local_cursor.gat_local_blend;
	return vec4(vec2(float(gat_rig_word(gat_local_cursor.gat_local_frame)), float(gat_rig_word(gat_local_cursor.gat_local_frame + 1))) / GAT_FRAME_UNIT, gat_local_blend, gat_local_share);
}

// Layers that find no row give their weight to the first, so the mesh keeps its size.
GatRows gat_list_frames(inout GatPlaying gat_local_playing, int gat_local_bind) {
	GatRows gat_local_rows = GatRows(0.0);
	vec3 gat_local_totals = gat_sum_channels(gat_local_playing, 0);
	int gat_local_record = gat_local_playing.gat_local_overflow;
	int gat_local_place = 0;
	for (int gat_local_index = 0; gat_local_index < gat_local_playing.gat_local_count || gat_local_record != 0; gat_local_index++) {
		GatVoice gat_local_voice = gat_voice_at(gat_local_playing, gat_local_index, gat_local_record);
		float gat_local_share = gat_layer_share(gat_local_voice.gat_local_flags, gat_joint_weight(gat_local_voice, gat_local_playing.gat_local_current_weight, 0, GAT_ENTRY_TRACKED), gat_local_totals, gat_local_index == 0);
		if (gat_local_share > 0.0) {
			vec4 gat_local_frames = gat_frames_of(gat_local_voice.gat_local_cursor, gat_local_share);
			for (int gat_local_row = 0; gat_local_row < 3; gat_local_row++) {
				gat_local_rows[gat_local_row] = gat_local_place == gat_local_bind * 3 + gat_local_row ? gat_local_frames : gat_local_rows[gat_local_row];
			}
			gat_local_rows[0].w += gat_local_bind == 0 && gat_local_place >= GAT_FRAME_BINDS * 3 ? gat_local_share : 0.0;
			gat_local_place++;
		}
	}
	return gat_local_rows;
}
// The work of one step of a pose: a joint's local pose.

GatPose gat_step_pose(inout GatPlaying gat_local_playing, int gat_local_step, float gat_local_least_size) {
	int gat_local_joint = gat_plan_word(gat_local_step + GAT_STEP_JOINT);
	int gat_local_root_joint = int(gat_frame_value(GAT_FRAME_ROOT_JOINT));
	int gat_local_address = gat_local_step + GAT_STEP_REST;
	GatPose gat_local_pose = GatPose(
			gat_plan_vec3(gat_local_address + GAT_POSE_POSITION),
			gat_plan_vec4(gat_local_address + GAT_POSE_ROTATION),
			gat_plan_vec3(gat_local_address + GAT_POSE_SCALE));
	if (gat_local_joint == gat_local_root_joint) {
		gat_local_pose.gat_local_position = gat_frame_vec3(GAT_FRAME_ROOT_POSE + GAT_POSE_POSITION);
		gat_local_pose.gat_local_rotation = gat_frame_vec4(GAT_FRAME_ROOT_POSE + GAT_POSE_ROTATION);
		gat_local_pose.gat_local_scale = gat_frame_vec3(GAT_FRAME_ROOT_POSE + GAT_POSE_SCALE);
	}
	bool gat_local_is_moved = gat_local_joint != gat_local_root_joint && gat_plan_float(gat_local_step + GAT_STEP_REACH) >= gat_local_least_size;
	// A held pose may have any joint anywhere.
	if (gat_local_joint != GAT_JOINT_NONE && (gat_local_is_moved || (gat_local_playing.gat_local_voices[0].gat_local_flags & GAT_FLAG_BESIDE_HELD) != 0)) {
		gat_blend_joint(gat_local_playing, gat_local_joint, gat_local_pose);
	}
	return gat_local_pose;
}

GatRows gat_pose_rows(GatPose gat_local_pose) {
	mat3 gat_local_rows = transpose(gat_basis(gat_local_pose.gat_local_rotation));
	return GAT_ROWS(vec4(gat_local_rows[0] * gat_local_pose.gat_local_scale, gat_local_pose.gat_local_position.x), vec4(gat_local_rows[1] * gat_local_pose.gat_local_scale, gat_local_pose.gat_local_position.y), vec4(gat_local_rows[2] * gat_local_pose.gat_local_scale, gat_local_pose.gat_local_position.z));
}
// Where an instance wants its IK chains. src/playback/ik/ik_goals.ts follows the same rules.

int gat_chain_count() {
	return (GAT_USES & GAT_USES_IK) != 0 ? int(gat_frame_value(GAT_FRAME_CHAIN_COUNT)) : 0;
}

// A point and a fourth number from `word` on: the instance's own if that number is at least `least`, or the crowd's.
vec4 gat_goal_part(int gat_local_id, int gat_local_chain, int gat_local_word, float gat_local_least) {
	int gat_local_address = gat_local_chain * GAT_GOAL_WORDS + gat_local_word;
	int gat_local_own = gat_local_address + (gat_local_id + 1) * gat_chain_count() * GAT_GOAL_WORDS;
	if (gat_frame_value(GAT_FRAME_HAS_OWN_GOALS) != 0.0) {
		gat_local_address = gat_goal_value(gat_local_own + 3) >= gat_local_least ? gat_local_own : gat_local_address;
	}
	return vec4(gat_goal_value(gat_local_address), gat_goal_value(gat_local_address + 1), gat_goal_value(gat_local_address + 2), gat_goal_value(gat_local_address + 3));
}

bool gat_has_goals(int gat_local_id) {
	bool gat_local_has_any = false;
	for (int gat_local_chain = 0; gat_local_chain < gat_chain_count(); gat_local_chain++) {
		gat_local_has_any = gat_local_has_any || gat_goal_part(gat_local_id, gat_local_chain, GAT_GOAL_TARGET, 0.0).w > 0.0;
	}
	return gat_local_has_any;
}
// Solves one IK chain. src/core/pose/look_solver.ts and reach_solver.ts have the same functions, and explain them.

// A chain's joints, in the space of the first one's local pose.
struct GatLimb {
	vec3 gat_local_root;
	vec4 gat_local_root_rotation;
	vec3 gat_local_middle;
	mat3 gat_local_middle_space;
	vec3 gat_local_end;
	mat3 gat_local_end_space;
};

vec3 gat_direction(vec3 gat_local_v) {
	return gat_local_v * inversesqrt(max(dot(gat_local_v, gat_local_v), 1e-30));
}

vec3 gat_slide(vec3 gat_local_v, vec3 gat_local_normal) {
	return gat_local_v - gat_local_normal * dot(gat_local_v, gat_local_normal);
}

vec4 gat_turn_about(vec3 gat_local_axis, float gat_local_angle) {
	return gat_unit(vec4(gat_local_axis * sin(gat_local_angle * 0.5), cos(gat_local_angle * 0.5)));
}

vec4 gat_arc(vec3 gat_local_start, vec3 gat_local_end, vec3 gat_local_axis) {
	if (dot(gat_local_start, gat_local_start) * dot(gat_local_end, gat_local_end) == 0.0) {
		return vec4(0.0, 0.0, 0.0, 1.0);
	}
	vec3 gat_local_halfway = normalize(gat_local_start) + normalize(gat_local_end);
	vec3 gat_local_middle = gat_direction(dot(gat_local_halfway, gat_local_halfway) < 1e-8 ? cross(gat_local_axis, gat_local_start) : gat_local_halfway);
	return gat_unit(vec4(cross(normalize(gat_local_start), gat_local_middle), dot(normalize(gat_local_start), gat_local_middle) + 1e-12));
}

vec4 gat_carry(vec4 gat_local_turn, mat3 gat_local_basis) {
	return gat_unit(vec4(gat_direction(gat_local_basis * gat_local_turn.xyz) * length(gat_local_turn.xyz) * sign(determinant(gat_local_basis)), gat_local_turn.w + 1e-12));
}

vec4 gat_look(int gat_local_chain, GatLimb gat_local_limb, vec3 gat_local_way) {
	vec3 gat_local_forward = gat_rotate(gat_local_limb.gat_local_root_rotation, gat_plan_vec3(gat_local_chain + GAT_CHAIN_DIRECTION));
	vec3 gat_local_up = gat_rotate(gat_local_limb.gat_local_root_rotation, gat_plan_vec3(gat_local_chain + GAT_CHAIN_UP));
	vec3 gat_local_side = cross(gat_local_up, gat_local_forward);
	vec2 gat_local_level = vec2(dot(gat_local_way, gat_local_forward) + 1e-12, dot(gat_local_way, gat_local_side));
	float gat_local_yaw = atan(gat_local_level.y, gat_local_level.x);
	float gat_local_yaw_limit = gat_plan_float(gat_local_chain + GAT_CHAIN_LIMITS);
	float gat_local_pitch_limit = gat_plan_float(gat_local_chain + GAT_CHAIN_LIMITS + 1);
	float gat_local_behind = radians(180.0);
	float gat_local_interest = gat_local_yaw_limit < gat_local_behind - GAT_BLIND_ANGLE ? smoothstep(0.0, GAT_BLIND_ANGLE, gat_local_behind - abs(gat_local_yaw)) : 1.0;
	float gat_local_pitch = clamp(atan(dot(gat_local_way, gat_local_up), length(gat_local_level)), -gat_local_pitch_limit, gat_local_pitch_limit) * gat_local_interest;
	return gat_multiply(gat_turn_about(gat_local_up, clamp(gat_local_yaw, -gat_local_yaw_limit, gat_local_yaw_limit) * gat_local_interest), gat_turn_about(gat_local_side, -gat_local_pitch));
}

vec3 gat_find_bend(int gat_local_chain, vec4 gat_local_root_rotation, vec3 gat_local_along, vec3 gat_local_lower) {
	vec3 gat_local_bend = gat_slide(gat_local_lower, gat_local_along);
	float gat_local_lack = max(0.0, GAT_STRAIGHT_LIMB * length(gat_local_lower) - length(gat_local_bend));
	vec3 gat_local_usual = gat_plan_vec3(gat_local_chain + GAT_CHAIN_DIRECTION) + gat_plan_vec3(gat_local_chain + GAT_CHAIN_UP) * 0.001;
	return gat_direction(gat_local_bend - gat_direction(gat_slide(gat_rotate(gat_local_root_rotation, gat_local_usual), gat_local_along)) * (2.0 * gat_local_lack));
}

// The first three columns are the turns of the root, the middle and the end. `pole` is zero for none.
mat4 gat_reach(int gat_local_chain, GatLimb gat_local_limb, vec3 gat_local_way, vec3 gat_local_pole, float gat_local_weight) {
	vec3 gat_local_upper = gat_local_limb.gat_local_middle - gat_local_limb.gat_local_root;
	vec3 gat_local_lower = gat_local_limb.gat_local_end - gat_local_limb.gat_local_middle;
	vec4 gat_local_none = vec4(0.0, 0.0, 0.0, 1.0);
	if (dot(gat_local_upper, gat_local_upper) * dot(gat_local_lower, gat_local_lower) == 0.0) {
		return mat4(gat_local_none, gat_local_none, gat_local_none, gat_local_none);
	}
	vec3 gat_local_along = normalize(gat_local_upper);
	vec3 gat_local_across = gat_find_bend(gat_local_chain, gat_local_limb.gat_local_root_rotation, gat_local_along, gat_local_lower);
	mat3 gat_local_inward = inverse(gat_local_limb.gat_local_middle_space);
	vec3 gat_local_bone = gat_local_inward * gat_local_lower;
	vec3 gat_local_bent = gat_local_lower;
	for (int gat_local_attempt = 0; gat_local_attempt < GAT_LIMB_ROUNDS; gat_local_attempt++) {
		float gat_local_cosine = clamp((dot(gat_local_way, gat_local_way) - dot(gat_local_upper, gat_local_upper) - dot(gat_local_bent, gat_local_bent)) / (2.0 * length(gat_local_upper) * length(gat_local_bent)), -1.0, 1.0);
		gat_local_bent = gat_local_along * gat_local_cosine + gat_local_across * sqrt(1.0 - gat_local_cosine * gat_local_cosine);
		gat_local_bent *= length(gat_local_bone) / max(length(gat_local_inward * gat_local_bent), 1e-15);
	}
	vec3 gat_local_hinge = cross(gat_local_along, gat_local_across);
	vec4 gat_local_middle = gat_share_turn(gat_arc(gat_local_bone, gat_local_inward * gat_local_bent, gat_local_inward * gat_local_hinge), gat_local_weight);
	vec4 gat_local_swing = gat_arc(gat_local_upper + gat_local_bent, gat_local_way, gat_local_hinge);
	vec3 gat_local_axis = gat_direction(gat_local_way);
	vec3 gat_local_knee = cross(gat_local_axis, gat_rotate(gat_local_swing, gat_local_hinge));
	vec4 gat_local_root = gat_share_turn(gat_multiply(gat_arc(gat_local_knee, cross(cross(gat_local_axis, gat_local_pole), gat_local_axis), gat_local_axis), gat_local_swing), gat_local_weight);
	vec4 gat_local_whole = gat_multiply(gat_local_root, gat_carry(gat_local_middle, gat_local_limb.gat_local_middle_space));
	return mat4(gat_local_root, gat_local_middle, gat_carry(gat_conjugate(gat_local_whole), transpose(gat_local_limb.gat_local_end_space)), gat_local_none);
}
// Walks each IK chain's joints before they are posed, and keeps what they are to be turned by.
// src/core/pose/joint_query.ts has the same functions.

struct GatTurns {
	vec4 gat_local_turns[GAT_MAX_TURNS];
	int gat_local_solved; // A bit for each chain.
};

int gat_chain_address(int gat_local_chain) {
	return gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + gat_plan_word(GAT_PLAN_STEP_COUNT) * GAT_STEP_WORDS + gat_local_chain * GAT_CHAIN_WORDS;
}

GatPose gat_turned_pose(inout GatPlaying gat_local_playing, inout GatTurns gat_local_turns, int gat_local_step, float gat_local_least_size) {
	GatPose gat_local_pose = gat_step_pose(gat_local_playing, gat_local_step, gat_local_least_size);
	int gat_local_turn = (GAT_USES & GAT_USES_IK) != 0 ? gat_plan_word(gat_local_step + GAT_STEP_TURN) : -1;
	int gat_local_chain = max(gat_local_turn, 0) / GAT_CHAIN_TURNS;
	if (gat_local_turn >= 0 && ((gat_local_turns.gat_local_solved >> gat_local_chain) & 1) != 0) {
		float gat_local_share = 1.0;
		if (gat_plan_word(gat_chain_address(gat_local_chain) + GAT_CHAIN_IS_BENEATH) != 0) {
			gat_local_share = gat_left_beneath(gat_sum_channels(gat_local_playing, gat_plan_word(gat_local_step + GAT_STEP_JOINT)));
		}
		gat_local_pose.gat_local_rotation = gat_unit(gat_multiply(gat_share_turn(gat_local_turns.gat_local_turns[gat_local_turn], gat_local_share), gat_local_pose.gat_local_rotation));
	}
	return gat_local_pose;
}

// `space` comes in as the instance's transform, and leaves as the limb's.
GatLimb gat_walk_chain(inout GatPlaying gat_local_playing, inout GatTurns gat_local_turns, int gat_local_chain, float gat_local_least_size, inout GatRows gat_local_space) {
	GatLimb gat_local_limb = GatLimb(vec3(0.0), vec4(0.0), vec3(0.0), mat3(1.0), vec3(0.0), mat3(1.0));
	int gat_local_path = gat_chain_address(0) + gat_plan_word(gat_chain_address(gat_local_chain) + GAT_CHAIN_PATH);
	int gat_local_path_end = gat_local_path + gat_plan_word(gat_chain_address(gat_local_chain) + GAT_CHAIN_PATH_LENGTH);
	GatRows gat_local_walked = gat_local_space;
	for (int gat_local_place = gat_local_path; gat_local_place < gat_local_path_end; gat_local_place++) {
		int gat_local_step = gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + gat_plan_word(gat_local_place) * GAT_STEP_WORDS;
		int gat_local_part = gat_plan_word(gat_local_step + GAT_STEP_TURN) - gat_local_chain * GAT_CHAIN_TURNS;
		GatPose gat_local_pose = gat_turned_pose(gat_local_playing, gat_local_turns, gat_local_step, gat_local_least_size);
		gat_local_walked = gat_combine(gat_local_walked, gat_plan_rows(gat_local_step + GAT_STEP_OFFSET));
		if (gat_local_part == 0) {
			gat_local_space = gat_local_walked;
			gat_local_walked = GatRows(1.0);
			gat_local_limb.gat_local_root = gat_local_pose.gat_local_position;
			gat_local_limb.gat_local_root_rotation = gat_local_pose.gat_local_rotation;
		}
		gat_local_limb.gat_local_end_space = transpose(mat3(gat_local_walked));
		gat_local_walked = gat_combine(gat_local_walked, gat_pose_rows(gat_local_pose));
		gat_local_limb.gat_local_end = vec3(gat_local_walked[0].w, gat_local_walked[1].w, gat_local_walked[2].w);
		if (gat_local_part == 1) {
			gat_local_limb.gat_local_middle_space = gat_local_limb.gat_local_end_space;
			gat_local_limb.gat_local_middle = gat_local_limb.gat_local_end;
		}
	}
	return gat_local_limb;
}

void gat_solve_chain(inout GatTurns gat_local_turns, int gat_local_chain, GatLimb gat_local_limb, GatRows gat_local_space, vec4 gat_local_target, vec4 gat_local_pole) {
	int gat_local_address = gat_chain_address(gat_local_chain);
	mat3 gat_local_inward = inverse(transpose(mat3(gat_local_space)));
	vec3 gat_local_origin = vec3(gat_local_space[0].w, gat_local_space[1].w, gat_local_space[2].w);
	vec3 gat_local_way = gat_local_inward * (gat_local_target.xyz - gat_local_origin) - gat_local_limb.gat_local_root;
	if (gat_plan_word(gat_local_address + GAT_CHAIN_LOOKS) != 0) {
		gat_local_turns.gat_local_turns[gat_local_chain * GAT_CHAIN_TURNS] = gat_share_turn(gat_look(gat_local_address, gat_local_limb, gat_local_way), gat_local_target.w);
	} else {
		mat4 gat_local_solved = gat_reach(gat_local_address, gat_local_limb, gat_local_way, (gat_local_inward * (gat_local_pole.xyz - gat_local_origin) - gat_local_limb.gat_local_root) * gat_local_pole.w, gat_local_target.w);
		for (int gat_local_part = 0; gat_local_part < GAT_CHAIN_TURNS; gat_local_part++) {
			gat_local_turns.gat_local_turns[gat_local_chain * GAT_CHAIN_TURNS + gat_local_part] = gat_local_solved[gat_local_part];
		}
	}
	gat_local_turns.gat_local_solved |= 1 << gat_local_chain;
}

// These two are src/core/pose/slope_solver.ts.
vec3 gat_find_slope_target(GatLimb gat_local_limb, GatRows gat_local_space, vec3 gat_local_origin, vec3 gat_local_up, vec3 gat_local_normal) {
	vec3 gat_local_end = transpose(mat3(gat_local_space)) * gat_local_limb.gat_local_end + vec3(gat_local_space[0].w, gat_local_space[1].w, gat_local_space[2].w);
	return gat_local_end + gat_local_up * dot(gat_local_end - gat_local_origin, gat_local_up - gat_local_normal / max(dot(gat_local_normal, gat_local_up), 0.5));
}

vec4 gat_tilt_end(GatLimb gat_local_limb, GatRows gat_local_space, vec3 gat_local_up, vec4 gat_local_ground) {
	mat3 gat_local_inward = inverse(transpose(mat3(gat_local_space)) * gat_local_limb.gat_local_end_space);
	return gat_share_turn(gat_arc(gat_local_inward * gat_local_up, gat_local_inward * gat_local_ground.xyz, vec3(1.0, 0.0, 0.0)), gat_local_ground.w);
}

// Solves the first `count` chains.
void gat_solve_chains(GatLayer gat_local_first, int gat_local_id, int gat_local_count, float gat_local_least_size, inout GatTurns gat_local_turns) {
	gat_local_turns.gat_local_solved = 0;
	for (int gat_local_chain = 0; gat_local_chain < gat_local_count; gat_local_chain++) {
		vec4 gat_local_target = gat_goal_part(gat_local_id, gat_local_chain, GAT_GOAL_TARGET, 0.0);
		if (gat_local_target.w > 0.0) {
			GatPlaying gat_local_playing;
			gat_gather(gat_local_first, gat_plan_word(gat_chain_address(gat_local_chain) + GAT_CHAIN_IS_BENEATH) == 0, gat_local_playing);
			GatRows gat_local_space = gat_transform_of(gat_local_id);
			vec3 gat_local_origin = vec3(gat_local_space[0].w, gat_local_space[1].w, gat_local_space[2].w);
			vec3 gat_local_up = gat_direction(vec3(gat_local_space[0].y, gat_local_space[1].y, gat_local_space[2].y));
			GatLimb gat_local_limb = gat_walk_chain(gat_local_playing, gat_local_turns, gat_local_chain, gat_local_least_size, gat_local_space);
			if (determinant(mat3(gat_local_space)) != 0.0 && determinant(gat_local_limb.gat_local_middle_space) != 0.0) {
				vec4 gat_local_pole = gat_goal_part(gat_local_id, gat_local_chain, GAT_GOAL_POLE, 1.0);
				bool gat_local_is_slope = gat_local_pole.w == GAT_GOAL_IS_SLOPE;
				vec3 gat_local_point = gat_local_is_slope ? gat_find_slope_target(gat_local_limb, gat_local_space, gat_local_origin, gat_local_up, gat_local_target.xyz) : gat_local_target.xyz;
				gat_solve_chain(gat_local_turns, gat_local_chain, gat_local_limb, gat_local_space, vec4(gat_local_point, gat_local_target.w), gat_local_is_slope ? vec4(0.0) : gat_local_pole);
				if (gat_local_is_slope && determinant(gat_local_limb.gat_local_end_space) != 0.0) {
					int gat_local_last = gat_local_chain * GAT_CHAIN_TURNS + 2;
					gat_local_turns.gat_local_turns[gat_local_last] = gat_multiply(gat_local_turns.gat_local_turns[gat_local_last], gat_tilt_end(gat_local_limb, gat_local_space, gat_local_up, gat_local_target));
				}
			}
		}
	}
}

GatRows gat_step_local(inout GatPlaying gat_local_playing, inout GatTurns gat_local_turns, int gat_local_step, float gat_local_least_size) {
	if ((GAT_USES & GAT_USES_FRAMES) != 0) {
		// The only joint never moves.
		if (gat_plan_word(gat_local_step + GAT_STEP_JOINT) != GAT_JOINT_FRAMES) {
			return GatRows(1.0);
		}
		return gat_list_frames(gat_local_playing, gat_plan_word(gat_local_step + GAT_STEP_BIND));
	}
	GatRows gat_local_local = gat_pose_rows(gat_turned_pose(gat_local_playing, gat_local_turns, gat_local_step, gat_local_least_size));
	if (gat_plan_word(gat_local_step + GAT_STEP_HAS_OFFSET) != 0) {
		gat_local_local = gat_combine(gat_plan_rows(gat_local_step + GAT_STEP_OFFSET), gat_local_local);
	}
	return gat_local_local;
}

varying flat vec4 gat_first;
varying flat vec4 gat_second;
varying flat vec4 gat_third;

GatLayer gat_layer_of_row(int gat_local_row) {
	int gat_local_shared_rows = gat_plan_word(GAT_PLAN_SHARED_ROWS);
	if (gat_local_row >= gat_local_shared_rows) {
		return gat_first_layer(gat_roster_id(gat_local_row - gat_local_shared_rows));
	}
	int gat_local_slot = gat_plan_word(gat_plan_word(GAT_PLAN_ROW_SLOTS_ADDRESS) + gat_local_row);
	ivec2 gat_local_rows = gat_shared_rows(gat_local_slot);
	return gat_shared_layer(gat_local_slot, gat_moment_progress(gat_local_slot, gat_local_rows, gat_local_row - gat_local_rows.x));
}

void vertex() {
	int gat_local_task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	GatRows gat_local_local = GatRows(0.0);
	if (gat_local_task >= 0) {
		int gat_local_step_count = gat_plan_word(GAT_PLAN_STEP_COUNT);
		int gat_local_step = gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + (gat_local_task % gat_local_step_count) * GAT_STEP_WORDS;
		int gat_local_place = gat_local_task / gat_local_step_count - gat_plan_word(GAT_PLAN_SHARED_ROWS);
		GatLayer gat_local_first = gat_layer_of_row(gat_local_task / gat_local_step_count);
		GatTurns gat_local_turns;
		if ((GAT_USES & GAT_USES_IK) != 0) {
			// Only a joint that is turned needs its chain, and those that it may hang from.
			int gat_local_chains = (gat_plan_word(gat_local_step + GAT_STEP_TURN) + GAT_CHAIN_TURNS) / GAT_CHAIN_TURNS;
			gat_solve_chains(gat_local_first, gat_roster_id(max(gat_local_place, 0)), gat_local_place >= 0 ? gat_local_chains : 0, 0.0, gat_local_turns);
		}
		GatPlaying gat_local_playing;
		gat_gather(gat_local_first, true, gat_local_playing);
		gat_local_local = gat_step_local(gat_local_playing, gat_local_turns, gat_local_step, 0.0);
	}
	gat_first = gat_local_local[0];
	gat_second = gat_local_local[1];
	gat_third = gat_local_local[2];
	VERTEX = gat_place_corner(INSTANCE_ID, VERTEX_ID, GAT_LOCAL_RUN);
}

void fragment() {
	COLOR = gat_split_part(gat_first, gat_second, gat_third, vec4(0.0), int(FRAGCOORD.x) % GAT_LOCAL_RUN);
}
