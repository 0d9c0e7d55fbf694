import { _Traits } from '../../core/link/traits';
import { _SelectionVariation } from './selection_variation';

// How the instances move.
export class _SelectionMoving extends _SelectionVariation {
  /** How fast each instance moves, in global metres a second. */
  get_velocities(): PackedVector3Array {
    return this._moving.read_velocities(this.ids);
  }

  /** [method GatMultiMeshInstance3D.set_instance_radius] for each selected instance. */
  set_instance_radius(radius: float): void {
    this._moving.set_trait(this._list_present(), _Traits.RADIUS, radius);
  }

  /** [method GatMultiMeshInstance3D.get_instance_radius] for each selected instance. */
  get_radii(): PackedFloat32Array {
    return this._moving.read_traits(this.ids, _Traits.RADIUS);
  }

  /** [method GatMultiMeshInstance3D.set_instance_mass] for each selected instance. */
  set_instance_mass(mass: float): void {
    this._moving.set_trait(this._list_present(), _Traits.MASS, mass);
  }

  /** [method GatMultiMeshInstance3D.get_instance_mass] for each selected instance. */
  get_masses(): PackedFloat32Array {
    return this._moving.read_traits(this.ids, _Traits.MASS);
  }

  /** [method GatMultiMeshInstance3D.set_instance_speed] for each selected instance. For their clips, use [method set_playing_speed]. */
  set_instance_speed(speed: float): void {
    this._moving.set_trait(this._list_present(), _Traits.SPEED, speed);
  }

  /** [method GatMultiMeshInstance3D.get_instance_speed] for each selected instance. */
  get_speeds(): PackedFloat32Array {
    return this._moving.read_traits(this.ids, _Traits.SPEED);
  }

  /** [method GatMultiMeshInstance3D.set_instance_navigating] for each selected instance. */
  set_instance_navigating(is_on: boolean): void {
    this._moving.set_trait(this._list_present(), _Traits.IS_OUT, is_on ? _Traits.UNSET : 1.0);
  }
}
