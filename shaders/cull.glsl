#[compute]
#version 450
// A thread for each instance: decides who needs it, and lists it.

layout(push_constant, std430) uniform Pass { ivec4 settings; };
#define POSE_COUNTER GAT_COUNTER_POSES
#include "parts/listing.inc"

// Has the views test the instance. Returns whether it waits for that, since all of them found it hidden in the last frame.
bool withhold(int id) {
	int before = cache[sight_address(id)] & ~GAT_SIGHT_WITHHELD;
	bool waits = settings.z == GAT_OCCLUSION_WITHHOLDS && before == (((frame_number() - 1) << GAT_SIGHT_SHIFT) | GAT_SIGHT_UNSEEN);
	cache[sight_address(id)] = (frame_number() << GAT_SIGHT_SHIFT) | GAT_SIGHT_UNSEEN | (waits ? GAT_SIGHT_WITHHELD : 0);
	if (waits) {
		atomicAdd(counters[GAT_COUNTER_OCCLUDED], 1);
	}
	return waits;
}

void main() {
	int id = find_instance();
	if (id >= int(frame[GAT_FRAME_INSTANCE_COUNT])) {
		return;
	}
	if (!gat_is_shown(id)) {
		return;
	}
	mat3x4 world = gat_combine(node_transform(), gat_transform_of(id));
	Survey survey = survey_layers(id, world, frame_number());
	Need need = find_need(survey.box, 0.0);
	if (!need.is_drawn && !need.casts) {
		return;
	}
	int turn = AT_ONCE;
	if (need.casts && frame[GAT_FRAME_COLOR_CASTS] != 0.0) {
		need = Need(true, false, need.least_error, need.least_error, need.apparent_distance);
	} else if ((GAT_USES & GAT_USES_OCCLUSION) != 0 && settings.z != GAT_OCCLUSION_OFF && need.is_drawn && withhold(id)) {
		turn = WITHHELD;
		need.is_drawn = false;
		// With no light known, only those in sight cast.
		need.casts = need.casts && int(frame[GAT_FRAME_CASTERS]) != GAT_CASTERS_IN_VIEW;
	}
	list_instance(id, world, survey, need, turn);
}
