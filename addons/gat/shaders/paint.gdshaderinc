// Gives colour regions an instance's colours, and keeps their shading. src/render/paint puts this into a material after
// skin.gdshaderinc, or alone and with GAT_STILL on a node that took over from an instance.
// It defines GAT_RULES, their number, if any region may lie on the material, and GAT_MAPS, the layers of one texture's maps,
// if a region depends on a texture. GAT_LINEAR says that ALBEDO is linear, and GAT_SQUARED that the model's colours are.

#ifdef GAT_STILL
uniform vec4 gat_still_colors[8];
uniform vec3 gat_still_tint;
uniform ivec4 gat_still_variants;

int gat_still_variant(int gat_local_number) {
	return gat_still_variants[clamp(gat_local_number, 0, 3)];
}

vec4 gat_still_color(int gat_local_region) {
	return gat_still_colors[gat_local_region];
}
#else
vec2 gat_look_place(GatInstance gat_local_found) {
	return vec2(gat_local_found.gat_local_look);
}

// Enough of an instance to read its look. `place` is a varying, and starts with the look's texel.
GatInstance gat_instance_at(vec4 gat_local_place) {
	ivec2 gat_local_look = ivec2(gat_local_place.xy + 0.5);
	GatInstance gat_local_found;
	gat_local_found.gat_local_look = gat_local_look;
	return gat_local_found;
}
#endif

#ifdef GAT_RULES
// A rule is a region with one of its source colours: the colour, and how unlike it another may be, or -1 for any.
uniform vec4 gat_rule_colors[GAT_RULES];
// The region, its usual brightness on the model, and its channel in the maps or -1.
uniform vec4 gat_rule_terms[GAT_RULES];

vec4 gat_paint_color(vec4 gat_local_place, float gat_local_region) {
#ifdef GAT_STILL
	return gat_still_color(int(gat_local_region));
#else
	return gat_region_color(gat_instance_at(gat_local_place), int(gat_local_region));
#endif
}

// Colours are compared and shaded on a scale that is about even to the eye. src/render/paint/color_scale.ts has the same.
vec3 gat_perceive(vec3 gat_local_color) {
#ifdef GAT_SQUARED
	return sqrt(max(gat_local_color, vec3(0.0)));
#else
	return gat_local_color;
#endif
}

float gat_brightness(vec3 gat_local_seen) {
	return dot(gat_local_seen, vec3(0.3, 0.59, 0.11));
}

// The z of `place` has a bit for each region that this mesh may have.
bool gat_rule_holds(int gat_local_rule, vec4 gat_local_place, vec3 gat_local_seen) {
	vec4 gat_local_source = gat_rule_colors[gat_local_rule];
	vec3 gat_local_gap = gat_local_seen - gat_local_source.rgb;
	// A difference in brightness alone is probably shading, and counts for a quarter.
	float gat_local_along = dot(gat_local_gap, gat_local_source.rgb);
	float gat_local_unlikeness = dot(gat_local_gap, gat_local_gap) - 0.9375 * gat_local_along * gat_local_along / (dot(gat_local_source.rgb, gat_local_source.rgb) + 0.0001);
	bool gat_local_is_on_mesh = ((int(gat_local_place.z + 0.5) >> int(gat_rule_terms[gat_local_rule].x)) & 1) != 0;
	return gat_local_is_on_mesh && (gat_local_source.a < 0.0 || gat_local_unlikeness <= gat_local_source.a * gat_local_source.a);
}

// The colour, as much lighter or darker as the model is here than usual. The offset tames the noise in a black region.
vec3 gat_shade(vec3 gat_local_color, float gat_local_brightness, float gat_local_usual) {
	float gat_local_ratio = (gat_local_brightness + 0.05) / (gat_local_usual + 0.05);
#ifdef GAT_LINEAR
	gat_local_ratio *= gat_local_ratio;
#endif
	return min(gat_local_color * gat_local_ratio, vec3(1.0));
}

// For a colour that is wholly in one region or in none. Alpha is 1 if it was painted.
vec4 gat_paint_whole(vec4 gat_local_place, vec3 gat_local_albedo) {
	vec3 gat_local_seen = gat_perceive(gat_local_albedo);
	vec4 gat_local_terms = vec4(-1.0);
	for (int gat_local_rule = 0; gat_local_rule < GAT_RULES; gat_local_rule++) {
		gat_local_terms = gat_rule_holds(gat_local_rule, gat_local_place, gat_local_seen) ? gat_rule_terms[gat_local_rule] : gat_local_terms;
	}
	vec4 gat_local_color = gat_paint_color(gat_local_place, max(gat_local_terms.x, 0.0));
	bool gat_local_is_painted = gat_local_terms.x >= 0.0 && gat_local_color.a > 0.0;
	return gat_local_is_painted ? vec4(gat_shade(gat_local_color.rgb, gat_brightness(gat_local_seen), gat_local_terms.y), 1.0) : vec4(gat_local_albedo, 0.0);
}

