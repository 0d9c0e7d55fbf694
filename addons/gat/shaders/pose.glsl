#[compute]
#version 450
// A thread for each pose that is due: samples, blends, walks the hierarchy and writes the joint texture.

// The buffers that every compute pass reads. src/data/frame_layout.ts gives their layouts.
#define GAT_POSE_POSITION 0
#define GAT_POSE_ROTATION 3
#define GAT_POSE_SCALE 7
#define GAT_POSE_WORDS 10
#define GAT_CHANNEL_ROTATION 1
#define GAT_CHANNEL_SCALE 2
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
#define GAT_STEP_PARENT 1
#define GAT_STEP_SAVE 2
#define GAT_STEP_BIND 3
#define GAT_STEP_REACH 4
#define GAT_STEP_HAS_OFFSET 5
#define GAT_STEP_REST 6
#define GAT_STEP_BIND_MATRIX 16
#define GAT_STEP_OFFSET 28
#define GAT_STEP_TURN 40
#define GAT_STEP_WORDS 41
#define GAT_JOINT_NONE -2
#define GAT_JOINT_FRAMES -3
#define GAT_FRAME_BINDS 2
#define GAT_FRAME_UNIT 1024.0
#define GAT_PARENT_PREVIOUS -1
#define GAT_PARENT_NONE -2
#define GAT_SAVE_NONE -1
#define GAT_BIND_NONE -1
#define GAT_STACK_DEPTH 12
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
#define GAT_TEXELS_MATRIX_AND_QUATERNION 4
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
#define GAT_PLAN_FIRST_POSE_LINE 2
#define GAT_PLAN_POSES_PER_LINE 3
#define GAT_PLAN_POSE_TEXELS 4
#define GAT_PLAN_STEPS_ADDRESS 7
#define GAT_PLAN_STEP_COUNT 8
#define GAT_PLAN_LISTS_ADDRESS 9
#define GAT_LIST_WORDS 4
#define GAT_GROUP_SIZE 64
#define GAT_BINDING_FRAME 0
#define GAT_BINDING_PLAN 1
#define GAT_BINDING_RIG 2
#define GAT_BINDING_TRANSFORMS 3
#define GAT_BINDING_LAYERS 4
#define GAT_BINDING_MORE_LAYERS 5
#define GAT_BINDING_COUNTERS 6
#define GAT_BINDING_JOBS 9
#define GAT_BINDING_LOOKS 10
#define GAT_BINDING_TABLES 11
#define GAT_BINDING_PREVIOUS_TRANSFORMS 12
#define GAT_BINDING_GOALS 16
#define GAT_BINDING_JOINTS 19
#define GAT_LOT_STEPS 16777216.0
#define GAT_LOT_FIRST_FACTOR 569420461
#define GAT_LOT_SECOND_FACTOR 1935289751
#define GAT_SALT_SIZE 1
#define GAT_COMPUTE

layout(local_size_x = GAT_GROUP_SIZE) in;
// Godot's Direct3D 12 driver takes no signed constant. A direct cast of this would be compiled to one.
layout(constant_id = 0) const uint GAT_SPECIALIZATION = 0u;

int gat_uses() {
	uint flags = GAT_SPECIALIZATION;
	return int(flags);
}
#define GAT_USES gat_uses()

layout(binding = GAT_BINDING_FRAME, std430) restrict readonly buffer Frame { float frame[]; };
layout(binding = GAT_BINDING_PLAN, std430) restrict readonly buffer Plan { int plan[]; };
layout(binding = GAT_BINDING_RIG, std430) restrict readonly buffer Rig { uint rig[]; };
layout(binding = GAT_BINDING_TRANSFORMS, std430) restrict readonly buffer Transforms { mat3x4 transforms[]; };
layout(binding = GAT_BINDING_PREVIOUS_TRANSFORMS, std430) restrict readonly buffer Previous { mat3x4 previous_transforms[]; };
layout(binding = GAT_BINDING_LAYERS, std430) restrict readonly buffer Layers { float own_layers[]; };
layout(binding = GAT_BINDING_MORE_LAYERS, std430) restrict readonly buffer MoreLayers { float more_layers[]; };
layout(binding = GAT_BINDING_TABLES, std430) restrict readonly buffer Tables { float tables[]; };
layout(binding = GAT_BINDING_LOOKS, std430) restrict readonly buffer Looks { float looks[]; };
layout(binding = GAT_BINDING_GOALS, std430) restrict readonly buffer Goals { float goals[]; };

uint gat_rig_word(int address) {
	return rig[address];
}

float gat_own_value(int address) {
	return own_layers[address];
}

float gat_more_value(int address) {
	return more_layers[address];
}

float gat_table_value(int address) {
	return tables[address];
}

float gat_goal_value(int address) {
	return goals[address];
}

float gat_frame_value(int address) {
	return frame[address];
}

float gat_look_value(int id, int word) {
	return looks[id * GAT_LOOK_WORDS + word];
}

int gat_plan_word(int address) {
	return plan[address];
}

float gat_overrule_value(int address) {
	return intBitsToFloat(plan[address]);
}

mat3x4 gat_current_transform(int id) {
	return transforms[id];
}

mat3x4 gat_previous_transform(int id) {
	return previous_transforms[id];
}

// Transforms are three rows of four, as in a MultiMesh. Godot's shading language has only square matrices.
#ifdef GAT_COMPUTE
#define GatRows mat3x4
#define GAT_ROWS(first, second, third) mat3x4(first, second, third)
#else
#define GatRows mat4
#define GAT_ROWS(first, second, third) mat4(first, second, third, vec4(0.0))
#endif

GatRows gat_combine(GatRows outer, GatRows inner) {
	GatRows result = outer;
	for (int row = 0; row < 3; row++) {
		result[row] = inner[0] * outer[row].x + inner[1] * outer[row].y + inner[2] * outer[row].z + vec4(0.0, 0.0, 0.0, outer[row].w);
	}
	return result;
}
// Where an instance stands and how it looks.
// Chance with no memory: a hash of an id, a rule's salt and a seed. src/core/dress/lots.ts has the same one.
#ifndef GAT_HAS_LOTS
#define GAT_HAS_LOTS

uint gat_mix_lot(uint value) {
	uint bits = (value ^ (value >> 16u)) * uint(GAT_LOT_FIRST_FACTOR);
	bits = (bits ^ (bits >> 15u)) * uint(GAT_LOT_SECOND_FACTOR);
	return bits ^ (bits >> 15u);
}

// A whole number of 24 bits.
int gat_draw_lot_bits(int id, int salt, int seed_bits) {
	return int(gat_mix_lot(gat_mix_lot(gat_mix_lot(uint(seed_bits + 1)) ^ uint(salt)) + gat_mix_lot(uint(id + 1))) >> 8u);
}

// From 0 up to 1.
float gat_draw_lot(int id, int salt, int seed_bits) {
	return float(gat_draw_lot_bits(id, salt, seed_bits)) / GAT_LOT_STEPS;
}
#endif

vec3 gat_frame_vec3(int address) {
	return vec3(gat_frame_value(address), gat_frame_value(address + 1), gat_frame_value(address + 2));
}

vec4 gat_frame_vec4(int address) {
	return vec4(gat_frame_vec3(address), gat_frame_value(address + 3));
}

vec4 gat_look_vec4(int id, int word) {
	return vec4(gat_look_value(id, word), gat_look_value(id, word + 1), gat_look_value(id, word + 2), gat_look_value(id, word + 3));
}

float gat_alpha_of(int id) {
	float seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_look_value(id, GAT_LOOK_ALPHA_ANCHOR);
	float elapsed = seconds + gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float progress = clamp(gat_look_value(id, GAT_LOOK_ALPHA_PROGRESS) + gat_look_value(id, GAT_LOOK_ALPHA_RATE) * elapsed, 0.0, 1.0);
	float alpha = gat_look_value(id, GAT_LOOK_ALPHA_FROM) * (1.0 - progress) + gat_look_value(id, GAT_LOOK_ALPHA_TO) * progress;
	return alpha * gat_look_value(id, GAT_LOOK_COLOR + 3);
}

bool gat_is_shown(int id) {
	return int(gat_look_value(id, GAT_LOOK_PRESENCE)) == GAT_PRESENCE_SHOWN && gat_alpha_of(id) > 0.0;
}

