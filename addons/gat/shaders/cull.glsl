#[compute]
#version 450
// A thread for each instance: decides who needs it, gives it a pose, and lists it at its level of detail.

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
#define GAT_LOOP_NONE 0
#define GAT_LOOP_PINGPONG 2
#define GAT_EASING_IN 1
#define GAT_EASING_OUT 2
#define GAT_EASING_IN_OUT 3
#define GAT_PHASE_EPSILON 0.00001
#define GAT_SLOT_AUTOPLAY 0
#define GAT_AUTOPLAY_HASH 1540483477
#define GAT_LOOK_COLOR 0
#define GAT_LOOK_ATTACHMENTS 11
#define GAT_LOOK_PRESENCE 12
#define GAT_LOOK_ALPHA_ANCHOR 13
#define GAT_LOOK_ALPHA_PROGRESS 14
#define GAT_LOOK_ALPHA_RATE 15
#define GAT_LOOK_ALPHA_FROM 16
#define GAT_LOOK_ALPHA_TO 17
#define GAT_LOOK_WORDS 18
#define GAT_PRESENCE_SHOWN 0
#define GAT_SLOT_ADDRESS 0
#define GAT_SLOT_WORDS 2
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
#define GAT_FRAME_COLOR_CASTS 11
#define GAT_FRAME_NODE_TRANSFORM 12
#define GAT_FRAME_AUTOPLAY_COUNT 24
#define GAT_FRAME_SEED 25
#define GAT_FRAME_TICK_LAG 26
#define GAT_FRAME_ROOT_JOINT 27
#define GAT_FRAME_ROOT_ORIGIN 38
#define GAT_FRAME_VIEWS 41
#define GAT_LIGHT_WORDS 4
#define GAT_CASTERS_NONE 0
#define GAT_CASTERS_IN_VIEW 2
#define GAT_CASTERS_ALL 3
#define GAT_VIEW_PLANES 0
#define GAT_VIEW_POSITION 24
#define GAT_VIEW_ERROR_PER_METRE 27
#define GAT_VIEW_ERROR_BASE 28
#define GAT_VIEW_WORDS 29
#define GAT_PLAN_BODY_COUNT 0
#define GAT_PLAN_POSE_CAPACITY 1
#define GAT_PLAN_POSES_PER_LINE 2
#define GAT_PLAN_POSE_TEXELS 3
#define GAT_PLAN_LISTS_ADDRESS 6
#define GAT_PLAN_BODIES 7
#define GAT_BODY_FIRST_LIST 0
#define GAT_BODY_LEVEL_COUNT 1
#define GAT_BODY_BIT 2
#define GAT_BODY_SHOWN_WHEN 3
#define GAT_BODY_WORDS 4
#define GAT_LIST_ERROR 0
#define GAT_LIST_CAPACITY 1
#define GAT_LIST_FIRST_ITEM 2
#define GAT_LIST_WORDS 4
#define GAT_COUNTER_POSES 0
#define GAT_COUNTER_LISTS 1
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
#define GAT_BINDING_POSED 9
#define GAT_BINDING_LOOKS 10
#define GAT_BINDING_TABLES 11
#define GAT_BINDING_PREVIOUS_TRANSFORMS 12

layout(local_size_x = GAT_GROUP_SIZE) in;

layout(binding = GAT_BINDING_FRAME, std430) restrict readonly buffer Frame { float frame[]; };
layout(binding = GAT_BINDING_PLAN, std430) restrict readonly buffer Plan { int plan[]; };
layout(binding = GAT_BINDING_RIG, std430) restrict readonly buffer Rig { uint rig[]; };
layout(binding = GAT_BINDING_TRANSFORMS, std430) restrict readonly buffer Transforms { mat3x4 transforms[]; };
layout(binding = GAT_BINDING_PREVIOUS_TRANSFORMS, std430) restrict readonly buffer Previous { mat3x4 previous_transforms[]; };
layout(binding = GAT_BINDING_LAYERS, std430) restrict readonly buffer Layers { float own_layers[]; };
layout(binding = GAT_BINDING_MORE_LAYERS, std430) restrict readonly buffer MoreLayers { float more_layers[]; };
layout(binding = GAT_BINDING_TABLES, std430) restrict readonly buffer Tables { float tables[]; };
layout(binding = GAT_BINDING_LOOKS, std430) restrict readonly buffer Looks { float looks[]; };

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

