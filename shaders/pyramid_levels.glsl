#[compute]
#version 450
// Adds two levels to the depth pyramid, with a thread for each cell of the coarser.
#include "layout"
#define PYRAMID_SET 0
#define PYRAMID_ACCESS
#include "parts/pyramid.inc"

layout(local_size_x = GAT_GROUP_SIDE, local_size_y = GAT_GROUP_SIDE) in;
// The view's size, and the last level that there is.
layout(push_constant, std430) uniform Pass { ivec4 settings; };

ivec2 quarter(int index) {
	return ivec2(index & 1, index >> 1);
}

float reduce(ivec2 cell) {
	ivec2 last = count_cells(settings.xy, settings.z) - 1;
	ivec2 origin = level_origin(settings.xy, settings.z);
	float farthest = 1.0;
	for (int index = 0; index < 4; index++) {
		farthest = min(farthest, imageLoad(pyramid, origin + min(cell * 2 + quarter(index), last)).r);
	}
	imageStore(pyramid, level_origin(settings.xy, settings.z + 1) + cell, vec4(farthest));
	return farthest;
}

void main() {
	ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(cell, count_cells(settings.xy, settings.z + 2)))) {
		return;
	}
	float farthest = 1.0;
	for (int index = 0; index < 4; index++) {
		farthest = min(farthest, reduce(cell * 2 + quarter(index)));
	}
	imageStore(pyramid, level_origin(settings.xy, settings.z + 2) + cell, vec4(farthest));
}
