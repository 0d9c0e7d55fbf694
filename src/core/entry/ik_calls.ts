import { _FrameLayout } from '../../data/frame_layout';
import { _Vector } from '../math/vector';
import { _Goals } from '../pose/goals';
import { _RigCalls } from './rig_calls';

/** The calls on IK chains and their goals. Those that return a boolean refuse bad input, and then change nothing. */
export class _IkCalls extends _RigCalls {
  _goal_point: _Vector = new _Vector();
  _goal_words: PackedFloat32Array = PackedFloat32Array();

  /** `record` has the frame layout's CHAIN_ words. */
  add_ik_chain(turned: PackedInt32Array, end: int, record: PackedFloat32Array): void {
    this.joint_query.chains.add(this.sampler.skeleton, turned, end, record);
  }

  restore_ik_goals(sources: PackedInt32Array, old_count: int, words: PackedFloat32Array): void {
    this.goals.restore(sources, old_count, words);
  }

  read_ik_goals(): PackedFloat32Array {
    return this.goals.records.words.duplicate();
  }

  /** Of some chains, and only what scripts have set. */
  read_scripted_ik_goals(chains: PackedInt32Array): PackedFloat32Array {
    this.goals.list_without_slopes(chains, this._goal_words);
    return this._goal_words.duplicate();
  }

  count_ik_goal_bytes(): int {
    return this.goals.records.words.size() * 4;
  }

  has_own_ik_goals(): boolean {
    return this.goals.has_own_goals();
  }

  may_ik_be_active(): boolean {
    return this.goals.may_be_active();
  }

  set_ik_target(id: int, chain: int, target: Vector3, weight: float): boolean {
    return this.roll.has_instance(id) && this._put_ik_target(id, chain, target, weight);
  }

  set_default_ik_target(chain: int, target: Vector3, weight: float): boolean {
    return this._put_ik_target(_Goals.CROWD, chain, target, weight);
  }

  /** `points` are the bytes of one Vector3 for all, or of one for each id. Poles take a weight of 1. */
  set_ik_goals(ids: PackedInt32Array, chain: int, are_poles: boolean, points: PackedByteArray, weight: float): boolean {
    const point: _Vector = this._goal_point;
    const is_shared: boolean = points.size() === _Vector.BYTES;
    if (!is_shared && points.size() !== ids.size() * _Vector.BYTES) return false;
    if (!this.goals.has_chain(chain) || !(weight >= 0.0 && weight <= 1.0) || !this.roll.are_in_range(ids)) return false;
    for (const place of range(is_shared ? 1 : ids.size())) {
      point.decode(points, place);
      if (!this.goals.is_in_range(point) && (is_shared || this.roll.has_instance(ids[place]))) return false;
    }
    const part: int = are_poles ? _FrameLayout.GOAL_POLE : _FrameLayout.GOAL_TARGET;
    for (const place of range(ids.size())) {
      if (!is_shared) point.decode(points, place);
      if (this.roll.has_instance(ids[place])) this.goals.put(ids[place], chain, part, point, weight);
    }
    return true;
  }

  clear_ik_goals(ids: PackedInt32Array, chain: int): boolean {
    if (!this.goals.has_chain(chain) || !this.roll.are_in_range(ids)) return false;
    for (const id of ids) this.goals.drop(id, chain);
    return true;
  }

  /** The id and the chain must be good, as in the next. */
  get_ik_target(id: int, chain: int): Vector3 {
    this.goals.read_target(this.goals.is_slope(id, chain) ? _Goals.CROWD : id, chain, this._goal_point);
    return this._goal_point.to_vector3();
  }

  get_ik_weight(id: int, chain: int): float {
    return this.goals.get_weight(this.goals.is_slope(id, chain) ? _Goals.CROWD : id, chain);
  }

  _put_ik_target(id: int, chain: int, target: Vector3, weight: float): boolean {
    const point: _Vector = this._goal_point;
    point.put(target.x, target.y, target.z);
    if (!this.goals.has_chain(chain) || !(weight >= 0.0 && weight <= 1.0) || !this.goals.is_in_range(point))
      return false;
    this.goals.put(id, chain, _FrameLayout.GOAL_TARGET, point, weight);
    return true;
  }
}
