import { _BlendShapes } from '../data/blend_shapes';
import { _Layout } from '../data/layout';
import { _Protocol } from '../data/protocol';
import { _BakeReport } from './bake_report';
import { _SourceTrack } from './source_track';

/** Reads one Animation into tracks with linear or stepped keys. The engine itself samples any other kind. */
export class _SourceClip extends RefCounted {
  name: string;
  animation: Animation;
  tracks: _SourceTrack[] = [];
  _root: Node;
  _is_read: boolean = false;
  _report: _BakeReport;

  constructor(clip_name: string, source: Animation, root: Node, report: _BakeReport) {
    super();
    this.name = clip_name;
    this.animation = source;
    this._root = root;
    this._report = report;
  }

  /** Fills `tracks`, once. A clip that is left out is never read, and so gives no warnings. */
  read(): void {
    if (this._is_read) return;
    this._is_read = true;
    const source: Animation = this.animation;
    const property_tracks: Dictionary<Node3D, int[]> = Dictionary();
    for (const track of range(source.get_track_count())) {
      if (!source.track_is_enabled(track) || source.track_get_key_count(track) === 0) continue;
      const path: NodePath = source.track_get_path(track);
      const target: Node | null = this._root.get_node_or_null(path);
      const type: int = source.track_get_type(track);
      if (type === Animation.TYPE_METHOD) continue;
      if (target === null) {
        this._skip(path, 'the scene has no such node');
      } else if (type >= Animation.TYPE_POSITION_3D && type <= Animation.TYPE_SCALE_3D && target instanceof Node3D) {
        this._read_transform_track(track, target);
      } else if (type === Animation.TYPE_VALUE || type === Animation.TYPE_BEZIER) {
        if (target instanceof Node3D && _SourceClip.PLACING_PROPERTIES.has(this._property_of(path))) {
          property_tracks.get_or_add(target, []).append(track);
        } else if (this._property_of(path).begins_with(_BlendShapes.PROPERTY_PREFIX)) {
          this._read_shape_track(track, target, this._property_of(path).trim_prefix(_BlendShapes.PROPERTY_PREFIX));
        } else this._skip(path, 'only position, rotation and scale are baked');
      } else if (type === Animation.TYPE_ANIMATION) {
        this._skip(path, 'it plays clips of another player, which are baked as clips of their own');
      } else if (type === Animation.TYPE_BLEND_SHAPE) {
        this._read_shape_track(track, target, String(path.get_concatenated_subnames()));
      }
    }
    for (const node of property_tracks.keys())
      this._sample_properties(node, PackedInt32Array(property_tracks.get(node)));
  }

  /** Markers and method keys, in the form of `GatClipOptions.added_events`. */
  list_events(): Dictionary[] {
    const source: Animation = this.animation;
    const events: Dictionary<string, unknown>[] = [];
    for (const marker of source.get_marker_names())
      events.append({ name: marker, time: source.get_marker_time(marker) });
    for (const track of range(source.get_track_count())) {
      if (source.track_get_type(track) !== Animation.TYPE_METHOD || !source.track_is_enabled(track)) continue;
      for (const key of range(source.track_get_key_count(track))) {
        events.append({
          name: String(source.method_track_get_name(track, key)),
          time: source.track_get_key_time(track, key),
          args: source.method_track_get_params(track, key),
        });
      }
    }
    return events;
  }

  _property_of(path: NodePath): string {
    return path.get_subname_count() === 0 ? '' : String(path.get_subname(0));
  }

  _skip(path: NodePath, reason: string): void {
    this._report.warn(`The track "${path}" is left out: ${reason}.`);
  }

  _read_transform_track(index: int, node: Node3D): void {
    const path: NodePath = this.animation.track_get_path(index);
    let bone: int = -1;
    if (node instanceof Skeleton3D && path.get_subname_count() > 0) {
      bone = node.find_bone(path.get_concatenated_subnames());
      if (bone < 0) this._skip(path, 'the skeleton has no such bone');
      if (bone < 0 || !node.is_bone_enabled(bone)) return;
    }
    const channel: int = this.animation.track_get_type(index) - Animation.TYPE_POSITION_3D;
    this._read_keys(index, new _SourceTrack(node, bone, channel));
  }

  _read_shape_track(index: int, node: Node, shape_name: string): void {
    const shape: int = node instanceof MeshInstance3D ? node.find_blend_shape_by_name(StringName(shape_name)) : -1;
    const track: _SourceTrack = new _SourceTrack(node as Node3D, shape, _Layout.CHANNEL_POSITION);
    if (shape < 0) this._skip(this.animation.track_get_path(index), 'the mesh has no such blend shape');
    else if (this.animation.track_get_type(index) === Animation.TYPE_BLEND_SHAPE) this._read_keys(index, track);
    else {
      for (const time of this._list_sample_times())
        track.append_key(time, Vector3(this._property_at(index, time) as float, 0.0, 0.0));
      track.is_stepped = this._is_property_stepped(index);
      track.is_transform = false;
      this.tracks.push_front(track);
    }
  }