// Between the last two physics ticks, or steps of a navigation, and at the size that src/core/space/sizes.ts gives it.
GatRows gat_transform_of(int id) {
	GatRows transform = gat_current_transform(id);
	float lag = gat_frame_value(GAT_FRAME_TICK_LAG) + float(id) * gat_frame_value(GAT_FRAME_LAG_SLOPE);
	lag = min(1.0, lag - float(float(id) >= gat_frame_value(GAT_FRAME_FIRST_WAITING)));
	if (lag != 0.0) {
		transform += (gat_previous_transform(id) - transform) * lag;
	}
	if (gat_frame_value(GAT_FRAME_SIZES) != 0.0) {
		vec3 sizes = gat_frame_vec3(GAT_FRAME_SIZES);
		vec4 factors = vec4(vec3(sizes.x + (sizes.y - sizes.x) * gat_draw_lot(id, GAT_SALT_SIZE, int(sizes.z))), 1.0);
		transform = GAT_ROWS(transform[0] * factors, transform[1] * factors, transform[2] * factors);
	}
	return transform;
}

int list_value(int list, int word) {
	return plan[plan[GAT_PLAN_LISTS_ADDRESS] + list * GAT_LIST_WORDS + word];
}

// The first texel of a pose in the joint texture.
ivec2 pose_origin(int pose) {
	int per_line = plan[GAT_PLAN_POSES_PER_LINE];
	return ivec2((pose % per_line) * plan[GAT_PLAN_POSE_TEXELS], plan[GAT_PLAN_FIRST_POSE_LINE] + pose / per_line);
}
float gat_rig_float(int address) {
	return uintBitsToFloat(gat_rig_word(address));
}

vec3 gat_rig_vec3(int address) {
	return vec3(gat_rig_float(address), gat_rig_float(address + 1), gat_rig_float(address + 2));
}

vec4 gat_rig_vec4(int address) {
	return vec4(gat_rig_vec3(address), gat_rig_float(address + 3));
}
vec4 gat_multiply(vec4 a, vec4 b) {
	return vec4(a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz), a.w * b.w - dot(a.xyz, b.xyz));
}

vec4 gat_conjugate(vec4 q) {
	return vec4(-q.xyz, q.w);
}

vec3 gat_rotate(vec4 q, vec3 v) {
	return v + 2.0 * cross(q.xyz, cross(q.xyz, v) + q.w * v);
}

mat3 gat_basis(vec4 q) {
	vec3 twice = q.xyz * 2.0;
	vec3 squares = q.xyz * twice;
	vec3 pairs = q.xyz * twice.yzx;
	vec3 scaled = twice * q.w;
	return mat3(
			vec3(1.0 - squares.y - squares.z, pairs.x + scaled.z, pairs.z - scaled.y),
			vec3(pairs.x - scaled.z, 1.0 - squares.x - squares.z, pairs.y + scaled.x),
			vec3(pairs.z + scaled.y, pairs.y - scaled.x, 1.0 - squares.x - squares.y));
}

// One division, where some drivers' normalize() has four.
vec4 gat_unit(vec4 q) {
	return q * inversesqrt(dot(q, q));
}

vec4 gat_powers(float x) {
	float square = x * x;
	return vec4(x, square, square * x, square * square);
}

// For an angle of up to 90 degrees and a share from 0 to 1: sin(share * angle) / sin(angle), and cos(share * angle).
// Chebyshev fits, good to 0.000003. They need no branch near 0, where a GPU's own sine may be off by 0.0005.
vec2 gat_share_angle(float cosine, float share) {
	vec4 drop = gat_powers(1.0 - cosine);
	float angle_over_sine = 1.0 + dot(drop, vec4(0.33333448, 0.13322115, 0.058892953, 0.015411985)) +
			drop.w * dot(drop.xyz, vec3(0.037685859, -0.027512106, 0.019759792));
	float ratio = share * angle_over_sine;
	vec4 squares = gat_powers(ratio * ratio * (1.0 - cosine * cosine));
	return vec2(
			ratio + ratio * dot(squares, vec4(-0.16666666, 0.0083332421, -0.00019822738, 0.0000026347516)),
			1.0 + dot(squares, vec4(-0.49999992, 0.041665669, -0.0013868609, 0.000023476035)));
}

// Between unit quaternions, along the shorter arc.
vec4 gat_slerp(vec4 a, vec4 b, float blend) {
	float cosine = dot(a, b);
	vec2 part = gat_share_angle(abs(cosine), blend);
	return a * (part.y - part.x * abs(cosine)) + b * (cosine < 0.0 ? -part.x : part.x);
}

// A share of the turn that a unit quaternion makes, the shorter way round.
vec4 gat_share_turn(vec4 q, float share) {
	vec2 part = gat_share_angle(abs(q.w), share);
	return vec4(q.xyz * (q.w < 0.0 ? -part.x : part.x), part.y);
}
// What an instance is playing at the crowd's clock. src/core/play/layers.ts has the same rules under the same names.

// Where a layer's record is.
#define GAT_IN_OWN 0
#define GAT_IN_MORE 1
#define GAT_IN_TABLES 2

struct GatLayer {
	int slot;
	int flags;
	int mask;
	int next; // The record of the instance's next layer, a negative link to a shared one, a DRAWN_LINK, or 0.
	float progress; // Share of the clip's length.
	float weight; // A current layer's is yet to be multiplied by what the outgoing ones leave.
};

float gat_layer_value(int place, int record, int word) {
	int address = record * GAT_LAYER_WORDS + word;
	if (place == GAT_IN_OWN) {
		return gat_own_value(address);
	}
	return place == GAT_IN_MORE ? gat_more_value(address) : gat_table_value(address);
}

int gat_channel(int flags) {
	return (flags >> GAT_FLAGS_CHANNEL_SHIFT) & 3;
}

float gat_ease_fade(int easing, float progress) {
	float bent = easing == GAT_EASING_IN ? progress : (easing == GAT_EASING_OUT ? 2.0 - progress : 1.0);
	return progress * (easing == GAT_EASING_IN_OUT ? progress * (3.0 - 2.0 * progress) : bent);
}

// For a loop or a ping-pong.
float gat_wrap_phase(int loop_mode, float phase) {
	float period = loop_mode == GAT_LOOP_PINGPONG ? 2.0 : 1.0;
	float place = max(0.0, phase - period * floor((phase + GAT_PHASE_EPSILON) / period));
	return place > 1.0 ? 2.0 - place : place;
}

GatLayer gat_read_layer(int place, int record, float offset) {
	int flags = int(gat_layer_value(place, record, GAT_LAYER_FLAGS));
	float seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_layer_value(place, record, GAT_LAYER_ANCHOR);
	float fraction = gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float elapsed = seconds + fraction;
	float rate = gat_layer_value(place, record, GAT_LAYER_RATE);
	float phase = gat_layer_value(place, record, GAT_LAYER_PHASE) + ((flags & GAT_FLAG_EXACT) == 0 ? offset : 0.0);
	phase += 0.5 * gat_layer_value(place, record, GAT_LAYER_ACCELERATION) * elapsed * elapsed;

	int loop_mode = (flags >> GAT_FLAGS_LOOP_SHIFT) & 3;
	if (loop_mode == GAT_LOOP_NONE) {
		phase = clamp(phase + rate * elapsed, 0.0, 1.0);
	} else {
		uint high = uint(gat_layer_value(place, record, GAT_LAYER_RATE_HIGH));
		uint fixed_rate = (high << 16u) | uint(gat_layer_value(place, record, GAT_LAYER_RATE_LOW));
		// The product overflows by whole cycles, and those do not matter.
		phase += float(uint(seconds) * fixed_rate) / 2147483648.0 + rate * fraction;
		phase = gat_wrap_phase(loop_mode, phase);
	}

	float fade = gat_layer_value(place, record, GAT_LAYER_FADE_PROGRESS) + gat_layer_value(place, record, GAT_LAYER_FADE_RATE) * elapsed;
	fade = gat_ease_fade((flags >> GAT_FLAGS_EASING_SHIFT) & 3, clamp(fade, 0.0, 1.0));
	fade = gat_layer_value(place, record, GAT_LAYER_FADE_FROM) * (1.0 - fade) + gat_layer_value(place, record, GAT_LAYER_FADE_TO) * fade;
	float share = gat_layer_value(place, record, GAT_LAYER_SHARE) + gat_layer_value(place, record, GAT_LAYER_SHARE_RATE) * elapsed;
	int next = int(gat_layer_value(place, record, GAT_LAYER_NEXT));
	return GatLayer(
			int(gat_layer_value(place, record, GAT_LAYER_SLOT)),
			flags,
			int(gat_layer_value(place, record, GAT_LAYER_MASK)),
			next < 0 ? next - (int(offset * 65536.0) << GAT_SHARED_LINK_SHIFT) : next,
			gat_layer_value(place, record, GAT_LAYER_START) + gat_layer_value(place, record, GAT_LAYER_SPAN) * phase,
			clamp(share, 0.0, 1.0) * fade);
}

