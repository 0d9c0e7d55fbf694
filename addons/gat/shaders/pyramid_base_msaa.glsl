#[compute]
#version 450
// Starts the depth pyramid of a view with MSAA.
#define GAT_CELL_PIXELS 4
#define GAT_GROUP_SIDE 8

layout(set = 0, binding = 0) uniform sampler2DMS depth;
// The view's size, and its samples in a pixel.
layout(push_constant, std430) uniform Pass { ivec4 settings; };

float read_depth(ivec2 pixel) {
	float farthest = 1.0;
	for (int index = 0; index < settings.z; index++) {
		farthest = min(farthest, texelFetch(depth, pixel, index).r);
	}
	return farthest;
}

// A thread for each cell of the depth pyramid's finest level.
#define PYRAMID_SET 1
#define PYRAMID_ACCESS writeonly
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

void main() {
	ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
	if (any(greaterThanEqual(cell, count_cells(settings.xy, 0)))) {
		return;
	}
	float farthest = 1.0;
	for (int y = 0; y < GAT_CELL_PIXELS; y++) {
		for (int x = 0; x < GAT_CELL_PIXELS; x++) {
			farthest = min(farthest, read_depth(min(cell * GAT_CELL_PIXELS + ivec2(x, y), settings.xy - 1)));
		}
	}
	imageStore(pyramid, cell, vec4(farthest));
}
