import { _FrameLayout } from '../data/frame_layout';
import { _Layout } from '../data/layout';
import { _CrowdState } from '../playback/crowd_state';
import { _IkGoals } from '../playback/ik/ik_goals';
import { _Playback } from '../playback/playback';
import { _Records } from '../playback/records';
import { _LayerRecords } from './layer_records';
import { _Upload } from './upload';

/** Copies out the parts of a crowd's state that changed since the last frame. */
export class _StateUploads extends RefCounted {
  _state: _CrowdState;
  _playback: _Playback;
  _ik: _IkGoals;
  _layers: _LayerRecords;
  // In the order of BINDINGS.
  _records: _Records[];
  // What the tables were last sent for.
  _tables_version: int = -1;
  _masks_version: int = 0;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._playback = state.playback;
    this._ik = state.ik;
    this._layers = new _LayerRecords(state.playback);
    this._records = [state.ik.records, this._layers.own, this._layers.more];
  }

  /** Call when the buffers are new. */
  mark_all(): void {
    for (const binding of _StateUploads.CORE_BINDINGS) this._state.core.mark_unsent(binding);
    for (const records of this._records) records.dirty.mark_range(0, records.count);
  }

  /** Call when the tables are lost too. */
  forget_tables(): void {
    this._tables_version = -1;
  }

  has_blends(): boolean {
    return this._layers.has_blends() || this._ik.may_be_active();
  }

  /** Transforms that are held back stay dirty. */
  collect(holds_transforms: boolean): _Upload[] {
    const uploads: _Upload[] = [];
    this._layers.update();
    for (const binding of _StateUploads.CORE_BINDINGS)
      if (!holds_transforms || binding === _FrameLayout.BINDING_LOOKS) this._collect_from_core(binding, uploads);
    for (const records of this._records) {
      if (!records.dirty.has_any) continue;
      const binding: int = _StateUploads.BINDINGS[this._records.find(records)];
      for (const run of records.dirty.take(records.count)) {
        const bytes: PackedByteArray = records.read_bytes(run.x, run.y - run.x);
        uploads.append(new _Upload(binding, run.x * records.record_words * 4, bytes));
      }
    }
    const playback: _Playback = this._playback;
    if (this._tables_version !== playback.tables_version || this._masks_version !== playback.table.masks.version) {
      uploads.append(new _Upload(_FrameLayout.BINDING_TABLES, 0, this._layers.encode_tables().to_byte_array()));
      this._tables_version = playback.tables_version;
      this._masks_version = playback.table.masks.version;
    }
    return uploads;
  }

  _collect_from_core(binding: int, uploads: _Upload[]): void {
    if (!this._state.core.has_unsent(binding)) return;
    const runs: PackedInt32Array = this._state.core.take_unsent_runs(binding);
    const whole: PackedByteArray =
      binding === _FrameLayout.BINDING_TRANSFORMS ? this._state.take_row_bytes() : PackedByteArray();
    if (!whole.is_empty()) {
      uploads.append(new _Upload(binding, 0, whole));
      return;
    }
    const record_words: int = binding === _FrameLayout.BINDING_LOOKS ? _FrameLayout.LOOK_WORDS : _Layout.MATRIX_WORDS;
    for (const at of range(0, runs.size(), 2)) {
      const words: PackedFloat32Array = this._state.core.read_records(binding, runs[at], runs[at + 1]);
      uploads.append(new _Upload(binding, runs[at] * record_words * 4, words.to_byte_array()));
    }
  }
}

export namespace _StateUploads {
  export const CORE_BINDINGS: int[] = [
    _FrameLayout.BINDING_TRANSFORMS,
    _FrameLayout.BINDING_PREVIOUS_TRANSFORMS,
    _FrameLayout.BINDING_LOOKS,
  ];
  export const BINDINGS: int[] = [
    _FrameLayout.BINDING_GOALS,
    _FrameLayout.BINDING_LAYERS,
    _FrameLayout.BINDING_MORE_LAYERS,
  ];
}
