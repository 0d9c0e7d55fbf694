import { _ClipCursor } from '../data/clip_cursor';
import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { _Layout } from '../data/layout';
import { _Layer } from './layer';

/** One joint's way through one clip, unpacked once, since root motion reads it for every instance in every step. */
export class _RootPath extends RefCounted {
  moves: boolean = false;
  /** Without one, AnimationMixer's root_motion_local leaves a step in the parent's space. */
  has_rotation_track: boolean;
  // What `travel` found: the step in the parent's space, the same in the joint's own space at its end, and the turn.
  offset: Vector3 = Vector3.ZERO;
  local_offset: Vector3 = Vector3.ZERO;
  turn: Quaternion = Quaternion.IDENTITY;
  _turns: boolean = false;
  _positions: Vector3[] = [];
  _rotations: Quaternion[] = [];
  // The clip's length in frames. Its last interval may be short.
  _end: float;

  constructor(clip: GatClip, joint: int, rest_poses: PackedFloat32Array) {
    super();
    this.has_rotation_track = (clip._entry_of(joint) & _Layout.ENTRY_ROTATION_TRACKED) !== 0;
    this._end = clip.length * clip.frame_rate;
    for (const frame of range(clip._count_frames())) {
      const cursor: _ClipCursor = clip._open_cursor(minf(1.0, frame / this._end), _FrameLayout.INTERPOLATION_LINEAR);
      cursor.sample(joint, rest_poses);
      this._positions.append(cursor.position);
      this._rotations.append(cursor.rotation);
      this._turns = this._turns || cursor.rotation !== this._rotations[0];
      this.moves = this.moves || this._turns || cursor.position !== this._positions[0];
    }
  }

  /** Follows a layer from one phase to another, a cycle at a time. */
  travel(layer: _Layer, first: float, last: float): void {
    this.offset = Vector3.ZERO;
    this.local_offset = Vector3.ZERO;
    this.turn = Quaternion.IDENTITY;
    let phase: float = first;
    while (phase !== last) {
      const cycle: float = last > phase ? floorf(phase) : ceilf(phase) - 1.0;
      const next: float = clampf(last, cycle, cycle + 1.0);
      const is_way_back: boolean = layer.loop_mode === Animation.LOOP_PINGPONG && fposmod(cycle, 2.0) === 1.0;
      const origin: float = is_way_back ? layer.start + layer.span : layer.start;
      const span: float = is_way_back ? -layer.span : layer.span;
      this._add_piece(this._frame_of(origin + span * (phase - cycle)), this._frame_of(origin + span * (next - cycle)));
      phase = next;
    }
  }

  _add_piece(first: float, last: float): void {
    const step: Vector3 = gd.ops.sub(this._position_at(last), this._position_at(first));
    this.offset = gd.ops.add(this.offset, step);
    let facing: Quaternion = this._rotations[0];
    if (this._turns) {
      facing = this._rotation_at(last);
      const piece_turn: Quaternion = gd.ops.mul(this._rotation_at(first).inverse(), facing).normalized();
      this.local_offset = gd.ops.mul(piece_turn.inverse(), this.local_offset);
      this.turn = gd.ops.mul(this.turn, piece_turn).normalized();
    }
    this.local_offset = gd.ops.add(this.local_offset, gd.ops.mul(facing.inverse(), step));
  }

  /** With the last interval stretched to a whole frame. */
  _frame_of(progress: float): float {
    const last_start: int = this._positions.size() - 2;
    const frame: float = clampf(progress, 0.0, 1.0) * this._end;
    return frame <= last_start ? frame : last_start + (frame - last_start) / (this._end - last_start);
  }

  _position_at(frame: float): Vector3 {
    const index: int = mini(int(frame), this._positions.size() - 2);
    return this._positions[index].lerp(this._positions[index + 1], frame - index);
  }

  _rotation_at(frame: float): Quaternion {
    const index: int = mini(int(frame), this._rotations.size() - 2);
    return this._rotations[index].slerp(this._rotations[index + 1], frame - index).normalized();
  }
}
