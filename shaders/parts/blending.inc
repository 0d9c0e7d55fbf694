// AnimationMixer's blend. src/core/pose/layer_weights.ts and pose_blend.ts have the same functions.

// Layers past this many are read again for each joint. Keeping more would cost every instance their registers.
#define GAT_KEPT_LAYERS 4

struct GatVoice {
	GatCursor cursor;
	int flags;
	int mask; // Address in the tables.
	float weight;
};

// The layers of an instance that have weight now. Only loops that unroll index them, so they can stay in registers.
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
	GatVoice voice = gat_voice(layer);
	for (int index = 0; index < GAT_KEPT_LAYERS; index++) {
		playing.voices[index] = voice;
	}
	playing.count = 1;
	playing.overflow = 0;
	float faded = 0.0;
	while (layer.next != 0) {
		int record = layer.next;
		layer = gat_next_layer(record);
		if (!has_overrides && gat_channel(layer.flags) > 0) {
			break;
		}
		faded += gat_channel(layer.flags) == 0 && (layer.flags & (GAT_FLAG_CURRENT | GAT_FLAG_GRAPH)) == 0 ? layer.weight : 0.0;
		if (layer.weight != 0.0 && playing.count < GAT_KEPT_LAYERS) {
			voice = gat_voice(layer);
			for (int index = 1; index < GAT_KEPT_LAYERS; index++) {
				if (index == playing.count) {
					playing.voices[index] = voice;
				}
			}
			playing.count++;
		} else if (layer.weight != 0.0 && playing.overflow == 0) {
			playing.overflow = record;
		}
	}
	playing.current_weight = max(0.0, 1.0 - faded);
}

// Moves `record` on.
GatVoice gat_read_voice(inout int record) {
	GatLayer layer = gat_stored_layer(record);
	record = layer.next;
	return gat_voice(layer);
}

GatVoice gat_voice_at(inout GatPlaying playing, int wanted, inout int record) {
	GatVoice voice = playing.voices[0];
	for (int index = 1; index < GAT_KEPT_LAYERS; index++) {
		if (index == wanted) {
			voice = playing.voices[index];
		}
	}
	if (wanted >= GAT_KEPT_LAYERS) {
		voice = gat_read_voice(record);
	}
	return voice;
}

// The entry to sample. One with no flags gives the rest pose.
int gat_sampled_entry(int flags, int entry) {
	return (flags & GAT_FLAG_FROM_REST) != 0 && (entry & GAT_ENTRY_TRACKED) == 0 ? 0 : entry;
}

// An override's or a graph's say in a joint is its mask. Any other layer has none without a track for the joint, but beside a held pose.
float gat_joint_weight(GatVoice voice, float current_weight, int joint, int entry) {
	float say = ((entry & GAT_ENTRY_TRACKED) | (voice.flags & (GAT_FLAG_REST | GAT_FLAG_BESIDE_HELD))) == 0 ? 0.0 : 1.0;
	if ((gat_channel(voice.flags) | (voice.flags & GAT_FLAG_GRAPH)) != 0) {
		say = gat_table_value(voice.mask + joint);
	} else if ((entry & GAT_ENTRY_DISCRETE_MASK) == GAT_ENTRY_DISCRETE) {
		current_weight = GAT_DISCRETE_WEIGHT;
	}
	return voice.weight * say * ((voice.flags & GAT_FLAG_CURRENT) != 0 ? current_weight : 1.0);
}

vec3 gat_channel_weight(GatVoice voice, float current_weight, int joint) {
	float weight = gat_joint_weight(voice, current_weight, joint, gat_joint_entry(voice.cursor.clip, joint));
	int channel = (voice.flags & (GAT_FLAG_ADDITIVE | GAT_FLAG_GRAPH)) == 0 ? gat_channel(voice.flags) : -1;
	return weight * vec3(equal(ivec3(channel), ivec3(0, 1, 2)));
}

// The weight of each channel's layers, leaving out the additive ones and a graph's.
vec3 gat_sum_channels(inout GatPlaying playing, int joint) {
	vec3 totals = vec3(0.0);
	for (int index = 0; index < GAT_KEPT_LAYERS; index++) {
		if (index < playing.count) {
			totals += gat_channel_weight(playing.voices[index], playing.current_weight, joint);
		}
	}
	int record = playing.overflow;
	while (record != 0) {
		totals += gat_channel_weight(gat_read_voice(record), playing.current_weight, joint);
	}
	return totals;
}

