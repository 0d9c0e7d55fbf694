import { _Layout } from '../data/layout';
import { _Protocol } from '../data/protocol';
import { _BakeReport } from './bake_report';
import { _TrackTarget } from './scene/track_target';
import { _SourceJoint } from './source_joint';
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

  /** Fills `tracks`, once, from the tracks that move something directly. `_SceneMotion` deals with the others. */
  read(): void {
    if (this._is_read) return;
    this._is_read = true;
    const property_tracks: Dictionary<Node3D, int[]> = Dictionary();
    for (const track of range(this.animation.get_track_count())) {
      const target: _TrackTarget = new _TrackTarget(this.animation, track, this._root);
      if (target.kind === _TrackTarget.KIND_PLACING)
        property_tracks.get_or_add(target.node as Node3D, []).append(track);
      else if (target.kind === _TrackTarget.KIND_SHAPE) this._read_shape_track(track, target);
      else if (target.kind === _TrackTarget.KIND_CHANNEL) {
        const channel: int = this.animation.track_get_type(track) - Animation.TYPE_POSITION_3D;
        this._read_keys(track, new _SourceTrack(target.node as Node3D, target.index, channel));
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

  _read_shape_track(index: int, target: _TrackTarget): void {
    const track: _SourceTrack = new _SourceTrack(target.node as Node3D, target.index, _Layout.CHANNEL_POSITION);
    if (this.animation.track_get_type(index) === Animation.TYPE_BLEND_SHAPE) this._read_keys(index, track);
    else {
      const saved: float = (target.node as MeshInstance3D).get_blend_shape_value(target.index);
      const start: float = _TrackTarget.find_start(this.animation, index);
      for (const time of this.list_sample_times())
        track.append_key(time, Vector3(time < start ? saved : (this._property_at(index, time) as float), 0.0, 0.0));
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
    for (const time of this.list_sample_times()) {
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
    const saved: Transform3D = node.transform;
    const channels: Dictionary<int, _SourceTrack> = {};
    for (const index of indices) {
      for (const channel of this._list_channels(String(this.animation.track_get_path(index).get_subname(0)))) {
        const track: _SourceTrack = channels.get(channel, new _SourceTrack(node, -1, channel));
        track.is_stepped = this._is_property_stepped(index) && (track.is_stepped || !channels.has(channel));
        track.is_transform = false;
        channels.set(channel, track);
      }
    }
    const sampled = channels.values();
    let shears: boolean = false;
    for (const time of this.list_sample_times()) {
      for (const index of indices) {
        if (time < _TrackTarget.find_start(this.animation, index)) continue;
        const property: NodePath = NodePath(this.animation.track_get_path(index).get_concatenated_subnames());
        node.set_indexed(property, this._property_at(index, time));
      }
      const pose: unknown[] = [node.position, _SourceJoint.rotation_of(node), node.scale];
      for (const track of sampled) track.append_key(time, pose[track.channel]);
      shears = shears || (channels.has(_Layout.CHANNEL_SCALE) && _SourceJoint.is_sheared(node.basis));
    }
    node.transform = saved;
    if (shears)
      this._report.leave_out('shear of the node', node.name, 'a clip holds only position, rotation and scale.');
    // A transform track for the same channel must come later, and win.
    for (const track of sampled) this.tracks.push_front(track);
  }

  /** Those that one of `_Names.PLACING_PROPERTIES` sets. */
  _list_channels(property: string): PackedInt32Array {
    if (property === 'transform') return PackedInt32Array(range(_Layout.CHANNELS));
    if (property === 'basis') return PackedInt32Array([_Layout.CHANNEL_ROTATION, _Layout.CHANNEL_SCALE]);
    if (property === 'position') return PackedInt32Array([_Layout.CHANNEL_POSITION]);
    return PackedInt32Array([property === 'scale' ? _Layout.CHANNEL_SCALE : _Layout.CHANNEL_ROTATION]);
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

  list_sample_times(): PackedFloat64Array {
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
}
