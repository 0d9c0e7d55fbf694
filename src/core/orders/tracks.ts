import { _Order } from './order';

/** The lines that paths and marches follow, as evenly spaced points in one pool. */
export class _Tracks extends RefCounted {
  points: PackedFloat64Array = PackedFloat64Array();
  _records: PackedFloat64Array;
  _unused: int = 0;
  _kept: PackedFloat64Array = PackedFloat64Array();

  constructor(records: PackedFloat64Array) {
    super();
    this._records = records;
  }

  /** Gives an order a track of `count` points, and returns the address of the first. Other tracks may move. */
  add(order: int, count: int): int {
    this.remove(order);
    if (this._unused * 2 > this.points.size()) this._compact();
    const first: int = this.points.size();
    this.points.resize(first + count * _Tracks.SIZE);
    this._records[order + _Order.TRACK] = float(first);
    this._records[order + _Order.TRACK_SIZE] = float(count);
    return first;
  }

  remove(order: int): void {
    this._unused += this.count_points(order) * _Tracks.SIZE;
    this._records[order + _Order.TRACK_SIZE] = 0.0;
  }

  count_points(order: int): int {
    return int(this._records[order + _Order.TRACK_SIZE]);
  }

  /** An index beyond an end is that end, or goes round a loop. */
  find_point(order: int, index: int): int {
    const count: int = this.count_points(order);
    const place: int = this._records[order + _Order.IS_LOOP] > 0.0 ? posmod(index, count) : clampi(index, 0, count - 1);
    return int(this._records[order + _Order.TRACK]) + place * _Tracks.SIZE;
  }

  /** Each point's direction is that of the chord between the points `span` before and after it. */
  measure_directions(order: int, span: int): void {
    const points: PackedFloat64Array = this.points;
    let ahead_x: float = 0.0;
    let ahead_z: float = 1.0;
    for (const index of range(this.count_points(order))) {
      const before: int = this.find_point(order, index - span);
      const after: int = this.find_point(order, index + span);
      const x: float = points[after + _Tracks.X] - points[before + _Tracks.X];
      const z: float = points[after + _Tracks.Z] - points[before + _Tracks.Z];
      const length: float = sqrt(x * x + z * z);
      if (length > 1e-6) {
        ahead_x = x / length;
        ahead_z = z / length;
      }
      points[this.find_point(order, index) + _Tracks.AHEAD_X] = ahead_x;
      points[this.find_point(order, index) + _Tracks.AHEAD_Z] = ahead_z;
    }
  }

  /** The index of the nearest point: the best of a sample, and from there downhill. */
  find_nearest(order: int, x: float, y: float, z: float): int {
    const count: int = this.count_points(order);
    let best: int = 0;
    let least: float = INF;
    for (const index of range(0, count, 1 + (count >> 6))) {
      const squared: float = this._measure(order, index, x, y, z);
      if (squared >= least) continue;
      least = squared;
      best = index;
    }
    return this.descend(order, best, x, y, z);
  }

  /** Goes along the track from an index for as long as that comes nearer. */
  descend(order: int, start: int, x: float, y: float, z: float): int {
    let index: int = start;
    let least: float = this._measure(order, index, x, y, z);
    const step: int = this._measure(order, index + 1, x, y, z) < least ? 1 : -1;
    while (true) {
      const squared: float = this._measure(order, index + step, x, y, z);
      if (!(squared < least)) break;
      least = squared;
      index += step;
    }
    return posmod(index, this.count_points(order));
  }

  _measure(order: int, index: int, x: float, y: float, z: float): float {
    const at: int = this.find_point(order, index);
    const way_x: float = this.points[at + _Tracks.X] - x;
    const way_y: float = this.points[at + _Tracks.Y] - y;
    const way_z: float = this.points[at + _Tracks.Z] - z;
    return way_x * way_x + way_y * way_y + way_z * way_z;
  }

  _compact(): void {
    this._kept.clear();
    for (const order of range(_Order.SIZE, this._records.size(), _Order.SIZE)) {
      if (this.count_points(order) === 0) continue;
      const first: int = int(this._records[order + _Order.TRACK]);
      this._records[order + _Order.TRACK] = float(this._kept.size());
      this._kept.append_array(this.points.slice(first, first + this.count_points(order) * _Tracks.SIZE));
    }
    this.points.clear();
    this.points.append_array(this._kept);
    this._unused = 0;
  }
}

export namespace _Tracks {
  export const SIZE: int = 7;
  export const X: int = 0;
  export const Y: int = 1;
  export const Z: int = 2;
  /** A unit vector. To its right is (-z, x). */
  export const AHEAD_X: int = 3;
  export const AHEAD_Z: int = 4;
  /** In a march: how far to the right the middle of the formation passes, and the share of its width that there is room for. */
  export const SHIFT: int = 5;
  export const SQUEEZE: int = 6;
}
