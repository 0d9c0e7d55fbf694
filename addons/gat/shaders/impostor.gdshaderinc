// Draws a far list. src/render/impostor/far_materials.ts defines what skin.gdshaderinc asks for, GAT_POINTS or GAT_SHADOWS
// for those lists, GAT_DEEP for deep tiles, GAT_CASTS_NOTHING if most of the character casts no shadow,
// GAT_TINT and GAT_FADES once instances have colours and alphas, and GAT_LEVELS while
// levels of detail are shown.
// Skins a vertex from the joint texture. The add-on puts this into each material that a crowd draws with,
// after defining GAT_TEXELS, the texels of a bind, and GAT_INFLUENCES, which is 1, 4 or 8.
// It also defines GAT_RASTER on the Compatibility renderer, GAT_MOTION while a view wants motion vectors,
// GAT_DRESS while the passes write colour regions, texture variants, flashes and bars,
// GAT_FRAMES for vertex animation, GAT_SHAPES for blend shapes, GAT_TRACKS for appearance tracks, and what parts/skin_parts.inc asks for.
#define GAT_VERTEX_WORDS_WITH_TANGENT 3
#define GAT_DELTA_WORDS 4
#define GAT_DELTA_IS_LAST 32768
#define GAT_DELTA_OFFSET_ZERO 32768
#define GAT_DELTA_TURN_BITS 10
#define GAT_DELTA_TURN_ZERO 512
#define GAT_DELTA_TURN_STEP 0.00390625
#define GAT_LOOK_COLOR 0
#define GAT_LOOK_CUSTOM 4
#define GAT_LOOK_SWITCHES 8
#define GAT_LOOK_TEXELS 3
#define GAT_LOOKS_PER_LINE 1024
#define GAT_SWITCHES_PER_WORD 24
#define GAT_MOTION_WORLD 3
#define GAT_MOTION_POSE 6
#define GAT_MOTION_TEXELS 7
#define GAT_MOTION_FRAMES 1048576
#define GAT_MOTION_TAG 1.000244140625
#define GAT_FRAME_BINDS 2
#define GAT_FRAME_UNIT 1024.0
#define GAT_SHAPES_ROW_COUNT 0
#define GAT_SHAPES_NAME_COUNT 1
#define GAT_SHAPES_VALUES_ADDRESS 2
#define GAT_SHAPES_SEED_BITS 3
#define GAT_SHAPES_ENTRIES 4
#define GAT_SHAPE_NAME 0
#define GAT_SHAPE_BIND 1
#define GAT_SHAPE_VALUE 2
#define GAT_SHAPE_SALT 3
#define GAT_SHAPE_LEAST 4
#define GAT_SHAPE_MOST 5
#define GAT_SHAPE_WORDS 6
#define GAT_SHAPE_UNSET 1000000.0
#define GAT_TEXELS_DUAL_QUATERNION 2
#define GAT_TEXELS_MATRIX 3
#define GAT_TEXELS_MATRIX_AND_QUATERNION 4
#define GAT_RASTER_WIDTH 2048
#define GAT_PAGE_WIDTH 256
#define GAT_CELL_SIZE 16
#define GAT_HALF_STEP 1024.0
#define GAT_ROSTER_RUN 16
#define GAT_ROSTER_NUMBERS 6
#define GAT_ROSTER_COLOR 7
#define GAT_ROSTER_CUSTOM 8
#define GAT_ROSTER_SWITCHES 12
#define GAT_ROSTER_CLIP 14
#define GAT_ROSTER_SWITCH_ZERO 2048
#define GAT_ROSTER_MOMENTS 1048576.0
#define GAT_ROSTER_METRES 64.0
#define GAT_LOT_STEPS 16777216.0
#define GAT_LOT_FIRST_FACTOR 569420461
#define GAT_LOT_SECOND_FACTOR 1935289751
#define GAT_MAX_REGIONS 8
#define GAT_DRESS_FLASH 0
#define GAT_DRESS_BARS 1
#define GAT_DRESS_TEXTURES 2
#define GAT_DRESS_REGIONS 3
#define GAT_DRESSES_PER_LINE 256
#define GAT_DRESS_LINE_UNIT 16
#define GAT_BAND_COUNT 17
#define GAT_LEVEL_BAND 8
#define GAT_BAND_ANGLE 0.19634954084936207
#define GAT_COLUMN_DRIFT 6
#define GAT_ROW_DRIFT 4
#define GAT_SHEET_COUNTS 0
#define GAT_SHEET_TILES 2
#define GAT_TILE_ADDRESS 0
#define GAT_TILE_SHAPE 1
#define GAT_TILE_CORNER 2
#define GAT_TILE_DEPTH 3
#define GAT_TILE_WORDS 4
#define GAT_SLOPE_STEPS 32.0
#define GAT_DEPTH_STEPS 2.0
#define GAT_MOST_SWATCHES 16384
#define GAT_TEXEL_LINK 16384
#define GAT_TEXEL_MORE 32768
#define GAT_MOST_LAYERS 12
#define GAT_NORMAL_STEPS 15.0
#define GAT_DEPTH_ZERO 40
#define GAT_FAR_TEXELS 3
vec4 gat_multiply(vec4 gat_local_a, vec4 gat_local_b) {
	return vec4(gat_local_a.w * gat_local_b.xyz + gat_local_b.w * gat_local_a.xyz + cross(gat_local_a.xyz, gat_local_b.xyz), gat_local_a.w * gat_local_b.w - dot(gat_local_a.xyz, gat_local_b.xyz));
}

vec4 gat_conjugate(vec4 gat_local_q) {
	return vec4(-gat_local_q.xyz, gat_local_q.w);
}

vec3 gat_rotate(vec4 gat_local_q, vec3 gat_local_v) {
	return gat_local_v + 2.0 * cross(gat_local_q.xyz, cross(gat_local_q.xyz, gat_local_v) + gat_local_q.w * gat_local_v);
}

mat3 gat_basis(vec4 gat_local_q) {
	vec3 gat_local_twice = gat_local_q.xyz * 2.0;
	vec3 gat_local_squares = gat_local_q.xyz * gat_local_twice;
	vec3 gat_local_pairs = gat_local_q.xyz * gat_local_twice.yzx;
	vec3 gat_local_scaled = gat_local_twice * gat_local_q.w;
	return mat3(
			vec3(1.0 - gat_local_squares.y - gat_local_squares.z, gat_local_pairs.x + gat_local_scaled.z, gat_local_pairs.z - gat_local_scaled.y),
			vec3(gat_local_pairs.x - gat_local_scaled.z, 1.0 - gat_local_squares.x - gat_local_squares.z, gat_local_pairs.y + gat_local_scaled.x),
			vec3(gat_local_pairs.z + gat_local_scaled.y, gat_local_pairs.y - gat_local_scaled.x, 1.0 - gat_local_squares.x - gat_local_squares.y));
}

// One division, where some drivers' normalize() has four.
vec4 gat_unit(vec4 gat_local_q) {
	return gat_local_q * inversesqrt(dot(gat_local_q, gat_local_q));
}

vec4 gat_powers(float gat_local_x) {
	float gat_local_square = gat_local_x * gat_local_x;
	return vec4(gat_local_x, gat_local_square, gat_local_square * gat_local_x, gat_local_square * gat_local_square);
}

// For an angle of up to 90 degrees and a share from 0 to 1: sin(share * angle) / sin(angle), and cos(share * angle).
// Chebyshev fits, good to 0.000003. They need no branch near 0, where a GPU's own sine may be off by 0.0005.
vec2 gat_share_angle(float gat_local_cosine, float gat_local_share) {
	vec4 gat_local_drop = gat_powers(1.0 - gat_local_cosine);
	float gat_local_angle_over_sine = 1.0 + dot(gat_local_drop, vec4(0.33333448, 0.13322115, 0.058892953, 0.015411985)) +
			gat_local_drop.w * dot(gat_local_drop.xyz, vec3(0.037685859, -0.027512106, 0.019759792));
	float gat_local_ratio = gat_local_share * gat_local_angle_over_sine;
	vec4 gat_local_squares = gat_powers(gat_local_ratio * gat_local_ratio * (1.0 - gat_local_cosine * gat_local_cosine));
	return vec2(
			gat_local_ratio + gat_local_ratio * dot(gat_local_squares, vec4(-0.16666666, 0.0083332421, -0.00019822738, 0.0000026347516)),
			1.0 + dot(gat_local_squares, vec4(-0.49999992, 0.041665669, -0.0013868609, 0.000023476035)));
}

// Between unit quaternions, along the shorter arc.
vec4 gat_slerp(vec4 gat_local_a, vec4 gat_local_b, float gat_local_blend) {
	float gat_local_cosine = dot(gat_local_a, gat_local_b);
	vec2 gat_local_part = gat_share_angle(abs(gat_local_cosine), gat_local_blend);
	return gat_local_a * (gat_local_part.y - gat_local_part.x * abs(gat_local_cosine)) + gat_local_b * (gat_local_cosine < 0.0 ? -gat_local_part.x : gat_local_part.x);
}

// A share of the turn that a unit quaternion makes, the shorter way round.
vec4 gat_share_turn(vec4 gat_local_q, float gat_local_share) {
	vec2 gat_local_part = gat_share_angle(abs(gat_local_q.w), gat_local_share);
	return vec4(gat_local_q.xyz * (gat_local_q.w < 0.0 ? -gat_local_part.x : gat_local_part.x), gat_local_part.y);
}

uniform highp sampler2D gat_joints : filter_nearest, repeat_disable;

struct GatInstance {
	int gat_id;
	float gat_alpha;
	mat4 gat_shift; // The engine's model matrix times this is the instance's own.
	ivec3 gat_local_pose;
	ivec2 gat_local_look;
};

// The first texel of each influence's bind, and its weight. The heaviest comes first.
struct GatInfluences {
	ivec3 gat_local_texels[GAT_INFLUENCES];
	float gat_local_weights[GAT_INFLUENCES];
};

