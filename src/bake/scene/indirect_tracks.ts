import { _ScenePose } from './scene_pose';
import { _TrackTarget } from './track_target';

/** Plays the tracks of a clip that move things indirectly: by the clips of other players, or through drivers. */
export class _IndirectTracks extends RefCounted {
  // One of each for the clip itself, and then for every key that plays another: that clip, and what of it is applied.
  _clips: Animation[] = [];
  _poses: _ScenePose[] = [];
  // Which of them has the key, from when until when in its time, and the speed of the player.
  _parents: PackedInt32Array = PackedInt32Array([-1]);
  _starts: PackedFloat64Array = PackedFloat64Array([0.0]);
  _ends: PackedFloat64Array = PackedFloat64Array([INF]);
  _speeds: PackedFloat64Array = PackedFloat64Array([1.0]);

  constructor(animation: Animation, root: Node) {
    super();
    this._add_clip(animation, root, [_TrackTarget.KIND_DRIVING]);
  }

  /** Call it with rising times: a clip that has been stopped leaves its last pose. */
  apply(time: float): void {
    this._poses[0].apply(time);
    const moments: PackedFloat64Array = PackedFloat64Array([time]);
    for (const index of range(1, this._clips.size())) {
      const above: float = moments[this._parents[index]];
      const plays: boolean = above >= this._starts[index] && above < this._ends[index];
      moments.append(
        plays ? this._wrap(this._clips[index], (above - this._starts[index]) * this._speeds[index]) : -INF,
      );
      if (plays) this._poses[index].apply(moments[index]);
    }
  }

  _wrap(clip: Animation, time: float): float {
    if (clip.loop_mode === Animation.LOOP_LINEAR) return fposmod(time, clip.length);
    return clip.loop_mode === Animation.LOOP_PINGPONG ? pingpong(time, clip.length) : clampf(time, 0.0, clip.length);
  }

  _add_clip(clip: Animation, root: Node, kinds: int[]): void {
    const index: int = this._clips.size();
    this._clips.append(clip);
    this._poses.append(new _ScenePose(clip, root, kinds));
    for (const track of range(clip.get_track_count())) {
      const target: _TrackTarget = new _TrackTarget(clip, track, root);
      if (target.kind === _TrackTarget.KIND_NESTED) this._add_keys(index, track, target.node as AnimationPlayer);
    }
  }

  _add_keys(parent: int, track: int, player: AnimationPlayer): void {
    const root: Node | null = player.get_node_or_null(player.root_node);
    const clip: Animation = this._clips[parent];
    const count: int = clip.track_get_key_count(track);
    const kinds: int[] = _ScenePose.PLAIN.duplicate();
    kinds.append(_TrackTarget.KIND_DRIVING);
    for (const key of range(count)) {
      const name: string = String(clip.animation_track_get_key_animation(track, key));
      if (root === null || !player.has_animation(name)) continue;
      // A clip that leads to itself is played once.
      let above: int = parent;
      while (above >= 0 && this._clips[above] !== player.get_animation(name)) above = this._parents[above];
      if (above >= 0) continue;
      this._parents.append(parent);
      this._starts.append(clip.track_get_key_time(track, key));
      this._ends.append(key + 1 < count ? clip.track_get_key_time(track, key + 1) : INF);
      this._speeds.append(player.speed_scale);
      this._add_clip(player.get_animation(name) as Animation, root, kinds);
    }
  }
}
