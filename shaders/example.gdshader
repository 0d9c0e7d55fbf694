// The least that a shader needs on a Gat crowd. Copy this file out of the add-on before you edit it.
shader_type spatial;
#include "res://addons/gat/shaders/crowd.gdshaderinc"

uniform vec3 albedo : source_color = vec3(0.8);

void vertex() {
	// Code up here sees the mesh at rest.
	gat_skin();
	// Code down here sees it posed.
}

void fragment() {
	// COLOR is the vertex colour times set_instance_color().
	ALBEDO = albedo * COLOR.rgb;
}
