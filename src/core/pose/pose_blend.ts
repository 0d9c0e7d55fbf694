import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _Turn } from '../math/turn';
import { _Stage } from '../play/stage';
import { _ClipStore } from './clip_store';
import { _LayerWeights } from './layer_weights';
import { _Sampler } from './sampler';
import { _Skeleton } from './skeleton';

/** AnimationMixer's blend of one player's joints. shaders/parts/blending.inc has the same functions. */
export class _PoseBlend extends RefCounted {
  playing: _LayerWeights;
  sampler: _Sampler;
  _stage: _Stage;
  _skeleton: _Skeleton;
  _store: _ClipStore;
  _progresses: PackedFloat64Array = PackedFloat64Array();
  // The layer that the sampler is on.
  _sought: int = -1;
  _start: _Turn = new _Turn();
  _rest: _Turn = new _Turn();
  _turn: _Turn = new _Turn();
  _base: _Pose = new _Pose();
  _held: _Pose = new _Pose();

  constructor(stage: _Stage, sampler: _Sampler) {
    super();
    this.playing = new _LayerWeights(stage);
    this._stage = stage;
    this.sampler = sampler;
    this._skeleton = sampler.skeleton;
    this._store = sampler.store;
  }

  /** Returns false while the store lacks a clip. */
  gather(player: int): boolean {
    const shown: _LayerWeights = this.playing;
    const now: float = this._stage.players.time_at(player, this._stage.clock);
    shown.gather(player, now);
    if (this._progresses.size() < shown.count) this._progresses.resize(shown.count);
    for (const index of range(shown.count)) {
      this._store.ask_for(shown.slots[index]);
      this._progresses[index] = this._stage.players.layers.progress_at(shown.layers[index], now);
    }
    this._sought = -1;
    return this._store.wanted.is_empty();
  }

  /** Blends the first `layer_count` layers. */
  blend_joint(joint: int, layer_count: int, pose: _Pose): void {
    const shown: _LayerWeights = this.playing;
    if (joint === this._skeleton.root_joint) this._pose_root(joint, layer_count, pose);
    else if (shown.is_alone(layer_count)) {
      this._seek(0);
      this.sampler.sample_joint(joint, shown.sampled_entry(0, this.sampler.joint_entry(shown.slots[0], joint)), pose);
    } else this._blend_layers(joint, layer_count, pose);
  }

  sum_channels(joint: int, layer_count: int): void {
    const shown: _LayerWeights = this.playing;
    for (const index of range(layer_count)) shown.entries[index] = this.sampler.joint_entry(shown.slots[index], joint);
    shown.sum_channels(joint, layer_count);
  }

  /** Each clip adds its share of the way from the rest pose. The order matters to rotations. */
  _blend_layers(joint: int, layer_count: int, pose: _Pose): void {
    const shown: _LayerWeights = this.playing;
    const sampler: _Sampler = this.sampler;
    const rotation: _Turn = pose.rotation;
    const turn: _Turn = this._turn;
    this._skeleton.read_rest(joint, pose);
    this._seek(0);
    sampler.rest_rotation(joint, this._start);
    rotation.copy(this._start);
    this.sum_channels(joint, layer_count);
    for (const index of range(layer_count)) {
      const share: float = shown.layer_share(index);
      if (share === 0.0) continue;
      if (this._is_held(index)) {
        this._skeleton.read_rest(joint, this._base);
        this._add_held(joint, share, pose);
        continue;
      }
      const entry: int = shown.sampled_entry(index, shown.entries[index]);
      const is_additive: boolean = (shown.flags[index] & _FrameLayout.FLAG_ADDITIVE) !== 0;
      this._seek(index);
      sampler.sample_rotation(joint, entry, turn);
      if (is_additive) sampler.rest_rotation(joint, this._rest);
      turn.put_difference(turn, is_additive ? this._rest : this._start);
      turn.unit();
      turn.share_turn(share);
      rotation.multiply(rotation, turn);
      sampler.add_vectors(joint, entry, share, pose);
    }
    rotation.unit();
  }

  /** Root motion keeps clips off the root, but a held pose has it where it was handed over. */
  _pose_root(joint: int, layer_count: int, pose: _Pose): void {
    pose.read(this._skeleton.root_pose, 0);
    if (this.playing.held_place < 0) return;
    this._base.read(this._skeleton.root_pose, 0);
    this._start.copy(pose.rotation);
    this.sum_channels(joint, layer_count);
    for (const index of range(layer_count))
      if (this._is_held(index)) this._add_held(joint, this.playing.layer_share(index), pose);
    pose.rotation.unit();
  }

  _is_held(index: int): boolean {
    return this.playing.held_place >= 0 && (this.playing.flags[index] & _FrameLayout.FLAG_HELD) !== 0;
  }

  /** Adds a share of the way from `_base` and `_start` to the held pose. */
  _add_held(joint: int, share: float, pose: _Pose): void {
    const held: _Pose = this._held;
    const at: int = this.playing.held_place * this._stage.held.pose_words + _FrameLayout.HELD_JOINTS;
    held.read(this._stage.held.words, at + joint * _Layout.POSE_WORDS);
    this._turn.put_difference(held.rotation, this._start);
    this._turn.unit();
    this._turn.share_turn(share);
    pose.rotation.multiply(pose.rotation, this._turn);
    held.position.add(this._base.position, -1.0);
    held.scale.add(this._base.scale, -1.0);
    pose.position.add(held.position, share);
    pose.scale.add(held.scale, share);
  }

  _seek(index: int): void {
    if (index === this._sought) return;
    const slot: int = this.playing.slots[index];
    this.sampler.seek(slot, this._progresses[index], this._store.interpolations[slot]);
    this._sought = index;
  }
}