mat4 gat_from_rows(mat4 gat_local_rows) {
	return transpose(mat4(gat_local_rows[0], gat_local_rows[1], gat_local_rows[2], vec4(0.0, 0.0, 0.0, 1.0)));
}

#ifdef GAT_RASTER
// Finds an instance in what the Compatibility back end drew. Its MultiMeshes hold no transforms.
// A block is a run of half-float texels on one line. Two texels make one float: its upper bits, and the rest scaled up.

ivec2 gat_block_origin(int gat_local_block, int gat_local_run) {
	return ivec2((gat_local_block * gat_local_run) % GAT_RASTER_WIDTH, (gat_local_block * gat_local_run) / GAT_RASTER_WIDTH);
}

int gat_bind_run(int gat_local_texels) {
	return gat_local_texels == GAT_TEXELS_DUAL_QUATERNION ? 4 : 8;
}

vec4 gat_block_texel(ivec2 gat_local_origin, int gat_local_texel) {
	return texelFetch(gat_joints, gat_local_origin + ivec2(gat_local_texel, 0), 0);
}

vec4 gat_block_floats(ivec2 gat_local_origin, int gat_local_part) {
	return gat_block_texel(gat_local_origin, gat_local_part * 2) + gat_block_texel(gat_local_origin, gat_local_part * 2 + 1) / GAT_HALF_STEP;
}

// Half floats hold whole numbers only up to 2,048.
int gat_join_number(vec2 gat_local_digits) {
	return int(gat_local_digits.x) * int(GAT_HALF_STEP) + int(gat_local_digits.y);
}

uint gat_join_bytes(uvec4 gat_local_bytes) {
	return gat_local_bytes.x | (gat_local_bytes.y << 8u) | (gat_local_bytes.z << 16u) | (gat_local_bytes.w << 24u);
}

vec4 gat_fetch(ivec3 gat_local_texel, int gat_local_part) {
	return gat_block_floats(gat_local_texel.xy, gat_local_part);
}

ivec3 gat_bind_texel(GatInstance gat_local_found, int gat_local_bind) {
	return ivec3(gat_block_origin(gat_local_found.gat_local_pose.x + gat_local_bind, gat_bind_run(GAT_TEXELS)), 0);
}

float gat_fetch_custom(ivec2 gat_local_look, int gat_local_word) {
	return uintBitsToFloat(gat_join_bytes(uvec4(gat_block_texel(gat_local_look, GAT_ROSTER_CUSTOM + gat_local_word))));
}

ivec4 gat_fetch_switches(ivec2 gat_local_look) {
	ivec4 gat_local_upper = ivec4(gat_block_texel(gat_local_look, GAT_ROSTER_SWITCHES)) + ivec4(GAT_ROSTER_SWITCH_ZERO);
	ivec4 gat_local_lower = ivec4(gat_block_texel(gat_local_look, GAT_ROSTER_SWITCHES + 1)) + ivec4(GAT_ROSTER_SWITCH_ZERO);
	return gat_local_upper * 4096 + gat_local_lower;
}

vec4 gat_fetch_look(GatInstance gat_local_found, int gat_local_word) {
	if (gat_local_word == GAT_LOOK_COLOR) {
		return gat_block_texel(gat_local_found.gat_local_look, GAT_ROSTER_COLOR);
	}
	if (gat_local_word == GAT_LOOK_SWITCHES) {
		return vec4(gat_fetch_switches(gat_local_found.gat_local_look));
	}
	return vec4(gat_fetch_custom(gat_local_found.gat_local_look, 0), gat_fetch_custom(gat_local_found.gat_local_look, 1), gat_fetch_custom(gat_local_found.gat_local_look, 2), gat_fetch_custom(gat_local_found.gat_local_look, 3));
}

#ifdef GAT_DRESS
vec4 gat_fetch_dress(GatInstance gat_local_found, int gat_local_texel) {
	return gat_block_texel(gat_local_found.gat_local_look + ivec2(0, 1), gat_local_texel);
}
#endif

int gat_list_word(int gat_local_address) {
	return gat_join_number(gat_block_texel(gat_block_origin(gat_local_address, 1), 0).xy);
}

// `custom` is the list, the attachment's number or -1, and the value of its switch that shows it.
GatInstance gat_find_instance(vec4 gat_local_custom, int gat_local_place, mat4 gat_local_model) {
	int gat_local_block = gat_list_word(gat_list_word(int(gat_local_custom.x)) + gat_local_place / GAT_CELL_SIZE) + gat_local_place % GAT_CELL_SIZE;
	ivec2 gat_local_look = gat_block_origin(gat_local_block, GAT_ROSTER_RUN);
	vec4 gat_local_numbers = gat_block_texel(gat_local_look, GAT_ROSTER_NUMBERS);
	float gat_local_alpha = gat_block_texel(gat_local_look, GAT_ROSTER_COLOR).a;
	if (gat_local_custom.y >= 0.0) {
		gat_local_alpha *= float(((gat_fetch_switches(gat_local_look).w >> int(gat_local_custom.y)) & 1) == int(gat_local_custom.z));
	}
	mat4 gat_local_shift = gat_from_rows(mat4(0.0));
	if (gat_local_alpha > 0.0) {
		gat_local_shift = gat_from_rows(mat4(gat_block_floats(gat_local_look, 0), gat_block_floats(gat_local_look, 1), gat_block_floats(gat_local_look, 2), vec4(0.0)));
		gat_local_shift[3].xyz *= GAT_ROSTER_METRES;
	}
	return GatInstance(gat_join_number(gat_local_numbers.zw), gat_local_alpha, gat_local_shift, ivec3(gat_join_number(gat_local_numbers.xy), 0, 0), gat_local_look);
}
#else
// Finds an instance in what the compute passes wrote.

#ifdef GAT_MOTION
// The joint texture of the frame before.
uniform highp sampler2D gat_last_joints : filter_nearest, repeat_disable;
#define GAT_LOOK_STRIDE GAT_MOTION_TEXELS
#else
#define GAT_LOOK_STRIDE GAT_LOOK_TEXELS
#endif

// A texel's z is 1 for the frame before.
vec4 gat_fetch(ivec3 gat_local_texel, int gat_local_part) {
#ifdef GAT_MOTION
	if (gat_local_texel.z != 0) {
		return texelFetch(gat_last_joints, gat_local_texel.xy + ivec2(gat_local_part, 0), 0);
	}
#endif
	return texelFetch(gat_joints, gat_local_texel.xy + ivec2(gat_local_part, 0), 0);
}

ivec3 gat_bind_texel(GatInstance gat_local_found, int gat_local_bind) {
	return gat_local_found.gat_local_pose + ivec3(gat_local_bind * GAT_TEXELS, 0, 0);
}

// `word` is where a group of four starts in the instance's look.
vec4 gat_fetch_look(GatInstance gat_local_found, int gat_local_word) {
	return gat_fetch(ivec3(gat_local_found.gat_local_look, 0), gat_local_word / 4);
}

#ifdef GAT_DRESS
// Zeros for a region that the variation lacks. In fragment() only the instance's `look` is known.
vec4 gat_fetch_dress(GatInstance gat_local_found, int gat_local_texel) {
	int gat_local_place = int(gat_fetch_look(gat_local_found, GAT_LOOK_COLOR).a);
	int gat_local_texels = gat_local_place % GAT_DRESS_LINE_UNIT;
	int gat_local_number = gat_local_found.gat_local_look.y * GAT_LOOKS_PER_LINE + gat_local_found.gat_local_look.x / GAT_LOOK_STRIDE;
	ivec2 gat_local_origin = ivec2((gat_local_number % GAT_DRESSES_PER_LINE) * gat_local_texels, gat_local_place / GAT_DRESS_LINE_UNIT + gat_local_number / GAT_DRESSES_PER_LINE);
	return texelFetch(gat_joints, gat_local_origin + ivec2(gat_local_texel < gat_local_texels ? gat_local_texel : 0, 0), 0) * float(gat_local_texel < gat_local_texels);
}
#endif

ivec2 gat_find_look(int gat_local_number) {
	return ivec2((gat_local_number % GAT_LOOKS_PER_LINE) * GAT_LOOK_STRIDE, gat_local_number / GAT_LOOKS_PER_LINE);
}

#ifdef GAT_MOTION
// For motion vectors the engine runs vertex() for the frame before too, and says so only by giving it that frame's
// node transform. So the crowd's node is a shade larger in every other frame, and its instances that much smaller.
// `present` is the sum of the squares of the basis that the model matrix has in this frame.
bool gat_is_earlier_run(mat4 gat_local_model, float gat_local_present) {
	float gat_local_size = dot(gat_local_model[0].xyz, gat_local_model[0].xyz) + dot(gat_local_model[1].xyz, gat_local_model[1].xyz) + dot(gat_local_model[2].xyz, gat_local_model[2].xyz);
	return abs(gat_local_size - gat_local_present) > gat_local_present * (GAT_MOTION_TAG - 1.0);
}

// The look's texel in the frame before. One that was not drawn then has not moved, and gets this frame's.
ivec3 gat_find_earlier(ivec2 gat_local_look) {
	int gat_local_before = int(gat_fetch(ivec3(gat_local_look, 1), GAT_MOTION_POSE).z);
	return ivec3(gat_local_look, (gat_local_before + 1) % GAT_MOTION_FRAMES == int(gat_fetch(ivec3(gat_local_look, 0), GAT_MOTION_POSE).z) ? 1 : 0);
}

mat4 gat_fetch_world(ivec3 gat_local_record) {
	return gat_from_rows(mat4(gat_fetch(gat_local_record, GAT_MOTION_WORLD), gat_fetch(gat_local_record, GAT_MOTION_WORLD + 1), gat_fetch(gat_local_record, GAT_MOTION_WORLD + 2), vec4(0.0)));
}
#endif

