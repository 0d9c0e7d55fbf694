import { _FrameLayout } from '../data/frame_layout';
import { _ClipTable } from '../playback/clip_table';

/** The poses that distant instances share: each clip gets evenly spaced moments from its start to its end, and each held pose a row. */
export class _SharedRows extends RefCounted {
  /** Each slot's first row, and then the end of the last one's. There are about `most_rows` at most. */
  static list_starts(table: _ClipTable, most_rows: float): PackedInt32Array {
    let seconds: float = 0.0;
    for (const slot of range(_FrameLayout.SLOT_FIRST_CLIP, table.clips.size())) seconds += table.lengths[slot];
    const rate: float = minf(_SharedRows.RATE, most_rows / maxf(seconds, 0.001));
    const starts: PackedInt32Array = PackedInt32Array([0]);
    for (const slot of range(table.clips.size())) {
      const intervals: int =
        slot < _FrameLayout.SLOT_FIRST_CLIP ? 1 : maxi(1, ceili(table.lengths[slot] * rate - 0.001));
      starts.append(starts[slot] + (slot === _FrameLayout.SLOT_HELD ? table.held_places : intervals + 1));
    }
    return starts;
  }
}

export namespace _SharedRows {
  /** A crowd of no more than this has a row for each instance, which takes less room than shared poses would. */
  export const FEW: int = 256;
  /** Poses a second. */
  export const RATE: float = 60.0;
}
