// A task for each instance of the roster: writes its transform, its look, where its pose is, and the clip that an impostor shows.
// What every pass of the Compatibility back end has. A vertex does a thread's work, and its result is the flat colour
// of the segment of a line strip that ends at it. Points would do, but Godot 4.6 cannot set their size on a canvas.
// Only here is `flat` needed: the two ends of a segment hold different results.
shader_type canvas_item;
render_mode unshaded, blend_disabled, skip_vertex_transform;

#define GAT_MATRIX_WORDS 12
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
#define GAT_LOOK_CUSTOM 4
#define GAT_LOOK_SWITCHES 8
#define GAT_LOOK_PRESENCE 12
#define GAT_LOOK_ALPHA_ANCHOR 13
#define GAT_LOOK_ALPHA_PROGRESS 14
#define GAT_LOOK_ALPHA_RATE 15
#define GAT_LOOK_ALPHA_FROM 16
#define GAT_LOOK_ALPHA_TO 17
#define GAT_LOOK_WORDS 18
#define GAT_SWITCHES_PER_WORD 24
#define GAT_PRESENCE_SHOWN 0
#define GAT_SLOT_ADDRESS 0
#define GAT_SLOT_WORDS 3
#define GAT_USES_CLIP_DRAWS 256
#define GAT_USES_LOADOUTS 64
#define GAT_USES_DRESS 128
#define GAT_TEXELS_DUAL_QUATERNION 2
#define GAT_FRAME_CLOCK_SECONDS 0
#define GAT_FRAME_CLOCK_FRACTION 1
#define GAT_FRAME_INSTANCE_COUNT 2
#define GAT_FRAME_RANDOM_OFFSETS 3
#define GAT_FRAME_AUTOPLAY_COUNT 24
#define GAT_FRAME_SEED 25
#define GAT_FRAME_TICK_LAG 26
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
#define GAT_PLAN_SLOTS_ADDRESS 10
#define GAT_PLAN_BIND_COUNT 12
#define GAT_PLAN_RULES_ADDRESS 16
#define GAT_PLAN_OVERRULES_ADDRESS 17
#define GAT_PLAN_OVERRULE_WORDS 18
#define GAT_RASTER_WIDTH 2048
#define GAT_PAGE_WIDTH 256
#define GAT_BATCH_TASKS 128
#define GAT_CELL_SIZE 16
#define GAT_HALF_STEP 1024.0
#define GAT_ROSTER_RUN 16
#define GAT_ROSTER_NUMBERS 6
#define GAT_ROSTER_CUSTOM 8
#define GAT_ROSTER_SWITCHES 12
#define GAT_ROSTER_CLIP 14
#define GAT_ROSTER_SWITCH_ZERO 2048
#define GAT_ROSTER_MOMENTS 1048576.0
#define GAT_ROSTER_METRES 64.0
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
#define GAT_MAX_TEXTURE_VARIANTS 63
#define GAT_RULES_SEED 0
#define GAT_RULES_REGION_COUNT 1
#define GAT_RULES_TEXTURE_COUNT 2
#define GAT_RULES_GROUP_COUNT 3
#define GAT_RULES_PROP_COUNT 4
#define GAT_RULES_RULED 5
#define GAT_RULES_OFF_BY_DEFAULT 9
#define GAT_RULES_BAR_SLOTS 10
#define GAT_RULES_FIRST 14
#define GAT_RULE_SALT 0
#define GAT_RULE_CHOICE_COUNT 1
#define GAT_RULE_CHOICES 2
#define GAT_RULE_SLOT 3
#define GAT_RULE_MEMBERS 4
#define GAT_RULE_WORDS 8
#define GAT_CHOICE_END 0
#define GAT_CHOICE_VALUE 1
#define GAT_CHOICE_WORDS 2
#define GAT_OVERRULE_PINS 0
#define GAT_OVERRULE_CHOSEN 4
#define GAT_OVERRULE_FLASH_COLOR 8
#define GAT_OVERRULE_FLASH_ANCHOR 11
#define GAT_OVERRULE_FLASH_START 12
#define GAT_OVERRULE_FLASH_RATE 13
#define GAT_OVERRULE_BARS 14
#define GAT_OVERRULE_COLORS 18
#define GAT_OVERRULE_TEXTURES 26
#define GAT_TEXTURE_BITS 6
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
// What an instance wears: what a script has set, or else what the variation's rules give. src/core/dress does the same.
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

struct GatWearer {
	int gat_id;
	int gat_rules;
	int gat_seed;
	int gat_record;
	int gat_width;
};

