import { _GraphCalls } from './graph_calls';

/** The calls that hand the core what it poses with. All of it has passed the checks of a rig and a character. */
export class _RigCalls extends _GraphCalls {
  /** Drops the IK chains. With no joints, nothing can be posed. */
  set_skeleton(parents: PackedInt32Array, offsets: PackedFloat32Array, rest_poses: PackedFloat32Array): void {
    this.sampler.skeleton.set_joints(parents, offsets, rest_poses);
    this.joint_query.chains.reset(parents.size());
  }

  set_mirroring(twins: PackedInt32Array, records: PackedFloat32Array): void {
    this.sampler.skeleton.set_mirroring(twins, records);
  }

  /** For each slot: the slot that holds its data, and its bounds. */
  set_pose_clips(originals: PackedInt32Array, bounds: PackedFloat32Array): void {
    this.sampler.store.reset(originals);
    this.picker.clip_bounds.reset(bounds);
  }

  set_interpolations(interpolations: PackedInt32Array): void {
    this.sampler.store.interpolations.clear();
    this.sampler.store.interpolations.append_array(interpolations);
  }

  /** A slot whose data a query lacked, or -1. */
  take_wanted_slot(): int {
    const wanted: PackedInt32Array = this.sampler.store.wanted;
    if (wanted.is_empty()) return -1;
    const slot: int = wanted[wanted.size() - 1];
    wanted.resize(wanted.size() - 1);
    return slot;
  }

  /** Returns false for data that is not of this skeleton. */
  add_clip_data(slot: int, data: PackedByteArray): boolean {
    return this.sampler.store.add(slot, data, this.sampler.skeleton.count);
  }

  count_clip_bytes(): int {
    return this.sampler.store.words.size() * 4;
  }

  _can_pose(): boolean {
    return this.sampler.skeleton.count > 0 && this.sampler.store.originals.size() === this.stage.clips.count;
  }
}
