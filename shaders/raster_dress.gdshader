// A task for each instance of the roster: writes its flash, bars, textures and regions' colours, one line below its block.
#include "parts/raster.inc"
#include "parts/instances.inc"
#include "parts/rules.inc"

varying flat vec4 gat_flash;
varying flat vec4 gat_bars;
varying flat vec4 gat_textures;
varying flat ivec4 gat_early_regions;
varying flat ivec4 gat_late_regions;

void vertex() {
	int task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	GatWearer wearer = gat_find_wearer(task >= 0 ? gat_roster_id(task) : 0);
	gat_flash = gat_resolve_flash(wearer);
	gat_bars = gat_resolve_bars(wearer);
	gat_textures = gat_resolve_textures(wearer);
	ivec4 early = ivec4(0);
	ivec4 late = ivec4(0);
	int count = gat_rules_word(wearer, GAT_RULES_REGION_COUNT);
	for (int region = 0; region < count; region++) {
		int code = gat_resolve_region(wearer, region);
		early += ivec4(equal(ivec4(region), ivec4(0, 1, 2, 3))) * code;
		late += ivec4(equal(ivec4(region), ivec4(4, 5, 6, 7))) * code;
	}
	gat_early_regions = early;
	gat_late_regions = late;
	VERTEX = gat_place_corner(INSTANCE_ID * 2 + 1, VERTEX_ID, GAT_ROSTER_RUN);
}

void fragment() {
	int texel = int(FRAGCOORD.x) % GAT_ROSTER_RUN;
	if (texel < GAT_DRESS_REGIONS) {
		COLOR = texel == GAT_DRESS_FLASH ? gat_flash : (texel == GAT_DRESS_BARS ? gat_bars : gat_textures);
	} else {
		ivec4 region = ivec4(texel - GAT_DRESS_REGIONS);
		ivec4 codes = gat_early_regions * ivec4(equal(region, ivec4(0, 1, 2, 3))) + gat_late_regions * ivec4(equal(region, ivec4(4, 5, 6, 7)));
		COLOR = gat_decode_region(codes.x + codes.y + codes.z + codes.w);
	}
}
