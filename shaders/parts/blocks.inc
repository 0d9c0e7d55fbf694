// A block is a run of half-float texels on one line. Two texels make one float: its upper bits, and the rest scaled up.

ivec2 gat_block_origin(int block, int run) {
	return ivec2((block * run) % GAT_RASTER_WIDTH, (block * run) / GAT_RASTER_WIDTH);
}

int gat_bind_run(int texels) {
	return texels == GAT_TEXELS_DUAL_QUATERNION ? 4 : 8;
}

vec4 gat_block_texel(ivec2 origin, int texel) {
	return texelFetch(gat_joints, origin + ivec2(texel, 0), 0);
}

vec4 gat_block_floats(ivec2 origin, int part) {
	return gat_block_texel(origin, part * 2) + gat_block_texel(origin, part * 2 + 1) / GAT_HALF_STEP;
}

// Half floats hold whole numbers only up to 2,048.
int gat_join_number(vec2 digits) {
	return int(digits.x) * int(GAT_HALF_STEP) + int(digits.y);
}

uint gat_join_bytes(uvec4 bytes) {
	return bytes.x | (bytes.y << 8u) | (bytes.z << 16u) | (bytes.w << 24u);
}
