// Decodes a packed clip. src/core/pose/cursor.ts and sampler.ts have the same functions.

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
	int mirror; // The address of the joints' mirror records, or 0.
};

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
			clamp((moment - float(index)) / gat_span(clip, index), 0.0, 1.0),
			(GAT_USES & GAT_USES_MIRRORING) != 0 ? int(gat_rig_word(layer.slot * GAT_SLOT_WORDS + GAT_SLOT_MIRROR)) : 0);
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
	uint first_pair;
	uint second_pair;
};

// `ahead` counts frames from the cursor's.
vec4 gat_decode(GatTrack track, GatCursor cursor, int ahead) {
	int address = cursor.frame + ahead * cursor.frame_words;
	return track.minimum + track.step_size * vec4(gat_read_field(track.first_pair, address), gat_read_field(track.second_pair, address));
}

// Catmull-Rom. Across a loop's seam the next interval is taken as a difference, so a root that travels keeps its pace.
vec4 gat_smooth(GatTrack track, GatCursor cursor, int size, vec4 before, vec4 after) {
	int last = gat_last_frame(cursor.clip);
	float span = gat_span(cursor.clip, cursor.index);
	float blend = cursor.blend;
	vec4 value = mix(before, after, blend);
	bool wraps = cursor.interpolation == GAT_INTERPOLATION_SMOOTH_LOOP;
	int last_side = wraps || cursor.index + 1 < last ? 1 : -1;
	for (int side = wraps || cursor.index > 0 ? -1 : 1; side <= last_side; side += 2) {
		int other = (cursor.index + side + last) % last;
		vec4 start = gat_decode(track, cursor, other - cursor.index);
		vec4 other_step = gat_decode(track, cursor, other - cursor.index + 1) - start;
		other_step *= size == 4 && dot(start, side < 0 ? before : after) < 0.0 ? -1.0 : 1.0;
		vec4 tangent = (after - before + other_step) * (span / (span + gat_span(cursor.clip, other)));
		value += (tangent - (after - before)) * (blend * (1.0 - blend) * (side < 0 ? 1.0 - blend : -blend));
	}
	return value;
}

int gat_track_flags(int entry, int channel) {
	return entry >> (channel * GAT_TRACK_FLAG_BITS);
}

int gat_record_words(int track_flags, int size) {
	int words = (track_flags & GAT_TRACK_ANIMATED) != 0 ? size * 2 + GAT_TRACK_FIELDS : size;
	return (track_flags & GAT_TRACK_STORED) != 0 ? words : 0;
}

// The track must be stored.
vec4 gat_sample_track(GatCursor cursor, int track_flags, int size, int record) {
	vec4 value = gat_read_floats(record, size);
	if ((track_flags & GAT_TRACK_ANIMATED) != 0) {
		int fields = record + size * 2;
		GatTrack track = GatTrack(value, gat_read_floats(record + size, size), gat_rig_word(fields), gat_rig_word(fields + 1));
		vec4 before = gat_decode(track, cursor, 0);
		vec4 after = gat_decode(track, cursor, 1);
		bool is_stepped = (track_flags & GAT_TRACK_STEPPED) != 0 || cursor.interpolation == GAT_INTERPOLATION_STEPPED;
		float blend = is_stepped ? float(cursor.blend > GAT_STEP_THRESHOLD) : cursor.blend;
		value = size == 4 ? gat_slerp(gat_unit(before), gat_unit(after), blend) : mix(before, after, blend);
		if (!is_stepped && cursor.interpolation >= GAT_INTERPOLATION_SMOOTH) {
			value = gat_smooth(track, cursor, size, before, after);
			value = size == 4 ? gat_unit(value) : value;
		}
	}
	return value;
}

int gat_joint_entry(int clip, int joint) {
	return int(gat_rig_word(clip + GAT_CLIP_ENTRIES + joint));
}

bool gat_is_mirrored(GatCursor cursor) {
	return (GAT_USES & GAT_USES_MIRRORING) != 0 && cursor.mirror != 0;
}

vec3 gat_mirror_vector(int record, vec3 value, bool is_scale) {
	if (is_scale) {
		int rows = record + GAT_MIRROR_SCALES;
		return value * mat3(gat_rig_vec3(rows), gat_rig_vec3(rows + 3), gat_rig_vec3(rows + 6));
	}
	vec3 turned = gat_rotate(gat_rig_vec4(record + GAT_MIRROR_BEFORE), value);
	return gat_rig_vec3(record + GAT_MIRROR_SHIFT) + gat_rig_float(record + GAT_MIRROR_STRETCH) * turned;
}

// A rig may rest unevenly, and a mirrored clip rests in the reflection of that.
vec4 gat_rest_rotation(GatCursor cursor, int joint, vec4 own) {
	if (gat_is_mirrored(cursor)) {
		return gat_rig_vec4(cursor.mirror + joint * GAT_MIRROR_WORDS + GAT_MIRROR_REST);
	}
	return own;
}

// `rotation` comes in as the joint's at rest.
void gat_sample_rotation(GatCursor cursor, int joint, int entry, inout vec4 rotation) {
	int track_flags = gat_track_flags(entry, GAT_CHANNEL_ROTATION);
	if ((track_flags & GAT_TRACK_STORED) != 0) {
		int record = cursor.clip + (entry >> GAT_ENTRY_ADDRESS_SHIFT) + gat_record_words(entry, 3);
		rotation = gat_sample_track(cursor, track_flags, 4, record);
		if (gat_is_mirrored(cursor)) {
			int mirror = cursor.mirror + joint * GAT_MIRROR_WORDS;
			rotation = gat_multiply(gat_multiply(gat_rig_vec4(mirror + GAT_MIRROR_BEFORE), rotation), gat_rig_vec4(mirror + GAT_MIRROR_AFTER));
		}
	} else {
		rotation = gat_rest_rotation(cursor, joint, rotation);
	}
}

// Adds a share of the way from the rest to the clip's position and scale. Most joints have neither.
void gat_add_vectors(GatCursor cursor, int joint, int entry, float share, GatPose rest, inout GatPose pose) {
	int scale_flags = gat_track_flags(entry, GAT_CHANNEL_SCALE);
	if (((entry | scale_flags) & GAT_TRACK_STORED) == 0) {
		return;
	}
	int last = (scale_flags & GAT_TRACK_STORED) != 0 ? 1 : 0;
	for (int index = (entry & GAT_TRACK_STORED) != 0 ? 0 : 1; index <= last; index++) {
		bool is_scale = index == 1;
		int skipped = gat_record_words(entry, 3) + gat_record_words(gat_track_flags(entry, GAT_CHANNEL_ROTATION), 4);
		int record = cursor.clip + (entry >> GAT_ENTRY_ADDRESS_SHIFT) + (is_scale ? skipped : 0);
		vec3 value = gat_sample_track(cursor, is_scale ? scale_flags : entry, 3, record).xyz;
		if (gat_is_mirrored(cursor)) {
			value = gat_mirror_vector(cursor.mirror + joint * GAT_MIRROR_WORDS, value, is_scale);
		}
		pose.position += (value - rest.position) * (is_scale ? 0.0 : share);
		pose.scale += (value - rest.scale) * (is_scale ? share : 0.0);
	}
}