GatInstance gat_find_instance(vec4 gat_local_custom, int gat_local_place, mat4 gat_local_model) {
	int gat_local_number = int(gat_local_custom.z);
	ivec2 gat_local_look = gat_find_look(gat_local_number);
	GatInstance gat_local_found = GatInstance(gat_local_number, gat_local_custom.w, mat4(1.0), ivec3(ivec2(gat_local_custom.xy), 0), gat_local_look);
#ifdef GAT_MOTION
	if (gat_is_earlier_run(gat_local_model, gat_fetch(ivec3(gat_local_look, 0), GAT_MOTION_POSE).w)) {
		ivec3 gat_local_record = gat_find_earlier(gat_local_look);
		vec2 gat_local_before = gat_fetch(gat_local_record, GAT_MOTION_POSE).xy;
		gat_local_found.gat_shift = inverse(gat_local_model) * gat_fetch_world(gat_local_record);
		// An impostor had no pose.
		gat_local_found.gat_local_pose = gat_local_before.x < 0.0 ? gat_local_found.gat_local_pose : ivec3(ivec2(gat_local_before), gat_local_record.z);
	}
#endif
	return gat_local_found;
}
#endif

#if defined(GAT_FRAMES) || defined(GAT_SHAPES)
// Reads a word of a texture that src/render/word_pages.ts laid out, a byte to a channel.

uvec4 gat_page_bytes(highp sampler2DArray pages, int gat_local_page_shift, int gat_local_address) {
	ivec3 gat_local_texel = ivec3(gat_local_address % GAT_PAGE_WIDTH, (gat_local_address & ((1 << gat_local_page_shift) - 1)) / GAT_PAGE_WIDTH, gat_local_address >> gat_local_page_shift);
	return uvec4(texelFetch(pages, gat_local_texel, 0) * 255.0 + 0.5);
}
#endif
#ifdef GAT_FRAMES
// Plays vertex animation. src/data/layout.ts gives the records, and shaders/parts/frames.inc the pose.

uniform highp sampler2DArray gat_vertices : filter_nearest, repeat_disable;
// The columns of a frame, the words of a record, and the texture's page shift.
uniform ivec3 gat_vertex_layout;
uniform vec3 gat_offset_low;
uniform vec3 gat_offset_size;

struct GatVertex {
	vec3 gat_offset;
	vec3 gat_normal;
	vec3 gat_tangent;
};

vec3 gat_unfold_normal(vec2 gat_local_folded) {
	float gat_local_height = 1.0 - abs(gat_local_folded.x) - abs(gat_local_folded.y);
	return normalize(vec3(gat_local_folded - sign(gat_local_folded) * max(-gat_local_height, 0.0), gat_local_height));
}

void gat_add_frame(inout GatVertex gat_local_sum, float gat_local_frame, int gat_local_column, float gat_local_weight, bool gat_local_has_tangent) {
	int gat_local_address = (int(gat_local_frame * GAT_FRAME_UNIT + 0.5) * gat_vertex_layout.x + gat_local_column) * gat_vertex_layout.y;
	vec4 gat_local_first = vec4(gat_page_bytes(gat_vertices, gat_vertex_layout.z, gat_local_address));
	vec4 gat_local_second = vec4(gat_page_bytes(gat_vertices, gat_vertex_layout.z, gat_local_address + 1));
	vec3 gat_local_shares = (vec3(gat_local_first.x, gat_local_first.z, gat_local_second.x) + vec3(gat_local_first.y, gat_local_first.w, gat_local_second.y) * 256.0) / 65535.0;
	gat_local_sum.gat_offset += (gat_offset_low + gat_offset_size * gat_local_shares) * gat_local_weight;
	gat_local_sum.gat_normal += gat_unfold_normal(vec2(gat_local_second.z, gat_local_second.w) / 127.5 - 1.0) * gat_local_weight;
	if (gat_local_has_tangent) {
		gat_local_sum.gat_tangent += (vec3(gat_page_bytes(gat_vertices, gat_vertex_layout.z, gat_local_address + 2).rgb) / 127.5 - 1.0) * gat_local_weight;
	}
}

// `number` is CUSTOM1.x. The directions are not unit vectors, and the tangent is zero unless it is wanted and stored.
GatVertex gat_play_frames(GatInstance gat_local_found, float gat_local_number, bool gat_local_wants_tangent) {
	GatVertex gat_local_sum = GatVertex(vec3(0.0), vec3(0.0, 1e-6, 0.0), vec3(0.0));
	bool gat_local_has_tangent = gat_local_wants_tangent && gat_vertex_layout.y == GAT_VERTEX_WORDS_WITH_TANGENT;
	for (int gat_local_index = 0; gat_local_index < GAT_FRAME_BINDS * 3; gat_local_index++) {
		vec4 gat_local_layer = gat_fetch(gat_bind_texel(gat_local_found, gat_local_index / 3), gat_local_index % 3);
		if (gat_local_layer.w <= 0.0) {
			break;
		}
		gat_add_frame(gat_local_sum, gat_local_layer.x, int(gat_local_number) - 1, gat_local_layer.w * (1.0 - gat_local_layer.z), gat_local_has_tangent);
		gat_add_frame(gat_local_sum, gat_local_layer.y, int(gat_local_number) - 1, gat_local_layer.w * gat_local_layer.z, gat_local_has_tangent);
	}
	return gat_local_sum;
}
#endif
#ifdef GAT_SHAPES
// Applies blend shapes. src/data/layout.ts gives the deltas, and frame_layout.ts the table and the instances' values.
#ifdef GAT_SHAPE_RANGES
// Chance with no memory: a hash of an id, a rule's salt and a seed. src/core/dress/lots.ts has the same one.
#ifndef GAT_HAS_LOTS
#define GAT_HAS_LOTS

uint gat_mix_lot(uint gat_local_value) {
	uint gat_local_bits = (gat_local_value ^ (gat_local_value >> 16u)) * uint(GAT_LOT_FIRST_FACTOR);
	gat_local_bits = (gat_local_bits ^ (gat_local_bits >> 15u)) * uint(GAT_LOT_SECOND_FACTOR);
	return gat_local_bits ^ (gat_local_bits >> 15u);
}

// A whole number of 24 bits.
int gat_draw_lot_bits(int gat_local_id, int gat_local_salt, int gat_local_seed_bits) {
	return int(gat_mix_lot(gat_mix_lot(gat_mix_lot(uint(gat_local_seed_bits + 1)) ^ uint(gat_local_salt)) + gat_mix_lot(uint(gat_local_id + 1))) >> 8u);
}

// From 0 up to 1.
float gat_draw_lot(int gat_local_id, int gat_local_salt, int gat_local_seed_bits) {
	return float(gat_draw_lot_bits(gat_local_id, gat_local_salt, gat_local_seed_bits)) / GAT_LOT_STEPS;
}
#endif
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

uint gat_page_word(highp sampler2DArray pages, int gat_local_page_shift, int gat_local_address) {
	uvec4 gat_local_bytes = gat_page_bytes(pages, gat_local_page_shift, gat_local_address);
	return gat_local_bytes.x | (gat_local_bytes.y << 8u) | (gat_local_bytes.z << 16u) | (gat_local_bytes.w << 24u);
}

uint gat_table_word(int gat_local_page_shift, int gat_local_address) {
	return gat_page_word(gat_shapes, gat_local_page_shift, gat_table_address + gat_local_address);
}

// The instance's own value, or else its lot in the variation's range, or else the pose's, or else the scene's. `own` is the address of its own, or 0.
float gat_shape_value(GatInstance gat_local_found, int gat_local_page_shift, int gat_local_own, int gat_local_shape) {
	int gat_local_entry = GAT_SHAPES_ENTRIES + gat_local_shape * GAT_SHAPE_WORDS;
	if (gat_local_own > 0) {
		int gat_local_column = int(gat_table_word(gat_local_page_shift, gat_local_entry + GAT_SHAPE_NAME));
		float gat_local_value = uintBitsToFloat(gat_table_word(gat_local_page_shift, gat_local_own + gat_local_column));
		if (gat_local_value < GAT_SHAPE_UNSET) {
			return gat_local_value;
		}
	}
#ifdef GAT_SHAPE_RANGES
	int gat_local_salt = int(gat_table_word(gat_local_page_shift, gat_local_entry + GAT_SHAPE_SALT));
	if (gat_local_salt >= 0) {
		float gat_local_least = uintBitsToFloat(gat_table_word(gat_local_page_shift, gat_local_entry + GAT_SHAPE_LEAST));
		float gat_local_most = uintBitsToFloat(gat_table_word(gat_local_page_shift, gat_local_entry + GAT_SHAPE_MOST));
		return mix(gat_local_least, gat_local_most, gat_draw_lot(gat_local_found.gat_id, gat_local_salt, int(gat_table_word(gat_local_page_shift, GAT_SHAPES_SEED_BITS))));
	}
#endif
	int gat_local_bind = int(gat_table_word(gat_local_page_shift, gat_local_entry + GAT_SHAPE_BIND));
	if (gat_local_bind < 0) {
		return uintBitsToFloat(gat_table_word(gat_local_page_shift, gat_local_entry + GAT_SHAPE_VALUE));
	}
	// The bind is a shift along x.
	ivec3 gat_local_texel = gat_bind_texel(gat_local_found, gat_local_bind);
	return GAT_TEXELS == GAT_TEXELS_DUAL_QUATERNION ? 2.0 * gat_fetch(gat_local_texel, 1).x : gat_fetch(gat_local_texel, 0).w;
}

vec3 gat_read_turn(int gat_local_page_shift, int gat_local_address) {
	uint gat_local_word = gat_page_word(gat_deltas, gat_local_page_shift, gat_local_address);
	uint gat_local_bits = uint(GAT_DELTA_TURN_BITS);
	uvec3 gat_local_codes = uvec3(gat_local_word, gat_local_word >> gat_local_bits, gat_local_word >> (2u * gat_local_bits)) & uvec3((1u << gat_local_bits) - 1u);
	return (vec3(gat_local_codes) - float(GAT_DELTA_TURN_ZERO)) * GAT_DELTA_TURN_STEP;
}

