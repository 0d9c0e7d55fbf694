// Where the far lists lie in the joint texture.

// Cards and points share their room: the batches of points are laid from its end.
ivec2 far_origin(int list, int place) {
	int batch = place / GAT_FAR_BATCH;
	bool goes_back = list == plan[GAT_PLAN_FIRST_FAR_LIST] + GAT_FAR_POINTS;
	int item = list_value(list, GAT_LIST_FIRST_ITEM) + (goes_back ? -batch : batch) * GAT_FAR_BATCH + place % GAT_FAR_BATCH;
	return ivec2((item % GAT_FAR_PER_LINE) * GAT_FAR_TEXELS, plan[GAT_PLAN_FIRST_FAR_LINE] + item / GAT_FAR_PER_LINE);
}
