// A task for each word of the lists: copies it to the top of the joint texture, so that materials need one sampler.
#include "parts/raster.inc"

varying flat vec2 gat_digits;

void vertex() {
	int task = gat_find_task(INSTANCE_ID, VERTEX_ID);
	gat_digits = gat_split_number(int(gat_word(GAT_BINDING_ITEMS, max(task, 0))));
	VERTEX = gat_place_corner(INSTANCE_ID, VERTEX_ID, 1);
}

void fragment() {
	COLOR = vec4(gat_digits, 0.0, 1.0);
}
