import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _Trig } from '../math/trig';
import { _Turn } from '../math/turn';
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
  // For each frame a position and a rotation, as in a pose, and the dot product of that rotation and the next.
  _frames: PackedFloat32Array = PackedFloat32Array();
  _pose: _Pose = new _Pose();
  _facing: _Turn = new _Turn();
  _piece: _RootTravel = new _RootTravel();
  _lap: _RootTravel = new _RootTravel();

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
      if (frame > 0) frames[at - _RootPaths.FRAME_WORDS + _RootPaths.COSINE] = this._facing.dot(this._pose.rotation);
      this._facing.copy(this._pose.rotation);
      for (const word of range(_RootPaths.COSINE))
        if (frames[at + word] !== frames[first + word])
          kind = maxi(kind, word < _Layout.POSE_ROTATION ? _RootPaths.SLIDES : _RootPaths.TURNS);
    }
    this.kinds[slot] = kind;
  }

  /** Follows a layer from one time to another, a cycle at a time. `slot` is the clip that it shows. */
  travel(pool: _Layers, layer: int, slot: int, since: float, until: float, result: _RootTravel): void {
    const first: float = pool.phase_at(layer, since);
    const last: float = pool.phase_at(layer, until);
    const start: float = pool.words[layer + _Layer.START];
    const span: float = pool.words[layer + _Layer.SPAN];
    const bounces: boolean = pool.tags[layer + _Layer.LOOP_MODE] === Animation.LOOP_PINGPONG;
    let phase: float = first;
    while (phase !== last) {
      const cycle: float = last > phase ? floorf(phase) : ceilf(phase) - 1.0;
      const next: float = clampf(last, cycle, cycle + 1.0);
      // A phase can be too large to count cycles in.
      if (!(absf(next - phase) > 0.0)) break;
      const is_way_back: boolean = bounces && fposmod(cycle, 2.0) === 1.0;
      const origin: float = is_way_back ? start + span : start;
      const pace: float = is_way_back ? -span : span;
      const piece: _RootTravel = phase === first ? result : this._piece;
      this._read_piece(slot, origin + pace * (phase - cycle), origin + pace * (next - cycle), piece);
      if (phase !== first) result.follow_with(piece.offset, piece.way, piece.turn);
      phase = next;
      if (!(absf(last - phase) > _RootPaths.MOST_CYCLES)) continue;
      // A lap is two cycles, after which a ping-pong repeats too. It begins with the cycle after this one.
      const is_reversed: boolean = last > phase ? bounces && !is_way_back : !bounces || is_way_back;
      const laps: float = floorf(0.5 * minf(absf(last - phase), _RootPaths.LARGEST_PHASE));
      this._read_lap(slot, is_reversed ? start + span : start, is_reversed ? start : start + span, bounces);
      this._repeat_lap(int(laps), result);
      phase += 2.0 * laps * signf(last - phase);
    }
    if (phase === first) result.reset();
  }

  _read_lap(slot: int, first: float, last: float, bounces: boolean): void {
    this._read_piece(slot, first, last, this._lap);
    this._read_piece(slot, bounces ? last : first, bounces ? first : last, this._piece);
    this._lap.follow_with(this._piece.offset, this._piece.way, this._piece.turn);
  }

  /** By doubling it, so that a loop of any speed takes a few dozen steps. */
  _repeat_lap(count: int, result: _RootTravel): void {
    const lap: _RootTravel = this._lap;
    const copy: _RootTravel = this._piece;
    let left: int = count;
    while (left > 0) {
      if ((left & 1) !== 0) result.follow_with(lap.offset, lap.way, lap.turn);
      copy.reset();
      copy.follow_with(lap.offset, lap.way, lap.turn);
      lap.follow_with(copy.offset, copy.way, copy.turn);
      left = left >> 1;
    }
  }

  /** Between two shares of the clip's length. */
  _read_piece(slot: int, first: float, last: float, piece: _RootTravel): void {
    const frames: PackedFloat32Array = this._frames;
    const end: float = this._ends[slot];
    const last_index: int = this._last_frames[slot] - 1;
    const early_frame: float = first > 0.0 ? minf(first, 1.0) * end : 0.0;
    const late_frame: float = last > 0.0 ? minf(last, 1.0) * end : 0.0;
    const early_index: int = mini(int(early_frame), last_index);
    const late_index: int = mini(int(late_frame), last_index);
    let early_blend: float = early_frame - float(early_index);
    let late_blend: float = late_frame - float(late_index);
    // The last interval may be short.
    if (early_index === last_index) early_blend /= end - float(last_index);
    if (late_index === last_index) late_blend /= end - float(last_index);
    const early: int = this._addresses[slot] + early_index * _RootPaths.FRAME_WORDS;
    const late: int = this._addresses[slot] + late_index * _RootPaths.FRAME_WORDS;
    const next: int = _RootPaths.FRAME_WORDS;
    piece.offset.put(
      lerpf(frames[late], frames[late + next], late_blend) - lerpf(frames[early], frames[early + next], early_blend),
      lerpf(frames[late + 1], frames[late + next + 1], late_blend) -
        lerpf(frames[early + 1], frames[early + next + 1], early_blend),
      lerpf(frames[late + 2], frames[late + next + 2], late_blend) -
        lerpf(frames[early + 2], frames[early + next + 2], early_blend),
    );
    if (this.kinds[slot] === _RootPaths.TURNS) {
      this._read_rotation(early + _Layout.POSE_ROTATION, early_blend, piece.turn);
      this._read_rotation(late + _Layout.POSE_ROTATION, late_blend, this._facing);
      piece.turn.put_difference(this._facing, piece.turn);
    } else {
      piece.turn.reset();
      this._facing.read(frames, late + _Layout.POSE_ROTATION);
    }
    piece.way.copy(piece.offset);
    piece.way.rotate_back(this._facing);
  }

  /** A slerp straight from the frames. */
  _read_rotation(at: int, blend: float, rotation: _Turn): void {
    const frames: PackedFloat32Array = this._frames;
    const next: int = at + _RootPaths.FRAME_WORDS;
    const cosine: float = frames[at + _RootPaths.COSINE - _Layout.POSE_ROTATION];
    const before: float = _Trig.share_angle(absf(cosine), 1.0 - blend);
    const weight: float = _Trig.share_angle(absf(cosine), blend);
    const after: float = cosine < 0.0 ? -weight : weight;
    rotation.put(
      frames[at] * before + frames[next] * after,
      frames[at + 1] * before + frames[next + 1] * after,
      frames[at + 2] * before + frames[next + 2] * after,
      frames[at + 3] * before + frames[next + 3] * after,
    );
  }
}

export namespace _RootPaths {
  export const STILL: int = 0;
  export const SLIDES: int = 1;
  export const TURNS: int = 2;
  /** More cycles than this in one step are not followed one by one. */
  export const MOST_CYCLES: float = 16.0;
  /** Up to here a double still tells cycles apart. */
  export const LARGEST_PHASE: float = 9e15;
  export const COSINE: int = 7;
  export const FRAME_WORDS: int = 8;
}
