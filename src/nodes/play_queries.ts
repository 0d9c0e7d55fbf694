import { _Core } from '../core/core';
import { _Readings } from '../core/play/readings';
import { _FrameLayout } from '../data/frame_layout';
import { _ClipTable } from '../playback/clip_table';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';

/** Questions about what instances are playing. A bad one logs an error, and has an empty answer. */
export class _PlayQueries extends RefCounted {
  _state: _CrowdState;
  _core: _Core;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._core = state.core;
  }

  /** `reading` is a constant of _Readings. */
  read(id: int, action: string, reading: int): float {
    const value: float = this._core.read_player(id, reading, 0);
    if (!is_nan(value)) return value;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.can_play(id, action);
    return 0.0;
  }

  /** Removed ids have 0. */
  read_each(ids: PackedInt32Array, action: string, reading: int): PackedFloat32Array {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_selected_players(ids);
    return guard.passes(action, ids) ? this._core.read_players(ids, reading) : PackedFloat32Array();
  }

  /** An instance of a crowd with no character has no clip, which is no error. */
  get_clip(id: int): StringName {
    if (this._state.playback !== null)
      return this._state.playback.table.name_of(int(this.read(id, 'get the clip of %', _Readings.SOURCE)));
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.has(id, 'get the clip of %');
    return StringName('');
  }

  list_clips(ids: PackedInt32Array): PackedStringArray {
    const clips: PackedStringArray = PackedStringArray();
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_selected_players(ids);
    if (!guard.passes('get the clips of %', ids)) return clips;
    const table: _ClipTable = this._state.playback.table;
    const names: PackedStringArray = PackedStringArray(table.names);
    for (const sequence of table.sequences.items)
      names.append(sequence === null ? '' : str((sequence as Resource).get('name') as int));
    for (const source of this._core.map_sources(ids, PackedInt32Array(range(names.size()))))
      clips.append(names[source]);
    return clips;
  }

  /** For each id, the index in `clips` of what it plays, or -1. */
  list_choices(ids: PackedInt32Array, clips: PackedStringArray): PackedInt32Array {
    const sources: PackedInt32Array = PackedInt32Array();
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (guard.check_selected_players(ids))
      for (const clip of clips) sources.append(guard.find_source(StringName(clip)));
    if (!guard.passes('get the clips of %', ids)) return PackedInt32Array();
    const indices: PackedInt32Array = PackedInt32Array();
    for (const source of range(this._state.playback.table.count_sources())) indices.append(sources.find(source));
    return this._core.map_sources(ids, indices);
  }

  list_queue(id: int): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (!guard.can_play(id, 'get the queue of %')) return names;
    for (const source of this._core.list_queue(id)) names.append(String(this._state.playback.table.name_of(source)));
    return names;
  }

  weigh_clips(id: int): Dictionary {
    const weights: Dictionary<unknown, float> = Dictionary();
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (!guard.can_play(id, 'get the weights of %')) return weights;
    const layers: PackedFloat64Array = this._core.list_clip_weights(id);
    for (const at of range(0, layers.size(), 3)) {
      if (layers[at] < _FrameLayout.SLOT_FIRST_CLIP) continue;
      const name: StringName = this._state.playback.table.names[int(layers[at])];
      const known: float = weights.get(name, 0.0);
      weights.set(name, layers[at + 2] === 1.0 ? maxf(known, layers[at + 1]) : known + layers[at + 1]);
    }
    return weights;
  }

  get_override_clip(id: int, layer: int): StringName {
    const slot: int = int(this.read_override(id, layer, _Readings.OVERRIDE_SLOT));
    return slot < _FrameLayout.SLOT_FIRST_CLIP ? StringName('') : this._state.playback.table.names[slot];
  }

  read_override(id: int, layer: int, reading: int): float {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_layer(layer);
    return guard.can_play(id, 'get the override of %') ? this._core.read_player(id, reading, layer + 1) : 0.0;
  }
}