GatWearer gat_find_wearer(int gat_local_id) {
	int gat_local_rules = gat_plan_word(GAT_PLAN_RULES_ADDRESS);
	int gat_local_width = gat_plan_word(GAT_PLAN_OVERRULE_WORDS);
	return GatWearer(gat_local_id, gat_local_rules, gat_plan_word(gat_local_rules + GAT_RULES_SEED), gat_plan_word(GAT_PLAN_OVERRULES_ADDRESS) + gat_local_id * gat_local_width, gat_local_width);
}

int gat_rules_word(GatWearer gat_local_wearer, int gat_local_address) {
	return gat_plan_word(gat_local_wearer.gat_rules + gat_local_address);
}

ivec4 gat_rules_bits(GatWearer gat_local_wearer, int gat_local_address) {
	return ivec4(gat_rules_word(gat_local_wearer, gat_local_address), gat_rules_word(gat_local_wearer, gat_local_address + 1), gat_rules_word(gat_local_wearer, gat_local_address + 2), gat_rules_word(gat_local_wearer, gat_local_address + 3));
}

// A record ends after the last field that any instance uses.
float gat_overrule(GatWearer gat_local_wearer, int gat_local_word) {
	if (gat_local_word >= gat_local_wearer.gat_width) {
		return 0.0;
	}
	return gat_overrule_value(gat_local_wearer.gat_record + gat_local_word);
}

vec4 gat_overrule_vec4(GatWearer gat_local_wearer, int gat_local_word) {
	return vec4(gat_overrule(gat_local_wearer, gat_local_word), gat_overrule(gat_local_wearer, gat_local_word + 1), gat_overrule(gat_local_wearer, gat_local_word + 2), gat_overrule(gat_local_wearer, gat_local_word + 3));
}

int gat_find_rule(int gat_local_number) {
	return GAT_RULES_FIRST + gat_local_number * GAT_RULE_WORDS;
}

int gat_choose(GatWearer gat_local_wearer, int gat_local_rule) {
	int gat_local_lot = gat_draw_lot_bits(gat_local_wearer.gat_id, gat_rules_word(gat_local_wearer, gat_local_rule + GAT_RULE_SALT), gat_local_wearer.gat_seed);
	int gat_local_choices = gat_rules_word(gat_local_wearer, gat_local_rule + GAT_RULE_CHOICES);
	int gat_local_low = 0;
	int gat_local_high = gat_rules_word(gat_local_wearer, gat_local_rule + GAT_RULE_CHOICE_COUNT) - 1;
	while (gat_local_low < gat_local_high) {
		int gat_local_middle = (gat_local_low + gat_local_high) / 2;
		bool gat_local_is_below = gat_local_lot < gat_rules_word(gat_local_wearer, gat_local_choices + gat_local_middle * GAT_CHOICE_WORDS + GAT_CHOICE_END);
		gat_local_high = gat_local_is_below ? gat_local_middle : gat_local_high;
		gat_local_low = gat_local_is_below ? gat_local_low : gat_local_middle + 1;
	}
	return gat_rules_word(gat_local_wearer, gat_local_choices + gat_local_low * GAT_CHOICE_WORDS + GAT_CHOICE_VALUE);
}

// No bit for -1.
ivec4 gat_switch_bit(int gat_local_index) {
	int gat_local_word = gat_local_index < 0 ? -1 : gat_local_index / GAT_SWITCHES_PER_WORD;
	return ivec4(equal(ivec4(gat_local_word), ivec4(0, 1, 2, 3))) * (1 << (max(gat_local_index, 0) % GAT_SWITCHES_PER_WORD));
}

// Three words of hidden meshes, and one of attachments that differ from their default.
ivec4 gat_switches_of(int gat_local_id) {
	ivec4 gat_local_switches = ivec4(gat_look_vec4(gat_local_id, GAT_LOOK_SWITCHES));
	if ((GAT_USES & GAT_USES_LOADOUTS) == 0) {
		return gat_local_switches;
	}
	GatWearer gat_local_wearer = gat_find_wearer(gat_local_id);
	int gat_local_first = gat_rules_word(gat_local_wearer, GAT_RULES_REGION_COUNT) + gat_rules_word(gat_local_wearer, GAT_RULES_TEXTURE_COUNT);
	int gat_local_first_prop = gat_local_first + gat_rules_word(gat_local_wearer, GAT_RULES_GROUP_COUNT);
	int gat_local_end = gat_local_first_prop + gat_rules_word(gat_local_wearer, GAT_RULES_PROP_COUNT);
	ivec4 gat_local_chosen = ivec4(gat_overrule_vec4(gat_local_wearer, GAT_OVERRULE_CHOSEN));
	ivec4 gat_local_left_off = ivec4(0);
	for (int gat_local_number = gat_local_first; gat_local_number < gat_local_end; gat_local_number++) {
		int gat_local_rule = gat_find_rule(gat_local_number);
		ivec4 gat_local_members = gat_rules_bits(gat_local_wearer, gat_local_rule + GAT_RULE_MEMBERS);
		bool gat_local_has_chosen = gat_local_number < gat_local_first_prop && (gat_local_chosen & gat_local_members) != ivec4(0);
		gat_local_left_off |= gat_local_members ^ gat_switch_bit(gat_local_has_chosen ? -1 : gat_choose(gat_local_wearer, gat_local_rule));
	}
	gat_local_left_off.w ^= gat_rules_word(gat_local_wearer, GAT_RULES_OFF_BY_DEFAULT);
	ivec4 gat_local_dealt = gat_local_left_off & gat_rules_bits(gat_local_wearer, GAT_RULES_RULED);
	return gat_local_switches | (gat_local_dealt ^ (gat_local_dealt & ivec4(gat_overrule_vec4(gat_local_wearer, GAT_OVERRULE_PINS))));
}

