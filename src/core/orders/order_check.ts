import { _Order } from './order';

/** Whether numbers from a call or a saved state make an order. */
export class _OrderCheck extends RefCounted {
  static is_whole(value: float, least: int, most: int): boolean {
    return value >= float(least) && value <= float(most) && value === floorf(value);
  }

  static is_near(x: float, y: float, z: float): boolean {
    return absf(x) <= _Order.FARTHEST && absf(y) <= _Order.FARTHEST && absf(z) <= _Order.FARTHEST;
  }

  static accepts_settings(values: PackedFloat64Array, at: int): boolean {
    if (at + _Order.SETTINGS_SIZE > values.size()) return false;
    for (const field of range(_Order.SETTINGS_SIZE))
      if (!(absf(values[at + field]) <= (field === _Order.GROUPS ? 2147483648.0 : _OrderCheck.LARGEST))) return false;
    if (values[at + _Order.DISTANCE] < 0.0 || values[at + _Order.LIMIT] < 0.0 || values[at + _Order.PAUSE_LEAST] < 0.0)
      return false;
    if (values[at + _Order.PAUSE_MOST] < values[at + _Order.PAUSE_LEAST]) return false;
    if (absf(values[at + _Order.X]) + absf(values[at + _Order.Y]) + absf(values[at + _Order.Z]) > 3.0 * _Order.FARTHEST)
      return false;
    return (
      _OrderCheck.is_whole(values[at + _Order.KIND], _Order.KIND_NONE, _Order.KIND_WANDER) &&
      _OrderCheck.is_whole(values[at + _Order.MODE], 0, _Order.PATH_BOTH_WAYS_LEFT)
    );
  }

  static accepts_points(points: PackedFloat32Array): boolean {
    if (points.size() % 3 !== 0 || points.size() < 6 || points.size() > 3 * _Order.MOST_TRACK_POINTS) return false;
    for (const value of points) if (!(absf(value) <= _Order.FARTHEST)) return false;
    return true;
  }
}

export namespace _OrderCheck {
  export const LARGEST: float = 1000000000.0;
}
