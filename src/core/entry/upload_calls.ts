import { _FrameLayout } from '../../data/frame_layout';
import { _Records } from '../space/records';
import { _QueryCalls } from './query_calls';

/** The calls that hand changed transforms and looks to the renderer, by their BINDING_ constant. */
export class _UploadCalls extends _QueryCalls {
  _keys: PackedInt64Array = PackedInt64Array();
  _runs: PackedInt32Array = PackedInt32Array();

  has_unsent(binding: int): boolean {
    return this._find_records(binding).has_changes();
  }

  mark_unsent(binding: int): void {
    const records: _Records = this._find_records(binding);
    records.mark_range(0, records.count);
  }

  /** The first record and the end of each run of changes, which are then forgotten. Runs that lie close are joined. */
  take_unsent_runs(binding: int): PackedInt32Array {
    const records: _Records = this._find_records(binding);
    const keys: PackedInt64Array = this._keys;
    const runs: PackedInt32Array = this._runs;
    keys.clear();
    for (const place of range(records.changed_count)) {
      const record: int = records.changed[place];
      if (record < records.count) keys.append((record << 32) | (record + 1));
    }
    if (records.run_end > records.run_first) keys.append((records.run_first << 32) | records.run_end);
    keys.sort();
    runs.clear();
    for (const key of keys) {
      const last: int = runs.size() - 1;
      if (last > 0 && key >> 32 <= runs[last] + _UploadCalls.JOINED_GAP) {
        runs[last] = maxi(runs[last], key & 4294967295);
      } else {
        runs.append(key >> 32);
        runs.append(key & 4294967295);
      }
    }
    records.forget_changes();
    return runs.duplicate();
  }

  read_records(binding: int, first: int, end: int): PackedFloat32Array {
    const records: _Records = this._find_records(binding);
    if (first <= 0 && end >= records.count) return records.words.duplicate();
    const start: int = clampi(first, 0, records.count);
    return records.words.slice(start * records.record_words, clampi(end, start, records.count) * records.record_words);
  }

  _find_records(binding: int): _Records {
    if (binding === _FrameLayout.BINDING_TRANSFORMS) return this.places.current;
    if (binding === _FrameLayout.BINDING_GOALS) return this.goals.records;
    if (binding === _FrameLayout.BINDING_LAYERS) return this.layer_records.own;
    if (binding === _FrameLayout.BINDING_MORE_LAYERS) return this.layer_records.more;
    if (binding === _FrameLayout.BINDING_TABLES) return this.layer_records.tables;
    return binding === _FrameLayout.BINDING_PREVIOUS_TRANSFORMS ? this.places.previous : this.looks.records;
  }
}

export namespace _UploadCalls {
  /** Records. Sending this many that did not change costs less than one more upload. */
  export const JOINED_GAP: int = 256;
}
