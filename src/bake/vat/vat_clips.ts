import { _Format } from '../../data/format';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _Layout } from '../../data/layout';
import { _Protocol } from '../../data/protocol';
import { _VertexFrames } from '../../data/vertex_frames';
import { _Words } from '../../data/words';
import { _BakeReport } from '../bake_report';
import { _ClipCut } from '../clip_cut';
import { GatClipOptions } from '../gat_clip_options';
import { _LoopDetection } from '../loop_detection';
import { _FrameStore } from './frame_store';
import { _VatTrack } from './vat_track';

/** Makes the rig of vertex animation: one joint that never moves, and clips that list stored frames. */
export class _VatClips extends RefCounted {
  rig: GatRig = new GatRig();
  _store: _FrameStore;
  _loops: _LoopDetection;
  _report: _BakeReport;

  constructor(store: _FrameStore, loops: _LoopDetection, report: _BakeReport) {
    super();
    this._loops = loops;
    this._store = store;
    this._report = report;
    const rig: GatRig = this.rig;
    rig.format_version = _Format.VERSION;
    rig.resource_name = report.source_name;
    rig._vertex_frame_count = store.frames.frame_count;
    rig._joint_names = PackedStringArray([_VertexFrames.JOINT]);
    rig._parents = PackedInt32Array([-1]);
    rig._offsets = _Words.rows_of(Transform3D.IDENTITY);
    rig._rest_poses = _Words.pose_of(Vector3.ZERO, Quaternion.IDENTITY, Vector3.ONE);
    rig._skin_boxes = this._pack_box(store.find_bounds(PackedInt32Array(range(store.frames.frame_count))));
    rig._still_clip = this._pack(PackedInt32Array([0, 0]), 1.0);
  }

  add(cut: _ClipCut, track: _VatTrack): void {
    const options: GatClipOptions = cut.options;
    const name: string = options._get_baked_name();
    const frames: PackedInt32Array = track.list_frames(options.start_time, cut.end);
    const last: int = frames.size() - 1;
    const gap: float = this._store.measure_gap(frames[0], frames[last]);
    const ends_meet: boolean = gap <= this._store.frames.offset_range.size.length() * _VatClips.SAME_FRAME;
    let detected: int = cut.is_whole() ? track.loop_mode : GatClipOptions.LOOP_DETECT;
    if (detected === GatClipOptions.LOOP_DETECT) {
      const seam: int = ends_meet ? _Protocol.SEAM_CLOSED : this._judge_seam(frames, gap, track.is_sampled);
      detected = this._loops.guess_loop(cut, seam) ? Animation.LOOP_LINEAR : Animation.LOOP_NONE;
    }
    const loop_mode: int = options.loop_mode === GatClipOptions.LOOP_DETECT ? detected : options.loop_mode;
    if (loop_mode === Animation.LOOP_LINEAR && !ends_meet && !track.is_sampled) frames.append(frames[0]);

    const clip: GatClip = this._pack(frames, track.frame_rate * options.speed);
    clip.resource_name = name;
    clip.loop_mode = loop_mode;
    const follows_track: boolean = options.interpolation === GatClip.INTERPOLATION_LINEAR && !track.is_blended;
    clip.interpolation = follows_track ? GatClip.INTERPOLATION_STEPPED : options.interpolation;
    clip.ground_speed = options.ground_speed;
    cut.copy_events(clip);
    this.rig._clips.append(clip);
    this._report.origin.detected.set(name, { loop_mode: detected, mask: clip.mask, travel: 0.0, travel_joint: '' });
    if (options.root_motion !== GatClipOptions.ROOT_MOTION_KEEP)
      this._report.warn(`"${name}" is not put in place: vertex animation has no root that travels.`);
  }

  /**
   * Compares the step from the last frame to the first with the clip's own. Exporters leave out a loop's end, but a
   * clip that is sampled has it.
   */
  _judge_seam(frames: PackedInt32Array, gap: float, is_sampled: boolean): int {
    const last: int = frames.size() - 1;
    if (frames.size() < _VatClips.SHORTEST_LOOP) return _Protocol.SEAM_OPEN;
    const beside: float = maxf(
      this._store.measure_gap(frames[0], frames[1]),
      this._store.measure_gap(frames[last - 1], frames[last]),
    );
    if (gap <= beside * _VatClips.LONGEST_STEP) return is_sampled ? _Protocol.SEAM_NEAR : _Protocol.SEAM_CLOSED;
    for (const frame of range(1, last - 1, maxi(1, last >> _VatClips.STEPS_SHIFT)))
      if (gap <= this._store.measure_gap(frames[frame], frames[frame + 1]) * _VatClips.NEAR_STEPS)
        return _Protocol.SEAM_NEAR;
    return _Protocol.SEAM_OPEN;
  }

  _pack(frames: PackedInt32Array, rate: float): GatClip {
    const address: int = _Layout.CLIP_ENTRIES + 1;
    const header: PackedFloat32Array = PackedFloat32Array();
    header.resize(_Layout.CLIP_BOUNDS);
    header[_Layout.CLIP_FRAME_RATE] = rate;
    header[_Layout.CLIP_LENGTH] = (frames.size() - 1) / rate;
    header.append_array(this._pack_box(this._store.find_bounds(frames)));
    const words: PackedInt32Array = _Words.bits_of(header);
    words[_Layout.CLIP_FRAME_COUNT] = frames.size();
    words[_Layout.CLIP_FRAME_WORDS] = 1;
    words[_Layout.CLIP_FRAMES_ADDRESS] = address;
    words.append(_Layout.ENTRY_TRACKED | (address << _Layout.ENTRY_ADDRESS_SHIFT));
    words.append_array(frames);
    const clip: GatClip = new GatClip();
    clip._data = words.to_byte_array();
    clip.mask = PackedFloat32Array([1.0]);
    clip.skin_error = this._store.find_error();
    return clip;
  }

  _pack_box(box: AABB): PackedFloat32Array {
    return PackedVector3Array([box.get_center(), gd.ops.mul(box.size, 0.5)])
      .to_byte_array()
      .to_float32_array();
  }
}

export namespace _VatClips {
  /** Frames this close, as a share of the range of all offsets, are the same. */
  export const SAME_FRAME: float = 0.0005;
  export const LONGEST_STEP: float = 1.5;
  /** A clip that is known to be a cycle may lack this many frames. */
  export const NEAR_STEPS: float = 3.0;
  /** Of a long clip, 8 to 16 steps are measured. */
  export const STEPS_SHIFT: int = 3;
  export const SHORTEST_LOOP: int = 4;
}
