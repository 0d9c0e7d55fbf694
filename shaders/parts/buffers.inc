// The buffers that every compute pass reads. src/data/frame_layout.ts gives their layouts.
#include "layout"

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
