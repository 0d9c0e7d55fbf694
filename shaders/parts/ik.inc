// Solves one IK chain. src/core/pose/look_solver.ts and reach_solver.ts have the same functions, and explain them.

// A chain's joints, in the space of the first one's local pose.
struct GatLimb {
	vec3 root;
	vec4 root_rotation;
	vec3 middle;
	mat3 middle_space;
	vec3 end;
	mat3 end_space;
};

vec3 gat_direction(vec3 v) {
	return v * inversesqrt(max(dot(v, v), 1e-30));
}

vec3 gat_slide(vec3 v, vec3 normal) {
	return v - normal * dot(v, normal);
}

vec4 gat_turn_about(vec3 axis, float angle) {
	return gat_unit(vec4(axis * sin(angle * 0.5), cos(angle * 0.5)));
}

vec4 gat_arc(vec3 start, vec3 end, vec3 axis) {
	if (dot(start, start) * dot(end, end) == 0.0) {
		return vec4(0.0, 0.0, 0.0, 1.0);
	}
	vec3 halfway = normalize(start) + normalize(end);
	vec3 middle = gat_direction(dot(halfway, halfway) < 1e-8 ? cross(axis, start) : halfway);
	return gat_unit(vec4(cross(normalize(start), middle), dot(normalize(start), middle) + 1e-12));
}

vec4 gat_carry(vec4 turn, mat3 basis) {
	return gat_unit(vec4(gat_direction(basis * turn.xyz) * length(turn.xyz) * sign(determinant(basis)), turn.w + 1e-12));
}

vec4 gat_look(int chain, GatLimb limb, vec3 way) {
	vec3 forward = gat_rotate(limb.root_rotation, gat_plan_vec3(chain + GAT_CHAIN_DIRECTION));
	vec3 up = gat_rotate(limb.root_rotation, gat_plan_vec3(chain + GAT_CHAIN_UP));
	vec3 side = cross(up, forward);
	vec2 level = vec2(dot(way, forward) + 1e-12, dot(way, side));
	float yaw = atan(level.y, level.x);
	float yaw_limit = gat_plan_float(chain + GAT_CHAIN_LIMITS);
	float pitch_limit = gat_plan_float(chain + GAT_CHAIN_LIMITS + 1);
	float behind = radians(180.0);
	float interest = yaw_limit < behind - GAT_BLIND_ANGLE ? smoothstep(0.0, GAT_BLIND_ANGLE, behind - abs(yaw)) : 1.0;
	float pitch = clamp(atan(dot(way, up), length(level)), -pitch_limit, pitch_limit) * interest;
	return gat_multiply(gat_turn_about(up, clamp(yaw, -yaw_limit, yaw_limit) * interest), gat_turn_about(side, -pitch));
}

vec3 gat_find_bend(int chain, vec4 root_rotation, vec3 along, vec3 lower) {
	vec3 bend = gat_slide(lower, along);
	float lack = max(0.0, GAT_STRAIGHT_LIMB * length(lower) - length(bend));
	vec3 usual = gat_plan_vec3(chain + GAT_CHAIN_DIRECTION) + gat_plan_vec3(chain + GAT_CHAIN_UP) * 0.001;
	return gat_direction(bend - gat_direction(gat_slide(gat_rotate(root_rotation, usual), along)) * (2.0 * lack));
}

// The first three columns are the turns of the root, the middle and the end. `pole` is zero for none.
mat4 gat_reach(int chain, GatLimb limb, vec3 way, vec3 pole, float weight) {
	vec3 upper = limb.middle - limb.root;
	vec3 lower = limb.end - limb.middle;
	vec4 none = vec4(0.0, 0.0, 0.0, 1.0);
	if (dot(upper, upper) * dot(lower, lower) == 0.0) {
		return mat4(none, none, none, none);
	}
	vec3 along = normalize(upper);
	vec3 across = gat_find_bend(chain, limb.root_rotation, along, lower);
	mat3 inward = inverse(limb.middle_space);
	vec3 bone = inward * lower;
	vec3 bent = lower;
	for (int attempt = 0; attempt < GAT_LIMB_ROUNDS; attempt++) {
		float cosine = clamp((dot(way, way) - dot(upper, upper) - dot(bent, bent)) / (2.0 * length(upper) * length(bent)), -1.0, 1.0);
		bent = along * cosine + across * sqrt(1.0 - cosine * cosine);
		bent *= length(bone) / max(length(inward * bent), 1e-15);
	}
	vec3 hinge = cross(along, across);
	vec4 middle = gat_share_turn(gat_arc(bone, inward * bent, inward * hinge), weight);
	vec4 swing = gat_arc(upper + bent, way, hinge);
	vec3 axis = gat_direction(way);
	vec3 knee = cross(axis, gat_rotate(swing, hinge));
	vec4 root = gat_share_turn(gat_multiply(gat_arc(knee, cross(cross(axis, pole), axis), axis), swing), weight);
	vec4 whole = gat_multiply(root, gat_carry(middle, limb.middle_space));
	return mat4(root, middle, gat_carry(gat_conjugate(whole), transpose(limb.end_space)), none);
}
