// Draws a far list. src/render/impostor/far_materials.ts defines what skin.gdshaderinc asks for, GAT_POINTS or GAT_SHADOWS
// for those lists, GAT_DEEP for deep tiles, GAT_CASTS_NOTHING if most of the character casts no shadow,
// GAT_TINT and GAT_FADES once instances have colours and alphas, and GAT_LEVELS while
// levels of detail are shown.
#include "skin.gdshaderinc"

// `world` takes the character's space to the world.
struct GatFar {
	GatInstance found;
	mat4 world;
	int slot;
	float progress;
};

#ifdef GAT_RASTER
#include "parts/far_raster.inc"
#else
#include "parts/far_compute.inc"
#endif
#include "parts/swatches.inc"
#include "parts/tiles.inc"

uniform vec3 gat_level_tint : source_color;

// Enough of an instance to read its look, from a varying with that look's texel.
GatInstance gat_wearer_at(vec2 place) {
	ivec2 look = ivec2(place + 0.5);
	return GatInstance(0, 1.0, mat4(1.0), ivec3(0), look);
}

// All cameras and lights draw the same lists, so only here is it known from where an instance is seen.
GatTile gat_face_viewer(GatFar far, mat4 to_view, bool is_orthogonal) {
	vec3 towards = is_orthogonal ? vec3(0.0, 0.0, 1.0) : -(to_view * vec4(gat_centre, 1.0)).xyz;
	return gat_find_tile(far.slot, far.progress, gat_find_back(mat3(to_view), towards));
}

#ifdef GAT_POINTS
#include "parts/points.inc"
#else
#include "parts/cards.inc"
#endif
