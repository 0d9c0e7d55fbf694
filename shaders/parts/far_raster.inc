// Finds a far instance in the roster. A batch is a cell, and `custom` names its list.

GatFar gat_find_far(vec4 custom, int batch, int place, mat4 model) {
	GatInstance found = gat_find_instance(custom, batch * GAT_CELL_SIZE + place, model);
	vec4 clip = gat_block_texel(found.look, GAT_ROSTER_CLIP);
	return GatFar(found, model * found.gat_shift, gat_join_number(clip.xy), float(gat_join_number(clip.zw)) / GAT_ROSTER_MOMENTS);
}
