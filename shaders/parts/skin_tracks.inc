// Reads what a clip's tracks of visibility and of materials give. src/data/appearance/appearance_values.ts has the rule.

// The bind is a shift: x is the tracks' value, and y how much of the result they decide.
vec2 gat_read_track(GatInstance found, int bind) {
#ifdef GAT_MOTION
	// Always this frame's, or a mesh that appears would seem to fly out of the instance's origin.
	found.pose = ivec3(ivec2(gat_fetch(ivec3(found.look, 0), GAT_MOTION_POSE).xy), 0);
#endif
	ivec3 texel = gat_bind_texel(found, bind);
	if (GAT_TEXELS == GAT_TEXELS_DUAL_QUATERNION) {
		return 2.0 * gat_fetch(texel, 1).xy;
	}
	return vec2(gat_fetch(texel, 0).w, gat_fetch(texel, 1).w);
}

float gat_track_number(GatInstance found, int bind, float own, float factor) {
	vec2 track = gat_read_track(found, bind);
	return track.x * factor + (1.0 - track.y) * own;
}

// Red, green or blue. Tracks blend in sRGB, and only Compatibility's uniforms are in sRGB too.
float gat_track_light(GatInstance found, int bind, float own) {
#ifdef GAT_RASTER
	return gat_track_number(found, bind, own, 1.0);
#else
	float value = gat_track_number(found, bind, own < 0.0031308 ? own * 12.92 : 1.055 * pow(own, 1.0 / 2.4) - 0.055, 1.0);
	return value < 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
#endif
}

// `number` is CUSTOM2.x, as for gat_is_mesh_hidden.
bool gat_is_mesh_among(float number, int first, int last) {
	int index = max(int(number) - 1, 0);
	return number >= 0.0 && index >= first && index <= last;
}
