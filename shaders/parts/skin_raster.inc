// Finds an instance in what the Compatibility back end drew. Its MultiMeshes hold no transforms.
#include "parts/blocks.inc"

vec4 gat_fetch(ivec3 texel, int part) {
	return gat_block_floats(texel.xy, part);
}

ivec3 gat_bind_texel(GatInstance found, int bind) {
	return ivec3(gat_block_origin(found.pose.x + bind, gat_bind_run(GAT_TEXELS)), 0);
}

float gat_fetch_custom(ivec2 look, int word) {
	return uintBitsToFloat(gat_join_bytes(uvec4(gat_block_texel(look, GAT_ROSTER_CUSTOM + word))));
}

ivec4 gat_fetch_switches(ivec2 look) {
	ivec4 upper = ivec4(gat_block_texel(look, GAT_ROSTER_SWITCHES)) + ivec4(GAT_ROSTER_SWITCH_ZERO);
	ivec4 lower = ivec4(gat_block_texel(look, GAT_ROSTER_SWITCHES + 1)) + ivec4(GAT_ROSTER_SWITCH_ZERO);
	return upper * 4096 + lower;
}

vec4 gat_fetch_look(GatInstance found, int word) {
	if (word == GAT_LOOK_COLOR) {
		return gat_block_texel(found.look, GAT_ROSTER_COLOR);
	}
	if (word == GAT_LOOK_SWITCHES) {
		return vec4(gat_fetch_switches(found.look));
	}
	return vec4(gat_fetch_custom(found.look, 0), gat_fetch_custom(found.look, 1), gat_fetch_custom(found.look, 2), gat_fetch_custom(found.look, 3));
}

#ifdef GAT_DRESS
vec4 gat_fetch_dress(GatInstance found, int texel) {
	return gat_block_texel(found.look + ivec2(0, 1), texel);
}
#endif

int gat_list_word(int address) {
	return gat_join_number(gat_block_texel(gat_block_origin(address, 1), 0).xy);
}

// `custom` is the list, the attachment's number or -1, and the value of its switch that shows it.
GatInstance gat_find_instance(vec4 custom, int place, mat4 model) {
	int block = gat_list_word(gat_list_word(int(custom.x)) + place / GAT_CELL_SIZE) + place % GAT_CELL_SIZE;
	ivec2 look = gat_block_origin(block, GAT_ROSTER_RUN);
	vec4 numbers = gat_block_texel(look, GAT_ROSTER_NUMBERS);
	float alpha = gat_block_texel(look, GAT_ROSTER_COLOR).a;
	if (custom.y >= 0.0) {
		alpha *= float(((gat_fetch_switches(look).w >> int(custom.y)) & 1) == int(custom.z));
	}
	mat4 shift = gat_from_rows(mat4(0.0));
	if (alpha > 0.0) {
		shift = gat_from_rows(mat4(gat_block_floats(look, 0), gat_block_floats(look, 1), gat_block_floats(look, 2), vec4(0.0)));
		shift[3].xyz *= GAT_ROSTER_METRES;
	}
	return GatInstance(gat_join_number(numbers.zw), alpha, shift, ivec3(gat_join_number(numbers.xy), 0, 0), look);
}
