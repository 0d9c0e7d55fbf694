#[compute]
#version 450
// A thread for each pose that is due: samples, blends, walks the hierarchy and writes the joint texture.

#include "parts/buffers.inc"
#include "parts/rig.inc"
#include "parts/quaternions.inc"
#include "parts/layers.inc"
#include "parts/sampling.inc"
#include "parts/blending.inc"
#include "parts/locals.inc"
#include "parts/binds.inc"
#include "parts/pose_job.inc"

layout(binding = GAT_BINDING_COUNTERS, std430) restrict readonly buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_JOBS, std430) restrict readonly buffer Jobs { PoseJob jobs[]; };
layout(binding = GAT_BINDING_JOINTS, rgba32f) uniform restrict writeonly image2D joints;
// The texels of a bind, and the counter of the jobs.
layout(push_constant, std430) uniform Pass { ivec4 settings; };

void write_bind(ivec2 origin, int bind, mat3x4 skin) {
	int texels = settings.x;
	ivec2 texel = origin + ivec2(bind * texels, 0);
	mat4 parts = gat_encode_bind(skin, texels);
	imageStore(joints, texel, parts[0]);
	imageStore(joints, texel + ivec2(1, 0), parts[1]);
	if (texels > 2) {
		imageStore(joints, texel + ivec2(2, 0), parts[2]);
	}
	if (texels > 3) {
		imageStore(joints, texel + ivec2(3, 0), parts[3]);
	}
}

void main() {
	if (int(gl_GlobalInvocationID.x) >= counters[settings.y]) {
		return;
	}
	PoseJob job = jobs[gl_GlobalInvocationID.x];
	GatLayer first = gat_shared_layer(job.slot, job.progress);
	if (job.instance >= 0) {
		first = gat_first_layer(job.instance);
	}
	GatTurns turns;
	gat_solve_chains(first, job.instance, job.has_overrides != 0 ? gat_chain_count() : 0, job.least_size, turns);
	GatPlaying playing;
	gat_gather(first, job.has_overrides != 0, playing);
	ivec2 origin = pose_origin(job.row);
	int first_step = plan[GAT_PLAN_STEPS_ADDRESS];
	int end = first_step + plan[GAT_PLAN_STEP_COUNT] * GAT_STEP_WORDS;

	// An array that is indexed at run time lives in slow memory, so the entry last used is also kept at hand.
	mat3x4 stack[GAT_STACK_DEPTH];
	mat3x4 kept = mat3x4(1.0);
	int kept_place = GAT_PARENT_NONE;
	mat3x4 global = mat3x4(1.0);
	for (int step = first_step; step < end; step += GAT_STEP_WORDS) {
		int parent = plan[step + GAT_STEP_PARENT];
		int save = plan[step + GAT_STEP_SAVE];
		int bind = plan[step + GAT_STEP_BIND];
		mat3x4 local = gat_step_local(playing, turns, step, job.least_size);
		if (parent != GAT_PARENT_PREVIOUS) {
			if (parent != kept_place) {
				kept = parent == GAT_PARENT_NONE ? mat3x4(1.0) : stack[max(parent, 0)];
				kept_place = parent;
			}
			global = kept;
		}
		global = gat_combine(global, local);
		if (save != GAT_SAVE_NONE) {
			stack[save] = global;
			kept = global;
			kept_place = save;
		}
		if (bind != GAT_BIND_NONE) {
			write_bind(origin, bind, gat_combine(global, gat_plan_rows(step + GAT_STEP_BIND_MATRIX)));
		}
	}
}
