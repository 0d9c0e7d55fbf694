// Gives an instance its pose, and lists it at its level of detail. A pass defines POSE_COUNTER, and has these `settings`:
// the frame's number, whether the groups are the grid's needed chunks, one of the OCCLUSION_ modes, and the bits of the
// attachments that no wall hides.

#include "parts/buffers.inc"
#include "parts/rig.inc"
#include "parts/layers.inc"
#include "parts/visibility.inc"
#include "parts/sharing.inc"
#include "parts/goals.inc"
#include "parts/survey.inc"
#include "parts/chunks.inc"
#include "parts/cache.inc"
#include "parts/pose_job.inc"
#include "parts/rules.inc"

layout(binding = GAT_BINDING_DISPATCHES, std430) restrict buffer Dispatches { int dispatches[]; };
layout(binding = GAT_BINDING_ITEMS, std430) restrict writeonly buffer Items { ivec2 items[]; };
layout(binding = GAT_BINDING_JOBS, std430) restrict writeonly buffer Jobs { PoseJob jobs[]; };
layout(binding = GAT_BINDING_GRID, std430) restrict readonly buffer Grid { int grid[]; };
layout(binding = GAT_BINDING_JOINTS, rgba32f) uniform restrict writeonly image2D joints;

// An instance is listed all at once. Or else what a wall may hide is withheld, and is listed late if a view finds it in sight.
const int AT_ONCE = 0;
const int WITHHELD = 1;
const int LATE = 2;

int frame_number() {
	return settings.x;
}

// Takes the next place of a counter, and keeps the dispatch over its places large enough. A thread of that takes a `batch`.
int take_place(int counter, int capacity, int batch) {
	int place = atomicAdd(counters[counter], 1);
	if (place % (GAT_GROUP_SIZE * batch) == 0 && place < capacity) {
		atomicMax(dispatches[counter * 3], place / (GAT_GROUP_SIZE * batch) + 1);
	}
	return place;
}

#include "parts/rows.inc"
#include "parts/far_cull.inc"

// A full list passes the instance on to the next coarser one. The coarsest has room for all.
void add_to_list(int first_list, int end, float error, ivec2 item) {
	int list = first_list;
	for (int coarser = first_list + 1; coarser < end; coarser++) {
		list = intBitsToFloat(list_value(coarser, GAT_LIST_ERROR)) < error ? coarser : list;
	}
	for (; list < end; list++) {
		int capacity = list_value(list, GAT_LIST_CAPACITY);
		int place = take_place(GAT_COUNTER_LISTS + list, capacity, 1);
		if (place < capacity) {
			items[list_value(list, GAT_LIST_FIRST_ITEM) + place] = item;
			break;
		}
	}
}

// A colour is given in sRGB, as a material's is.
vec3 to_linear(vec3 color) {
	vec3 curved = pow(max(color + 0.055, vec3(0.0)) / 1.055, vec3(2.4));
	return mix(curved, color / 12.92, lessThan(color, vec3(0.04045)));
}

// Returns what tells a material where it is.
float write_dress(int id) {
	GatWearer wearer = gat_find_wearer(id);
	int texels = plan[GAT_PLAN_DRESS_TEXELS];
	ivec2 origin = ivec2((id % GAT_DRESSES_PER_LINE) * texels, plan[GAT_PLAN_DRESS_LINE] + id / GAT_DRESSES_PER_LINE);
	vec4 flash = gat_resolve_flash(wearer);
	imageStore(joints, origin + ivec2(GAT_DRESS_FLASH, 0), vec4(to_linear(flash.rgb), flash.a));
	imageStore(joints, origin + ivec2(GAT_DRESS_BARS, 0), gat_resolve_bars(wearer));
	imageStore(joints, origin + ivec2(GAT_DRESS_TEXTURES, 0), gat_resolve_textures(wearer));
	for (int texel = GAT_DRESS_REGIONS; texel < texels; texel++) {
		vec4 color = gat_decode_region(gat_resolve_region(wearer, texel - GAT_DRESS_REGIONS));
		imageStore(joints, origin + ivec2(texel, 0), vec4(to_linear(color.rgb), color.a));
	}
	return float(plan[GAT_PLAN_DRESS_LINE] * GAT_DRESS_LINE_UNIT + texels);
}

// `row` is -1 for an instance that has no pose.
void write_look(int id, int row, mat3x4 world, ivec4 switches) {
	ivec2 origin = ivec2((id % GAT_LOOKS_PER_LINE) * plan[GAT_PLAN_LOOK_TEXELS], id / GAT_LOOKS_PER_LINE);
	float dress = 0.0;
	if ((GAT_USES & GAT_USES_DRESS) != 0) {
		dress = write_dress(id);
	}
	imageStore(joints, origin + ivec2(GAT_LOOK_COLOR / 4, 0), vec4(to_linear(gat_look_vec4(id, GAT_LOOK_COLOR).rgb), dress));
	imageStore(joints, origin + ivec2(GAT_LOOK_CUSTOM / 4, 0), gat_look_vec4(id, GAT_LOOK_CUSTOM));
	imageStore(joints, origin + ivec2(GAT_LOOK_SWITCHES / 4, 0), vec4(switches));
	if (plan[GAT_PLAN_LOOK_TEXELS] > GAT_LOOK_TEXELS) {
		float size = 0.0;
		for (int index = 0; index < 3; index++) {
			imageStore(joints, origin + ivec2(GAT_MOTION_WORLD + index, 0), world[index]);
			size += dot(world[index].xyz, world[index].xyz);
		}
		imageStore(joints, origin + ivec2(GAT_MOTION_POSE, 0), vec4(row < 0 ? ivec2(-1) : pose_origin(row), frame_number() % GAT_MOTION_FRAMES, size));
	}
}

