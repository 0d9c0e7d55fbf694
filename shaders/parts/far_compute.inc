// Finds a far instance in what the cull pass wrote. `custom` is its batch's first texel and count, and the size of its model matrix.

GatFar gat_find_far(vec4 custom, int batch, int place, mat4 model) {
	bool is_listed = place < int(custom.z);
#ifdef GAT_LATE
	is_listed = is_listed && fract(custom.x) > 0.0;
#endif
	ivec3 item = ivec3(int(custom.x) + (is_listed ? place : 0) * GAT_FAR_TEXELS, int(custom.y), 0);
	vec4 origin = gat_fetch(item, 0);
	vec4 first = gat_fetch(item, 1);
	vec4 second = gat_fetch(item, 2);
	vec3 third = cross(first.xyz, second.xyz);
	third *= second.w / max(length(third), 1e-30);
	mat4 world = mat4(vec4(first.xyz, 0.0), vec4(second.xyz, 0.0), vec4(third, 0.0), vec4(origin.xyz, 1.0));
	int number = int(origin.w);
	float alpha = is_listed ? float(floatBitsToUint(second.w) & 255u) / 255.0 : 0.0;
	ivec2 look = gat_find_look(number);
#ifdef GAT_MOTION
	if (gat_is_earlier_run(model, custom.w)) {
		world = gat_fetch_world(gat_find_earlier(look));
	}
#endif
	return GatFar(GatInstance(number, alpha, mat4(1.0), ivec3(0), look), world, int(first.w), fract(first.w) * 2.0);
}
