// What outlasts the frame. Frames count from 2, so a cleared buffer holds nothing that is valid.

layout(binding = GAT_BINDING_COUNTERS, std430) restrict buffer Counters { int counters[]; };
layout(binding = GAT_BINDING_CACHE, std430) restrict buffer Cache { int cache[]; };

int row_address(int own_row) {
	return plan[GAT_PLAN_SHARED_ROWS] + own_row * GAT_ROW_WORDS;
}

int free_rows_address() {
	return row_address(plan[GAT_PLAN_OWN_ROWS]);
}

int memory_address(int id) {
	return free_rows_address() + plan[GAT_PLAN_OWN_ROWS] + id * GAT_MEMORY_WORDS;
}

int sight_address(int id) {
	return memory_address(plan[GAT_PLAN_CAPACITY]) + id;
}
