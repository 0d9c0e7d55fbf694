/** Remembers which records of an array changed, in blocks, so that only those are uploaded. */
export class _DirtyRanges extends RefCounted {
  _is_dirty: PackedByteArray = PackedByteArray();
  has_any: boolean = false;

  mark(record: int): void {
    const block: int = record >> _DirtyRanges.BLOCK_SHIFT;
    if (block >= this._is_dirty.size()) this._is_dirty.resize(block + 1);
    this._is_dirty[block] = 1;
    this.has_any = true;
  }

  mark_range(first: int, count: int): void {
    if (count <= 0) return;
    this.mark(first + count - 1);
    for (const block of range(first >> _DirtyRanges.BLOCK_SHIFT, (first + count - 1) >> _DirtyRanges.BLOCK_SHIFT)) {
      this._is_dirty[block] = 1;
    }
  }

  /** Returns the start and end of each changed run of the first `count` records, and forgets them. */
  take(count: int): Vector2i[] {
    const runs: Vector2i[] = [];
    if (!this.has_any) return runs;
    this._is_dirty.append(0);
    let start: int = this._is_dirty.find(1);
    while (start >= 0 && start << _DirtyRanges.BLOCK_SHIFT < count) {
      const end: int = this._is_dirty.find(0, start);
      runs.append(Vector2i(start << _DirtyRanges.BLOCK_SHIFT, mini(end << _DirtyRanges.BLOCK_SHIFT, count)));
      start = this._is_dirty.find(1, end);
    }
    this._is_dirty.clear();
    this.has_any = false;
    return runs;
  }
}

export namespace _DirtyRanges {
  export const BLOCK_SHIFT: int = 8;
}
