import { _SelectionJoints } from './selection_joints';

// IK goals.
export class _SelectionIk extends _SelectionJoints {
  /** [method GatMultiMeshInstance3D.set_ik_target] for each selected instance. */
  set_ik_target(chain: StringName, target: Vector3, weight: float = 1.0): void {
    this._ik.set_targets(this.ids, chain, PackedVector3Array([target]), weight);
  }

  /** Gives each instance an IK target of its own, in the order of [member ids]. */
  set_ik_targets(chain: StringName, targets: PackedVector3Array, weight: float = 1.0): void {
    this._ik.set_targets(this.ids, chain, targets, weight);
  }

  /** [method GatMultiMeshInstance3D.set_ik_pole] for each selected instance. */
  set_ik_pole(chain: StringName, pole: Vector3): void {
    this._ik.set_pole(this._list_present(), chain, pole);
  }

  /** [method GatMultiMeshInstance3D.clear_ik_target] for each selected instance. */
  clear_ik_target(chain: StringName): void {
    this._ik.clear(this._list_present(), chain);
  }
}
