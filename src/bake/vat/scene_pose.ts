import { _BakeReport } from '../bake_report';
import { _SourceClip } from '../source_clip';

/** Puts a scene into the poses of one clip, and back. It plays no sound and calls no method, as a mixer would. */
export class _ScenePose extends RefCounted {
  _animation: Animation;
  // One of each for every track that is baked: its index, and the property that it sets.
  _tracks: PackedInt32Array = PackedInt32Array();
  _nodes: Node[] = [];
  _properties: NodePath[] = [];
  _originals: unknown[] = [];

  constructor(clip: _SourceClip, report: _BakeReport) {
    super();
    this._animation = clip.animation;
    for (const track of range(clip.animation.get_track_count())) {
      const type: int = clip.animation.track_get_type(track);
      if (!clip.animation.track_is_enabled(track) || clip.animation.track_get_key_count(track) === 0) continue;
      if (type === Animation.TYPE_METHOD || type === Animation.TYPE_AUDIO) continue;
      const path: NodePath = clip.animation.track_get_path(track);
      const node: Node3D | null = gd.as(clip._root.get_node_or_null(path), Node3D);
      const property: string = node === null ? '' : this._find_property(node, type, path.get_concatenated_subnames());
      if (node === null || property === '') {
        report.warn(`The track "${path}" is left out: it moves no node, bone or blend shape of the scene.`);
        continue;
      }
      this._tracks.append(track);
      this._nodes.append(node);
      this._properties.append(NodePath(`:${property}`));
      this._originals.append(node.get_indexed(NodePath(`:${property}`)) as int);
    }
  }

  apply(time: float): void {
    for (const index of range(this._tracks.size()))
      this._nodes[index].set_indexed(this._properties[index], this._sample(index, time));
  }

  restore(): void {
    for (const index of range(this._tracks.size()))
      this._nodes[index].set_indexed(this._properties[index], this._originals[index] as int);
  }

  _find_property(node: Node3D, type: int, subnames: string): string {
    if (type === Animation.TYPE_BLEND_SHAPE) return this._find_shape(node, subnames);
    if (type === Animation.TYPE_VALUE || type === Animation.TYPE_BEZIER) {
      if (_SourceClip.PLACING_PROPERTIES.has(subnames.get_slice(':', 0))) return subnames;
      return this._find_shape(node, subnames.trim_prefix('blend_shapes/'));
    }
    if (type < Animation.TYPE_POSITION_3D || type > Animation.TYPE_SCALE_3D) return '';
    const channel: int = type - Animation.TYPE_POSITION_3D;
    if (!(node instanceof Skeleton3D) || subnames === '') return _ScenePose.NODE_CHANNELS[channel];
    const bone: int = node.find_bone(subnames);
    return bone < 0 ? '' : `bones/${bone}/${_ScenePose.BONE_CHANNELS[channel]}`;
  }

  _find_shape(node: Node3D, name: string): string {
    const has_shape: boolean = node instanceof MeshInstance3D && node.find_blend_shape_by_name(name) >= 0;
    return has_shape ? `blend_shapes/${name}` : '';
  }

  _sample(index: int, time: float): unknown {
    const track: int = this._tracks[index];
    const type: int = this._animation.track_get_type(track);
    if (type === Animation.TYPE_ROTATION_3D) return this._animation.rotation_track_interpolate(track, time);
    if (type === Animation.TYPE_SCALE_3D) return this._animation.scale_track_interpolate(track, time);
    if (type === Animation.TYPE_BLEND_SHAPE) return this._animation.blend_shape_track_interpolate(track, time);
    if (type === Animation.TYPE_BEZIER) return this._animation.bezier_track_interpolate(track, time);
    if (type === Animation.TYPE_VALUE) return this._animation.value_track_interpolate(track, time);
    const is_bone: boolean = String(this._properties[index]).begins_with(':bones/');
    const factor: float = is_bone ? (this._nodes[index] as Skeleton3D).motion_scale : 1.0;
    return gd.ops.mul(this._animation.position_track_interpolate(track, time), factor);
  }
}

export namespace _ScenePose {
  export const NODE_CHANNELS: string[] = ['position', 'quaternion', 'scale'];
  export const BONE_CHANNELS: string[] = ['position', 'rotation', 'scale'];
}
