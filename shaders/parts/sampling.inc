// Decodes a packed clip. src/data/clip_cursor.ts follows the same rules.

struct GatPose {
	vec3 position;
	vec4 rotation;
	vec3 scale;
};

struct GatCursor {
	int clip;
	int index; // The frame before the moment.
	int frame; // Its address.
	int frame_words;
	int interpolation;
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

int gat_last_frame(int clip) {
	return int(gat_rig_word(clip + GAT_CLIP_FRAME_COUNT)) - 1;
}

// The clip's length in frames.
float gat_clip_end(int clip) {
	return gat_rig_float(clip + GAT_CLIP_LENGTH) * gat_rig_float(clip + GAT_CLIP_FRAME_RATE);
}

// The length of the interval after a frame. The last may be short.
float gat_span(int clip, int index) {
	return index == gat_last_frame(clip) - 1 ? gat_clip_end(clip) - float(index) : 1.0;
}

GatCursor gat_seek(GatLayer layer) {
	int clip = gat_clip_address(layer.slot);
	float moment = layer.progress * gat_clip_end(clip);
	int index = min(int(moment), gat_last_frame(clip) - 1);
	int frame_words = int(gat_rig_word(clip + GAT_CLIP_FRAME_WORDS));
	return GatCursor(
			clip,
			index,
			clip + int(gat_rig_word(clip + GAT_CLIP_FRAMES_ADDRESS)) + index * frame_words,
			frame_words,
			int(gat_rig_word(layer.slot * GAT_SLOT_WORDS + GAT_SLOT_INTERPOLATION)),
			clamp((moment - float(index)) / gat_span(clip, index), 0.0, 1.0));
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

struct GatTrack {
	vec4 minimum;
	vec4 step_size;
	uint xy;
	uint zw;
};

// `ahead` counts frames from the cursor's.
vec4 gat_decode(GatTrack track, GatCursor cursor, int ahead) {
	int address = cursor.frame + ahead * cursor.frame_words;
	return track.minimum + track.step_size * vec4(gat_read_field(track.xy, address), gat_read_field(track.zw, address));
}

// Catmull-Rom. Across a loop's seam the next interval is taken as a difference, so a root that travels keeps its pace.
vec4 gat_smooth(GatTrack track, GatCursor cursor, int size, vec4 before, vec4 after) {
	int last = gat_last_frame(cursor.clip);
	float span = gat_span(cursor.clip, cursor.index);
	float blend = cursor.blend;
	vec4 value = mix(before, after, blend);
	for (int side = -1; side <= 1; side += 2) {
		int other = (cursor.index + side + last) % last;
		if (other == cursor.index + side || cursor.interpolation == GAT_INTERPOLATION_SMOOTH_LOOP) {
			vec4 start = gat_decode(track, cursor, other - cursor.index);
			vec4 other_step = gat_decode(track, cursor, other - cursor.index + 1) - start;
			other_step *= size == 4 && dot(start, side < 0 ? before : after) < 0.0 ? -1.0 : 1.0;
			vec4 tangent = (after - before + other_step) * (span / (span + gat_span(cursor.clip, other)));
			value += (tangent - (after - before)) * (blend * (1.0 - blend) * (side < 0 ? 1.0 - blend : -blend));
		}
	}
	return value;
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
	GatTrack track = GatTrack(minimum, gat_read_floats(record, size), gat_rig_word(record + size), gat_rig_word(record + size + 1));
	record += size + GAT_TRACK_FIELDS;

	vec4 before = gat_decode(track, cursor, 0);
	vec4 after = gat_decode(track, cursor, 1);
	bool is_stepped = (track_flags & GAT_TRACK_STEPPED) != 0 || cursor.interpolation == GAT_INTERPOLATION_STEPPED;
	if (!is_stepped && cursor.interpolation >= GAT_INTERPOLATION_SMOOTH) {
		vec4 value = gat_smooth(track, cursor, size, before, after);
		return size == 4 ? normalize(value) : value;
	}
	float blend = is_stepped ? float(cursor.blend > GAT_STEP_THRESHOLD) : cursor.blend;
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
