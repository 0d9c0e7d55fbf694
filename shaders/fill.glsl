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
