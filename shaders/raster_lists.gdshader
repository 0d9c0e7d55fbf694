// A task for each word of the lists: copies it to the top of the joint texture, so that materials need one sampler.
#include "parts/raster.inc"

uniform int gat_first_roster_block;
// 2 while each line of the roster is followed by one of dresses.
uniform int gat_roster_lines;

varying flat vec2 gat_digits;

void vertex() {
	int task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	int word = int(gat_word(GAT_BINDING_ITEMS, max(task, 0)));
	// The lists' starts come first. Each later word is a cell's place in the roster, and becomes its first block.
	bool is_start = task < int(gat_word(GAT_BINDING_ITEMS, 0));
	int place = word * GAT_CELL_SIZE;
	int block = gat_first_roster_block + (place - place % GAT_BATCH_TASKS) * gat_roster_lines + place % GAT_BATCH_TASKS;
	gat_digits = gat_split_number(is_start ? word : block);
	VERTEX = gat_place_corner(INSTANCE_ID, VERTEX_ID, 1);
}

void fragment() {
	COLOR = vec4(gat_digits, 0.0, 1.0);
}
