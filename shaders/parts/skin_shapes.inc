// Applies blend shapes. src/data/layout.ts gives the deltas, and frame_layout.ts the table and the instances' values.
#ifdef GAT_SHAPE_RANGES
#include "parts/lots.inc"
#endif

uniform highp sampler2DArray gat_shapes : filter_nearest, repeat_disable;
#ifdef GAT_RASTER
// Texture units are few here, so the deltas are in the same texture, before this address.
#define gat_deltas gat_shapes
uniform int gat_table_address;
#else
uniform highp sampler2DArray gat_deltas : filter_nearest, repeat_disable;
const int gat_table_address = 0;
#endif
uniform float gat_delta_step;

struct GatDelta {
	vec3 gat_offset;
	vec3 gat_normal;
	vec3 gat_tangent;
};

// Asked of the texture, which is replaced as the values grow.
int gat_page_shift(highp sampler2DArray pages) {
	return int(log2(float(textureSize(pages, 0).y * GAT_PAGE_WIDTH)) + 0.5);
}

uint gat_page_word(highp sampler2DArray pages, int page_shift, int address) {
	uvec4 bytes = gat_page_bytes(pages, page_shift, address);
	return bytes.x | (bytes.y << 8u) | (bytes.z << 16u) | (bytes.w << 24u);
}

uint gat_table_word(int page_shift, int address) {
	return gat_page_word(gat_shapes, page_shift, gat_table_address + address);
}

// The instance's own value, or else its lot in the variation's range, or else the pose's, or else the scene's. `own` is the address of its own, or 0.
float gat_shape_value(GatInstance found, int page_shift, int own, int shape) {
	int entry = GAT_SHAPES_ENTRIES + shape * GAT_SHAPE_WORDS;
	if (own > 0) {
		int column = int(gat_table_word(page_shift, entry + GAT_SHAPE_NAME));
		float value = uintBitsToFloat(gat_table_word(page_shift, own + column));
		if (value < GAT_SHAPE_UNSET) {
			return value;
		}
	}
#ifdef GAT_SHAPE_RANGES
	int salt = int(gat_table_word(page_shift, entry + GAT_SHAPE_SALT));
	if (salt >= 0) {
		float least = uintBitsToFloat(gat_table_word(page_shift, entry + GAT_SHAPE_LEAST));
		float most = uintBitsToFloat(gat_table_word(page_shift, entry + GAT_SHAPE_MOST));
		return mix(least, most, gat_draw_lot(found.gat_id, salt, int(gat_table_word(page_shift, GAT_SHAPES_SEED_BITS))));
	}
#endif
	int bind = int(gat_table_word(page_shift, entry + GAT_SHAPE_BIND));
	if (bind < 0) {
		return uintBitsToFloat(gat_table_word(page_shift, entry + GAT_SHAPE_VALUE));
	}
	// The bind is a shift along x.
	ivec3 texel = gat_bind_texel(found, bind);
	return GAT_TEXELS == GAT_TEXELS_DUAL_QUATERNION ? 2.0 * gat_fetch(texel, 1).x : gat_fetch(texel, 0).w;
}

vec3 gat_read_turn(int page_shift, int address) {
	uint word = gat_page_word(gat_deltas, page_shift, address);
	uint bits = uint(GAT_DELTA_TURN_BITS);
	uvec3 codes = uvec3(word, word >> bits, word >> (2u * bits)) & uvec3((1u << bits) - 1u);
	return (vec3(codes) - float(GAT_DELTA_TURN_ZERO)) * GAT_DELTA_TURN_STEP;
}

// `list` is CUSTOM1.x.
GatDelta gat_sum_shapes(GatInstance found, float list, bool wants_tangent) {
	GatDelta sum = GatDelta(vec3(0.0), vec3(0.0), vec3(0.0));
	int delta_shift = gat_page_shift(gat_deltas);
	int value_shift = gat_page_shift(gat_shapes);
	int own = 0;
	if (found.gat_id < int(gat_table_word(value_shift, GAT_SHAPES_ROW_COUNT))) {
		own = int(gat_table_word(value_shift, GAT_SHAPES_VALUES_ADDRESS));
		own += found.gat_id * int(gat_table_word(value_shift, GAT_SHAPES_NAME_COUNT));
	}
	// The limit ends the loop even if the deltas are damaged.
	for (int index = 0; index < GAT_DELTA_IS_LAST; index++) {
		int address = (int(list) - 1 + index) * GAT_DELTA_WORDS;
		uint second = gat_page_word(gat_deltas, delta_shift, address + 1);
		int tag = int(second >> 16u);
		float value = gat_shape_value(found, value_shift, own, tag & (GAT_DELTA_IS_LAST - 1));
		if (value != 0.0) {
			uint first = gat_page_word(gat_deltas, delta_shift, address);
			vec3 codes = vec3(uvec3(first & 65535u, first >> 16u, second & 65535u));
			sum.gat_offset += (codes - float(GAT_DELTA_OFFSET_ZERO)) * (gat_delta_step * value);
			sum.gat_normal += gat_read_turn(delta_shift, address + 2) * value;
			if (wants_tangent) {
				sum.gat_tangent += gat_read_turn(delta_shift, address + 3) * value;
			}
		}
		if (tag >= GAT_DELTA_IS_LAST) {
			break;
		}
	}
	return sum;
}

// `direction` and the result are in `space`, and `change` is in the mesh's own.
vec3 gat_shape_direction(mat3 space, vec3 direction, vec3 change) {
	vec3 turned = space * (normalize(inverse(space) * direction) + change);
	return dot(turned, turned) > 1e-20 ? normalize(turned) : direction;
}

vec3 gat_square_binormal(vec3 normal, vec3 tangent, vec3 binormal) {
	vec3 square = cross(normal, tangent);
	return square * inversesqrt(max(dot(square, square), 1e-30)) * (dot(square, binormal) < 0.0 ? -1.0 : 1.0);
}
