// Gives colour regions an instance's colours, and keeps their shading. src/render/paint puts this into a material after
// skin.gdshaderinc, or alone and with GAT_STILL on a node that took over from an instance.
// It defines GAT_RULES, their number, if any region may lie on the material, and GAT_MAPS, the layers of one texture's maps,
// if a region depends on a texture. GAT_LINEAR says that ALBEDO is linear, and GAT_SQUARED that the model's colours are.

#ifdef GAT_STILL
uniform vec4 gat_still_colors[8];
uniform vec3 gat_still_tint;
uniform ivec4 gat_still_variants;

int gat_still_variant(int number) {
	return gat_still_variants[clamp(number, 0, 3)];
}

vec4 gat_still_color(int region) {
	return gat_still_colors[region];
}
#else
vec2 gat_look_place(GatInstance found) {
	return vec2(found.look);
}

// Enough of an instance to read its look. `place` is a varying, and starts with the look's texel.
GatInstance gat_instance_at(vec4 place) {
	ivec2 look = ivec2(place.xy + 0.5);
	GatInstance found;
	found.look = look;
	return found;
}
#endif

#ifdef GAT_RULES
// A rule is a region with one of its source colours: the colour, and how unlike it another may be, or -1 for any.
uniform vec4 gat_rule_colors[GAT_RULES];
// The region, its usual brightness on the model, and its channel in the maps or -1.
uniform vec4 gat_rule_terms[GAT_RULES];

vec4 gat_paint_color(vec4 place, float region) {
#ifdef GAT_STILL
	return gat_still_color(int(region));
#else
	return gat_region_color(gat_instance_at(place), int(region));
#endif
}

// Colours are compared and shaded on a scale that is about even to the eye. src/render/paint/color_scale.ts has the same.
vec3 gat_perceive(vec3 color) {
#ifdef GAT_SQUARED
	return sqrt(max(color, vec3(0.0)));
#else
	return color;
#endif
}

float gat_brightness(vec3 seen) {
	return dot(seen, vec3(0.3, 0.59, 0.11));
}

// The z of `place` has a bit for each region that this mesh may have.
bool gat_rule_holds(int rule, vec4 place, vec3 seen) {
	vec4 source = gat_rule_colors[rule];
	vec3 gap = seen - source.rgb;
	// A difference in brightness alone is probably shading, and counts for a quarter.
	float along = dot(gap, source.rgb);
	float unlikeness = dot(gap, gap) - 0.9375 * along * along / (dot(source.rgb, source.rgb) + 0.0001);
	bool is_on_mesh = ((int(place.z + 0.5) >> int(gat_rule_terms[rule].x)) & 1) != 0;
	return is_on_mesh && (source.a < 0.0 || unlikeness <= source.a * source.a);
}

// The colour, as much lighter or darker as the model is here than usual. The offset tames the noise in a black region.
vec3 gat_shade(vec3 color, float brightness, float usual) {
	float ratio = (brightness + 0.05) / (usual + 0.05);
#ifdef GAT_LINEAR
	ratio *= ratio;
#endif
	return min(color * ratio, vec3(1.0));
}

// For a colour that is wholly in one region or in none. Alpha is 1 if it was painted.
vec4 gat_paint_whole(vec4 place, vec3 albedo) {
	vec3 seen = gat_perceive(albedo);
	vec4 terms = vec4(-1.0);
	for (int rule = 0; rule < GAT_RULES; rule++) {
		terms = gat_rule_holds(rule, place, seen) ? gat_rule_terms[rule] : terms;
	}
	vec4 color = gat_paint_color(place, max(terms.x, 0.0));
	bool is_painted = terms.x >= 0.0 && color.a > 0.0;
	return is_painted ? vec4(gat_shade(color.rgb, gat_brightness(seen), terms.y), 1.0) : vec4(albedo, 0.0);
}

vec3 gat_paint_plain(vec4 place, vec3 albedo) {
	return gat_paint_whole(place, albedo).rgb;
}

#ifdef GAT_MAPS
// These two note where the material looked its texture up, and what it found.
vec2 gat_note_uv(vec2 uv, out vec2 noted) {
	noted = uv;
	return uv;
}

vec4 gat_note_texel(vec4 texel, out vec4 noted) {
	noted = texel;
	return texel;
}

// A filtered texel is a blend of regions and of what lies outside them. The maps hold those parts apart, each times its
// share, so no trace of a region's old colour is left at its edge. src/render/paint/region_maps.ts describes them.
vec3 gat_paint_mapped(vec4 place, vec2 uv, vec4 texel, vec3 albedo) {
	float first = floor(place.w + 0.5) * float(GAT_MAPS);
	vec4 outside = texture(gat_maps, vec3(uv, first));
	vec4 channels[GAT_MAPS - 1];
	for (int layer = 1; layer < GAT_MAPS; layer++) {
		channels[layer - 1] = texture(gat_maps, vec3(uv, first + float(layer)));
	}
	float covered = 1.0 - outside.a;
	vec3 seen = gat_perceive(albedo);
	float brightness = gat_brightness(seen);
	float at_edge = channels[0].x / max(covered, 0.004) * (brightness + 0.001) / (gat_brightness(gat_perceive(texel.rgb)) + 0.001);
	brightness = mix(at_edge, brightness, smoothstep(0.9, 1.0, covered));

	// From the last rule back, each takes its share of what is open, until one takes all the rest.
	float open = covered;
	float painted = 0.0;
	vec3 sum = vec3(0.0);
	vec4 base = vec4(-1.0);
	for (int rule = GAT_RULES - 1; rule >= 0; rule--) {
		vec4 terms = gat_rule_terms[rule];
		if (base.x >= 0.0 || !gat_rule_holds(rule, place, seen)) {
			continue;
		}
		if (terms.z < 0.0) {
			base = terms;
			continue;
		}
		int channel = int(terms.z);
		float share = min(dot(channels[channel / 4], vec4(equal(ivec4(channel % 4), ivec4(0, 1, 2, 3)))), open);
		if (share > 0.0) {
			vec4 color = gat_paint_color(place, terms.x);
			open -= share;
			painted += share * color.a;
			sum += gat_shade(color.rgb, brightness, terms.y) * (share * color.a);
		}
	}

	vec3 other = min(outside.rgb / max(outside.a, 0.004), vec3(1.0));
#ifdef GAT_LINEAR
	other = mix(other / 12.92, pow((other + 0.055) / 1.055, vec3(2.4)), step(0.04045, other));
#endif
	other *= (albedo + 0.001) / (texel.rgb + 0.001);
	vec3 left = mix(albedo, other, painted / max(covered, 0.004) * smoothstep(0.0, 0.05, covered));
	if (base.x >= 0.0) {
		vec4 color = gat_paint_color(place, base.x);
		float kept = (covered - open - painted) / max(1.0 - painted, 0.004);
		left = mix(left, gat_shade(color.rgb, gat_brightness(gat_perceive(left)), base.y), color.a * (1.0 - kept));
	}
	return sum + left * (1.0 - painted);
}
#endif
#endif
