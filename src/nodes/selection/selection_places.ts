import { _Columns } from '../../core/space/columns';
import { _SelectionCore } from './selection_core';

// Where the instances stand, their groups, and who is near them.
export class _SelectionPlaces extends _SelectionCore {
  /**
   * Where each instance stands, in the crowd's space. Like every getter here, it gives a value for each of [member ids], in
   * their order. A removed instance has the value of a new one.
   */
  get_positions(): PackedVector3Array {
    return this._places.read_bytes(_Columns.POSITIONS, this.ids).to_vector3_array();
  }

  /** Moves each instance, and keeps its rotation and scale. Pass a value for each of [member ids], in their order. */
  set_positions(positions: PackedVector3Array): void {
    this._places.write_bytes(_Columns.POSITIONS, this.ids, positions.to_byte_array());
  }

  /** How far each instance is turned about the crowd's y axis, in radians from -PI to PI. */
  get_yaws(): PackedFloat32Array {
    return this._places.read(_Columns.YAWS, this.ids);
  }

  /** Turns each instance about the crowd's y axis, as setting the y of [member Node3D.rotation] does. Its tilt and scale stay. */
  set_yaws(yaws: PackedFloat32Array): void {
    this._places.write(_Columns.YAWS, this.ids, yaws);
  }

  /** The lengths of each instance's three axes. */
  get_scales(): PackedVector3Array {
    return this._places.read_bytes(_Columns.SCALES, this.ids).to_vector3_array();
  }

  /** Sets the lengths of each instance's three axes, and keeps their directions. Each must be above 0. */
  set_scales(scales: PackedVector3Array): void {
    this._places.write_bytes(_Columns.SCALES, this.ids, scales.to_byte_array());
  }

  /** [method GatMultiMeshInstance3D.get_instance_size] of each instance. */
  get_sizes(): PackedFloat32Array {
    return this._places.read_sizes(this.ids);
  }

  /**
   * Where each instance stands, with its rotation and scale: 12 floats each, in the order of [member MultiMesh.buffer].
   */
  get_transforms(): PackedFloat32Array {
    return this._places.read(_Columns.TRANSFORMS, this.ids);
  }

  /**
   * Places each instance, with its rotation and scale. Pass 12 floats each, in the order of [member MultiMesh.buffer].
   */
  set_transforms(rows: PackedFloat32Array): void {
    this._places.write(_Columns.TRANSFORMS, this.ids, rows);
  }

  /** [method GatMultiMeshInstance3D.set_instance_groups] for each selected instance. */
  set_groups(bits: int): void {
    this._places.set_groups(this._list_present(), bits);
  }

  /**
   * For each instance, the id of the nearest other shown one that is in any of the [param groups], or -1 if there is none
   * within [param max_distance]. With groups of -1, all count. Distances are global, between origins.
   */
  find_nearest(groups: int = -1, max_distance: float = INF): PackedInt32Array {
    return this._queries.find_nearest(this.ids, groups, false, max_distance);
  }

  /**
   * Finds the nearest enemies for all teams in one call. It is like [method find_nearest], but each answer shares no
   * group with its own instance.
   */
  find_nearest_of_other_groups(groups: int = -1, max_distance: float = INF): PackedInt32Array {
    return this._queries.find_nearest(this.ids, groups, true, max_distance);
  }
}
