#[compute]
#version 450
// A thread for each item of one list, or each batch of a far one: writes the list's MultiMesh, and how much of it to draw.

#include "parts/buffers.inc"
#include "parts/visibility.inc"
#include "parts/far_items.inc"

struct Drawn {
	mat3x4 transform;
	vec4 custom;
};

layout(binding = GAT_BINDING_COUNTERS, std430) restrict readonly buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_ITEMS, std430) restrict readonly buffer Items { ivec2 items[]; };
layout(binding = GAT_BINDING_MULTIMESH, std430) restrict writeonly buffer MultiMesh { Drawn drawn[]; };
layout(binding = GAT_BINDING_COMMANDS, std430) restrict writeonly buffer Commands { int commands[]; };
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

void main() {
	int list = settings.x;
	int place = int(gl_GlobalInvocationID.x);
	int count = min(counters[GAT_COUNTER_LISTS + list], list_value(list, GAT_LIST_CAPACITY));
	int batch = list >= plan[GAT_PLAN_FIRST_FAR_LIST] ? GAT_FAR_BATCH : 1;
	if (place == 0) {
		for (int surface = 0; surface < list_value(list, GAT_LIST_SURFACES); surface++) {
			commands[surface * COMMAND_WORDS + COMMAND_INSTANCE_COUNT] = (count + batch - 1) / batch;
		}
	}
	if (place * batch >= count) {
		return;
	}
	if (batch > 1) {
		drawn[place] = describe_batch(list, place * batch, count);
	} else {
		drawn[place] = describe_item(list, place);
	}
}
