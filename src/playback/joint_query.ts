import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _ClipCursor } from './clip_cursor';
import { _Layer } from './layer';
import { _Playback } from './playback';

/** Poses one instance's joints on the CPU, by the rules of shaders/parts/blending.inc. Nothing is read back. */
export class _JointQuery extends RefCounted {
  _rig: GatRig;
  _cursors: _ClipCursor[] = [];

  constructor(playback: _Playback, id: int) {
    super();
    this._rig = playback.table.rig;
    const own: _Layer = playback.layers.read(id);
    const fading: _Layer[] = playback.list_fading(own);
    this._add_cursor(playback, own, playback.weigh_current(fading));
    for (const layer of fading) this._add_cursor(playback, layer, layer.weight_at(playback.clock));
  }

  /** In the character's space. */
  get_transform(joint: int): Transform3D {
    let transform: Transform3D = Transform3D.IDENTITY;
    let link: int = joint;
    while (link >= 0) {
      const local: Transform3D = gd.ops.mul(_Words.transform_at(this._rig._offsets, link), this._blend(link));
      transform = gd.ops.mul(local, transform);
      link = this._rig._parents[link];
    }
    return transform;
  }

  _add_cursor(playback: _Playback, layer: _Layer, weight: float): void {
    const progress: float = layer.progress_at(playback.clock, playback.table.loop_modes[layer.slot]);
    const cursor: _ClipCursor = new _ClipCursor(playback.table.clips[layer.slot]._data, progress);
    cursor.weight = weight;
    this._cursors.append(cursor);
  }

  /** AnimationMixer's blend: each clip adds its share of the way from the rest pose, in order. */
  _blend(joint: int): Transform3D {
    const rest_poses: PackedFloat32Array = this._rig._rest_poses;
    let total: float = 0.0;
    for (const cursor of this._cursors) {
      cursor.sample(joint, rest_poses);
      if (cursor.is_tracked) total += cursor.weight;
    }
    const own: _ClipCursor = this._cursors[0];
    if (this._cursors.size() === 1 || total <= 0.0) return _Words.compose(own.position, own.rotation, own.scale);

    const rest: Quaternion = _Words.quaternion_at(rest_poses, joint * _Layout.POSE_WORDS + _Layout.POSE_ROTATION);
    let position: Vector3 = Vector3.ZERO;
    let rotation: Quaternion = rest;
    let scale: Vector3 = Vector3.ZERO;
    for (const cursor of this._cursors) {
      if (!cursor.is_tracked) continue;
      const share: float = cursor.weight / total;
      const turn: Quaternion = gd.ops.mul(rest.inverse(), cursor.rotation).normalized();
      position = gd.ops.add(position, gd.ops.mul(cursor.position, share));
      rotation = gd.ops.mul(rotation, Quaternion.IDENTITY.slerp(turn, share)).normalized();
      scale = gd.ops.add(scale, gd.ops.mul(cursor.scale, share));
    }
    return _Words.compose(position, rotation, scale);
  }
}
