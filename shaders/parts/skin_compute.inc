// Finds an instance in what the compute passes wrote.

#ifdef GAT_MOTION
// The joint texture of the frame before.
uniform highp sampler2D gat_last_joints : filter_nearest, repeat_disable;
#define GAT_LOOK_STRIDE GAT_MOTION_TEXELS
#else
#define GAT_LOOK_STRIDE GAT_LOOK_TEXELS
#endif

// A texel's z is 1 for the frame before.
vec4 gat_fetch(ivec3 texel, int part) {
#ifdef GAT_MOTION
	if (texel.z != 0) {
		return texelFetch(gat_last_joints, texel.xy + ivec2(part, 0), 0);
	}
#endif
	return texelFetch(gat_joints, texel.xy + ivec2(part, 0), 0);
}

ivec3 gat_bind_texel(GatInstance found, int bind) {
	return found.pose + ivec3(bind * GAT_TEXELS, 0, 0);
}

// `word` is where a group of four starts in the instance's look.
vec4 gat_fetch_look(GatInstance found, int word) {
	return gat_fetch(ivec3(found.look, 0), word / 4);
}

#ifdef GAT_DRESS
// Zeros for a region that the variation lacks. In fragment() only the instance's `look` is known.
vec4 gat_fetch_dress(GatInstance found, int texel) {
	int place = int(gat_fetch_look(found, GAT_LOOK_COLOR).a);
	int texels = place % GAT_DRESS_LINE_UNIT;
	int number = found.look.y * GAT_LOOKS_PER_LINE + found.look.x / GAT_LOOK_STRIDE;
	ivec2 origin = ivec2((number % GAT_DRESSES_PER_LINE) * texels, place / GAT_DRESS_LINE_UNIT + number / GAT_DRESSES_PER_LINE);
	return texelFetch(gat_joints, origin + ivec2(texel < texels ? texel : 0, 0), 0) * float(texel < texels);
}
#endif

ivec2 gat_find_look(int number) {
	return ivec2((number % GAT_LOOKS_PER_LINE) * GAT_LOOK_STRIDE, number / GAT_LOOKS_PER_LINE);
}

#ifdef GAT_MOTION
// For motion vectors the engine runs vertex() for the frame before too, and says so only by giving it that frame's
// node transform. So the crowd's node is a shade larger in every other frame, and its instances that much smaller.
// `present` is the sum of the squares of the basis that the model matrix has in this frame.
bool gat_is_earlier_run(mat4 model, float present) {
	float size = dot(model[0].xyz, model[0].xyz) + dot(model[1].xyz, model[1].xyz) + dot(model[2].xyz, model[2].xyz);
	return abs(size - present) > present * (GAT_MOTION_TAG - 1.0);
}

// The look's texel in the frame before. One that was not drawn then has not moved, and gets this frame's.
ivec3 gat_find_earlier(ivec2 look) {
	int before = int(gat_fetch(ivec3(look, 1), GAT_MOTION_POSE).z);
	return ivec3(look, (before + 1) % GAT_MOTION_FRAMES == int(gat_fetch(ivec3(look, 0), GAT_MOTION_POSE).z) ? 1 : 0);
}

mat4 gat_fetch_world(ivec3 record) {
	return gat_from_rows(mat4(gat_fetch(record, GAT_MOTION_WORLD), gat_fetch(record, GAT_MOTION_WORLD + 1), gat_fetch(record, GAT_MOTION_WORLD + 2), vec4(0.0)));
}
#endif

GatInstance gat_find_instance(vec4 custom, int place, mat4 model) {
	int number = int(custom.z);
	ivec2 look = gat_find_look(number);
	GatInstance found = GatInstance(number, custom.w, mat4(1.0), ivec3(ivec2(custom.xy), 0), look);
#ifdef GAT_MOTION
	if (gat_is_earlier_run(model, gat_fetch(ivec3(look, 0), GAT_MOTION_POSE).w)) {
		ivec3 record = gat_find_earlier(look);
		vec2 before = gat_fetch(record, GAT_MOTION_POSE).xy;
		found.gat_shift = inverse(model) * gat_fetch_world(record);
		// An impostor had no pose.
		found.pose = before.x < 0.0 ? found.pose : ivec3(ivec2(before), record.z);
	}
#endif
	return found;
}
