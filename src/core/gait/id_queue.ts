/** Ids that wait their turn, each at most once. */
export class _IdQueue extends RefCounted {
  count: int = 0;
  // A ring with a place for every id.
  _ids: PackedInt32Array = PackedInt32Array();
  _first: int = 0;
  _is_queued: PackedByteArray = PackedByteArray();
  _kept: PackedInt32Array = PackedInt32Array();

  /** Makes room for the ids below `id_count`, and drops the others. */
  fit(id_count: int, old_count: int): void {
    if (id_count >= old_count && id_count <= this._ids.size()) return;
    this._kept.clear();
    while (this.count > 0) this._kept.append(this.take());
    this._first = 0;
    if (id_count > this._ids.size()) this._ids.resize(id_count + (id_count >> 2));
    this._is_queued.resize(this._ids.size());
    for (const id of this._kept) if (id < id_count) this.add(id);
  }

  add(id: int): void {
    if (this._is_queued[id] === 1) return;
    this._is_queued[id] = 1;
    this._ids[this._wrap(this._first + this.count)] = id;
    this.count += 1;
  }

  /** It must not be empty. */
  take(): int {
    const id: int = this._ids[this._first];
    this._first = this._wrap(this._first + 1);
    this.count -= 1;
    this._is_queued[id] = 0;
    return id;
  }

  peek(place: int): int {
    return this._ids[this._wrap(this._first + place)];
  }

  clear(): void {
    while (this.count > 0) this.take();
  }

  _wrap(place: int): int {
    return place < this._ids.size() ? place : place - this._ids.size();
  }
}
