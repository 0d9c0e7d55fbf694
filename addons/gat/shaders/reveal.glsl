#[compute]
#version 450
// A thread for each instance, once a view has its depth: tests it against that, and lists what was withheld but may show.

// `projection` takes an offset from the eye to clip space. The eye's w is the crowd's extra_cull_margin.
layout(push_constant, std430) uniform Pass { ivec4 settings; mat4 projection; vec4 eye; ivec4 view_size; };
#define POSE_COUNTER GAT_COUNTER_LATE_POSES
// Gives an instance its pose, and lists it at its level of detail. A pass defines POSE_COUNTER, and has these `settings`:
// the frame's number, whether the groups are the grid's needed chunks, one of the OCCLUSION_ modes, and the bits of the
// attachments that no wall hides.

// The buffers that every compute pass reads. src/data/frame_layout.ts gives their layouts.
#define GAT_BOX_HALF_SIZE 3
#define GAT_CLIP_BOUNDS 5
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
#define GAT_HELD_BOX 0
#define GAT_HELD_STAMP 6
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
#define GAT_LOOK_TEXELS 3
#define GAT_LOOKS_PER_LINE 1024
#define GAT_SWITCHES_PER_WORD 24
#define GAT_MOTION_WORLD 3
#define GAT_MOTION_POSE 6
#define GAT_MOTION_FRAMES 1048576
#define GAT_PRESENCE_SHOWN 0
#define GAT_SLOT_ADDRESS 0
#define GAT_SLOT_WORDS 3
#define GAT_GOAL_TARGET 0
#define GAT_GOAL_WORDS 8
#define GAT_USES_IK 4
#define GAT_USES_CLIP_DRAWS 256
#define GAT_USES_LOADOUTS 64
#define GAT_USES_DRESS 128
#define GAT_FRAME_CLOCK_SECONDS 0
#define GAT_FRAME_CLOCK_FRACTION 1
#define GAT_FRAME_INSTANCE_COUNT 2
#define GAT_FRAME_RANDOM_OFFSETS 3
#define GAT_FRAME_VIEW_COUNT 4
#define GAT_FRAME_SUN_COUNT 5
#define GAT_FRAME_LAMP_COUNT 6
#define GAT_FRAME_CASTERS 7
#define GAT_FRAME_DRAWS_COLOR 8
#define GAT_FRAME_BOUNDS_MARGIN 9
#define GAT_FRAME_SHADOW_COARSENESS 10
#define GAT_FRAME_NODE_TRANSFORM 12
#define GAT_FRAME_AUTOPLAY_COUNT 24
#define GAT_FRAME_SEED 25
#define GAT_FRAME_TICK_LAG 26
#define GAT_FRAME_ROOT_JOINT 27
#define GAT_FRAME_ROOT_ORIGIN 38
#define GAT_FRAME_DRAW_DISTANCE 43
#define GAT_FRAME_SHADOW_DISTANCE 44
#define GAT_FRAME_HYSTERESIS 45
#define GAT_FRAME_ANIMATION_NEAR 46
#define GAT_FRAME_ANIMATION_FAR 47
#define GAT_FRAME_ANIMATION_INTERVAL 48
#define GAT_FRAME_SHARING_DISTANCE 49
#define GAT_FRAME_CHAIN_COUNT 51
#define GAT_FRAME_HAS_OWN_GOALS 52
#define GAT_FRAME_BOUNDS_SCALE 53
#define GAT_FRAME_LAG_SLOPE 54
#define GAT_FRAME_FIRST_WAITING 55
#define GAT_FRAME_SIZES 56
#define GAT_FRAME_CLIP_DRAWS 59
#define GAT_FRAME_TURN 60
#define GAT_FRAME_TURN_FRACTION 61
#define GAT_FRAME_HELD_ADDRESS 62
#define GAT_FRAME_HELD_WORDS 63
#define GAT_FRAME_CARD_ERROR 64
#define GAT_FRAME_POINT_ERROR 65
#define GAT_FRAME_SHEETS 66
#define GAT_FRAME_CENTRE 67
#define GAT_FRAME_FAR_LOOKS 70
#define GAT_FRAME_VIEWS 72
#define GAT_LIGHT_WORDS 4
#define GAT_UNLIMITED 1e20
#define GAT_CASTERS_NONE 0
#define GAT_CASTERS_LIT 1
#define GAT_CASTERS_IN_VIEW 2
#define GAT_CASTERS_ALL 3
#define GAT_VIEW_PLANES 0
#define GAT_VIEW_POSITION 24
#define GAT_VIEW_ERROR_PER_METRE 27
#define GAT_VIEW_ERROR_BASE 28
#define GAT_VIEW_APPARENT_PER_METRE 29
#define GAT_VIEW_APPARENT_BASE 30
#define GAT_VIEW_BACK 31
#define GAT_VIEW_WORDS 34
#define GAT_PLAN_BODY_COUNT 0
#define GAT_PLAN_CAPACITY 1
#define GAT_PLAN_FIRST_POSE_LINE 2
#define GAT_PLAN_POSES_PER_LINE 3
#define GAT_PLAN_POSE_TEXELS 4
#define GAT_PLAN_SHARED_ROWS 5
#define GAT_PLAN_OWN_ROWS 6
#define GAT_PLAN_LISTS_ADDRESS 9
#define GAT_PLAN_SLOTS_ADDRESS 10
#define GAT_PLAN_LOOK_TEXELS 11
#define GAT_PLAN_RULES_ADDRESS 16
#define GAT_PLAN_OVERRULES_ADDRESS 17
#define GAT_PLAN_OVERRULE_WORDS 18
#define GAT_PLAN_DRESS_LINE 19
#define GAT_PLAN_DRESS_TEXELS 20
#define GAT_PLAN_FIRST_FAR_LIST 21
#define GAT_PLAN_FIRST_FAR_LINE 22
#define GAT_PLAN_FIRST_WISH 23
#define GAT_PLAN_MESH_ROOM 24
#define GAT_PLAN_MESH_SHADOW_ROOM 25
#define GAT_PLAN_MARKERS 26
#define GAT_PLAN_SHOWN_MARKERS 27
#define GAT_PLAN_BODIES 28
#define GAT_BODY_FIRST_LIST 0
#define GAT_BODY_LEVEL_COUNT 1
#define GAT_BODY_BIT 2
#define GAT_BODY_SHOWN_WHEN 3
#define GAT_BODY_WORDS 4
#define GAT_LIST_ERROR 0
#define GAT_LIST_CAPACITY 1
#define GAT_LIST_FIRST_ITEM 2
#define GAT_LIST_WORDS 4
#define GAT_ROW_OWNER 0
#define GAT_ROW_USED_FRAME 1
#define GAT_ROW_POSED_FRAME 2
#define GAT_ROW_POSED_CLOCK 3
#define GAT_ROW_SIGNATURE 4
#define GAT_ROW_WORDS 5
#define GAT_MEMORY_ROW 0
#define GAT_MEMORY_ERROR 1
#define GAT_MEMORY_WORDS 2
#define GAT_GRID_CELLS 65536
#define GAT_GRID_BANDS 256
#define GAT_CHUNK_WORDS 7
#define GAT_COUNTER_WANTED_ROWS 1
#define GAT_COUNTER_FREE_ROWS 2
#define GAT_COUNTER_TAKEN_ROWS 3
#define GAT_COUNTER_MESHES 4
#define GAT_COUNTER_MESH_SHADOWS 5
#define GAT_COUNTER_OCCLUDED 6
#define GAT_COUNTER_LATE_POSES 7
#define GAT_COUNTER_LISTS 8
#define GAT_GROUP_SIZE 64
#define GAT_BINDING_FRAME 0
#define GAT_BINDING_PLAN 1
#define GAT_BINDING_RIG 2
#define GAT_BINDING_TRANSFORMS 3
#define GAT_BINDING_LAYERS 4
#define GAT_BINDING_MORE_LAYERS 5
#define GAT_BINDING_COUNTERS 6
#define GAT_BINDING_DISPATCHES 7
#define GAT_BINDING_ITEMS 8
#define GAT_BINDING_JOBS 9
#define GAT_BINDING_LOOKS 10
#define GAT_BINDING_TABLES 11
#define GAT_BINDING_PREVIOUS_TRANSFORMS 12
#define GAT_BINDING_CACHE 13
#define GAT_BINDING_GRID 14
#define GAT_BINDING_GOALS 16
#define GAT_BINDING_JOINTS 19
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
#define GAT_DRESS_FLASH 0
#define GAT_DRESS_BARS 1
#define GAT_DRESS_TEXTURES 2
#define GAT_DRESS_REGIONS 3
#define GAT_DRESSES_PER_LINE 256
#define GAT_DRESS_LINE_UNIT 16
#define GAT_LEVEL_BAND 8
#define GAT_BAND_ANGLE 0.19634954084936207
#define GAT_BLEND_PATIENCE 2.0
#define GAT_FAR_CARDS 0
#define GAT_FAR_POINTS 1
#define GAT_FAR_SHADOWS 2
#define GAT_FAR_TEXELS 3
#define GAT_FAR_PER_LINE 1024
#define GAT_FAR_BATCH 64
#define GAT_CELL_PIXELS 4
#define GAT_TESTED_CELLS 4
#define GAT_SIGHT_UNSEEN 1
#define GAT_SIGHT_WITHHELD 2
#define GAT_SIGHT_UNCAST 4
#define GAT_SIGHT_SHIFT 3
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
// Whether a camera or a light needs what is in a box.

