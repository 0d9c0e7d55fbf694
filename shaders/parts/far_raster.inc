// Finds a far instance in what the Compatibility back end drew. A batch is a cell.

GatFar gat_find_far(vec4 custom, int batch, int place, mat4 model) {
	GatInstance found = gat_find_instance(custom, batch * GAT_CELL_SIZE + place, model);
	return GatFar(found, model * found.gat_shift, GAT_SLOT_STILL, 0.0);
}
