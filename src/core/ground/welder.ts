/** Gives points that are nearly in one place the same vertex. The first of them says where it is. */
export class _Welder extends RefCounted {
  count: int = 0;
  vertices: PackedFloat64Array = PackedFloat64Array();
  _heads: PackedInt32Array = PackedInt32Array();
  _nexts: PackedInt32Array = PackedInt32Array();
  _reach: float = 0.0;
  _step: float = 0.0;
  _scale: float = 1.0;
  _mask: int = 0;
  _stride: int = 1;

  /** Points weld within `reach` from above and `step` in height. `spacing` is about how far apart the vertices are. */
  begin(expected: int, spacing: float, reach: float, step: float): void {
    let size: int = 64;
    while (size < expected) size *= 2;
    this._mask = size - 1;
    this._stride = floori(sqrt(float(size)) * 1.13) | 1;
    this._scale = 1.0 / maxf(spacing, reach * 8.0);
    this._reach = reach;
    this._step = step;
    this.count = 0;
    this.vertices.clear();
    this._nexts.clear();
    this._heads.resize(size);
    this._heads.fill(-1);
  }

  weld(x: float, y: float, z: float): int {
    const vertices: PackedFloat64Array = this.vertices;
    const reach: float = this._reach;
    for (const row of range(this._find_line(z - reach), this._find_line(z + reach) + 1)) {
      for (const column of range(this._find_line(x - reach), this._find_line(x + reach) + 1)) {
        let vertex: int = this._heads[(column + row * this._stride) & this._mask];
        while (vertex >= 0) {
          const at: int = vertex * 3;
          const is_near: boolean = absf(vertices[at] - x) <= reach && absf(vertices[at + 2] - z) <= reach;
          if (is_near && absf(vertices[at + 1] - y) <= this._step) return vertex;
          vertex = this._nexts[vertex];
        }
      }
    }
    const bin: int = (this._find_line(x) + this._find_line(z) * this._stride) & this._mask;
    this._nexts.append(this._heads[bin]);
    this._heads[bin] = this.count;
    vertices.append(x);
    vertices.append(y);
    vertices.append(z);
    this.count += 1;
    return this.count - 1;
  }

  /** The bins are shifted, so that round numbers do not lie between two. */
  _find_line(coordinate: float): int {
    return floori(coordinate * this._scale + 0.37);
  }
}
