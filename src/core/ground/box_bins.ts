/**
 * Finds boxes by place, as seen from above: grids of square bins, hashed into one table. Each grid is four times as
 * coarse as the last, and a box goes in the finest where it covers at most nine bins. Add the boxes, build, and search.
 */
export class _BoxBins extends RefCounted {
  count: int = 0;
  /** The least x and z of each box, and then the greatest. */
  boxes: PackedFloat64Array = PackedFloat64Array();
  /** For each grid that is in use, its bins to a metre. */
  scales: PackedFloat64Array = PackedFloat64Array();
  /** Where each bin's boxes start in `items`. */
  starts: PackedInt32Array = PackedInt32Array();
  items: PackedInt32Array = PackedInt32Array();
  /** The result of `gather`. */
  found: PackedInt32Array = PackedInt32Array();
  _grids: PackedByteArray = PackedByteArray();
  _stamps: PackedInt32Array = PackedInt32Array();
  _stamp: int = 0;
  _mask: int = 0;
  _stride: int = 1;

  clear(): void {
    this.count = 0;
    this.boxes.clear();
    this.scales.clear();
  }

  add(low_x: float, low_z: float, high_x: float, high_z: float): void {
    this.boxes.append(low_x);
    this.boxes.append(low_z);
    this.boxes.append(high_x);
    this.boxes.append(high_z);
    this.count += 1;
  }

  build(): void {
    this._choose_grids();
    let size: int = 64;
    while (size < this.count * 2) size *= 2;
    this._mask = size - 1;
    this._stride = floori(sqrt(float(size)) * 1.13) | 1;
    this._stamp = 0;
    this._stamps.clear();
    this._stamps.resize(this.count);
    this.starts.clear();
    this.starts.resize(size + 1);
    for (const item of range(this.count)) this._enter(item, true);
    for (const bin of range(size)) this.starts[bin + 1] += this.starts[bin];
    this.items.resize(this.starts[size]);
    for (const item of range(this.count)) this._enter(item, false);
  }

  find_bin(grid: int, column: int, row: int): int {
    return (column + row * this._stride + grid * 40503) & this._mask;
  }

  /** Lists the boxes that touch this one, each once. */
  gather(low_x: float, low_z: float, high_x: float, high_z: float): void {
    this.found.clear();
    this._stamp += 1;
    for (const grid of range(this.scales.size())) {
      const scale: float = this.scales[grid];
      const first_column: int = floori(low_x * scale);
      const end_column: int = floori(high_x * scale) + 1;
      const first_row: int = floori(low_z * scale);
      const end_row: int = floori(high_z * scale) + 1;
      if ((end_column - first_column) * (end_row - first_row) > this._mask) {
        this._collect(0, this.items.size(), low_x, low_z, high_x, high_z);
        return;
      }
      for (const row of range(first_row, end_row)) {
        for (const column of range(first_column, end_column)) {
          const bin: int = this.find_bin(grid, column, row);
          this._collect(this.starts[bin], this.starts[bin + 1], low_x, low_z, high_x, high_z);
        }
      }
    }
  }

  _collect(first: int, end: int, low_x: float, low_z: float, high_x: float, high_z: float): void {
    const boxes: PackedFloat64Array = this.boxes;
    for (const place of range(first, end)) {
      const item: int = this.items[place];
      const at: int = item * 4;
      if (boxes[at] > high_x || boxes[at + 2] < low_x || boxes[at + 1] > high_z || boxes[at + 3] < low_z) continue;
      if (this._stamps[item] === this._stamp) continue;
      this._stamps[item] = this._stamp;
      this.found.append(item);
    }
  }

  _find_extent(item: int): float {
    const at: int = item * 4;
    return maxf(this.boxes[at + 2] - this.boxes[at], this.boxes[at + 3] - this.boxes[at + 1]);
  }

  /** The finest grid suits the usual box. A mean of roots is not swayed by a few huge ones. */
  _choose_grids(): void {
    let roots: float = 0.0;
    for (const item of range(this.count)) roots += sqrt(this._find_extent(item));
    const mean: float = roots / float(maxi(this.count, 1));
    const finest: float = maxf(mean * mean, _BoxBins.LEAST_BIN);
    this.scales.clear();
    this._grids.resize(this.count);
    for (const item of range(this.count)) {
      let scale: float = 1.0 / finest;
      while (this._find_extent(item) * scale > 2.0) scale *= 0.25;
      if (!this.scales.has(scale)) this.scales.append(scale);
      this._grids[item] = this.scales.find(scale);
    }
  }

  _enter(item: int, only_counts: boolean): void {
    const grid: int = this._grids[item];
    const scale: float = this.scales[grid];
    const at: int = item * 4;
    for (const row of range(floori(this.boxes[at + 1] * scale), floori(this.boxes[at + 3] * scale) + 1)) {
      for (const column of range(floori(this.boxes[at] * scale), floori(this.boxes[at + 2] * scale) + 1)) {
        const bin: int = this.find_bin(grid, column, row);
        this.starts[bin] += only_counts ? 1 : -1;
        if (!only_counts) this.items[this.starts[bin]] = item;
      }
    }
  }
}

export namespace _BoxBins {
  export const LEAST_BIN: float = 0.05;
}
