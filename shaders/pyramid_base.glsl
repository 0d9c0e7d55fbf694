#[compute]
#version 450
// Starts the depth pyramid of a view with no MSAA.
#include "layout"

layout(set = 0, binding = 0) uniform sampler2D depth;
// The view's size.
layout(push_constant, std430) uniform Pass { ivec4 settings; };

float read_depth(ivec2 pixel) {
	return texelFetch(depth, pixel, 0).r;
}

#include "parts/pyramid_base.inc"