// `list` is CUSTOM1.x.
GatDelta gat_sum_shapes(GatInstance gat_local_found, float gat_local_list, bool gat_local_wants_tangent) {
	GatDelta gat_local_sum = GatDelta(vec3(0.0), vec3(0.0), vec3(0.0));
	int gat_local_delta_shift = gat_page_shift(gat_deltas);
	int gat_local_value_shift = gat_page_shift(gat_shapes);
	int gat_local_own = 0;
	if (gat_local_found.gat_id < int(gat_table_word(gat_local_value_shift, GAT_SHAPES_ROW_COUNT))) {
		gat_local_own = int(gat_table_word(gat_local_value_shift, GAT_SHAPES_VALUES_ADDRESS));
		gat_local_own += gat_local_found.gat_id * int(gat_table_word(gat_local_value_shift, GAT_SHAPES_NAME_COUNT));
	}
	// The limit ends the loop even if the deltas are damaged.
	for (int gat_local_index = 0; gat_local_index < GAT_DELTA_IS_LAST; gat_local_index++) {
		int gat_local_address = (int(gat_local_list) - 1 + gat_local_index) * GAT_DELTA_WORDS;
		uint gat_local_second = gat_page_word(gat_deltas, gat_local_delta_shift, gat_local_address + 1);
		int gat_local_tag = int(gat_local_second >> 16u);
		float gat_local_value = gat_shape_value(gat_local_found, gat_local_value_shift, gat_local_own, gat_local_tag & (GAT_DELTA_IS_LAST - 1));
		if (gat_local_value != 0.0) {
			uint gat_local_first = gat_page_word(gat_deltas, gat_local_delta_shift, gat_local_address);
			vec3 gat_local_codes = vec3(uvec3(gat_local_first & 65535u, gat_local_first >> 16u, gat_local_second & 65535u));
			gat_local_sum.gat_offset += (gat_local_codes - float(GAT_DELTA_OFFSET_ZERO)) * (gat_delta_step * gat_local_value);
			gat_local_sum.gat_normal += gat_read_turn(gat_local_delta_shift, gat_local_address + 2) * gat_local_value;
			if (gat_local_wants_tangent) {
				gat_local_sum.gat_tangent += gat_read_turn(gat_local_delta_shift, gat_local_address + 3) * gat_local_value;
			}
		}
		if (gat_local_tag >= GAT_DELTA_IS_LAST) {
			break;
		}
	}
	return gat_local_sum;
}

// `direction` and the result are in `space`, and `change` is in the mesh's own.
vec3 gat_shape_direction(mat3 gat_local_space, vec3 gat_local_direction, vec3 gat_local_change) {
	vec3 gat_local_turned = gat_local_space * (normalize(inverse(gat_local_space) * gat_local_direction) + gat_local_change);
	return dot(gat_local_turned, gat_local_turned) > 1e-20 ? normalize(gat_local_turned) : gat_local_direction;
}

vec3 gat_square_binormal(vec3 gat_local_normal, vec3 gat_local_tangent, vec3 gat_local_binormal) {
	vec3 gat_local_square = cross(gat_local_normal, gat_local_tangent);
	return gat_local_square * inversesqrt(max(dot(gat_local_square, gat_local_square), 1e-30)) * (dot(gat_local_square, gat_local_binormal) < 0.0 ? -1.0 : 1.0);
}
#endif
#ifdef GAT_TRACKS
// Reads what a clip's tracks of visibility and of materials give. src/data/appearance/appearance_values.ts has the rule.

// The bind is a shift: x is the tracks' value, and y how much of the result they decide.
vec2 gat_read_track(GatInstance gat_local_found, int gat_local_bind) {
#ifdef GAT_MOTION
	// Always this frame's, or a mesh that appears would seem to fly out of the instance's origin.
	gat_local_found.gat_local_pose = ivec3(ivec2(gat_fetch(ivec3(gat_local_found.gat_local_look, 0), GAT_MOTION_POSE).xy), 0);
#endif
	ivec3 gat_local_texel = gat_bind_texel(gat_local_found, gat_local_bind);
	if (GAT_TEXELS == GAT_TEXELS_DUAL_QUATERNION) {
		return 2.0 * gat_fetch(gat_local_texel, 1).xy;
	}
	return vec2(gat_fetch(gat_local_texel, 0).w, gat_fetch(gat_local_texel, 1).w);
}

float gat_track_number(GatInstance gat_local_found, int gat_local_bind, float gat_local_own, float gat_local_factor) {
	vec2 gat_local_track = gat_read_track(gat_local_found, gat_local_bind);
	return gat_local_track.x * gat_local_factor + (1.0 - gat_local_track.y) * gat_local_own;
}

// Red, green or blue. Tracks blend in sRGB, and only Compatibility's uniforms are in sRGB too.
float gat_track_light(GatInstance gat_local_found, int gat_local_bind, float gat_local_own) {
#ifdef GAT_RASTER
	return gat_track_number(gat_local_found, gat_local_bind, gat_local_own, 1.0);
#else
	float gat_local_value = gat_track_number(gat_local_found, gat_local_bind, gat_local_own < 0.0031308 ? gat_local_own * 12.92 : 1.055 * pow(gat_local_own, 1.0 / 2.4) - 0.055, 1.0);
	return gat_local_value < 0.04045 ? gat_local_value / 12.92 : pow((gat_local_value + 0.055) / 1.055, 2.4);
#endif
}

// `number` is CUSTOM2.x, as for gat_is_mesh_hidden.
bool gat_is_mesh_among(float gat_local_number, int gat_local_first, int gat_local_last) {
	int gat_local_index = max(int(gat_local_number) - 1, 0);
	return gat_local_number >= 0.0 && gat_local_index >= gat_local_first && gat_local_index <= gat_local_last;
}
#endif

mat4 gat_fetch_rows(ivec3 gat_local_texel) {
	return mat4(gat_fetch(gat_local_texel, 0), gat_fetch(gat_local_texel, 1), gat_fetch(gat_local_texel, 2), vec4(0.0));
}

// q and -q are one rotation: keep every influence in the first one's hemisphere, or the blend collapses.
float gat_aligned(float gat_local_weight, vec4 gat_local_rotation, vec4 gat_local_first_rotation) {
	return dot(gat_local_rotation, gat_local_first_rotation) < 0.0 ? -gat_local_weight : gat_local_weight;
}

mat4 gat_blend_linearly(GatInfluences gat_local_influences) {
	mat4 gat_local_rows = gat_fetch_rows(gat_local_influences.gat_local_texels[0]) * gat_local_influences.gat_local_weights[0];
	for (int gat_local_index = 1; gat_local_index < GAT_INFLUENCES; gat_local_index++) {
		if (gat_local_influences.gat_local_weights[gat_local_index] > 0.0) {
			gat_local_rows += gat_fetch_rows(gat_local_influences.gat_local_texels[gat_local_index]) * gat_local_influences.gat_local_weights[gat_local_index];
		}
	}
	return gat_from_rows(gat_local_rows);
}

// Kavan, Collins, Zara and O'Sullivan, Geometric Skinning with Approximate Dual Quaternion Blending.
mat4 gat_blend_duals(GatInfluences gat_local_influences) {
	vec4 gat_local_first_rotation = gat_fetch(gat_local_influences.gat_local_texels[0], 0);
	vec4 gat_local_real = gat_local_first_rotation * gat_local_influences.gat_local_weights[0];
	vec4 gat_local_dual = gat_fetch(gat_local_influences.gat_local_texels[0], 1) * gat_local_influences.gat_local_weights[0];
	for (int gat_local_index = 1; gat_local_index < GAT_INFLUENCES; gat_local_index++) {
		if (gat_local_influences.gat_local_weights[gat_local_index] > 0.0) {
			vec4 gat_local_rotation = gat_fetch(gat_local_influences.gat_local_texels[gat_local_index], 0);
			float gat_local_weight = gat_aligned(gat_local_influences.gat_local_weights[gat_local_index], gat_local_rotation, gat_local_first_rotation);
			gat_local_real += gat_local_rotation * gat_local_weight;
			gat_local_dual += gat_fetch(gat_local_influences.gat_local_texels[gat_local_index], 1) * gat_local_weight;
		}
	}
	float gat_local_inverse_length = inversesqrt(dot(gat_local_real, gat_local_real));
	gat_local_real *= gat_local_inverse_length;
	mat4 gat_local_skin = mat4(gat_basis(gat_local_real));
	gat_local_skin[3] = vec4(gat_multiply(gat_local_dual, gat_conjugate(gat_local_real)).xyz * (2.0 * gat_local_inverse_length), 1.0);
	return gat_local_skin;
}

