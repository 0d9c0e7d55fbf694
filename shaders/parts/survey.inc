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
	// A hash of all that the pose follows from.
	uint signature;
};

uint sign_word(uint signature, uint word) {
	uint bits = (signature ^ word) * uint(GAT_AUTOPLAY_HASH);
	return bits ^ (bits >> 15u);
}

uint sign_layer(uint signature, GatLayer layer) {
	int detail = gat_is_held(layer.flags) ? int(tables[gat_held_address(layer.mask) + GAT_HELD_STAMP]) : layer.mask;
	uint signed_clip = sign_word(sign_word(signature, uint(layer.slot) * 65536u + uint(layer.flags)), uint(detail));
	return sign_word(sign_word(signed_clip, floatBitsToUint(layer.progress)), floatBitsToUint(layer.weight));
}

void include_box(inout vec3 low, inout vec3 high, vec3 centre, vec3 half_size) {
	low = min(low, centre - half_size);
	high = max(high, centre + half_size);
}

void include_layer(inout vec3 low, inout vec3 high, GatLayer layer) {
	if (gat_is_held(layer.flags)) {
		int box = gat_held_address(layer.mask) + GAT_HELD_BOX;
		include_box(low, high, gat_table_vec3(box), gat_table_vec3(box + GAT_BOX_HALF_SIZE));
		return;
	}
	int address = gat_clip_address(layer.slot) + GAT_CLIP_BOUNDS;
	vec3 centre = gat_rig_vec3(address);
	vec3 half_size = gat_rig_vec3(address + GAT_BOX_HALF_SIZE);
	// A root that is held still may be anywhere in the clip's box, and the skin anywhere else in it.
	if (frame[GAT_FRAME_ROOT_JOINT] >= 0.0) {
		include_box(low, high, gat_frame_vec4(GAT_FRAME_ROOT_ORIGIN).xyz, vec3(2.0 * length(half_size)));
	}
	include_box(low, high, centre, half_size);
}

Survey survey_layers(int id, mat3x4 world, int frame_number) {
	GatLayer layer = gat_first_layer(id);
	GatLeaders leaders = gat_start_leaders(layer);
	bool has_goals = gat_has_goals(id);
	float slack = has_goals ? OVERRIDE_SLACK : SKIN_SLACK;
	// IK follows the instance and its targets, so it counts as new in each frame.
	uint signature = sign_layer(has_goals ? uint(frame_number) : 0u, layer);
	vec3 low = vec3(FAR);
	vec3 high = vec3(-FAR);
	include_layer(low, high, layer);
	while (layer.next != 0) {
		layer = gat_next_layer(layer.next);
		signature = layer.weight != 0.0 ? sign_layer(signature, layer) : signature;
		if (layer.weight > 0.0) {
			include_layer(low, high, layer);
			slack = max(slack, gat_channel(layer.flags) == 0 ? BLEND_SLACK : OVERRIDE_SLACK);
			gat_weigh_layer(leaders, layer);
		}
	}
	low *= frame[GAT_FRAME_BOUNDS_SCALE];
	high *= frame[GAT_FRAME_BOUNDS_SCALE];
	vec3 half_size = (high - low) * 0.5;
	half_size += slack * length(half_size) + frame[GAT_FRAME_BOUNDS_MARGIN];
	GatLayer leader = gat_leader(leaders);
	return Survey(place_box((low + high) * 0.5, half_size, world), slack > SKIN_SLACK, leader.slot, leader.progress, signature);
}
