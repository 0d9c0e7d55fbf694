import { _Box } from './box';
import { _Pose } from './pose';
import { _Rows } from './rows';
import { _Vector } from './vector';

/** A line between two points. A place on it is a share of its length, which is the same in every space. */
export class _Segment extends RefCounted {
  start: _Vector = new _Vector();
  /** From its start to its end. */
  way: _Vector = new _Vector();
  _enters: float = 0.0;
  _leaves: float = 0.0;

  read(words: PackedFloat64Array, at: int): void {
    this.start.put(words[at], words[at + 1], words[at + 2]);
    this.way.put(words[at + 3], words[at + 4], words[at + 5]);
  }

  write(words: PackedFloat64Array, at: int): void {
    words[at] = this.start.x;
    words[at + 1] = this.start.y;
    words[at + 2] = this.start.z;
    words[at + 3] = this.way.x;
    words[at + 4] = this.way.y;
    words[at + 5] = this.way.z;
  }

  /** Becomes another segment as seen from within a transform, which it inverts. Returns false if that is flat. */
  put_within(rows: _Rows, outer_start: _Vector, outer_way: _Vector): boolean {
    if (!rows.invert()) return false;
    rows.map_point(outer_start, this.start);
    rows.map_direction(outer_way, this.way);
    return true;
  }

  /** Becomes itself as seen from within a pose. Returns false if that is flat. */
  go_within_pose(pose: _Pose): boolean {
    const scale: _Vector = pose.scale;
    const from_point: _Vector = this.start;
    const along: _Vector = this.way;
    if (scale.x * scale.y * scale.z === 0.0) return false;
    from_point.put_difference(from_point, pose.position);
    from_point.rotate_back(pose.rotation);
    along.rotate_back(pose.rotation);
    if (scale.x === 1.0 && scale.y === 1.0 && scale.z === 1.0) return true;
    from_point.put(from_point.x / scale.x, from_point.y / scale.y, from_point.z / scale.z);
    along.put(along.x / scale.x, along.y / scale.y, along.z / scale.z);
    return true;
  }

  /** Whether its part up to a share comes into a sphere, which is a centre and a radius. One below 0 is empty. */
  meets_sphere(words: PackedFloat32Array, at: int, share: float): boolean {
    const along: _Vector = this.way;
    const radius: float = words[at + 3];
    let x: float = words[at] - this.start.x;
    let y: float = words[at + 1] - this.start.y;
    let z: float = words[at + 2] - this.start.z;
    const toward: float = x * along.x + y * along.y + z * along.z;
    if (toward > 0.0) {
      const closest: float = minf(toward / along.length_squared(), share);
      x -= along.x * closest;
      y -= along.y * closest;
      z -= along.z * closest;
    }
    return radius >= 0.0 && x * x + y * y + z * z <= radius * radius;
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

export namespace _Segment {
  export const WORDS: int = 6;
}