// The same blend, rearranged to act on each joint's whole matrix: it turns the joint's result part of the way
// to the blended rotation. That keeps scale and shear, which a dual quaternion cannot hold.
mat4 gat_blend_scaled_duals(GatInfluences gat_local_influences) {
	vec4 gat_local_rotations[GAT_INFLUENCES];
	gat_local_rotations[0] = gat_fetch(gat_local_influences.gat_local_texels[0], 3) * gat_local_influences.gat_local_weights[0];
	vec4 gat_local_blend = gat_local_rotations[0];
	for (int gat_local_index = 1; gat_local_index < GAT_INFLUENCES; gat_local_index++) {
		gat_local_rotations[gat_local_index] = vec4(0.0);
		if (gat_local_influences.gat_local_weights[gat_local_index] > 0.0) {
			vec4 gat_local_rotation = gat_fetch(gat_local_influences.gat_local_texels[gat_local_index], 3);
			gat_local_rotations[gat_local_index] = gat_local_rotation * gat_aligned(gat_local_influences.gat_local_weights[gat_local_index], gat_local_rotation, gat_local_rotations[0]);
			gat_local_blend += gat_local_rotations[gat_local_index];
		}
	}
	vec4 gat_local_inverse_blend = gat_conjugate(gat_local_blend) / dot(gat_local_blend, gat_local_blend);
	mat4 gat_local_sum = mat4(0.0);
	for (int gat_local_index = 0; gat_local_index < GAT_INFLUENCES; gat_local_index++) {
		if (gat_local_influences.gat_local_weights[gat_local_index] > 0.0) {
			vec4 gat_local_turn = gat_multiply(gat_local_rotations[gat_local_index], gat_local_inverse_blend);
			mat4 gat_local_rows = gat_fetch_rows(gat_local_influences.gat_local_texels[gat_local_index]);
			gat_local_sum[0] += gat_local_turn.w * gat_local_rows[0] + gat_local_turn.z * gat_local_rows[1] - gat_local_turn.y * gat_local_rows[2];
			gat_local_sum[1] += gat_local_turn.w * gat_local_rows[1] + gat_local_turn.x * gat_local_rows[2] - gat_local_turn.z * gat_local_rows[0];
			gat_local_sum[2] += gat_local_turn.w * gat_local_rows[2] + gat_local_turn.y * gat_local_rows[0] - gat_local_turn.x * gat_local_rows[1];
		}
	}
	return gat_from_rows(gat_local_sum);
}

// From the bind pose to the instance's pose. `extras` is CUSTOM3.
mat4 gat_skin_matrix(GatInstance gat_local_found, uvec4 gat_local_binds, vec4 gat_local_weights, vec4 gat_local_extras) {
#ifdef GAT_RASTER
	// A cell is drawn whole, with those of its instances that are hidden.
	if (gat_local_found.gat_alpha <= 0.0) {
		return gat_from_rows(mat4(0.0));
	}
#endif
	GatInfluences gat_local_influences;
	float gat_local_first_weight = 1.0;
	for (int gat_local_index = 0; gat_local_index < GAT_INFLUENCES; gat_local_index++) {
		int gat_local_bind = gat_local_index < 4 ? int(gat_local_binds[gat_local_index % 4]) : int(gat_local_extras[gat_local_index % 4]);
		gat_local_influences.gat_local_texels[gat_local_index] = gat_bind_texel(gat_local_found, gat_local_bind);
		gat_local_influences.gat_local_weights[gat_local_index] = gat_local_index < 4 ? gat_local_weights[gat_local_index % 4] : fract(gat_local_extras[gat_local_index % 4]) * 0.25;
		gat_local_first_weight -= gat_local_index > 0 ? gat_local_influences.gat_local_weights[gat_local_index] : 0.0;
	}
	// Stored weights are rounded down, and a sum under 1 would pull the vertex towards the origin.
	gat_local_influences.gat_local_weights[0] = gat_local_first_weight;

	if (GAT_TEXELS == GAT_TEXELS_DUAL_QUATERNION) {
		return gat_blend_duals(gat_local_influences);
	}
	// One joint's matrix needs no turning.
	if (GAT_TEXELS == GAT_TEXELS_MATRIX || GAT_INFLUENCES == 1) {
		return gat_blend_linearly(gat_local_influences);
	}
	return gat_blend_scaled_duals(gat_local_influences);
}

vec3 gat_skin_direction(mat4 gat_local_skin, vec3 gat_local_direction) {
	vec3 gat_local_turned = mat3(gat_local_skin) * gat_local_direction;
	// A joint may be scaled to nothing.
	return GAT_TEXELS == GAT_TEXELS_DUAL_QUATERNION ? gat_local_turned : gat_local_turned * inversesqrt(max(dot(gat_local_turned, gat_local_turned), 1e-30));
}

// Stays square to a surface under uneven scale. Linear skinning leaves that out, as Skeleton3D does, but not for a rigid part.
vec3 gat_skin_normal(mat4 gat_local_skin, vec3 gat_local_normal) {
#ifndef GAT_FACING
	if (GAT_TEXELS != GAT_TEXELS_MATRIX_AND_QUATERNION) {
		return gat_skin_direction(gat_local_skin, gat_local_normal);
	}
#endif
	mat3 gat_local_basis = mat3(gat_local_skin);
	mat3 gat_local_cofactors = mat3(cross(gat_local_basis[1], gat_local_basis[2]), cross(gat_local_basis[2], gat_local_basis[0]), cross(gat_local_basis[0], gat_local_basis[1]));
	return gat_skin_direction(mat4(gat_local_cofactors), dot(gat_local_basis[0], gat_local_cofactors[0]) < 0.0 ? -gat_local_normal : gat_local_normal);
}

// The inverse transpose, scaled so that a basis with an even scale gives itself, as the engine's does.
mat3 gat_normal_basis(mat3 gat_local_basis) {
	mat3 gat_local_cofactors = mat3(cross(gat_local_basis[1], gat_local_basis[2]), cross(gat_local_basis[2], gat_local_basis[0]), cross(gat_local_basis[0], gat_local_basis[1]));
	float gat_local_volume = dot(gat_local_basis[0], gat_local_cofactors[0]);
	return gat_local_cofactors * ((gat_local_volume < 0.0 ? -1.0 : 1.0) / pow(max(abs(gat_local_volume), 1e-30), 1.0 / 3.0));
}

#if defined(GAT_OWN_SPACE) || defined(GAT_FACING) || defined(GAT_RANGE) || defined(GAT_SORTED)
// What a surface keeps of the node that it was baked from. src/data/mesh_part.ts describes the values.

// From rest to the pose, for what follows one bind. -1 is no bind.
mat4 gat_bind_matrix(GatInstance gat_local_found, int gat_local_bind) {
	return gat_local_bind < 0 ? mat4(1.0) : gat_skin_matrix(gat_local_found, uvec4(uint(gat_local_bind)), vec4(0.0), vec4(0.0));
}

vec3 gat_pose_point(GatInstance gat_local_found, mat4 gat_local_space, vec4 gat_local_point) {
	return (gat_local_space * (gat_bind_matrix(gat_local_found, int(gat_local_point.w)) * vec4(gat_local_point.xyz, 1.0))).xyz;
}

#ifdef GAT_OWN_SPACE
uniform mat4 gat_part_placement;
uniform mat4 gat_part_inverse;
uniform int gat_part_bind;
#endif

#ifdef GAT_FACING
bool gat_is_facing(GatInstance gat_local_found, int gat_local_bind) {
	mat3 gat_local_basis = mat3(gat_bind_matrix(gat_local_found, gat_local_bind));
	// Once a flat part is turned, its determinant is rounding noise of either sign.
	float gat_local_noise = 1e-5 * length(gat_local_basis[0]) * length(gat_local_basis[1]) * length(gat_local_basis[2]);
	return determinant(gat_local_basis) * float(GAT_FACING) > gat_local_noise;
}
#endif

#ifdef GAT_RANGE
uniform vec4 gat_part_centre;
uniform float gat_range_end;

bool gat_is_in_range(GatInstance gat_local_found, mat4 gat_local_model, vec3 gat_local_camera) {
	return distance(gat_pose_point(gat_local_found, gat_local_model, gat_part_centre), gat_local_camera) <= gat_range_end;
}
#endif

#ifdef GAT_SORTED
uniform vec4 gat_sort_centres[GAT_SORTED];
uniform float gat_sort_offsets[GAT_SORTED];
uniform int gat_sort_index;
// Each blended part is drawn once for each place in their order, farthest first. An instance shows it at one of them.
uniform int gat_sort_place;

// The depth is the one by which the engine sorts nodes.
bool gat_is_in_place(GatInstance gat_local_found, mat4 gat_local_model_view, bool gat_local_is_orthogonal) {
	float gat_local_depths[GAT_SORTED];
	for (int gat_local_index = 0; gat_local_index < GAT_SORTED; gat_local_index++) {
		vec3 gat_local_centre = gat_pose_point(gat_local_found, gat_local_model_view, gat_sort_centres[gat_local_index]);
		gat_local_depths[gat_local_index] = (gat_local_is_orthogonal ? -gat_local_centre.z : length(gat_local_centre)) - gat_sort_offsets[gat_local_index];
	}
	float gat_local_own = gat_local_depths[gat_sort_index];
	int gat_local_place = 0;
	for (int gat_local_index = 0; gat_local_index < GAT_SORTED; gat_local_index++) {
		gat_local_place += int(gat_local_depths[gat_local_index] > gat_local_own || (gat_local_depths[gat_local_index] == gat_local_own && gat_local_index < gat_sort_index));
	}
	return gat_local_place == gat_sort_place;
}
#endif
#endif

// Interpolation disturbs the last bits even of a constant, which a hash would show. Rounding on both sides of a varying
// brings the same number back. `flat` would too, but ANGLE on Metal rewrites the index buffer of each draw that has it.
vec4 gat_steady(vec4 gat_local_value) {
	return uintBitsToFloat((floatBitsToUint(gat_local_value) + uvec4(16u)) & uvec4(0xFFFFFFE0u));
}

vec3 gat_instance_color(GatInstance gat_local_found) {
	return gat_fetch_look(gat_local_found, GAT_LOOK_COLOR).rgb;
}

vec4 gat_instance_custom(GatInstance gat_local_found) {
	return gat_fetch_look(gat_local_found, GAT_LOOK_CUSTOM);
}

#ifndef GAT_DRESS
vec4 gat_fetch_dress(GatInstance gat_local_found, int gat_local_texel) {
	return vec4(float(gat_local_texel == GAT_DRESS_BARS));
}
#endif

// Alpha is 0 where the instance keeps the model's own colour.
vec4 gat_region_color(GatInstance gat_local_found, int gat_local_region) {
	return gat_fetch_dress(gat_local_found, GAT_DRESS_REGIONS + clamp(gat_local_region, 0, GAT_MAX_REGIONS));
}

int gat_texture_variant(GatInstance gat_local_found, int gat_local_number) {
	return int(dot(gat_fetch_dress(gat_local_found, GAT_DRESS_TEXTURES), vec4(equal(ivec4(gat_local_number), ivec4(0, 1, 2, 3)))));
}

