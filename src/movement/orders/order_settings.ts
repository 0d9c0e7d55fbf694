import { _Order } from '../../core/orders/order';

/** An order in the numbers that the navigator takes. What is given here has been checked. */
export class _OrderSettings extends RefCounted {
  fields: PackedFloat64Array = PackedFloat64Array();
  /** Of a path: x, y and z of each. */
  points: PackedFloat32Array = PackedFloat32Array();

  constructor(kind: int, point: Vector3 = Vector3.ZERO, distance: float = 0.0) {
    super();
    this.fields.resize(_Order.SETTINGS_SIZE);
    this.fields[_Order.KIND] = kind;
    this.fields[_Order.X] = point.x;
    this.fields[_Order.Y] = point.y;
    this.fields[_Order.Z] = point.z;
    this.fields[_Order.DISTANCE] = minf(distance, _Order.FARTHEST);
  }

  set_formation(shape: int, width: int, facing: Vector3): void {
    const level: Vector2 = Vector2(facing.x, facing.z).normalized();
    this.fields[_Order.MODE] = shape;
    this.fields[_Order.LIMIT] = minf(width, _Order.FARTHEST);
    this.fields[_Order.AXIS_X] = level.x;
    this.fields[_Order.AXIS_Z] = level.y;
  }

  set_prey(groups: int, max_distance: float): void {
    this.fields[_Order.GROUPS] = PackedInt32Array([groups])[0];
    this.fields[_Order.LIMIT] = minf(max_distance, 10.0 * _Order.FARTHEST);
  }

  /** `axis` and `side` reach from the middle to two sides. */
  set_area(shape: int, axis: Vector2, side: Vector2, pause_range: Vector2): void {
    this.fields[_Order.MODE] = shape;
    this.fields[_Order.AXIS_X] = axis.x;
    this.fields[_Order.AXIS_Z] = axis.y;
    this.fields[_Order.SIDE_X] = side.x;
    this.fields[_Order.SIDE_Z] = side.y;
    this.fields[_Order.PAUSE_LEAST] = pause_range.x;
    this.fields[_Order.PAUSE_MOST] = pause_range.y;
  }

  /** Samples the curve as it is now. One whose ends meet becomes a loop. */
  set_path(path: Path3D, mode: int): void {
    const curve: Curve3D = path.curve as Curve3D;
    const space: Transform3D = _OrderSettings.find_space(path);
    const scales: Vector3 = space.basis.get_scale().abs();
    const length: float = curve.get_baked_length();
    const wanted: float = (length * maxf(scales.x, scales.z)) / _OrderSettings.PATH_STEP;
    const steps: int = ceili(clampf(wanted, _OrderSettings.FEWEST_STEPS, _Order.MOST_TRACK_POINTS - 1));
    const samples: PackedVector3Array = PackedVector3Array();
    for (const step of range(steps + 1)) samples.append(gd.ops.mul(space, curve.sample_baked((length * step) / steps)));
    if (samples[0].distance_to(samples[steps]) < samples[0].distance_to(samples[1])) samples[steps] = samples[0];
    this.points = samples.to_byte_array().to_float32_array();
    this.fields[_Order.MODE] = mode;
  }

  /** A node may be named in an order before it is in the tree. */
  static find_space(node: Node3D): Transform3D {
    return node.is_inside_tree() ? node.global_transform : node.transform;
  }

  /** Why nobody can walk it, or an empty string. */
  static find_path_problem(path: Path3D): string {
    const curve: Curve3D | null = path.curve;
    if (curve === null || curve.point_count < 2)
      return `the curve of "${path.name}" has fewer than two points. Select that node and add some.`;
    const space: Transform3D = _OrderSettings.find_space(path);
    let length: float = 0.0;
    for (const index of range(curve.point_count)) {
      const point: Vector3 = gd.ops.mul(space, curve.get_point_position(index));
      const handles: float = curve.get_point_in(index).length() + curve.get_point_out(index).length();
      if (!(point.length() + handles <= _Order.FARTHEST))
        return `point ${index} of "${path.name}" is at ${point}, or has a handle as far out. Keep it within 1,000 km of the origin.`;
      length += point.distance_to(gd.ops.mul(space, curve.get_point_position(0))) + handles;
    }
    return length > 0.001
      ? ''
      : `all the points of "${path.name}" are on one spot. Select that node and move them apart.`;
  }
}

export namespace _OrderSettings {
  /** Metres between the points of a path. */
  export const PATH_STEP: float = 0.7;
  export const FEWEST_STEPS: float = 8.0;
}
