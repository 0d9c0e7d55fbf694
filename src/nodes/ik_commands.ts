import { _CrowdState } from '../playback/crowd_state';
import { _IkGoals } from '../playback/ik/ik_goals';
import { _CrowdGuard } from './crowd_guard';

/** Commands on IK goals. Each checks all its arguments, then acts on every id. */
export class _IkCommands extends RefCounted {
  _state: _CrowdState;
  _guard: _CrowdGuard;

  constructor(state: _CrowdState, guard: _CrowdGuard) {
    super();
    this._state = state;
    this._guard = guard;
  }

  /** `targets` has one for each id, or one for all. */
  set_targets(ids: PackedInt32Array, chain: StringName, targets: PackedVector3Array, weight: float): void {
    if (targets.size() !== 1 && targets.size() !== ids.size())
      this._guard.fail(`there are ${targets.size()} targets. Pass one for each instance.`);
    this._check_goals(targets, weight);
    const index: int = this.find_chain(ids, chain, 'set the target');
    if (index < 0) return;
    for (const place of range(ids.size()))
      this._state.ik.set_target(ids[place], index, targets[place % targets.size()], weight);
  }

  set_default(chain: StringName, target: Vector3, weight: float): void {
    this._check_goals(PackedVector3Array([target]), weight);
    const index: int = this.find_chain(PackedInt32Array(), chain, 'set the default target');
    if (index >= 0) this._state.ik.set_target(_IkGoals.CROWD, index, target, weight);
  }

  set_pole(ids: PackedInt32Array, chain: StringName, pole: Vector3): void {
    this._check_point('pole', pole);
    const index: int = this.find_chain(ids, chain, 'set the pole');
    if (index >= 0) for (const id of ids) this._state.ik.set_pole(id, index, pole);
  }

  clear(ids: PackedInt32Array, chain: StringName): void {
    const index: int = this.find_chain(ids, chain, 'clear the target');
    if (index < 0 || !this._state.ik.has_own_goals()) return;
    for (const id of ids) {
      this._state.ik.set_target(id, index, Vector3.ZERO, -1.0);
      this._state.ik.set_pole(id, index, Vector3.INF);
    }
  }

  /** Ends a call's checks. Returns -1 if any failed. */
  find_chain(ids: PackedInt32Array, chain: StringName, action: string): int {
    const goals: _IkGoals = this._state.ik;
    const index: int = goals.names.find(String(chain));
    if (this._guard.check_players(ids) && index < 0) {
      this._guard.fail(goals.problems.get(String(chain), ''));
      this._guard.fail_name('IK chain', String(chain), goals.names);
    }
    if (this._guard.is_clean()) return index;
    this._guard.passes(ids.is_empty() ? `${action} of "${chain}"` : `${action} of "${chain}" on %`, ids);
    return -1;
  }

  _check_goals(targets: PackedVector3Array, weight: float): void {
    for (const target of targets) this._check_point('target', target);
    this._guard.check_range('weight', weight, 0.0, 1.0);
  }

  _check_point(what: string, point: Vector3): void {
    if (!(point.length() < _IkCommands.FARTHEST))
      this._guard.fail(`the ${what} is ${point}. Pass finite numbers, within a million metres.`);
  }
}

export namespace _IkCommands {
  /** Metres. The shaders square it twice, in the units of a skeleton that may be scaled a hundredfold. */
  export const FARTHEST: float = 1000000.0;
}
