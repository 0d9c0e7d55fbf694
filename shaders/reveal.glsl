#[compute]
#version 450
// A thread for each instance, once a view has its depth: tests it against that, and lists what was withheld but may show.

// `projection` takes an offset from the eye to clip space. The eye's w is the crowd's extra_cull_margin.
layout(push_constant, std430) uniform Pass { ivec4 settings; mat4 projection; vec4 eye; ivec4 view_size; };
#define POSE_COUNTER GAT_COUNTER_LATE_POSES
#include "parts/listing.inc"
#include "parts/sight.inc"

bool shades_sight(Box box) {
	bool shades = false;
	for (int sun = 0; sun < int(frame[GAT_FRAME_SUN_COUNT]); sun++) {
		shades = shades || is_shadow_in_sight(box, light_at(sun));
	}
	return shades;
}

void main() {
	int id = find_instance();
	if (id >= int(frame[GAT_FRAME_INSTANCE_COUNT])) {
		return;
	}
	int sight = cache[sight_address(id)];
	int flags = sight ^ (frame_number() << GAT_SIGHT_SHIFT);
	if (flags == 0 || (flags >> GAT_SIGHT_SHIFT) != 0) {
		return;
	}
	mat3x4 world = gat_combine(node_transform(), gat_transform_of(id));
	Survey survey = survey_layers(id, world, frame_number());
	int settled = 0;
	if ((flags & GAT_SIGHT_UNSEEN) != 0 && is_in_sight(find_outline(survey.box, vec3(0.0), 0.0))) {
		settled = flags;
	} else if ((flags & GAT_SIGHT_UNCAST) != 0 && shades_sight(survey.box)) {
		settled = GAT_SIGHT_UNCAST;
	}
	cache[sight_address(id)] = sight & ~settled;
	if ((settled & GAT_SIGHT_WITHHELD) != 0) {
		atomicAdd(counters[GAT_COUNTER_OCCLUDED], -1);
	}
	if ((settled & (GAT_SIGHT_WITHHELD | GAT_SIGHT_UNCAST)) != 0) {
		Need need = find_need(survey.box, 0.0);
		need.is_drawn = (settled & GAT_SIGHT_WITHHELD) != 0;
		need.casts = (settled & GAT_SIGHT_UNCAST) != 0;
		list_instance(id, world, survey, need, LATE);
	}
}