// 16 bits. src/core/play/clip_draws.ts has the same hash.
int gat_autoplay_hash(int id, int salt, uint seed_bits) {
	uint bits = uint(id * 2 + salt + 1) * uint(GAT_AUTOPLAY_HASH) + seed_bits;
	bits = (bits ^ (bits >> 15u)) * uint(GAT_AUTOPLAY_HASH);
	return int(((bits ^ (bits >> 13u)) * uint(GAT_AUTOPLAY_HASH)) >> 16u);
}

int gat_dealt_record(int id) {
	return gat_autoplay_hash(id, 0, uint(gat_frame_value(GAT_FRAME_SEED))) % int(gat_frame_value(GAT_FRAME_AUTOPLAY_COUNT));
}

float gat_autoplay_offset(int id) {
	return gat_frame_value(GAT_FRAME_RANDOM_OFFSETS) * float(gat_autoplay_hash(id, 1, uint(gat_frame_value(GAT_FRAME_SEED)))) / 65536.0;
}

// Autoplay whose clips have weights, or change. src/core/play/clip_draws.ts and autoplay.ts have the same rules.

// Where its numbers are in the tables, or 0 for plain autoplay.
int gat_clip_draws() {
	return (GAT_USES & GAT_USES_CLIP_DRAWS) != 0 ? int(gat_frame_value(GAT_FRAME_CLIP_DRAWS)) : 0;
}

float gat_draws_value(int word) {
	return gat_table_value(gat_clip_draws() + word);
}

float gat_draw_for_turn(int id, int turn, int kind) {
	uint number = uint((turn & (GAT_DRAW_TURNS - 1)) * GAT_DRAW_KINDS + kind + 1);
	return float(gat_autoplay_hash(id, 0, uint(gat_draws_value(GAT_DRAWS_SEED)) + number * uint(GAT_DRAW_HASH))) / 65536.0;
}

// In periods.
float gat_turn_delay(int id, int turn) {
	return gat_draws_value(GAT_DRAWS_MOST_DELAY) * gat_draw_for_turn(id, turn, GAT_DRAW_DELAY);
}

int gat_pick_clip(int id, int turn) {
	float lot = gat_draw_for_turn(id, turn, GAT_DRAW_CLIP);
	int last = int(gat_draws_value(GAT_DRAWS_CLIP_COUNT)) - 1;
	int clip = 0;
	while (clip < last && lot >= gat_draws_value(GAT_DRAWS_LIMITS + clip)) {
		clip++;
	}
	return clip;
}

// The layer of the present turn, or that of the turn before while it fades out.
GatLayer gat_drawn_layer(int id, bool is_outgoing) {
	float period = gat_draws_value(GAT_DRAWS_PERIOD);
	int turn = 0;
	// Periods since the turn would have started with no delay.
	float periods = 0.0;
	if (period > 0.0) {
		periods = gat_frame_value(GAT_FRAME_TURN_FRACTION) + gat_draw_for_turn(id, 0, GAT_DRAW_SHIFT);
		int passed = int(periods);
		turn = int(gat_frame_value(GAT_FRAME_TURN)) + GAT_DRAW_TURNS + passed;
		periods -= float(passed);
		if (periods < gat_turn_delay(id, turn)) {
			turn--;
			periods += 1.0;
		}
	}
	float seconds = (periods - gat_turn_delay(id, turn)) * period;
	float blend_time = gat_draws_value(GAT_DRAWS_BLEND_TIME);
	int clip = gat_pick_clip(id, turn - int(is_outgoing));
	int dealt = gat_dealt_record(id);
	int record = dealt - dealt % int(gat_draws_value(GAT_DRAWS_CLIP_COUNT)) + clip;
	GatLayer layer = gat_read_layer(GAT_IN_TABLES, record, gat_autoplay_offset(id));
	bool is_one_shot = ((layer.flags >> GAT_FLAGS_LOOP_SHIFT) & 3) == GAT_LOOP_NONE;
	if (is_one_shot && period > 0.0) {
		float rate = gat_layer_value(GAT_IN_TABLES, record, GAT_LAYER_RATE);
		float played = is_outgoing ? (periods + 1.0 - gat_turn_delay(id, turn - 1)) * period : seconds;
		layer.progress = clamp(float(rate < 0.0) + rate * played, 0.0, 1.0);
	}
	if (is_outgoing) {
		layer.flags &= ~GAT_FLAG_CURRENT;
		layer.weight = 1.0 - gat_ease_fade(GAT_EASING_IN_OUT, seconds / blend_time);
	} else if (period > 0.0 && seconds < blend_time && (is_one_shot || clip != gat_pick_clip(id, turn - 1))) {
		layer.next = GAT_DRAWN_LINK + id;
	}
	return layer;
}
// The poses that instances were handed. src/core/play/held_poses.ts writes them.

bool gat_is_held(int flags) {
	return (flags & GAT_FLAG_HELD) != 0;
}

// `place` is a held layer's mask.
int gat_held_address(int place) {
	return int(gat_frame_value(GAT_FRAME_HELD_ADDRESS)) + place * int(gat_frame_value(GAT_FRAME_HELD_WORDS));
}

vec3 gat_table_vec3(int address) {
	return vec3(gat_table_value(address), gat_table_value(address + 1), gat_table_value(address + 2));
}

// It is always a current one.
GatLayer gat_first_layer(int id) {
	bool is_own = int(gat_own_value(id * GAT_LAYER_WORDS + GAT_LAYER_SLOT)) != GAT_SLOT_AUTOPLAY;
	if (gat_clip_draws() != 0 && !is_own) {
		return gat_drawn_layer(id, false);
	}
	int shared_record = gat_dealt_record(id);
	float offset = gat_autoplay_offset(id);
	return gat_read_layer(is_own ? GAT_IN_OWN : GAT_IN_TABLES, is_own ? id : shared_record, is_own ? 0.0 : offset);
}

// The layer of a shared pose. It takes a missing track as the first shared layer does, so a graph's poses match far away.
// For SLOT_HELD, `progress` is the pose's place.
GatLayer gat_shared_layer(int slot, float progress) {
	if (slot == GAT_SLOT_HELD) {
		return GatLayer(GAT_SLOT_STILL, GAT_FLAG_CURRENT | GAT_FLAG_HELD | GAT_FLAG_BESIDE_HELD, int(progress), 0, 0.0, 1.0);
	}
	int from_rest = int(gat_table_value(GAT_LAYER_FLAGS)) & GAT_FLAG_FROM_REST;
	return GatLayer(slot, GAT_FLAG_CURRENT | from_rest, 0, 0, progress, 1.0);
}

GatLayer gat_stored_layer(int record) {
	int link = max(-record, 0);
	int shared_record = link & ((1 << GAT_SHARED_LINK_SHIFT) - 1);
	return gat_read_layer(GAT_IN_MORE, max(record, shared_record), float(link >> GAT_SHARED_LINK_SHIFT) / 65536.0);
}

GatLayer gat_next_layer(int record) {
	if ((GAT_USES & GAT_USES_CLIP_DRAWS) != 0 && record >= GAT_DRAWN_LINK) {
		return gat_drawn_layer(record - GAT_DRAWN_LINK, true);
	}
	return gat_stored_layer(record);
}

int gat_clip_address(int slot) {
	return int(gat_rig_word(slot * GAT_SLOT_WORDS + GAT_SLOT_ADDRESS));
}
// Decodes a packed clip. src/core/pose/cursor.ts and sampler.ts have the same functions.