vec3 gat_paint_plain(vec4 gat_local_place, vec3 gat_local_albedo) {
	return gat_paint_whole(gat_local_place, gat_local_albedo).rgb;
}

#ifdef GAT_MAPS
// These two note where the material looked its texture up, and what it found.
vec2 gat_note_uv(vec2 gat_local_uv, out vec2 gat_local_noted) {
	gat_local_noted = gat_local_uv;
	return gat_local_uv;
}

vec4 gat_note_texel(vec4 gat_local_texel, out vec4 gat_local_noted) {
	gat_local_noted = gat_local_texel;
	return gat_local_texel;
}

// A filtered texel is a blend of regions and of what lies outside them. The maps hold those parts apart, each times its
// share, so no trace of a region's old colour is left at its edge. src/render/paint/region_maps.ts describes them.
vec3 gat_paint_mapped(vec4 gat_local_place, vec2 gat_local_uv, vec4 gat_local_texel, vec3 gat_local_albedo) {
	float gat_local_first = floor(gat_local_place.w + 0.5) * float(GAT_MAPS);
	vec4 gat_local_outside = texture(gat_maps, vec3(gat_local_uv, gat_local_first));
	vec4 gat_local_channels[GAT_MAPS - 1];
	for (int gat_local_layer = 1; gat_local_layer < GAT_MAPS; gat_local_layer++) {
		gat_local_channels[gat_local_layer - 1] = texture(gat_maps, vec3(gat_local_uv, gat_local_first + float(gat_local_layer)));
	}
	float gat_local_covered = 1.0 - gat_local_outside.a;
	vec3 gat_local_seen = gat_perceive(gat_local_albedo);
	float gat_local_brightness = gat_brightness(gat_local_seen);
	float gat_local_at_edge = gat_local_channels[0].x / max(gat_local_covered, 0.004) * (gat_local_brightness + 0.001) / (gat_brightness(gat_perceive(gat_local_texel.rgb)) + 0.001);
	gat_local_brightness = mix(gat_local_at_edge, gat_local_brightness, smoothstep(0.9, 1.0, gat_local_covered));

	// From the last rule back, each takes its share of what is open, until one takes all the rest.
	float gat_local_open = gat_local_covered;
	float gat_local_painted = 0.0;
	vec3 gat_local_sum = vec3(0.0);
	vec4 gat_local_base = vec4(-1.0);
	for (int gat_local_rule = GAT_RULES - 1; gat_local_rule >= 0; gat_local_rule--) {
		vec4 gat_local_terms = gat_rule_terms[gat_local_rule];
		if (gat_local_base.x >= 0.0 || !gat_rule_holds(gat_local_rule, gat_local_place, gat_local_seen)) {
			continue;
		}
		if (gat_local_terms.z < 0.0) {
			gat_local_base = gat_local_terms;
			continue;
		}
		int gat_local_channel = int(gat_local_terms.z);
		float gat_local_share = min(dot(gat_local_channels[gat_local_channel / 4], vec4(equal(ivec4(gat_local_channel % 4), ivec4(0, 1, 2, 3)))), gat_local_open);
		if (gat_local_share > 0.0) {
			vec4 gat_local_color = gat_paint_color(gat_local_place, gat_local_terms.x);
			gat_local_open -= gat_local_share;
			gat_local_painted += gat_local_share * gat_local_color.a;
			gat_local_sum += gat_shade(gat_local_color.rgb, gat_local_brightness, gat_local_terms.y) * (gat_local_share * gat_local_color.a);
		}
	}

	vec3 gat_local_other = min(gat_local_outside.rgb / max(gat_local_outside.a, 0.004), vec3(1.0));
#ifdef GAT_LINEAR
	gat_local_other = mix(gat_local_other / 12.92, pow((gat_local_other + 0.055) / 1.055, vec3(2.4)), step(0.04045, gat_local_other));
#endif
	gat_local_other *= (gat_local_albedo + 0.001) / (gat_local_texel.rgb + 0.001);
	vec3 gat_local_left = mix(gat_local_albedo, gat_local_other, gat_local_painted / max(gat_local_covered, 0.004) * smoothstep(0.0, 0.05, gat_local_covered));
	if (gat_local_base.x >= 0.0) {
		vec4 gat_local_color = gat_paint_color(gat_local_place, gat_local_base.x);
		float gat_local_kept = (gat_local_covered - gat_local_open - gat_local_painted) / max(1.0 - gat_local_painted, 0.004);
		gat_local_left = mix(gat_local_left, gat_shade(gat_local_color.rgb, gat_brightness(gat_perceive(gat_local_left)), gat_local_base.y), gat_local_color.a * (1.0 - gat_local_kept));
	}
	return gat_local_sum + gat_local_left * (1.0 - gat_local_painted);
}
#endif
#endif