const float FAR = 1e30;

// A box in world space. The columns of `axes` reach from its centre to its faces.
struct Box {
	vec3 centre;
	mat3 axes;
	float radius;
};

int view_address(int view) {
	return GAT_FRAME_VIEWS + view * GAT_VIEW_WORDS;
}

// Suns come first.
vec4 light_at(int index) {
	return gat_frame_vec4(view_address(int(frame[GAT_FRAME_VIEW_COUNT])) + index * GAT_LIGHT_WORDS);
}

mat3x4 node_transform() {
	int address = GAT_FRAME_NODE_TRANSFORM;
	return mat3x4(gat_frame_vec4(address), gat_frame_vec4(address + 4), gat_frame_vec4(address + 8));
}

Box place_box(vec3 centre, vec3 half_size, mat3x4 world) {
	mat3 axes = transpose(mat3(world)) * mat3(half_size.x, 0.0, 0.0, 0.0, half_size.y, 0.0, 0.0, 0.0, half_size.z);
	return Box(vec4(centre, 1.0) * world, axes, length(abs(axes[0]) + abs(axes[1]) + abs(axes[2])));
}

// How far the box lies outside a plane. Negative when any of it is inside.
float outside(Box box, vec4 plane) {
	return dot(plane.xyz, box.centre) - plane.w - dot(abs(plane.xyz * box.axes), vec3(1.0));
}

vec4 view_plane(int view, int index) {
	return gat_frame_vec4(view_address(view) + GAT_VIEW_PLANES + index * 4);
}

bool is_in_view(Box box, int view) {
	float farthest = -FAR;
	for (int index = 0; index < 6; index++) {
		farthest = max(farthest, outside(box, view_plane(view, index)));
	}
	return farthest <= 0.0;
}

// Slides the box along the sun's rays. Returns how far it has gone when it enters and leaves the part of the view that has shadows.
vec2 slide_through_view(Box box, int view, vec4 sun) {
	vec4 near = view_plane(view, 0);
	float enters = 0.0;
	float leaves = FAR;
	for (int index = 0; index < 7; index++) {
		vec4 plane = index < 6 ? view_plane(view, index) : vec4(-near.xyz, sun.w - near.w);
		float gap = outside(box, plane);
		float drift = dot(plane.xyz, sun.xyz);
		if (drift < -1e-6) {
			enters = max(enters, gap / -drift);
		} else {
			leaves = min(leaves, -gap / max(drift, 1e-6));
		}
	}
	return vec2(enters, leaves);
}

bool shades_view(Box box, int view, vec4 sun) {
	vec2 span = slide_through_view(box, view, sun);
	return span.x <= span.y;
}

bool is_near_lamp(Box box) {
	bool is_near = false;
	for (int index = 0; index < int(frame[GAT_FRAME_LAMP_COUNT]); index++) {
		vec4 lamp = light_at(int(frame[GAT_FRAME_SUN_COUNT]) + index);
		is_near = is_near || distance(lamp.xyz, box.centre) < lamp.w + box.radius;
	}
	return is_near;
}

bool is_lit(Box box) {
	int suns = int(frame[GAT_FRAME_SUN_COUNT]);
	bool lit = is_near_lamp(box);
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		for (int sun = 0; sun < suns; sun++) {
			lit = lit || shades_view(box, view, light_at(sun));
		}
	}
	return lit;
}

struct Need {
	bool is_drawn;
	bool casts;
	// The mesh errors, in metres, that cannot be made out by the views that see the box, and by any view.
	float color_error;
	float least_error;
	float apparent_distance;
};

// Distances count from `slack` short of the centre.
Need find_need(Box box, float slack) {
	Need need = Need(false, false, FAR, FAR, FAR);
	float nearest = FAR;
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		int address = view_address(view);
		float range = distance(gat_frame_vec4(address + GAT_VIEW_POSITION).xyz, box.centre);
		float gap = max(0.0, range - box.radius);
		float error = frame[address + GAT_VIEW_ERROR_BASE] + frame[address + GAT_VIEW_ERROR_PER_METRE] * gap;
		float apparent = frame[address + GAT_VIEW_APPARENT_BASE] + frame[address + GAT_VIEW_APPARENT_PER_METRE] * gap;
		need.least_error = min(need.least_error, error);
		need.apparent_distance = min(need.apparent_distance, apparent);
		nearest = min(nearest, range - slack);
		if (range - slack <= frame[GAT_FRAME_DRAW_DISTANCE] && is_in_view(box, view)) {
			need.is_drawn = true;
			need.color_error = min(need.color_error, error);
		}
	}
	int casters = int(frame[GAT_FRAME_CASTERS]);
	if (casters != GAT_CASTERS_NONE && nearest <= frame[GAT_FRAME_SHADOW_DISTANCE]) {
		need.casts = casters == GAT_CASTERS_ALL || (casters == GAT_CASTERS_IN_VIEW && need.is_drawn) || is_lit(box);
	}
	need.is_drawn = need.is_drawn && frame[GAT_FRAME_DRAWS_COLOR] != 0.0;
	return need;
}
// Which shared pose stands in for an instance.

