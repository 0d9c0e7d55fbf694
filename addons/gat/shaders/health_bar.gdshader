// A GatHealthBar: a square that faces the camera, and is filled from the left.
shader_type spatial;
#include "res://addons/gat/shaders/crowd.gdshaderinc"
render_mode unshaded, cull_disabled, shadows_disabled, fog_disabled;

uniform vec3 full_color : source_color;
uniform vec3 low_color : source_color;
uniform vec3 background_color : source_color;
uniform vec2 size;
uniform bool hide_when_full;
uniform bool hide_when_empty;
// Which of the crowd's bars it is, or -1.
uniform int marker_source = -1;

varying float filled;

const float LEAST_PIXELS = 2.0;
// The most that it is thickened by to get them, or the far bars would hide their crowd.
const float MOST_THICKENING = 3.0;
// As a share of its height.
const float BORDER = 0.15;

void vertex() {
	gat_skin();
	filled = marker_source < 0 ? 1.0 : gat_get_bar_value(max(marker_source, 0));
	vec2 stretch = vec2(length(MODELVIEW_MATRIX[0].xyz), length(MODELVIEW_MATRIX[1].xyz));
	float depth = abs((PROJECTION_MATRIX * MODELVIEW_MATRIX[3]).w);
	float pixel = 2.0 * depth / (abs(PROJECTION_MATRIX[1][1]) * VIEWPORT_SIZE.y);
	stretch.y = clamp(LEAST_PIXELS * pixel / size.y, stretch.y, stretch.y * MOST_THICKENING);
	if ((hide_when_full && filled >= 1.0) || (hide_when_empty && filled <= 0.0)) {
		stretch = vec2(0.0);
	}
	MODELVIEW_MATRIX = mat4(vec4(stretch.x, 0.0, 0.0, 0.0), vec4(0.0, stretch.y, 0.0, 0.0), vec4(0.0, 0.0, 1.0, 0.0), MODELVIEW_MATRIX[3]);
}

void fragment() {
	// A border of less than a pixel would only flicker.
	float border = fwidth(UV.y) < BORDER ? BORDER : 0.0;
	vec2 edge = vec2(border * size.y / size.x, border);
	vec2 inner = (clamp(UV, 0.0, 1.0) - edge) / (1.0 - 2.0 * edge);
	bool is_filled = filled > 0.0 && inner.x >= 0.0 && inner.x <= filled && inner.y >= 0.0 && inner.y <= 1.0;
	ALBEDO = is_filled ? mix(low_color, full_color, smoothstep(0.15, 0.85, filled)) : background_color;
}
