import { GatPlacement } from './gat_placement';

/**
 * Scatters a crowd evenly at random in a shape around the node's origin.
 *
 * With no height, as by default, the shape is a rectangle or a disc on the ground. Give it height for a flock or a shoal.
 */
export class GatScatterPlacement extends GatPlacement {
  /** One of the SHAPE_ constants. */
  @export_enum('Box', 'Cylinder', 'Sphere') shape: int = gd.getset({
    value: GatScatterPlacement.SHAPE_BOX,
    get: null,
    set: (value: int) => {
      if (!this._accepts('shape', value, value >= 0 && value <= GatScatterPlacement.SHAPE_SPHERE, 'a SHAPE_ constant'))
        return;
      this.shape = value;
      this.emit_changed();
    },
  });
  /** The shape's whole width, height and depth in metres, each 0 or more. */
  @export_custom(PropertyHint.PROPERTY_HINT_NONE, 'suffix:m', PropertyUsageFlags.PROPERTY_USAGE_DEFAULT) size: Vector3 =
    gd.getset({
      value: Vector3(20.0, 0.0, 20.0),
      get: null,
      set: (value: Vector3) => {
        if (!this._accepts('size', value, value.is_finite() && value === value.abs(), 'sizes of 0 or more')) return;
        this.size = value;
        this.emit_changed();
      },
    });
  /** Metres that instances keep between them. Those that find no room stand closer. 0, the default, is fastest. */
  @export_range(0.0, 10.0, 0.01, 'or_greater', 'suffix:m') min_distance: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('min_distance', value, value >= 0.0 && is_finite(value), '0 or more')) return;
      this.min_distance = value;
      this.emit_changed();
    },
  });

  _get_transforms(_crowd: Node3D, count: int, random: RandomNumberGenerator): Transform3D[] {
    const area: AABB = AABB(gd.ops.mul(this.size, -0.5), this.size);
    return this._scatter_places(count, this._pick.bind(random), random, this.min_distance, area);
  }

  _pick(random: RandomNumberGenerator): Transform3D {
    // The axes along which the shape is round. A flat axis is left out, or its points would bunch in the middle.
    const round_axes: Vector3 = this.shape === GatScatterPlacement.SHAPE_BOX ? Vector3.ZERO : this.size.sign();
    if (this.shape === GatScatterPlacement.SHAPE_CYLINDER) round_axes.y = 0.0;
    let point: Vector3 = this._pick_in_cube(random);
    while (gd.ops.mul(point, round_axes).length() > 0.5) point = this._pick_in_cube(random);
    return Transform3D(Basis.IDENTITY, gd.ops.mul(point, this.size));
  }

  _pick_in_cube(random: RandomNumberGenerator): Vector3 {
    return Vector3(random.randf() - 0.5, random.randf() - 0.5, random.randf() - 0.5);
  }
}

export namespace GatScatterPlacement {
  /** A box, or with no height a rectangle. */
  export const SHAPE_BOX: int = 0;
  /** An upright cylinder, or with no height a disc. */
  export const SHAPE_CYLINDER: int = 1;
  /** A sphere, stretched to [member size]. */
  export const SHAPE_SPHERE: int = 2;
}
