/** A set of ids that keeps the order in which they came. */
export class _IdList extends RefCounted {
  count: int = 0;
  /** Only the first `count` are in the set. */
  ids: PackedInt32Array = PackedInt32Array();
  _is_listed: PackedByteArray = PackedByteArray();

  /** Makes room for the ids below `id_count`. */
  reserve(id_count: int): void {
    if (id_count <= this.ids.size()) return;
    this.ids.resize(id_count);
    this._is_listed.resize(id_count);
  }

  add(id: int): void {
    if (this._is_listed[id] === 1) return;
    this._is_listed[id] = 1;
    this.ids[this.count] = id;
    this.count += 1;
  }

  clear(): void {
    for (const index of range(this.count)) this._is_listed[this.ids[index]] = 0;
    this.count = 0;
  }
}
