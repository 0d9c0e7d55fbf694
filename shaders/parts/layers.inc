// What an instance is playing at the crowd's clock. src/core/play/layers.ts has the same rules under the same names.

// Where a layer's record is.
#define GAT_IN_OWN 0
#define GAT_IN_MORE 1
#define GAT_IN_TABLES 2

struct GatLayer {
	int slot;
	int flags;
	int mask;
	int next; // The record of the instance's next layer, a negative link to a shared one, a DRAWN_LINK, or 0.
	float progress; // Share of the clip's length.
	float weight; // A current layer's is yet to be multiplied by what the outgoing ones leave.
};

float gat_layer_value(int place, int record, int word) {
	int address = record * GAT_LAYER_WORDS + word;
	if (place == GAT_IN_OWN) {
		return gat_own_value(address);
	}
	return place == GAT_IN_MORE ? gat_more_value(address) : gat_table_value(address);
}

int gat_channel(int flags) {
	return (flags >> GAT_FLAGS_CHANNEL_SHIFT) & 3;
}

float gat_ease_fade(int easing, float progress) {
	float bent = easing == GAT_EASING_IN ? progress : (easing == GAT_EASING_OUT ? 2.0 - progress : 1.0);
	return progress * (easing == GAT_EASING_IN_OUT ? progress * (3.0 - 2.0 * progress) : bent);
}

// For a loop or a ping-pong.
float gat_wrap_phase(int loop_mode, float phase) {
	float period = loop_mode == GAT_LOOP_PINGPONG ? 2.0 : 1.0;
	float place = max(0.0, phase - period * floor((phase + GAT_PHASE_EPSILON) / period));
	return place > 1.0 ? 2.0 - place : place;
}

GatLayer gat_read_layer(int place, int record, float offset) {
	int flags = int(gat_layer_value(place, record, GAT_LAYER_FLAGS));
	float seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_layer_value(place, record, GAT_LAYER_ANCHOR);
	float fraction = gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float elapsed = seconds + fraction;
	float rate = gat_layer_value(place, record, GAT_LAYER_RATE);
	float phase = gat_layer_value(place, record, GAT_LAYER_PHASE) + ((flags & GAT_FLAG_EXACT) == 0 ? offset : 0.0);
	phase += 0.5 * gat_layer_value(place, record, GAT_LAYER_ACCELERATION) * elapsed * elapsed;

	int loop_mode = (flags >> GAT_FLAGS_LOOP_SHIFT) & 3;
	if (loop_mode == GAT_LOOP_NONE) {
		phase = clamp(phase + rate * elapsed, 0.0, 1.0);
	} else {
		uint high = uint(gat_layer_value(place, record, GAT_LAYER_RATE_HIGH));
		uint fixed_rate = (high << 16u) | uint(gat_layer_value(place, record, GAT_LAYER_RATE_LOW));
		// The product overflows by whole cycles, and those do not matter.
		phase += float(uint(seconds) * fixed_rate) / 2147483648.0 + rate * fraction;
		phase = gat_wrap_phase(loop_mode, phase);
	}

	float fade = gat_layer_value(place, record, GAT_LAYER_FADE_PROGRESS) + gat_layer_value(place, record, GAT_LAYER_FADE_RATE) * elapsed;
	fade = gat_ease_fade((flags >> GAT_FLAGS_EASING_SHIFT) & 3, clamp(fade, 0.0, 1.0));
	fade = gat_layer_value(place, record, GAT_LAYER_FADE_FROM) * (1.0 - fade) + gat_layer_value(place, record, GAT_LAYER_FADE_TO) * fade;
	float share = gat_layer_value(place, record, GAT_LAYER_SHARE) + gat_layer_value(place, record, GAT_LAYER_SHARE_RATE) * elapsed;
	int next = int(gat_layer_value(place, record, GAT_LAYER_NEXT));
	return GatLayer(
			int(gat_layer_value(place, record, GAT_LAYER_SLOT)),
			flags,
			int(gat_layer_value(place, record, GAT_LAYER_MASK)),
			next < 0 ? next - (int(offset * 65536.0) << GAT_SHARED_LINK_SHIFT) : next,
			gat_layer_value(place, record, GAT_LAYER_START) + gat_layer_value(place, record, GAT_LAYER_SPAN) * phase,
			clamp(share, 0.0, 1.0) * fade);
}

// 16 bits. src/core/play/clip_draws.ts has the same hash.
int gat_autoplay_hash(int id, int salt, uint seed_bits) {
	uint bits = uint(id * 2 + salt + 1) * uint(GAT_AUTOPLAY_HASH) + seed_bits;
	bits = (bits ^ (bits >> 15u)) * uint(GAT_AUTOPLAY_HASH);
	return int(((bits ^ (bits >> 13u)) * uint(GAT_AUTOPLAY_HASH)) >> 16u);
}

int gat_dealt_record(int id) {
	return gat_autoplay_hash(id, 0, uint(gat_frame_value(GAT_FRAME_SEED))) % int(gat_frame_value(GAT_FRAME_AUTOPLAY_COUNT));
}

float gat_autoplay_offset(int id) {
	return gat_frame_value(GAT_FRAME_RANDOM_OFFSETS) * float(gat_autoplay_hash(id, 1, uint(gat_frame_value(GAT_FRAME_SEED)))) / 65536.0;
}

#include "parts/clip_draws.inc"
#include "parts/held.inc"

// It is always a current one.
GatLayer gat_first_layer(int id) {
	bool is_own = int(gat_own_value(id * GAT_LAYER_WORDS + GAT_LAYER_SLOT)) != GAT_SLOT_AUTOPLAY;
	if (gat_clip_draws() != 0 && !is_own) {
		return gat_drawn_layer(id, false);
	}
	int shared_record = gat_dealt_record(id);
	float offset = gat_autoplay_offset(id);
	return gat_read_layer(is_own ? GAT_IN_OWN : GAT_IN_TABLES, is_own ? id : shared_record, is_own ? 0.0 : offset);
}

// The layer of a shared pose. It takes a missing track as the first shared layer does, so a graph's poses match far away.
// For SLOT_HELD, `progress` is the pose's place.
GatLayer gat_shared_layer(int slot, float progress) {
	if (slot == GAT_SLOT_HELD) {
		return GatLayer(GAT_SLOT_STILL, GAT_FLAG_CURRENT | GAT_FLAG_HELD | GAT_FLAG_BESIDE_HELD, int(progress), 0, 0.0, 1.0);
	}
	int from_rest = int(gat_table_value(GAT_LAYER_FLAGS)) & GAT_FLAG_FROM_REST;
	return GatLayer(slot, GAT_FLAG_CURRENT | from_rest, 0, 0, progress, 1.0);
}

GatLayer gat_stored_layer(int record) {
	int link = max(-record, 0);
	int shared_record = link & ((1 << GAT_SHARED_LINK_SHIFT) - 1);
	return gat_read_layer(GAT_IN_MORE, max(record, shared_record), float(link >> GAT_SHARED_LINK_SHIFT) / 65536.0);
}

GatLayer gat_next_layer(int record) {
	if ((GAT_USES & GAT_USES_CLIP_DRAWS) != 0 && record >= GAT_DRAWN_LINK) {
		return gat_drawn_layer(record - GAT_DRAWN_LINK, true);
	}
	return gat_stored_layer(record);
}

int gat_clip_address(int slot) {
	return int(gat_rig_word(slot * GAT_SLOT_WORDS + GAT_SLOT_ADDRESS));
}
