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
