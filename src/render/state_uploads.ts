import { _Core } from '../core/core';
import { _FrameLayout } from '../data/frame_layout';
import { _CrowdState } from '../playback/crowd_state';
import { _IkGoals } from '../playback/ik/ik_goals';
import { _Playback } from '../playback/playback';
import { _Records } from '../playback/records';
import { _LayerRecords } from './layer_records';
import { _Scatter } from './scatter';
import { _Upload } from './upload';
import { _UploadBatch } from './upload_batch';

/** Copies out the parts of a crowd's state that changed since they were last sent. */
export class _StateUploads extends RefCounted {
  _state: _CrowdState;
  _core: _Core;
  _playback: _Playback;
  _ik: _IkGoals;
  _layers: _LayerRecords;
  // By binding: the records that scripts keep.
  _script_records: Dictionary<int, _Records> = {};
  _tables: PackedByteArray = PackedByteArray();
  _are_tables_sent: boolean = false;
  // What the tables were encoded for.
  _tables_version: int = -1;
  _masks_version: int = 0;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._core = state.core;
    this._playback = state.playback;
    this._ik = state.ik;
    this._layers = new _LayerRecords(state.playback);
    this._script_records.set(_FrameLayout.BINDING_GOALS, state.ik.records);
    this._script_records.set(_FrameLayout.BINDING_LAYERS, this._layers.own);
    this._script_records.set(_FrameLayout.BINDING_MORE_LAYERS, this._layers.more);
  }

  /** Call when the buffers are new. */
  mark_all(): void {
    for (const binding of _StateUploads.CORE_BINDINGS) this._core.mark_all_records(binding);
    for (const records of this._script_records.values()) records.dirty.mark_range(0, records.count);
    this._are_tables_sent = false;
  }

  /** False when it is certain that each instance shows one clip, as it is. */
  has_blends(): boolean {
    return !this._playback.changed.is_empty() || this._layers.has_blends() || this._ik.may_be_active();
  }

  has_moves(): boolean {
    return this._core.has_changed_records(_FrameLayout.BINDING_TRANSFORMS);
  }

  /** Brings the records up to date. Call it in each frame, before any of the methods below. */
  update(): void {
    this._layers.update();
    const playback: _Playback = this._playback;
    if (this._tables_version === playback.tables_version && this._masks_version === playback.table.masks.version)
      return;
    this._tables = this._layers.encode_tables().to_byte_array();
    this._are_tables_sent = false;
    this._tables_version = playback.tables_version;
    this._masks_version = playback.table.masks.version;
  }

  /** Takes one of BINDINGS. */
  count_words(binding: int): int {
    if (binding === _FrameLayout.BINDING_TABLES) return this._tables.size() >> 2;
    if (this._script_records.has(binding)) return this._script_records.get(binding).words.size();
    return this._core.count_binding_words(binding);
  }

  /** For each buffer, a run of records and the single ones outside it. Transforms that are held back stay changed. */
  collect(holds_transforms: boolean): _UploadBatch {
    const batch: _UploadBatch = new _UploadBatch();
    for (const binding of this._list_changed(holds_transforms)) {
      const all_rows: PackedByteArray =
        binding === _FrameLayout.BINDING_TRANSFORMS ? this._state.take_row_bytes() : PackedByteArray();
      if (!all_rows.is_empty()) this._core.mark_all_records(binding);
      const first_word: int = this._core.take_changes(binding);
      const run: PackedByteArray = all_rows.is_empty() ? this._core.read_changed_run(binding) : all_rows;
      if (!run.is_empty()) batch.copies.append(new _Upload(binding, first_word * 4, run));
      const others: PackedByteArray = this._core.read_scattered_records();
      if (others.is_empty()) continue;
      batch.scatters.append(
        new _Scatter(binding, others, this._core.get_record_words(binding), this.count_words(binding)),
      );
    }
    this._add_script_records(batch.copies, 0);
    this._add_tables(batch.copies);
    return batch;
  }

  /** The same in whole pages of 1 << `shift` words, but for the last of a buffer. */
  collect_pages(holds_transforms: boolean, shift: int): _Upload[] {
    const uploads: _Upload[] = [];
    for (const binding of this._list_changed(holds_transforms)) {
      for (const page of this._core.take_changed_pages(binding, shift))
        uploads.append(new _Upload(binding, page << (shift + 2), this._core.read_page(binding, page, shift)));
    }
    this._add_script_records(uploads, shift);
    this._add_tables(uploads);
    return uploads;
  }

  _list_changed(holds_transforms: boolean): PackedInt32Array {
    const bindings: PackedInt32Array = PackedInt32Array();
    for (const binding of _StateUploads.CORE_BINDINGS) {
      if (this._core.has_changed_records(binding) && !(holds_transforms && _Upload.is_of_transforms(binding)))
        bindings.append(binding);
    }
    return bindings;
  }

  /** Each run is widened to whole pages of 1 << `shift` words. */
  _add_script_records(uploads: _Upload[], shift: int): void {
    for (const binding of this._script_records.keys()) {
      const records: _Records = this._script_records.get(binding);
      if (!records.dirty.has_any) continue;
      let end: int = 0;
      for (const run of records.dirty.take(records.count)) {
        const first: int = maxi(end, ((run.x * records.record_words) >> shift) << shift);
        end = (((run.y * records.record_words - 1) >> shift) + 1) << shift;
        if (first < end)
          uploads.append(new _Upload(binding, first * 4, records.words.slice(first, end).to_byte_array()));
      }
    }
  }

  _add_tables(uploads: _Upload[]): void {
    if (!this._are_tables_sent) uploads.append(new _Upload(_FrameLayout.BINDING_TABLES, 0, this._tables));
    this._are_tables_sent = true;
  }
}

export namespace _StateUploads {
  /** Those whose records the core keeps. */
  export const CORE_BINDINGS: int[] = [
    _FrameLayout.BINDING_TRANSFORMS,
    _FrameLayout.BINDING_PREVIOUS_TRANSFORMS,
    _FrameLayout.BINDING_LOOKS,
  ];
  export const BINDINGS: int[] = [
    _FrameLayout.BINDING_TRANSFORMS,
    _FrameLayout.BINDING_PREVIOUS_TRANSFORMS,
    _FrameLayout.BINDING_LOOKS,
    _FrameLayout.BINDING_GOALS,
    _FrameLayout.BINDING_LAYERS,
    _FrameLayout.BINDING_MORE_LAYERS,
    _FrameLayout.BINDING_TABLES,
  ];
}
