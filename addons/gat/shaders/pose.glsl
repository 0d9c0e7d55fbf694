#[compute]
#version 450
// A thread for each listed instance: samples, blends, walks the hierarchy and writes the joint texture.

// The buffers that every compute pass reads. src/data/frame_layout.ts gives their layouts.
#define GAT_POSE_POSITION 0
#define GAT_POSE_ROTATION 3
#define GAT_POSE_SCALE 7
#define GAT_CHANNEL_ROTATION 1
#define GAT_CHANNEL_SCALE 2
#define GAT_CLIP_FRAME_COUNT 0
#define GAT_CLIP_FRAME_RATE 1
#define GAT_CLIP_LENGTH 2
#define GAT_CLIP_FRAME_WORDS 3
#define GAT_CLIP_FRAMES_ADDRESS 4
#define GAT_CLIP_ENTRIES 11
#define GAT_TRACK_STORED 1
#define GAT_TRACK_ANIMATED 2
#define GAT_TRACK_STEPPED 4
#define GAT_TRACK_FLAG_BITS 3
#define GAT_ENTRY_TRACKED 512
#define GAT_ENTRY_ADDRESS_SHIFT 10
#define GAT_FIELD_MASK 31
#define GAT_FIELD_SECOND_WIDTH_SHIFT 5
#define GAT_FIELD_BIT_SHIFT 10
#define GAT_FIELD_WORD_SHIFT 15
#define GAT_TRACK_FIELDS 2
#define GAT_STEP_THRESHOLD 0.999
#define GAT_LAYER_SLOT 0
#define GAT_LAYER_ANCHOR 1
#define GAT_LAYER_PHASE 2
#define GAT_LAYER_RATE 3
#define GAT_LAYER_RATE_FRACTION 4
#define GAT_LAYER_NEXT 5
#define GAT_LAYER_WEIGHT 6
#define GAT_LAYER_FADE_RATE 7
#define GAT_LAYER_WORDS 8
#define GAT_PHASE_EPSILON 0.00001
#define GAT_SLOT_AUTOPLAY 0
#define GAT_OFFSET_HASH 1540483477
#define GAT_SLOT_ADDRESS 0
#define GAT_SLOT_LOOP_MODE 1
#define GAT_SLOT_WORDS 2
#define GAT_LOOP_NONE 0
#define GAT_LOOP_PINGPONG 2
#define GAT_STEP_JOINT 0
#define GAT_STEP_PARENT 1
#define GAT_STEP_SAVE 2
#define GAT_STEP_BIND_COUNT 3
#define GAT_STEP_HAS_OFFSET 4
#define GAT_STEP_REST 5
#define GAT_STEP_OFFSET 15
#define GAT_STEP_WORDS 27
#define GAT_PARENT_PREVIOUS -1
#define GAT_PARENT_NONE -2
#define GAT_SAVE_NONE -1
#define GAT_STACK_DEPTH 12
#define GAT_BIND_INDEX 0
#define GAT_BIND_MATRIX 1
#define GAT_BIND_WORDS 13
#define GAT_TEXELS_DUAL_QUATERNION 2
#define GAT_TEXELS_MATRIX_AND_QUATERNION 4
#define GAT_FRAME_CLOCK_SECONDS 0
#define GAT_FRAME_CLOCK_FRACTION 1
#define GAT_FRAME_RANDOM_OFFSETS 3
#define GAT_PLAN_POSE_CAPACITY 1
#define GAT_PLAN_POSES_PER_LINE 2
#define GAT_PLAN_POSE_TEXELS 3
#define GAT_PLAN_STEPS_ADDRESS 4
#define GAT_PLAN_STEP_COUNT 5
#define GAT_PLAN_LISTS 6
#define GAT_LIST_WORDS 4
#define GAT_COUNTER_POSES 0
#define GAT_GROUP_SIZE 64
#define GAT_BINDING_FRAME 0
#define GAT_BINDING_PLAN 1
#define GAT_BINDING_RIG 2
#define GAT_BINDING_TRANSFORMS 3
#define GAT_BINDING_LAYERS 4
#define GAT_BINDING_OUTGOING 5
#define GAT_BINDING_COUNTERS 6
#define GAT_BINDING_POSED 9
#define GAT_BINDING_FLAGS 10
#define GAT_BINDING_JOINTS 11

layout(local_size_x = GAT_GROUP_SIZE) in;