// What the overrides leave for the layers beneath them.
float gat_left_beneath(vec3 totals) {
	return max(0.0, 1.0 - totals.z) * max(0.0, 1.0 - totals.y);
}

// `weight` is the layer's in the joint, and `totals` each channel's.
float gat_layer_share(int flags, float weight, vec3 totals, bool is_first) {
	int channel = gat_channel(flags);
	if (channel == 0) {
		float divided = (flags & GAT_FLAG_REST) != 0 ? 0.0 : (totals.x > 0.0 ? weight / totals.x : float(is_first));
		return gat_left_beneath(totals) * ((flags & GAT_FLAG_GRAPH) != 0 ? weight : divided);
	}
	return channel == 1 ? weight * max(0.0, 1.0 - totals.z) : weight;
}

// Adds a share of the way from the rest to a held pose's position and scale, and returns its rotation.
vec4 gat_add_held(int place, int joint, float share, GatPose rest, inout GatPose pose) {
	int address = gat_held_address(place) + GAT_HELD_JOINTS + joint * GAT_POSE_WORDS;
	pose.position += (gat_table_vec3(address + GAT_POSE_POSITION) - rest.position) * share;
	pose.scale += (gat_table_vec3(address + GAT_POSE_SCALE) - rest.scale) * share;
	return vec4(gat_table_vec3(address + GAT_POSE_ROTATION), gat_table_value(address + GAT_POSE_ROTATION + 3));
}

// Each clip adds its share of the way from the rest pose. The order matters to rotations. Root motion keeps clips off
// the root, but a held pose has it where it was handed over.
void gat_blend_layers(inout GatPlaying playing, int joint, inout GatPose pose) {
	GatPose rest = pose;
	bool is_root = joint == int(gat_frame_value(GAT_FRAME_ROOT_JOINT));
	vec4 start = is_root ? rest.rotation : gat_rest_rotation(playing.voices[0].cursor, joint, rest.rotation);
	pose.rotation = start;
	vec3 totals = gat_sum_channels(playing, joint);
	int record = playing.overflow;
	for (int index = 0; index < playing.count || record != 0; index++) {
		GatVoice voice = gat_voice_at(playing, index, record);
		int entry = gat_joint_entry(voice.cursor.clip, joint);
		float share = gat_layer_share(voice.flags, gat_joint_weight(voice, playing.current_weight, joint, entry), totals, index == 0);
		share = is_root && !gat_is_held(voice.flags) ? 0.0 : share;
		// With no flags, nothing is read.
		entry = share == 0.0 || gat_is_held(voice.flags) ? 0 : gat_sampled_entry(voice.flags, entry);
		vec4 rotation = rest.rotation;
		gat_sample_rotation(voice.cursor, joint, entry, rotation);
		if (gat_is_held(voice.flags) && share != 0.0) {
			rotation = gat_add_held(voice.mask, joint, share, rest, pose);
		}
		vec4 turn = gat_multiply(gat_conjugate((voice.flags & GAT_FLAG_ADDITIVE) != 0 ? gat_rest_rotation(voice.cursor, joint, rest.rotation) : start), rotation);
		pose.rotation = gat_multiply(pose.rotation, gat_share_turn(turn, share));
		gat_add_vectors(voice.cursor, joint, entry, share, rest, pose);
	}
	pose.rotation = gat_unit(pose.rotation);
}

// `pose` comes in as the joint's rest pose.
void gat_blend_joint(inout GatPlaying playing, int joint, inout GatPose pose) {
	if (playing.count + (playing.voices[0].flags & (GAT_FLAG_GRAPH | GAT_FLAG_BESIDE_HELD)) == 1) {
		GatCursor cursor = playing.voices[0].cursor;
		int entry = gat_sampled_entry(playing.voices[0].flags, gat_joint_entry(cursor.clip, joint));
		gat_sample_rotation(cursor, joint, entry, pose.rotation);
		gat_add_vectors(cursor, joint, entry, 1.0, pose, pose);
	} else {
		gat_blend_layers(playing, joint, pose);
	}
}