// The heaviest current layer beneath the overrides, and the heaviest that is fading out.
struct GatLeaders {
	GatLayer current;
	GatLayer outgoing;
	float faded;
};

GatLeaders gat_start_leaders(GatLayer first) {
	GatLeaders leaders = GatLeaders(first, first, 0.0);
	leaders.outgoing.weight = 0.0;
	return leaders;
}

void gat_weigh_layer(inout GatLeaders leaders, GatLayer layer) {
	bool is_base = gat_channel(layer.flags) == 0 && (layer.flags & GAT_FLAG_OVERLAY) == 0;
	bool is_current = (layer.flags & GAT_FLAG_CURRENT) != 0;
	if (is_base && is_current && layer.weight > leaders.current.weight) {
		leaders.current = layer;
	}
	if (is_base && !is_current && layer.weight > leaders.outgoing.weight) {
		leaders.outgoing = layer;
	}
	leaders.faded += is_base && !is_current ? layer.weight : 0.0;
}

// A held pose is given as SLOT_HELD, with its place for its progress.
GatLayer gat_leader(GatLeaders leaders) {
	GatLayer leader = leaders.current;
	if (leaders.faded > 0.5) {
		leader = leaders.outgoing;
	}
	if (gat_is_held(leader.flags)) {
		leader.slot = GAT_SLOT_HELD;
		leader.progress = float(leader.mask);
	}
	return leader;
}

// A slot's first shared row, and the intervals between its rows.
ivec2 gat_shared_rows(int slot) {
	int address = gat_plan_word(GAT_PLAN_SLOTS_ADDRESS) + slot;
	int first = gat_plan_word(address);
	return ivec2(first, gat_plan_word(address + 1) - first - 1);
}

int gat_nearest_moment(int slot, ivec2 rows, float progress) {
	return int(round(slot == GAT_SLOT_HELD ? progress : clamp(progress, 0.0, 1.0) * float(rows.y)));
}

float gat_moment_progress(int slot, ivec2 rows, int moment) {
	return slot == GAT_SLOT_HELD ? float(moment) : float(moment) / float(rows.y);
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
// What the cull pass must know of an instance's layers.

// Dual quaternions bulge a little past the boxes of their joints, and a blend can swing wider than its clips.
const float SKIN_SLACK = 0.05;
const float BLEND_SLACK = 0.3;
const float OVERRIDE_SLACK = 0.6;

struct Survey {
	Box box;
	bool is_blended;
	// The heaviest clip beneath the overrides.
	int slot;
	float progress;
	// A hash of all that the pose follows from.
	uint signature;
};

uint sign_word(uint signature, uint word) {
	uint bits = (signature ^ word) * uint(GAT_AUTOPLAY_HASH);
	return bits ^ (bits >> 15u);
}

uint sign_layer(uint signature, GatLayer layer) {
	int detail = gat_is_held(layer.flags) ? int(tables[gat_held_address(layer.mask) + GAT_HELD_STAMP]) : layer.mask;
	uint signed_clip = sign_word(sign_word(signature, uint(layer.slot) * 65536u + uint(layer.flags)), uint(detail));
	return sign_word(sign_word(signed_clip, floatBitsToUint(layer.progress)), floatBitsToUint(layer.weight));
}

void include_box(inout vec3 low, inout vec3 high, vec3 centre, vec3 half_size) {
	low = min(low, centre - half_size);
	high = max(high, centre + half_size);
}

void include_layer(inout vec3 low, inout vec3 high, GatLayer layer) {
	if (gat_is_held(layer.flags)) {
		int box = gat_held_address(layer.mask) + GAT_HELD_BOX;
		include_box(low, high, gat_table_vec3(box), gat_table_vec3(box + GAT_BOX_HALF_SIZE));
		return;
	}
	int address = gat_clip_address(layer.slot) + GAT_CLIP_BOUNDS;
	vec3 centre = gat_rig_vec3(address);
	vec3 half_size = gat_rig_vec3(address + GAT_BOX_HALF_SIZE);
	// A root that is held still may be anywhere in the clip's box, and the skin anywhere else in it.
	if (frame[GAT_FRAME_ROOT_JOINT] >= 0.0) {
		include_box(low, high, gat_frame_vec4(GAT_FRAME_ROOT_ORIGIN).xyz, vec3(2.0 * length(half_size)));
	}
	include_box(low, high, centre, half_size);
}

Survey survey_layers(int id, mat3x4 world, int frame_number) {
	GatLayer layer = gat_first_layer(id);
	GatLeaders leaders = gat_start_leaders(layer);
	bool has_goals = gat_has_goals(id);
	float slack = has_goals ? OVERRIDE_SLACK : SKIN_SLACK;
	// IK follows the instance and its targets, so it counts as new in each frame.
	uint signature = sign_layer(has_goals ? uint(frame_number) : 0u, layer);
	vec3 low = vec3(FAR);
	vec3 high = vec3(-FAR);
	include_layer(low, high, layer);
	while (layer.next != 0) {
		layer = gat_next_layer(layer.next);
		signature = layer.weight != 0.0 ? sign_layer(signature, layer) : signature;
		if (layer.weight > 0.0) {
			include_layer(low, high, layer);
			slack = max(slack, gat_channel(layer.flags) == 0 ? BLEND_SLACK : OVERRIDE_SLACK);
			gat_weigh_layer(leaders, layer);
		}
	}
	low *= frame[GAT_FRAME_BOUNDS_SCALE];
	high *= frame[GAT_FRAME_BOUNDS_SCALE];
	vec3 half_size = (high - low) * 0.5;
	half_size += slack * length(half_size) + frame[GAT_FRAME_BOUNDS_MARGIN];
	GatLayer leader = gat_leader(leaders);
	return Survey(place_box((low + high) * 0.5, half_size, world), slack > SKIN_SLACK, leader.slot, leader.progress, signature);
}
// Where things are in the grid buffer.

int chunk_count() {
	return (plan[GAT_PLAN_CAPACITY] + GAT_GROUP_SIZE - 1) / GAT_GROUP_SIZE;
}

int chunk_address(int chunk) {
	return GAT_GRID_CELLS + GAT_GRID_BANDS + chunk * GAT_CHUNK_WORDS;
}

int needed_chunks_address() {
	return chunk_address(chunk_count());
}

int order_address() {
	return needed_chunks_address() + chunk_count();
}

int places_address() {
	return order_address() + plan[GAT_PLAN_CAPACITY];
}
// What outlasts the frame. Frames count from 2, so a cleared buffer holds nothing that is valid.

layout(binding = GAT_BINDING_COUNTERS, std430) restrict buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_CACHE, std430) restrict buffer Cache { int cache[]; };

int row_address(int own_row) {
	return plan[GAT_PLAN_SHARED_ROWS] + own_row * GAT_ROW_WORDS;
}

int free_rows_address() {
	return row_address(plan[GAT_PLAN_OWN_ROWS]);
}

int memory_address(int id) {
	return free_rows_address() + plan[GAT_PLAN_OWN_ROWS] + id * GAT_MEMORY_WORDS;
}