struct GatPose {
	vec3 position;
	vec4 rotation;
	vec3 scale;
};

struct GatCursor {
	int clip;
	int index; // The frame before the moment.
	int frame; // Its address.
	int frame_words;
	int interpolation;
	float blend;
	int mirror; // The address of the joints' mirror records, or 0.
};

int gat_last_frame(int clip) {
	return int(gat_rig_word(clip + GAT_CLIP_FRAME_COUNT)) - 1;
}

// The clip's length in frames.
float gat_clip_end(int clip) {
	return gat_rig_float(clip + GAT_CLIP_LENGTH) * gat_rig_float(clip + GAT_CLIP_FRAME_RATE);
}

// The length of the interval after a frame. The last may be short.
float gat_span(int clip, int index) {
	return index == gat_last_frame(clip) - 1 ? gat_clip_end(clip) - float(index) : 1.0;
}

GatCursor gat_seek(GatLayer layer) {
	int clip = gat_clip_address(layer.slot);
	float moment = layer.progress * gat_clip_end(clip);
	int index = min(int(moment), gat_last_frame(clip) - 1);
	int frame_words = int(gat_rig_word(clip + GAT_CLIP_FRAME_WORDS));
	return GatCursor(
			clip,
			index,
			clip + int(gat_rig_word(clip + GAT_CLIP_FRAMES_ADDRESS)) + index * frame_words,
			frame_words,
			int(gat_rig_word(layer.slot * GAT_SLOT_WORDS + GAT_SLOT_INTERPOLATION)),
			clamp((moment - float(index)) / gat_span(clip, index), 0.0, 1.0),
			(GAT_USES & GAT_USES_MIRRORING) != 0 ? int(gat_rig_word(layer.slot * GAT_SLOT_WORDS + GAT_SLOT_MIRROR)) : 0);
}

vec2 gat_read_field(uint field, int frame_address) {
	uint first_width = field & uint(GAT_FIELD_MASK);
	uint second_width = (field >> uint(GAT_FIELD_SECOND_WIDTH_SHIFT)) & uint(GAT_FIELD_MASK);
	int address = frame_address + int(field >> uint(GAT_FIELD_WORD_SHIFT));
	uint first = gat_rig_word(address) >> ((field >> uint(GAT_FIELD_BIT_SHIFT)) & uint(GAT_FIELD_MASK));
	uint second = first >> first_width;
	if (first_width + second_width > 32u) {
		second = gat_rig_word(address + 1);
	}
	return vec2(float(first & ((1u << first_width) - 1u)), float(second & ((1u << second_width) - 1u)));
}

vec4 gat_read_floats(int address, int size) {
	return size == 4 ? gat_rig_vec4(address) : vec4(gat_rig_vec3(address), 0.0);
}

struct GatTrack {
	vec4 minimum;
	vec4 step_size;
	uint first_pair;
	uint second_pair;
};

// `ahead` counts frames from the cursor's.
vec4 gat_decode(GatTrack track, GatCursor cursor, int ahead) {
	int address = cursor.frame + ahead * cursor.frame_words;
	return track.minimum + track.step_size * vec4(gat_read_field(track.first_pair, address), gat_read_field(track.second_pair, address));
}

// Catmull-Rom. Across a loop's seam the next interval is taken as a difference, so a root that travels keeps its pace.
vec4 gat_smooth(GatTrack track, GatCursor cursor, int size, vec4 before, vec4 after) {
	int last = gat_last_frame(cursor.clip);
	float span = gat_span(cursor.clip, cursor.index);
	float blend = cursor.blend;
	vec4 value = mix(before, after, blend);
	bool wraps = cursor.interpolation == GAT_INTERPOLATION_SMOOTH_LOOP;
	int last_side = wraps || cursor.index + 1 < last ? 1 : -1;
	for (int side = wraps || cursor.index > 0 ? -1 : 1; side <= last_side; side += 2) {
		int other = (cursor.index + side + last) % last;
		vec4 start = gat_decode(track, cursor, other - cursor.index);
		vec4 other_step = gat_decode(track, cursor, other - cursor.index + 1) - start;
		other_step *= size == 4 && dot(start, side < 0 ? before : after) < 0.0 ? -1.0 : 1.0;
		vec4 tangent = (after - before + other_step) * (span / (span + gat_span(cursor.clip, other)));
		value += (tangent - (after - before)) * (blend * (1.0 - blend) * (side < 0 ? 1.0 - blend : -blend));
	}
	return value;
}

int gat_track_flags(int entry, int channel) {
	return entry >> (channel * GAT_TRACK_FLAG_BITS);
}

int gat_record_words(int track_flags, int size) {
	int words = (track_flags & GAT_TRACK_ANIMATED) != 0 ? size * 2 + GAT_TRACK_FIELDS : size;
	return (track_flags & GAT_TRACK_STORED) != 0 ? words : 0;
}

// The track must be stored.
vec4 gat_sample_track(GatCursor cursor, int track_flags, int size, int record) {
	vec4 value = gat_read_floats(record, size);
	if ((track_flags & GAT_TRACK_ANIMATED) != 0) {
		int fields = record + size * 2;
		GatTrack track = GatTrack(value, gat_read_floats(record + size, size), gat_rig_word(fields), gat_rig_word(fields + 1));
		vec4 before = gat_decode(track, cursor, 0);
		vec4 after = gat_decode(track, cursor, 1);
		bool is_stepped = (track_flags & GAT_TRACK_STEPPED) != 0 || cursor.interpolation == GAT_INTERPOLATION_STEPPED;
		float blend = is_stepped ? float(cursor.blend > GAT_STEP_THRESHOLD) : cursor.blend;
		value = size == 4 ? gat_slerp(gat_unit(before), gat_unit(after), blend) : mix(before, after, blend);
		if (!is_stepped && cursor.interpolation >= GAT_INTERPOLATION_SMOOTH) {
			value = gat_smooth(track, cursor, size, before, after);
			value = size == 4 ? gat_unit(value) : value;
		}
	}
	return value;
}

int gat_joint_entry(int clip, int joint) {
	return int(gat_rig_word(clip + GAT_CLIP_ENTRIES + joint));
}

bool gat_is_mirrored(GatCursor cursor) {
	return (GAT_USES & GAT_USES_MIRRORING) != 0 && cursor.mirror != 0;
}

vec3 gat_mirror_vector(int record, vec3 value, bool is_scale) {
	if (is_scale) {
		int rows = record + GAT_MIRROR_SCALES;
		return value * mat3(gat_rig_vec3(rows), gat_rig_vec3(rows + 3), gat_rig_vec3(rows + 6));
	}
	vec3 turned = gat_rotate(gat_rig_vec4(record + GAT_MIRROR_BEFORE), value);
	return gat_rig_vec3(record + GAT_MIRROR_SHIFT) + gat_rig_float(record + GAT_MIRROR_STRETCH) * turned;
}

// A rig may rest unevenly, and a mirrored clip rests in the reflection of that.
vec4 gat_rest_rotation(GatCursor cursor, int joint, vec4 own) {
	if (gat_is_mirrored(cursor)) {
		return gat_rig_vec4(cursor.mirror + joint * GAT_MIRROR_WORDS + GAT_MIRROR_REST);
	}
	return own;
}

// `rotation` comes in as the joint's at rest.
void gat_sample_rotation(GatCursor cursor, int joint, int entry, inout vec4 rotation) {
	int track_flags = gat_track_flags(entry, GAT_CHANNEL_ROTATION);
	if ((track_flags & GAT_TRACK_STORED) != 0) {
		int record = cursor.clip + (entry >> GAT_ENTRY_ADDRESS_SHIFT) + gat_record_words(entry, 3);
		rotation = gat_sample_track(cursor, track_flags, 4, record);
		if (gat_is_mirrored(cursor)) {
			int mirror = cursor.mirror + joint * GAT_MIRROR_WORDS;
			rotation = gat_multiply(gat_multiply(gat_rig_vec4(mirror + GAT_MIRROR_BEFORE), rotation), gat_rig_vec4(mirror + GAT_MIRROR_AFTER));
		}
	} else {
		rotation = gat_rest_rotation(cursor, joint, rotation);
	}
}

