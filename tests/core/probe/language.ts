import { _Counter } from './counter';
import { _FastCounter } from './fast_counter';

/** Uses each construct of the subset, for the tests that compare its builds. */
export class _Language extends RefCounted {
  slow: _Counter = new _Counter(3);
  fast: _Counter = new _FastCounter(this.slow.step + 2);
  ints: PackedInt64Array = PackedInt64Array();
  floats: PackedFloat64Array = PackedFloat64Array();
  bytes: PackedByteArray = PackedByteArray();
  cursor: int = 0;
  is_on: boolean = false;

  count(is_fast: boolean): int {
    const counter: _Counter = is_fast ? this.fast : this.slow;
    return counter.advance() + counter.advance(1) + counter.marks[1];
  }

  work_out_ints(a: int, b: int): PackedInt64Array {
    const ints: PackedInt64Array = this.ints;
    ints.resize(9);
    ints[0] = a + b * 3 - -a;
    ints[1] = (a & b) | (~a ^ 0x7fffffffffff);
    ints[2] = ((a & _Counter.MASK) << (b & 15)) >> 3;
    ints[3] = b > 0 ? a % b : 0;
    ints[4] = int(a < b) + 2 * int(a >= b || b === 3) + 4 * int(!(a !== b) && a <= 0);
    ints[5] = (a * 0x45d9f3b) & _Counter.MASK;
    ints[6] = int(float(a & _Counter.MASK) * -0.37);
    ints[7] = Animation.LOOP_NONE + 3 * Animation.LOOP_LINEAR + 9 * Animation.LOOP_PINGPONG;
    ints[8] -= b;
    return ints.duplicate();
  }

  work_out_floats(a: float, b: float, whole: int): PackedFloat64Array {
    let sum: float = 1;
    sum += a * b + a;
    sum /= b;
    this.is_on = !this.is_on;
    this.floats.clear();
    this.floats.append(sum);
    this.floats.append(-a / (b - _Counter.HALF));
    this.floats.append(float(whole >> 1) + float(this.is_on));
    this.floats.append(float(int(a < b) + 2 * int(a === b) + 4 * int(a !== b) + 8 * int(a >= b)));
    return this.floats.duplicate();
  }

  list_literals(): PackedFloat64Array {
    this.floats.resize(12);
    this.floats[0] = 0.1;
    this.floats[1] = 1e-30;
    this.floats[2] = 3.4028235e38;
    this.floats[3] = 0.9238795325112867;
    this.floats[4] = 1.1754943508222875e-38;
    this.floats[5] = 1e300;
    this.floats[6] = 0.000030518509475997192;
    this.floats[7] = 4294967296.0;
    this.floats[8] = PI;
    this.floats[9] = TAU;
    this.floats[10] = -INF;
    this.floats[11] = NAN;
    return this.floats.duplicate();
  }

  loop(start: int, end: int, step: int): PackedInt64Array {
    this.ints.clear();
    this.cursor = end;
    for (const index of range(this.cursor)) {
      this.cursor -= 1;
      if (index === 2) continue;
      for (const inner of range(start, index)) this.ints.append(inner);
    }
    for (const index of range(start, end, step === 0 ? 1 : step)) {
      if (index === 7) break;
      else if (index < 0) this.ints.append(-index);
      else this.ints.append(index);
    }
    for (const item of this.ints) if (item === 4) this.ints.append(5);
    while (this.ints.size() > 40) this.ints.remove_at(3);
    return this.ints.slice(0);
  }

  assign_in_order(): PackedInt64Array {
    this.cursor = 0;
    this.ints.resize(6);
    this.ints.fill(100);
    this.ints[this._next()] = this._next();
    this.ints[this._next()] += this._next();
    this.cursor += this._next();
    this.ints[5] = this.cursor;
    return this.ints.duplicate();
  }

  /** Reads through one type what was just written through another, which an optimiser might get wrong. */
  overlap(value: int): int {
    this.bytes.resize(16);
    this.bytes[2] = value;
    const first: int = this.bytes.decode_u32(1);
    this.bytes.encode_double(1, float(value));
    this.bytes[7] += 1;
    return first + this.bytes[8] + this.bytes.decode_s32(5);
  }

  append_own(times: int): PackedInt64Array {
    this.ints.resize(3);
    for (const _round of range(times)) {
      this.ints.append_array(this.ints.slice(1));
      // So that the other array has no room to grow in place.
      this.bytes.resize(this.ints.size() * 8);
    }
    return this.ints.slice(-50);
  }

  compare(a: float, b: float, end: int): int {
    const floats: PackedFloat64Array = this.floats;
    floats.resize(4);
    floats.fill(a);
    floats[3] = b;
    return int(floats.slice(0, 2) === floats.slice(2, end)) + 2 * int(floats !== floats.slice(0, end));
  }

  recurse(depth: int): int {
    return depth === 0 ? 0 : 1 + this.recurse(depth - 1);
  }

  divide(a: int, b: int): int {
    return a / b;
  }

  list_nothing(): PackedFloat32Array {
    return PackedFloat32Array();
  }

  turn(place: Transform3D, by: Vector3): Transform3D {
    return Transform3D(
      Vector3(place.basis.y.x, place.basis.x.y, place.basis.z.y),
      by,
      place.basis.x,
      Vector3(this._sum(place.origin), this._sum(place.basis.z), 0.1),
    );
  }

  bound(corner: Vector3, tint: Color): AABB {
    return AABB(Vector3(corner.z, corner.y, corner.x), Vector3(tint.r + tint.g, tint.b, tint.a));
  }

  blend(tint: Color, weight: float): Color {
    return weight < 0.0 ? Color() : Color(tint.a * weight, tint.b, tint.g, tint.r);
  }

  rotate(by: Vector3): Quaternion {
    return Quaternion(by.x, by.y, by.z, this._sum(by));
  }

  halve(point: Vector3): Vector3 {
    return this._scale(point, 0.5);
  }

  _next(): int {
    this.cursor += 1;
    return this.cursor;
  }

  _sum(vector: Vector3): float {
    return vector.x + vector.y + vector.z;
  }

  _scale(point: Vector3, by: float): Vector3 {
    return Vector3(point.x * by, point.y * by, point.z * by);
  }
}
