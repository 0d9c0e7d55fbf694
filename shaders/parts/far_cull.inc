// Decides whether an instance is drawn as an impostor, asks for the sheets that it needs, and lists it.
#include "parts/bands.inc"
#include "parts/far_items.inc"

const int AS_MESH = -1;
const int UNDRAWN = -2;

// For its colour and its shadow: one of the far lists, AS_MESH or UNDRAWN.
struct Shapes {
	int color;
	int shadow;
};

// Returns whether there is a sheet for that direction, or for the band beside it.
bool ask_for_sheet(int slot, mat3 axes, vec3 towards) {
	int bit = 1 << gat_band_of(gat_find_back(axes, towards));
	int wish = plan[GAT_PLAN_FIRST_WISH] + slot;
	if ((counters[wish] & bit) == 0) {
		atomicOr(counters[wish], bit);
	}
	return (int(frame[int(frame[GAT_FRAME_SHEETS]) + slot]) & (bit | (bit << 1) | (bit >> 1))) != 0;
}

bool ask_for_views(Survey survey, mat3x4 world, mat3 axes) {
	vec3 centre = vec4(gat_frame_vec3(GAT_FRAME_CENTRE), 1.0) * world;
	int views = int(frame[GAT_FRAME_VIEW_COUNT]);
	bool has_sheets = true;
	for (int view = 0; view < views; view++) {
		if (views == 1 || is_in_view(survey.box, view)) {
			vec3 back = gat_frame_vec3(view_address(view) + GAT_VIEW_BACK);
			vec3 towards = back == vec3(0.0) ? gat_frame_vec3(view_address(view) + GAT_VIEW_POSITION) - centre : back;
			has_sheets = ask_for_sheet(survey.slot, axes, towards) && has_sheets;
		}
	}
	return has_sheets;
}

// A lamp is seen from a new side by each instance, and reaches few. So under lamps the meshes cast.
bool ask_for_suns(Survey survey, mat3 axes) {
	bool has_sheets = int(frame[GAT_FRAME_CASTERS]) == GAT_CASTERS_LIT && !is_near_lamp(survey.box);
	if (has_sheets) {
		for (int sun = 0; sun < int(frame[GAT_FRAME_SUN_COUNT]); sun++) {
			has_sheets = ask_for_sheet(survey.slot, axes, -light_at(sun).xyz) && has_sheets;
		}
	}
	return has_sheets;
}

// `error_scale` turns the need's errors into the character's space.
Shapes choose_shapes(Survey survey, mat3x4 world, Need need, float error_scale, bool shows_blend) {
	Shapes shapes = Shapes(need.is_drawn ? AS_MESH : UNDRAWN, need.casts ? AS_MESH : UNDRAWN);
	float card_error = frame[GAT_FRAME_CARD_ERROR] * (shows_blend ? GAT_BLEND_PATIENCE : 1.0);
	float color_error = need.color_error * error_scale;
	bool is_shown = survey.slot != GAT_SLOT_HELD && card_error < GAT_UNLIMITED;
	mat3 axes = transpose(mat3(world));
	if (is_shown && need.is_drawn && color_error >= card_error && ask_for_views(survey, world, axes)) {
		shapes.color = color_error >= frame[GAT_FRAME_POINT_ERROR] ? GAT_FAR_POINTS : GAT_FAR_CARDS;
	}
	if (is_shown && need.casts && need.least_error * error_scale >= card_error && ask_for_suns(survey, axes)) {
		shapes.shadow = GAT_FAR_SHADOWS;
	}
	// These shadows are only a guess that some light has no node, which is not worth a mesh for each point.
	if (shapes.color == GAT_FAR_POINTS && int(frame[GAT_FRAME_CASTERS]) == GAT_CASTERS_IN_VIEW) {
		shapes.shadow = UNDRAWN;
	}
	return shapes;
}

// Returns whether the list had room. A shear is lost: the third axis is kept as a length, whose low bits are the alpha.
bool add_to_far_list(int kind, int id, mat3x4 world, Survey survey) {
	int list = plan[GAT_PLAN_FIRST_FAR_LIST] + kind;
	int capacity = list_value(list, GAT_LIST_CAPACITY);
	int place = take_place(GAT_COUNTER_LISTS + list, capacity, GAT_FAR_BATCH);
	if (place < capacity) {
		mat4x3 columns = transpose(world);
		float depth = dot(columns[2], cross(columns[0], columns[1])) < 0.0 ? -length(columns[2]) : length(columns[2]);
		uint alpha = uint(clamp(gat_alpha_of(id), 0.0, 1.0) * 255.0 + 0.5);
		ivec2 origin = far_origin(list, place);
		imageStore(joints, origin, vec4(columns[3], id));
		imageStore(joints, origin + ivec2(1, 0), vec4(columns[0], float(survey.slot) + clamp(survey.progress, 0.0, 1.0) * 0.5));
		imageStore(joints, origin + ivec2(2, 0), vec4(columns[1], uintBitsToFloat((floatBitsToUint(depth) & ~255u) | alpha)));
	}
	return place < capacity;
}

// While there are impostors, the coarsest meshes need no room for all. Those that find none are cards until it has grown.
// Meshes are counted before then too, so that they have their room when the first sheet comes.
Shapes list_far(int id, mat3x4 world, Survey survey, Shapes shapes) {
	if (shapes.color == AS_MESH && atomicAdd(counters[GAT_COUNTER_MESHES], 1) >= plan[GAT_PLAN_MESH_ROOM]) {
		shapes.color = GAT_FAR_CARDS;
	}
	if (shapes.shadow == AS_MESH && atomicAdd(counters[GAT_COUNTER_MESH_SHADOWS], 1) >= plan[GAT_PLAN_MESH_SHADOW_ROOM]) {
		shapes.shadow = GAT_FAR_SHADOWS;
	}
	if (shapes.color >= 0) {
		add_to_far_list(shapes.color, id, world, survey);
	}
	if (shapes.shadow >= 0 && !add_to_far_list(shapes.shadow, id, world, survey)) {
		shapes.shadow = AS_MESH;
	}
	return shapes;
}
