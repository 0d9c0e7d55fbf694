// A thread for each cell of the depth pyramid's finest level.
#define PYRAMID_SET 1
#define PYRAMID_ACCESS writeonly
#include "parts/pyramid.inc"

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
