import { _FrameLayout } from '../data/frame_layout';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _DirtyRanges } from './dirty_ranges';

/** Where each instance stands, and whether it is shown. */
export class _Placements extends RefCounted {
  count: int = 0;
  rows: PackedFloat32Array = PackedFloat32Array();
  flags: PackedInt32Array = PackedInt32Array();
  dirty_rows: _DirtyRanges = new _DirtyRanges();
  dirty_flags: _DirtyRanges = new _DirtyRanges();

  /** Instances that remain keep their place. New ones get the identity transform. */
  resize(new_count: int): void {
    const added: int = new_count - this.count;
    if (added > 0) {
      const identities: PackedFloat32Array = _Words.rows_of(Transform3D.IDENTITY);
      while (identities.size() < added * _Layout.MATRIX_WORDS) identities.append_array(identities.duplicate());
      this.rows.append_array(identities);
      this.dirty_rows.mark_range(this.count, added);
      this.dirty_flags.mark_range(this.count, added);
    }
    this.count = new_count;
    this.rows.resize(new_count * _Layout.MATRIX_WORDS);
    this.flags.resize(new_count);
  }

  get_transform(id: int): Transform3D {
    return _Words.transform_at(this.rows, id);
  }

  set_transform(id: int, transform: Transform3D): void {
    _Words.write_transform(this.rows, id * _Layout.MATRIX_WORDS, transform);
    this.dirty_rows.mark(id);
  }

  set_rows(new_rows: PackedFloat32Array, first_id: int): void {
    const start: int = first_id * _Layout.MATRIX_WORDS;
    if (new_rows.size() === this.rows.size()) {
      this.rows = new_rows.duplicate();
    } else if (new_rows.size() * _Placements.SPLICE_SHARE < this.rows.size()) {
      for (const index of range(new_rows.size())) this.rows[start + index] = new_rows[index];
    } else {
      const after: PackedFloat32Array = this.rows.slice(start + new_rows.size());
      this.rows.resize(start);
      this.rows.append_array(new_rows);
      this.rows.append_array(after);
    }
    this.dirty_rows.mark_range(first_id, floori(float(new_rows.size()) / _Layout.MATRIX_WORDS));
  }

  is_shown(id: int): boolean {
    return (this.flags[id] & _FrameLayout.FLAG_HIDDEN) === 0;
  }

  set_shown(id: int, shown: boolean): void {
    this.flags[id] = shown ? 0 : _FrameLayout.FLAG_HIDDEN;
    this.dirty_flags.mark(id);
  }
}

export namespace _Placements {
  /** The engine copies floats about this much faster than a script, so more rows than that share are spliced in. */
  export const SPLICE_SHARE: int = 32;
}
