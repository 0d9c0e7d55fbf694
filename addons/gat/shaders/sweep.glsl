#[compute]
#version 450
// A thread for each own row of the joint texture: lists it as free unless an instance used it in the last frame.

// The buffers that every compute pass reads. src/data/frame_layout.ts gives their layouts.
#define GAT_LOOK_COLOR 0
#define GAT_LOOK_PRESENCE 12
#define GAT_LOOK_ALPHA_ANCHOR 13
#define GAT_LOOK_ALPHA_PROGRESS 14
#define GAT_LOOK_ALPHA_RATE 15
#define GAT_LOOK_ALPHA_FROM 16
#define GAT_LOOK_ALPHA_TO 17
#define GAT_LOOK_WORDS 18
#define GAT_PRESENCE_SHOWN 0
#define GAT_FRAME_CLOCK_SECONDS 0
#define GAT_FRAME_CLOCK_FRACTION 1
#define GAT_FRAME_TICK_LAG 26
#define GAT_FRAME_LAG_SLOPE 54
#define GAT_FRAME_FIRST_WAITING 55
#define GAT_FRAME_SIZES 56
#define GAT_PLAN_CAPACITY 1
#define GAT_PLAN_FIRST_POSE_LINE 2
#define GAT_PLAN_POSES_PER_LINE 3
#define GAT_PLAN_POSE_TEXELS 4
#define GAT_PLAN_SHARED_ROWS 5
#define GAT_PLAN_OWN_ROWS 6
#define GAT_PLAN_LISTS_ADDRESS 9
#define GAT_LIST_WORDS 4
#define GAT_ROW_USED_FRAME 1
#define GAT_ROW_WORDS 5
#define GAT_MEMORY_WORDS 2
#define GAT_COUNTER_FREE_ROWS 2
#define GAT_GROUP_SIZE 64
#define GAT_BINDING_FRAME 0
#define GAT_BINDING_PLAN 1
#define GAT_BINDING_RIG 2
#define GAT_BINDING_TRANSFORMS 3
#define GAT_BINDING_LAYERS 4
#define GAT_BINDING_MORE_LAYERS 5
#define GAT_BINDING_COUNTERS 6
#define GAT_BINDING_LOOKS 10
#define GAT_BINDING_TABLES 11
#define GAT_BINDING_PREVIOUS_TRANSFORMS 12
#define GAT_BINDING_CACHE 13
#define GAT_BINDING_GOALS 16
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

layout(push_constant, std430) uniform Pass { ivec4 settings; };

void main() {
	int row = int(gl_GlobalInvocationID.x);
	int frame_number = settings.x;
	if (row < plan[GAT_PLAN_OWN_ROWS] && cache[row_address(row) + GAT_ROW_USED_FRAME] != frame_number - 1) {
		cache[free_rows_address() + atomicAdd(counters[GAT_COUNTER_FREE_ROWS], 1)] = row;
	}
}
