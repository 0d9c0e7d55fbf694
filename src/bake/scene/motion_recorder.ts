import { _Words } from '../../data/words';
import { _SourceClip } from '../source_clip';
import { _SourceJoint } from '../source_joint';
import { _IndirectTracks } from './indirect_tracks';
import { _NodeKinds } from './node_kinds';
import { _NodeLink } from './node_link';
import { _SceneCopy } from './scene_copy';
import { _ScenePose } from './scene_pose';
import { _TrackTarget } from './track_target';

/** Plays a clip on a copy of the scene, and turns whatever moves without a track of its own into plain tracks. */
export class _MotionRecorder extends RefCounted {
  _root: Node;
  // One of each for every node, bone and blend shape that may move. The index is -1 for a node.
  _nodes: Node3D[] = [];
  _indices: PackedInt32Array = PackedInt32Array();
  // Those that drivers move even while nothing plays, and where to.
  _still_poses: Dictionary<int, unknown[]> = {};

  constructor(root: Node) {
    super();
    this._root = root;
    this._watch(root);
  }

  /** Finds where the drivers put things while nothing plays. It comes before any clip. */
  record_still(host: Node): void {
    const copy: _SceneCopy = new _SceneCopy(this._root);
    const saved: unknown[][] = this._read_all(copy, false);
    copy.enter(host);
    this._settle(copy);
    const driven: unknown[][] = this._read_all(copy, true);
    for (const at of range(saved.size()))
      if (this._differ(saved[at], driven[at])) this._still_poses.set(at, driven[at]);
    copy.close();
  }

  /** Gives the clip another animation, if the recording adds to it. With no `host`, drivers do not run. */
  record(clip: _SourceClip, host: Node | null): void {
    const copy: _SceneCopy = new _SceneCopy(this._root);
    if (host !== null) copy.enter(host);
    const root: Node = copy.twins.get(clip._root);
    const plain: _ScenePose = new _ScenePose(clip.animation, root);
    const indirect: _IndirectTracks = new _IndirectTracks(clip.animation, root);
    const moved: Dictionary<int, unknown> = this._still_poses.duplicate();
    const times: PackedFloat64Array = clip.list_sample_times();
    const samples: unknown[][][] = [];
    for (const time of times) {
      plain.apply(time);
      const before: unknown[][] = this._read_all(copy, false);
      indirect.apply(time);
      if (samples.is_empty()) this._settle(copy);
      copy.drive(1.0 / _SourceClip.SAMPLE_RATE);
      const after: unknown[][] = this._read_all(copy, true);
      for (const at of range(after.size()))
        if (!moved.has(at) && this._differ(before[at], after[at])) moved.set(at, true);
      samples.append(after);
    }
    copy.close();
    if (moved.is_empty()) return;
    this._replace_animation(clip, moved);
    moved.sort();
    for (const at of moved.keys()) this._add_tracks(clip, at, times, samples);
  }

  /** Changes the scene itself, so it comes after every clip. */
  apply_still(): void {
    for (const at of this._still_poses.keys()) {
      const pose: unknown[] = this._still_poses.get(at);
      const node: Node3D = this._nodes[at];
      if (this._indices[at] < 0)
        node.transform = _Words.compose(pose[0] as Vector3, pose[1] as Quaternion, pose[2] as Vector3);
      else
        for (const channel of range(pose.size()))
          node.set(`bones/${this._indices[at]}/${_TrackTarget.BONE_CHANNELS[channel]}`, pose[channel]);
    }
  }

  _watch(node: Node): void {
    let first: int = 0;
    let end: int = 0;
    if (node instanceof Node3D && !new _NodeLink(node).is_fixed && _NodeKinds.holds_geometry(node)) first = -1;
    if (node instanceof Skeleton3D) end = node.get_bone_count();
    else if (node instanceof MeshInstance3D) end = node.get_blend_shape_count();
    for (const index of range(first, end)) {
      this._nodes.append(node as Node3D);
      this._indices.append(index);
    }
    for (const child of node.get_children()) this._watch(child);
  }

