import { _FrameLayout } from '../data/frame_layout';
import { _CrowdState } from '../playback/crowd_state';
import { _Upload } from './upload';

/** Copies out the parts of a crowd's state that changed since the last frame. */
export class _StateUploads extends RefCounted {
  _state: _CrowdState;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
  }

  /** Call when the buffers are new. */
  mark_all(): void {
    for (const binding of _StateUploads.BINDINGS) this._state.core.mark_unsent(binding);
  }

  /** Call when the tables are lost too. */
  forget_tables(): void {
    this._state.core.mark_unsent(_FrameLayout.BINDING_TABLES);
  }

  has_blends(): boolean {
    return this._state.core.has_blends();
  }

  /** Transforms that are held back stay dirty. */
  collect(holds_transforms: boolean): _Upload[] {
    const uploads: _Upload[] = [];
    this._state.core.encode_layers();
    for (const binding of _StateUploads.BINDINGS.slice(holds_transforms ? 2 : 0)) {
      const runs: PackedInt32Array = this._state.core.take_unsent_runs(binding);
      for (const at of range(0, runs.size(), 2)) {
        const words: PackedFloat32Array = this._state.core.read_records(binding, runs[at], runs[at + 1]);
        const record_words: int = floori(float(words.size()) / (runs[at + 1] - runs[at]));
        uploads.append(new _Upload(binding, runs[at] * record_words * 4, words.to_byte_array()));
      }
    }
    return uploads;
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