layout(binding = GAT_BINDING_FRAME, std430) restrict readonly buffer Frame { float frame[]; };
layout(binding = GAT_BINDING_PLAN, std430) restrict readonly buffer Plan { int plan[]; };
layout(binding = GAT_BINDING_RIG, std430) restrict readonly buffer Rig { uint rig[]; };
layout(binding = GAT_BINDING_TRANSFORMS, std430) restrict readonly buffer Transforms { mat3x4 transforms[]; };
layout(binding = GAT_BINDING_LAYERS, std430) restrict readonly buffer Layers { uint own_layers[]; };
layout(binding = GAT_BINDING_OUTGOING, std430) restrict readonly buffer Outgoing { uint outgoing_layers[]; };
layout(binding = GAT_BINDING_FLAGS, std430) restrict readonly buffer Flags { int flags[]; };

uint gat_rig_word(int address) {
	return rig[address];
}

uint gat_own_word(int id, int word) {
	return own_layers[id * GAT_LAYER_WORDS + word];
}

uint gat_outgoing_word(int record, int word) {
	return outgoing_layers[record * GAT_LAYER_WORDS + word];
}

float gat_frame_value(int address) {
	return frame[address];
}

int list_value(int list, int word) {
	return plan[GAT_PLAN_LISTS + list * GAT_LIST_WORDS + word];
}

// The first texel of a pose in the joint texture.
ivec2 pose_origin(int pose) {
	int per_line = plan[GAT_PLAN_POSES_PER_LINE];
	return ivec2((pose % per_line) * plan[GAT_PLAN_POSE_TEXELS], pose / per_line);
}

// Transforms are three rows of four, as in a MultiMesh.
mat3x4 combine(mat3x4 outer, mat3x4 inner) {
	mat3x4 result;
	for (int row = 0; row < 3; row++) {
		result[row] = inner * outer[row].xyz + vec4(0.0, 0.0, 0.0, outer[row].w);
	}
	return result;
}
float gat_rig_float(int address) {
	return uintBitsToFloat(gat_rig_word(address));
}

vec3 gat_rig_vec3(int address) {
	return vec3(gat_rig_float(address), gat_rig_float(address + 1), gat_rig_float(address + 2));
}

vec4 gat_rig_vec4(int address) {
	return vec4(gat_rig_vec3(address), gat_rig_float(address + 3));
}
vec4 gat_multiply(vec4 a, vec4 b) {
	return vec4(a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz), a.w * b.w - dot(a.xyz, b.xyz));
}

vec4 gat_conjugate(vec4 q) {
	return vec4(-q.xyz, q.w);
}

mat3 gat_basis(vec4 q) {
	vec3 twice = q.xyz * 2.0;
	vec3 squares = q.xyz * twice;
	vec3 pairs = q.xyz * twice.yzx;
	vec3 scaled = twice * q.w;
	return mat3(
			vec3(1.0 - squares.y - squares.z, pairs.x + scaled.z, pairs.z - scaled.y),
			vec3(pairs.x - scaled.z, 1.0 - squares.x - squares.z, pairs.y + scaled.x),
			vec3(pairs.z + scaled.y, pairs.y - scaled.x, 1.0 - squares.x - squares.y));
}
// What an instance is playing at the crowd's clock. src/playback/layer.ts follows the same rules.

struct GatLayer {
	int clip; // Address in the rig buffer.
	float progress; // Share of the clip's length.
	float weight;
	int next; // The outgoing layer after this one, or 0.
};

uint gat_layer_word(bool is_own, int index, int word) {
	return is_own ? gat_own_word(index, word) : gat_outgoing_word(index, word);
}

float gat_layer_float(bool is_own, int index, int word) {
	return uintBitsToFloat(gat_layer_word(is_own, index, word));
}

GatLayer gat_read_layer(bool is_own, int index, float offset, out bool has_ended) {
	int slot = int(gat_layer_word(is_own, index, GAT_LAYER_SLOT)) * GAT_SLOT_WORDS;
	int loop_mode = int(gat_rig_word(slot + GAT_SLOT_LOOP_MODE));
	uint seconds = uint(gat_frame_value(GAT_FRAME_CLOCK_SECONDS)) - gat_layer_word(is_own, index, GAT_LAYER_ANCHOR);
	float fraction = gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float elapsed = float(seconds) + fraction;
	float rate = gat_layer_float(is_own, index, GAT_LAYER_RATE);
	float phase = gat_layer_float(is_own, index, GAT_LAYER_PHASE) + offset;

	has_ended = false;
	if (loop_mode == GAT_LOOP_NONE) {
		phase = clamp(phase + rate * elapsed, 0.0, 1.0);
		has_ended = rate != 0.0 && (rate > 0.0 ? 1.0 - phase : phase) <= GAT_PHASE_EPSILON;
	} else {
		// The product overflows by whole cycles, and those do not matter.
		float cycles = float(seconds * gat_layer_word(is_own, index, GAT_LAYER_RATE_FRACTION)) / 4294967296.0;
		float period = loop_mode == GAT_LOOP_PINGPONG ? 2.0 : 1.0;
		phase += 2.0 * cycles + rate * fraction;
		phase = max(0.0, phase - period * floor((phase + GAT_PHASE_EPSILON) / period));
	}

	float fade = gat_layer_float(is_own, index, GAT_LAYER_FADE_RATE) * elapsed;
	return GatLayer(
			int(gat_rig_word(slot + GAT_SLOT_ADDRESS)),
			phase > 1.0 ? 2.0 - phase : phase,
			max(0.0, gat_layer_float(is_own, index, GAT_LAYER_WEIGHT) - fade),
			int(gat_layer_word(is_own, index, GAT_LAYER_NEXT)));
}