// Alpha is its strength now.
vec4 gat_instance_flash(GatInstance gat_local_found) {
	return gat_fetch_dress(gat_local_found, GAT_DRESS_FLASH);
}

float gat_bar_value(GatInstance gat_local_found, int gat_local_bar) {
	return dot(gat_fetch_dress(gat_local_found, GAT_DRESS_BARS), vec4(equal(ivec4(gat_local_bar), ivec4(0, 1, 2, 3))));
}

// `number` is CUSTOM2.x. It is 0 for a character's only mesh, and negative for an attachment.
bool gat_is_mesh_hidden(GatInstance gat_local_found, float gat_local_number) {
	int gat_local_index = max(int(gat_local_number) - 1, 0);
	vec4 gat_local_words = gat_fetch_look(gat_local_found, GAT_LOOK_SWITCHES);
	float gat_local_word = gat_local_index < GAT_SWITCHES_PER_WORD ? gat_local_words.x : (gat_local_index < 2 * GAT_SWITCHES_PER_WORD ? gat_local_words.y : gat_local_words.z);
	return gat_local_number >= 0.0 && gat_local_index < 3 * GAT_SWITCHES_PER_WORD && ((int(gat_local_word) >> (gat_local_index % GAT_SWITCHES_PER_WORD)) & 1) != 0;
}

// Jimenez's interleaved gradient noise: from 0 to 1, evenly spread over any few pixels.
float gat_dither(vec2 gat_local_pixel) {
	return fract(52.9829189 * fract(dot(gat_local_pixel, vec2(0.06711056, 0.00583715))));
}

// `world` takes the character's space to the world.
struct GatFar {
	GatInstance gat_local_found;
	mat4 gat_local_world;
	int gat_local_slot;
	float gat_local_progress;
};

#ifdef GAT_RASTER
// Finds a far instance in the roster. A batch is a cell, and `custom` names its list.

GatFar gat_find_far(vec4 gat_local_custom, int gat_local_batch, int gat_local_place, mat4 gat_local_model) {
	GatInstance gat_local_found = gat_find_instance(gat_local_custom, gat_local_batch * GAT_CELL_SIZE + gat_local_place, gat_local_model);
	vec4 gat_local_clip = gat_block_texel(gat_local_found.gat_local_look, GAT_ROSTER_CLIP);
	return GatFar(gat_local_found, gat_local_model * gat_local_found.gat_shift, gat_join_number(gat_local_clip.xy), float(gat_join_number(gat_local_clip.zw)) / GAT_ROSTER_MOMENTS);
}
#else
// Finds a far instance in what the cull pass wrote. `custom` is its batch's first texel and count, and the size of its model matrix.

GatFar gat_find_far(vec4 gat_local_custom, int gat_local_batch, int gat_local_place, mat4 gat_local_model) {
	bool gat_local_is_listed = gat_local_place < int(gat_local_custom.z);
#ifdef GAT_LATE
	gat_local_is_listed = gat_local_is_listed && fract(gat_local_custom.x) > 0.0;
#endif
	ivec3 gat_local_item = ivec3(int(gat_local_custom.x) + (gat_local_is_listed ? gat_local_place : 0) * GAT_FAR_TEXELS, int(gat_local_custom.y), 0);
	vec4 gat_local_origin = gat_fetch(gat_local_item, 0);
	vec4 gat_local_first = gat_fetch(gat_local_item, 1);
	vec4 gat_local_second = gat_fetch(gat_local_item, 2);
	vec3 gat_local_third = cross(gat_local_first.xyz, gat_local_second.xyz);
	gat_local_third *= gat_local_second.w / max(length(gat_local_third), 1e-30);
	mat4 gat_local_world = mat4(vec4(gat_local_first.xyz, 0.0), vec4(gat_local_second.xyz, 0.0), vec4(gat_local_third, 0.0), vec4(gat_local_origin.xyz, 1.0));
	int gat_local_number = int(gat_local_origin.w);
	float gat_local_alpha = gat_local_is_listed ? float(floatBitsToUint(gat_local_second.w) & 255u) / 255.0 : 0.0;
	ivec2 gat_local_look = gat_find_look(gat_local_number);
#ifdef GAT_MOTION
	if (gat_is_earlier_run(gat_local_model, gat_local_custom.w)) {
		gat_local_world = gat_fetch_world(gat_find_earlier(gat_local_look));
	}
#endif
	return GatFar(GatInstance(gat_local_number, gat_local_alpha, mat4(1.0), ivec3(0), gat_local_look), gat_local_world, int(gat_local_first.w), fract(gat_local_first.w) * 2.0);
}
#endif
// How each swatch of an impostor looks on an instance. src/render/impostor/palette_planes.ts paints the palette, and defines
// the GAT_SWATCH_ names. These are the number of a plane, which has a texel for each swatch:
//   ALBEDO  The colour, with roughness and metallic in alpha.
//   REGION  The colour region, what its colour is multiplied by, and the share of the swatch that it covers.
//   REST    The colour of what it leaves. This and the two above have a plane for each texture variant.
//   TRAITS  The word and the bit of its switch, the value that shows it, and its set of texture variants or -1.
//   GLOW    The emission, and 1 if it is unshaded.
//   FINISH  The specular, the ambient occlusion, and how far that dims lights.

uniform highp sampler2D gat_swatches : filter_nearest, repeat_disable;
uniform int gat_swatch_lines;

struct GatShade {
	vec3 gat_local_albedo;
	vec3 gat_local_emission;
	float gat_local_roughness;
	float gat_local_metallic;
	float gat_local_specular;
	float gat_local_occlusion;
	float gat_local_occlusion_on_light;
};

vec4 gat_fetch_swatch(int gat_local_swatch, int gat_local_plane) {
	uvec2 gat_local_place = uvec2(uint(gat_local_swatch) % uint(GAT_SWATCH_WIDTH), uint(gat_local_swatch) / uint(GAT_SWATCH_WIDTH));
	return texelFetch(gat_swatches, ivec2(gat_local_place) + ivec2(0, gat_local_plane * gat_swatch_lines), 0);
}

bool gat_is_swatch_worn(GatInstance gat_local_found, int gat_local_swatch) {
	ivec3 gat_local_traits = ivec3(gat_fetch_swatch(gat_local_swatch, GAT_SWATCH_TRAITS).xyz);
	float gat_local_word = dot(gat_fetch_look(gat_local_found, GAT_LOOK_SWITCHES), vec4(equal(ivec4(gat_local_traits.x), ivec4(0, 1, 2, 3))));
	return ((int(gat_local_word) >> gat_local_traits.y) & 1) == gat_local_traits.z;
}

// In the order of a mesh's material: texture variant, regions, tint, flash.
GatShade gat_shade_swatch(GatInstance gat_local_found, int gat_local_swatch) {
	int gat_local_variant = 0;
#if defined(GAT_DRESS) && defined(GAT_SWATCH_VARIANTS)
	gat_local_variant = min(gat_texture_variant(gat_local_found, int(gat_fetch_swatch(gat_local_swatch, GAT_SWATCH_TRAITS).w)), GAT_SWATCH_VARIANTS - 1);
#endif
	vec4 gat_local_own = gat_fetch_swatch(gat_local_swatch, GAT_SWATCH_ALBEDO + gat_local_variant);
	float gat_local_upper = floor((gat_local_own.a + 0.5) / float(GAT_SWATCH_METALLIC_STEPS + 1));
	float gat_local_metallic = (gat_local_own.a - gat_local_upper * float(GAT_SWATCH_METALLIC_STEPS + 1)) / float(GAT_SWATCH_METALLIC_STEPS);
	GatShade gat_local_shade = GatShade(gat_local_own.rgb, vec3(0.0), gat_local_upper / float(GAT_SWATCH_ROUGHNESS_STEPS), gat_local_metallic, 0.5, 1.0, 0.0);
#if defined(GAT_DRESS) && defined(GAT_SWATCH_REGION)
	vec3 gat_local_region = gat_fetch_swatch(gat_local_swatch, GAT_SWATCH_REGION + gat_local_variant).xyz;
	vec4 gat_local_color = gat_region_color(gat_local_found, int(gat_local_region.x));
	if (gat_local_region.z > 0.0 && gat_local_color.a > 0.0) {
		vec3 gat_local_rest = gat_fetch_swatch(gat_local_swatch, GAT_SWATCH_REST + gat_local_variant).rgb;
		gat_local_shade.gat_local_albedo = mix(gat_local_rest, min(gat_local_color.rgb * gat_local_region.y, vec3(1.0)), gat_local_region.z);
	}
#endif
#ifdef GAT_TINT
	gat_local_shade.gat_local_albedo *= gat_instance_color(gat_local_found);
#endif
#ifdef GAT_SWATCH_FINISH
	vec3 gat_local_finish = gat_fetch_swatch(gat_local_swatch, GAT_SWATCH_FINISH).xyz;
	gat_local_shade.gat_local_specular = gat_local_finish.x;
	gat_local_shade.gat_local_occlusion = gat_local_finish.y;
	gat_local_shade.gat_local_occlusion_on_light = gat_local_finish.z;
#endif
#ifdef GAT_SWATCH_GLOW
	vec4 gat_local_glow = gat_fetch_swatch(gat_local_swatch, GAT_SWATCH_GLOW);
	gat_local_shade.gat_local_emission = gat_local_glow.rgb;
	// Beside lit materials, an unshaded one is a black surface that glows.
	if (gat_local_glow.a > 0.0) {
		gat_local_shade = GatShade(vec3(0.0), gat_local_shade.gat_local_albedo, 1.0, 0.0, 0.0, 1.0, 0.0);
	}
#endif
#ifdef GAT_DRESS
	vec4 gat_local_flash = gat_instance_flash(gat_local_found);
#ifdef GAT_SWATCH_UNSHADED
	gat_local_shade.gat_local_albedo = mix(gat_local_shade.gat_local_albedo, gat_local_flash.rgb, gat_local_flash.a);
#else
	gat_local_shade.gat_local_albedo *= 1.0 - gat_local_flash.a;
	gat_local_shade.gat_local_emission = mix(gat_local_shade.gat_local_emission, gat_local_flash.rgb, gat_local_flash.a);
#endif
#endif
	return gat_local_shade;
}
// Reads the atlas of impostors. src/data/impostor_layout.ts gives its words.
// Reads a word of a texture that src/render/word_pages.ts laid out, a byte to a channel.

