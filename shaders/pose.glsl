#[compute]
#version 450
// A thread for each pose that is due: samples, blends, walks the hierarchy and writes the joint texture.

#include "parts/buffers.inc"
#include "parts/rig.inc"
#include "parts/quaternions.inc"
#include "parts/layers.inc"
#include "parts/sampling.inc"
#include "parts/blending.inc"
#include "parts/pose_job.inc"

layout(binding = GAT_BINDING_COUNTERS, std430) restrict readonly buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_JOBS, std430) restrict readonly buffer Jobs { PoseJob jobs[]; };
layout(binding = GAT_BINDING_JOINTS, rgba32f) uniform restrict writeonly image2D joints;
layout(push_constant, std430) uniform Pass { ivec4 settings; };

mat3x4 rig_matrix(int address) {
	return mat3x4(gat_rig_vec4(address), gat_rig_vec4(address + 4), gat_rig_vec4(address + 8));
}

GatPose local_pose(inout GatPlaying playing, int step, int root_joint, float least_size) {
	int joint = int(rig[step + GAT_STEP_JOINT]);
	int address = step + GAT_STEP_REST;
	GatPose pose = GatPose(
			gat_rig_vec3(address + GAT_POSE_POSITION),
			gat_rig_vec4(address + GAT_POSE_ROTATION),
			gat_rig_vec3(address + GAT_POSE_SCALE));
	if (joint == root_joint) {
		pose.position = frame_vec4(GAT_FRAME_ROOT_POSE + GAT_POSE_POSITION).xyz;
		pose.rotation = frame_vec4(GAT_FRAME_ROOT_POSE + GAT_POSE_ROTATION);
		pose.scale = frame_vec4(GAT_FRAME_ROOT_POSE + GAT_POSE_SCALE).xyz;
	}
	bool is_seen = gat_rig_float(step + GAT_STEP_REACH) >= least_size;
	if (all(bvec3(joint != root_joint, joint != GAT_JOINT_NONE, is_seen))) {
		gat_blend_joint(playing, joint, pose);
	}
	return pose;
}

mat3x4 local_matrix(GatPose pose, int step) {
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
	return gat_unit(result);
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
	if (int(gl_GlobalInvocationID.x) >= counters[GAT_COUNTER_POSES]) {
		return;
	}
	PoseJob job = jobs[gl_GlobalInvocationID.x];
	GatLayer first = GatLayer(job.slot, GAT_FLAG_CURRENT, 0, 0, job.progress, 1.0);
	if (job.instance >= 0) {
		first = gat_first_layer(job.instance);
	}
	GatPlaying playing;
	gat_gather(first, job.has_overrides != 0, playing);
	ivec2 origin = pose_origin(job.row);
	int root_joint = int(frame[GAT_FRAME_ROOT_JOINT]);
	int first_step = plan[GAT_PLAN_STEPS_ADDRESS];
	int end = first_step + plan[GAT_PLAN_STEP_COUNT] * GAT_STEP_WORDS;

	// An array that is indexed at run time lives in slow memory, so the entry last used is also kept at hand.
	mat3x4 stack[GAT_STACK_DEPTH];
	mat3x4 kept = mat3x4(1.0);
	int kept_place = GAT_PARENT_NONE;
	mat3x4 global = mat3x4(1.0);
	for (int step = first_step; step < end; step += GAT_STEP_WORDS) {
		int parent = int(rig[step + GAT_STEP_PARENT]);
		int save = int(rig[step + GAT_STEP_SAVE]);
		int bind = int(rig[step + GAT_STEP_BIND]);
		mat3x4 local = local_matrix(local_pose(playing, step, root_joint, job.least_size), step);
		if (parent != GAT_PARENT_PREVIOUS) {
			if (parent != kept_place) {
				kept = parent == GAT_PARENT_NONE ? mat3x4(1.0) : stack[max(parent, 0)];
				kept_place = parent;
			}
			global = kept;
		}
		global = combine(global, local);
		if (save != GAT_SAVE_NONE) {
			stack[save] = global;
			kept = global;
			kept_place = save;
		}
		if (bind != GAT_BIND_NONE) {
			write_bind(origin, bind, combine(global, rig_matrix(step + GAT_STEP_BIND_MATRIX)));
		}
	}
}