float gat_frame_value(int address) {
	return frame[address];
}

vec4 frame_vec4(int address) {
	return vec4(frame[address], frame[address + 1], frame[address + 2], frame[address + 3]);
}

float look_value(int id, int word) {
	return looks[id * GAT_LOOK_WORDS + word];
}

float alpha_of(int id) {
	float elapsed = (frame[GAT_FRAME_CLOCK_SECONDS] - look_value(id, GAT_LOOK_ALPHA_ANCHOR)) + frame[GAT_FRAME_CLOCK_FRACTION];
	float progress = clamp(look_value(id, GAT_LOOK_ALPHA_PROGRESS) + look_value(id, GAT_LOOK_ALPHA_RATE) * elapsed, 0.0, 1.0);
	float alpha = look_value(id, GAT_LOOK_ALPHA_FROM) * (1.0 - progress) + look_value(id, GAT_LOOK_ALPHA_TO) * progress;
	return alpha * look_value(id, GAT_LOOK_COLOR + 3);
}

// Between the last two physics ticks.
mat3x4 transform_of(int id) {
	mat3x4 transform = transforms[id];
	if (frame[GAT_FRAME_TICK_LAG] > 0.0) {
		transform += (previous_transforms[id] - transform) * frame[GAT_FRAME_TICK_LAG];
	}
	return transform;
}

int list_value(int list, int word) {
	return plan[plan[GAT_PLAN_LISTS_ADDRESS] + list * GAT_LIST_WORDS + word];
}

// The first texel of a pose in the joint texture.
ivec2 pose_origin(int pose) {
	int per_line = plan[GAT_PLAN_POSES_PER_LINE];
	return ivec2((pose % per_line) * plan[GAT_PLAN_POSE_TEXELS], pose / per_line);
}

