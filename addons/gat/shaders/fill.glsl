#[compute]
#version 450
// A thread for each item of one list, or each batch of a far one: writes the list's MultiMesh, and how much of it to draw.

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
#define GAT_USES_OCCLUSION 512
#define GAT_FRAME_CLOCK_SECONDS 0
#define GAT_FRAME_CLOCK_FRACTION 1
#define GAT_FRAME_VIEW_COUNT 4
#define GAT_FRAME_SUN_COUNT 5
#define GAT_FRAME_LAMP_COUNT 6
#define GAT_FRAME_CASTERS 7
#define GAT_FRAME_DRAWS_COLOR 8
#define GAT_FRAME_NODE_TRANSFORM 12
#define GAT_FRAME_TICK_LAG 26
#define GAT_FRAME_DRAW_DISTANCE 43
#define GAT_FRAME_SHADOW_DISTANCE 44
#define GAT_FRAME_MOTION_TAG 50
#define GAT_FRAME_LAG_SLOPE 54
#define GAT_FRAME_FIRST_WAITING 55
#define GAT_FRAME_SIZES 56
#define GAT_FRAME_VIEWS 72
#define GAT_LIGHT_WORDS 4
#define GAT_CASTERS_NONE 0
#define GAT_CASTERS_IN_VIEW 2
#define GAT_CASTERS_ALL 3
#define GAT_VIEW_PLANES 0
#define GAT_VIEW_POSITION 24
#define GAT_VIEW_ERROR_PER_METRE 27
#define GAT_VIEW_ERROR_BASE 28
#define GAT_VIEW_APPARENT_PER_METRE 29
#define GAT_VIEW_APPARENT_BASE 30
#define GAT_VIEW_WORDS 34
#define GAT_PLAN_FIRST_POSE_LINE 2
#define GAT_PLAN_POSES_PER_LINE 3
#define GAT_PLAN_POSE_TEXELS 4
#define GAT_PLAN_LISTS_ADDRESS 9
#define GAT_PLAN_FIRST_FAR_LIST 21
#define GAT_PLAN_FIRST_FAR_LINE 22
#define GAT_LIST_CAPACITY 1
#define GAT_LIST_FIRST_ITEM 2
#define GAT_LIST_SURFACES 3
#define GAT_LIST_WORDS 4
#define GAT_COUNTER_LISTS 8
#define GAT_GROUP_SIZE 64
#define GAT_BINDING_FRAME 0
#define GAT_BINDING_PLAN 1
#define GAT_BINDING_RIG 2
#define GAT_BINDING_TRANSFORMS 3
#define GAT_BINDING_LAYERS 4
#define GAT_BINDING_MORE_LAYERS 5
#define GAT_BINDING_COUNTERS 6
#define GAT_BINDING_ITEMS 8
#define GAT_BINDING_LOOKS 10
#define GAT_BINDING_TABLES 11
#define GAT_BINDING_PREVIOUS_TRANSFORMS 12
#define GAT_BINDING_GOALS 16
#define GAT_BINDING_EARLY_COUNTERS 18
#define GAT_BINDING_MULTIMESH 20
#define GAT_BINDING_COMMANDS 21
#define GAT_LOT_STEPS 16777216.0
#define GAT_LOT_FIRST_FACTOR 569420461
#define GAT_LOT_SECOND_FACTOR 1935289751
#define GAT_SALT_SIZE 1
#define GAT_FAR_POINTS 1
#define GAT_FAR_TEXELS 3
#define GAT_FAR_PER_LINE 1024
#define GAT_FAR_BATCH 64
#define GAT_FILL_FRAME 0
#define GAT_FILL_LATE 1
#define GAT_LAST_BLEND_BIT 30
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
// Where the far lists lie in the joint texture.

