import { _Layout } from '../data/layout';
import { _Protocol } from '../data/protocol';
import { _SourceClip } from './source_clip';
import { _SourceJoint } from './source_joint';
import { _SourceScene } from './source_scene';

/**
 * The local poses that AnimationMixer blends from. It starts a channel from rest if any of its clips has a track for
 * it, also one that is not baked, and never touches the other channels.
 */
export class _RestPoses extends RefCounted {
  words: PackedFloat32Array;
  _joints: _SourceJoint[];
  // Keyed by node and bone.
  _joints_of: Dictionary<unknown[], int[]>;
  // Keyed by node, bone and channel.
  _has_transform_track: Dictionary<unknown[], boolean> = Dictionary();

  constructor(joints: _SourceJoint[], joints_of: Dictionary<unknown[], int[]>, still_poses: PackedFloat32Array) {
    super();
    this._joints = joints;
    this._joints_of = joints_of;
    this.words = still_poses.duplicate();
  }

  read(scene: _SourceScene): void {
    const unbaked: _SourceClip[] = scene._clips.duplicate();
    for (const cut of scene.cuts) {
      unbaked.erase(cut.source);
      for (const track of cut.source.tracks) if (track.is_transform) this._rest(track.node, track.bone, track.channel);
    }
    for (const clip of unbaked) this._rest_bones(clip);
    if (scene.reset_clip === null) return;
    for (const track of scene.reset_clip.tracks) {
      const is_bone: boolean = track.bone >= 0 && !track.is_shape();
      // The mixer takes a bone's rest from its skeleton, whatever RESET says.
      if (is_bone) this._rest(track.node, track.bone, track.channel);
      else if (track.is_transform || !this._has_transform_track.has([track.node, track.bone, track.channel])) {
        for (const joint of this._joints_of.get([track.node, track.bone], []))
          this._write(joint, track.channel, track.key_words.slice(_Protocol.KEY_VALUE));
      }
    }
  }

  /** Goes by the tracks' paths alone, since reading a clip takes time and gives warnings. */
  _rest_bones(clip: _SourceClip): void {
    for (const track of range(clip.animation.get_track_count())) {
      const channel: int = clip.animation.track_get_type(track) - Animation.TYPE_POSITION_3D;
      if (channel < 0 || channel >= _Layout.CHANNELS || !clip.animation.track_is_enabled(track)) continue;
      const path: NodePath = clip.animation.track_get_path(track);
      const node: Node | null = clip._root.get_node_or_null(path);
      const bone: int = node instanceof Skeleton3D ? node.find_bone(path.get_concatenated_subnames()) : -1;
      if (bone >= 0) this._rest(node as Node3D, bone, channel);
    }
  }

  _rest(node: Node3D, bone: int, channel: int): void {
    if (this._has_transform_track.has([node, bone, channel])) return;
    this._has_transform_track.set([node, bone, channel], true);
    for (const joint of this._joints_of.get([node, bone], []))
      this._write(joint, channel, this._joints[joint].get_blend_origin().slice(_RestPoses.CHANNEL_STARTS[channel]));
  }

  _write(joint: int, channel: int, values: PackedFloat32Array): void {
    const start: int = _RestPoses.CHANNEL_STARTS[channel];
    for (const part of range(_RestPoses.CHANNEL_STARTS[channel + 1] - start))
      this.words[joint * _Layout.POSE_WORDS + start + part] = values[part];
  }
}

export namespace _RestPoses {
  export const CHANNEL_STARTS: int[] = [
    _Layout.POSE_POSITION,
    _Layout.POSE_ROTATION,
    _Layout.POSE_SCALE,
    _Layout.POSE_WORDS,
  ];
}
