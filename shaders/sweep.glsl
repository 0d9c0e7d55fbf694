#[compute]
#version 450
// A thread for each own row of the joint texture: lists it as free unless an instance used it in the last frame.

#include "parts/buffers.inc"
#include "parts/cache.inc"

layout(push_constant, std430) uniform Pass { ivec4 settings; };

void main() {
	int row = int(gl_GlobalInvocationID.x);
	int frame_number = settings.x;
	if (row < plan[GAT_PLAN_OWN_ROWS] && cache[row_address(row) + GAT_ROW_USED_FRAME] != frame_number - 1) {
		cache[free_rows_address() + atomicAdd(counters[GAT_COUNTER_FREE_ROWS], 1)] = row;
	}
}
