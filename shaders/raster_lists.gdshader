// A task for each word of the lists: copies it to the top of the joint texture, so that materials need one sampler.
#include "parts/raster.inc"

uniform int gat_first_roster_block;

varying flat vec2 gat_digits;

void vertex() {
	int task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	int word = int(gat_word(GAT_BINDING_ITEMS, max(task, 0)));
	// The lists' starts come first. Each later word is a cell's place in the roster, and becomes its first block.
	bool is_start = task < int(gat_word(GAT_BINDING_ITEMS, 0));
	gat_digits = gat_split_number(is_start ? word : gat_first_roster_block + word * GAT_CELL_SIZE);
	VERTEX = gat_place_corner(INSTANCE_ID, VERTEX_ID, 1);
}

void fragment() {
	COLOR = vec4(gat_digits, 0.0, 1.0);
}