// Adds a share of the way from the rest to the clip's position and scale. Most joints have neither.
void gat_add_vectors(GatCursor cursor, int joint, int entry, float share, GatPose rest, inout GatPose pose) {
	int scale_flags = gat_track_flags(entry, GAT_CHANNEL_SCALE);
	if (((entry | scale_flags) & GAT_TRACK_STORED) == 0) {
		return;
	}
	int last = (scale_flags & GAT_TRACK_STORED) != 0 ? 1 : 0;
	for (int index = (entry & GAT_TRACK_STORED) != 0 ? 0 : 1; index <= last; index++) {
		bool is_scale = index == 1;
		int skipped = gat_record_words(entry, 3) + gat_record_words(gat_track_flags(entry, GAT_CHANNEL_ROTATION), 4);
		int record = cursor.clip + (entry >> GAT_ENTRY_ADDRESS_SHIFT) + (is_scale ? skipped : 0);
		vec3 value = gat_sample_track(cursor, is_scale ? scale_flags : entry, 3, record).xyz;
		if (gat_is_mirrored(cursor)) {
			value = gat_mirror_vector(cursor.mirror + joint * GAT_MIRROR_WORDS, value, is_scale);
		}
		pose.position += (value - rest.position) * (is_scale ? 0.0 : share);
		pose.scale += (value - rest.scale) * (is_scale ? share : 0.0);
	}
}
// AnimationMixer's blend. src/core/pose/layer_weights.ts and pose_blend.ts have the same functions.

// Layers past this many are read again for each joint. Keeping more would cost every instance their registers.
#define GAT_KEPT_LAYERS 4

struct GatVoice {
	GatCursor cursor;
	int flags;
	int mask; // Address in the tables.
	float weight;
};

// The layers of an instance that have weight now. Only loops that unroll index them, so they can stay in registers.
struct GatPlaying {
	GatVoice voices[GAT_KEPT_LAYERS];
	int count;
	int overflow; // The record of the first layer that was not kept, or 0.
	float current_weight;
};

GatVoice gat_voice(GatLayer layer) {
	return GatVoice(gat_seek(layer), layer.flags, layer.mask, layer.weight);
}

// Overrides come last in a chain.
void gat_gather(GatLayer layer, bool has_overrides, out GatPlaying playing) {
	GatVoice voice = gat_voice(layer);
	for (int index = 0; index < GAT_KEPT_LAYERS; index++) {
		playing.voices[index] = voice;
	}
	playing.count = 1;
	playing.overflow = 0;
	float faded = 0.0;
	while (layer.next != 0) {
		int record = layer.next;
		layer = gat_next_layer(record);
		if (!has_overrides && gat_channel(layer.flags) > 0) {
			break;
		}
		faded += gat_channel(layer.flags) == 0 && (layer.flags & (GAT_FLAG_CURRENT | GAT_FLAG_GRAPH)) == 0 ? layer.weight : 0.0;
		if (layer.weight != 0.0 && playing.count < GAT_KEPT_LAYERS) {
			voice = gat_voice(layer);
			for (int index = 1; index < GAT_KEPT_LAYERS; index++) {
				if (index == playing.count) {
					playing.voices[index] = voice;
				}
			}
			playing.count++;
		} else if (layer.weight != 0.0 && playing.overflow == 0) {
			playing.overflow = record;
		}
	}
	playing.current_weight = max(0.0, 1.0 - faded);
}

// Moves `record` on.
GatVoice gat_read_voice(inout int record) {
	GatLayer layer = gat_stored_layer(record);
	record = layer.next;
	return gat_voice(layer);
}

GatVoice gat_voice_at(inout GatPlaying playing, int wanted, inout int record) {
	GatVoice voice = playing.voices[0];
	for (int index = 1; index < GAT_KEPT_LAYERS; index++) {
		if (index == wanted) {
			voice = playing.voices[index];
		}
	}
	if (wanted >= GAT_KEPT_LAYERS) {
		voice = gat_read_voice(record);
	}
	return voice;
}

// The entry to sample. One with no flags gives the rest pose.
int gat_sampled_entry(int flags, int entry) {
	return (flags & GAT_FLAG_FROM_REST) != 0 && (entry & GAT_ENTRY_TRACKED) == 0 ? 0 : entry;
}

// An override's or a graph's say in a joint is its mask. Any other layer has none without a track for the joint, but beside a held pose.
float gat_joint_weight(GatVoice voice, float current_weight, int joint, int entry) {
	float say = ((entry & GAT_ENTRY_TRACKED) | (voice.flags & (GAT_FLAG_REST | GAT_FLAG_BESIDE_HELD))) == 0 ? 0.0 : 1.0;
	if ((gat_channel(voice.flags) | (voice.flags & GAT_FLAG_GRAPH)) != 0) {
		say = gat_table_value(voice.mask + joint);
	} else if ((entry & GAT_ENTRY_DISCRETE_MASK) == GAT_ENTRY_DISCRETE) {
		current_weight = GAT_DISCRETE_WEIGHT;
	}
	return voice.weight * say * ((voice.flags & GAT_FLAG_CURRENT) != 0 ? current_weight : 1.0);
}

vec3 gat_channel_weight(GatVoice voice, float current_weight, int joint) {
	float weight = gat_joint_weight(voice, current_weight, joint, gat_joint_entry(voice.cursor.clip, joint));
	int channel = (voice.flags & (GAT_FLAG_ADDITIVE | GAT_FLAG_GRAPH)) == 0 ? gat_channel(voice.flags) : -1;
	return weight * vec3(equal(ivec3(channel), ivec3(0, 1, 2)));
}

// The weight of each channel's layers, leaving out the additive ones and a graph's.
vec3 gat_sum_channels(inout GatPlaying playing, int joint) {
	vec3 totals = vec3(0.0);
	for (int index = 0; index < GAT_KEPT_LAYERS; index++) {
		if (index < playing.count) {
			totals += gat_channel_weight(playing.voices[index], playing.current_weight, joint);
		}
	}
	int record = playing.overflow;
	while (record != 0) {
		totals += gat_channel_weight(gat_read_voice(record), playing.current_weight, joint);
	}
	return totals;
}

// What the overrides leave for the layers beneath them.
float gat_left_beneath(vec3 totals) {
	return max(0.0, 1.0 - totals.z) * max(0.0, 1.0 - totals.y);
}

// `weight` is the layer's in the joint, and `totals` each channel's.
float gat_layer_share(int flags, float weight, vec3 totals, bool is_first) {
	int channel = gat_channel(flags);
	if (channel == 0) {
		float divided = (flags & GAT_FLAG_REST) != 0 ? 0.0 : (totals.x > 0.0 ? weight / totals.x : float(is_first));
		return gat_left_beneath(totals) * ((flags & GAT_FLAG_GRAPH) != 0 ? weight : divided);
	}
	return channel == 1 ? weight * max(0.0, 1.0 - totals.z) : weight;
}

// Adds a share of the way from the rest to a held pose's position and scale, and returns its rotation.
vec4 gat_add_held(int place, int joint, float share, GatPose rest, inout GatPose pose) {
	int address = gat_held_address(place) + GAT_HELD_JOINTS + joint * GAT_POSE_WORDS;
	pose.position += (gat_table_vec3(address + GAT_POSE_POSITION) - rest.position) * share;
	pose.scale += (gat_table_vec3(address + GAT_POSE_SCALE) - rest.scale) * share;
	return vec4(gat_table_vec3(address + GAT_POSE_ROTATION), gat_table_value(address + GAT_POSE_ROTATION + 3));
}