  _read_keys(index: int, track: _SourceTrack): void {
    const interpolation: int = this.animation.track_get_interpolation_type(index);
    track.is_stepped = interpolation === Animation.INTERPOLATION_NEAREST;
    if (!this.animation.track_is_compressed(index) && interpolation <= Animation.INTERPOLATION_LINEAR) {
      track.key_words = this.animation.get(`tracks/${index}/keys`) as PackedFloat32Array;
      if (track.is_shape()) track.widen_keys();
      const loops: boolean = this.animation.loop_mode === Animation.LOOP_LINEAR;
      track.wraps = loops && this.animation.track_get_interpolation_loop_wrap(index);
    }
    if (track.key_words.is_empty() || this._is_eased(track)) this._sample_transform_track(index, track);
    this.tracks.append(track);
  }

  _is_eased(track: _SourceTrack): boolean {
    const stride: int = _Protocol.KEY_VALUE + (track.channel === _Layout.CHANNEL_ROTATION ? 4 : 3);
    const keys: PackedFloat32Array = track.key_words;
    for (const at of range(_Protocol.KEY_TRANSITION, keys.size(), stride)) if (keys[at] !== 1.0) return true;
    return false;
  }

  _sample_transform_track(index: int, track: _SourceTrack): void {
    track.key_words = PackedFloat32Array();
    track.wraps = false;
    for (const time of this._list_sample_times()) {
      if (track.is_shape()) {
        track.append_key(time, Vector3(this.animation.blend_shape_track_interpolate(index, time), 0.0, 0.0));
      } else if (track.channel === _Layout.CHANNEL_POSITION) {
        track.append_key(time, this.animation.position_track_interpolate(index, time));
      } else if (track.channel === _Layout.CHANNEL_ROTATION) {
        track.append_key(time, this.animation.rotation_track_interpolate(index, time));
      } else track.append_key(time, this.animation.scale_track_interpolate(index, time));
    }
  }

  /** Plays property tracks on the node itself, which knows its rotation order, and records where it goes. */
  _sample_properties(node: Node3D, indices: PackedInt32Array): void {
    const position: Vector3 = node.position;
    const rotation: Vector3 = node.rotation;
    const scale: Vector3 = node.scale;
    const sampled: _SourceTrack[] = [];
    for (const channel of range(_Layout.CHANNELS)) sampled.append(new _SourceTrack(node, -1, channel));
    for (const time of this._list_sample_times()) {
      for (const index of indices) {
        const property: NodePath = NodePath(this.animation.track_get_path(index).get_concatenated_subnames());
        node.set_indexed(property, this._property_at(index, time));
      }
      sampled[_Layout.CHANNEL_POSITION].append_key(time, node.position);
      sampled[_Layout.CHANNEL_ROTATION].append_key(time, node.quaternion);
      sampled[_Layout.CHANNEL_SCALE].append_key(time, node.scale);
    }
    node.position = position;
    node.rotation = rotation;
    node.scale = scale;

    let is_stepped: boolean = true;
    for (const index of indices) is_stepped = is_stepped && this._is_property_stepped(index);
    for (const track of sampled) {
      track.is_stepped = is_stepped;
      track.is_transform = false;
    }
    // A transform track for the same channel must come later, and win.
    for (const track of sampled) this.tracks.push_front(track);
  }

  _property_at(index: int, time: float): unknown {
    const is_bezier: boolean = this.animation.track_get_type(index) === Animation.TYPE_BEZIER;
    if (is_bezier) return this.animation.bezier_track_interpolate(index, time);
    return this.animation.value_track_interpolate(index, time);
  }

  _is_property_stepped(index: int): boolean {
    if (this.animation.track_get_type(index) === Animation.TYPE_BEZIER) return false;
    if (this.animation.value_track_get_update_mode(index) === Animation.UPDATE_DISCRETE) return true;
    return this.animation.track_get_interpolation_type(index) === Animation.INTERPOLATION_NEAREST;
  }

  _list_sample_times(): PackedFloat64Array {
    const times: PackedFloat64Array = PackedFloat64Array();
    for (const sample of range(ceili(this.animation.length * _SourceClip.SAMPLE_RATE))) {
      times.append(sample / _SourceClip.SAMPLE_RATE);
    }
    times.append(this.animation.length);
    return times;
  }
}

export namespace _SourceClip {
  /** A multiple of the usual key rates, so that samples fall on the keys. */
  export const SAMPLE_RATE: float = 120.0;
  export const PLACING_PROPERTIES: string[] = [
    'position',
    'rotation',
    'rotation_degrees',
    'quaternion',
    'basis',
    'scale',
    'transform',
  ];
}