int find_instance() {
	if (settings.y == 0) {
		return int(gl_GlobalInvocationID.x);
	}
	int place = grid[needed_chunks_address() + int(gl_WorkGroupID.x)] * GAT_GROUP_SIZE + int(gl_LocalInvocationID.x);
	return place < plan[GAT_PLAN_CAPACITY] ? grid[order_address() + place] : place;
}

// The error that levels are chosen by follows the allowed one down at once, and up only with some play, so an
// instance at the border of two levels does not flicker. Returns the share of the allowed error that it is now.
float hold_error(int id, float error) {
	int address = memory_address(id) + GAT_MEMORY_ERROR;
	float held = cache[address] == 0 ? error : clamp(intBitsToFloat(cache[address]), error * (1.0 - frame[GAT_FRAME_HYSTERESIS]), error);
	cache[address] = floatBitsToInt(held);
	return error > 0.0 ? held / error : 1.0;
}

bool carries_any(int id, int attachments) {
	int switches = gat_switches_of(id).w;
	bool carries = false;
	for (int body = 0; body < plan[GAT_PLAN_BODY_COUNT]; body++) {
		int address = GAT_PLAN_BODIES + body * GAT_BODY_WORDS;
		int bit = plan[address + GAT_BODY_BIT];
		carries = carries || ((bit & attachments) != 0 && (switches & bit) == plan[address + GAT_BODY_SHOWN_WHEN]);
	}
	return carries;
}

// Rings and bars stay meshes beside an impostor.
void list_bodies(ivec2 item, int switches, Need need, Shapes shapes, float error_scale, int turn) {
	for (int body = 0; body < plan[GAT_PLAN_BODY_COUNT]; body++) {
		int address = GAT_PLAN_BODIES + body * GAT_BODY_WORDS;
		int first = plan[address + GAT_BODY_FIRST_LIST];
		int levels = plan[address + GAT_BODY_LEVEL_COUNT];
		bool is_carried = (switches & plan[address + GAT_BODY_BIT]) == plan[address + GAT_BODY_SHOWN_WHEN];
		bool is_marker = (plan[address + GAT_BODY_BIT] & plan[GAT_PLAN_MARKERS]) != 0;
		bool is_drawn = shapes.color == AS_MESH || (is_marker && need.is_drawn);
		if (turn != AT_ONCE && (plan[address + GAT_BODY_BIT] & settings.w) != 0) {
			is_drawn = turn == WITHHELD;
		}
		if (is_carried && is_drawn) {
			add_to_list(first, first + levels, need.color_error * error_scale, item);
		}
		if (is_carried && shapes.shadow == AS_MESH) {
			add_to_list(first + levels, first + levels * 2, need.least_error * frame[GAT_FRAME_SHADOW_COARSENESS] * error_scale, item);
		}
	}
}

void list_instance(int id, mat3x4 world, Survey survey, Need need, int turn) {
	vec3 scales = sqrt(world[0].xyz * world[0].xyz + world[1].xyz * world[1].xyz + world[2].xyz * world[2].xyz);
	float scale = max(max(scales.x, scales.y), max(scales.z, 1e-9));
	float error_scale = hold_error(id, need.least_error) / scale;
	bool shows_through = false;
	if (turn == WITHHELD && settings.w != 0) {
		shows_through = carries_any(id, settings.w);
	}
	if (!need.is_drawn && !need.casts && !shows_through) {
		return;
	}
	float apparent_distance = need.apparent_distance / scale;
	Shapes shapes = choose_shapes(survey, world, need, error_scale, survey.is_blended && apparent_distance <= frame[GAT_FRAME_ANIMATION_FAR]);
	if (frame[GAT_FRAME_CARD_ERROR] < GAT_UNLIMITED) {
		shapes = list_far(id, world, survey, shapes);
	}
	bool is_mesh = shapes.color == AS_MESH || shapes.shadow == AS_MESH || shows_through;
	if (!is_mesh && frame[GAT_FRAME_FAR_LOOKS] == 0.0 && plan[GAT_PLAN_MARKERS] == 0) {
		return;
	}
	ivec4 switches = gat_switches_of(id);
	int row = -1;
	if (is_mesh || ((switches.w ^ plan[GAT_PLAN_SHOWN_MARKERS]) & plan[GAT_PLAN_MARKERS]) != 0) {
		row = take_row(id, survey, apparent_distance, need.least_error * error_scale);
		list_bodies(ivec2(id, row), switches.w, need, shapes, error_scale, turn);
	}
	write_look(id, row, world, switches);
}
