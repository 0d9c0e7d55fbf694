// What a step gives: a joint's transform in its parent, or a part of the frames of vertex animation.
#include "parts/program.inc"
#include "parts/frames.inc"
#include "parts/steps.inc"
#include "parts/goals.inc"
#include "parts/ik.inc"
#include "parts/chains.inc"

GatRows gat_step_local(inout GatPlaying playing, inout GatTurns turns, int step, float least_size) {
	if ((GAT_USES & GAT_USES_FRAMES) != 0) {
		// The only joint never moves.
		if (gat_plan_word(step + GAT_STEP_JOINT) != GAT_JOINT_FRAMES) {
			return GatRows(1.0);
		}
		return gat_list_frames(playing, gat_plan_word(step + GAT_STEP_BIND));
	}
	GatRows local = gat_pose_rows(gat_turned_pose(playing, turns, step, least_size));
	if (gat_plan_word(step + GAT_STEP_HAS_OFFSET) != 0) {
		local = gat_combine(gat_plan_rows(step + GAT_STEP_OFFSET), local);
	}
	return local;
}
