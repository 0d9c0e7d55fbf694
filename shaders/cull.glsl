#[compute]
#version 450
// A thread for each instance: decides who needs it, gives it a pose, and lists it at its level of detail.

#include "parts/buffers.inc"
#include "parts/rig.inc"
#include "parts/layers.inc"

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
