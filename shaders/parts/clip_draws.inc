// Autoplay whose clips have weights, or change. src/core/play/clip_draws.ts and autoplay.ts have the same rules.

// Where its numbers are in the tables, or 0 for plain autoplay.
int gat_clip_draws() {
	return (GAT_USES & GAT_USES_CLIP_DRAWS) != 0 ? int(gat_frame_value(GAT_FRAME_CLIP_DRAWS)) : 0;
}

float gat_draws_value(int word) {
	return gat_table_value(gat_clip_draws() + word);
}

float gat_draw_for_turn(int id, int turn, int kind) {
	uint number = uint((turn & (GAT_DRAW_TURNS - 1)) * GAT_DRAW_KINDS + kind + 1);
	return float(gat_autoplay_hash(id, 0, uint(gat_draws_value(GAT_DRAWS_SEED)) + number * uint(GAT_DRAW_HASH))) / 65536.0;
}

// In periods.
float gat_turn_delay(int id, int turn) {
	return gat_draws_value(GAT_DRAWS_MOST_DELAY) * gat_draw_for_turn(id, turn, GAT_DRAW_DELAY);
}

int gat_pick_clip(int id, int turn) {
	float lot = gat_draw_for_turn(id, turn, GAT_DRAW_CLIP);
	int last = int(gat_draws_value(GAT_DRAWS_CLIP_COUNT)) - 1;
	int clip = 0;
	while (clip < last && lot >= gat_draws_value(GAT_DRAWS_LIMITS + clip)) {
		clip++;
	}
	return clip;
}

// The layer of the present turn, or that of the turn before while it fades out.
GatLayer gat_drawn_layer(int id, bool is_outgoing) {
	float period = gat_draws_value(GAT_DRAWS_PERIOD);
	int turn = 0;
	// Periods since the turn would have started with no delay.
	float periods = 0.0;
	if (period > 0.0) {
		periods = gat_frame_value(GAT_FRAME_TURN_FRACTION) + gat_draw_for_turn(id, 0, GAT_DRAW_SHIFT);
		int passed = int(periods);
		turn = int(gat_frame_value(GAT_FRAME_TURN)) + GAT_DRAW_TURNS + passed;
		periods -= float(passed);
		if (periods < gat_turn_delay(id, turn)) {
			turn--;
			periods += 1.0;
		}
	}
	float seconds = (periods - gat_turn_delay(id, turn)) * period;
	float blend_time = gat_draws_value(GAT_DRAWS_BLEND_TIME);
	int clip = gat_pick_clip(id, turn - int(is_outgoing));
	int dealt = gat_dealt_record(id);
	int record = dealt - dealt % int(gat_draws_value(GAT_DRAWS_CLIP_COUNT)) + clip;
	GatLayer layer = gat_read_layer(GAT_IN_TABLES, record, gat_autoplay_offset(id));
	bool is_one_shot = ((layer.flags >> GAT_FLAGS_LOOP_SHIFT) & 3) == GAT_LOOP_NONE;
	if (is_one_shot && period > 0.0) {
		float rate = gat_layer_value(GAT_IN_TABLES, record, GAT_LAYER_RATE);
		float played = is_outgoing ? (periods + 1.0 - gat_turn_delay(id, turn - 1)) * period : seconds;
		layer.progress = clamp(float(rate < 0.0) + rate * played, 0.0, 1.0);
	}
	if (is_outgoing) {
		layer.flags &= ~GAT_FLAG_CURRENT;
		layer.weight = 1.0 - gat_ease_fade(GAT_EASING_IN_OUT, seconds / blend_time);
	} else if (period > 0.0 && seconds < blend_time && (is_one_shot || clip != gat_pick_clip(id, turn - 1))) {
		layer.next = GAT_DRAWN_LINK + id;
	}
	return layer;
}