// Each clip adds its share of the way from the rest pose. The order matters to rotations. Root motion keeps clips off
// the root, but a held pose has it where it was handed over.
void gat_blend_layers(inout GatPlaying playing, int joint, inout GatPose pose) {
	GatPose rest = pose;
	bool is_root = joint == int(gat_frame_value(GAT_FRAME_ROOT_JOINT));
	vec4 start = is_root ? rest.rotation : gat_rest_rotation(playing.voices[0].cursor, joint, rest.rotation);
	pose.rotation = start;
	vec3 totals = gat_sum_channels(playing, joint);
	int record = playing.overflow;
	for (int index = 0; index < playing.count || record != 0; index++) {
		GatVoice voice = gat_voice_at(playing, index, record);
		int entry = gat_joint_entry(voice.cursor.clip, joint);
		float share = gat_layer_share(voice.flags, gat_joint_weight(voice, playing.current_weight, joint, entry), totals, index == 0);
		share = is_root && !gat_is_held(voice.flags) ? 0.0 : share;
		// With no flags, nothing is read.
		entry = share == 0.0 || gat_is_held(voice.flags) ? 0 : gat_sampled_entry(voice.flags, entry);
		vec4 rotation = rest.rotation;
		gat_sample_rotation(voice.cursor, joint, entry, rotation);
		if (gat_is_held(voice.flags) && share != 0.0) {
			rotation = gat_add_held(voice.mask, joint, share, rest, pose);
		}
		vec4 turn = gat_multiply(gat_conjugate((voice.flags & GAT_FLAG_ADDITIVE) != 0 ? gat_rest_rotation(voice.cursor, joint, rest.rotation) : start), rotation);
		pose.rotation = gat_multiply(pose.rotation, gat_share_turn(turn, share));
		gat_add_vectors(voice.cursor, joint, entry, share, rest, pose);
	}
	pose.rotation = gat_unit(pose.rotation);
}

// `pose` comes in as the joint's rest pose.
void gat_blend_joint(inout GatPlaying playing, int joint, inout GatPose pose) {
	if (playing.count + (playing.voices[0].flags & (GAT_FLAG_GRAPH | GAT_FLAG_BESIDE_HELD)) == 1) {
		GatCursor cursor = playing.voices[0].cursor;
		int entry = gat_sampled_entry(playing.voices[0].flags, gat_joint_entry(cursor.clip, joint));
		gat_sample_rotation(cursor, joint, entry, pose.rotation);
		gat_add_vectors(cursor, joint, entry, 1.0, pose, pose);
	} else {
		gat_blend_layers(playing, joint, pose);
	}
}
// What a step gives: a joint's transform in its parent, or a part of the frames of vertex animation.
// The floats of the pose program, which is in the crowd's plan.

float gat_plan_float(int address) {
	return intBitsToFloat(gat_plan_word(address));
}

vec3 gat_plan_vec3(int address) {
	return vec3(gat_plan_float(address), gat_plan_float(address + 1), gat_plan_float(address + 2));
}

vec4 gat_plan_vec4(int address) {
	return vec4(gat_plan_vec3(address), gat_plan_float(address + 3));
}

GatRows gat_plan_rows(int address) {
	return GAT_ROWS(gat_plan_vec4(address), gat_plan_vec4(address + 4), gat_plan_vec4(address + 8));
}
// The pose of vertex animation: which stored frames an instance shows, and how much of each.

vec4 gat_frames_of(GatCursor cursor, float share) {
	float blend = cursor.interpolation == GAT_INTERPOLATION_STEPPED ? float(cursor.blend > GAT_STEP_THRESHOLD) : cursor.blend;
	return vec4(vec2(float(gat_rig_word(cursor.frame)), float(gat_rig_word(cursor.frame + 1))) / GAT_FRAME_UNIT, blend, share);
}

// Layers that find no row give their weight to the first, so the mesh keeps its size.
GatRows gat_list_frames(inout GatPlaying playing, int bind) {
	GatRows rows = GatRows(0.0);
	vec3 totals = gat_sum_channels(playing, 0);
	int record = playing.overflow;
	int place = 0;
	for (int index = 0; index < playing.count || record != 0; index++) {
		GatVoice voice = gat_voice_at(playing, index, record);
		float share = gat_layer_share(voice.flags, gat_joint_weight(voice, playing.current_weight, 0, GAT_ENTRY_TRACKED), totals, index == 0);
		if (share > 0.0) {
			vec4 frames = gat_frames_of(voice.cursor, share);
			for (int row = 0; row < 3; row++) {
				rows[row] = place == bind * 3 + row ? frames : rows[row];
			}
			rows[0].w += bind == 0 && place >= GAT_FRAME_BINDS * 3 ? share : 0.0;
			place++;
		}
	}
	return rows;
}
// The work of one step of a pose: a joint's local pose.

GatPose gat_step_pose(inout GatPlaying playing, int step, float least_size) {
	int joint = gat_plan_word(step + GAT_STEP_JOINT);
	int root_joint = int(gat_frame_value(GAT_FRAME_ROOT_JOINT));
	int address = step + GAT_STEP_REST;
	GatPose pose = GatPose(
			gat_plan_vec3(address + GAT_POSE_POSITION),
			gat_plan_vec4(address + GAT_POSE_ROTATION),
			gat_plan_vec3(address + GAT_POSE_SCALE));
	if (joint == root_joint) {
		pose.position = gat_frame_vec3(GAT_FRAME_ROOT_POSE + GAT_POSE_POSITION);
		pose.rotation = gat_frame_vec4(GAT_FRAME_ROOT_POSE + GAT_POSE_ROTATION);
		pose.scale = gat_frame_vec3(GAT_FRAME_ROOT_POSE + GAT_POSE_SCALE);
	}
	bool is_moved = joint != root_joint && gat_plan_float(step + GAT_STEP_REACH) >= least_size;
	// A held pose may have any joint anywhere.
	if (joint != GAT_JOINT_NONE && (is_moved || (playing.voices[0].flags & GAT_FLAG_BESIDE_HELD) != 0)) {
		gat_blend_joint(playing, joint, pose);
	}
	return pose;
}

GatRows gat_pose_rows(GatPose pose) {
	mat3 rows = transpose(gat_basis(pose.rotation));
	return GAT_ROWS(vec4(rows[0] * pose.scale, pose.position.x), vec4(rows[1] * pose.scale, pose.position.y), vec4(rows[2] * pose.scale, pose.position.z));
}
// Where an instance wants its IK chains. src/playback/ik/ik_goals.ts follows the same rules.

int gat_chain_count() {
	return (GAT_USES & GAT_USES_IK) != 0 ? int(gat_frame_value(GAT_FRAME_CHAIN_COUNT)) : 0;
}

// A point and a fourth number from `word` on: the instance's own if that number is at least `least`, or the crowd's.
vec4 gat_goal_part(int id, int chain, int word, float least) {
	int address = chain * GAT_GOAL_WORDS + word;
	int own = address + (id + 1) * gat_chain_count() * GAT_GOAL_WORDS;
	if (gat_frame_value(GAT_FRAME_HAS_OWN_GOALS) != 0.0) {
		address = gat_goal_value(own + 3) >= least ? own : address;
	}
	return vec4(gat_goal_value(address), gat_goal_value(address + 1), gat_goal_value(address + 2), gat_goal_value(address + 3));
}

bool gat_has_goals(int id) {
	bool has_any = false;
	for (int chain = 0; chain < gat_chain_count(); chain++) {
		has_any = has_any || gat_goal_part(id, chain, GAT_GOAL_TARGET, 0.0).w > 0.0;
	}
	return has_any;
}
// Solves one IK chain. src/core/pose/look_solver.ts and reach_solver.ts have the same functions, and explain them.

// A chain's joints, in the space of the first one's local pose.
struct GatLimb {
	vec3 root;
	vec4 root_rotation;
	vec3 middle;
	mat3 middle_space;
	vec3 end;
	mat3 end_space;
};

vec3 gat_direction(vec3 v) {
	return v * inversesqrt(max(dot(v, v), 1e-30));
}

vec3 gat_slide(vec3 v, vec3 normal) {
	return v - normal * dot(v, normal);
}

vec4 gat_turn_about(vec3 axis, float angle) {
	return gat_unit(vec4(axis * sin(angle * 0.5), cos(angle * 0.5)));
}

vec4 gat_arc(vec3 start, vec3 end, vec3 axis) {
	if (dot(start, start) * dot(end, end) == 0.0) {
		return vec4(0.0, 0.0, 0.0, 1.0);
	}
	vec3 halfway = normalize(start) + normalize(end);
	vec3 middle = gat_direction(dot(halfway, halfway) < 1e-8 ? cross(axis, start) : halfway);
	return gat_unit(vec4(cross(normalize(start), middle), dot(normalize(start), middle) + 1e-12));
}