uvec4 gat_page_bytes(highp sampler2DArray pages, int gat_local_page_shift, int gat_local_address) {
	ivec3 gat_local_texel = ivec3(gat_local_address % GAT_PAGE_WIDTH, (gat_local_address & ((1 << gat_local_page_shift) - 1)) / GAT_PAGE_WIDTH, gat_local_address >> gat_local_page_shift);
	return uvec4(texelFetch(pages, gat_local_texel, 0) * 255.0 + 0.5);
}
// From which side a character is seen. src/data/impostor_layout.ts describes the bands.

// `towards` leads to the viewer in the world, and the result in the character's space.
vec3 gat_find_back(mat3 gat_local_axes, vec3 gat_local_towards) {
	vec3 gat_local_across = cross(gat_local_axes[1], gat_local_axes[2]);
	vec3 gat_local_back = vec3(dot(gat_local_across, gat_local_towards), dot(cross(gat_local_axes[2], gat_local_axes[0]), gat_local_towards), dot(cross(gat_local_axes[0], gat_local_axes[1]), gat_local_towards));
	return gat_local_back * ((dot(gat_local_axes[0], gat_local_across) < 0.0 ? -1.0 : 1.0) / max(length(gat_local_back), 1e-30));
}

int gat_band_of(vec3 gat_local_back) {
	return GAT_LEVEL_BAND + int(round(asin(clamp(gat_local_back.y, -1.0, 1.0)) / GAT_BAND_ANGLE));
}

uniform highp sampler2DArray gat_atlas : filter_nearest, repeat_disable;
uniform int gat_atlas_shift;
// In the character's space: a texel's size, and the point that directions are measured from.
uniform float gat_texel_size;
uniform vec3 gat_centre;

struct GatTile {
	int gat_local_address;
	ivec2 gat_local_size;
	// In the character's space, in metres: the card's first corner, and a step along a row and along a column.
	vec3 gat_local_corner;
	vec3 gat_local_along;
	vec3 gat_local_upward;
	vec3 gat_local_right;
	vec3 gat_local_back;
};

ivec4 gat_atlas_bytes(int gat_local_address) {
	return ivec4(gat_page_bytes(gat_atlas, gat_atlas_shift, gat_local_address));
}

ivec2 gat_atlas_halves(int gat_local_address) {
	ivec4 gat_local_bytes = gat_atlas_bytes(gat_local_address);
	return gat_local_bytes.xz + gat_local_bytes.yw * 256;
}

// `towards` leads to the viewer, in the character's space.
GatTile gat_find_tile(int gat_local_slot, float gat_local_progress, vec3 gat_local_towards) {
	ivec4 gat_local_entry = gat_atlas_bytes(gat_local_slot * GAT_BAND_COUNT + gat_band_of(gat_local_towards));
	int gat_local_sheet = (gat_local_entry.x + gat_local_entry.y * 256 + gat_local_entry.z * 65536) * GAT_PAGE_WIDTH;
	ivec2 gat_local_counts = gat_atlas_halves(gat_local_sheet + GAT_SHEET_COUNTS);
	float gat_local_spacing = TAU / float(gat_local_counts.y);
	float gat_local_heading = gat_local_towards.x == 0.0 && gat_local_towards.z == 0.0 ? 0.0 : atan(gat_local_towards.x, gat_local_towards.z);
	int gat_local_azimuth = (int(round(gat_local_heading / gat_local_spacing)) + gat_local_counts.y) % gat_local_counts.y;
	int gat_local_moment = int(round(gat_local_progress * float(gat_local_counts.x - 1)));
	int gat_local_record = gat_local_sheet + GAT_SHEET_TILES + (gat_local_moment * gat_local_counts.y + gat_local_azimuth) * GAT_TILE_WORDS;
	ivec2 gat_local_start = gat_atlas_halves(gat_local_record + GAT_TILE_ADDRESS);
	ivec4 gat_local_shape = gat_atlas_bytes(gat_local_record + GAT_TILE_SHAPE);
	vec2 gat_local_first = vec2(gat_atlas_halves(gat_local_record + GAT_TILE_CORNER) - 32768);
	gat_local_first -= vec2((ivec2(GAT_COLUMN_DRIFT, GAT_ROW_DRIFT) * gat_local_azimuth) % gat_local_counts.y) / float(gat_local_counts.y);
	float gat_local_depth = float(gat_atlas_halves(gat_local_record + GAT_TILE_DEPTH).x - 32768) / GAT_DEPTH_STEPS;

	vec2 gat_local_angles = vec2(float(gat_local_azimuth) * gat_local_spacing, float(gat_local_entry.w - GAT_LEVEL_BAND) * GAT_BAND_ANGLE);
	vec2 gat_local_sines = sin(gat_local_angles);
	vec2 gat_local_cosines = cos(gat_local_angles);
	vec3 gat_local_back = vec3(gat_local_sines.x * gat_local_cosines.y, gat_local_sines.y, gat_local_cosines.x * gat_local_cosines.y);
	vec3 gat_local_right = vec3(gat_local_cosines.x, 0.0, -gat_local_sines.x);
	vec3 gat_local_above = cross(gat_local_back, gat_local_right);
	vec2 gat_local_slopes = vec2(gat_local_shape.zw - 128) / GAT_SLOPE_STEPS;
	vec3 gat_local_corner = gat_local_right * gat_local_first.x + gat_local_above * gat_local_first.y + gat_local_back * (gat_local_depth - dot(gat_local_slopes, vec2(gat_local_shape.xy)) * 0.5);
	vec3 gat_local_along = (gat_local_right + gat_local_back * gat_local_slopes.x) * gat_texel_size;
	vec3 gat_local_upward = (gat_local_above + gat_local_back * gat_local_slopes.y) * gat_texel_size;
	return GatTile(gat_local_sheet + gat_local_start.x + gat_local_start.y * 65536, gat_local_shape.xy, gat_local_corner * gat_texel_size, gat_local_along, gat_local_upward, gat_local_right, gat_local_back);
}

int gat_swatch_of(ivec2 gat_local_texel) {
	return gat_local_texel.x % GAT_MOST_SWATCHES;
}

// The nearest surface that the instance wears, as a word's two halves. Its swatch is 0 where there is none.
ivec2 gat_find_texel(GatInstance gat_local_found, int gat_local_address, ivec2 gat_local_size, vec2 gat_local_where) {
	ivec2 gat_local_cell = clamp(ivec2(gat_local_where), ivec2(0), max(gat_local_size - 1, ivec2(0)));
	ivec2 gat_local_texel = gat_atlas_halves(gat_local_address + gat_local_cell.y * gat_local_size.x + gat_local_cell.x);
#ifdef GAT_DEEP
	int gat_local_layer = gat_local_address + gat_local_texel.y;
	if ((gat_local_texel.x & GAT_TEXEL_LINK) != 0) {
		gat_local_texel = gat_atlas_halves(gat_local_layer);
	}
	for (int gat_local_skipped = 0; gat_local_skipped < GAT_MOST_LAYERS; gat_local_skipped++) {
		if (gat_local_texel.x == 0 || gat_is_swatch_worn(gat_local_found, gat_swatch_of(gat_local_texel))) {
			break;
		}
		gat_local_layer++;
		gat_local_texel = gat_atlas_halves(gat_local_layer) * int((gat_local_texel.x & GAT_TEXEL_MORE) != 0);
	}
#endif
	return gat_local_texel;
}

vec3 gat_normal_of(ivec2 gat_local_texel, vec3 gat_local_right, vec3 gat_local_back) {
	vec2 gat_local_folded = vec2(ivec2(gat_local_texel.y & 31, (gat_local_texel.y >> 5) & 31) - 15) / GAT_NORMAL_STEPS;
	vec2 gat_local_level = vec2(gat_local_folded.x + gat_local_folded.y, gat_local_folded.x - gat_local_folded.y) * 0.5;
	return normalize(gat_local_right * gat_local_level.x + cross(gat_local_back, gat_local_right) * gat_local_level.y + gat_local_back * (1.0 - abs(gat_local_level.x) - abs(gat_local_level.y)));
}

// How far the surface is in front of the card, in texels.
float gat_relief_of(ivec2 gat_local_texel) {
	return float((gat_local_texel.y >> 10) - GAT_DEPTH_ZERO) / GAT_DEPTH_STEPS;
}

uniform vec3 gat_level_tint : source_color;

// Enough of an instance to read its look, from a varying with that look's texel.
GatInstance gat_wearer_at(vec2 gat_local_place) {
	ivec2 gat_local_look = ivec2(gat_local_place + 0.5);
	return GatInstance(0, 1.0, mat4(1.0), ivec3(0), gat_local_look);
}

// All cameras and lights draw the same lists, so only here is it known from where an instance is seen.
GatTile gat_face_viewer(GatFar gat_local_far, mat4 gat_local_to_view, bool gat_local_is_orthogonal) {
	vec3 gat_local_towards = gat_local_is_orthogonal ? vec3(0.0, 0.0, 1.0) : -(gat_local_to_view * vec4(gat_centre, 1.0)).xyz;
	return gat_find_tile(gat_local_far.gat_local_slot, gat_local_far.gat_local_progress, gat_find_back(mat3(gat_local_to_view), gat_local_towards));
}

