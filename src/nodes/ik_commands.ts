import { _Core } from '../core/core';
import { _Goals } from '../core/pose/goals';
import { _CrowdState } from '../playback/crowd_state';
import { _IkGoals } from '../playback/ik/ik_goals';
import { _CrowdGuard } from './crowd_guard';

/** Commands on IK goals. The core checks their arguments, and only what it refuses is checked here, to word the error. */
export class _IkCommands extends RefCounted {
  _state: _CrowdState;
  _core: _Core;
  _ik: _IkGoals;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._core = state.core;
    this._ik = state.ik;
  }

  set_target(id: int, chain: StringName, target: Vector3, weight: float): void {
    if (this._core.set_ik_target(id, this._ik.numbers.get(chain, -1), target, weight)) return;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._check_goal(guard, target, weight);
    this._passes(guard, _CrowdGuard.one(id), chain, 'set the target');
  }

  /** For a selection. `targets` has one for each id, or one for all. */
  set_targets(ids: PackedInt32Array, chain: StringName, targets: PackedVector3Array, weight: float): void {
    if (this._core.set_ik_goals(ids, this._ik.numbers.get(chain, -1), false, targets.to_byte_array(), weight)) return;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (targets.size() !== 1 && targets.size() !== ids.size())
      guard.fail(`there are ${targets.size()} targets. Pass one for each instance.`);
    else
      for (const place of range(targets.size()))
        if (targets.size() === 1 || this._core.has_instance(ids[place]))
          this._check_point(guard, 'target', targets[place]);
    guard.check_range('weight', weight, 0.0, 1.0);
    this._passes(guard, this._core.drop_removed(ids), chain, 'set the target');
  }

  set_default(chain: StringName, target: Vector3, weight: float): void {
    if (this._core.set_default_ik_target(this._ik.numbers.get(chain, -1), target, weight)) return;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._check_goal(guard, target, weight);
    this._passes(guard, PackedInt32Array(), chain, 'set the default target');
  }

  set_pole(ids: PackedInt32Array, chain: StringName, pole: Vector3): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._check_point(guard, 'pole', pole);
    if (this._passes(guard, ids, chain, 'set the pole'))
      this._core.set_ik_goals(ids, this._ik.numbers.get(chain), true, PackedVector3Array([pole]).to_byte_array(), 1.0);
  }

  clear(ids: PackedInt32Array, chain: StringName): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (this._passes(guard, ids, chain, 'clear the target'))
      this._core.clear_ik_goals(ids, this._ik.numbers.get(chain));
  }

  get_target(id: int, chain: StringName): Vector3 {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (!this._passes(guard, _CrowdGuard.one(id), chain, 'get the target')) return Vector3.ZERO;
    return this._core.get_ik_target(id, this._ik.numbers.get(chain));
  }

  get_weight(id: int, chain: StringName): float {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (!this._passes(guard, _CrowdGuard.one(id), chain, 'get the weight')) return 0.0;
    return this._core.get_ik_weight(id, this._ik.numbers.get(chain));
  }

  /** Ends a call's checks. */
  _passes(guard: _CrowdGuard, ids: PackedInt32Array, chain: StringName, action: string): boolean {
    if (guard.check_players(ids) && !this._ik.numbers.has(chain)) {
      guard.fail(this._ik.problems.get(String(chain), ''));
      guard.fail_name('IK chain', String(chain), this._ik.list_own_names());
    }
    if (guard.is_clean()) return true;
    return guard.passes(ids.is_empty() ? `${action} of "${chain}"` : `${action} of "${chain}" on %`, ids);
  }

  _check_goal(guard: _CrowdGuard, target: Vector3, weight: float): void {
    this._check_point(guard, 'target', target);
    guard.check_range('weight', weight, 0.0, 1.0);
  }

  // In 64 bits, as the core measures it.
  _check_point(guard: _CrowdGuard, what: string, point: Vector3): void {
    if (!(point.x * point.x + point.y * point.y + point.z * point.z < _Goals.FARTHEST * _Goals.FARTHEST))
      guard.fail(`the ${what} is ${point}. Pass finite numbers, within a million metres.`);
  }
}
