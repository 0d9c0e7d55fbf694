// The poses that instances were handed. src/core/play/held_poses.ts writes them.

bool gat_is_held(int flags) {
	return (flags & GAT_FLAG_HELD) != 0;
}

// `place` is a held layer's mask.
int gat_held_address(int place) {
	return int(gat_frame_value(GAT_FRAME_HELD_ADDRESS)) + place * int(gat_frame_value(GAT_FRAME_HELD_WORDS));
}

vec3 gat_table_vec3(int address) {
	return vec3(gat_table_value(address), gat_table_value(address + 1), gat_table_value(address + 2));
}