// 1 + 0xRRGGBB, or 0 for the model's own colour.
int gat_resolve_region(GatWearer gat_local_wearer, int gat_local_region) {
	if (gat_local_region >= gat_rules_word(gat_local_wearer, GAT_RULES_REGION_COUNT)) {
		return 0;
	}
	int gat_local_rule = gat_find_rule(gat_local_region);
	int gat_local_own = int(gat_overrule(gat_local_wearer, GAT_OVERRULE_COLORS + gat_rules_word(gat_local_wearer, gat_local_rule + GAT_RULE_SLOT)));
	return gat_local_own == 0 ? gat_choose(gat_local_wearer, gat_local_rule) : max(gat_local_own, 0);
}

vec4 gat_decode_region(int gat_local_code) {
	ivec3 gat_local_channels = (ivec3(max(gat_local_code - 1, 0)) >> ivec3(16, 8, 0)) & ivec3(255);
	return vec4(vec3(gat_local_channels) / 255.0, float(gat_local_code > 0));
}

vec4 gat_resolve_textures(GatWearer gat_local_wearer) {
	int gat_local_first = gat_rules_word(gat_local_wearer, GAT_RULES_REGION_COUNT);
	int gat_local_count = gat_rules_word(gat_local_wearer, GAT_RULES_TEXTURE_COUNT);
	int gat_local_bits = int(gat_overrule(gat_local_wearer, GAT_OVERRULE_TEXTURES));
	vec4 gat_local_indices = vec4(0.0);
	for (int gat_local_number = 0; gat_local_number < gat_local_count; gat_local_number++) {
		int gat_local_rule = gat_find_rule(gat_local_first + gat_local_number);
		int gat_local_own = ((gat_local_bits >> (gat_rules_word(gat_local_wearer, gat_local_rule + GAT_RULE_SLOT) * GAT_TEXTURE_BITS)) & GAT_MAX_TEXTURE_VARIANTS) - 1;
		int gat_local_index = gat_local_own >= 0 && gat_local_own < gat_rules_word(gat_local_wearer, gat_local_rule + GAT_RULE_CHOICE_COUNT) ? gat_local_own : gat_choose(gat_local_wearer, gat_local_rule);
		gat_local_indices += vec4(equal(ivec4(gat_local_number), ivec4(0, 1, 2, 3))) * float(gat_local_index);
	}
	return gat_local_indices;
}

// The colour, and the strength now.
vec4 gat_resolve_flash(GatWearer gat_local_wearer) {
	float gat_local_seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_overrule(gat_local_wearer, GAT_OVERRULE_FLASH_ANCHOR);
	float gat_local_elapsed = gat_local_seconds + gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float gat_local_strength = gat_overrule(gat_local_wearer, GAT_OVERRULE_FLASH_START) - gat_overrule(gat_local_wearer, GAT_OVERRULE_FLASH_RATE) * gat_local_elapsed;
	return vec4(gat_overrule_vec4(gat_local_wearer, GAT_OVERRULE_FLASH_COLOR).rgb, clamp(gat_local_strength, 0.0, 1.0));
}

vec4 gat_resolve_bars(GatWearer gat_local_wearer) {
	ivec4 gat_local_words = gat_rules_bits(gat_local_wearer, GAT_RULES_BAR_SLOTS) + ivec4(GAT_OVERRULE_BARS);
	vec4 gat_local_own = vec4(gat_overrule(gat_local_wearer, gat_local_words.x), gat_overrule(gat_local_wearer, gat_local_words.y), gat_overrule(gat_local_wearer, gat_local_words.z), gat_overrule(gat_local_wearer, gat_local_words.w));
	return max(gat_local_own, vec4(equal(gat_local_own, vec4(0.0))));
}

uniform int gat_first_pose_block;

