import { _Core } from '../core/core';
import { _FrameLayout } from '../data/frame_layout';
import { _CrowdState } from '../playback/crowd_state';
import { _Scatter } from './scatter';
import { _Upload } from './upload';
import { _UploadBatch } from './upload_batch';

/** Copies out the parts of a crowd's state that changed since they were last sent. */
export class _StateUploads extends RefCounted {
  bindings: PackedInt32Array = PackedInt32Array(_StateUploads.BINDINGS);
  _state: _CrowdState;
  _core: _Core;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._core = state.core;
  }

  /** Call when the buffers are new. */
  mark_all(): void {
    for (const binding of this.bindings) this._core.mark_all_records(binding);
  }

  /** Call whenever their place on the GPU changes. */
  send_overrules(are_read: boolean): void {
    this.bindings = PackedInt32Array(_StateUploads.BINDINGS);
    if (!are_read) return;
    this.bindings.append(_FrameLayout.BINDING_OVERRULES);
    this._core.mark_all_records(_FrameLayout.BINDING_OVERRULES);
  }

  /** False when it is certain that each instance shows one clip, as it is. */
  has_blends(): boolean {
    return this._core.has_blends();
  }

  has_moves(): boolean {
    return this._core.has_changed_records(_FrameLayout.BINDING_TRANSFORMS);
  }

  /** Brings the records up to date. Call it in each frame, before any of the methods below. */
  update(): void {
    this._core.encode_layers();
  }

  /** Takes one of the bindings. */
  count_words(binding: int): int {
    return this._core.count_binding_words(binding);
  }

  /** For each buffer, a run of records and the single ones outside it. Transforms that are held back stay changed. */
  collect(holds_transforms: boolean): _UploadBatch {
    const batch: _UploadBatch = new _UploadBatch();
    for (const binding of this.list_changed(holds_transforms)) {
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
    return batch;
  }

  /** The bindings that have something to send. */
  list_changed(holds_transforms: boolean): PackedInt32Array {
    const changed: PackedInt32Array = PackedInt32Array();
    for (const binding of this.bindings) {
      if (this._core.has_changed_records(binding) && !(holds_transforms && _Upload.is_of_transforms(binding)))
        changed.append(binding);
    }
    return changed;
  }
}

export namespace _StateUploads {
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
