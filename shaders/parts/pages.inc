// Reads a word of a texture that src/render/word_pages.ts laid out, a byte to a channel.

uvec4 gat_page_bytes(highp sampler2DArray pages, int page_shift, int address) {
	ivec3 texel = ivec3(address % GAT_PAGE_WIDTH, (address & ((1 << page_shift) - 1)) / GAT_PAGE_WIDTH, address >> page_shift);
	return uvec4(texelFetch(pages, texel, 0) * 255.0 + 0.5);
}