// Transforms are three rows of four, as in a MultiMesh.
mat3x4 combine(mat3x4 outer, mat3x4 inner) {
	mat3x4 result;
	for (int row = 0; row < 3; row++) {
		result[row] = inner * outer[row].xyz + vec4(0.0, 0.0, 0.0, outer[row].w);
	}
	return result;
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
// What an instance is playing at the crowd's clock. src/playback/layer.ts follows the same rules.

// Where a layer's record is.
#define GAT_IN_OWN 0
#define GAT_IN_MORE 1
#define GAT_IN_TABLES 2

struct GatLayer {
	int slot;
	int flags;
	int mask;
	int next; // The record of the instance's next layer, or 0.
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

float gat_ease(int easing, float progress) {
	float bent = easing == GAT_EASING_IN ? progress : (easing == GAT_EASING_OUT ? 2.0 - progress : 1.0);
	return progress * (easing == GAT_EASING_IN_OUT ? progress * (3.0 - 2.0 * progress) : bent);
}

GatLayer gat_read_layer(int place, int record, float offset) {
	int flags = int(gat_layer_value(place, record, GAT_LAYER_FLAGS));
	float seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_layer_value(place, record, GAT_LAYER_ANCHOR);
	float fraction = gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float elapsed = seconds + fraction;
	float rate = gat_layer_value(place, record, GAT_LAYER_RATE);
	float phase = gat_layer_value(place, record, GAT_LAYER_PHASE) + offset;
	phase += 0.5 * gat_layer_value(place, record, GAT_LAYER_ACCELERATION) * elapsed * elapsed;

	int loop_mode = (flags >> GAT_FLAGS_LOOP_SHIFT) & 3;
	if (loop_mode == GAT_LOOP_NONE) {
		phase = clamp(phase + rate * elapsed, 0.0, 1.0);
	} else {
		uint high = uint(gat_layer_value(place, record, GAT_LAYER_RATE_HIGH));
		uint fixed_rate = (high << 16u) | uint(gat_layer_value(place, record, GAT_LAYER_RATE_LOW));
		// The product overflows by whole cycles, and those do not matter.
		phase += float(uint(seconds) * fixed_rate) / 2147483648.0 + rate * fraction;
		float period = loop_mode == GAT_LOOP_PINGPONG ? 2.0 : 1.0;
		phase = max(0.0, phase - period * floor((phase + GAT_PHASE_EPSILON) / period));
		phase = phase > 1.0 ? 2.0 - phase : phase;
	}

	float fade = gat_layer_value(place, record, GAT_LAYER_FADE_PROGRESS) + gat_layer_value(place, record, GAT_LAYER_FADE_RATE) * elapsed;
	fade = gat_ease((flags >> GAT_FLAGS_EASING_SHIFT) & 3, clamp(fade, 0.0, 1.0));
	fade = gat_layer_value(place, record, GAT_LAYER_FADE_FROM) * (1.0 - fade) + gat_layer_value(place, record, GAT_LAYER_FADE_TO) * fade;
	float share = gat_layer_value(place, record, GAT_LAYER_SHARE) + gat_layer_value(place, record, GAT_LAYER_SHARE_RATE) * elapsed;
	return GatLayer(
			int(gat_layer_value(place, record, GAT_LAYER_SLOT)),
			flags,
			int(gat_layer_value(place, record, GAT_LAYER_MASK)),
			int(gat_layer_value(place, record, GAT_LAYER_NEXT)),
			gat_layer_value(place, record, GAT_LAYER_START) + gat_layer_value(place, record, GAT_LAYER_SPAN) * phase,
			clamp(share, 0.0, 1.0) * fade);
}

// The top 16 bits of the hash in src/playback/autoplay.ts.
int gat_autoplay_hash(int id, int salt) {
	uint bits = uint(id * 2 + salt + 1) * uint(GAT_AUTOPLAY_HASH) + uint(gat_frame_value(GAT_FRAME_SEED));
	bits = (bits ^ (bits >> 15u)) * uint(GAT_AUTOPLAY_HASH);
	return int(((bits ^ (bits >> 13u)) * uint(GAT_AUTOPLAY_HASH)) >> 16u);
}

// It is always a current one.
GatLayer gat_first_layer(int id) {
	bool is_own = int(gat_own_value(id * GAT_LAYER_WORDS + GAT_LAYER_SLOT)) != GAT_SLOT_AUTOPLAY;
	int shared_record = gat_autoplay_hash(id, 0) % int(gat_frame_value(GAT_FRAME_AUTOPLAY_COUNT));
	float offset = gat_frame_value(GAT_FRAME_RANDOM_OFFSETS) * float(gat_autoplay_hash(id, 1)) / 65536.0;
	return gat_read_layer(is_own ? GAT_IN_OWN : GAT_IN_TABLES, is_own ? id : shared_record, is_own ? 0.0 : offset);
}

GatLayer gat_next_layer(int record) {
	return gat_read_layer(GAT_IN_MORE, record, 0.0);
}

int gat_clip_address(int slot) {
	return int(gat_rig_word(slot * GAT_SLOT_WORDS + GAT_SLOT_ADDRESS));
}

layout(binding = GAT_BINDING_COUNTERS, std430) restrict buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_DISPATCHES, std430) restrict buffer Dispatches { int dispatches[]; };
layout(binding = GAT_BINDING_ITEMS, std430) restrict writeonly buffer Items { ivec2 items[]; };
layout(binding = GAT_BINDING_POSED, std430) restrict writeonly buffer Posed { int posed_instances[]; };

const float FAR = 1e30;
// Dual quaternions bulge a little past the boxes of their joints, and a blend can swing wider than its clips.
const float SKIN_SLACK = 0.05;
const float BLEND_SLACK = 0.3;
const float OVERRIDE_SLACK = 0.6;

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
	return frame_vec4(view_address(int(frame[GAT_FRAME_VIEW_COUNT])) + index * GAT_LIGHT_WORDS);
}