#ifdef GAT_POINTS
// An instance as one pixel. It is drawn with the chance that its shape would cover the middle of a pixel, and shows one of its
// texels, where that texel is. So a mass of them has the coverage, the colours and the light of the meshes.

#define GAT_SAMPLES 4
// The largest tile that one pixel can stand for.
#define GAT_MOST_PIXELS 1.7

// The instance's look, and the swatch.
varying vec3 gat_shown;

// Three numbers from 0 to 1. They stay the same for an instance, so that it does not flicker.
vec3 gat_draw_chances(int gat_local_number) {
	uvec3 gat_local_bits = uvec3(uint(gat_local_number)) * uvec3(0x9E3779B1u, 0x85EBCA6Bu, 0xC2B2AE35u);
	gat_local_bits = (gat_local_bits ^ (gat_local_bits >> uvec3(15u))) * uvec3(0x2C1B3C6Du);
	gat_local_bits = (gat_local_bits ^ (gat_local_bits >> uvec3(13u))) * uvec3(0x297A2D39u);
	return vec3(gat_local_bits >> uvec3(8u)) / 16777216.0;
}

void vertex() {
	GatFar gat_local_far = gat_find_far(INSTANCE_CUSTOM, INSTANCE_ID, VERTEX_ID, MODEL_MATRIX);
	mat4 gat_local_to_view = VIEW_MATRIX * gat_local_far.gat_local_world;
	GatTile gat_local_tile = gat_face_viewer(gat_local_far, gat_local_to_view, PROJECTION_MATRIX[3][3] != 0.0);
	vec3 gat_local_corner = (gat_local_to_view * vec4(gat_local_tile.gat_local_corner, 1.0)).xyz;
	vec3 gat_local_along = mat3(gat_local_to_view) * gat_local_tile.gat_local_along;
	vec3 gat_local_upward = mat3(gat_local_to_view) * gat_local_tile.gat_local_upward;
	vec4 gat_local_clip = PROJECTION_MATRIX * vec4(gat_local_corner, 1.0);
	vec4 gat_local_clip_along = PROJECTION_MATRIX * vec4(gat_local_along, 0.0);
	vec4 gat_local_clip_upward = PROJECTION_MATRIX * vec4(gat_local_upward, 0.0);
	float gat_local_texel_area = abs(determinant(mat3(gat_local_clip.xyw, gat_local_clip_along.xyw, gat_local_clip_upward.xyw)) / (gat_local_clip.w * gat_local_clip.w * gat_local_clip.w));
	float gat_local_pixels = gat_local_texel_area * float(gat_local_tile.gat_local_size.x * gat_local_tile.gat_local_size.y) * VIEWPORT_SIZE.x * VIEWPORT_SIZE.y * 0.25;
#ifdef GAT_SIZES_POINTS
	// Things look several times as large at the edge of a wide view, where one pixel could not cover enough.
	float gat_local_side = gat_local_pixels > GAT_MOST_PIXELS ? 2.0 : 1.0;
	POINT_SIZE = gat_local_side;
	gat_local_pixels /= gat_local_side * gat_local_side;
#endif

	// The samples lie evenly over the tile. Each stands for its share of the pixels, and takes that much of the chance.
	vec3 gat_local_chances = gat_draw_chances(gat_local_far.gat_local_found.gat_id);
	float gat_local_open = gat_local_chances.z;
	float gat_local_share = gat_local_pixels * gat_local_far.gat_local_found.gat_alpha / float(GAT_SAMPLES);
	ivec2 gat_local_texel = ivec2(0);
	vec2 gat_local_where = vec2(0.0);
	for (int gat_local_index = 0; gat_local_index < GAT_SAMPLES; gat_local_index++) {
		if (gat_local_open < 0.0 || gat_local_open >= gat_local_share * float(GAT_SAMPLES - gat_local_index)) {
			break;
		}
		gat_local_where = fract(gat_local_chances.xy + vec2(0.381966, 1.0 / float(GAT_SAMPLES)) * float(gat_local_index)) * vec2(gat_local_tile.gat_local_size);
		gat_local_texel = gat_find_texel(gat_local_far.gat_local_found, gat_local_tile.gat_local_address, gat_local_tile.gat_local_size, gat_local_where);
		gat_local_open -= gat_swatch_of(gat_local_texel) == 0 ? 0.0 : gat_local_share;
	}
	vec3 gat_local_back = mat3(gat_local_to_view) * gat_local_tile.gat_local_back;
	VERTEX = gat_local_corner + gat_local_along * gat_local_where.x + gat_local_upward * gat_local_where.y + gat_local_back * (gat_relief_of(gat_local_texel) * gat_texel_size);
	// Behind the camera.
	VERTEX = gat_local_open < 0.0 ? VERTEX : vec3(0.0, 0.0, 1e6);
	NORMAL = gat_normal_of(gat_local_texel, normalize(mat3(gat_local_to_view) * gat_local_tile.gat_local_right), normalize(gat_local_back));
	gat_shown = vec3(vec2(gat_local_far.gat_local_found.gat_local_look), float(gat_swatch_of(gat_local_texel)));
}

void fragment() {
	GatInstance gat_local_found = gat_wearer_at(gat_shown.xy);
	int gat_local_swatch = int(gat_shown.z + 0.5);
	// The end of fragment(), which has `found` and `swatch`.
#ifdef GAT_LEVELS
	ALBEDO = gat_level_tint;
#else
	GatShade gat_local_shade = gat_shade_swatch(gat_local_found, gat_local_swatch);
	ALBEDO = gat_local_shade.gat_local_albedo;
	EMISSION = gat_local_shade.gat_local_emission;
	ROUGHNESS = gat_local_shade.gat_local_roughness;
	METALLIC = gat_local_shade.gat_local_metallic;
	SPECULAR = gat_local_shade.gat_local_specular;
#ifdef GAT_SWATCH_OCCLUSION
	AO = gat_local_shade.gat_local_occlusion;
	AO_LIGHT_AFFECT = gat_local_shade.gat_local_occlusion_on_light;
#endif
#endif
}
#else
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
	GatFar gat_local_far = gat_find_far(INSTANCE_CUSTOM, INSTANCE_ID, VERTEX_ID / 4, MODEL_MATRIX);
	mat4 gat_local_to_view = VIEW_MATRIX * gat_local_far.gat_local_world;
	GatTile gat_local_tile = gat_face_viewer(gat_local_far, gat_local_to_view, PROJECTION_MATRIX[3][3] != 0.0);
	vec2 gat_local_where = vec2(ivec2(VERTEX_ID % 2, (VERTEX_ID / 2) % 2) * gat_local_tile.gat_local_size) * float(gat_local_far.gat_local_found.gat_alpha > 0.0);
#if defined(GAT_SHADOWS) && defined(GAT_CASTS_NOTHING)
	gat_local_where = vec2(0.0);
#endif
	VERTEX = (gat_local_to_view * vec4(gat_local_tile.gat_local_corner + gat_local_tile.gat_local_along * gat_local_where.x + gat_local_tile.gat_local_upward * gat_local_where.y, 1.0)).xyz;
	vec3 gat_local_back = mat3(gat_local_to_view) * gat_local_tile.gat_local_back;
	NORMAL = normalize(gat_local_back);
	gat_tile = vec4(ivec4(gat_local_tile.gat_local_address / 4096, gat_local_tile.gat_local_address % 4096, gat_local_tile.gat_local_size.x, gat_local_tile.gat_local_size.y));
	gat_where = vec4(gat_local_where, vec2(gat_local_far.gat_local_found.gat_local_look));
	gat_right = vec4(normalize(mat3(gat_local_to_view) * gat_local_tile.gat_local_right), length(gat_local_back) * gat_texel_size);
#ifdef GAT_FADES
	gat_opacity = gat_local_far.gat_local_found.gat_alpha;
#endif
}

void fragment() {
	ivec4 gat_local_numbers = ivec4(gat_tile + 0.5);
	GatInstance gat_local_found = gat_wearer_at(gat_where.zw);
	ivec2 gat_local_texel = gat_find_texel(gat_local_found, gat_local_numbers.x * 4096 + gat_local_numbers.y, gat_local_numbers.zw, gat_where.xy);
	int gat_local_swatch = gat_swatch_of(gat_local_texel);
	if (gat_local_swatch == 0) {
		discard;
	}
#ifdef GAT_FADES
	if (gat_opacity <= gat_dither(FRAGCOORD.xy)) {
		discard;
	}
#endif
#ifdef GAT_SHADOWS
	vec4 gat_local_clip = PROJECTION_MATRIX * vec4(VERTEX + vec3(0.0, 0.0, (gat_relief_of(gat_local_texel) - GAT_SHADOW_SINK) * gat_right.w), 1.0);
	DEPTH = clamp((gat_local_clip.z / gat_local_clip.w - CLIP_SPACE_FAR) / (1.0 - CLIP_SPACE_FAR), 0.0, 1.0);
#else
	vec3 gat_local_back = FRONT_FACING ? NORMAL : -NORMAL;
	LIGHT_VERTEX = VERTEX + gat_local_back * (gat_relief_of(gat_local_texel) * gat_right.w);
	NORMAL = gat_normal_of(gat_local_texel, gat_right.xyz, gat_local_back);
	// The end of fragment(), which has `found` and `swatch`.
#ifdef GAT_LEVELS
	ALBEDO = gat_level_tint;
#else
	GatShade gat_local_shade = gat_shade_swatch(gat_local_found, gat_local_swatch);
	ALBEDO = gat_local_shade.gat_local_albedo;
	EMISSION = gat_local_shade.gat_local_emission;
	ROUGHNESS = gat_local_shade.gat_local_roughness;
	METALLIC = gat_local_shade.gat_local_metallic;
	SPECULAR = gat_local_shade.gat_local_specular;
#ifdef GAT_SWATCH_OCCLUSION
	AO = gat_local_shade.gat_local_occlusion;
	AO_LIGHT_AFFECT = gat_local_shade.gat_local_occlusion_on_light;
#endif
#endif
#endif
}
#endif
