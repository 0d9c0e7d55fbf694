// Skins a vertex from the joint texture. The add-on puts this into each material that a crowd draws with,
// after defining GAT_TEXELS, the texels of a bind, and GAT_INFLUENCES, which is 1, 4 or 8.
// It also defines GAT_RASTER on the Compatibility renderer, GAT_MOTION while a view wants motion vectors,
// GAT_DRESS while the passes write colour regions, texture variants, flashes and bars,
// GAT_FRAMES for vertex animation, GAT_SHAPES for blend shapes, GAT_TRACKS for appearance tracks, and what parts/skin_parts.inc asks for.
#include "layout"
#include "parts/quaternions.inc"

uniform highp sampler2D gat_joints : filter_nearest, repeat_disable;

struct GatInstance {
	int gat_id;
	float gat_alpha;
	mat4 gat_shift; // The engine's model matrix times this is the instance's own.
	ivec3 pose;
	ivec2 look;
};

// The first texel of each influence's bind, and its weight. The heaviest comes first.
struct GatInfluences {
	ivec3 texels[GAT_INFLUENCES];
	float weights[GAT_INFLUENCES];
};

mat4 gat_from_rows(mat4 rows) {
	return transpose(mat4(rows[0], rows[1], rows[2], vec4(0.0, 0.0, 0.0, 1.0)));
}

#ifdef GAT_RASTER
#include "parts/skin_raster.inc"
#else
#include "parts/skin_compute.inc"
#endif

#if defined(GAT_FRAMES) || defined(GAT_SHAPES)
#include "parts/pages.inc"
#endif
#ifdef GAT_FRAMES
#include "parts/skin_frames.inc"
#endif
#ifdef GAT_SHAPES
#include "parts/skin_shapes.inc"
#endif
#ifdef GAT_TRACKS
#include "parts/skin_tracks.inc"
#endif

mat4 gat_fetch_rows(ivec3 texel) {
	return mat4(gat_fetch(texel, 0), gat_fetch(texel, 1), gat_fetch(texel, 2), vec4(0.0));
}

// q and -q are one rotation: keep every influence in the first one's hemisphere, or the blend collapses.
float gat_aligned(float weight, vec4 rotation, vec4 first_rotation) {
	return dot(rotation, first_rotation) < 0.0 ? -weight : weight;
}

mat4 gat_blend_linearly(GatInfluences influences) {
	mat4 rows = gat_fetch_rows(influences.texels[0]) * influences.weights[0];
	for (int index = 1; index < GAT_INFLUENCES; index++) {
		if (influences.weights[index] > 0.0) {
			rows += gat_fetch_rows(influences.texels[index]) * influences.weights[index];
		}
	}
	return gat_from_rows(rows);
}

// Kavan, Collins, Zara and O'Sullivan, Geometric Skinning with Approximate Dual Quaternion Blending.
mat4 gat_blend_duals(GatInfluences influences) {
	vec4 first_rotation = gat_fetch(influences.texels[0], 0);
	vec4 real = first_rotation * influences.weights[0];
	vec4 dual = gat_fetch(influences.texels[0], 1) * influences.weights[0];
	for (int index = 1; index < GAT_INFLUENCES; index++) {
		if (influences.weights[index] > 0.0) {
			vec4 rotation = gat_fetch(influences.texels[index], 0);
			float weight = gat_aligned(influences.weights[index], rotation, first_rotation);
			real += rotation * weight;
			dual += gat_fetch(influences.texels[index], 1) * weight;
		}
	}
	float inverse_length = inversesqrt(dot(real, real));
	real *= inverse_length;
	mat4 skin = mat4(gat_basis(real));
	skin[3] = vec4(gat_multiply(dual, gat_conjugate(real)).xyz * (2.0 * inverse_length), 1.0);
	return skin;
}

// The same blend, rearranged to act on each joint's whole matrix: it turns the joint's result part of the way
// to the blended rotation. That keeps scale and shear, which a dual quaternion cannot hold.
mat4 gat_blend_scaled_duals(GatInfluences influences) {
	vec4 rotations[GAT_INFLUENCES];
	rotations[0] = gat_fetch(influences.texels[0], 3) * influences.weights[0];
	vec4 blend = rotations[0];
	for (int index = 1; index < GAT_INFLUENCES; index++) {
		rotations[index] = vec4(0.0);
		if (influences.weights[index] > 0.0) {
			vec4 rotation = gat_fetch(influences.texels[index], 3);
			rotations[index] = rotation * gat_aligned(influences.weights[index], rotation, rotations[0]);
			blend += rotations[index];
		}
	}
	vec4 inverse_blend = gat_conjugate(blend) / dot(blend, blend);
	mat4 sum = mat4(0.0);
	for (int index = 0; index < GAT_INFLUENCES; index++) {
		if (influences.weights[index] > 0.0) {
			vec4 turn = gat_multiply(rotations[index], inverse_blend);
			mat4 rows = gat_fetch_rows(influences.texels[index]);
			sum[0] += turn.w * rows[0] + turn.z * rows[1] - turn.y * rows[2];
			sum[1] += turn.w * rows[1] + turn.x * rows[2] - turn.z * rows[0];
			sum[2] += turn.w * rows[2] + turn.y * rows[0] - turn.x * rows[1];
		}
	}
	return gat_from_rows(sum);
}

