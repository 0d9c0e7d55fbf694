import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';
import { _Layers } from './layers';

/** What playback needs to know of a rig's clips, by slot. The mirrored clips follow the others, in the same order. */
export class _Clips extends RefCounted {
  /** Of the slots. 0 while the crowd has nothing to play. */
  count: int = 0;
  /** How many clips have a mirror image. */
  mirrored_count: int = 0;
  lengths: PackedFloat64Array = PackedFloat64Array();
  loop_modes: PackedInt32Array = PackedInt32Array();
  /** A slot's events lie from its entry to the next slot's, in order of time. */
  event_starts: PackedInt32Array = PackedInt32Array();
  /** Each event's time, as a share of its clip's length. */
  event_shares: PackedFloat64Array = PackedFloat64Array();
  /** Events of one name have one number. */
  event_names: PackedInt32Array = PackedInt32Array();

  reset(new_lengths: PackedFloat64Array, new_loop_modes: PackedInt32Array, new_mirrored_count: int): void {
    this.count = new_lengths.size();
    this.mirrored_count = new_mirrored_count;
    this.lengths.clear();
    this.lengths.append_array(new_lengths);
    this.loop_modes.clear();
    this.loop_modes.append_array(new_loop_modes);
    this.event_starts.clear();
    this.event_starts.resize(this.count + 1);
    this.event_shares.clear();
    this.event_names.clear();
  }

  /** Returns whether they differ from those that it had. */
  set_events(slot: int, times: PackedFloat64Array, names: PackedInt32Array): boolean {
    const first: int = this.event_starts[slot];
    const old_count: int = this.event_starts[slot + 1] - first;
    let is_changed: boolean = old_count !== times.size();
    for (const _added of range(old_count, times.size())) {
      this.event_shares.insert(first, 0.0);
      this.event_names.insert(first, 0);
    }
    for (const _removed of range(times.size(), old_count)) {
      this.event_shares.remove_at(first);
      this.event_names.remove_at(first);
    }
    for (const later of range(slot + 1, this.count + 1)) this.event_starts[later] += times.size() - old_count;
    for (const index of range(times.size())) {
      const share: float = times[index] / this.lengths[slot];
      if (this.event_shares[first + index] !== share || this.event_names[first + index] !== names[index])
        is_changed = true;
      this.event_shares[first + index] = share;
      this.event_names[first + index] = names[index];
    }
    return is_changed;
  }

  has_event(slot: int, name: int): boolean {
    for (const event of range(this.event_starts[slot], this.event_starts[slot + 1]))
      if (this.event_names[event] === name) return true;
    return false;
  }

  /** The slot of a clip's mirror image. Mirroring must be on. */
  reflect_slot(slot: int): int {
    if (slot < _FrameLayout.SLOT_FIRST_CLIP) return slot;
    return slot < _FrameLayout.SLOT_FIRST_CLIP + this.mirrored_count
      ? slot + this.mirrored_count
      : slot - this.mirrored_count;
  }

  /** Sections a second, at a speed of 1 for the instance. */
  frequency_of(layers: _Layers, layer: int): float {
    const slot: int = layers.tags[layer + _Layer.SLOT];
    if (slot === _FrameLayout.SLOT_STILL) return 0.0;
    return layers.words[layer + _Layer.SPEED] / (this.lengths[slot] * layers.words[layer + _Layer.SPAN]);
  }
}
