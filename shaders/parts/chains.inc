// Walks each IK chain's joints before they are posed, and keeps what they are to be turned by.
// src/core/pose/joint_query.ts has the same functions.

struct GatTurns {
	vec4 turns[GAT_MAX_TURNS];
	int solved; // A bit for each chain.
};

int gat_chain_address(int chain) {
	return gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + gat_plan_word(GAT_PLAN_STEP_COUNT) * GAT_STEP_WORDS + chain * GAT_CHAIN_WORDS;
}

GatPose gat_turned_pose(inout GatPlaying playing, inout GatTurns turns, int step, float least_size) {
	GatPose pose = gat_step_pose(playing, step, least_size);
	int turn = (GAT_USES & GAT_USES_IK) != 0 ? gat_plan_word(step + GAT_STEP_TURN) : -1;
	int chain = max(turn, 0) / GAT_CHAIN_TURNS;
	if (turn >= 0 && ((turns.solved >> chain) & 1) != 0) {
		float share = 1.0;
		if (gat_plan_word(gat_chain_address(chain) + GAT_CHAIN_IS_BENEATH) != 0) {
			share = gat_left_beneath(gat_sum_channels(playing, gat_plan_word(step + GAT_STEP_JOINT)));
		}
		pose.rotation = gat_unit(gat_multiply(gat_share_turn(turns.turns[turn], share), pose.rotation));
	}
	return pose;
}

// `space` comes in as the instance's transform, and leaves as the limb's.
GatLimb gat_walk_chain(inout GatPlaying playing, inout GatTurns turns, int chain, float least_size, inout GatRows space) {
	GatLimb limb = GatLimb(vec3(0.0), vec4(0.0), vec3(0.0), mat3(1.0), vec3(0.0), mat3(1.0));
	int path = gat_chain_address(0) + gat_plan_word(gat_chain_address(chain) + GAT_CHAIN_PATH);
	int path_end = path + gat_plan_word(gat_chain_address(chain) + GAT_CHAIN_PATH_LENGTH);
	GatRows walked = space;
	for (int place = path; place < path_end; place++) {
		int step = gat_plan_word(GAT_PLAN_STEPS_ADDRESS) + gat_plan_word(place) * GAT_STEP_WORDS;
		int part = gat_plan_word(step + GAT_STEP_TURN) - chain * GAT_CHAIN_TURNS;
		GatPose pose = gat_turned_pose(playing, turns, step, least_size);
		walked = gat_combine(walked, gat_plan_rows(step + GAT_STEP_OFFSET));
		if (part == 0) {
			space = walked;
			walked = GatRows(1.0);
			limb.root = pose.position;
			limb.root_rotation = pose.rotation;
		}
		limb.end_space = transpose(mat3(walked));
		walked = gat_combine(walked, gat_pose_rows(pose));
		limb.end = vec3(walked[0].w, walked[1].w, walked[2].w);
		if (part == 1) {
			limb.middle_space = limb.end_space;
			limb.middle = limb.end;
		}
	}
	return limb;
}

void gat_solve_chain(inout GatTurns turns, int chain, GatLimb limb, GatRows space, vec4 target, vec4 pole) {
	int address = gat_chain_address(chain);
	mat3 inward = inverse(transpose(mat3(space)));
	vec3 origin = vec3(space[0].w, space[1].w, space[2].w);
	vec3 way = inward * (target.xyz - origin) - limb.root;
	if (gat_plan_word(address + GAT_CHAIN_LOOKS) != 0) {
		turns.turns[chain * GAT_CHAIN_TURNS] = gat_share_turn(gat_look(address, limb, way), target.w);
	} else {
		mat4 solved = gat_reach(address, limb, way, (inward * (pole.xyz - origin) - limb.root) * pole.w, target.w);
		for (int part = 0; part < GAT_CHAIN_TURNS; part++) {
			turns.turns[chain * GAT_CHAIN_TURNS + part] = solved[part];
		}
	}
	turns.solved |= 1 << chain;
}

// These two are src/core/pose/slope_solver.ts.
vec3 gat_find_slope_target(GatLimb limb, GatRows space, vec3 origin, vec3 up, vec3 normal) {
	vec3 end = transpose(mat3(space)) * limb.end + vec3(space[0].w, space[1].w, space[2].w);
	return end + up * dot(end - origin, up - normal / max(dot(normal, up), 0.5));
}

vec4 gat_tilt_end(GatLimb limb, GatRows space, vec3 up, vec4 ground) {
	mat3 inward = inverse(transpose(mat3(space)) * limb.end_space);
	return gat_share_turn(gat_arc(inward * up, inward * ground.xyz, vec3(1.0, 0.0, 0.0)), ground.w);
}

// Solves the first `count` chains.
void gat_solve_chains(GatLayer first, int id, int count, float least_size, inout GatTurns turns) {
	turns.solved = 0;
	for (int chain = 0; chain < count; chain++) {
		vec4 target = gat_goal_part(id, chain, GAT_GOAL_TARGET, 0.0);
		if (target.w > 0.0) {
			GatPlaying playing;
			gat_gather(first, gat_plan_word(gat_chain_address(chain) + GAT_CHAIN_IS_BENEATH) == 0, playing);
			GatRows space = gat_transform_of(id);
			vec3 origin = vec3(space[0].w, space[1].w, space[2].w);
			vec3 up = gat_direction(vec3(space[0].y, space[1].y, space[2].y));
			GatLimb limb = gat_walk_chain(playing, turns, chain, least_size, space);
			if (determinant(mat3(space)) != 0.0 && determinant(limb.middle_space) != 0.0) {
				vec4 pole = gat_goal_part(id, chain, GAT_GOAL_POLE, 1.0);
				bool is_slope = pole.w == GAT_GOAL_IS_SLOPE;
				vec3 point = is_slope ? gat_find_slope_target(limb, space, origin, up, target.xyz) : target.xyz;
				gat_solve_chain(turns, chain, limb, space, vec4(point, target.w), is_slope ? vec4(0.0) : pole);
				if (is_slope && determinant(limb.end_space) != 0.0) {
					int last = chain * GAT_CHAIN_TURNS + 2;
					turns.turns[last] = gat_multiply(turns.turns[last], gat_tilt_end(limb, space, up, target));
				}
			}
		}
	}
}
