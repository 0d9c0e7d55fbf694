import { GatClip } from '../data/gat_clip';
import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _Outfit } from './outfit';

/** Tells the joints that are too small to be worth sampling far away. */
export class _JointReach extends RefCounted {
  /**
   * For each joint, how far from it the skin and attachments on it and below it can be, however they turn. In metres of
   * the character's space. It is INF where a clip slides or scales them, since a small thing may then show from afar.
   */
  static measure(outfit: _Outfit): PackedFloat32Array {
    const rig: GatRig = outfit.rig;
    const rests: Transform3D[] = rig._list_rest_transforms();
    const reaches: PackedFloat32Array = _JointReach._mark_unbounded(rig);
    for (const chain of outfit.chains) reaches[chain.path[chain.path.size() - 1]] = INF;
    for (const bind of range(outfit.bind_joints.size())) {
      const joint: int = outfit.bind_joints[bind];
      const box: AABB = _Words.box_at(outfit.bind_boxes, bind);
      if (joint < 0 || box.size.x < 0.0) continue;
      for (const corner of range(8))
        reaches[joint] = maxf(reaches[joint], gd.ops.mul(rests[joint].basis, box.get_endpoint(corner)).length());
    }
    for (const joint of range(reaches.size() - 1, -1, -1)) {
      const parent: int = rig._parents[joint];
      if (parent < 0 || reaches[joint] === 0.0) continue;
      reaches[parent] = maxf(reaches[parent], reaches[joint] + rests[joint].origin.distance_to(rests[parent].origin));
    }
    return reaches;
  }

  /** INF for a joint that slides, or is at or below one that scales. Otherwise 0. */
  static _mark_unbounded(rig: GatRig): PackedFloat32Array {
    const reaches: PackedFloat32Array = PackedFloat32Array();
    const entries: PackedInt32Array = PackedInt32Array();
    entries.resize(rig._parents.size());
    for (const clip of rig._list_playable()) _JointReach._add_entries(clip, entries);
    _JointReach._add_entries(rig._still_clip as GatClip, entries);
    for (const joint of range(entries.size())) {
      const parent: int = rig._parents[joint];
      if (parent >= 0) entries[joint] = entries[joint] | (entries[parent] & _JointReach.SCALES);
      reaches.append((entries[joint] & (_JointReach.SLIDES | _JointReach.SCALES)) === 0 ? 0.0 : INF);
    }
    return reaches;
  }

  static _add_entries(clip: GatClip, entries: PackedInt32Array): void {
    for (const joint of range(entries.size())) entries[joint] = entries[joint] | clip._entry_of(joint);
  }
}

export namespace _JointReach {
  export const SLIDES: int = _Layout.TRACK_STORED << (_Layout.CHANNEL_POSITION * _Layout.TRACK_FLAG_BITS);
  export const SCALES: int = _Layout.TRACK_STORED << (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS);
}
