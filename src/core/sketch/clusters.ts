/**
 * Rossignac and Borrel's vertex clustering, for a dense mesh that has no coarser level. All the vertices in a cube go to where
 * the first of them is. That is on the surface, where the cube's middle would roughen it and so widen the outline.
 */
export class _Clusters extends RefCounted {
  // By vertex: its cube, and the first vertex in that.
  _cubes: PackedInt64Array = PackedInt64Array();
  _leaders: PackedInt32Array = PackedInt32Array();
  // A hash table of those first vertices, with -1 in its empty places.
  _table: PackedInt32Array = PackedInt32Array();

  /** Sorts the vertices into cubes of this size, and returns how many triangles span three. */
  gather(positions: PackedFloat32Array, corners: PackedInt32Array, size: float): int {
    const count: int = floori(float(positions.size()) / 3.0);
    this._cubes.resize(count);
    this._leaders.resize(count);
    this._table.resize(2 * count + 1);
    this._table.fill(-1);
    for (const vertex of range(count)) {
      let cube: int = 0;
      let mixed: int = 0;
      for (const at of range(vertex * 3, vertex * 3 + 3)) {
        const steps: float = positions[at] / size;
        const step: int = absf(steps) < 500000.0 ? floori(steps) + 500000 : 0;
        cube = (cube << 20) + step;
        mixed = ((mixed + step) * 1664525) % 2147483647;
      }
      let place: int = mixed % this._table.size();
      while (this._table[place] >= 0 && this._cubes[this._table[place]] !== cube)
        place = (place + 1) % this._table.size();
      if (this._table[place] < 0) this._table[place] = vertex;
      this._cubes[vertex] = cube;
      this._leaders[vertex] = this._table[place];
    }
    let kept: int = 0;
    for (const at of range(0, corners.size(), 3)) kept += int(this.keeps(corners, at));
    return kept;
  }

  /** `at` is a triangle's first corner. */
  keeps(corners: PackedInt32Array, at: int): boolean {
    const a: int = this._leaders[corners[at]];
    const b: int = this._leaders[corners[at + 1]];
    const c: int = this._leaders[corners[at + 2]];
    return a !== b && b !== c && c !== a;
  }

  move(positions: PackedFloat32Array): void {
    for (const vertex of range(this._leaders.size()))
      for (const axis of range(3)) positions[vertex * 3 + axis] = positions[this._leaders[vertex] * 3 + axis];
  }
}
