// The common features of a StandardMaterial3D, for an engine that does not hand out a material's own code.
// Uniforms have the engine's names. The add-on defines a GAT_ name for each feature in use.
shader_type spatial;
render_mode diffuse_burley, specular_schlick_ggx;

#ifndef GAT_ROUGHNESS_CHANNEL
#define GAT_ROUGHNESS_CHANNEL 0
#endif

#ifdef GAT_TWO_SIDED
render_mode cull_disabled;
#endif
#ifdef GAT_UNSHADED
render_mode unshaded;
#endif

uniform vec4 albedo : source_color = vec4(1.0);
uniform sampler2D texture_albedo : source_color, filter_linear_mipmap;
uniform float roughness = 1.0;
uniform sampler2D texture_roughness : hint_default_white, filter_linear_mipmap;
uniform float metallic = 0.0;
uniform sampler2D texture_metallic : hint_default_white, filter_linear_mipmap;
uniform vec4 metallic_texture_channel = vec4(1.0, 0.0, 0.0, 0.0);
uniform float specular = 0.5;
uniform sampler2D texture_orm : hint_default_white, filter_linear_mipmap;
uniform sampler2D texture_normal : hint_normal, filter_linear_mipmap;
uniform float normal_scale = 1.0;
uniform vec4 emission : source_color;
uniform sampler2D texture_emission : source_color, hint_default_black, filter_linear_mipmap;
uniform float emission_energy = 1.0;
uniform float alpha_scissor_threshold = 0.5;
uniform vec3 uv1_scale = vec3(1.0);
uniform vec3 uv1_offset;

void fragment() {
	vec2 uv = UV * uv1_scale.xy + uv1_offset.xy;
	vec4 color = albedo * texture(texture_albedo, uv);
#ifdef GAT_VERTEX_COLOR
	color *= COLOR;
#endif
	ALBEDO = color.rgb;
	SPECULAR = specular;
#ifdef GAT_ORM
	vec3 orm = texture(texture_orm, uv).rgb;
	AO = orm.r;
	ROUGHNESS = orm.g;
	METALLIC = orm.b;
#else
	ROUGHNESS = roughness * texture(texture_roughness, uv)[GAT_ROUGHNESS_CHANNEL];
	METALLIC = metallic * dot(texture(texture_metallic, uv), metallic_texture_channel);
#endif
#ifdef GAT_NORMAL_MAPPED
	NORMAL_MAP = texture(texture_normal, uv).rgb;
	NORMAL_MAP_DEPTH = normal_scale;
#endif
#ifdef GAT_EMISSIVE
	EMISSION = (emission.rgb + texture(texture_emission, uv).rgb) * emission_energy;
#endif
#ifdef GAT_TRANSPARENT
	ALPHA = color.a;
#endif
#ifdef GAT_SCISSORED
	ALPHA_SCISSOR_THRESHOLD = alpha_scissor_threshold;
#endif
}
