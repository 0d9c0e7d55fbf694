// What the cull pass must know of an instance's layers.

// Dual quaternions bulge a little past the boxes of their joints, and a blend can swing wider than its clips.
const float SKIN_SLACK = 0.05;
const float BLEND_SLACK = 0.3;
const float OVERRIDE_SLACK = 0.6;

struct Survey {
	Box box;
	bool is_blended;
	// The heaviest clip beneath the overrides.
	int slot;
	float progress;
};

void include_box(inout vec3 low, inout vec3 high, vec3 centre, vec3 half_size) {
	low = min(low, centre - half_size);
	high = max(high, centre + half_size);
}

void include_clip(inout vec3 low, inout vec3 high, int slot) {
	int address = gat_clip_address(slot) + GAT_CLIP_BOUNDS;
	vec3 centre = gat_rig_vec3(address);
	vec3 half_size = gat_rig_vec3(address + GAT_BOX_HALF_SIZE);
	// A root that is held still may be anywhere in the clip's box, and the skin anywhere else in it.
	if (frame[GAT_FRAME_ROOT_JOINT] >= 0.0) {
		include_box(low, high, gat_frame_vec4(GAT_FRAME_ROOT_ORIGIN).xyz, vec3(2.0 * length(half_size)));
	}
	include_box(low, high, centre, half_size);
}

Survey survey_layers(int id, mat3x4 world) {
	GatLayer layer = gat_first_layer(id);
	GatLeaders leaders = gat_start_leaders(layer);
	float slack = gat_has_goals(id) ? OVERRIDE_SLACK : SKIN_SLACK;
	vec3 low = vec3(FAR);
	vec3 high = vec3(-FAR);
	include_clip(low, high, layer.slot);
	while (layer.next != 0) {
		layer = gat_next_layer(layer.next);
		if (layer.weight > 0.0) {
			include_clip(low, high, layer.slot);
			slack = max(slack, gat_channel(layer.flags) == 0 ? BLEND_SLACK : OVERRIDE_SLACK);
			gat_weigh_layer(leaders, layer);
		}
	}
	low *= frame[GAT_FRAME_BOUNDS_SCALE];
	high *= frame[GAT_FRAME_BOUNDS_SCALE];
	vec3 half_size = (high - low) * 0.5;
	half_size += slack * length(half_size) + frame[GAT_FRAME_BOUNDS_MARGIN];
	GatLayer leader = gat_leader(leaders);
	return Survey(place_box((low + high) * 0.5, half_size, world), slack > SKIN_SLACK, leader.slot, leader.progress);
}
