// Where things are in the grid buffer.

int chunk_count() {
	return (plan[GAT_PLAN_CAPACITY] + GAT_GROUP_SIZE - 1) / GAT_GROUP_SIZE;
}

int chunk_address(int chunk) {
	return GAT_GRID_CELLS + GAT_GRID_BANDS + chunk * GAT_CHUNK_WORDS;
}

int needed_chunks_address() {
	return chunk_address(chunk_count());
}

int order_address() {
	return needed_chunks_address() + chunk_count();
}

int places_address() {
	return order_address() + plan[GAT_PLAN_CAPACITY];
}
