import { _ClipCursor } from '../data/clip_cursor';
import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _ClipTable } from './clip_table';
import { _Layer } from './layer';
import { _LayerWeights } from './layer_weights';
import { _Playback } from './playback';
import { _Player } from './player';
import { _RootMotion } from './root_motion';

/** Blends one instance's joints on the CPU, by the rules of shaders/parts/blending.inc. Nothing is read back. */
export class _PoseBlend extends RefCounted {
  // The local pose of the joint that was last blended.
  position: Vector3 = Vector3.ZERO;
  rotation: Quaternion = Quaternion.IDENTITY;
  scale: Vector3 = Vector3.ONE;
  _table: _ClipTable;
  _rig: GatRig;
  _root_motion: _RootMotion | null;
  _layers: _Layer[];
  _cursors: _ClipCursor[] = [];

  constructor(playback: _Playback, id: int, has_overrides: boolean) {
    super();
    this._table = playback.table;
    this._rig = playback.table.rig;
    this._root_motion = playback.root_motion;
    const player: _Player = playback.peek(id);
    const now: float = player.time_at(playback.clock);
    this._layers = this._table.list_shown(player, now);
    while (!has_overrides && this._layers[this._layers.size() - 1].channel > 0) this._layers.pop_back();
    for (const layer of this._layers) {
      const interpolation: int = this._table.interpolation_of(layer.slot);
      const cursor: _ClipCursor = this._table.clips[layer.slot]._open_cursor(layer.progress_at(now), interpolation);
      cursor.is_from_rest = layer.is_from_rest();
      this._cursors.append(cursor);
    }
  }

  compose(): Transform3D {
    return _Words.compose(this.position, this.rotation, this.scale);
  }

  /** The share of a joint that the overrides leave to what is beneath them. */
  find_share_beneath(joint: int): float {
    return _LayerWeights.find_share_beneath(this._table, this._layers, joint);
  }

  /** AnimationMixer's blend: each clip adds its share of the way from the rest pose, in order. */
  blend(joint: int): void {
    const rest_poses: PackedFloat32Array = this._rig._rest_poses;
    if (this._root_motion !== null && joint === this._root_motion.joint) {
      this._take_pose(this._root_motion.pose, 0);
    } else if (this._cursors.size() === 1) {
      const only: _ClipCursor = this._cursors[0];
      only.sample(joint, rest_poses);
      this.position = only.position;
      this.rotation = only.rotation;
      this.scale = only.scale;
    } else {
      this._take_pose(rest_poses, joint * _Layout.POSE_WORDS);
      this._add_layers(joint, _LayerWeights.list(this._table, this._layers, joint));
    }
  }

  _take_pose(poses: PackedFloat32Array, at: int): void {
    this.position = _Words.vector_at(poses, at + _Layout.POSE_POSITION);
    this.rotation = _Words.quaternion_at(poses, at + _Layout.POSE_ROTATION);
    this.scale = _Words.vector_at(poses, at + _Layout.POSE_SCALE);
  }

  _add_layers(joint: int, weights: PackedFloat64Array): void {
    const rest_position: Vector3 = this.position;
    const start: Quaternion = this._cursors[0].find_rest_rotation(joint, this._rig._rest_poses);
    this.rotation = start;
    const rest_scale: Vector3 = this.scale;
    for (const index of range(weights.size())) {
      const weight: float = weights[index];
      if (weight === 0.0) continue;
      const cursor: _ClipCursor = this._cursors[index];
      cursor.sample(joint, this._rig._rest_poses);
      const rest: Quaternion = this._layers[index].is_additive
        ? cursor.find_rest_rotation(joint, this._rig._rest_poses)
        : start;
      const turn: Quaternion = gd.ops.mul(rest.inverse(), cursor.rotation).normalized();
      this.position = gd.ops.add(this.position, gd.ops.mul(gd.ops.sub(cursor.position, rest_position), weight));
      this.rotation = gd.ops.mul(this.rotation, Quaternion.IDENTITY.slerp(turn, weight)).normalized();
      this.scale = gd.ops.add(this.scale, gd.ops.mul(gd.ops.sub(cursor.scale, rest_scale), weight));
    }
  }
}
