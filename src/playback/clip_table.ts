import { _Core } from '../core/core';
import { _BlendTimes } from '../core/play/blend_times';
import { _ClipCursor } from '../data/clip_cursor';
import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { GatRig } from '../data/gat_rig';
import { GatSequence } from '../data/gat_sequence';
import { _Mirroring } from '../data/mirroring';
import { _BlendSettings } from './blend_settings';
import { _SequenceTable } from './sequence_table';

/** Numbers everything that can be played on a rig: its clips by slot, then the sequences that have been asked for. */
export class _ClipTable extends RefCounted {
  rig: GatRig;
  /** Null while the rig has it off. The mirrored clips follow the others, in the same order. */
  mirroring: _Mirroring | null;
  clips: GatClip[] = [];
  lengths: PackedFloat64Array = PackedFloat64Array();
  /** As of the last time that playback took note of a change. */
  loop_modes: PackedInt32Array = PackedInt32Array();
  /** Of the clips. */
  names: StringName[] = [];
  /** By name. */
  slots: Dictionary<unknown, int> = Dictionary();
  /** A sequence's number as a source is its number here, plus the count of the clips. */
  sequences: _SequenceTable = new _SequenceTable();
  /** By slot: packed data of the same size that plays in place of the clip's own, as a gait does on the spot. */
  replaced_data: Dictionary<int, PackedByteArray> = {};
  /** How many held poses the core has room for. */
  held_places: int = 0;
  _core: _Core;
  _settings: _BlendSettings;
  _rig_contents: unknown[];
  _sweep_at: int = _ClipTable.LEAST_SWEPT;

  /** Restarts the core's playback. */
  constructor(core: _Core, source: GatRig, settings: _BlendSettings, clock: float) {
    super();
    this._core = core;
    this._settings = settings;
    this.rig = source;
    this.mirroring = source._find_mirroring();
    this._rig_contents = this._describe(source);
    for (const _slot of range(_FrameLayout.SLOT_FIRST_CLIP)) this._add_clip(source._still_clip as GatClip);
    for (const clip of source._list_playable()) {
      this.slots.get_or_add(StringName(clip.resource_name), this.clips.size());
      this._add_clip(clip);
    }
    const twins: PackedInt32Array = PackedInt32Array();
    for (const joint of range(this.mirroring === null ? 0 : source._parents.size()))
      twins.append((this.mirroring as _Mirroring).source_of(joint));
    const mirrored_count: int = this.mirroring === null ? 0 : source._clips.size();
    core.restart_playback(clock, this.lengths, this.loop_modes, mirrored_count, source._parents.size(), twins);
    this.follow_blend_times();
  }

  /** Takes another fitting of its rig. Returns false for any other rig, and once this one has been baked again in place. */
  refit(fitted: GatRig): boolean {
    if (fitted._get_original() !== this.rig._get_original() || this._rig_contents !== this._describe(fitted))
      return false;
    this.rig = fitted;
    return true;
  }

  /** A test for a new bake that is cheap enough for every frame. */
  is_outdated(): boolean {
    return this.clips[0] !== this.rig._get_original()._still_clip;
  }

  /** -1 if there is no such clip. */
  find_slot(name: StringName): int {
    return this.slots.get(name, -1);
  }

  /** Of a clip, or of a sequence that has a number. -1 for any other name. */
  find_source(name: StringName): int {
    const sequence: int = this.sequences.find_number(name);
    return this.slots.get(name, sequence < 0 ? -1 : this.clips.size() + sequence);
  }

  /** One more than the highest source. */
  count_sources(): int {
    return this.clips.size() + this.sequences.items.size();
  }

  /** The rig must have its clips. Returns it as a source. */
  add_sequence(sequence: GatSequence): int {
    const is_new: boolean = this.sequences.find_number(sequence.name) < 0;
    const number: int = this.sequences.put(sequence);
    const played: PackedInt32Array = PackedInt32Array();
    const positions: PackedFloat64Array = PackedFloat64Array();
    const speeds: PackedFloat64Array = PackedFloat64Array();
    for (const index of range(sequence.clips.size())) {
      played.append(this.find_slot(StringName(sequence.clips[index])));
      positions.append(sequence._position_of(index));
      speeds.append(sequence._speed_of(index));
    }
    this._core.put_sequence(number, played, positions, speeds);
    if (is_new) this.follow_blend_times();
    return this.clips.size() + number;
  }

  get_sequence(source: int): GatSequence {
    return this.sequences.items[source - this.clips.size()] as GatSequence;
  }

  /** Of a clip or a sequence. */
  name_of(source: int): StringName {
    return source < this.names.size() ? this.names[source] : this.get_sequence(source).name;
  }

  add_mask(weights: PackedFloat32Array): int {
    return this._core.add_mask(weights);
  }

  /** How many masks and sequences it holds. */
  count_added(): int {
    return this._core.count_masks() + this.sequences.count();
  }

  /** Call before a command numbers its first mask or sequence. */
  sweep_if_due(): void {
    if (this.count_added() >= this._sweep_at) this.sweep();
  }

  /** Forgets the masks and sequences that no instance plays any more. */
  sweep(): void {
    if (this.count_added() === 0) return;
    this.sequences.keep_only(this._core.sweep_tables());
    // So a sweep costs each addition no more than a look at a few players.
    this._sweep_at = 2 * this.count_added() + _ClipTable.LEAST_SWEPT + (this._core.count_players() >> 4);
  }

  /** Call after changing the settings' times. A name may hold the sign that joins the two in a key. */
  follow_blend_times(): void {
    const pairs: PackedInt32Array = PackedInt32Array();
    const seconds: PackedFloat64Array = PackedFloat64Array();
    for (const key of this._settings.times.keys()) {
      let place: int = key.find('>');
      while (place >= 0) {
        const pair: PackedInt32Array = PackedInt32Array();
        for (const name of [key.left(place), key.substr(place + 1)]) {
          if (name === '*') pair.append(_BlendTimes.ANY);
          else if (this.find_source(StringName(name)) >= 0) pair.append(this.find_source(StringName(name)));
        }
        if (pair.size() === 2) {
          pairs.append_array(pair);
          seconds.append(this._settings.times.get(key));
        }
        place = key.find('>', place + 1);
      }
    }
    this._core.set_blend_times(pairs, seconds);
  }

  data_of(slot: int): PackedByteArray {
    return this.replaced_data.get(slot, this.clips[slot]._data);
  }

  /** One of the layout's INTERPOLATION_ values. */
  interpolation_of(slot: int): int {
    return _ClipCursor.choose_interpolation(this.clips[slot].interpolation, this.loop_modes[slot]);
  }

  _describe(source: GatRig): unknown[] {
    const contents: unknown[] = [source._still_clip, source.get_joint_names(), hash(source._rest_poses)];
    for (const clip of source._list_playable()) contents.append([clip, clip.resource_name, clip.length]);
    return contents;
  }

  _add_clip(clip: GatClip): void {
    this.clips.append(clip);
    this.names.append(StringName(clip.resource_name));
    this.lengths.append(clip.length);
    this.loop_modes.append(clip.loop_mode);
  }
}

export namespace _ClipTable {
  /** Masks and sequences that may be added before the table is swept. */
  export const LEAST_SWEPT: int = 32;
}