int sight_address(int id) {
	return memory_address(plan[GAT_PLAN_CAPACITY]) + id;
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
// What an instance wears: what a script has set, or else what the variation's rules give. src/core/dress does the same.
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

struct GatWearer {
	int gat_id;
	int gat_rules;
	int gat_seed;
	int gat_record;
	int gat_width;
};

GatWearer gat_find_wearer(int id) {
	int rules = gat_plan_word(GAT_PLAN_RULES_ADDRESS);
	int width = gat_plan_word(GAT_PLAN_OVERRULE_WORDS);
	return GatWearer(id, rules, gat_plan_word(rules + GAT_RULES_SEED), gat_plan_word(GAT_PLAN_OVERRULES_ADDRESS) + id * width, width);
}

int gat_rules_word(GatWearer wearer, int address) {
	return gat_plan_word(wearer.gat_rules + address);
}

ivec4 gat_rules_bits(GatWearer wearer, int address) {
	return ivec4(gat_rules_word(wearer, address), gat_rules_word(wearer, address + 1), gat_rules_word(wearer, address + 2), gat_rules_word(wearer, address + 3));
}

// A record ends after the last field that any instance uses.
float gat_overrule(GatWearer wearer, int word) {
	if (word >= wearer.gat_width) {
		return 0.0;
	}
	return gat_overrule_value(wearer.gat_record + word);
}

vec4 gat_overrule_vec4(GatWearer wearer, int word) {
	return vec4(gat_overrule(wearer, word), gat_overrule(wearer, word + 1), gat_overrule(wearer, word + 2), gat_overrule(wearer, word + 3));
}

int gat_find_rule(int number) {
	return GAT_RULES_FIRST + number * GAT_RULE_WORDS;
}

int gat_choose(GatWearer wearer, int rule) {
	int lot = gat_draw_lot_bits(wearer.gat_id, gat_rules_word(wearer, rule + GAT_RULE_SALT), wearer.gat_seed);
	int choices = gat_rules_word(wearer, rule + GAT_RULE_CHOICES);
	int low = 0;
	int high = gat_rules_word(wearer, rule + GAT_RULE_CHOICE_COUNT) - 1;
	while (low < high) {
		int middle = (low + high) / 2;
		bool is_below = lot < gat_rules_word(wearer, choices + middle * GAT_CHOICE_WORDS + GAT_CHOICE_END);
		high = is_below ? middle : high;
		low = is_below ? low : middle + 1;
	}
	return gat_rules_word(wearer, choices + low * GAT_CHOICE_WORDS + GAT_CHOICE_VALUE);
}

// No bit for -1.
ivec4 gat_switch_bit(int index) {
	int word = index < 0 ? -1 : index / GAT_SWITCHES_PER_WORD;
	return ivec4(equal(ivec4(word), ivec4(0, 1, 2, 3))) * (1 << (max(index, 0) % GAT_SWITCHES_PER_WORD));
}

// Three words of hidden meshes, and one of attachments that differ from their default.
ivec4 gat_switches_of(int id) {
	ivec4 switches = ivec4(gat_look_vec4(id, GAT_LOOK_SWITCHES));
	if ((GAT_USES & GAT_USES_LOADOUTS) == 0) {
		return switches;
	}
	GatWearer wearer = gat_find_wearer(id);
	int first = gat_rules_word(wearer, GAT_RULES_REGION_COUNT) + gat_rules_word(wearer, GAT_RULES_TEXTURE_COUNT);
	int first_prop = first + gat_rules_word(wearer, GAT_RULES_GROUP_COUNT);
	int end = first_prop + gat_rules_word(wearer, GAT_RULES_PROP_COUNT);
	ivec4 chosen = ivec4(gat_overrule_vec4(wearer, GAT_OVERRULE_CHOSEN));
	ivec4 left_off = ivec4(0);
	for (int number = first; number < end; number++) {
		int rule = gat_find_rule(number);
		ivec4 members = gat_rules_bits(wearer, rule + GAT_RULE_MEMBERS);
		bool has_chosen = number < first_prop && (chosen & members) != ivec4(0);
		left_off |= members ^ gat_switch_bit(has_chosen ? -1 : gat_choose(wearer, rule));
	}
	left_off.w ^= gat_rules_word(wearer, GAT_RULES_OFF_BY_DEFAULT);
	ivec4 dealt = left_off & gat_rules_bits(wearer, GAT_RULES_RULED);
	return switches | (dealt ^ (dealt & ivec4(gat_overrule_vec4(wearer, GAT_OVERRULE_PINS))));
}

// 1 + 0xRRGGBB, or 0 for the model's own colour.
int gat_resolve_region(GatWearer wearer, int region) {
	if (region >= gat_rules_word(wearer, GAT_RULES_REGION_COUNT)) {
		return 0;
	}
	int rule = gat_find_rule(region);
	int own = int(gat_overrule(wearer, GAT_OVERRULE_COLORS + gat_rules_word(wearer, rule + GAT_RULE_SLOT)));
	return own == 0 ? gat_choose(wearer, rule) : max(own, 0);
}

vec4 gat_decode_region(int code) {
	ivec3 channels = (ivec3(max(code - 1, 0)) >> ivec3(16, 8, 0)) & ivec3(255);
	return vec4(vec3(channels) / 255.0, float(code > 0));
}

vec4 gat_resolve_textures(GatWearer wearer) {
	int first = gat_rules_word(wearer, GAT_RULES_REGION_COUNT);
	int count = gat_rules_word(wearer, GAT_RULES_TEXTURE_COUNT);
	int bits = int(gat_overrule(wearer, GAT_OVERRULE_TEXTURES));
	vec4 indices = vec4(0.0);
	for (int number = 0; number < count; number++) {
		int rule = gat_find_rule(first + number);
		int own = ((bits >> (gat_rules_word(wearer, rule + GAT_RULE_SLOT) * GAT_TEXTURE_BITS)) & GAT_MAX_TEXTURE_VARIANTS) - 1;
		int index = own >= 0 && own < gat_rules_word(wearer, rule + GAT_RULE_CHOICE_COUNT) ? own : gat_choose(wearer, rule);
		indices += vec4(equal(ivec4(number), ivec4(0, 1, 2, 3))) * float(index);
	}
	return indices;
}

// The colour, and the strength now.
vec4 gat_resolve_flash(GatWearer wearer) {
	float seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_overrule(wearer, GAT_OVERRULE_FLASH_ANCHOR);
	float elapsed = seconds + gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float strength = gat_overrule(wearer, GAT_OVERRULE_FLASH_START) - gat_overrule(wearer, GAT_OVERRULE_FLASH_RATE) * elapsed;
	return vec4(gat_overrule_vec4(wearer, GAT_OVERRULE_FLASH_COLOR).rgb, clamp(strength, 0.0, 1.0));
}

vec4 gat_resolve_bars(GatWearer wearer) {
	ivec4 words = gat_rules_bits(wearer, GAT_RULES_BAR_SLOTS) + ivec4(GAT_OVERRULE_BARS);
	vec4 own = vec4(gat_overrule(wearer, words.x), gat_overrule(wearer, words.y), gat_overrule(wearer, words.z), gat_overrule(wearer, words.w));
	return max(own, vec4(equal(own, vec4(0.0))));
}

layout(binding = GAT_BINDING_DISPATCHES, std430) restrict buffer Dispatches { int dispatches[]; };
layout(binding = GAT_BINDING_ITEMS, std430) restrict writeonly buffer Items { ivec2 items[]; };
layout(binding = GAT_BINDING_JOBS, std430) restrict writeonly buffer Jobs { PoseJob jobs[]; };
layout(binding = GAT_BINDING_GRID, std430) restrict readonly buffer Grid { int grid[]; };
layout(binding = GAT_BINDING_JOINTS, rgba32f) uniform restrict writeonly image2D joints;

// An instance is listed all at once. Or else what a wall may hide is withheld, and is listed late if a view finds it in sight.
const int AT_ONCE = 0;
const int WITHHELD = 1;
const int LATE = 2;

int frame_number() {
	return settings.x;
}

// Takes the next place of a counter, and keeps the dispatch over its places large enough. A thread of that takes a `batch`.
int take_place(int counter, int capacity, int batch) {
	int place = atomicAdd(counters[counter], 1);
	if (place % (GAT_GROUP_SIZE * batch) == 0 && place < capacity) {
		atomicMax(dispatches[counter * 3], place / (GAT_GROUP_SIZE * batch) + 1);
	}
	return place;
}

// Gives an instance its row of the joint texture, and has that posed if it is due.

// A joint drops out when it carries less skin than this many times the allowed mesh error: about three pixels.
const float SMALL_JOINT_ERRORS = 8.0;
// A pose is never older than this many seconds, however long the frames or the jump in time.
const float OLDEST_POSE = 0.25;

void add_job(PoseJob job) {
	jobs[take_place(POSE_COUNTER, plan[GAT_PLAN_SHARED_ROWS] + plan[GAT_PLAN_OWN_ROWS], 1)] = job;
}

// A moment of a clip never changes, so it is posed the first time that it is needed, and kept. So is a held pose, until
// another takes its place.
int share_row(int slot, float progress) {
	ivec2 rows = gat_shared_rows(slot);
	int moment = gat_nearest_moment(slot, rows, progress);
	int row = rows.x + moment;
	int stamp = slot == GAT_SLOT_HELD ? int(tables[gat_held_address(moment) + GAT_HELD_STAMP]) : 1;
	if (cache[row] != stamp && atomicExchange(cache[row], stamp) != stamp) {
		add_job(PoseJob(row, -1, slot, gat_moment_progress(slot, rows, moment), 0.0, 0));
	}
	return row;
}

// The row that the instance had in the last frame, or a free one. -1 if there is none.
int claim_row(int id, out bool is_new) {
	int row = cache[memory_address(id) + GAT_MEMORY_ROW];
	int age = cache[row_address(row) + GAT_ROW_OWNER] == id ? frame_number() - cache[row_address(row) + GAT_ROW_USED_FRAME] : 2;
	is_new = age > 1;
	// One that is listed late may have taken it already, for its shadow.
	if (age != 0) {
		atomicAdd(counters[GAT_COUNTER_WANTED_ROWS], 1);
	}
	if (is_new) {
		int place = atomicAdd(counters[GAT_COUNTER_TAKEN_ROWS], 1);
		if (place >= counters[GAT_COUNTER_FREE_ROWS]) {
			return -1;
		}
		row = cache[free_rows_address() + place];
		cache[memory_address(id) + GAT_MEMORY_ROW] = row;
		cache[row_address(row) + GAT_ROW_OWNER] = id;
	}
	cache[row_address(row) + GAT_ROW_USED_FRAME] = frame_number();
	return row;
}

// The id staggers the frames on which instances of one interval are due.
bool is_due(int id, int row, int interval, float clock) {
	int address = row_address(row);
	return (frame_number() + id) % interval == 0 || frame_number() - cache[address + GAT_ROW_POSED_FRAME] > interval ||
			abs(clock - intBitsToFloat(cache[address + GAT_ROW_POSED_CLOCK])) > OLDEST_POSE;
}

// `error` is the allowed mesh error, in the character's space.
int take_row(int id, Survey survey, float apparent_distance, float error) {
	float near = frame[GAT_FRAME_ANIMATION_NEAR];
	float far = frame[GAT_FRAME_ANIMATION_FAR];
	bool is_far = apparent_distance > far;
	int row = -1;
	bool is_new = false;
	if (apparent_distance <= frame[GAT_FRAME_SHARING_DISTANCE] || (survey.is_blended && !is_far) || plan[GAT_PLAN_SHARED_ROWS] == 0) {
		row = claim_row(id, is_new);
	}
	// Until the texture has grown, those that it has no row for share one too.
	if (row < 0) {
		return share_row(survey.slot, survey.progress);
	}
	float farness = clamp((apparent_distance - near) / max(far - near, 1e-6), 0.0, 1.0);
	int interval = int(round(mix(1.0, frame[GAT_FRAME_ANIMATION_INTERVAL], farness)));
	float clock = mod(frame[GAT_FRAME_CLOCK_SECONDS], 4096.0) + frame[GAT_FRAME_CLOCK_FRACTION];
	float least_size = apparent_distance > near ? error * SMALL_JOINT_ERRORS : 0.0;
	// A pose that would come out the same is kept. The size counts in steps of half a doubling.
	int signature = int(sign_word(survey.signature, (floatBitsToUint(least_size) >> 22u) * 2u + uint(is_far)));
	if (is_new || (signature != cache[row_address(row) + GAT_ROW_SIGNATURE] && is_due(id, row, interval, clock))) {
		cache[row_address(row) + GAT_ROW_SIGNATURE] = signature;
		cache[row_address(row) + GAT_ROW_POSED_FRAME] = frame_number();
		cache[row_address(row) + GAT_ROW_POSED_CLOCK] = floatBitsToInt(clock);
		add_job(PoseJob(plan[GAT_PLAN_SHARED_ROWS] + row, id, 0, 0.0, least_size, int(!is_far)));
	}
	return plan[GAT_PLAN_SHARED_ROWS] + row;
}
// Decides whether an instance is drawn as an impostor, asks for the sheets that it needs, and lists it.
// From which side a character is seen. src/data/impostor_layout.ts describes the bands.

// `towards` leads to the viewer in the world, and the result in the character's space.
vec3 gat_find_back(mat3 axes, vec3 towards) {
	vec3 across = cross(axes[1], axes[2]);
	vec3 back = vec3(dot(across, towards), dot(cross(axes[2], axes[0]), towards), dot(cross(axes[0], axes[1]), towards));
	return back * ((dot(axes[0], across) < 0.0 ? -1.0 : 1.0) / max(length(back), 1e-30));
}

int gat_band_of(vec3 back) {
	return GAT_LEVEL_BAND + int(round(asin(clamp(back.y, -1.0, 1.0)) / GAT_BAND_ANGLE));
}
// Where the far lists lie in the joint texture.

// Cards and points share their room: the batches of points are laid from its end.
ivec2 far_origin(int list, int place) {
	int batch = place / GAT_FAR_BATCH;
	bool goes_back = list == plan[GAT_PLAN_FIRST_FAR_LIST] + GAT_FAR_POINTS;
	int item = list_value(list, GAT_LIST_FIRST_ITEM) + (goes_back ? -batch : batch) * GAT_FAR_BATCH + place % GAT_FAR_BATCH;
	return ivec2((item % GAT_FAR_PER_LINE) * GAT_FAR_TEXELS, plan[GAT_PLAN_FIRST_FAR_LINE] + item / GAT_FAR_PER_LINE);
}

const int AS_MESH = -1;
const int UNDRAWN = -2;

// For its colour and its shadow: one of the far lists, AS_MESH or UNDRAWN.
struct Shapes {
	int color;
	int shadow;
};

// Returns whether there is a sheet for that direction, or for the band beside it.
bool ask_for_sheet(int slot, mat3 axes, vec3 towards) {
	int bit = 1 << gat_band_of(gat_find_back(axes, towards));
	int wish = plan[GAT_PLAN_FIRST_WISH] + slot;
	if ((counters[wish] & bit) == 0) {
		atomicOr(counters[wish], bit);
	}
	return (int(frame[int(frame[GAT_FRAME_SHEETS]) + slot]) & (bit | (bit << 1) | (bit >> 1))) != 0;
}

bool ask_for_views(Survey survey, mat3x4 world, mat3 axes) {
	vec3 centre = vec4(gat_frame_vec3(GAT_FRAME_CENTRE), 1.0) * world;
	int views = int(frame[GAT_FRAME_VIEW_COUNT]);
	bool has_sheets = true;
	for (int view = 0; view < views; view++) {
		if (views == 1 || is_in_view(survey.box, view)) {
			vec3 back = gat_frame_vec3(view_address(view) + GAT_VIEW_BACK);
			vec3 towards = back == vec3(0.0) ? gat_frame_vec3(view_address(view) + GAT_VIEW_POSITION) - centre : back;
			has_sheets = ask_for_sheet(survey.slot, axes, towards) && has_sheets;
		}
	}
	return has_sheets;
}

// A lamp is seen from a new side by each instance, and reaches few. So under lamps the meshes cast.
bool ask_for_suns(Survey survey, mat3 axes) {
	bool has_sheets = int(frame[GAT_FRAME_CASTERS]) == GAT_CASTERS_LIT && !is_near_lamp(survey.box);
	if (has_sheets) {
		for (int sun = 0; sun < int(frame[GAT_FRAME_SUN_COUNT]); sun++) {
			has_sheets = ask_for_sheet(survey.slot, axes, -light_at(sun).xyz) && has_sheets;
		}
	}
	return has_sheets;
}

// `error_scale` turns the need's errors into the character's space.
Shapes choose_shapes(Survey survey, mat3x4 world, Need need, float error_scale, bool shows_blend) {
	Shapes shapes = Shapes(need.is_drawn ? AS_MESH : UNDRAWN, need.casts ? AS_MESH : UNDRAWN);
	float card_error = frame[GAT_FRAME_CARD_ERROR] * (shows_blend ? GAT_BLEND_PATIENCE : 1.0);
	float color_error = need.color_error * error_scale;
	bool is_shown = survey.slot != GAT_SLOT_HELD && card_error < GAT_UNLIMITED;
	mat3 axes = transpose(mat3(world));
	if (is_shown && need.is_drawn && color_error >= card_error && ask_for_views(survey, world, axes)) {
		shapes.color = color_error >= frame[GAT_FRAME_POINT_ERROR] ? GAT_FAR_POINTS : GAT_FAR_CARDS;
	}
	if (is_shown && need.casts && need.least_error * error_scale >= card_error && ask_for_suns(survey, axes)) {
		shapes.shadow = GAT_FAR_SHADOWS;
	}
	// These shadows are only a guess that some light has no node, which is not worth a mesh for each point.
	if (shapes.color == GAT_FAR_POINTS && int(frame[GAT_FRAME_CASTERS]) == GAT_CASTERS_IN_VIEW) {
		shapes.shadow = UNDRAWN;
	}
	return shapes;
}

// Returns whether the list had room. A shear is lost: the third axis is kept as a length, whose low bits are the alpha.
bool add_to_far_list(int kind, int id, mat3x4 world, Survey survey) {
	int list = plan[GAT_PLAN_FIRST_FAR_LIST] + kind;
	int capacity = list_value(list, GAT_LIST_CAPACITY);
	int place = take_place(GAT_COUNTER_LISTS + list, capacity, GAT_FAR_BATCH);
	if (place < capacity) {
		mat4x3 columns = transpose(world);
		float depth = dot(columns[2], cross(columns[0], columns[1])) < 0.0 ? -length(columns[2]) : length(columns[2]);
		uint alpha = uint(clamp(gat_alpha_of(id), 0.0, 1.0) * 255.0 + 0.5);
		ivec2 origin = far_origin(list, place);
		imageStore(joints, origin, vec4(columns[3], id));
		imageStore(joints, origin + ivec2(1, 0), vec4(columns[0], float(survey.slot) + clamp(survey.progress, 0.0, 1.0) * 0.5));
		imageStore(joints, origin + ivec2(2, 0), vec4(columns[1], uintBitsToFloat((floatBitsToUint(depth) & ~255u) | alpha)));
	}
	return place < capacity;
}

// While there are impostors, the coarsest meshes need no room for all. Those that find none are cards until it has grown.
// Meshes are counted before then too, so that they have their room when the first sheet comes.
Shapes list_far(int id, mat3x4 world, Survey survey, Shapes shapes) {
	if (shapes.color == AS_MESH && atomicAdd(counters[GAT_COUNTER_MESHES], 1) >= plan[GAT_PLAN_MESH_ROOM]) {
		shapes.color = GAT_FAR_CARDS;
	}
	if (shapes.shadow == AS_MESH && atomicAdd(counters[GAT_COUNTER_MESH_SHADOWS], 1) >= plan[GAT_PLAN_MESH_SHADOW_ROOM]) {
		shapes.shadow = GAT_FAR_SHADOWS;
	}
	if (shapes.color >= 0) {
		add_to_far_list(shapes.color, id, world, survey);
	}
	if (shapes.shadow >= 0 && !add_to_far_list(shapes.shadow, id, world, survey)) {
		shapes.shadow = AS_MESH;
	}
	return shapes;
}

// A full list passes the instance on to the next coarser one. The coarsest has room for all.
void add_to_list(int first_list, int end, float error, ivec2 item) {
	int list = first_list;
	for (int coarser = first_list + 1; coarser < end; coarser++) {
		list = intBitsToFloat(list_value(coarser, GAT_LIST_ERROR)) < error ? coarser : list;
	}
	for (; list < end; list++) {
		int capacity = list_value(list, GAT_LIST_CAPACITY);
		int place = take_place(GAT_COUNTER_LISTS + list, capacity, 1);
		if (place < capacity) {
			items[list_value(list, GAT_LIST_FIRST_ITEM) + place] = item;
			break;
		}
	}
}

// A colour is given in sRGB, as a material's is.
vec3 to_linear(vec3 color) {
	vec3 curved = pow(max(color + 0.055, vec3(0.0)) / 1.055, vec3(2.4));
	return mix(curved, color / 12.92, lessThan(color, vec3(0.04045)));
}

// Returns what tells a material where it is.
float write_dress(int id) {
	GatWearer wearer = gat_find_wearer(id);
	int texels = plan[GAT_PLAN_DRESS_TEXELS];
	ivec2 origin = ivec2((id % GAT_DRESSES_PER_LINE) * texels, plan[GAT_PLAN_DRESS_LINE] + id / GAT_DRESSES_PER_LINE);
	vec4 flash = gat_resolve_flash(wearer);
	imageStore(joints, origin + ivec2(GAT_DRESS_FLASH, 0), vec4(to_linear(flash.rgb), flash.a));
	imageStore(joints, origin + ivec2(GAT_DRESS_BARS, 0), gat_resolve_bars(wearer));
	imageStore(joints, origin + ivec2(GAT_DRESS_TEXTURES, 0), gat_resolve_textures(wearer));
	for (int texel = GAT_DRESS_REGIONS; texel < texels; texel++) {
		vec4 color = gat_decode_region(gat_resolve_region(wearer, texel - GAT_DRESS_REGIONS));
		imageStore(joints, origin + ivec2(texel, 0), vec4(to_linear(color.rgb), color.a));
	}
	return float(plan[GAT_PLAN_DRESS_LINE] * GAT_DRESS_LINE_UNIT + texels);
}

// `row` is -1 for an instance that has no pose.
void write_look(int id, int row, mat3x4 world, ivec4 switches) {
	ivec2 origin = ivec2((id % GAT_LOOKS_PER_LINE) * plan[GAT_PLAN_LOOK_TEXELS], id / GAT_LOOKS_PER_LINE);
	float dress = 0.0;
	if ((GAT_USES & GAT_USES_DRESS) != 0) {
		dress = write_dress(id);
	}
	imageStore(joints, origin + ivec2(GAT_LOOK_COLOR / 4, 0), vec4(to_linear(gat_look_vec4(id, GAT_LOOK_COLOR).rgb), dress));
	imageStore(joints, origin + ivec2(GAT_LOOK_CUSTOM / 4, 0), gat_look_vec4(id, GAT_LOOK_CUSTOM));
	imageStore(joints, origin + ivec2(GAT_LOOK_SWITCHES / 4, 0), vec4(switches));
	if (plan[GAT_PLAN_LOOK_TEXELS] > GAT_LOOK_TEXELS) {
		float size = 0.0;
		for (int index = 0; index < 3; index++) {
			imageStore(joints, origin + ivec2(GAT_MOTION_WORLD + index, 0), world[index]);
			size += dot(world[index].xyz, world[index].xyz);
		}
		imageStore(joints, origin + ivec2(GAT_MOTION_POSE, 0), vec4(row < 0 ? ivec2(-1) : pose_origin(row), frame_number() % GAT_MOTION_FRAMES, size));
	}
}

int find_instance() {
	if (settings.y == 0) {
		return int(gl_GlobalInvocationID.x);
	}
	int place = grid[needed_chunks_address() + int(gl_WorkGroupID.x)] * GAT_GROUP_SIZE + int(gl_LocalInvocationID.x);
	return place < plan[GAT_PLAN_CAPACITY] ? grid[order_address() + place] : place;
}

// The error that levels are chosen by follows the allowed one down at once, and up only with some play, so an
// instance at the border of two levels does not flicker. Returns the share of the allowed error that it is now.
float hold_error(int id, float error) {
	int address = memory_address(id) + GAT_MEMORY_ERROR;
	float held = cache[address] == 0 ? error : clamp(intBitsToFloat(cache[address]), error * (1.0 - frame[GAT_FRAME_HYSTERESIS]), error);
	cache[address] = floatBitsToInt(held);
	return error > 0.0 ? held / error : 1.0;
}

bool carries_any(int id, int attachments) {
	int switches = gat_switches_of(id).w;
	bool carries = false;
	for (int body = 0; body < plan[GAT_PLAN_BODY_COUNT]; body++) {
		int address = GAT_PLAN_BODIES + body * GAT_BODY_WORDS;
		int bit = plan[address + GAT_BODY_BIT];
		carries = carries || ((bit & attachments) != 0 && (switches & bit) == plan[address + GAT_BODY_SHOWN_WHEN]);
	}
	return carries;
}

// Rings and bars stay meshes beside an impostor.
void list_bodies(ivec2 item, int switches, Need need, Shapes shapes, float error_scale, int turn) {
	for (int body = 0; body < plan[GAT_PLAN_BODY_COUNT]; body++) {
		int address = GAT_PLAN_BODIES + body * GAT_BODY_WORDS;
		int first = plan[address + GAT_BODY_FIRST_LIST];
		int levels = plan[address + GAT_BODY_LEVEL_COUNT];
		bool is_carried = (switches & plan[address + GAT_BODY_BIT]) == plan[address + GAT_BODY_SHOWN_WHEN];
		bool is_marker = (plan[address + GAT_BODY_BIT] & plan[GAT_PLAN_MARKERS]) != 0;
		bool is_drawn = shapes.color == AS_MESH || (is_marker && need.is_drawn);
		if (turn != AT_ONCE && (plan[address + GAT_BODY_BIT] & settings.w) != 0) {
			is_drawn = turn == WITHHELD;
		}
		if (is_carried && is_drawn) {
			add_to_list(first, first + levels, need.color_error * error_scale, item);
		}
		if (is_carried && shapes.shadow == AS_MESH) {
			add_to_list(first + levels, first + levels * 2, need.least_error * frame[GAT_FRAME_SHADOW_COARSENESS] * error_scale, item);
		}
	}
}

void list_instance(int id, mat3x4 world, Survey survey, Need need, int turn) {
	vec3 scales = sqrt(world[0].xyz * world[0].xyz + world[1].xyz * world[1].xyz + world[2].xyz * world[2].xyz);
	float scale = max(max(scales.x, scales.y), max(scales.z, 1e-9));
	float error_scale = hold_error(id, need.least_error) / scale;
	bool shows_through = false;
	if (turn == WITHHELD && settings.w != 0) {
		shows_through = carries_any(id, settings.w);
	}
	if (!need.is_drawn && !need.casts && !shows_through) {
		return;
	}
	float apparent_distance = need.apparent_distance / scale;
	Shapes shapes = choose_shapes(survey, world, need, error_scale, survey.is_blended && apparent_distance <= frame[GAT_FRAME_ANIMATION_FAR]);
	if (frame[GAT_FRAME_CARD_ERROR] < GAT_UNLIMITED) {
		shapes = list_far(id, world, survey, shapes);
	}
	bool is_mesh = shapes.color == AS_MESH || shapes.shadow == AS_MESH || shows_through;
	if (!is_mesh && frame[GAT_FRAME_FAR_LOOKS] == 0.0 && plan[GAT_PLAN_MARKERS] == 0) {
		return;
	}
	ivec4 switches = gat_switches_of(id);
	int row = -1;
	if (is_mesh || ((switches.w ^ plan[GAT_PLAN_SHOWN_MARKERS]) & plan[GAT_PLAN_MARKERS]) != 0) {
		row = take_row(id, survey, apparent_distance, need.least_error * error_scale);
		list_bodies(ivec2(id, row), switches.w, need, shapes, error_scale, turn);
	}
	write_look(id, row, world, switches);
}
// Whether a box, or its shadow, may show in the view that the depth pyramid is of.
#define PYRAMID_SET 1
#define PYRAMID_ACCESS readonly
// The depth pyramid. Its levels lie side by side in one image, each with cells twice as wide as the one before.
// Depth is reversed, so the farthest is the least. `pixels` is always the size of the view.

layout(set = PYRAMID_SET, binding = 0, r32f) uniform restrict PYRAMID_ACCESS image2D pyramid;

ivec2 count_cells(ivec2 pixels, int level) {
	return (((pixels - 1) / GAT_CELL_PIXELS) >> level) + 1;
}

ivec2 level_origin(ivec2 pixels, int level) {
	ivec2 last = count_cells(pixels, 0) - 1;
	int width = 2 << (findMSB(max(last.x, last.y)) + 1);
	return ivec2(width - (width >> level), 0);
}

// Points, and bars that are thickened, may reach this far out of their boxes.
const float STRAY_PIXELS = 1.0;
// Two steps of a 24-bit depth buffer.
const float DEPTH_STEP = 1.2e-7;
// A shadow is followed in this many pieces, each longer than the last.
const int SHADOW_PIECES = 8;
// How far its soft edge may spread: as shares of the box, of the way from the eye, and of the way along the ray.
const vec3 SHADOW_BLUR = vec3(0.2, 0.005, 0.05);

// Around the corners of a box, in normalised device coordinates.
struct Outline {
	vec3 low;
	vec3 high;
	// Whether any corner is nearer than the near plane, and whether any is not.
	bvec2 sides;
};

// Of the pixels from `low` to `high`, and of some around them.
float find_farthest(ivec2 low, ivec2 high) {
	ivec2 first = low / GAT_CELL_PIXELS;
	ivec2 last = high / GAT_CELL_PIXELS;
	int level = max(findMSB(max(last.x - first.x, last.y - first.y)) - 1, 0);
	ivec2 span = (last >> level) - (first >> level);
	level += int(max(span.x, span.y) >= GAT_TESTED_CELLS);
	ivec2 origin = level_origin(view_size.xy, level);
	float farthest = 1.0;
	for (int y = 0; y < GAT_TESTED_CELLS; y++) {
		for (int x = 0; x < GAT_TESTED_CELLS; x++) {
			farthest = min(farthest, imageLoad(pyramid, origin + min((first >> level) + ivec2(x, y), last >> level)).r);
		}
	}
	return farthest;
}

vec4 project_axis(vec3 axis, float margin) {
	return projection * vec4(axis * (1.0 + margin / max(length(axis), 1e-9)), 0.0);
}

// Of the box when it is moved by `shift`, and grown by `margin` and the crowd's own.
Outline find_outline(Box box, vec3 shift, float margin) {
	vec4 centre = projection * vec4(box.centre - eye.xyz + shift, 1.0);
	float growth = margin + eye.w;
	mat3x4 axes = mat3x4(project_axis(box.axes[0], growth), project_axis(box.axes[1], growth), project_axis(box.axes[2], growth));
	Outline outline = Outline(vec3(FAR), vec3(-FAR), bvec2(false));
	for (int index = 0; index < 8; index++) {
		vec4 corner = centre + axes * (vec3(index & 1, (index >> 1) & 1, index >> 2) * 2.0 - 1.0);
		outline.low = min(outline.low, corner.xyz / corner.w);
		outline.high = max(outline.high, corner.xyz / corner.w);
		outline.sides = bvec2(outline.sides.x || corner.z >= corner.w, outline.sides.y || corner.z < corner.w);
	}
	return outline;
}

bool is_in_sight(Outline outline) {
	if (outline.sides.x) {
		return outline.sides.y;
	}
	vec2 size = vec2(view_size.xy);
	vec2 first = max((outline.low.xy * 0.5 + 0.5) * size - STRAY_PIXELS, 0.0);
	vec2 last = min((outline.high.xy * 0.5 + 0.5) * size + STRAY_PIXELS, size - 0.5);
	if (any(greaterThan(first, last))) {
		return false;
	}
	return outline.high.z + DEPTH_STEP >= find_farthest(ivec2(first), ivec2(last));
}

Outline join(Outline first, Outline second) {
	bvec2 sides = bvec2(first.sides.x || second.sides.x, first.sides.y || second.sides.y);
	return Outline(min(first.low, second.low), max(first.high, second.high), sides);
}

// It goes by the air that the shadow passes through, so it also holds for fog and for what is transparent.
bool is_shadow_in_sight(Box box, vec4 sun) {
	vec2 span = vec2(FAR, 0.0);
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		vec2 inside = slide_through_view(box, view, sun);
		span = inside.x <= inside.y ? vec2(min(span.x, inside.x), max(span.y, inside.y)) : span;
	}
	if (span.x > span.y) {
		return false;
	}
	float first_length = max(box.radius, 1e-6);
	float growth = pow(1.0 + (span.y - span.x) / first_length, 1.0 / float(SHADOW_PIECES));
	vec2 blurred = vec2(box.radius, distance(box.centre, eye.xyz));
	Outline start = find_outline(box, sun.xyz * span.x, dot(SHADOW_BLUR, vec3(blurred, span.x)));
	float reach = first_length;
	bool shows = false;
	for (int piece = 0; piece < SHADOW_PIECES; piece++) {
		reach *= growth;
		float way = span.x + reach - first_length;
		Outline end = find_outline(box, sun.xyz * way, dot(SHADOW_BLUR, vec3(blurred, way)));
		shows = shows || is_in_sight(join(start, end));
		start = end;
	}
	return shows;
}