vec4 gat_carry(vec4 turn, mat3 basis) {
	return gat_unit(vec4(gat_direction(basis * turn.xyz) * length(turn.xyz) * sign(determinant(basis)), turn.w + 1e-12));
}

vec4 gat_look(int chain, GatLimb limb, vec3 way) {
	vec3 forward = gat_rotate(limb.root_rotation, gat_plan_vec3(chain + GAT_CHAIN_DIRECTION));
	vec3 up = gat_rotate(limb.root_rotation, gat_plan_vec3(chain + GAT_CHAIN_UP));
	vec3 side = cross(up, forward);
	vec2 level = vec2(dot(way, forward) + 1e-12, dot(way, side));
	float yaw = atan(level.y, level.x);
	float yaw_limit = gat_plan_float(chain + GAT_CHAIN_LIMITS);
	float pitch_limit = gat_plan_float(chain + GAT_CHAIN_LIMITS + 1);
	float behind = radians(180.0);
	float interest = yaw_limit < behind - GAT_BLIND_ANGLE ? smoothstep(0.0, GAT_BLIND_ANGLE, behind - abs(yaw)) : 1.0;
	float pitch = clamp(atan(dot(way, up), length(level)), -pitch_limit, pitch_limit) * interest;
	return gat_multiply(gat_turn_about(up, clamp(yaw, -yaw_limit, yaw_limit) * interest), gat_turn_about(side, -pitch));
}

vec3 gat_find_bend(int chain, vec4 root_rotation, vec3 along, vec3 lower) {
	vec3 bend = gat_slide(lower, along);
	float lack = max(0.0, GAT_STRAIGHT_LIMB * length(lower) - length(bend));
	vec3 usual = gat_plan_vec3(chain + GAT_CHAIN_DIRECTION) + gat_plan_vec3(chain + GAT_CHAIN_UP) * 0.001;
	return gat_direction(bend - gat_direction(gat_slide(gat_rotate(root_rotation, usual), along)) * (2.0 * lack));
}

// The first three columns are the turns of the root, the middle and the end. `pole` is zero for none.
mat4 gat_reach(int chain, GatLimb limb, vec3 way, vec3 pole, float weight) {
	vec3 upper = limb.middle - limb.root;
	vec3 lower = limb.end - limb.middle;
	vec4 none = vec4(0.0, 0.0, 0.0, 1.0);
	if (dot(upper, upper) * dot(lower, lower) == 0.0) {
		return mat4(none, none, none, none);
	}
	vec3 along = normalize(upper);
	vec3 across = gat_find_bend(chain, limb.root_rotation, along, lower);
	mat3 inward = inverse(limb.middle_space);
	vec3 bone = inward * lower;
	vec3 bent = lower;
	for (int attempt = 0; attempt < GAT_LIMB_ROUNDS; attempt++) {
		float cosine = clamp((dot(way, way) - dot(upper, upper) - dot(bent, bent)) / (2.0 * length(upper) * length(bent)), -1.0, 1.0);
		bent = along * cosine + across * sqrt(1.0 - cosine * cosine);
		bent *= length(bone) / max(length(inward * bent), 1e-15);
	}
	vec3 hinge = cross(along, across);
	vec4 middle = gat_share_turn(gat_arc(bone, inward * bent, inward * hinge), weight);
	vec4 swing = gat_arc(upper + bent, way, hinge);
	vec3 axis = gat_direction(way);
	vec3 knee = cross(axis, gat_rotate(swing, hinge));
	vec4 root = gat_share_turn(gat_multiply(gat_arc(knee, cross(cross(axis, pole), axis), axis), swing), weight);
	vec4 whole = gat_multiply(root, gat_carry(middle, limb.middle_space));
	return mat4(root, middle, gat_carry(gat_conjugate(whole), transpose(limb.end_space)), none);
}
// Walks each IK chain's joints before they are posed, and keeps what they are to be turned by.
// src/core/pose/joint_query.ts has the same functions.

struct GatTurns {
	vec4 turns[GAT_MAX_TURNS];
	int solved; // A bit for each chain.
};

int gat_chain_address(int chain) {
	return gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + gat_plan_word(GAT_PLAN_STEP_COUNT) * GAT_STEP_WORDS + chain * GAT_CHAIN_WORDS;
}

GatPose gat_turned_pose(inout GatPlaying playing, inout GatTurns turns, int step, float least_size) {
	GatPose pose = gat_step_pose(playing, step, least_size);
	int turn = (GAT_USES & GAT_USES_IK) != 0 ? gat_plan_word(step + GAT_STEP_TURN) : -1;
	int chain = max(turn, 0) / GAT_CHAIN_TURNS;
	if (turn >= 0 && ((turns.solved >> chain) & 1) != 0) {
		float share = 1.0;
		if (gat_plan_word(gat_chain_address(chain) + GAT_CHAIN_IS_BENEATH) != 0) {
			share = gat_left_beneath(gat_sum_channels(playing, gat_plan_word(step + GAT_STEP_JOINT)));
		}
		pose.rotation = gat_unit(gat_multiply(gat_share_turn(turns.turns[turn], share), pose.rotation));
	}
	return pose;
}

// `space` comes in as the instance's transform, and leaves as the limb's.
GatLimb gat_walk_chain(inout GatPlaying playing, inout GatTurns turns, int chain, float least_size, inout GatRows space) {
	GatLimb limb = GatLimb(vec3(0.0), vec4(0.0), vec3(0.0), mat3(1.0), vec3(0.0), mat3(1.0));
	int path = gat_chain_address(0) + gat_plan_word(gat_chain_address(chain) + GAT_CHAIN_PATH);
	int path_end = path + gat_plan_word(gat_chain_address(chain) + GAT_CHAIN_PATH_LENGTH);
	GatRows walked = space;
	for (int place = path; place < path_end; place++) {
		int step = gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + gat_plan_word(place) * GAT_STEP_WORDS;
		int part = gat_plan_word(step + GAT_STEP_TURN) - chain * GAT_CHAIN_TURNS;
		GatPose pose = gat_turned_pose(playing, turns, step, least_size);
		walked = gat_combine(walked, gat_plan_rows(step + GAT_STEP_OFFSET));
		if (part == 0) {
			space = walked;
			walked = GatRows(1.0);
			limb.root = pose.position;
			limb.root_rotation = pose.rotation;
		}
		limb.end_space = transpose(mat3(walked));
		walked = gat_combine(walked, gat_pose_rows(pose));
		limb.end = vec3(walked[0].w, walked[1].w, walked[2].w);
		if (part == 1) {
			limb.middle_space = limb.end_space;
			limb.middle = limb.end;
		}
	}
	return limb;
}

void gat_solve_chain(inout GatTurns turns, int chain, GatLimb limb, GatRows space, vec4 target, vec4 pole) {
	int address = gat_chain_address(chain);
	mat3 inward = inverse(transpose(mat3(space)));
	vec3 origin = vec3(space[0].w, space[1].w, space[2].w);
	vec3 way = inward * (target.xyz - origin) - limb.root;
	if (gat_plan_word(address + GAT_CHAIN_LOOKS) != 0) {
		turns.turns[chain * GAT_CHAIN_TURNS] = gat_share_turn(gat_look(address, limb, way), target.w);
	} else {
		mat4 solved = gat_reach(address, limb, way, (inward * (pole.xyz - origin) - limb.root) * pole.w, target.w);
		for (int part = 0; part < GAT_CHAIN_TURNS; part++) {
			turns.turns[chain * GAT_CHAIN_TURNS + part] = solved[part];
		}
	}
	turns.solved |= 1 << chain;
}

// These two are src/core/pose/slope_solver.ts.
vec3 gat_find_slope_target(GatLimb limb, GatRows space, vec3 origin, vec3 up, vec3 normal) {
	vec3 end = transpose(mat3(space)) * limb.end + vec3(space[0].w, space[1].w, space[2].w);
	return end + up * dot(end - origin, up - normal / max(dot(normal, up), 0.5));
}

vec4 gat_tilt_end(GatLimb limb, GatRows space, vec3 up, vec4 ground) {
	mat3 inward = inverse(transpose(mat3(space)) * limb.end_space);
	return gat_share_turn(gat_arc(inward * up, inward * ground.xyz, vec3(1.0, 0.0, 0.0)), ground.w);
}

