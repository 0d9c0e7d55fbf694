import { _BakeReport } from '../bake_report';
import { _SourceClip } from '../source_clip';
import { _MainThread } from './main_thread';
import { _MotionRecorder } from './motion_recorder';
import { _SceneCopy } from './scene_copy';
import { _TrackTarget } from './track_target';

/** Leaves each clip with plain tracks for all that it moves, and warns of the tracks that are lost. */
export class _SceneMotion extends RefCounted {
  /** False for vertex animation, whose clips hold nothing but frames. */
  keeps_appearance: boolean = false;
  _root: Node;
  _drivers: Node[];
  _report: _BakeReport;
  _recorder: _MotionRecorder | null = null;

  constructor(root: Node, drivers: Node[], report: _BakeReport) {
    super();
    this._root = root;
    this._drivers = drivers;
    this._report = report;
  }

  resolve(clips: _SourceClip[]): void {
    if (!this._drivers.is_empty()) new _MainThread().run(this._record_still, this._report);
    for (const clip of clips) {
      const kinds: Dictionary<int, boolean> = {};
      this._judge_tracks(clip.animation, clip._root, kinds, []);
      const needs_tree: boolean = !this._drivers.is_empty() || kinds.has(_TrackTarget.KIND_DRIVING);
      if (this._report.has_failed() || !(needs_tree || kinds.has(_TrackTarget.KIND_NESTED))) continue;
      if (clip.animation.length > _SceneMotion.LONGEST) {
        const reason: string = `it lasts over ${_SceneMotion.LONGEST} seconds. Split it in the source.`;
        this._report.leave_out('indirect motion of the clip', clip.name, reason);
      } else if (needs_tree) new _MainThread().run(Callable(this, '_record_in_tree').bind(clip), this._report);
      else this._get_recorder().record(clip, null);
    }
    if (this._recorder !== null) this._recorder.apply_still();
  }

  /** Also those of the clips that it has other players play. */
  _judge_tracks(animation: Animation, root: Node, kinds: Dictionary<int, boolean>, seen: Animation[]): void {
    const is_nested: boolean = !seen.is_empty();
    seen.append(animation);
    for (const track of range(animation.get_track_count())) {
      const target: _TrackTarget = new _TrackTarget(animation, track, root);
      const path: string = str(animation.track_get_path(track));
      kinds.set(target.kind, true);
      if (target.kind === _TrackTarget.KIND_LOST) this._report.leave_out('track', path, target.loss);
      else if (target.kind === _TrackTarget.KIND_APPEARANCE && (is_nested || !this.keeps_appearance)) {
        const reason: string = this.keeps_appearance ? _SceneMotion.NOT_NESTED : _SceneMotion.NOT_IN_FRAMES;
        if (!target.is_idle) this._report.leave_out('track', path, reason);
      } else if (target.kind !== _TrackTarget.KIND_NONE && this._captures(animation, track))
        this._report.leave_out(
          'capture of the track',
          path,
          'a clip starts from its first key. Give play() a blend time.',
        );
      if (target.kind !== _TrackTarget.KIND_NESTED) continue;
      const player: AnimationPlayer = target.node as AnimationPlayer;
      const own_root: Node | null = player.get_node_or_null(player.root_node);
      for (const key of range(animation.track_get_key_count(track))) {
        const name: string = String(animation.animation_track_get_key_animation(track, key));
        if (own_root !== null && player.has_animation(name) && !seen.has(player.get_animation(name) as Animation))
          this._judge_tracks(player.get_animation(name) as Animation, own_root, kinds, seen);
      }
    }
  }

  _captures(animation: Animation, track: int): boolean {
    if (animation.track_get_type(track) !== Animation.TYPE_VALUE) return false;
    return (
      animation.value_track_get_update_mode(track) === Animation.UPDATE_CAPTURE &&
      animation.track_get_key_time(track, 0) > 0.0
    );
  }

  _get_recorder(): _MotionRecorder {
    if (this._recorder === null) this._recorder = new _MotionRecorder(this._root);
    return this._recorder;
  }

  _record_still(): void {
    const host: Node | null = _SceneCopy.find_host();
    if (host !== null) this._get_recorder().record_still(host);
    else
      for (const node of this._drivers) this._report.leave_out('effect of the node', node.name, _SceneMotion.NO_TREE);
  }

  _record_in_tree(clip: _SourceClip): void {
    const host: Node | null = _SceneCopy.find_host();
    if (host !== null) this._get_recorder().record(clip, host);
    else this._report.leave_out('indirect motion of the clip', clip.name, _SceneMotion.NO_TREE);
  }
}

export namespace _SceneMotion {
  export const NO_TREE: string = 'only a running scene tree can work it out. Bake in _ready() or later.';
  export const NOT_IN_FRAMES: string =
    'vertex animation cannot show or hide a mesh, or change a material. Bake the model with its skeleton.';
  export const NOT_NESTED: string =
    "of another player's clip, only the motion is baked. Put the track in the main clip.";
  /** Seconds. A recording holds the pose of every joint in every sample. */
  export const LONGEST: int = 300;
}
