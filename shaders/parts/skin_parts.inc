// What a surface keeps of the node that it was baked from. src/data/mesh_part.ts describes the values.

// From rest to the pose, for what follows one bind. -1 is no bind.
mat4 gat_bind_matrix(GatInstance found, int bind) {
	return bind < 0 ? mat4(1.0) : gat_skin_matrix(found, uvec4(uint(bind)), vec4(0.0), vec4(0.0));
}

vec3 gat_pose_point(GatInstance found, mat4 space, vec4 point) {
	return (space * (gat_bind_matrix(found, int(point.w)) * vec4(point.xyz, 1.0))).xyz;
}

#ifdef GAT_OWN_SPACE
uniform mat4 gat_part_placement;
uniform mat4 gat_part_inverse;
uniform int gat_part_bind;
#endif

#ifdef GAT_FACING
bool gat_is_facing(GatInstance found, int bind) {
	mat3 basis = mat3(gat_bind_matrix(found, bind));
	// Once a flat part is turned, its determinant is rounding noise of either sign.
	float noise = 1e-5 * length(basis[0]) * length(basis[1]) * length(basis[2]);
	return determinant(basis) * float(GAT_FACING) > noise;
}
#endif

#ifdef GAT_RANGE
uniform vec4 gat_part_centre;
uniform float gat_range_end;

bool gat_is_in_range(GatInstance found, mat4 model, vec3 camera) {
	return distance(gat_pose_point(found, model, gat_part_centre), camera) <= gat_range_end;
}
#endif

#ifdef GAT_SORTED
uniform vec4 gat_sort_centres[GAT_SORTED];
uniform float gat_sort_offsets[GAT_SORTED];
uniform int gat_sort_index;
// Each blended part is drawn once for each place in their order, farthest first. An instance shows it at one of them.
uniform int gat_sort_place;

// The depth is the one by which the engine sorts nodes.
bool gat_is_in_place(GatInstance found, mat4 model_view, bool is_orthogonal) {
	float depths[GAT_SORTED];
	for (int index = 0; index < GAT_SORTED; index++) {
		vec3 centre = gat_pose_point(found, model_view, gat_sort_centres[index]);
		depths[index] = (is_orthogonal ? -centre.z : length(centre)) - gat_sort_offsets[index];
	}
	float own = depths[gat_sort_index];
	int place = 0;
	for (int index = 0; index < GAT_SORTED; index++) {
		place += int(depths[index] > own || (depths[index] == own && index < gat_sort_index));
	}
	return place == gat_sort_place;
}
#endif
