import { _Core } from '../../core/core';
import { GatSequence } from '../../data/gat_sequence';
import { _SavedLayout } from '../../data/saved_layout';
import { _ClipTable } from '../clip_table';
import { _StateCheck } from './state_check';

/** Takes the players to and from the core. Clips and joints go by name, since the rig may be baked again in between. */
export class _SavedPlayers extends RefCounted {
  _core: _Core;
  _table: _ClipTable;

  constructor(core: _Core, table: _ClipTable) {
    super();
    this._core = core;
    this._table = table;
  }

  /** Adds the players, and the sequences and masks that they use. */
  save(saved: Dictionary): void {
    const fields: PackedInt32Array = PackedInt32Array();
    const values: PackedFloat64Array = PackedFloat64Array();
    for (const first_id of range(0, this._core.get_count() + 1, _SavedPlayers.IDS_AT_ONCE)) {
      fields.append_array(this._core.save_players(first_id, first_id + _SavedPlayers.IDS_AT_ONCE));
      values.append_array(this._core.get_saved_values());
    }
    const sequences: unknown[] = [];
    for (const number of this._core.list_saved_sequences()) {
      const sequence: GatSequence = this._table.get_sequence(this._table.clips.size() + number);
      sequences.append([sequence.name, sequence.clips, sequence.positions, sequence.speeds]);
    }
    const masks: unknown[] = [];
    for (const number of range(this._core.count_saved_masks())) masks.append(this._core.get_saved_mask(number));
    saved.set('players', [fields, values]);
    saved.set('sequences', sequences);
    saved.set('masks', masks);
  }

  /** Takes a state that has been checked. */
  restore(saved: Dictionary): void {
    const autoplay = saved.get('autoplay') as PackedFloat64Array;
    this._core.restore_autoplay(autoplay[0], autoplay[1]);
    this._begin_restoring(saved);
    const players = saved.get('players') as unknown[];
    const fields: PackedInt32Array = players[0] as PackedInt32Array;
    const values: PackedFloat64Array = players[1] as PackedFloat64Array;
    for (const first of range(0, fields.size(), _StateCheck.CHANGES_AT_ONCE)) {
      const end: int = first + _StateCheck.CHANGES_AT_ONCE;
      this._core.restore_players(fields.slice(first, end), values.slice(first, end));
    }
    this._core.end_restoring_players(saved.get('event_weight_threshold') as float);
  }

  /** A clip or a sequence that is gone gets the still clip's number, and nothing shows it. */
  _begin_restoring(saved: Dictionary): void {
    const table: _ClipTable = this._table;
    const lengths = saved.get('lengths') as PackedFloat64Array;
    const loop_modes = saved.get('loop_modes') as PackedInt32Array;
    const sources: PackedInt32Array = PackedInt32Array();
    const old_lengths: PackedFloat64Array = PackedFloat64Array();
    old_lengths.resize(table.clips.size());
    // The first format has no lengths.
    let is_rebaked: boolean = lengths.is_empty();
    for (const name of saved.get('clips') as PackedStringArray) {
      const number: int = sources.size();
      const slot: int = name === '' ? number : table.find_slot(StringName(name));
      sources.append(maxi(slot, _SavedLayout.SLOT_STILL));
      if (slot < 0 || lengths.is_empty()) continue;
      old_lengths[slot] = lengths[number];
      if (lengths[number] !== table.lengths[slot] || loop_modes[number] !== table.loop_modes[slot]) is_rebaked = true;
    }
    for (const fields of saved.get('sequences') as unknown[])
      sources.append(fields === null ? _SavedLayout.SLOT_STILL : this._number_sequence(fields as unknown[]));
    const has_graph: boolean = !(saved.get('graph') as unknown[]).is_empty();
    this._core.begin_restoring_players(sources, this._number_masks(saved), old_lengths, is_rebaked, has_graph);
  }

  _number_sequence(fields: unknown[]): int {
    const sequence: GatSequence = _StateCheck.create_sequence(fields);
    for (const clip of sequence.clips) if (this._table.find_slot(StringName(clip)) < 0) return _SavedLayout.SLOT_STILL;
    return this._table.add_sequence(sequence);
  }

  _number_masks(saved: Dictionary): PackedInt32Array {
    const joints = saved.get('joints') as PackedStringArray;
    const places: PackedInt32Array = PackedInt32Array();
    for (const name of this._table.rig._joint_names) places.append(joints.find(name));
    const numbers: PackedInt32Array = PackedInt32Array();
    for (const mask of saved.get('masks') as unknown[]) {
      const weights: PackedFloat32Array = PackedFloat32Array();
      for (const place of mask === null ? PackedInt32Array() : places)
        weights.append(place < 0 ? 0.0 : (mask as PackedFloat32Array)[place]);
      numbers.append(mask === null ? -1 : this._table.add_mask(weights));
    }
    return numbers;
  }
}

export namespace _SavedPlayers {
  /** The core keeps room for the longest list that it has written, so it writes the players in pieces. */
  export const IDS_AT_ONCE: int = 1024;
}