void include_box(inout vec3 low, inout vec3 high, vec3 centre, vec3 half_size) {
	low = min(low, centre - half_size);
	high = max(high, centre + half_size);
}

void include_clip(inout vec3 low, inout vec3 high, int slot) {
	int address = gat_clip_address(slot) + GAT_CLIP_BOUNDS;
	vec3 centre = gat_rig_vec3(address);
	vec3 half_size = gat_rig_vec3(address + GAT_BOX_HALF_SIZE);
	// A root that is held still may be anywhere in the clip's box, and the skin anywhere else in it.
	if (frame[GAT_FRAME_ROOT_JOINT] >= 0.0) {
		include_box(low, high, frame_vec4(GAT_FRAME_ROOT_ORIGIN).xyz, vec3(2.0 * length(half_size)));
	}
	include_box(low, high, centre, half_size);
}

Box animated_bounds(int id, mat3x4 world) {
	GatLayer layer = gat_first_layer(id);
	float slack = SKIN_SLACK;
	vec3 low = vec3(FAR);
	vec3 high = vec3(-FAR);
	include_clip(low, high, layer.slot);
	while (layer.next != 0) {
		layer = gat_next_layer(layer.next);
		if (layer.weight > 0.0) {
			include_clip(low, high, layer.slot);
			slack = max(slack, gat_channel(layer.flags) == 0 ? BLEND_SLACK : OVERRIDE_SLACK);
		}
	}
	vec3 half_size = (high - low) * 0.5;
	half_size += slack * length(half_size) + frame[GAT_FRAME_BOUNDS_MARGIN];
	mat3 axes = transpose(mat3(world)) * mat3(half_size.x, 0.0, 0.0, 0.0, half_size.y, 0.0, 0.0, 0.0, half_size.z);
	vec3 reach = abs(axes[0]) + abs(axes[1]) + abs(axes[2]);
	return Box(vec4((low + high) * 0.5, 1.0) * world, axes, length(reach));
}

// How far the box lies outside a plane. Negative when any of it is inside.
float outside(Box box, vec4 plane) {
	return dot(plane.xyz, box.centre) - plane.w - dot(abs(plane.xyz * box.axes), vec3(1.0));
}

vec4 view_plane(int view, int index) {
	return frame_vec4(view_address(view) + GAT_VIEW_PLANES + index * 4);
}

bool is_in_view(Box box, int view) {
	float farthest = -FAR;
	for (int index = 0; index < 6; index++) {
		farthest = max(farthest, outside(box, view_plane(view, index)));
	}
	return farthest <= 0.0;
}

// Slides the box along the sun's rays, and asks whether it ever meets the part of the view that has shadows.
bool shades_view(Box box, int view, vec4 sun) {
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
	return enters <= leaves;
}

bool is_lit(Box box) {
	int suns = int(frame[GAT_FRAME_SUN_COUNT]);
	bool lit = false;
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		for (int sun = 0; sun < suns; sun++) {
			lit = lit || shades_view(box, view, light_at(sun));
		}
	}
	for (int index = 0; index < int(frame[GAT_FRAME_LAMP_COUNT]); index++) {
		vec4 lamp = light_at(suns + index);
		lit = lit || distance(lamp.xyz, box.centre) < lamp.w + box.radius;
	}
	return lit;
}

// The mesh error, in metres, that a view cannot make out at the nearest point of the box.
float allowed_error(Box box, int view) {
	int address = view_address(view);
	float range = max(0.0, distance(frame_vec4(address + GAT_VIEW_POSITION).xyz, box.centre) - box.radius);
	return frame[address + GAT_VIEW_ERROR_BASE] + frame[address + GAT_VIEW_ERROR_PER_METRE] * range;
}

