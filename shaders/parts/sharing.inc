// Which shared pose stands in for an instance.

// The heaviest current layer beneath the overrides, and the heaviest that is fading out.
struct GatLeaders {
	GatLayer current;
	GatLayer outgoing;
	float faded;
};

GatLeaders gat_start_leaders(GatLayer first) {
	GatLeaders leaders = GatLeaders(first, first, 0.0);
	leaders.outgoing.weight = 0.0;
	return leaders;
}

void gat_weigh_layer(inout GatLeaders leaders, GatLayer layer) {
	bool is_base = gat_channel(layer.flags) == 0 && (layer.flags & GAT_FLAG_OVERLAY) == 0;
	bool is_current = (layer.flags & GAT_FLAG_CURRENT) != 0;
	if (is_base && is_current && layer.weight > leaders.current.weight) {
		leaders.current = layer;
	}
	if (is_base && !is_current && layer.weight > leaders.outgoing.weight) {
		leaders.outgoing = layer;
	}
	leaders.faded += is_base && !is_current ? layer.weight : 0.0;
}

// A held pose is given as SLOT_HELD, with its place for its progress.
GatLayer gat_leader(GatLeaders leaders) {
	GatLayer leader = leaders.current;
	if (leaders.faded > 0.5) {
		leader = leaders.outgoing;
	}
	if (gat_is_held(leader.flags)) {
		leader.slot = GAT_SLOT_HELD;
		leader.progress = float(leader.mask);
	}
	return leader;
}

// A slot's first shared row, and the intervals between its rows.
ivec2 gat_shared_rows(int slot) {
	int address = gat_plan_word(GAT_PLAN_SLOTS_ADDRESS) + slot;
	int first = gat_plan_word(address);
	return ivec2(first, gat_plan_word(address + 1) - first - 1);
}

int gat_nearest_moment(int slot, ivec2 rows, float progress) {
	return int(round(slot == GAT_SLOT_HELD ? progress : clamp(progress, 0.0, 1.0) * float(rows.y)));
}

float gat_moment_progress(int slot, ivec2 rows, int moment) {
	return slot == GAT_SLOT_HELD ? float(moment) : float(moment) / float(rows.y);
}
