// What the joint texture holds for a bind.

// Shepperd's method: work from the largest component, so that nothing small is divided by.
vec4 gat_quaternion_of(mat3 rows) {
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
mat3 gat_nearest_rotation(mat3 rows) {
	mat3 result = determinant(rows) < 0.0 ? rows * -1.0 : rows;
	for (int turn = 0; turn < 3; turn++) {
		mat3 cofactors = mat3(cross(result[1], result[2]), cross(result[2], result[0]), cross(result[0], result[1]));
		vec2 sizes = vec2(0.0);
		for (int row = 0; row < 3; row++) {
			sizes += vec2(dot(result[row], result[row]), dot(cofactors[row], cofactors[row]));
		}
		sizes = inversesqrt(max(sizes, vec2(1e-30))) * (0.5 * sqrt(3.0));
		result = result * sizes.x + cofactors * sizes.y;
	}
	return result;
}

// The first `texels` columns are the bind's texels.
mat4 gat_encode_bind(GatRows skin, int texels) {
	mat4 parts = mat4(skin[0], skin[1], skin[2], vec4(0.0));
	if (texels == GAT_TEXELS_DUAL_QUATERNION) {
		parts[0] = gat_quaternion_of(mat3(skin));
		parts[1] = 0.5 * gat_multiply(vec4(skin[0].w, skin[1].w, skin[2].w, 0.0), parts[0]);
	} else if (texels == GAT_TEXELS_MATRIX_AND_QUATERNION) {
		parts[3] = gat_quaternion_of(gat_nearest_rotation(mat3(skin)));
	}
	return parts;
}
