// Decodes a packed clip. src/playback/clip_cursor.ts follows the same rules.

struct GatPose {
	vec3 position;
	vec4 rotation;
	vec3 scale;
};

struct GatCursor {
	int clip;
	int frame; // Address of the frame before the moment.
	int frame_words;
	float blend;
};

// Along the shorter arc.
vec4 gat_slerp(vec4 a, vec4 b, float blend) {
	float cosine = dot(a, b);
	vec2 weights = vec2(1.0 - blend, blend);
	// A GPU's sine may be off by 0.0005, which near 0 is worse than a straight line.
	if (abs(cosine) < 0.995) {
		weights = sin(weights * acos(abs(cosine)));
	}
	return normalize(a * weights.x + b * (cosine < 0.0 ? -weights.y : weights.y));
}

GatCursor gat_seek(GatLayer layer) {
	int clip = layer.clip;
	float end = gat_rig_float(clip + GAT_CLIP_LENGTH) * gat_rig_float(clip + GAT_CLIP_FRAME_RATE);
	int last_start = int(gat_rig_word(clip + GAT_CLIP_FRAME_COUNT)) - 2;
	int index = min(int(layer.progress * end), last_start);
	float span = index == last_start ? end - float(index) : 1.0;
	int frame_words = int(gat_rig_word(clip + GAT_CLIP_FRAME_WORDS));
	return GatCursor(
			clip,
			clip + int(gat_rig_word(clip + GAT_CLIP_FRAMES_ADDRESS)) + index * frame_words,
			frame_words,
			clamp((layer.progress * end - float(index)) / span, 0.0, 1.0));
}

vec2 gat_read_field(uint field, int frame_address) {
	uint first_width = field & uint(GAT_FIELD_MASK);
	uint second_width = (field >> uint(GAT_FIELD_SECOND_WIDTH_SHIFT)) & uint(GAT_FIELD_MASK);
	int address = frame_address + int(field >> uint(GAT_FIELD_WORD_SHIFT));
	uint first = gat_rig_word(address) >> ((field >> uint(GAT_FIELD_BIT_SHIFT)) & uint(GAT_FIELD_MASK));
	uint second = first >> first_width;
	if (first_width + second_width > 32u) {
		second = gat_rig_word(address + 1);
	}
	return vec2(float(first & ((1u << first_width) - 1u)), float(second & ((1u << second_width) - 1u)));
}

vec4 gat_read_floats(int address, int size) {
	return size == 4 ? gat_rig_vec4(address) : vec4(gat_rig_vec3(address), 0.0);
}

// Moves `record` on to the joint's next track.
vec4 gat_sample_track(GatCursor cursor, int track_flags, int size, vec4 rest, inout int record) {
	if ((track_flags & GAT_TRACK_STORED) == 0) {
		return rest;
	}
	vec4 minimum = gat_read_floats(record, size);
	record += size;
	if ((track_flags & GAT_TRACK_ANIMATED) == 0) {
		return minimum;
	}
	vec4 step_size = gat_read_floats(record, size);
	uint xy = gat_rig_word(record + size);
	uint zw = gat_rig_word(record + size + 1);
	record += size + GAT_TRACK_FIELDS;

	int next_frame = cursor.frame + cursor.frame_words;
	vec4 before = minimum + step_size * vec4(gat_read_field(xy, cursor.frame), gat_read_field(zw, cursor.frame));
	vec4 after = minimum + step_size * vec4(gat_read_field(xy, next_frame), gat_read_field(zw, next_frame));
	float blend = (track_flags & GAT_TRACK_STEPPED) == 0 ? cursor.blend : float(cursor.blend > GAT_STEP_THRESHOLD);
	return size == 4 ? gat_slerp(normalize(before), normalize(after), blend) : mix(before, after, blend);
}

int gat_joint_entry(int clip, int joint) {
	return int(gat_rig_word(clip + GAT_CLIP_ENTRIES + joint));
}

GatPose gat_sample_joint(GatCursor cursor, int joint, GatPose rest) {
	int entry = gat_joint_entry(cursor.clip, joint);
	int record = cursor.clip + (entry >> GAT_ENTRY_ADDRESS_SHIFT);
	vec4 position = gat_sample_track(cursor, entry, 3, vec4(rest.position, 0.0), record);
	vec4 rotation = gat_sample_track(cursor, entry >> (GAT_CHANNEL_ROTATION * GAT_TRACK_FLAG_BITS), 4, rest.rotation, record);
	vec4 scale = gat_sample_track(cursor, entry >> (GAT_CHANNEL_SCALE * GAT_TRACK_FLAG_BITS), 3, vec4(rest.scale, 0.0), record);
	return GatPose(position.xyz, rotation, scale.xyz);
}
