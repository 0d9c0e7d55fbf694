// Reads the atlas of impostors. src/data/impostor_layout.ts gives its words.
#include "parts/pages.inc"
#include "parts/bands.inc"

uniform highp sampler2DArray gat_atlas : filter_nearest, repeat_disable;
uniform int gat_atlas_shift;
// In the character's space: a texel's size, and the point that directions are measured from.
uniform float gat_texel_size;
uniform vec3 gat_centre;

struct GatTile {
	int address;
	ivec2 size;
	// In the character's space, in metres: the card's first corner, and a step along a row and along a column.
	vec3 corner;
	vec3 along;
	vec3 upward;
	vec3 right;
	vec3 back;
};

ivec4 gat_atlas_bytes(int address) {
	return ivec4(gat_page_bytes(gat_atlas, gat_atlas_shift, address));
}

ivec2 gat_atlas_halves(int address) {
	ivec4 bytes = gat_atlas_bytes(address);
	return bytes.xz + bytes.yw * 256;
}

// `towards` leads to the viewer, in the character's space.
GatTile gat_find_tile(int slot, float progress, vec3 towards) {
	ivec4 entry = gat_atlas_bytes(slot * GAT_BAND_COUNT + gat_band_of(towards));
	int sheet = (entry.x + entry.y * 256 + entry.z * 65536) * GAT_PAGE_WIDTH;
	ivec2 counts = gat_atlas_halves(sheet + GAT_SHEET_COUNTS);
	float spacing = TAU / float(counts.y);
	float heading = towards.x == 0.0 && towards.z == 0.0 ? 0.0 : atan(towards.x, towards.z);
	int azimuth = (int(round(heading / spacing)) + counts.y) % counts.y;
	int moment = int(round(progress * float(counts.x - 1)));
	int record = sheet + GAT_SHEET_TILES + (moment * counts.y + azimuth) * GAT_TILE_WORDS;
	ivec2 start = gat_atlas_halves(record + GAT_TILE_ADDRESS);
	ivec4 shape = gat_atlas_bytes(record + GAT_TILE_SHAPE);
	vec2 first = vec2(gat_atlas_halves(record + GAT_TILE_CORNER) - 32768);
	first -= vec2((ivec2(GAT_COLUMN_DRIFT, GAT_ROW_DRIFT) * azimuth) % counts.y) / float(counts.y);
	float depth = float(gat_atlas_halves(record + GAT_TILE_DEPTH).x - 32768) / GAT_DEPTH_STEPS;

	vec2 angles = vec2(float(azimuth) * spacing, float(entry.w - GAT_LEVEL_BAND) * GAT_BAND_ANGLE);
	vec2 sines = sin(angles);
	vec2 cosines = cos(angles);
	vec3 back = vec3(sines.x * cosines.y, sines.y, cosines.x * cosines.y);
	vec3 right = vec3(cosines.x, 0.0, -sines.x);
	vec3 above = cross(back, right);
	vec2 slopes = vec2(shape.zw - 128) / GAT_SLOPE_STEPS;
	vec3 corner = right * first.x + above * first.y + back * (depth - dot(slopes, vec2(shape.xy)) * 0.5);
	vec3 along = (right + back * slopes.x) * gat_texel_size;
	vec3 upward = (above + back * slopes.y) * gat_texel_size;
	return GatTile(sheet + start.x + start.y * 65536, shape.xy, corner * gat_texel_size, along, upward, right, back);
}

int gat_swatch_of(ivec2 texel) {
	return texel.x % GAT_MOST_SWATCHES;
}

// The nearest surface that the instance wears, as a word's two halves. Its swatch is 0 where there is none.
ivec2 gat_find_texel(GatInstance found, int address, ivec2 size, vec2 where) {
	ivec2 cell = clamp(ivec2(where), ivec2(0), max(size - 1, ivec2(0)));
	ivec2 texel = gat_atlas_halves(address + cell.y * size.x + cell.x);
#ifdef GAT_DEEP
	int layer = address + texel.y;
	if ((texel.x & GAT_TEXEL_LINK) != 0) {
		texel = gat_atlas_halves(layer);
	}
	for (int skipped = 0; skipped < GAT_MOST_LAYERS; skipped++) {
		if (texel.x == 0 || gat_is_swatch_worn(found, gat_swatch_of(texel))) {
			break;
		}
		layer++;
		texel = gat_atlas_halves(layer) * int((texel.x & GAT_TEXEL_MORE) != 0);
	}
#endif
	return texel;
}

vec3 gat_normal_of(ivec2 texel, vec3 right, vec3 back) {
	vec2 folded = vec2(ivec2(texel.y & 31, (texel.y >> 5) & 31) - 15) / GAT_NORMAL_STEPS;
	vec2 level = vec2(folded.x + folded.y, folded.x - folded.y) * 0.5;
	return normalize(right * level.x + cross(back, right) * level.y + back * (1.0 - abs(level.x) - abs(level.y)));
}

// How far the surface is in front of the card, in texels.
float gat_relief_of(ivec2 texel) {
	return float((texel.y >> 10) - GAT_DEPTH_ZERO) / GAT_DEPTH_STEPS;
}
