import { GatRig } from '../data/gat_rig';
import { _Words } from '../data/words';
import { _CrowdState } from './crowd_state';
import { _IkChain } from './ik/ik_chain';
import { _IkSolver } from './ik/ik_solver';
import { _PoseBlend } from './pose_blend';

/** Where one instance's joints are, with its IK, by the rules of shaders/parts/chains.inc. Nothing is read back. */
export class _JointQuery extends RefCounted {
  _rig: GatRig;
  _blend: _PoseBlend;
  _known: Dictionary<int, Transform3D> = {};
  // By joint: what IK turns it by, in the space of its local pose, and whether that lies beneath the overrides.
  _turns: Dictionary<int, Quaternion> = {};
  _beneath: Dictionary<int, boolean> = {};

  constructor(state: _CrowdState, id: int) {
    super();
    this._rig = state.playback.table.rig;
    this._blend = new _PoseBlend(state.playback, id, true);
    for (const index of range(state.ik.chains.size())) {
      if (state.ik.get_weight(id, index) <= 0.0) continue;
      const chain: _IkChain = state.ik.chains[index];
      const pose: _PoseBlend = chain.is_beneath ? new _PoseBlend(state.playback, id, false) : this._blend;
      const solver: _IkSolver = new _IkSolver(chain, state.core.get_transform(id));
      for (const joint of chain.path)
        solver.walk(joint, _Words.transform_at(this._rig._offsets, joint), this._turn(pose, joint));
      this._keep(
        chain,
        solver.solve(state.ik.get_target(id, index), state.ik.get_pole(id, index), state.ik.get_weight(id, index)),
      );
    }
  }

  /** In the character's space. */
  get_transform(joint: int): Transform3D {
    const chain: PackedInt32Array = PackedInt32Array();
    let link: int = joint;
    while (link >= 0 && !this._known.has(link)) {
      chain.append(link);
      link = this._rig._parents[link];
    }
    chain.reverse();
    let transform: Transform3D = link < 0 ? Transform3D.IDENTITY : (this._known.get(link) as Transform3D);
    for (const below of chain) {
      const local: Transform3D = this.get_pose(below).compose();
      transform = gd.ops.mul(transform, gd.ops.mul(_Words.transform_at(this._rig._offsets, below), local));
      this._known.set(below, transform);
    }
    return transform;
  }

  /** The result holds the joint's local pose until the next call. */
  get_pose(joint: int): _PoseBlend {
    return this._turn(this._blend, joint);
  }

  _turn(pose: _PoseBlend, joint: int): _PoseBlend {
    pose.blend(joint);
    if (!this._turns.has(joint)) return pose;
    const share: float = this._beneath.get(joint) ? pose.find_share_beneath(joint) : 1.0;
    pose.rotation = gd.ops.mul(Quaternion.IDENTITY.slerp(this._turns.get(joint), share), pose.rotation).normalized();
    return pose;
  }

  _keep(chain: _IkChain, turns: Quaternion[]): void {
    for (const part of range(mini(turns.size(), chain.turned.size()))) {
      this._turns.set(chain.turned[part], turns[part]);
      this._beneath.set(chain.turned[part], chain.is_beneath);
    }
  }
}
