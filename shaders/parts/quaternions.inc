vec4 gat_multiply(vec4 a, vec4 b) {
	return vec4(a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz), a.w * b.w - dot(a.xyz, b.xyz));
}

vec4 gat_conjugate(vec4 q) {
	return vec4(-q.xyz, q.w);
}

vec3 gat_rotate(vec4 q, vec3 v) {
	return v + 2.0 * cross(q.xyz, cross(q.xyz, v) + q.w * v);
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

// One division, where some drivers' normalize() has four.
vec4 gat_unit(vec4 q) {
	return q * inversesqrt(dot(q, q));
}

vec4 gat_powers(float x) {
	float square = x * x;
	return vec4(x, square, square * x, square * square);
}

// For an angle of up to 90 degrees and a share from 0 to 1: sin(share * angle) / sin(angle), and cos(share * angle).
// Chebyshev fits, good to 0.000003. They need no branch near 0, where a GPU's own sine may be off by 0.0005.
vec2 gat_share_angle(float cosine, float share) {
	vec4 drop = gat_powers(1.0 - cosine);
	float angle_over_sine = 1.0 + dot(drop, vec4(0.33333448, 0.13322115, 0.058892953, 0.015411985)) +
			drop.w * dot(drop.xyz, vec3(0.037685859, -0.027512106, 0.019759792));
	float ratio = share * angle_over_sine;
	vec4 squares = gat_powers(ratio * ratio * (1.0 - cosine * cosine));
	return vec2(
			ratio + ratio * dot(squares, vec4(-0.16666666, 0.0083332421, -0.00019822738, 0.0000026347516)),
			1.0 + dot(squares, vec4(-0.49999992, 0.041665669, -0.0013868609, 0.000023476035)));
}

// Between unit quaternions, along the shorter arc.
vec4 gat_slerp(vec4 a, vec4 b, float blend) {
	float cosine = dot(a, b);
	vec2 part = gat_share_angle(abs(cosine), blend);
	return a * (part.y - part.x * abs(cosine)) + b * (cosine < 0.0 ? -part.x : part.x);
}

// A share of the turn that a unit quaternion makes, the shorter way round.
vec4 gat_share_turn(vec4 q, float share) {
	vec2 part = gat_share_angle(abs(q.w), share);
	return vec4(q.xyz * (q.w < 0.0 ? -part.x : part.x), part.y);
}
