import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _Turn } from '../math/turn';
import { _Vector } from '../math/vector';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _RootTravel } from './root_travel';
import { _Sampler } from './sampler';

/** One joint's way through each clip, unpacked once, since root motion reads it for every instance in every step. */
export class _RootPaths extends RefCounted {
  /** By slot: the joint's entry in the clip, and STILL, SLIDES or TURNS. */
  entries: PackedInt32Array = PackedInt32Array();
  kinds: PackedByteArray = PackedByteArray();
  // By slot: its first frame in `_frames`, the number of its last, and its length in frames.
  _addresses: PackedInt32Array = PackedInt32Array();
  _last_frames: PackedInt32Array = PackedInt32Array();
  _ends: PackedFloat64Array = PackedFloat64Array();
  // A position and a rotation for each frame, as in a pose.
  _frames: PackedFloat32Array = PackedFloat32Array();
  _pose: _Pose = new _Pose();
  _step: _Vector = new _Vector();
  _facing: _Turn = new _Turn();
  _turn: _Turn = new _Turn();
  _next: _Turn = new _Turn();

  /** Every clip is STILL until it is unpacked. */
  reset(new_entries: PackedInt32Array): void {
    this.entries.clear();
    this.entries.append_array(new_entries);
    this.kinds.clear();
    this.kinds.resize(new_entries.size());
    this._addresses.resize(new_entries.size());
    this._last_frames.resize(new_entries.size());
    this._ends.resize(new_entries.size());
    this._frames.clear();
  }

  /** The sampler's store must have the clip. */
  unpack(sampler: _Sampler, slot: int, joint: int): void {
    const frames: PackedFloat32Array = this._frames;
    const first: int = frames.size();
    sampler.seek(slot, 0.0, _FrameLayout.INTERPOLATION_LINEAR);
    frames.resize(first + (sampler.last_frame + 1) * _RootPaths.FRAME_WORDS);
    this._addresses[slot] = first;
    this._last_frames[slot] = sampler.last_frame;
    this._ends[slot] = sampler.clip_end;
    let kind: int = _RootPaths.STILL;
    for (const frame of range(sampler.last_frame + 1)) {
      const at: int = first + frame * _RootPaths.FRAME_WORDS;
      sampler.seek(slot, float(frame) / sampler.clip_end, _FrameLayout.INTERPOLATION_LINEAR);
      sampler.sample_joint(joint, sampler.joint_entry(slot, joint), this._pose);
      this._pose.position.write(frames, at + _Layout.POSE_POSITION);
      this._pose.rotation.write(frames, at + _Layout.POSE_ROTATION);
      for (const word of range(_RootPaths.FRAME_WORDS))
        if (frames[at + word] !== frames[first + word])
          kind = maxi(kind, word < _Layout.POSE_ROTATION ? _RootPaths.SLIDES : _RootPaths.TURNS);
    }
    this.kinds[slot] = kind;
  }

  /** Follows a layer from one time to another, a cycle at a time. `slot` is the clip that it shows. */
  travel(pool: _Layers, layer: int, slot: int, since: float, until: float, result: _RootTravel): void {
    const last: float = pool.phase_at(layer, until);
    const start: float = pool.words[layer + _Layer.START];
    const span: float = pool.words[layer + _Layer.SPAN];
    const bounces: boolean = pool.tags[layer + _Layer.LOOP_MODE] === Animation.LOOP_PINGPONG;
    let phase: float = pool.phase_at(layer, since);
    result.reset();
    while (phase !== last) {
      const cycle: float = last > phase ? floorf(phase) : ceilf(phase) - 1.0;
      const next: float = clampf(last, cycle, cycle + 1.0);
      // A phase can be too large to count cycles in.
      if (!(absf(next - phase) > 0.0)) break;
      const is_way_back: boolean = bounces && fposmod(cycle, 2.0) === 1.0;
      const origin: float = is_way_back ? start + span : start;
      const pace: float = is_way_back ? -span : span;
      this._add_piece(
        slot,
        this._frame_of(slot, origin + pace * (phase - cycle)),
        this._frame_of(slot, origin + pace * (next - cycle)),
        result,
      );
      phase = next;
    }
  }

  _add_piece(slot: int, first: float, last: float, result: _RootTravel): void {
    const frames: PackedFloat32Array = this._frames;
    const first_index: int = mini(int(first), this._last_frames[slot] - 1);
    const last_index: int = mini(int(last), this._last_frames[slot] - 1);
    const early: int = this._addresses[slot] + first_index * _RootPaths.FRAME_WORDS;
    const late: int = this._addresses[slot] + last_index * _RootPaths.FRAME_WORDS;
    const early_blend: float = first - float(first_index);
    const late_blend: float = last - float(last_index);
    const next: int = _RootPaths.FRAME_WORDS;
    const step: _Vector = this._step;
    step.put(
      lerpf(frames[late], frames[late + next], late_blend) - lerpf(frames[early], frames[early + next], early_blend),
      lerpf(frames[late + 1], frames[late + next + 1], late_blend) -
        lerpf(frames[early + 1], frames[early + next + 1], early_blend),
      lerpf(frames[late + 2], frames[late + next + 2], late_blend) -
        lerpf(frames[early + 2], frames[early + next + 2], early_blend),
    );
    result.offset.add(step, 1.0);
    if (this.kinds[slot] === _RootPaths.TURNS) {
      this._read_rotation(early, early_blend, this._turn);
      this._read_rotation(late, late_blend, this._facing);
      this._turn.put_difference(this._facing, this._turn);
      result.add_turn(this._turn);
    } else this._facing.read(frames, late + _Layout.POSE_ROTATION);
    step.rotate_back(this._facing);
    result.way.add(step, 1.0);
  }

  /** With the last interval stretched to a whole frame. */
  _frame_of(slot: int, progress: float): float {
    const last_start: float = float(this._last_frames[slot] - 1);
    const frame: float = progress > 0.0 ? minf(progress, 1.0) * this._ends[slot] : 0.0;
    return frame <= last_start ? frame : last_start + (frame - last_start) / (this._ends[slot] - last_start);
  }

  _read_rotation(frame: int, blend: float, rotation: _Turn): void {
    rotation.read(this._frames, frame + _Layout.POSE_ROTATION);
    this._next.read(this._frames, frame + _RootPaths.FRAME_WORDS + _Layout.POSE_ROTATION);
    rotation.slerp(this._next, blend);
    rotation.unit();
  }
}

export namespace _RootPaths {
  export const STILL: int = 0;
  export const SLIDES: int = 1;
  export const TURNS: int = 2;
  export const FRAME_WORDS: int = 7;
}
