#[compute]
#version 450
// A thread for each instance: decides who needs it, gives it a pose, and lists it at its level of detail.

// The buffers that every compute pass reads. src/data/frame_layout.ts gives their layouts.
#define GAT_BOX_HALF_SIZE 3
#define GAT_CLIP_BOUNDS 5
#define GAT_LAYER_SLOT 0
#define GAT_LAYER_ANCHOR 1
#define GAT_LAYER_PHASE 2
#define GAT_LAYER_RATE 3
#define GAT_LAYER_RATE_FRACTION 4
#define GAT_LAYER_NEXT 5
#define GAT_LAYER_WEIGHT 6
#define GAT_LAYER_FADE_RATE 7
#define GAT_LAYER_WORDS 8
#define GAT_PHASE_EPSILON 0.00001
#define GAT_FLAG_HIDDEN 1
#define GAT_SLOT_AUTOPLAY 0
#define GAT_OFFSET_HASH 1540483477
#define GAT_SLOT_ADDRESS 0
#define GAT_SLOT_LOOP_MODE 1
#define GAT_SLOT_WORDS 2
#define GAT_LOOP_NONE 0
#define GAT_LOOP_PINGPONG 2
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
#define GAT_FRAME_VIEWS 24
#define GAT_LIGHT_WORDS 4
#define GAT_CASTERS_NONE 0
#define GAT_CASTERS_IN_VIEW 2
#define GAT_CASTERS_ALL 3
#define GAT_VIEW_PLANES 0
#define GAT_VIEW_POSITION 24
#define GAT_VIEW_ERROR_PER_METRE 27
#define GAT_VIEW_ERROR_BASE 28
#define GAT_VIEW_WORDS 29
#define GAT_PLAN_LEVEL_COUNT 0
#define GAT_PLAN_POSE_CAPACITY 1
#define GAT_PLAN_POSES_PER_LINE 2
#define GAT_PLAN_POSE_TEXELS 3
#define GAT_PLAN_LISTS 6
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
#define GAT_BINDING_OUTGOING 5
#define GAT_BINDING_COUNTERS 6
#define GAT_BINDING_DISPATCHES 7
#define GAT_BINDING_ITEMS 8
#define GAT_BINDING_POSED 9
#define GAT_BINDING_FLAGS 10

layout(local_size_x = GAT_GROUP_SIZE) in;

layout(binding = GAT_BINDING_FRAME, std430) restrict readonly buffer Frame { float frame[]; };
layout(binding = GAT_BINDING_PLAN, std430) restrict readonly buffer Plan { int plan[]; };
layout(binding = GAT_BINDING_RIG, std430) restrict readonly buffer Rig { uint rig[]; };
layout(binding = GAT_BINDING_TRANSFORMS, std430) restrict readonly buffer Transforms { mat3x4 transforms[]; };
layout(binding = GAT_BINDING_LAYERS, std430) restrict readonly buffer Layers { uint own_layers[]; };
layout(binding = GAT_BINDING_OUTGOING, std430) restrict readonly buffer Outgoing { uint outgoing_layers[]; };
layout(binding = GAT_BINDING_FLAGS, std430) restrict readonly buffer Flags { int flags[]; };

uint gat_rig_word(int address) {
	return rig[address];
}

uint gat_own_word(int id, int word) {
	return own_layers[id * GAT_LAYER_WORDS + word];
}

uint gat_outgoing_word(int record, int word) {
	return outgoing_layers[record * GAT_LAYER_WORDS + word];
}

float gat_frame_value(int address) {
	return frame[address];
}

