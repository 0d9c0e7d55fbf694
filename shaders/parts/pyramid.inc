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
