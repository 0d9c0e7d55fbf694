// Where an instance wants its IK chains. src/playback/ik/ik_goals.ts follows the same rules.

int gat_chain_count() {
	return (GAT_USES & GAT_USES_IK) != 0 ? int(gat_frame_value(GAT_FRAME_CHAIN_COUNT)) : 0;
}

// A point and a fourth number from `word` on: the instance's own if that number is at least `least`, or the crowd's.
vec4 gat_goal_part(int id, int chain, int word, float least) {
	int address = chain * GAT_GOAL_WORDS + word;
	int own = address + (id + 1) * gat_chain_count() * GAT_GOAL_WORDS;
	if (gat_frame_value(GAT_FRAME_HAS_OWN_GOALS) != 0.0) {
		address = gat_goal_value(own + 3) >= least ? own : address;
	}
	return vec4(gat_goal_value(address), gat_goal_value(address + 1), gat_goal_value(address + 2), gat_goal_value(address + 3));
}

bool gat_has_goals(int id) {
	bool has_any = false;
	for (int chain = 0; chain < gat_chain_count(); chain++) {
		has_any = has_any || gat_goal_part(id, chain, GAT_GOAL_TARGET, 0.0).w > 0.0;
	}
	return has_any;
}
