// Whether a box, or its shadow, may show in the view that the depth pyramid is of.
#define PYRAMID_SET 1
#define PYRAMID_ACCESS readonly
#include "parts/pyramid.inc"

// Points, and bars that are thickened, may reach this far out of their boxes.
const float STRAY_PIXELS = 1.0;
// Two steps of a 24-bit depth buffer.
const float DEPTH_STEP = 1.2e-7;
// A shadow is followed in this many pieces, each longer than the last.
const int SHADOW_PIECES = 8;
// How far its soft edge may spread: as shares of the box, of the way from the eye, and of the way along the ray.
const vec3 SHADOW_BLUR = vec3(0.2, 0.005, 0.05);

// Around the corners of a box, in normalised device coordinates.
struct Outline {
	vec3 low;
	vec3 high;
	// Whether any corner is nearer than the near plane, and whether any is not.
	bvec2 sides;
};

// Of the pixels from `low` to `high`, and of some around them.
float find_farthest(ivec2 low, ivec2 high) {
	ivec2 first = low / GAT_CELL_PIXELS;
	ivec2 last = high / GAT_CELL_PIXELS;
	int level = max(findMSB(max(last.x - first.x, last.y - first.y)) - 1, 0);
	ivec2 span = (last >> level) - (first >> level);
	level += int(max(span.x, span.y) >= GAT_TESTED_CELLS);
	ivec2 origin = level_origin(view_size.xy, level);
	float farthest = 1.0;
	for (int y = 0; y < GAT_TESTED_CELLS; y++) {
		for (int x = 0; x < GAT_TESTED_CELLS; x++) {
			farthest = min(farthest, imageLoad(pyramid, origin + min((first >> level) + ivec2(x, y), last >> level)).r);
		}
	}
	return farthest;
}

vec4 project_axis(vec3 axis, float margin) {
	return projection * vec4(axis * (1.0 + margin / max(length(axis), 1e-9)), 0.0);
}

// Of the box when it is moved by `shift`, and grown by `margin` and the crowd's own.
Outline find_outline(Box box, vec3 shift, float margin) {
	vec4 centre = projection * vec4(box.centre - eye.xyz + shift, 1.0);
	float growth = margin + eye.w;
	mat3x4 axes = mat3x4(project_axis(box.axes[0], growth), project_axis(box.axes[1], growth), project_axis(box.axes[2], growth));
	Outline outline = Outline(vec3(FAR), vec3(-FAR), bvec2(false));
	for (int index = 0; index < 8; index++) {
		vec4 corner = centre + axes * (vec3(index & 1, (index >> 1) & 1, index >> 2) * 2.0 - 1.0);
		outline.low = min(outline.low, corner.xyz / corner.w);
		outline.high = max(outline.high, corner.xyz / corner.w);
		outline.sides = bvec2(outline.sides.x || corner.z >= corner.w, outline.sides.y || corner.z < corner.w);
	}
	return outline;
}

bool is_in_sight(Outline outline) {
	if (outline.sides.x) {
		return outline.sides.y;
	}
	vec2 size = vec2(view_size.xy);
	vec2 first = max((outline.low.xy * 0.5 + 0.5) * size - STRAY_PIXELS, 0.0);
	vec2 last = min((outline.high.xy * 0.5 + 0.5) * size + STRAY_PIXELS, size - 0.5);
	if (any(greaterThan(first, last))) {
		return false;
	}
	return outline.high.z + DEPTH_STEP >= find_farthest(ivec2(first), ivec2(last));
}

Outline join(Outline first, Outline second) {
	bvec2 sides = bvec2(first.sides.x || second.sides.x, first.sides.y || second.sides.y);
	return Outline(min(first.low, second.low), max(first.high, second.high), sides);
}

// It goes by the air that the shadow passes through, so it also holds for fog and for what is transparent.
bool is_shadow_in_sight(Box box, vec4 sun) {
	vec2 span = vec2(FAR, 0.0);
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		vec2 inside = slide_through_view(box, view, sun);
		span = inside.x <= inside.y ? vec2(min(span.x, inside.x), max(span.y, inside.y)) : span;
	}
	if (span.x > span.y) {
		return false;
	}
	float first_length = max(box.radius, 1e-6);
	float growth = pow(1.0 + (span.y - span.x) / first_length, 1.0 / float(SHADOW_PIECES));
	vec2 blurred = vec2(box.radius, distance(box.centre, eye.xyz));
	Outline start = find_outline(box, sun.xyz * span.x, dot(SHADOW_BLUR, vec3(blurred, span.x)));
	float reach = first_length;
	bool shows = false;
	for (int piece = 0; piece < SHADOW_PIECES; piece++) {
		reach *= growth;
		float way = span.x + reach - first_length;
		Outline end = find_outline(box, sun.xyz * way, dot(SHADOW_BLUR, vec3(blurred, way)));
		shows = shows || is_in_sight(join(start, end));
		start = end;
	}
	return shows;
}
