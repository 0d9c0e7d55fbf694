import { _Core } from '../core/core';
import { _Traits } from '../core/link/traits';
import { GatLocomotion } from '../data/gat_locomotion';
import { _Party } from '../movement/party';
import { _CrowdGuard } from './crowd_guard';
import { GatMovementBatch } from './gat_movement_batch';

/** Sets and reads how single instances move. `which` is one of the traits' words. None of it needs a navigation. */
export class _MovingCommands extends RefCounted {
  _party: _Party;
  _core: _Core;

  constructor(party: _Party) {
    super();
    this._party = party;
    this._core = party.state.core;
  }

  /** A negative value gives the locomotion's back. */
  set_trait(ids: PackedInt32Array, which: int, value: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._party.state);
    const own: float = value < 0.0 && is_finite(value) ? _Traits.UNSET : value;
    if (!_Traits.is_valid(which, own))
      guard.fail(
        `it is ${value}. Pass a number from ${_Traits.find_least(which)} to ${int(_Traits.find_most(which))}, or -1 for the locomotion's.`,
      );
    guard.check_ids(ids);
    if (guard.passes(`set the ${_MovingCommands.NAMES[which]} of %`, ids)) this._core.set_trait(ids, which, own);
  }

  get_trait(id: int, which: int): float {
    if (!new _CrowdGuard(this._party.state).has(id, `get the ${_MovingCommands.NAMES[which]} of %`)) return 0.0;
    return this._core.read_traits(_CrowdGuard.one(id), which, this._find_usual(which))[0];
  }

  read_traits(ids: PackedInt32Array, which: int): PackedFloat32Array {
    const values: PackedFloat64Array = this._core.read_traits(ids, which, this._find_usual(which));
    if (values.is_empty()) this._refuse_ids(ids, _MovingCommands.NAMES[which]);
    return PackedFloat32Array(Array(values) as never);
  }

  get_velocity(id: int): Vector3 {
    if (!this._core.has_instance(id)) new _CrowdGuard(this._party.state).has(id, 'get the velocity of %');
    return this._core.get_velocity(id);
  }

  read_velocities(ids: PackedInt32Array): PackedVector3Array {
    const bytes: PackedByteArray = this._core.read_velocities(ids);
    if (bytes.is_empty()) this._refuse_ids(ids, 'velocity');
    return bytes.to_vector3_array();
  }

  take(kind: int, space: Transform3D): GatMovementBatch {
    const batch: GatMovementBatch = new GatMovementBatch();
    batch.ids = this._core.take_reports(kind);
    batch.positions = this._core.read_global_positions(space, batch.ids).to_vector3_array();
    batch.other_ids = this._core.list_reported_ids(kind);
    batch._other_crowds = this._core.list_reported_crowds(kind);
    return batch;
  }

  _find_usual(which: int): float {
    const usual: GatLocomotion = this._party.locomotion;
    const values: float[] = [usual.radius, usual.mass, usual.speed, 0.0];
    return values[which];
  }

  _refuse_ids(ids: PackedInt32Array, name: string): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._party.state);
    guard.check_ids(this._core.drop_removed(ids));
    guard.passes(`get the ${name} of %`, ids);
  }
}

export namespace _MovingCommands {
  /** By trait. */
  export const NAMES: string[] = ['radius', 'mass', 'speed', 'navigation'];
}
