// Draws a far list. src/render/impostor/far_materials.ts puts this after skin.gdshaderinc, and defines GAT_POINTS or GAT_SHADOWS
// for those lists, GAT_DEEP for deep tiles, GAT_TINT and GAT_FADES once instances have colours and alphas, and GAT_LEVELS while
// levels of detail are shown.
#include "layout"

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

#ifdef GAT_LEVELS
uniform vec3 gat_level_tint : source_color;
#define GAT_WRITE_SHADE(S) ALBEDO = gat_level_tint;
#else
#define GAT_WRITE_SHADE(S) ALBEDO = S.albedo; EMISSION = S.emission; ROUGHNESS = S.roughness; METALLIC = S.metallic; SPECULAR = S.specular;
#endif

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
