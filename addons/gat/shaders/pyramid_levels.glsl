#[compute]
#version 450
// Adds two levels to the depth pyramid, with a thread for each cell of the coarser.
#define GAT_CELL_PIXELS 4
#define GAT_GROUP_SIDE 8
#define PYRAMID_SET 0
#define PYRAMID_ACCESS
// The depth pyramid. Its levels lie side by side in one image, each with cells twice as wide as the one before.
// Depth is reversed, so the farthest is the least. `pixels` is always the size of the view.

layout(set = PYRAMID_SET, binding = 0, r32f) uniform restrict PYRAMID_ACCESS image2D pyramid;

ivec2 count_cells(ivec2 pixels, int level) {
	return (((pixels - 1) / GAT_CELL_PIXELS) >> level) + 1;
}

ivec2 level_origin(ivec2 pixels, int level) {
	ivec2 last = count_cells(pixels, 0) - 1;
	int width = 2 << (findMSB(max(last.x, last.y)) + 1);
	return ivec2(width - (width >> level), 0);
}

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
