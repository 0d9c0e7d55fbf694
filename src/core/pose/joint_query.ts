import { _FrameLayout } from '../../data/frame_layout';
import { _Pose } from '../math/pose';
import { _Rows } from '../math/rows';
import { _Turn } from '../math/turn';
import { _Vector } from '../math/vector';
import { _Stage } from '../play/stage';
import { _Places } from '../space/places';
import { _Chains } from './chains';
import { _Goals } from './goals';
import { _Limb } from './limb';
import { _LookSolver } from './look_solver';
import { _PoseBlend } from './pose_blend';
import { _ReachSolver } from './reach_solver';
import { _Sampler } from './sampler';
import { _Skeleton } from './skeleton';
import { _SlopeSolver } from './slope_solver';

/** Where one instance's joints are, with its IK. shaders/parts/chains.inc has the same functions. */
export class _JointQuery extends RefCounted {
  chains: _Chains = new _Chains();
  skeleton: _Skeleton;
  blend: _PoseBlend;
  _places: _Places;
  _goals: _Goals;
  _layer_count: int = 0;
  // A quaternion for each of the chains' joints, and a bit for each chain whose turns hold.
  _turns: PackedFloat32Array = PackedFloat32Array();
  _solved: int = 0;
  _path: PackedInt32Array = PackedInt32Array();
  _pose: _Pose = new _Pose();
  _turn: _Turn = new _Turn();
  _walked: _Rows = new _Rows();
  _limb: _Limb = new _Limb();
  _way: _Vector = new _Vector();
  _pole: _Vector = new _Vector();
  _footing: _SlopeSolver = new _SlopeSolver();
  _looking: _LookSolver = new _LookSolver();
  _reaching: _ReachSolver = new _ReachSolver();

  constructor(stage: _Stage, places: _Places, sampler: _Sampler, goals: _Goals) {
    super();
    this.skeleton = sampler.skeleton;
    this._places = places;
    this._goals = goals;
    this.blend = new _PoseBlend(stage, sampler);
    this._turns.resize(_FrameLayout.MAX_CHAINS * _FrameLayout.CHAIN_TURNS * 4);
  }

  /** Call once `blend` has gathered the instance's player. Solves those that have a bit in `chain_bits`. */
  solve_chains(id: int, chain_bits: int): void {
    this._solved = 0;
    for (const chain of range(mini(this.chains.count, this._goals.chain_count))) {
      const weight: float = ((chain_bits >> chain) & 1) === 0 ? 0.0 : this._goals.get_weight(id, chain);
      if (!(weight > 0.0)) continue;
      this._layer_count = this.chains.is_beneath(chain) ? this.blend.playing.count_beneath() : this.blend.playing.count;
      this._walk_chain(id, chain);
      if (this._solve_chain(id, chain, weight)) this._solved = this._solved | (1 << chain);
    }
    this._layer_count = this.blend.playing.count;
  }

  turned_pose(joint: int, pose: _Pose): void {
    this.blend.blend_joint(joint, this._layer_count, pose);
    if (this._solved === 0 || this.chains.turns[joint] < 0) return;
    const chain: int = int(float(this.chains.turns[joint]) / float(_FrameLayout.CHAIN_TURNS));
    if (((this._solved >> chain) & 1) === 0) return;
    this._turn.read(this._turns, this.chains.turns[joint] * 4);
    if (this.chains.is_beneath(chain)) {
      this.blend.sum_channels(joint, this._layer_count);
      this._turn.share_turn(this.blend.playing.left_beneath());
    }
    pose.rotation.multiply(this._turn, pose.rotation);
    pose.rotation.unit();
  }

  /** Takes `rows` from the character to a joint. */
  combine_path(rows: _Rows, joint: int): void {
    const path: PackedInt32Array = this._path;
    for (const depth of range(this.skeleton.list_path(joint, path) - 1, -1, -1)) {
      this.turned_pose(path[depth], this._pose);
      this.skeleton.combine_offset(rows, path[depth]);
      rows.combine_pose(this._pose);
    }
  }

  _walk_chain(id: int, chain: int): void {
    const limb: _Limb = this._limb;
    const walked: _Rows = this._walked;
    const pose: _Pose = this._pose;
    this._places.read_drawn(id, walked);
    this._footing.placement.copy(walked);
    limb.middle_space.reset();
    for (const depth of range(this.skeleton.list_path(this.chains.ends[chain], this._path) - 1, -1, -1)) {
      const joint: int = this._path[depth];
      const part: int = this.chains.turns[joint] - chain * _FrameLayout.CHAIN_TURNS;
      this.turned_pose(joint, pose);
      this.skeleton.combine_offset(walked, joint);
      if (part === 0) {
        limb.space.copy(walked);
        walked.reset();
        limb.root.copy(pose.position);
        limb.root_rotation.copy(pose.rotation);
      } else if (part === 1) limb.middle_space.copy(walked);
      if (depth === 0) limb.end_space.copy(walked);
      walked.combine_pose(pose);
      if (part === 1) limb.middle.put(walked.xw, walked.yw, walked.zw);
    }
    limb.end.put(walked.xw, walked.yw, walked.zw);
  }

  /** Returns false where a scale of 0 leaves nothing to turn. */
  _solve_chain(id: int, chain: int, weight: float): boolean {
    const limb: _Limb = this._limb;
    const inward: _Rows = this._walked;
    const record: int = chain * _FrameLayout.CHAIN_WORDS;
    const first_turn: int = chain * _FrameLayout.CHAIN_TURNS * 4;
    inward.copy(limb.space);
    if (limb.space.is_flat() || limb.middle_space.is_flat() || !inward.invert()) return false;
    this._goals.read_target(id, chain, this._way);
    const is_slope: boolean = this._goals.is_slope(id, chain);
    if (is_slope) this._footing.find_target(limb, this._way);
    if (!this._lead_from_root(this._way)) return false;
    if (this.chains.words[record + _FrameLayout.CHAIN_LOOKS] !== 0.0) {
      this._looking.look(this.chains.words, record, limb, this._way, this._turn);
      this._turn.share_turn(weight);
      this._turn.write(this._turns, first_turn);
      return true;
    }
    if (is_slope || !this._goals.read_pole(id, chain, this._pole) || !this._lead_from_root(this._pole))
      this._pole.put(0.0, 0.0, 0.0);
    const is_solved: boolean = this._reaching.reach(
      this.chains.words,
      record,
      limb,
      this._way,
      this._pole,
      weight,
      this._turns,
      first_turn,
    );
    if (is_solved && is_slope) this._footing.tilt_end(limb, weight, this._turns, first_turn + 8);
    return is_solved;
  }

  /** Makes a point of the crowd's space the way to it from the limb's root. Returns false if that is too far to work with. */
  _lead_from_root(point: _Vector): boolean {
    this._walked.map_point(point, point);
    point.put_difference(point, this._limb.root);
    return point.length() < _JointQuery.FARTHEST;
  }
}

export namespace _JointQuery {
  export const ALL_CHAINS: int = -1;
  /** In the limb's own units. Beyond it, a shader's floats overflow when they are squared twice. */
  export const FARTHEST: float = 1e9;
}