bool shades_sight(Box box) {
	bool shades = false;
	for (int sun = 0; sun < int(frame[GAT_FRAME_SUN_COUNT]); sun++) {
		shades = shades || is_shadow_in_sight(box, light_at(sun));
	}
	return shades;
}

void main() {
	int id = find_instance();
	if (id >= int(frame[GAT_FRAME_INSTANCE_COUNT])) {
		return;
	}
	int sight = cache[sight_address(id)];
	int flags = sight ^ (frame_number() << GAT_SIGHT_SHIFT);
	if (flags == 0 || (flags >> GAT_SIGHT_SHIFT) != 0) {
		return;
	}
	mat3x4 world = gat_combine(node_transform(), gat_transform_of(id));
	Survey survey = survey_layers(id, world, frame_number());
	int settled = 0;
	if ((flags & GAT_SIGHT_UNSEEN) != 0 && is_in_sight(find_outline(survey.box, vec3(0.0), 0.0))) {
		settled = flags;
	} else if ((flags & GAT_SIGHT_UNCAST) != 0 && shades_sight(survey.box)) {
		settled = GAT_SIGHT_UNCAST;
	}
	cache[sight_address(id)] = sight & ~settled;
	if ((settled & GAT_SIGHT_WITHHELD) != 0) {
		atomicAdd(counters[GAT_COUNTER_OCCLUDED], -1);
	}
	if ((settled & (GAT_SIGHT_WITHHELD | GAT_SIGHT_UNCAST)) != 0) {
		Need need = find_need(survey.box, 0.0);
		need.is_drawn = (settled & GAT_SIGHT_WITHHELD) != 0;
		need.casts = (settled & GAT_SIGHT_UNCAST) != 0;
		list_instance(id, world, survey, need, LATE);
	}
}
