// The work of one step of a pose: a joint's local pose.

GatPose gat_step_pose(inout GatPlaying playing, int step, float least_size) {
	int joint = gat_plan_word(step + GAT_STEP_JOINT);
	int root_joint = int(gat_frame_value(GAT_FRAME_ROOT_JOINT));
	int address = step + GAT_STEP_REST;
	GatPose pose = GatPose(
			gat_plan_vec3(address + GAT_POSE_POSITION),
			gat_plan_vec4(address + GAT_POSE_ROTATION),
			gat_plan_vec3(address + GAT_POSE_SCALE));
	if (joint == root_joint) {
		pose.position = gat_frame_vec3(GAT_FRAME_ROOT_POSE + GAT_POSE_POSITION);
		pose.rotation = gat_frame_vec4(GAT_FRAME_ROOT_POSE + GAT_POSE_ROTATION);
		pose.scale = gat_frame_vec3(GAT_FRAME_ROOT_POSE + GAT_POSE_SCALE);
	}
	bool is_moved = joint != root_joint && gat_plan_float(step + GAT_STEP_REACH) >= least_size;
	// A held pose may have any joint anywhere.
	if (joint != GAT_JOINT_NONE && (is_moved || (playing.voices[0].flags & GAT_FLAG_BESIDE_HELD) != 0)) {
		gat_blend_joint(playing, joint, pose);
	}
	return pose;
}

GatRows gat_pose_rows(GatPose pose) {
	mat3 rows = transpose(gat_basis(pose.rotation));
	return GAT_ROWS(vec4(rows[0] * pose.scale, pose.position.x), vec4(rows[1] * pose.scale, pose.position.y), vec4(rows[2] * pose.scale, pose.position.z));
}
