// What a crowd wears while it shows its levels of detail. Its colour does not depend on the scene's light.
shader_type spatial;
#include "res://addons/gat/shaders/crowd.gdshaderinc"
render_mode unshaded, fog_disabled;

uniform vec3 tint : source_color;

void vertex() {
	gat_skin();
}

void fragment() {
	ALBEDO = tint * mix(0.3, 1.0, abs(normalize(NORMAL).z));
}
