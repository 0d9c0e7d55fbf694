vec4 gat_multiply(vec4 a, vec4 b) {
	return vec4(a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz), a.w * b.w - dot(a.xyz, b.xyz));
}

vec4 gat_conjugate(vec4 q) {
	return vec4(-q.xyz, q.w);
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
