#[compute]
#version 450
// A thread for each item of one list: writes the list's MultiMesh, and how much of it to draw.

#include "parts/buffers.inc"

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

void main() {
	int list = settings.x;
	int place = int(gl_GlobalInvocationID.x);
	int count = min(counters[GAT_COUNTER_LISTS + list], list_value(list, GAT_LIST_CAPACITY));
	if (place == 0) {
		for (int surface = 0; surface < list_value(list, GAT_LIST_SURFACES); surface++) {
			commands[surface * COMMAND_WORDS + COMMAND_INSTANCE_COUNT] = count;
		}
	}
	if (place < count) {
		ivec2 item = items[list_value(list, GAT_LIST_FIRST_ITEM) + place];
		drawn[place].transform = gat_transform_of(item.x) / frame[GAT_FRAME_MOTION_TAG];
		drawn[place].custom = vec4(pose_origin(item.y), item.x, gat_alpha_of(item.x));
	}
}
