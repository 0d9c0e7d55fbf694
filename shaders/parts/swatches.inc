// How each swatch of an impostor looks on an instance. src/render/impostor/palette_planes.ts paints the palette, and defines
// the GAT_SWATCH_ names. These are the number of a plane, which has a texel for each swatch:
//   ALBEDO  The colour, with roughness and metallic in alpha.
//   REGION  The colour region, what its colour is multiplied by, and the share of the swatch that it covers.
//   REST    The colour of what it leaves. This and the two above have a plane for each texture variant.
//   TRAITS  The word and the bit of its switch, the value that shows it, and its set of texture variants or -1.
//   GLOW    The emission, and 1 if it is unshaded.
//   FINISH  The specular, the ambient occlusion, and how far that dims lights.

uniform highp sampler2D gat_swatches : filter_nearest, repeat_disable;
uniform int gat_swatch_lines;

struct GatShade {
	vec3 albedo;
	vec3 emission;
	float roughness;
	float metallic;
	float specular;
	float occlusion;
	float occlusion_on_light;
};

vec4 gat_fetch_swatch(int swatch, int plane) {
	uvec2 place = uvec2(uint(swatch) % uint(GAT_SWATCH_WIDTH), uint(swatch) / uint(GAT_SWATCH_WIDTH));
	return texelFetch(gat_swatches, ivec2(place) + ivec2(0, plane * gat_swatch_lines), 0);
}

bool gat_is_swatch_worn(GatInstance found, int swatch) {
	ivec3 traits = ivec3(gat_fetch_swatch(swatch, GAT_SWATCH_TRAITS).xyz);
	float word = dot(gat_fetch_look(found, GAT_LOOK_SWITCHES), vec4(equal(ivec4(traits.x), ivec4(0, 1, 2, 3))));
	return ((int(word) >> traits.y) & 1) == traits.z;
}

// In the order of a mesh's material: texture variant, regions, tint, flash.
GatShade gat_shade_swatch(GatInstance found, int swatch) {
	int variant = 0;
#if defined(GAT_DRESS) && defined(GAT_SWATCH_VARIANTS)
	variant = min(gat_texture_variant(found, int(gat_fetch_swatch(swatch, GAT_SWATCH_TRAITS).w)), GAT_SWATCH_VARIANTS - 1);
#endif
	vec4 own = gat_fetch_swatch(swatch, GAT_SWATCH_ALBEDO + variant);
	float upper = floor((own.a + 0.5) / float(GAT_SWATCH_METALLIC_STEPS + 1));
	float metallic = (own.a - upper * float(GAT_SWATCH_METALLIC_STEPS + 1)) / float(GAT_SWATCH_METALLIC_STEPS);
	GatShade shade = GatShade(own.rgb, vec3(0.0), upper / float(GAT_SWATCH_ROUGHNESS_STEPS), metallic, 0.5, 1.0, 0.0);
#if defined(GAT_DRESS) && defined(GAT_SWATCH_REGION)
	vec3 region = gat_fetch_swatch(swatch, GAT_SWATCH_REGION + variant).xyz;
	vec4 color = gat_region_color(found, int(region.x));
	if (region.z > 0.0 && color.a > 0.0) {
		vec3 rest = gat_fetch_swatch(swatch, GAT_SWATCH_REST + variant).rgb;
		shade.albedo = mix(rest, min(color.rgb * region.y, vec3(1.0)), region.z);
	}
#endif
#ifdef GAT_TINT
	shade.albedo *= gat_instance_color(found);
#endif
#ifdef GAT_SWATCH_FINISH
	vec3 finish = gat_fetch_swatch(swatch, GAT_SWATCH_FINISH).xyz;
	shade.specular = finish.x;
	shade.occlusion = finish.y;
	shade.occlusion_on_light = finish.z;
#endif
#ifdef GAT_SWATCH_GLOW
	vec4 glow = gat_fetch_swatch(swatch, GAT_SWATCH_GLOW);
	shade.emission = glow.rgb;
	// Beside lit materials, an unshaded one is a black surface that glows.
	if (glow.a > 0.0) {
		shade = GatShade(vec3(0.0), shade.albedo, 1.0, 0.0, 0.0, 1.0, 0.0);
	}
#endif
#ifdef GAT_DRESS
	vec4 flash = gat_instance_flash(found);
#ifdef GAT_SWATCH_UNSHADED
	shade.albedo = mix(shade.albedo, flash.rgb, flash.a);
#else
	shade.albedo *= 1.0 - flash.a;
	shade.emission = mix(shade.emission, flash.rgb, flash.a);
#endif
#endif
	return shade;
}
