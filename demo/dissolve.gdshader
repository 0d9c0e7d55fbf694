// Burns a character away, from the head down. Each instance's custom data says how far it has got.
shader_type spatial;
render_mode cull_disabled;
#include "res://addons/gat/shaders/crowd.gdshaderinc"

uniform vec3 ember : source_color = vec3(1.0, 0.45, 0.08);
uniform float height = 2.0;

varying vec3 rest;
varying float burnt;

float hash(vec3 cell) {
	return fract(sin(dot(cell, vec3(17.1, 59.3, 31.7))) * 4375.85);
}

void vertex() {
	// Taken before the skinning, so that the pattern sticks to the skin.
	rest = VERTEX;
	gat_skin();
	burnt = INSTANCE_CUSTOM.r;
}

void fragment() {
	float fuel = mix(1.0 - clamp(rest.y / height, 0.0, 1.0), hash(floor(rest * 24.0)), 0.25);
	float margin = fuel + 0.1 - burnt * 1.1;
	if (margin <= 0.0) {
		discard;
	}
	float glow = 1.0 - smoothstep(0.03, 0.1, margin);
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
	// This renderer takes ALBEDO in sRGB, and the model's vertex colours are linear.
	ALBEDO = pow(COLOR.rgb, vec3(1.0 / 2.2)) * (1.0 - glow);
#else
	ALBEDO = COLOR.rgb * (1.0 - glow);
#endif
	EMISSION = ember * glow * 2.0;
}
