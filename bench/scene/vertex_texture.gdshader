// The method of vertex-texture add-ons at its best: opaque, half floats, and four reads a vertex.
shader_type spatial;

uniform sampler2D positions : filter_nearest;
uniform sampler2D normals : filter_nearest;
uniform int vertex_count;
uniform float clock;
uniform vec4 albedo : source_color = vec4(1.0);
uniform sampler2D albedo_texture : source_color, hint_default_white;
uniform float roughness = 1.0;
uniform float metallic;

ivec2 texel_at(int index) {
	return ivec2(index & 4095, index >> 12);
}

// INSTANCE_CUSTOM holds the clip's first frame, its intervals, its length, and the instance's start time.
void vertex() {
	float moment = fract((clock + INSTANCE_CUSTOM.w) / INSTANCE_CUSTOM.z) * INSTANCE_CUSTOM.y;
	int index = (int(INSTANCE_CUSTOM.x) + int(moment)) * vertex_count + VERTEX_ID;
	ivec2 before = texel_at(index);
	ivec2 after = texel_at(index + vertex_count);
	VERTEX = mix(texelFetch(positions, before, 0).xyz, texelFetch(positions, after, 0).xyz, fract(moment));
	NORMAL = mix(texelFetch(normals, before, 0).xyz, texelFetch(normals, after, 0).xyz, fract(moment));
}

void fragment() {
	ALBEDO = albedo.rgb * texture(albedo_texture, UV).rgb;
	ROUGHNESS = roughness;
	METALLIC = metallic;
}
