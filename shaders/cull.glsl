#[compute]
#version 450
// A thread for each instance: decides who needs it, and lists it.

layout(push_constant, std430) uniform Pass { ivec4 settings; };
#define POSE_COUNTER GAT_COUNTER_POSES
#include "parts/listing.inc"

// Has the views test the instance, and takes from its need what can wait for that. Returns whether its colour does.
bool withhold(int id, Box box, inout Need need) {
	int before = cache[sight_address(id)] & ~(GAT_SIGHT_WITHHELD | GAT_SIGHT_UNCAST);
	bool was_unseen = before == (((frame_number() - 1) << GAT_SIGHT_SHIFT) | GAT_SIGHT_UNSEEN);
	bool waits = need.is_drawn && was_unseen && settings.z >= GAT_OCCLUSION_WITHHOLDS;
	int sight = (frame_number() << GAT_SIGHT_SHIFT) | (need.is_drawn ? GAT_SIGHT_UNSEEN : 0);
	int casters = int(frame[GAT_FRAME_CASTERS]);
	if (waits) {
		atomicAdd(counters[GAT_COUNTER_OCCLUDED], 1);
		sight |= GAT_SIGHT_WITHHELD;
		need.is_drawn = false;
		// With no light known, only those in sight cast.
		need.casts = need.casts && casters != GAT_CASTERS_IN_VIEW;
	}
	if (settings.z == GAT_OCCLUSION_WITHHOLDS_SHADOWS && need.casts && !need.is_drawn && casters == GAT_CASTERS_LIT && !is_near_lamp(box)) {
		sight |= GAT_SIGHT_UNCAST;
		need.casts = false;
	}
	cache[sight_address(id)] = sight;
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
	} else if ((GAT_USES & GAT_USES_OCCLUSION) != 0 && settings.z != GAT_OCCLUSION_OFF) {
		turn = withhold(id, survey.box, need) ? WITHHELD : AT_ONCE;
	}
	list_instance(id, world, survey, need, turn);
}
