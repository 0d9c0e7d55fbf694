/**
 * The latest ids that something happened to, in a ring. A reader keeps the `total` up to which it has read, and one that
 * falls too far behind starts again from the whole crowd. So a change costs one store, however many readers there are.
 */
export class _Journal extends RefCounted {
  /** Grows with every change. A reader starts at -1. */
  total: int = 0;
  _ids: PackedInt32Array = PackedInt32Array();
  _mask: int = 0;
  _oldest: int = 0;

  constructor() {
    super();
    this.fit(0);
  }

  /** Makes room for a quarter of a crowd. A pass over all is about as fast as following more changes than that. */
  fit(count: int): void {
    if (this._mask * 4 > count) return;
    let size: int = maxi(this._ids.size(), _Journal.LEAST_SIZE);
    while (size * 4 < count) size *= 2;
    if (size === this._ids.size()) return;
    this._ids.resize(size);
    this._mask = size - 1;
    this._oldest = this.total;
  }

  note(id: int): void {
    this._ids[this.total & this._mask] = id;
    this.total += 1;
  }

  /** Has every reader start again. */
  note_all(): void {
    this.total += 1;
    this._oldest = this.total;
  }

  /** Whether some of the changes from this position on are no longer kept. */
  is_lost(position: int): boolean {
    return position < this._oldest || this.total - position > this._mask;
  }

  id_at(position: int): int {
    return this._ids[position & this._mask];
  }
}

export namespace _Journal {
  export const LEAST_SIZE: int = 64;
}