// From the bind pose to the instance's pose. `extras` is CUSTOM3.
mat4 gat_skin_matrix(GatInstance found, uvec4 binds, vec4 weights, vec4 extras) {
#ifdef GAT_RASTER
	// A cell is drawn whole, with those of its instances that are hidden.
	if (found.gat_alpha <= 0.0) {
		return gat_from_rows(mat4(0.0));
	}
#endif
	GatInfluences influences;
	float first_weight = 1.0;
	for (int index = 0; index < GAT_INFLUENCES; index++) {
		int bind = index < 4 ? int(binds[index % 4]) : int(extras[index % 4]);
		influences.texels[index] = gat_bind_texel(found, bind);
		influences.weights[index] = index < 4 ? weights[index % 4] : fract(extras[index % 4]) * 0.25;
		first_weight -= index > 0 ? influences.weights[index] : 0.0;
	}
	// Stored weights are rounded down, and a sum under 1 would pull the vertex towards the origin.
	influences.weights[0] = first_weight;

	if (GAT_TEXELS == GAT_TEXELS_DUAL_QUATERNION) {
		return gat_blend_duals(influences);
	}
	// One joint's matrix needs no turning.
	if (GAT_TEXELS == GAT_TEXELS_MATRIX || GAT_INFLUENCES == 1) {
		return gat_blend_linearly(influences);
	}
	return gat_blend_scaled_duals(influences);
}

vec3 gat_skin_direction(mat4 skin, vec3 direction) {
	vec3 turned = mat3(skin) * direction;
	// A joint may be scaled to nothing.
	return GAT_TEXELS == GAT_TEXELS_DUAL_QUATERNION ? turned : turned * inversesqrt(max(dot(turned, turned), 1e-30));
}

// Stays square to a surface under uneven scale. Linear skinning leaves that out, as Skeleton3D does, but not for a rigid part.
vec3 gat_skin_normal(mat4 skin, vec3 normal) {
#ifndef GAT_FACING
	if (GAT_TEXELS != GAT_TEXELS_MATRIX_AND_QUATERNION) {
		return gat_skin_direction(skin, normal);
	}
#endif
	mat3 basis = mat3(skin);
	mat3 cofactors = mat3(cross(basis[1], basis[2]), cross(basis[2], basis[0]), cross(basis[0], basis[1]));
	return gat_skin_direction(mat4(cofactors), dot(basis[0], cofactors[0]) < 0.0 ? -normal : normal);
}

// The inverse transpose, scaled so that a basis with an even scale gives itself, as the engine's does.
mat3 gat_normal_basis(mat3 basis) {
	mat3 cofactors = mat3(cross(basis[1], basis[2]), cross(basis[2], basis[0]), cross(basis[0], basis[1]));
	float volume = dot(basis[0], cofactors[0]);
	return cofactors * ((volume < 0.0 ? -1.0 : 1.0) / pow(max(abs(volume), 1e-30), 1.0 / 3.0));
}

#if defined(GAT_OWN_SPACE) || defined(GAT_FACING) || defined(GAT_RANGE) || defined(GAT_SORTED)
#include "parts/skin_parts.inc"
#endif

// Interpolation disturbs the last bits even of a constant, which a hash would show. Rounding on both sides of a varying
// brings the same number back. `flat` would too, but ANGLE on Metal rewrites the index buffer of each draw that has it.
vec4 gat_steady(vec4 value) {
	return uintBitsToFloat((floatBitsToUint(value) + uvec4(16u)) & uvec4(0xFFFFFFE0u));
}

vec3 gat_instance_color(GatInstance found) {
	return gat_fetch_look(found, GAT_LOOK_COLOR).rgb;
}

vec4 gat_instance_custom(GatInstance found) {
	return gat_fetch_look(found, GAT_LOOK_CUSTOM);
}

#ifndef GAT_DRESS
vec4 gat_fetch_dress(GatInstance found, int texel) {
	return vec4(float(texel == GAT_DRESS_BARS));
}
#endif

// Alpha is 0 where the instance keeps the model's own colour.
vec4 gat_region_color(GatInstance found, int region) {
	return gat_fetch_dress(found, GAT_DRESS_REGIONS + clamp(region, 0, GAT_MAX_REGIONS));
}

int gat_texture_variant(GatInstance found, int number) {
	return int(dot(gat_fetch_dress(found, GAT_DRESS_TEXTURES), vec4(equal(ivec4(number), ivec4(0, 1, 2, 3)))));
}

// Alpha is its strength now.
vec4 gat_instance_flash(GatInstance found) {
	return gat_fetch_dress(found, GAT_DRESS_FLASH);
}

float gat_bar_value(GatInstance found, int bar) {
	return dot(gat_fetch_dress(found, GAT_DRESS_BARS), vec4(equal(ivec4(bar), ivec4(0, 1, 2, 3))));
}

// `number` is CUSTOM2.x. It is 0 for a character's only mesh, and negative for an attachment.
bool gat_is_mesh_hidden(GatInstance found, float number) {
	int index = max(int(number) - 1, 0);
	vec4 words = gat_fetch_look(found, GAT_LOOK_SWITCHES);
	float word = index < GAT_SWITCHES_PER_WORD ? words.x : (index < 2 * GAT_SWITCHES_PER_WORD ? words.y : words.z);
	return number >= 0.0 && index < 3 * GAT_SWITCHES_PER_WORD && ((int(word) >> (index % GAT_SWITCHES_PER_WORD)) & 1) != 0;
}

// Jimenez's interleaved gradient noise: from 0 to 1, evenly spread over any few pixels.
float gat_dither(vec2 pixel) {
	return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}
