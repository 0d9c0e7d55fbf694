// An instance as one quad: in colour, or with GAT_SHADOWS into shadow maps.

#ifdef GAT_RASTER
// Here a card takes shadows on its plane, which lies in front of the surface. So its shadow must come forward to reach it.
#define GAT_SHADOW_SINK (-0.75)
#else
// A surface's own texels from another side lie about this many texels off it, and must not shade it.
#define GAT_SHADOW_SINK 1.5
#endif

// Its address in two digits, and its size. Then the place in it with the instance's look, and its right with a texel's size.
varying vec4 gat_tile;
varying vec4 gat_where;
varying vec4 gat_right;
#ifdef GAT_FADES
varying float gat_opacity;
#endif

void vertex() {
	GatFar far = gat_find_far(INSTANCE_CUSTOM, INSTANCE_ID, VERTEX_ID / 4, MODEL_MATRIX);
	mat4 to_view = VIEW_MATRIX * far.world;
	GatTile tile = gat_face_viewer(far, to_view, PROJECTION_MATRIX[3][3] != 0.0);
	vec2 where = vec2(ivec2(VERTEX_ID % 2, (VERTEX_ID / 2) % 2) * tile.size) * float(far.found.gat_alpha > 0.0);
#if defined(GAT_SHADOWS) && defined(GAT_CASTS_NOTHING)
	where = vec2(0.0);
#endif
	VERTEX = (to_view * vec4(tile.corner + tile.along * where.x + tile.upward * where.y, 1.0)).xyz;
	vec3 back = mat3(to_view) * tile.back;
	NORMAL = normalize(back);
	gat_tile = vec4(ivec4(tile.address / 4096, tile.address % 4096, tile.size.x, tile.size.y));
	gat_where = vec4(where, vec2(far.found.look));
	gat_right = vec4(normalize(mat3(to_view) * tile.right), length(back) * gat_texel_size);
#ifdef GAT_FADES
	gat_opacity = far.found.gat_alpha;
#endif
}

void fragment() {
	ivec4 numbers = ivec4(gat_tile + 0.5);
	GatInstance found = gat_wearer_at(gat_where.zw);
	ivec2 texel = gat_find_texel(found, numbers.x * 4096 + numbers.y, numbers.zw, gat_where.xy);
	int swatch = gat_swatch_of(texel);
	if (swatch == 0) {
		discard;
	}
#ifdef GAT_FADES
	if (gat_opacity <= gat_dither(FRAGCOORD.xy)) {
		discard;
	}
#endif
#ifdef GAT_SHADOWS
	vec4 clip = PROJECTION_MATRIX * vec4(VERTEX + vec3(0.0, 0.0, (gat_relief_of(texel) - GAT_SHADOW_SINK) * gat_right.w), 1.0);
	DEPTH = clamp((clip.z / clip.w - CLIP_SPACE_FAR) / (1.0 - CLIP_SPACE_FAR), 0.0, 1.0);
#else
	vec3 back = FRONT_FACING ? NORMAL : -NORMAL;
	LIGHT_VERTEX = VERTEX + back * (gat_relief_of(texel) * gat_right.w);
	NORMAL = gat_normal_of(texel, gat_right.xyz, back);
#include "parts/far_surface.inc"
#endif
}
