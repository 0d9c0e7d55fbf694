import { _Facing } from './facing';
import { GatPlacement } from './gat_placement';
import { _MeshList } from './mesh_list';
import { _Seats } from './rows/seats';

/**
 * Seats a crowd in rows on a stand, a slope or a floor.
 *
 * It finds the steps of a stand by itself, straight or curved, and leaves stairs, walls and roofs empty. Everyone faces
 * down the steps. The seats set [member GatMultiMeshInstance3D.instance_count]: use [member occupancy] or
 * [member max_count] for fewer people.
 */
export class GatRowPlacement extends GatPlacement {
  /** The stand: a [MeshInstance3D], a CSG shape or a GridMap, or a node that has some below it. */
  @export_node_path('Node3D') surface: NodePath = gd.getset({
    value: NodePath(''),
    get: null,
    set: (value: NodePath) => {
      this.surface = value;
      this.emit_changed();
    },
  });
  /** What the rows follow, as one of the ROWS_ constants. Change it if the surface is taken for something that it is not. */
  @export_enum('Auto', 'Steps', 'Slope', 'Floor') row_mode: int = gd.getset({
    value: GatRowPlacement.ROWS_AUTO,
    get: null,
    set: (value: int) => {
      if (!this._accepts('row_mode', value, value >= 0 && value <= _Seats.FLOOR, 'a ROWS_ constant')) return;
      this.row_mode = value;
      this.emit_changed();
    },
  });
  /** Metres from one seat to the next in a row. */
  @export_range(0.05, 5.0, 0.01, 'or_greater', 'suffix:m') seat_spacing: float = gd.getset({
    value: 0.6,
    get: null,
    set: (value: float) => {
      if (!this._accepts('seat_spacing', value, value >= 0.049 && is_finite(value), '0.05 or more')) return;
      this.seat_spacing = value;
      this.emit_changed();
    },
  });
  /** Metres from one row to the next on a slope or a floor. A step has one row, or as many as fit at this spacing. */
  @export_range(0.05, 5.0, 0.01, 'or_greater', 'suffix:m') row_spacing: float = gd.getset({
    value: 0.9,
    get: null,
    set: (value: float) => {
      if (!this._accepts('row_spacing', value, value >= 0.049 && is_finite(value), '0.05 or more')) return;
      this.row_spacing = value;
      this.emit_changed();
    },
  });
  /** The share of the seats that are taken, from 0 to 1. Raising it adds people and leaves the others in their seats. */
  @export_range(0.0, 1.0, 0.01) occupancy: float = gd.getset({
    value: 1.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('occupancy', value, value >= 0.0 && value <= 1.0, '0 to 1')) return;
      this.occupancy = value;
      this.emit_changed();
    },
  });
  /** The most people to seat, spread over the whole surface. 0 sets no limit. */
  @export_range(0, 100000, 1, 'or_greater') max_count: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      if (!this._accepts('max_count', value, value >= 0, '0 or more')) return;
      this.max_count = value;
      this.emit_changed();
    },
  });
  /** Moves everyone from the middle of their seat, as for a sitting clip. Y is up, and Z is towards the front of the row. */
  @export_custom(PropertyHint.PROPERTY_HINT_NONE, 'suffix:m', PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
  seat_offset: Vector3 = gd.getset({
    value: Vector3.ZERO,
    get: null,
    set: (value: Vector3) => {
      if (!this._accepts('seat_offset', value, value.is_finite(), 'finite numbers')) return;
      this.seat_offset = value;
      this.emit_changed();
    },
  });
  /** Moves each person at random by up to this many metres along and across the row, so that it looks less exact. */
  @export_range(0.0, 1.0, 0.01, 'or_greater', 'suffix:m') jitter: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('jitter', value, value >= 0.0 && is_finite(value), '0 or more')) return;
      this.jitter = value;
      this.emit_changed();
    },
  });

  // Finding the seats is most of the work, so they are kept with a hash of what they were found from.
  _seats: Transform3D[] = [];
  _seats_source: int = 0;
  // The editor also keeps what it learned of the surface, so that a spacing can be dragged.
  _finder: _Seats | null = null;
  _finder_source: int = 0;

  _get_transforms(crowd: Node3D, _count: int, random: RandomNumberGenerator): Transform3D[] {
    const meshes: _MeshList = new _MeshList(crowd.get_node(this.surface), true);
    this._find_seats(meshes.list_faces(), _Facing.look_along(crowd.global_basis.z).z);
    if (this._problem !== '') return [];
    const to_crowd: Transform3D = crowd.global_transform.affine_inverse();
    const places: Transform3D[] = [];
    for (const seat of this._seats) {
      const stray: Vector3 = Vector3(random.randf_range(-1.0, 1.0), 0.0, random.randf_range(-1.0, 1.0));
      const point: Vector3 = gd.ops.mul(seat, gd.ops.add(this.seat_offset, gd.ops.mul(stray, this.jitter)));
      places.append(
        Transform3D(_Facing.look_along(gd.ops.mul(to_crowd.basis, seat.basis.z)), gd.ops.mul(to_crowd, point)),
      );
    }
    const share: int = roundi(this.occupancy * places.size());
    const wanted: int = this.max_count > 0 ? mini(share, this.max_count) : share;
    this._place_filter.cover(meshes.find_bounds(to_crowd));
    const taken: Transform3D[] = this._place_filter.choose(places, this._place_filter.weigh_all(places), wanted, true);
    if (this.occupancy === 1.0 && taken.size() < this.max_count)
      this._shortcoming = `Its placement has free seats for only ${taken.size()} of the ${this.max_count} in Max Count. Lower that, or Seat Spacing.`;
    return taken;
  }

  _find_seats(faces: PackedVector3Array, forward: Vector3): void {
    if (faces.is_empty()) {
      this._problem = `"${this.surface}" has no mesh. Set the placement's Surface to a MeshInstance3D or a CSG shape.`;
      return;
    }
    const shape: int = hash(faces);
    const source: int = hash([shape, forward, this.row_mode, this.seat_spacing, this.row_spacing]);
    if (source === this._seats_source) return;
    const seats: _Seats = this._finder !== null && this._finder_source === shape ? this._finder : new _Seats(faces);
    this._finder = Engine.is_editor_hint() ? seats : null;
    this._finder_source = shape;
    seats.fill(this.row_mode, forward, this.seat_spacing, this.row_spacing);
    if (seats.is_too_large) {
      this._problem = `"${this.surface}" has room for over ${_Seats.MAX_SEATS} seats. Choose a smaller Surface, or raise Seat Spacing.`;
    } else if (seats.places.is_empty()) {
      this._problem = `no row fits on "${this.surface}". Try another Row Mode, and check that its faces point up and its size is in metres.`;
    } else {
      this._seats = seats.places;
      this._seats_source = source;
    }
  }

  _needs_tree(): boolean {
    return true;
  }

  _sets_count(): boolean {
    return true;
  }

  _list_source_paths(): NodePath[] {
    return [this.surface];
  }

  _advise_on_count(): string {
    return "Raise the placement's Occupancy, or make its Exclusions smaller.";
  }

  _find_problem(crowd: Node3D): string {
    if (this.surface.is_empty()) return "it has no surface. Set the placement's Surface to the stand's MeshInstance3D.";
    if (crowd.has_node(this.surface)) return '';
    return `there is no node at "${this.surface}". Set the placement's Surface to the stand's MeshInstance3D.`;
  }
}

export namespace GatRowPlacement {
  /** Chooses one of the others by the surface's shape. */
  export const ROWS_AUTO: int = _Seats.AUTO;
  /** Rows run along the front edges of steps or benches. */
  export const ROWS_STEPS: int = _Seats.STEPS;
  /** Rows run level across a slope, and face downhill. */
  export const ROWS_SLOPE: int = _Seats.SLOPE;
  /** Rows are straight, and face the way that the crowd's node does, along its +Z. */
  export const ROWS_FLOOR: int = _Seats.FLOOR;
}
