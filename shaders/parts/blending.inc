// AnimationMixer's blend. src/playback/layer_weights.ts and joint_query.ts follow the same rules.

// Layers past this many are read again for each joint. Only fades interrupted in quick succession have that many.
#define GAT_KEPT_LAYERS 8

struct GatVoice {
	GatCursor cursor;
	int flags;
	int mask; // Address in the tables.
	float weight;
};

// The layers of an instance that have weight now.
struct GatPlaying {
	GatVoice voices[GAT_KEPT_LAYERS];
	int count;
	int overflow; // The record of the first layer that was not kept, or 0.
	float current_weight;
};

GatVoice gat_voice(GatLayer layer) {
	return GatVoice(gat_seek(layer), layer.flags, layer.mask, layer.weight);
}

// Overrides come last in a chain.
void gat_gather(GatLayer layer, bool has_overrides, out GatPlaying playing) {
	playing.voices[0] = gat_voice(layer);
	playing.count = 1;
	playing.overflow = 0;
	float faded = 0.0;
	while (layer.next != 0) {
		int record = layer.next;
		layer = gat_next_layer(record);
		if (!has_overrides && gat_channel(layer.flags) > 0) {
			break;
		}
		faded += gat_channel(layer.flags) == 0 && (layer.flags & GAT_FLAG_CURRENT) == 0 ? layer.weight : 0.0;
		if (layer.weight > 0.0 && playing.count < GAT_KEPT_LAYERS) {
			playing.voices[playing.count] = gat_voice(layer);
			playing.count++;
		} else if (layer.weight > 0.0 && playing.overflow == 0) {
			playing.overflow = record;
		}
	}
	playing.current_weight = max(0.0, 1.0 - faded);
}

// Moves `record` on, once the kept layers are used up.
GatVoice gat_voice_at(inout GatPlaying playing, int index, inout int record) {
	if (index < playing.count) {
		return playing.voices[index];
	}
	GatLayer layer = gat_next_layer(record);
	record = layer.next;
	return gat_voice(layer);
}

// An override's say in a joint is its mask. Any other layer has none without a track for the joint.
float gat_joint_weight(GatVoice voice, float current_weight, int joint) {
	if (gat_channel(voice.flags) > 0) {
		return voice.weight * gat_table_value(voice.mask + joint);
	}
	float weight = (voice.flags & GAT_FLAG_CURRENT) != 0 ? voice.weight * current_weight : voice.weight;
	return (gat_joint_entry(voice.cursor.clip, joint) & GAT_ENTRY_TRACKED) != 0 ? weight : 0.0;
}

// The weight of each channel's layers, leaving out the additive ones.
vec3 gat_sum_channels(inout GatPlaying playing, int joint) {
	vec3 totals = vec3(0.0);
	int record = playing.overflow;
	for (int index = 0; index < playing.count || record != 0; index++) {
		GatVoice voice = gat_voice_at(playing, index, record);
		float weight = (voice.flags & GAT_FLAG_ADDITIVE) == 0 ? gat_joint_weight(voice, playing.current_weight, joint) : 0.0;
		totals += weight * vec3(equal(ivec3(gat_channel(voice.flags)), ivec3(0, 1, 2)));
	}
	return totals;
}

// Each clip adds its share of the way from the rest pose. The order matters to rotations.
void gat_add_pose(inout GatPose blended, GatPose pose, GatPose rest, float share) {
	vec4 turn = gat_multiply(gat_conjugate(rest.rotation), pose.rotation);
	blended.position += (pose.position - rest.position) * share;
	blended.rotation = normalize(gat_multiply(blended.rotation, gat_slerp(vec4(0.0, 0.0, 0.0, 1.0), turn, share)));
	blended.scale += (pose.scale - rest.scale) * share;
}

GatPose gat_blend_joint(inout GatPlaying playing, int joint, GatPose rest) {
	if (playing.count == 1) {
		return gat_sample_joint(playing.voices[0].cursor, joint, rest);
	}
	vec3 totals = gat_sum_channels(playing, joint);
	float under_top = max(0.0, 1.0 - totals.z);
	float under_both = under_top * max(0.0, 1.0 - totals.y);
	GatPose blended = rest;
	int record = playing.overflow;
	for (int index = 0; index < playing.count || record != 0; index++) {
		GatVoice voice = gat_voice_at(playing, index, record);
		int channel = gat_channel(voice.flags);
		float share = gat_joint_weight(voice, playing.current_weight, joint);
		if (channel == 0) {
			share = under_both * (totals.x > 0.0 ? share / totals.x : float(index == 0));
		}
		share *= channel == 1 ? under_top : 1.0;
		if (share != 0.0) {
			gat_add_pose(blended, gat_sample_joint(voice.cursor, joint, rest), rest, share);
		}
	}
	return blended;
}
