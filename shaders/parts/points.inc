// An instance as one pixel. It is drawn with the chance that its shape would cover the middle of a pixel, and shows one of its
// texels, where that texel is. So a mass of them has the coverage, the colours and the light of the meshes.

#define GAT_SAMPLES 4
// The largest tile that one pixel can stand for.
#define GAT_MOST_PIXELS 1.7

// The instance's look, and the swatch.
varying vec3 gat_shown;

// Three numbers from 0 to 1. They stay the same for an instance, so that it does not flicker.
vec3 gat_draw_chances(int number) {
	uvec3 bits = uvec3(uint(number)) * uvec3(0x9E3779B1u, 0x85EBCA6Bu, 0xC2B2AE35u);
	bits = (bits ^ (bits >> uvec3(15u))) * uvec3(0x2C1B3C6Du);
	bits = (bits ^ (bits >> uvec3(13u))) * uvec3(0x297A2D39u);
	return vec3(bits >> uvec3(8u)) / 16777216.0;
}

void vertex() {
	GatFar far = gat_find_far(INSTANCE_CUSTOM, INSTANCE_ID, VERTEX_ID, MODEL_MATRIX);
	mat4 to_view = VIEW_MATRIX * far.world;
	GatTile tile = gat_face_viewer(far, to_view, PROJECTION_MATRIX[3][3] != 0.0);
	vec3 corner = (to_view * vec4(tile.corner, 1.0)).xyz;
	vec3 along = mat3(to_view) * tile.along;
	vec3 upward = mat3(to_view) * tile.upward;
	vec4 clip = PROJECTION_MATRIX * vec4(corner, 1.0);
	vec4 clip_along = PROJECTION_MATRIX * vec4(along, 0.0);
	vec4 clip_upward = PROJECTION_MATRIX * vec4(upward, 0.0);
	float texel_area = abs(determinant(mat3(clip.xyw, clip_along.xyw, clip_upward.xyw)) / (clip.w * clip.w * clip.w));
	float pixels = texel_area * float(tile.size.x * tile.size.y) * VIEWPORT_SIZE.x * VIEWPORT_SIZE.y * 0.25;
#ifdef GAT_SIZES_POINTS
	// Things look several times as large at the edge of a wide view, where one pixel could not cover enough.
	float side = pixels > GAT_MOST_PIXELS ? 2.0 : 1.0;
	POINT_SIZE = side;
	pixels /= side * side;
#endif

	// The samples lie evenly over the tile. Each stands for its share of the pixels, and takes that much of the chance.
	vec3 chances = gat_draw_chances(far.found.gat_id);
	float open = chances.z;
	float share = pixels * far.found.gat_alpha / float(GAT_SAMPLES);
	ivec2 texel = ivec2(0);
	vec2 where = vec2(0.0);
	for (int index = 0; index < GAT_SAMPLES; index++) {
		if (open < 0.0 || open >= share * float(GAT_SAMPLES - index)) {
			break;
		}
		where = fract(chances.xy + vec2(0.381966, 1.0 / float(GAT_SAMPLES)) * float(index)) * vec2(tile.size);
		texel = gat_find_texel(far.found, tile.address, tile.size, where);
		open -= gat_swatch_of(texel) == 0 ? 0.0 : share;
	}
	vec3 back = mat3(to_view) * tile.back;
	VERTEX = corner + along * where.x + upward * where.y + back * (gat_relief_of(texel) * gat_texel_size);
	// Behind the camera.
	VERTEX = open < 0.0 ? VERTEX : vec3(0.0, 0.0, 1e6);
	NORMAL = gat_normal_of(texel, normalize(mat3(to_view) * tile.right), normalize(back));
	gat_shown = vec3(vec2(far.found.look), float(gat_swatch_of(texel)));
}

void fragment() {
	GatInstance found = gat_wearer_at(gat_shown.xy);
	int swatch = int(gat_shown.z + 0.5);
#include "parts/far_surface.inc"
}
