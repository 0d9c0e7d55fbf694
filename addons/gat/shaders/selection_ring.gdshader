// A GatSelectionRing: a flat square, of which only the ring is kept.
shader_type spatial;
#include "res://addons/gat/shaders/crowd.gdshaderinc"
render_mode unshaded, cull_disabled, shadows_disabled;

uniform vec3 color : source_color;
uniform float radius;
uniform float width;
// The colour region that it takes its colour from, or -1.
uniform int marker_source = -1;

varying vec3 own_color;

// As a share of its radius. It is drawn this much nearer to the camera, so that a slope does not bury it.
const float LIFT = 0.6;

void vertex() {
	gat_skin();
	vec4 region = marker_source < 0 ? vec4(0.0) : gat_get_region_color(max(marker_source, 0));
	own_color = mix(color, region.rgb, region.a);
	float lift = LIFT * radius * length(MODELVIEW_MATRIX[0].xyz);
	if (PROJECTION_MATRIX[3][3] != 0.0) {
		MODELVIEW_MATRIX[3].z += lift;
	} else {
		// Shrinking towards the eye keeps its place on the screen.
		float nearer = max(1.0 - lift / max(length(MODELVIEW_MATRIX[3].xyz), 1e-6), 0.5);
		MODELVIEW_MATRIX = mat4(mat3(nearer)) * MODELVIEW_MATRIX;
	}
}

void fragment() {
	float away = length(UV * 2.0 - 1.0);
	float pixel = length(vec2(dFdx(away), dFdy(away)));
	if (away > 1.0 || away < 1.0 - max(width / radius, pixel)) {
		discard;
	}
	ALBEDO = own_color;
}
