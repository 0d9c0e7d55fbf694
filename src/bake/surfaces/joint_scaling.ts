import { _Layout } from '../../data/layout';
import { _Protocol } from '../../data/protocol';
import { _Words } from '../../data/words';
import { _JointTree } from '../joint_tree';
import { _SourceScene } from '../source_scene';
import { _SourceTrack } from '../source_track';

/** How the clips scale each joint, as a sum of the flags below. */
export class _JointScaling extends RefCounted {
  // By node and bone.
  _flags: Dictionary<unknown[], int> = Dictionary();
  _tree: _JointTree;

  constructor(scene: _SourceScene, tree: _JointTree) {
    super();
    this._tree = tree;
    for (const cut of scene.cuts)
      for (const track of cut.source.tracks) if (track.channel === _Layout.CHANNEL_SCALE) this._note(track);
  }

  /** With the joints above it. */
  find_flags(last: int): int {
    let flags: int = 0;
    let joint: int = last;
    while (joint >= 0) {
      flags = flags | this._flags.get([this._tree.joints[joint].node, this._tree.joints[joint].bone], 0);
      joint = this._tree.joints[joint].parent;
    }
    return flags;
  }

  _note(track: _SourceTrack): void {
    const saved: Vector3 =
      track.bone < 0 ? track.node.scale : (track.node as Skeleton3D).get_bone_pose_scale(track.bone);
    let flags: int = this._flags.get([track.node, track.bone], 0);
    for (const at of range(_Protocol.KEY_VALUE, track.key_words.size(), _Protocol.KEY_VALUE + 3)) {
      const key: Vector3 = _Words.vector_at(track.key_words, at);
      if (key.distance_to(saved) > saved.length() * _JointScaling.UNSEEN) flags = flags | _JointScaling.RESIZES;
      if (key.cross(saved).length() > key.length() * saved.length() * _JointScaling.UNSEEN)
        flags = flags | _JointScaling.SQUASHES;
      if (this._is_mirror(key) !== this._is_mirror(saved)) flags = flags | _JointScaling.MIRRORS;
    }
    this._flags.set([track.node, track.bone], flags);
  }

  _is_mirror(scale: Vector3): boolean {
    return scale.x * scale.y * scale.z < 0.0;
  }
}

export namespace _JointScaling {
  export const RESIZES: int = 1;
  export const SQUASHES: int = 2;
  export const MIRRORS: int = 4;
  /** A share of the scale. */
  export const UNSEEN: float = 0.02;
}
