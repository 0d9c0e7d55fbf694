import { _Box } from './box';
import { _Rows } from './rows';
import { _Vector } from './vector';

/** A line between two points. A place on it is a share of its length, which is the same in every space. */
export class _Segment extends RefCounted {
  start: _Vector = new _Vector();
  /** From its start to its end. */
  way: _Vector = new _Vector();
  _enters: float = 0.0;
  _leaves: float = 0.0;

  /** Becomes another segment as seen from within a transform, which it inverts. Returns false if that is flat. */
  put_within(rows: _Rows, outer_start: _Vector, outer_way: _Vector): boolean {
    if (!rows.invert()) return false;
    rows.map_point(outer_start, this.start);
    rows.map_direction(outer_way, this.way);
    return true;
  }

  /** Where it enters, which is 0 if it starts inside, or INF. */
  enter_box(box: _Box): float {
    this._enters = 0.0;
    this._leaves = 1.0;
    const meets: boolean =
      this._cut(this.start.x, this.way.x, box.low_x, box.high_x) &&
      this._cut(this.start.z, this.way.z, box.low_z, box.high_z) &&
      this._cut(this.start.y, this.way.y, box.low_y, box.high_y);
    return meets ? this._enters : INF;
  }

  /** The same for a capsule about the y axis, whose caps have their centres at two heights. */
  enter_capsule(low: float, high: float, radius: float): float {
    let nearest: float = INF;
    if (this._cut_round(0.0, 0.0, radius) && this._cut(this.start.y, this.way.y, low, high)) nearest = this._enters;
    if (this._cut_round(this.start.y - low, this.way.y, radius)) nearest = minf(nearest, this._enters);
    if (this._cut_round(this.start.y - high, this.way.y, radius)) nearest = minf(nearest, this._enters);
    return nearest;
  }

  /** Keeps the part that lies between two values on one axis. Returns whether any is left. */
  _cut(origin: float, pace: float, low: float, high: float): boolean {
    if (pace === 0.0) return origin >= low && origin <= high;
    const first: float = ((pace > 0.0 ? low : high) - origin) / pace;
    const last: float = ((pace > 0.0 ? high : low) - origin) / pace;
    if (first > this._enters) this._enters = first;
    if (last < this._leaves) this._leaves = last;
    return this._enters <= this._leaves && first <= last;
  }

  /** Starts over with the part inside a sphere that is `y` below the start. With no `y` and no `rise` it is a cylinder. */
  _cut_round(y: float, rise: float, radius: float): boolean {
    const squared: float = this.way.x * this.way.x + rise * rise + this.way.z * this.way.z;
    const toward: float = this.start.x * this.way.x + y * rise + this.start.z * this.way.z;
    const closest: float = squared === 0.0 ? 0.0 : -toward / squared;
    const aside_x: float = this.start.x + this.way.x * closest;
    const aside_y: float = y + rise * closest;
    const aside_z: float = this.start.z + this.way.z * closest;
    const inside: float = radius * radius - (aside_x * aside_x + aside_y * aside_y + aside_z * aside_z);
    if (!(inside >= 0.0)) return false;
    const half: float = squared === 0.0 ? INF : sqrt(inside / squared);
    this._enters = maxf(0.0, closest - half);
    this._leaves = minf(1.0, closest + half);
    return this._enters <= this._leaves;
  }
}
