// What an instance is playing at the crowd's clock. src/playback/layer.ts follows the same rules.

struct GatLayer {
	int clip; // Address in the rig buffer.
	float progress; // Share of the clip's length.
	float weight;
	int next; // The outgoing layer after this one, or 0.
};

uint gat_layer_word(bool is_own, int index, int word) {
	return is_own ? gat_own_word(index, word) : gat_outgoing_word(index, word);
}

float gat_layer_float(bool is_own, int index, int word) {
	return uintBitsToFloat(gat_layer_word(is_own, index, word));
}

GatLayer gat_read_layer(bool is_own, int index, float offset, out bool has_ended) {
	int slot = int(gat_layer_word(is_own, index, GAT_LAYER_SLOT)) * GAT_SLOT_WORDS;
	int loop_mode = int(gat_rig_word(slot + GAT_SLOT_LOOP_MODE));
	uint seconds = uint(gat_frame_value(GAT_FRAME_CLOCK_SECONDS)) - gat_layer_word(is_own, index, GAT_LAYER_ANCHOR);
	float fraction = gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float elapsed = float(seconds) + fraction;
	float rate = gat_layer_float(is_own, index, GAT_LAYER_RATE);
	float phase = gat_layer_float(is_own, index, GAT_LAYER_PHASE) + offset;

	has_ended = false;
	if (loop_mode == GAT_LOOP_NONE) {
		phase = clamp(phase + rate * elapsed, 0.0, 1.0);
		has_ended = rate != 0.0 && (rate > 0.0 ? 1.0 - phase : phase) <= GAT_PHASE_EPSILON;
	} else {
		// The product overflows by whole cycles, and those do not matter.
		float cycles = float(seconds * gat_layer_word(is_own, index, GAT_LAYER_RATE_FRACTION)) / 4294967296.0;
		float period = loop_mode == GAT_LOOP_PINGPONG ? 2.0 : 1.0;
		phase += 2.0 * cycles + rate * fraction;
		phase = max(0.0, phase - period * floor((phase + GAT_PHASE_EPSILON) / period));
	}

	float fade = gat_layer_float(is_own, index, GAT_LAYER_FADE_RATE) * elapsed;
	return GatLayer(
			int(gat_rig_word(slot + GAT_SLOT_ADDRESS)),
			phase > 1.0 ? 2.0 - phase : phase,
			max(0.0, gat_layer_float(is_own, index, GAT_LAYER_WEIGHT) - fade),
			int(gat_layer_word(is_own, index, GAT_LAYER_NEXT)));
}

GatLayer gat_outgoing_layer(int record) {
	bool has_ended;
	return gat_read_layer(false, record, 0.0, has_ended);
}

float gat_autoplay_offset(int id) {
	uint bits = uint(id + 1) * uint(GAT_OFFSET_HASH);
	bits = (bits ^ (bits >> 15u)) * uint(GAT_OFFSET_HASH);
	return gat_frame_value(GAT_FRAME_RANDOM_OFFSETS) * float(bits >> 16u) / 65536.0;
}

// An instance's own layer, with the weight that its outgoing ones leave. `next` is 0 unless one of them has weight.
GatLayer gat_current_layer(int id) {
	bool is_own = int(gat_own_word(id, GAT_LAYER_SLOT)) != GAT_SLOT_AUTOPLAY;
	bool has_ended;
	GatLayer layer = gat_read_layer(is_own, is_own ? id : 0, is_own ? 0.0 : gat_autoplay_offset(id), has_ended);
	float faded = 0.0;
	int record = has_ended ? 0 : layer.next;
	while (record != 0) {
		GatLayer outgoing = gat_outgoing_layer(record);
		faded += outgoing.weight;
		record = outgoing.next;
	}
	layer.weight = max(0.0, 1.0 - faded);
	layer.next = faded > 0.0 ? layer.next : 0;
	return layer;
}
