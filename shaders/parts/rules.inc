// What an instance wears: what a script has set, or else what the variation's rules give. src/core/dress does the same.
#include "parts/lots.inc"

struct GatWearer {
	int gat_id;
	int gat_rules;
	int gat_seed;
	int gat_record;
	int gat_width;
};

GatWearer gat_find_wearer(int id) {
	int rules = gat_plan_word(GAT_PLAN_RULES_ADDRESS);
	int width = gat_plan_word(GAT_PLAN_OVERRULE_WORDS);
	return GatWearer(id, rules, gat_plan_word(rules + GAT_RULES_SEED), gat_plan_word(GAT_PLAN_OVERRULES_ADDRESS) + id * width, width);
}

int gat_rules_word(GatWearer wearer, int address) {
	return gat_plan_word(wearer.gat_rules + address);
}

ivec4 gat_rules_bits(GatWearer wearer, int address) {
	return ivec4(gat_rules_word(wearer, address), gat_rules_word(wearer, address + 1), gat_rules_word(wearer, address + 2), gat_rules_word(wearer, address + 3));
}

// A record ends after the last field that any instance uses.
float gat_overrule(GatWearer wearer, int word) {
	if (word >= wearer.gat_width) {
		return 0.0;
	}
	return gat_overrule_value(wearer.gat_record + word);
}

vec4 gat_overrule_vec4(GatWearer wearer, int word) {
	return vec4(gat_overrule(wearer, word), gat_overrule(wearer, word + 1), gat_overrule(wearer, word + 2), gat_overrule(wearer, word + 3));
}

int gat_find_rule(int number) {
	return GAT_RULES_FIRST + number * GAT_RULE_WORDS;
}

int gat_choose(GatWearer wearer, int rule) {
	int lot = gat_draw_lot_bits(wearer.gat_id, gat_rules_word(wearer, rule + GAT_RULE_SALT), wearer.gat_seed);
	int choices = gat_rules_word(wearer, rule + GAT_RULE_CHOICES);
	int low = 0;
	int high = gat_rules_word(wearer, rule + GAT_RULE_CHOICE_COUNT) - 1;
	while (low < high) {
		int middle = (low + high) / 2;
		bool is_below = lot < gat_rules_word(wearer, choices + middle * GAT_CHOICE_WORDS + GAT_CHOICE_END);
		high = is_below ? middle : high;
		low = is_below ? low : middle + 1;
	}
	return gat_rules_word(wearer, choices + low * GAT_CHOICE_WORDS + GAT_CHOICE_VALUE);
}

// No bit for -1.
ivec4 gat_switch_bit(int index) {
	int word = index < 0 ? -1 : index / GAT_SWITCHES_PER_WORD;
	return ivec4(equal(ivec4(word), ivec4(0, 1, 2, 3))) * (1 << (max(index, 0) % GAT_SWITCHES_PER_WORD));
}

// Three words of hidden meshes, and one of attachments that differ from their default.
ivec4 gat_switches_of(int id) {
	ivec4 switches = ivec4(gat_look_vec4(id, GAT_LOOK_SWITCHES));
	if ((GAT_USES & GAT_USES_LOADOUTS) == 0) {
		return switches;
	}
	GatWearer wearer = gat_find_wearer(id);
	int first = gat_rules_word(wearer, GAT_RULES_REGION_COUNT) + gat_rules_word(wearer, GAT_RULES_TEXTURE_COUNT);
	int first_prop = first + gat_rules_word(wearer, GAT_RULES_GROUP_COUNT);
	int end = first_prop + gat_rules_word(wearer, GAT_RULES_PROP_COUNT);
	ivec4 chosen = ivec4(gat_overrule_vec4(wearer, GAT_OVERRULE_CHOSEN));
	ivec4 left_off = ivec4(0);
	for (int number = first; number < end; number++) {
		int rule = gat_find_rule(number);
		ivec4 members = gat_rules_bits(wearer, rule + GAT_RULE_MEMBERS);
		bool has_chosen = number < first_prop && (chosen & members) != ivec4(0);
		left_off |= members ^ gat_switch_bit(has_chosen ? -1 : gat_choose(wearer, rule));
	}
	left_off.w ^= gat_rules_word(wearer, GAT_RULES_OFF_BY_DEFAULT);
	ivec4 dealt = left_off & gat_rules_bits(wearer, GAT_RULES_RULED);
	return switches | (dealt ^ (dealt & ivec4(gat_overrule_vec4(wearer, GAT_OVERRULE_PINS))));
}

// 1 + 0xRRGGBB, or 0 for the model's own colour.
int gat_resolve_region(GatWearer wearer, int region) {
	if (region >= gat_rules_word(wearer, GAT_RULES_REGION_COUNT)) {
		return 0;
	}
	int rule = gat_find_rule(region);
	int own = int(gat_overrule(wearer, GAT_OVERRULE_COLORS + gat_rules_word(wearer, rule + GAT_RULE_SLOT)));
	return own == 0 ? gat_choose(wearer, rule) : max(own, 0);
}

vec4 gat_decode_region(int code) {
	ivec3 channels = (ivec3(max(code - 1, 0)) >> ivec3(16, 8, 0)) & ivec3(255);
	return vec4(vec3(channels) / 255.0, float(code > 0));
}

vec4 gat_resolve_textures(GatWearer wearer) {
	int first = gat_rules_word(wearer, GAT_RULES_REGION_COUNT);
	int count = gat_rules_word(wearer, GAT_RULES_TEXTURE_COUNT);
	int bits = int(gat_overrule(wearer, GAT_OVERRULE_TEXTURES));
	vec4 indices = vec4(0.0);
	for (int number = 0; number < count; number++) {
		int rule = gat_find_rule(first + number);
		int own = ((bits >> (gat_rules_word(wearer, rule + GAT_RULE_SLOT) * GAT_TEXTURE_BITS)) & GAT_MAX_TEXTURE_VARIANTS) - 1;
		int index = own >= 0 && own < gat_rules_word(wearer, rule + GAT_RULE_CHOICE_COUNT) ? own : gat_choose(wearer, rule);
		indices += vec4(equal(ivec4(number), ivec4(0, 1, 2, 3))) * float(index);
	}
	return indices;
}

// The colour, and the strength now.
vec4 gat_resolve_flash(GatWearer wearer) {
	float seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_overrule(wearer, GAT_OVERRULE_FLASH_ANCHOR);
	float elapsed = seconds + gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float strength = gat_overrule(wearer, GAT_OVERRULE_FLASH_START) - gat_overrule(wearer, GAT_OVERRULE_FLASH_RATE) * elapsed;
	return vec4(gat_overrule_vec4(wearer, GAT_OVERRULE_FLASH_COLOR).rgb, clamp(strength, 0.0, 1.0));
}

vec4 gat_resolve_bars(GatWearer wearer) {
	ivec4 words = gat_rules_bits(wearer, GAT_RULES_BAR_SLOTS) + ivec4(GAT_OVERRULE_BARS);
	vec4 own = vec4(gat_overrule(wearer, words.x), gat_overrule(wearer, words.y), gat_overrule(wearer, words.z), gat_overrule(wearer, words.w));
	return max(own, vec4(equal(own, vec4(0.0))));
}
