	// The end of fragment(), which has `found` and `swatch`.
#ifdef GAT_LEVELS
	ALBEDO = gat_level_tint;
#else
	GatShade shade = gat_shade_swatch(found, swatch);
	ALBEDO = shade.albedo;
	EMISSION = shade.emission;
	ROUGHNESS = shade.roughness;
	METALLIC = shade.metallic;
	SPECULAR = shade.specular;
#ifdef GAT_SWATCH_OCCLUSION
	AO = shade.occlusion;
	AO_LIGHT_AFFECT = shade.occlusion_on_light;
#endif
#endif
