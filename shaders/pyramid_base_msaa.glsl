#[compute]
#version 450
// Starts the depth pyramid of a view with MSAA.
#include "layout"

layout(set = 0, binding = 0) uniform sampler2DMS depth;
// The view's size, and its samples in a pixel.
layout(push_constant, std430) uniform Pass { ivec4 settings; };

float read_depth(ivec2 pixel) {
	float farthest = 1.0;
	for (int index = 0; index < settings.z; index++) {
		farthest = min(farthest, texelFetch(depth, pixel, index).r);
	}
	return farthest;
}

#include "parts/pyramid_base.inc"
