#[compute]
#version 450
// A thread for each instance, after a view's opaque pass: tests it against the depth, and lists it late if it was withheld.

// `projection` takes an offset from the eye to clip space. The eye's w is the crowd's extra_cull_margin.
layout(push_constant, std430) uniform Pass { ivec4 settings; mat4 projection; vec4 eye; ivec4 view_size; };
#define POSE_COUNTER GAT_COUNTER_LATE_POSES
#include "parts/listing.inc"
#define PYRAMID_SET 1
#define PYRAMID_ACCESS readonly
#include "parts/pyramid.inc"

// Points, and bars that are thickened, may reach this far out of their boxes.
const float STRAY_PIXELS = 1.0;
// Two steps of a 24-bit depth buffer.
const float DEPTH_STEP = 1.2e-7;

// Of the pixels from `low` to `high`, and of some around them.
float find_farthest(ivec2 low, ivec2 high) {
	ivec2 first = low / GAT_CELL_PIXELS;
	ivec2 last = high / GAT_CELL_PIXELS;
	int level = max(findMSB(max(last.x - first.x, last.y - first.y)) - 1, 0);
	ivec2 span = (last >> level) - (first >> level);
	level += int(max(span.x, span.y) >= GAT_TESTED_CELLS);
	ivec2 origin = level_origin(view_size.xy, level);
	float farthest = 1.0;
	for (int y = 0; y < GAT_TESTED_CELLS; y++) {
		for (int x = 0; x < GAT_TESTED_CELLS; x++) {
			farthest = min(farthest, imageLoad(pyramid, origin + min((first >> level) + ivec2(x, y), last >> level)).r);
		}
	}
	return farthest;
}

vec4 project_axis(vec3 axis) {
	return projection * vec4(axis * (1.0 + eye.w / max(length(axis), 1e-9)), 0.0);
}

bool is_in_sight(Box box) {
	vec4 centre = projection * vec4(box.centre - eye.xyz, 1.0);
	mat3x4 axes = mat3x4(project_axis(box.axes[0]), project_axis(box.axes[1]), project_axis(box.axes[2]));
	vec3 low = vec3(FAR);
	vec3 high = vec3(-FAR);
	int behind_near = 0;
	for (int index = 0; index < 8; index++) {
		vec4 corner = centre + axes * (vec3(index & 1, (index >> 1) & 1, index >> 2) * 2.0 - 1.0);
		behind_near += int(corner.z >= corner.w);
		low = min(low, corner.xyz / corner.w);
		high = max(high, corner.xyz / corner.w);
	}
	if (behind_near > 0) {
		return behind_near < 8;
	}
	vec2 size = vec2(view_size.xy);
	vec2 first = max((low.xy * 0.5 + 0.5) * size - STRAY_PIXELS, 0.0);
	vec2 last = min((high.xy * 0.5 + 0.5) * size + STRAY_PIXELS, size - 0.5);
	if (any(greaterThan(first, last))) {
		return false;
	}
	return high.z + DEPTH_STEP >= find_farthest(ivec2(first), ivec2(last));
}

void main() {
	int id = find_instance();
	if (id >= int(frame[GAT_FRAME_INSTANCE_COUNT])) {
		return;
	}
	int sight = cache[sight_address(id)];
	if ((sight & ~GAT_SIGHT_WITHHELD) != ((frame_number() << GAT_SIGHT_SHIFT) | GAT_SIGHT_UNSEEN)) {
		return;
	}
	mat3x4 world = gat_combine(node_transform(), gat_transform_of(id));
	Survey survey = survey_layers(id, world, frame_number());
	if (!is_in_sight(survey.box)) {
		return;
	}
	cache[sight_address(id)] = frame_number() << GAT_SIGHT_SHIFT;
	if ((sight & GAT_SIGHT_WITHHELD) != 0) {
		atomicAdd(counters[GAT_COUNTER_OCCLUDED], -1);
		Need need = find_need(survey.box, 0.0);
		need.casts = false;
		list_instance(id, world, survey, need, LATE);
	}
}
