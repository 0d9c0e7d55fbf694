// Chance with no memory: a hash of an id, a rule's salt and a seed. src/core/dress/lots.ts has the same one.
#ifndef GAT_HAS_LOTS
#define GAT_HAS_LOTS

uint gat_mix_lot(uint value) {
	uint bits = (value ^ (value >> 16u)) * uint(GAT_LOT_FIRST_FACTOR);
	bits = (bits ^ (bits >> 15u)) * uint(GAT_LOT_SECOND_FACTOR);
	return bits ^ (bits >> 15u);
}

// A whole number of 24 bits.
int gat_draw_lot_bits(int id, int salt, int seed_bits) {
	return int(gat_mix_lot(gat_mix_lot(gat_mix_lot(uint(seed_bits + 1)) ^ uint(salt)) + gat_mix_lot(uint(id + 1))) >> 8u);
}

// From 0 up to 1.
float gat_draw_lot(int id, int salt, int seed_bits) {
	return float(gat_draw_lot_bits(id, salt, seed_bits)) / GAT_LOT_STEPS;
}
#endif
