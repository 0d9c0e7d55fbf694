/**
 * A counting sort of circles by the square that each is in, row by row. So the squares of one row of a window are one run
 * of slots. A wide area wraps round the table, which brings in strangers that a test of distance drops.
 */
export class _Bins extends RefCounted {
  count: int = 0;
  largest_radius: float = 0.0;
  /** Squares for a unit of length. */
  density: float = 1.0;
  first_column: int = 0;
  last_column: int = 0;
  first_row: int = 0;
  last_row: int = 0;
  stride: int = 1;
  mask: int = 0;
  /** A bin's slots lie from its entry to the next one's. */
  starts: PackedInt32Array = PackedInt32Array();

  /** Takes the circles whose radius is above `least` and up to `most`, and writes their slots, from `first_slot` on. */
  arrange(
    circles: PackedFloat32Array,
    total: int,
    least: float,
    most: float,
    least_width: float,
    first_slot: int,
    slots: PackedInt32Array,
  ): void {
    this._measure(circles, total, least, most, least_width);
    if (this.count === 0) return;
    const starts: PackedInt32Array = this.starts;
    starts.clear();
    starts.resize(this.mask + 3);
    starts[1] = first_slot;
    starts[0] = first_slot;
    for (const index of range(total)) {
      const radius: float = circles[index * 3 + 2];
      if (radius <= least || radius > most) continue;
      const bin: int = this.find_bin(
        floori(circles[index * 3] * this.density),
        floori(circles[index * 3 + 1] * this.density),
      );
      slots[index] = bin;
      starts[bin + 2] += 1;
    }
    let sum: int = first_slot;
    for (const bin of range(2, this.mask + 3)) {
      sum += starts[bin];
      starts[bin] = sum;
    }
    for (const index of range(total)) {
      const radius: float = circles[index * 3 + 2];
      if (radius <= least || radius > most) continue;
      const next: int = slots[index] + 1;
      slots[index] = starts[next];
      starts[next] += 1;
    }
  }

  find_bin(column: int, row: int): int {
    return ((row - this.first_row) * this.stride + column - this.first_column) & this.mask;
  }

  _measure(circles: PackedFloat32Array, total: int, least: float, most: float, least_width: float): void {
    let left: float = INF;
    let right: float = -INF;
    let top: float = INF;
    let bottom: float = -INF;
    let largest: float = 0.0;
    let found: int = 0;
    for (const index of range(total)) {
      const radius: float = circles[index * 3 + 2];
      if (radius <= least || radius > most) continue;
      left = minf(left, circles[index * 3]);
      right = maxf(right, circles[index * 3]);
      top = minf(top, circles[index * 3 + 1]);
      bottom = maxf(bottom, circles[index * 3 + 1]);
      largest = maxf(largest, radius);
      found += 1;
    }
    this.count = found;
    if (found === 0) return;
    this.largest_radius = largest;
    this.density = 1.0 / maxf(least_width, 2.0 * largest);
    this.first_column = floori(left * this.density);
    this.last_column = floori(right * this.density);
    this.first_row = floori(top * this.density);
    this.last_row = floori(bottom * this.density);
    this._choose_size(this.last_column - this.first_column + 1, this.last_row - this.first_row + 1);
  }

  /** No window may meet a bin twice. */
  _choose_size(columns: int, rows: int): void {
    const wanted: float = minf(
      float(columns) * float(rows),
      float(maxi(3 * this.count, _Bins.WIDEST * _Bins.WIDEST * 2)),
    );
    let size: int = 1;
    while (float(size) < wanted) size *= 2;
    this.mask = size - 1;
    this.stride = columns;
    if (float(columns) * float(rows) <= float(size)) return;
    const longest: int = int(maxf(sqrt(float(size)), float(size) / float(rows)));
    this.stride = mini(columns, longest);
  }
}

export namespace _Bins {
  /** The most squares that a window may have along a side. */
  export const WIDEST: int = 22;
}
