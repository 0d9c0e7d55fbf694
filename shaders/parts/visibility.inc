// Whether a camera or a light needs what is in a box.

const float FAR = 1e30;

// A box in world space. The columns of `axes` reach from its centre to its faces.
struct Box {
	vec3 centre;
	mat3 axes;
	float radius;
};

int view_address(int view) {
	return GAT_FRAME_VIEWS + view * GAT_VIEW_WORDS;
}

// Suns come first.
vec4 light_at(int index) {
	return gat_frame_vec4(view_address(int(frame[GAT_FRAME_VIEW_COUNT])) + index * GAT_LIGHT_WORDS);
}

mat3x4 node_transform() {
	int address = GAT_FRAME_NODE_TRANSFORM;
	return mat3x4(gat_frame_vec4(address), gat_frame_vec4(address + 4), gat_frame_vec4(address + 8));
}

Box place_box(vec3 centre, vec3 half_size, mat3x4 world) {
	mat3 axes = transpose(mat3(world)) * mat3(half_size.x, 0.0, 0.0, 0.0, half_size.y, 0.0, 0.0, 0.0, half_size.z);
	return Box(vec4(centre, 1.0) * world, axes, length(abs(axes[0]) + abs(axes[1]) + abs(axes[2])));
}

// How far the box lies outside a plane. Negative when any of it is inside.
float outside(Box box, vec4 plane) {
	return dot(plane.xyz, box.centre) - plane.w - dot(abs(plane.xyz * box.axes), vec3(1.0));
}

vec4 view_plane(int view, int index) {
	return gat_frame_vec4(view_address(view) + GAT_VIEW_PLANES + index * 4);
}

bool is_in_view(Box box, int view) {
	float farthest = -FAR;
	for (int index = 0; index < 6; index++) {
		farthest = max(farthest, outside(box, view_plane(view, index)));
	}
	return farthest <= 0.0;
}

// Slides the box along the sun's rays. Returns how far it has gone when it enters and leaves the part of the view that has shadows.
vec2 slide_through_view(Box box, int view, vec4 sun) {
	vec4 near = view_plane(view, 0);
	float enters = 0.0;
	float leaves = FAR;
	for (int index = 0; index < 7; index++) {
		vec4 plane = index < 6 ? view_plane(view, index) : vec4(-near.xyz, sun.w - near.w);
		float gap = outside(box, plane);
		float drift = dot(plane.xyz, sun.xyz);
		if (drift < -1e-6) {
			enters = max(enters, gap / -drift);
		} else {
			leaves = min(leaves, -gap / max(drift, 1e-6));
		}
	}
	return vec2(enters, leaves);
}

bool shades_view(Box box, int view, vec4 sun) {
	vec2 span = slide_through_view(box, view, sun);
	return span.x <= span.y;
}

bool is_near_lamp(Box box) {
	bool is_near = false;
	for (int index = 0; index < int(frame[GAT_FRAME_LAMP_COUNT]); index++) {
		vec4 lamp = light_at(int(frame[GAT_FRAME_SUN_COUNT]) + index);
		is_near = is_near || distance(lamp.xyz, box.centre) < lamp.w + box.radius;
	}
	return is_near;
}

bool is_lit(Box box) {
	int suns = int(frame[GAT_FRAME_SUN_COUNT]);
	bool lit = is_near_lamp(box);
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		for (int sun = 0; sun < suns; sun++) {
			lit = lit || shades_view(box, view, light_at(sun));
		}
	}
	return lit;
}

struct Need {
	bool is_drawn;
	bool casts;
	// The mesh errors, in metres, that cannot be made out by the views that see the box, and by any view.
	float color_error;
	float least_error;
	float apparent_distance;
};

// Distances count from `slack` short of the centre.
Need find_need(Box box, float slack) {
	Need need = Need(false, false, FAR, FAR, FAR);
	float nearest = FAR;
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		int address = view_address(view);
		float range = distance(gat_frame_vec4(address + GAT_VIEW_POSITION).xyz, box.centre);
		float gap = max(0.0, range - box.radius);
		float error = frame[address + GAT_VIEW_ERROR_BASE] + frame[address + GAT_VIEW_ERROR_PER_METRE] * gap;
		float apparent = frame[address + GAT_VIEW_APPARENT_BASE] + frame[address + GAT_VIEW_APPARENT_PER_METRE] * gap;
		need.least_error = min(need.least_error, error);
		need.apparent_distance = min(need.apparent_distance, apparent);
		nearest = min(nearest, range - slack);
		if (range - slack <= frame[GAT_FRAME_DRAW_DISTANCE] && is_in_view(box, view)) {
			need.is_drawn = true;
			need.color_error = min(need.color_error, error);
		}
	}
	int casters = int(frame[GAT_FRAME_CASTERS]);
	if (casters != GAT_CASTERS_NONE && nearest <= frame[GAT_FRAME_SHADOW_DISTANCE]) {
		need.casts = casters == GAT_CASTERS_ALL || (casters == GAT_CASTERS_IN_VIEW && need.is_drawn) || is_lit(box);
	}
	need.is_drawn = need.is_drawn && frame[GAT_FRAME_DRAWS_COLOR] != 0.0;
	return need;
}