// Solves the first `count` chains.
void gat_solve_chains(GatLayer first, int id, int count, float least_size, inout GatTurns turns) {
	turns.solved = 0;
	for (int chain = 0; chain < count; chain++) {
		vec4 target = gat_goal_part(id, chain, GAT_GOAL_TARGET, 0.0);
		if (target.w > 0.0) {
			GatPlaying playing;
			gat_gather(first, gat_plan_word(gat_chain_address(chain) + GAT_CHAIN_IS_BENEATH) == 0, playing);
			GatRows space = gat_transform_of(id);
			vec3 origin = vec3(space[0].w, space[1].w, space[2].w);
			vec3 up = gat_direction(vec3(space[0].y, space[1].y, space[2].y));
			GatLimb limb = gat_walk_chain(playing, turns, chain, least_size, space);
			if (determinant(mat3(space)) != 0.0 && determinant(limb.middle_space) != 0.0) {
				vec4 pole = gat_goal_part(id, chain, GAT_GOAL_POLE, 1.0);
				bool is_slope = pole.w == GAT_GOAL_IS_SLOPE;
				vec3 point = is_slope ? gat_find_slope_target(limb, space, origin, up, target.xyz) : target.xyz;
				gat_solve_chain(turns, chain, limb, space, vec4(point, target.w), is_slope ? vec4(0.0) : pole);
				if (is_slope && determinant(limb.end_space) != 0.0) {
					int last = chain * GAT_CHAIN_TURNS + 2;
					turns.turns[last] = gat_multiply(turns.turns[last], gat_tilt_end(limb, space, up, target));
				}
			}
		}
	}
}

GatRows gat_step_local(inout GatPlaying playing, inout GatTurns turns, int step, float least_size) {
	if ((GAT_USES & GAT_USES_FRAMES) != 0) {
		// The only joint never moves.
		if (gat_plan_word(step + GAT_STEP_JOINT) != GAT_JOINT_FRAMES) {
			return GatRows(1.0);
		}
		return gat_list_frames(playing, gat_plan_word(step + GAT_STEP_BIND));
	}
	GatRows local = gat_pose_rows(gat_turned_pose(playing, turns, step, least_size));
	if (gat_plan_word(step + GAT_STEP_HAS_OFFSET) != 0) {
		local = gat_combine(gat_plan_rows(step + GAT_STEP_OFFSET), local);
	}
	return local;
}
// What the joint texture holds for a bind.

// Shepperd's method: work from the largest component, so that nothing small is divided by.
vec4 gat_quaternion_of(mat3 rows) {
	vec3 diagonal = vec3(rows[0].x, rows[1].y, rows[2].z);
	float trace = diagonal.x + diagonal.y + diagonal.z;
	vec4 squares = vec4(1.0 + 2.0 * diagonal - trace, 1.0 + trace);
	vec3 upper = vec3(rows[1].z, rows[2].x, rows[0].y);
	vec3 lower = vec3(rows[2].y, rows[0].z, rows[1].x);
	vec3 sums = lower + upper;
	vec3 differences = lower - upper;
	float largest = max(max(squares.x, squares.y), max(squares.z, squares.w));
	vec4 result = vec4(differences, squares.w);
	result = squares.x == largest ? vec4(squares.x, sums.z, sums.y, differences.x) : result;
	result = squares.y == largest ? vec4(sums.z, squares.y, sums.x, differences.y) : result;
	result = squares.z == largest ? vec4(sums.y, sums.x, squares.z, differences.z) : result;
	return gat_unit(result);
}

// Newton's iteration for the polar decomposition (Higham) takes scale, shear and mirroring out of a basis.
mat3 gat_nearest_rotation(mat3 rows) {
	mat3 result = determinant(rows) < 0.0 ? rows * -1.0 : rows;
	for (int turn = 0; turn < 3; turn++) {
		mat3 cofactors = mat3(cross(result[1], result[2]), cross(result[2], result[0]), cross(result[0], result[1]));
		vec2 sizes = vec2(0.0);
		for (int row = 0; row < 3; row++) {
			sizes += vec2(dot(result[row], result[row]), dot(cofactors[row], cofactors[row]));
		}
		sizes = inversesqrt(max(sizes, vec2(1e-30))) * (0.5 * sqrt(3.0));
		result = result * sizes.x + cofactors * sizes.y;
	}
	return result;
}

// The first `texels` columns are the bind's texels.
mat4 gat_encode_bind(GatRows skin, int texels) {
	mat4 parts = mat4(skin[0], skin[1], skin[2], vec4(0.0));
	if (texels == GAT_TEXELS_DUAL_QUATERNION) {
		parts[0] = gat_quaternion_of(mat3(skin));
		parts[1] = 0.5 * gat_multiply(vec4(skin[0].w, skin[1].w, skin[2].w, 0.0), parts[0]);
	} else if (texels == GAT_TEXELS_MATRIX_AND_QUATERNION) {
		parts[3] = gat_quaternion_of(gat_nearest_rotation(mat3(skin)));
	}
	return parts;
}
// One pose to evaluate: an instance's own, or, where `instance` is -1, a moment of a clip that instances share.
struct PoseJob {
	int row;
	int instance;
	int slot;
	float progress;
	float least_size; // Joints that carry less than this many metres of skin may stay at rest.
	int has_overrides;
};

layout(binding = GAT_BINDING_COUNTERS, std430) restrict readonly buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_JOBS, std430) restrict readonly buffer Jobs { PoseJob jobs[]; };
layout(binding = GAT_BINDING_JOINTS, rgba32f) uniform restrict writeonly image2D joints;
// The texels of a bind, and the counter of the jobs.
layout(push_constant, std430) uniform Pass { ivec4 settings; };

void write_bind(ivec2 origin, int bind, mat3x4 skin) {
	int texels = settings.x;
	ivec2 texel = origin + ivec2(bind * texels, 0);
	mat4 parts = gat_encode_bind(skin, texels);
	imageStore(joints, texel, parts[0]);
	imageStore(joints, texel + ivec2(1, 0), parts[1]);
	if (texels > 2) {
		imageStore(joints, texel + ivec2(2, 0), parts[2]);
	}
	if (texels > 3) {
		imageStore(joints, texel + ivec2(3, 0), parts[3]);
	}
}

void main() {
	if (int(gl_GlobalInvocationID.x) >= counters[settings.y]) {
		return;
	}
	PoseJob job = jobs[gl_GlobalInvocationID.x];
	GatLayer first = gat_shared_layer(job.slot, job.progress);
	if (job.instance >= 0) {
		first = gat_first_layer(job.instance);
	}
	GatTurns turns;
	gat_solve_chains(first, job.instance, job.has_overrides != 0 ? gat_chain_count() : 0, job.least_size, turns);
	GatPlaying playing;
	gat_gather(first, job.has_overrides != 0, playing);
	ivec2 origin = pose_origin(job.row);
	int first_step = plan[GAT_PLAN_STEPS_ADDRESS];
	int end = first_step + plan[GAT_PLAN_STEP_COUNT] * GAT_STEP_WORDS;

	// An array that is indexed at run time lives in slow memory, so the entry last used is also kept at hand.
	mat3x4 stack[GAT_STACK_DEPTH];
	mat3x4 kept = mat3x4(1.0);
	int kept_place = GAT_PARENT_NONE;
	mat3x4 global = mat3x4(1.0);
	for (int step = first_step; step < end; step += GAT_STEP_WORDS) {
		int parent = plan[step + GAT_STEP_PARENT];
		int save = plan[step + GAT_STEP_SAVE];
		int bind = plan[step + GAT_STEP_BIND];
		mat3x4 local = gat_step_local(playing, turns, step, job.least_size);
		if (parent != GAT_PARENT_PREVIOUS) {
			if (parent != kept_place) {
				kept = parent == GAT_PARENT_NONE ? mat3x4(1.0) : stack[max(parent, 0)];
				kept_place = parent;
			}
			global = kept;
		}
		global = gat_combine(global, local);
		if (save != GAT_SAVE_NONE) {
			stack[save] = global;
			kept = global;
			kept_place = save;
		}
		if (bind != GAT_BIND_NONE) {
			write_bind(origin, bind, gat_combine(global, gat_plan_rows(step + GAT_STEP_BIND_MATRIX)));
		}
	}
}
