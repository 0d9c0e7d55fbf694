import { GatPlacement } from './gat_placement';
import { _PlaceFilter } from './place_filter';

/**
 * Stands a crowd in rows and columns, on the node's XZ plane.
 *
 * Ids run along +X, and each row lies behind the one before, along -Z.
 */
export class GatGridPlacement extends GatPlacement {
  /** Metres between columns, along X, and between rows, along Z. */
  @export_custom(PropertyHint.PROPERTY_HINT_NONE, 'suffix:m', PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
  spacing: Vector2 = gd.getset({
    value: Vector2(1.5, 1.5),
    get: null,
    set: (value: Vector2) => {
      if (!this._accepts('spacing', value, value.is_finite(), 'finite numbers')) return;
      this.spacing = value;
      this.emit_changed();
    },
  });
  /** Instances in a row. 0 makes the grid as square as the count allows. */
  @export_range(0, 100, 1, 'or_greater') columns: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      if (!this._accepts('columns', value, value >= 0, '0 or more')) return;
      this.columns = value;
      this.emit_changed();
    },
  });
  /** Puts the middle of the grid at the node's origin. Otherwise instance 0 is there. */
  @exports centered: boolean = gd.getset({
    value: true,
    get: null,
    set: (value: boolean) => {
      this.centered = value;
      this.emit_changed();
    },
  });
  /** Shifts every second row by this share of a column, from 0 to 1. */
  @export_range(0.0, 1.0, 0.01) stagger: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('stagger', value, value >= 0.0 && value <= 1.0, '0 to 1')) return;
      this.stagger = value;
      this.emit_changed();
    },
  });
  /** Moves each instance at random by up to this many metres along X and along Z. */
  @export_range(0.0, 10.0, 0.01, 'or_greater', 'suffix:m') jitter: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('jitter', value, value >= 0.0 && is_finite(value), '0 or more')) return;
      this.jitter = value;
      this.emit_changed();
    },
  });

  _get_transforms(_crowd: Node3D, count: int, random: RandomNumberGenerator): Transform3D[] {
    const filter: _PlaceFilter = this._place_filter;
    // A density map leaves cells empty, so the grid needs more of them.
    const cells: int = filter.map === null ? count : mini(ceili(count / filter.map.mean), filter.find_patience(count));
    const width: int = maxi(1, this.columns > 0 ? mini(this.columns, cells) : ceili(sqrt(cells)));
    const depth: int = ceili(float(cells) / width);
    const last: Vector2 = Vector2(width - 1 + (depth > 1 ? this.stagger : 0.0), depth - 1);
    const middle: Vector2 = this.centered ? gd.ops.mul(last, 0.5) : Vector2.ZERO;
    const transforms: Transform3D[] = [];
    for (const cell of range(cells)) transforms.append(this._place_cell(cell, width, middle, random));
    if (!filter.is_active()) return transforms;
    const step: Vector3 = Vector3(this.spacing.x, 0.0, -this.spacing.y);
    const corner: Vector3 = gd.ops.mul(Vector3(-middle.x - 0.5, 0.0, -middle.y - 0.5), step);
    filter.cover(AABB(corner, gd.ops.mul(Vector3(last.x + 1.0, 0.0, last.y + 1.0), step)));
    const weights: PackedFloat32Array = filter.weigh_all(transforms);
    // Those who are shut out line up at the back.
    let missing: int = count - (cells - weights.count(0.0));
    while (missing > 0 && transforms.size() < cells + filter.find_patience(count)) {
      const place: Transform3D = this._place_cell(transforms.size(), width, middle, random);
      const weight: float = filter.weigh(place.origin);
      transforms.append(place);
      weights.append(weight);
      if (weight > 0.0) missing -= 1;
    }
    return this._choose_places(transforms, weights, count);
  }

  _place_cell(cell: int, width: int, middle: Vector2, random: RandomNumberGenerator): Transform3D {
    const row: int = floori(float(cell) / width);
    const x: float = ((cell % width) + (row % 2) * this.stagger - middle.x) * this.spacing.x;
    const z: float = (middle.y - row) * this.spacing.y;
    const stray: Vector3 = Vector3(random.randf_range(-1.0, 1.0), 0.0, random.randf_range(-1.0, 1.0));
    return Transform3D(Basis.IDENTITY, gd.ops.add(Vector3(x, 0.0, z), gd.ops.mul(stray, this.jitter)));
  }
}