int list_value(int list, int word) {
	return plan[GAT_PLAN_LISTS + list * GAT_LIST_WORDS + word];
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

struct GatLayer {
	int clip; // Address in the rig buffer.
	float progress; // Share of the clip's length.
	float weight;
	int next; // The outgoing layer after this one, or 0.
};

uint gat_layer_word(bool is_own, int index, int word) {
	return is_own ? gat_own_word(index, word) : gat_outgoing_word(index, word);
}

float gat_layer_float(bool is_own, int index, int word) {
	return uintBitsToFloat(gat_layer_word(is_own, index, word));
}

GatLayer gat_read_layer(bool is_own, int index, float offset, out bool has_ended) {
	int slot = int(gat_layer_word(is_own, index, GAT_LAYER_SLOT)) * GAT_SLOT_WORDS;
	int loop_mode = int(gat_rig_word(slot + GAT_SLOT_LOOP_MODE));
	uint seconds = uint(gat_frame_value(GAT_FRAME_CLOCK_SECONDS)) - gat_layer_word(is_own, index, GAT_LAYER_ANCHOR);
	float fraction = gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float elapsed = float(seconds) + fraction;
	float rate = gat_layer_float(is_own, index, GAT_LAYER_RATE);
	float phase = gat_layer_float(is_own, index, GAT_LAYER_PHASE) + offset;

	has_ended = false;
	if (loop_mode == GAT_LOOP_NONE) {
		phase = clamp(phase + rate * elapsed, 0.0, 1.0);
		has_ended = rate != 0.0 && (rate > 0.0 ? 1.0 - phase : phase) <= GAT_PHASE_EPSILON;
	} else {
		// The product overflows by whole cycles, and those do not matter.
		float cycles = float(seconds * gat_layer_word(is_own, index, GAT_LAYER_RATE_FRACTION)) / 4294967296.0;
		float period = loop_mode == GAT_LOOP_PINGPONG ? 2.0 : 1.0;
		phase += 2.0 * cycles + rate * fraction;
		phase = max(0.0, phase - period * floor((phase + GAT_PHASE_EPSILON) / period));
	}

	float fade = gat_layer_float(is_own, index, GAT_LAYER_FADE_RATE) * elapsed;
	return GatLayer(
			int(gat_rig_word(slot + GAT_SLOT_ADDRESS)),
			phase > 1.0 ? 2.0 - phase : phase,
			max(0.0, gat_layer_float(is_own, index, GAT_LAYER_WEIGHT) - fade),
			int(gat_layer_word(is_own, index, GAT_LAYER_NEXT)));
}

GatLayer gat_outgoing_layer(int record) {
	bool has_ended;
	return gat_read_layer(false, record, 0.0, has_ended);
}

float gat_autoplay_offset(int id) {
	uint bits = uint(id + 1) * uint(GAT_OFFSET_HASH);
	bits = (bits ^ (bits >> 15u)) * uint(GAT_OFFSET_HASH);
	return gat_frame_value(GAT_FRAME_RANDOM_OFFSETS) * float(bits >> 16u) / 65536.0;
}

// An instance's own layer, with the weight that its outgoing ones leave. `next` is 0 unless one of them has weight.
GatLayer gat_current_layer(int id) {
	bool is_own = int(gat_own_word(id, GAT_LAYER_SLOT)) != GAT_SLOT_AUTOPLAY;
	bool has_ended;
	GatLayer layer = gat_read_layer(is_own, is_own ? id : 0, is_own ? 0.0 : gat_autoplay_offset(id), has_ended);
	float faded = 0.0;
	int record = has_ended ? 0 : layer.next;
	while (record != 0) {
		GatLayer outgoing = gat_outgoing_layer(record);
		faded += outgoing.weight;
		record = outgoing.next;
	}
	layer.weight = max(0.0, 1.0 - faded);
	layer.next = faded > 0.0 ? layer.next : 0;
	return layer;
}

layout(binding = GAT_BINDING_COUNTERS, std430) restrict buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_DISPATCHES, std430) restrict buffer Dispatches { int dispatches[]; };
layout(binding = GAT_BINDING_ITEMS, std430) restrict writeonly buffer Items { ivec2 items[]; };
layout(binding = GAT_BINDING_POSED, std430) restrict writeonly buffer Posed { int posed_instances[]; };

const float FAR = 1e30;
// Dual quaternions bulge a little past the boxes of their joints, and a blend can swing wider than its clips.
const float SKIN_SLACK = 0.05;
const float BLEND_SLACK = 0.3;

// A box in world space. The columns of `axes` reach from its centre to its faces.
struct Box {
	vec3 centre;
	mat3 axes;
	float radius;
};

vec4 frame_vec4(int address) {
	return vec4(frame[address], frame[address + 1], frame[address + 2], frame[address + 3]);
}

int view_address(int view) {
	return GAT_FRAME_VIEWS + view * GAT_VIEW_WORDS;
}

// Suns come first.
vec4 light_at(int index) {
	return frame_vec4(view_address(int(frame[GAT_FRAME_VIEW_COUNT])) + index * GAT_LIGHT_WORDS);
}

void include_clip(inout vec3 low, inout vec3 high, int clip) {
	vec3 centre = gat_rig_vec3(clip + GAT_CLIP_BOUNDS);
	vec3 half_size = gat_rig_vec3(clip + GAT_CLIP_BOUNDS + GAT_BOX_HALF_SIZE);
	low = min(low, centre - half_size);
	high = max(high, centre + half_size);
}

Box animated_bounds(int id, mat3x4 world) {
	GatLayer layer = gat_current_layer(id);
	float slack = layer.next == 0 ? SKIN_SLACK : BLEND_SLACK;
	vec3 low = vec3(FAR);
	vec3 high = vec3(-FAR);
	include_clip(low, high, layer.clip);
	while (layer.next != 0) {
		layer = gat_outgoing_layer(layer.next);
		include_clip(low, high, layer.clip);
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
void add_to_list(int first_list, float error, ivec2 item) {
	int end = first_list + plan[GAT_PLAN_LEVEL_COUNT];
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
	if (id >= int(frame[GAT_FRAME_INSTANCE_COUNT]) || (flags[id] & GAT_FLAG_HIDDEN) != 0) {
		return;
	}
	int node = GAT_FRAME_NODE_TRANSFORM;
	mat3x4 world = combine(mat3x4(frame_vec4(node), frame_vec4(node + 4), frame_vec4(node + 8)), transforms[id]);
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
	if (is_drawn) {
		add_to_list(0, color_error / scale, item);
	}
	if (casts) {
		add_to_list(plan[GAT_PLAN_LEVEL_COUNT], shadow_error * frame[GAT_FRAME_SHADOW_COARSENESS] / scale, item);
	}
}