GatLayer gat_outgoing_layer(int record) {
	bool has_ended;
	return gat_read_layer(false, record, 0.0, has_ended);
}

float gat_autoplay_offset(int id) {
	uint bits = uint(id + 1) * uint(GAT_OFFSET_HASH);
	bits = (bits ^ (bits >> 15u)) * uint(GAT_OFFSET_HASH);
	return gat_frame_value(GAT_FRAME_RANDOM_OFFSETS) * float(bits >> 16u) / 65536.0;
}

// An instance's own layer, with the weight that its outgoing ones leave. `next` is 0 unless one of them has weight.
GatLayer gat_current_layer(int id) {
	bool is_own = int(gat_own_word(id, GAT_LAYER_SLOT)) != GAT_SLOT_AUTOPLAY;
	bool has_ended;
	GatLayer layer = gat_read_layer(is_own, is_own ? id : 0, is_own ? 0.0 : gat_autoplay_offset(id), has_ended);
	float faded = 0.0;
	int record = has_ended ? 0 : layer.next;
	while (record != 0) {
		GatLayer outgoing = gat_outgoing_layer(record);
		faded += outgoing.weight;
		record = outgoing.next;
	}
	layer.weight = max(0.0, 1.0 - faded);
	layer.next = faded > 0.0 ? layer.next : 0;
	return layer;
}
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
// AnimationMixer's blend. src/playback/joint_query.ts follows the same rules.

// A clip with no track for a joint has no say in it.
float gat_joint_weight(GatLayer layer, int joint) {
	return (gat_joint_entry(layer.clip, joint) & GAT_ENTRY_TRACKED) != 0 ? layer.weight : 0.0;
}

// Each clip adds its share of the way from the rest pose. The order matters to rotations.
void gat_add_pose(inout GatPose blended, GatPose pose, GatPose rest, float share) {
	vec4 turn = gat_multiply(gat_conjugate(rest.rotation), pose.rotation);
	blended.position += pose.position * share;
	blended.rotation = gat_multiply(blended.rotation, gat_slerp(vec4(0.0, 0.0, 0.0, 1.0), turn, share));
	blended.scale += pose.scale * share;
}

// `own` is the joint's pose in the instance's current layer.
GatPose gat_blend_outgoing(GatLayer current, GatPose own, int joint, GatPose rest) {
	float own_weight = gat_joint_weight(current, joint);
	float total = own_weight;
	int record = current.next;
	while (record != 0) {
		GatLayer layer = gat_outgoing_layer(record);
		total += gat_joint_weight(layer, joint);
		record = layer.next;
	}
	if (total <= 0.0) {
		return own;
	}

	GatPose blended = GatPose(vec3(0.0), rest.rotation, vec3(0.0));
	gat_add_pose(blended, own, rest, own_weight / total);
	record = current.next;
	while (record != 0) {
		GatLayer layer = gat_outgoing_layer(record);
		gat_add_pose(blended, gat_sample_joint(gat_seek(layer), joint, rest), rest, gat_joint_weight(layer, joint) / total);
		record = layer.next;
	}
	blended.rotation = normalize(blended.rotation);
	return blended;
}

layout(binding = GAT_BINDING_COUNTERS, std430) restrict readonly buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_POSED, std430) restrict readonly buffer Posed { int posed_instances[]; };
layout(binding = GAT_BINDING_JOINTS, rgba32f) uniform restrict writeonly image2D joints;
layout(push_constant, std430) uniform Pass { ivec4 settings; };

mat3x4 rig_matrix(int address) {
	return mat3x4(gat_rig_vec4(address), gat_rig_vec4(address + 4), gat_rig_vec4(address + 8));
}

mat3x4 local_matrix(GatLayer layer, GatCursor cursor, int step) {
	int joint = int(rig[step + GAT_STEP_JOINT]);
	int address = step + GAT_STEP_REST;
	GatPose rest = GatPose(
			gat_rig_vec3(address + GAT_POSE_POSITION),
			gat_rig_vec4(address + GAT_POSE_ROTATION),
			gat_rig_vec3(address + GAT_POSE_SCALE));
	GatPose pose = gat_sample_joint(cursor, joint, rest);
	if (layer.next != 0) {
		pose = gat_blend_outgoing(layer, pose, joint, rest);
	}
	mat3 rows = transpose(gat_basis(pose.rotation));
	mat3x4 local = mat3x4(
			vec4(rows[0] * pose.scale, pose.position.x),
			vec4(rows[1] * pose.scale, pose.position.y),
			vec4(rows[2] * pose.scale, pose.position.z));
	if (rig[step + GAT_STEP_HAS_OFFSET] != 0u) {
		local = combine(rig_matrix(step + GAT_STEP_OFFSET), local);
	}
	return local;
}