varying flat vec4 gat_first;
varying flat vec4 gat_second;
varying flat vec4 gat_third;
varying flat vec4 gat_numbers;
varying flat vec4 gat_color;
varying flat uvec4 gat_custom;
varying flat ivec4 gat_switches;
varying flat vec4 gat_clip;

GatLayer gat_find_leader(int gat_local_id) {
	GatLayer gat_local_layer = gat_first_layer(gat_local_id);
	GatLeaders gat_local_leaders = gat_start_leaders(gat_local_layer);
	while (gat_local_layer.gat_local_next != 0) {
		gat_local_layer = gat_next_layer(gat_local_layer.gat_local_next);
		gat_weigh_layer(gat_local_leaders, gat_local_layer);
	}
	return gat_leader(gat_local_leaders);
}

void vertex() {
	int gat_local_task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	int gat_local_place = gat_local_task >= 0 ? gat_place_in_order(gat_local_task) : 0;
	int gat_local_id = int(gat_word(GAT_BINDING_GRID, gat_local_place));
	int gat_local_row = gat_plan_word(GAT_PLAN_SHARED_ROWS) + gat_local_task;
	gat_clip = vec4(0.0);
	if (gat_local_task >= gat_job.w) {
		GatLayer gat_local_leader = gat_find_leader(gat_local_id);
		ivec2 gat_local_rows = gat_shared_rows(gat_local_leader.gat_local_slot);
		gat_local_row = gat_local_rows.x + gat_nearest_moment(gat_local_leader.gat_local_slot, gat_local_rows, gat_local_leader.gat_local_progress);
		gat_clip = vec4(gat_split_number(gat_local_leader.gat_local_slot), gat_split_number(int(clamp(gat_local_leader.gat_local_progress, 0.0, 1.0) * GAT_ROSTER_MOMENTS)));
	}
	GatRows gat_local_transform = gat_transform_of(gat_local_id);
	vec4 gat_local_shrink = vec4(1.0, 1.0, 1.0, 1.0 / GAT_ROSTER_METRES);
	gat_first = gat_local_transform[0] * gat_local_shrink;
	gat_second = gat_local_transform[1] * gat_local_shrink;
	gat_third = gat_local_transform[2] * gat_local_shrink;
	gat_numbers = vec4(gat_split_number(gat_first_pose_block + gat_local_row * gat_plan_word(GAT_PLAN_BIND_COUNT)), gat_split_number(gat_local_id));
	// A batch of impostors is a whole cell, also where the last one is padded.
	bool gat_local_is_shown = gat_local_place < int(gat_frame_value(GAT_FRAME_INSTANCE_COUNT)) && gat_is_shown(gat_local_id);
	// This renderer's ALBEDO is sRGB, as the colour is.
	gat_color = vec4(gat_look_vec4(gat_local_id, GAT_LOOK_COLOR).rgb, gat_local_is_shown ? gat_alpha_of(gat_local_id) : 0.0);
	gat_custom = floatBitsToUint(gat_look_vec4(gat_local_id, GAT_LOOK_CUSTOM));
	gat_switches = gat_switches_of(gat_local_id);
	// A batch is a line, and every other line is the dress pass's.
	VERTEX = gat_place_corner(INSTANCE_ID * ((GAT_USES & GAT_USES_DRESS) == 0 ? 1 : 2), VERTEX_ID, GAT_ROSTER_RUN);
}

void fragment() {
	int gat_local_texel = int(FRAGCOORD.x) % GAT_ROSTER_RUN;
	if (gat_local_texel < GAT_ROSTER_NUMBERS) {
		COLOR = gat_split_part(gat_first, gat_second, gat_third, vec4(0.0), gat_local_texel);
	} else if (gat_local_texel < GAT_ROSTER_CUSTOM) {
		COLOR = gat_local_texel == GAT_ROSTER_NUMBERS ? gat_numbers : gat_color;
	} else if (gat_local_texel < GAT_ROSTER_SWITCHES) {
		uint gat_local_word = gat_local_texel % 4 < 2 ? (gat_local_texel % 2 == 0 ? gat_custom.x : gat_custom.y) : (gat_local_texel % 2 == 0 ? gat_custom.z : gat_custom.w);
		COLOR = vec4((uvec4(gat_local_word) >> uvec4(0u, 8u, 16u, 24u)) & uvec4(255u));
	} else if (gat_local_texel < GAT_ROSTER_CLIP) {
		COLOR = vec4(((gat_switches >> ivec4(gat_local_texel == GAT_ROSTER_SWITCHES ? 12 : 0)) & ivec4(4095)) - ivec4(GAT_ROSTER_SWITCH_ZERO));
	} else {
		COLOR = gat_clip;
	}
}
