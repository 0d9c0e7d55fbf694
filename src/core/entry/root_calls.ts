import { _Layout } from '../../data/layout';
import { _RootTravel } from '../pose/root_travel';
import { _IkCalls } from './ik_calls';

/** The calls about root motion. */
export class _RootCalls extends _IkCalls {
  _root_travel: _RootTravel = new _RootTravel();

  /** -1 while root motion is off. */
  get_root_joint(): int {
    return this.sampler.skeleton.root_joint;
  }

  /** Follow a joint with `locate_root` and `unpack_root_path`. -1 turns root motion off. */
  set_root_joint(joint: int): void {
    if (joint < 0) this.root_motion.stop();
    else this.root_motion.start(joint);
    this.timeline.mark_all_stale();
  }

  /** Takes the joint's entry in each slot. The core must have the still clip. */
  locate_root(entries: PackedInt32Array): void {
    this.root_motion.paths.reset(entries);
    this.root_motion.frame.locate(this.sampler);
  }

  /** Reads the root's way through a clip, and keeps no more of it. */
  unpack_root_path(slot: int, data: PackedByteArray): void {
    const was_there: boolean = this.sampler.store.has_clip(slot);
    if (!this.add_clip_data(slot, data)) return;
    this.root_motion.paths.unpack(this.sampler, slot, this.sampler.skeleton.root_joint);
    if (!was_there) this.sampler.store.take_back(slot);
  }

  set_root_applied(is_applied: boolean): void {
    if (is_applied === this.root_motion.applies) return;
    this.root_motion.set_applied(is_applied);
    this.timeline.mark_all_stale();
  }

  /** The local pose that the root stays in. */
  read_root_pose(): PackedFloat32Array {
    return this.sampler.skeleton.root_pose.duplicate();
  }

  /** Where it stays in the character's space. */
  get_root_origin(): Vector3 {
    return Vector3(this.root_motion.frame.rows.xw, this.root_motion.frame.rows.yw, this.root_motion.frame.rows.zw);
  }

  count_root_movers(): int {
    return this.root_motion.mover_count;
  }

  /** In the middle of a step, moves an instance by its root motion so far. */
  apply_root_motion(id: int): void {
    if (this.roll.has_instance(id)) this.root_motion.apply(id);
  }

  apply_root_motion_of(ids: PackedInt32Array): void {
    if (this.root_motion.is_on) for (const id of ids) this.apply_root_motion(id);
  }

  /** For the instances that so many floats of transforms would cover. */
  apply_root_motion_from(first: int, floats: int): void {
    if (!this.root_motion.is_on || first < 0 || first >= this.roll.count) return;
    for (const id of range(first, first + int(float(floats) / float(_Layout.MATRIX_WORDS)))) this.apply_root_motion(id);
  }

  /** Not finite for a bad id, and while root motion is off, as the next is. */
  get_root_position(id: int, is_local: boolean): Vector3 {
    if (!this._report_root(id)) return Vector3(NAN, NAN, NAN);
    if (is_local) return this._root_travel.way.to_vector3();
    return this._root_travel.offset.to_vector3();
  }

  get_root_rotation(id: int): Quaternion {
    if (!this._report_root(id)) return Quaternion(NAN, NAN, NAN, NAN);
    return this._root_travel.turn.to_quaternion();
  }

  _report_root(id: int): boolean {
    if (!this.root_motion.is_on || !this.roll.has_instance(id)) return false;
    this.root_motion.report(id, this.timeline.peek(id), this._root_travel);
    return true;
  }
}