// Shepperd's method: work from the largest component, so that nothing small is divided by.
vec4 quaternion_of(mat3 rows) {
	vec3 diagonal = vec3(rows[0].x, rows[1].y, rows[2].z);
	float trace = diagonal.x + diagonal.y + diagonal.z;
	vec4 squares = vec4(1.0 + 2.0 * diagonal - trace, 1.0 + trace);
	vec3 upper = vec3(rows[1].z, rows[2].x, rows[0].y);
	vec3 lower = vec3(rows[2].y, rows[0].z, rows[1].x);
	vec3 sums = lower + upper;
	vec3 differences = lower - upper;
	float largest = max(max(squares.x, squares.y), max(squares.z, squares.w));
	vec4 result = vec4(differences, squares.w);
	result = squares.x == largest ? vec4(squares.x, sums.z, sums.y, differences.x) : result;
	result = squares.y == largest ? vec4(sums.z, squares.y, sums.x, differences.y) : result;
	result = squares.z == largest ? vec4(sums.y, sums.x, squares.z, differences.z) : result;
	return normalize(result);
}

// Newton's iteration for the polar decomposition (Higham) takes scale, shear and mirroring out of a basis.
mat3 nearest_rotation(mat3 rows) {
	mat3 result = determinant(rows) < 0.0 ? -rows : rows;
	for (int round = 0; round < 3; round++) {
		mat3 cofactors = mat3(cross(result[1], result[2]), cross(result[2], result[0]), cross(result[0], result[1]));
		vec2 sizes = vec2(0.0);
		for (int row = 0; row < 3; row++) {
			sizes += vec2(dot(result[row], result[row]), dot(cofactors[row], cofactors[row]));
		}
		sizes = inversesqrt(max(sizes, 1e-30)) * (0.5 * sqrt(3.0));
		result = result * sizes.x + cofactors * sizes.y;
	}
	return result;
}

void write_bind(ivec2 origin, int bind, mat3x4 skin) {
	int texels = settings.x;
	ivec2 texel = origin + ivec2(bind * texels, 0);
	if (texels == GAT_TEXELS_DUAL_QUATERNION) {
		vec4 rotation = quaternion_of(mat3(skin));
		imageStore(joints, texel, rotation);
		imageStore(joints, texel + ivec2(1, 0), 0.5 * gat_multiply(vec4(skin[0].w, skin[1].w, skin[2].w, 0.0), rotation));
	} else {
		for (int row = 0; row < 3; row++) {
			imageStore(joints, texel + ivec2(row, 0), skin[row]);
		}
		if (texels == GAT_TEXELS_MATRIX_AND_QUATERNION) {
			imageStore(joints, texel + ivec2(3, 0), quaternion_of(nearest_rotation(mat3(skin))));
		}
	}
}

void main() {
	int pose = int(gl_GlobalInvocationID.x);
	if (pose >= min(counters[GAT_COUNTER_POSES], plan[GAT_PLAN_POSE_CAPACITY])) {
		return;
	}
	GatLayer layer = gat_current_layer(posed_instances[pose]);
	GatCursor cursor = gat_seek(layer);
	ivec2 origin = pose_origin(pose);

	mat3x4 stack[GAT_STACK_DEPTH];
	mat3x4 global = mat3x4(1.0);
	int address = plan[GAT_PLAN_STEPS_ADDRESS];
	for (int step = 0; step < plan[GAT_PLAN_STEP_COUNT]; step++) {
		int parent = int(rig[address + GAT_STEP_PARENT]);
		int save = int(rig[address + GAT_STEP_SAVE]);
		int bind_count = int(rig[address + GAT_STEP_BIND_COUNT]);
		if (parent == GAT_PARENT_NONE) {
			global = mat3x4(1.0);
		} else if (parent != GAT_PARENT_PREVIOUS) {
			global = stack[parent];
		}
		global = combine(global, local_matrix(layer, cursor, address));
		if (save != GAT_SAVE_NONE) {
			stack[save] = global;
		}
		address += GAT_STEP_WORDS;
		for (int bind = 0; bind < bind_count; bind++) {
			write_bind(origin, int(rig[address + GAT_BIND_INDEX]), combine(global, rig_matrix(address + GAT_BIND_MATRIX)));
			address += GAT_BIND_WORDS;
		}
	}
}
