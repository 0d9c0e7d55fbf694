// For your own shaders on a Gat crowd. Include this file, and call gat_skin() once in vertex():
//
//     #include "res://addons/gat/shaders/crowd.gdshaderinc"
//     void vertex() { gat_skin(); }
//
// Before the call VERTEX, NORMAL, TANGENT and BINORMAL are at rest, and after it they are posed.
// A crowd draws with a copy of the shader that has the skinning in the call's place. On any other node it does nothing.
void gat_skin() {}

// The rest is optional: a crowd adds its colour regions, texture variants and flash to your shader by itself.
// Call these in vertex(), fragment() or light() themselves, and not in a function of your own.

// For fragment(): the colour with the instance's regions painted on it. With this call, the crowd leaves ALBEDO to you.
vec3 gat_paint(vec3 gat_albedo) {
	return gat_albedo;
}

// A region's colour, by its place in the variation's list. Alpha is 0 where the model keeps its own colour.
vec4 gat_get_region_color(int gat_region) {
	return vec4(0.0);
}

// Which texture the instance has, of the texture variants at that place in the variation's list.
int gat_get_texture_variant(int gat_set) {
	return 0;
}

// The flash's colour, and in alpha its strength now. With this call, the crowd leaves the flash to you.
vec4 gat_get_flash() {
	return vec4(0.0);
}

// The value of a health bar from 0 to 1, by its place among the crowd's bars.
float gat_get_bar_value(int gat_bar) {
	return 1.0;
}