// Cards and points share their room: the batches of points are laid from its end.
ivec2 far_origin(int list, int place) {
	int batch = place / GAT_FAR_BATCH;
	bool goes_back = list == plan[GAT_PLAN_FIRST_FAR_LIST] + GAT_FAR_POINTS;
	int item = list_value(list, GAT_LIST_FIRST_ITEM) + (goes_back ? -batch : batch) * GAT_FAR_BATCH + place % GAT_FAR_BATCH;
	return ivec2((item % GAT_FAR_PER_LINE) * GAT_FAR_TEXELS, plan[GAT_PLAN_FIRST_FAR_LINE] + item / GAT_FAR_PER_LINE);
}

struct Drawn {
	mat3x4 transform;
	vec4 custom;
};

layout(binding = GAT_BINDING_COUNTERS, std430) restrict readonly buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_ITEMS, std430) restrict readonly buffer Items { ivec2 items[]; };
layout(binding = GAT_BINDING_MULTIMESH, std430) restrict writeonly buffer MultiMesh { Drawn drawn[]; };
layout(binding = GAT_BINDING_COMMANDS, std430) restrict writeonly buffer Commands { int commands[]; };
layout(binding = GAT_BINDING_EARLY_COUNTERS, std430) restrict readonly buffer Early { int early_counters[]; };
// The list, one of the FILL_ purposes, and a bit for each blended surface.
layout(push_constant, std430) uniform Pass { ivec4 settings; };

// The engine's draw command for one surface.
const int COMMAND_WORDS = 5;
const int COMMAND_INSTANCE_COUNT = 1;

// shaders/parts/far_compute.inc reads it.
Drawn describe_batch(int list, int first, int count) {
	mat3 node = mat3(node_transform());
	float size = dot(node[0], node[0]) + dot(node[1], node[1]) + dot(node[2], node[2]);
	return Drawn(mat3x4(1.0 / frame[GAT_FRAME_MOTION_TAG]), vec4(far_origin(list, first), count - first, size));
}

Drawn describe_item(int list, int place) {
	ivec2 item = items[list_value(list, GAT_LIST_FIRST_ITEM) + place];
	return Drawn(gat_transform_of(item.x) / frame[GAT_FRAME_MOTION_TAG], vec4(pose_origin(item.y), item.x, gat_alpha_of(item.x)));
}

int count_items(int list, int counted) {
	return min(counted, list_value(list, GAT_LIST_CAPACITY));
}

int count_batches(int count, int batch) {
	return (count + batch - 1) / batch;
}

void main() {
	int list = settings.x;
	int place = int(gl_GlobalInvocationID.x);
	int batch = list >= plan[GAT_PLAN_FIRST_FAR_LIST] ? GAT_FAR_BATCH : 1;
	int count = count_items(list, counters[GAT_COUNTER_LISTS + list]);
	int total = count_batches(count, batch);
	int purpose = (GAT_USES & GAT_USES_OCCLUSION) != 0 ? settings.y : GAT_FILL_FRAME;
	int early = purpose == GAT_FILL_FRAME ? 0 : count_items(list, early_counters[GAT_COUNTER_LISTS + list]);
	// For the transparent pass, the late ones come first. Only a blended surface draws the others too.
	int late = purpose == GAT_FILL_LATE && early < count ? total - early / batch : 0;
	int blended = purpose == GAT_FILL_LATE ? settings.z : -1;
	if (place == 0) {
		for (int surface = 0; surface < list_value(list, GAT_LIST_SURFACES); surface++) {
			bool is_blended = ((blended >> min(surface, GAT_LAST_BLEND_BIT)) & 1) != 0;
			commands[surface * COMMAND_WORDS + COMMAND_INSTANCE_COUNT] = is_blended ? total : late;
		}
	}
	if (early == count || place >= (blended == 0 ? late : total)) {
		return;
	}
	int first = place < late ? max((early / batch + place) * batch, early) : (place - late) * batch;
	Drawn described;
	if (batch > 1) {
		described = describe_batch(list, first, min(count, (first / batch + 1) * batch));
	} else {
		described = describe_item(list, first);
	}
	// Materials take the whole part, and their late copies also the fraction.
	described.custom.x += place < late ? 0.5 : 0.0;
	drawn[place] = described;
}