// Takes the next place of a counter, and keeps the dispatch over its places large enough.
int take_place(int counter, int capacity) {
	int place = atomicAdd(counters[counter], 1);
	if (place % GAT_GROUP_SIZE == 0 && place < capacity) {
		atomicMax(dispatches[counter * 3], place / GAT_GROUP_SIZE + 1);
	}
	return place;
}

// A full list passes the instance on to the next coarser one. The coarsest has room for all.
void add_to_list(int first_list, int end, float error, ivec2 item) {
	int list = first_list;
	for (int coarser = first_list + 1; coarser < end; coarser++) {
		list = intBitsToFloat(list_value(coarser, GAT_LIST_ERROR)) < error ? coarser : list;
	}
	for (; list < end; list++) {
		int capacity = list_value(list, GAT_LIST_CAPACITY);
		int place = take_place(GAT_COUNTER_LISTS + list, capacity);
		if (place < capacity) {
			items[list_value(list, GAT_LIST_FIRST_ITEM) + place] = item;
			break;
		}
	}
}

// When the joint texture is full, the instance borrows another's pose sooner than vanish.
int take_pose(int id) {
	int capacity = plan[GAT_PLAN_POSE_CAPACITY];
	int pose = take_place(GAT_COUNTER_POSES, capacity);
	if (pose < capacity) {
		posed_instances[pose] = id;
	}
	return pose % capacity;
}

void main() {
	int id = int(gl_GlobalInvocationID.x);
	if (id >= int(frame[GAT_FRAME_INSTANCE_COUNT])) {
		return;
	}
	if (int(look_value(id, GAT_LOOK_PRESENCE)) != GAT_PRESENCE_SHOWN || alpha_of(id) <= 0.0) {
		return;
	}
	int node = GAT_FRAME_NODE_TRANSFORM;
	mat3x4 world = combine(mat3x4(frame_vec4(node), frame_vec4(node + 4), frame_vec4(node + 8)), transform_of(id));
	Box box = animated_bounds(id, world);

	bool is_seen = false;
	float color_error = FAR;
	float shadow_error = FAR;
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		float error = allowed_error(box, view);
		shadow_error = min(shadow_error, error);
		if (is_in_view(box, view)) {
			is_seen = true;
			color_error = min(color_error, error);
		}
	}
	int casters = int(frame[GAT_FRAME_CASTERS]);
	bool casts = casters == GAT_CASTERS_ALL || (casters == GAT_CASTERS_IN_VIEW && is_seen) ||
			(casters != GAT_CASTERS_NONE && is_lit(box));
	bool is_drawn = is_seen && frame[GAT_FRAME_DRAWS_COLOR] != 0.0;
	if (casts && frame[GAT_FRAME_COLOR_CASTS] != 0.0) {
		is_drawn = true;
		casts = false;
		color_error = shadow_error;
	}
	if (!is_drawn && !casts) {
		return;
	}

	vec3 scales = sqrt(world[0].xyz * world[0].xyz + world[1].xyz * world[1].xyz + world[2].xyz * world[2].xyz);
	float scale = max(max(scales.x, scales.y), max(scales.z, 1e-9));
	ivec2 item = ivec2(id, take_pose(id));
	int switches = int(look_value(id, GAT_LOOK_ATTACHMENTS));
	for (int body = 0; body < plan[GAT_PLAN_BODY_COUNT]; body++) {
		int address = GAT_PLAN_BODIES + body * GAT_BODY_WORDS;
		int first = plan[address + GAT_BODY_FIRST_LIST];
		int levels = plan[address + GAT_BODY_LEVEL_COUNT];
		bool is_carried = (switches & plan[address + GAT_BODY_BIT]) == plan[address + GAT_BODY_SHOWN_WHEN];
		if (is_carried && is_drawn) {
			add_to_list(first, first + levels, color_error / scale, item);
		}
		if (is_carried && casts) {
			add_to_list(first + levels, first + levels * 2, shadow_error * frame[GAT_FRAME_SHADOW_COARSENESS] / scale, item);
		}
	}
}
