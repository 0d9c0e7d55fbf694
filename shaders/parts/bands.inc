// From which side a character is seen. src/data/impostor_layout.ts describes the bands.

// `towards` leads to the viewer in the world, and the result in the character's space.
vec3 gat_find_back(mat3 axes, vec3 towards) {
	vec3 across = cross(axes[1], axes[2]);
	vec3 back = vec3(dot(across, towards), dot(cross(axes[2], axes[0]), towards), dot(cross(axes[0], axes[1]), towards));
	return back * ((dot(axes[0], across) < 0.0 ? -1.0 : 1.0) / max(length(back), 1e-30));
}

int gat_band_of(vec3 back) {
	return GAT_LEVEL_BAND + int(round(asin(clamp(back.y, -1.0, 1.0)) / GAT_BAND_ANGLE));
}