  /** Some solvers come nearer to their goal in each frame. */
  _settle(copy: _SceneCopy): void {
    for (const _step of range(_MotionRecorder.SETTLING_STEPS)) copy.drive(_MotionRecorder.SETTLING_SECONDS);
  }

  /** A position, a rotation and a scale for each node and bone, and one number for each blend shape. */
  _read_all(copy: _SceneCopy, is_driven: boolean): unknown[][] {
    const poses: unknown[][] = [];
    for (const at of range(this._nodes.size())) {
      const twin: Node3D = copy.twins.get(this._nodes[at]) as Node3D;
      const index: int = this._indices[at];
      if (index < 0) poses.append(this._read_node(twin, is_driven));
      else if (twin instanceof MeshInstance3D) poses.append([twin.get_blend_shape_value(index)]);
      else if (is_driven) poses.append(copy.get_driven_bone(twin as Skeleton3D, index));
      else poses.append(_SceneCopy.read_bone(twin as Skeleton3D, index));
    }
    return poses;
  }

  _read_node(node: Node3D, is_driven: boolean): unknown[] {
    if (!is_driven || !node.is_scale_disabled() || !node.is_inside_tree())
      return [node.position, _SourceJoint.rotation_of(node), node.scale];
    const parent: Node3D | null = node.get_parent_node_3d();
    const above: Basis = parent === null ? Basis.IDENTITY : parent.global_basis;
    const basis: Basis = above.determinant() === 0.0 ? node.basis : gd.ops.mul(above.inverse(), node.global_basis);
    return [node.position, _Words.rotation_of(basis), basis.get_scale()];
  }

  _differ(first: unknown[], second: unknown[]): boolean {
    if (first === second) return false;
    if (first.size() === 1) return true;
    const turn: Quaternion = second[1] as Quaternion;
    const own: Quaternion = first[1] as Quaternion;
    if (!own.is_equal_approx(turn) && !own.is_equal_approx(gd.ops.mul(turn, -1.0))) return true;
    return (
      !(first[0] as Vector3).is_equal_approx(second[0] as Vector3) ||
      !(first[2] as Vector3).is_equal_approx(second[2] as Vector3)
    );
  }

  /** With a copy in which the tracks of what has moved are off. */
  _replace_animation(clip: _SourceClip, moved: Dictionary<int, unknown>): void {
    const source: Animation = clip.animation;
    clip.animation = source.duplicate() as Animation;
    clip.animation.set_path_cache(source.resource_path);
    const targets: Dictionary<unknown[], boolean> = Dictionary();
    for (const at of moved.keys()) targets.set([this._nodes[at], this._indices[at]], true);
    for (const track of range(source.get_track_count())) {
      const target: _TrackTarget = new _TrackTarget(source, track, clip._root);
      if (_ScenePose.PLAIN.has(target.kind) && targets.has([target.node, target.index]))
        clip.animation.track_set_enabled(track, false);
    }
  }

  _add_tracks(clip: _SourceClip, at: int, times: PackedFloat64Array, samples: unknown[][][]): void {
    const node: Node3D = this._nodes[at];
    const index: int = this._indices[at];
    const is_shape: boolean = samples[0][at].size() === 1;
    let path: string = str(clip._root.get_path_to(node));
    if (is_shape) path = `${path}:${((node as MeshInstance3D).mesh as ArrayMesh).get_blend_shape_name(index)}`;
    else if (index >= 0) path = `${path}:${(node as Skeleton3D).get_bone_name(index)}`;
    for (const channel of range(samples[0][at].size())) {
      const track: int = clip.animation.add_track(
        is_shape ? Animation.TYPE_BLEND_SHAPE : Animation.TYPE_POSITION_3D + channel,
      );
      clip.animation.track_set_path(track, NodePath(path));
      const is_bone_position: boolean = channel === 0 && index >= 0 && !is_shape;
      for (const sample of range(times.size())) {
        let value: unknown = samples[sample][at][channel];
        if (is_bone_position) value = gd.ops.div(value as Vector3, (node as Skeleton3D).motion_scale);
        clip.animation.track_insert_key(track, times[sample], value);
      }
    }
  }
}

export namespace _MotionRecorder {
  export const SETTLING_STEPS: int = 30;
  export const SETTLING_SECONDS: float = 1.0;
}
