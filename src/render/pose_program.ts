import { _FrameLayout } from '../data/frame_layout';
import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _IkChain } from '../playback/ik/ik_chain';
import { _JointReach } from './joint_reach';
import { _Outfit } from './outfit';

/** The steps that pose one character: only the joints that carry its skin, in an order that needs little stack. */
export class _PoseProgram extends RefCounted {
  /** The steps, and after them the IK chains. */
  steps: PackedInt32Array = PackedInt32Array();
  step_count: int = 0;
  /** In the order of the steps. */
  joints: PackedInt32Array = PackedInt32Array();
  /** Each step's parent step, or -1. */
  parent_steps: PackedInt32Array = PackedInt32Array();
  /** The step of each bind. */
  bind_steps: PackedInt32Array = PackedInt32Array();
  _step_of: Dictionary<int, int> = {};
  _outfit: _Outfit;
  _rig: GatRig;
  _reaches: PackedFloat32Array;
  _binds_of: Dictionary<int, int[]> = {};

  constructor(outfit: _Outfit) {
    super();
    this._outfit = outfit;
    this._rig = outfit.rig;
    this._reaches = _JointReach.measure(outfit);
    this.bind_steps.resize(outfit.bind_joints.size());
    const frame_binds: int = outfit.frames === null ? 0 : _FrameLayout.FRAME_BINDS;
    for (const bind of range(frame_binds)) {
      this._add_step(_FrameLayout.JOINT_FRAMES, _FrameLayout.PARENT_NONE, _FrameLayout.SAVE_NONE, bind);
      this.parent_steps.append(-1);
    }
    for (const bind of range(frame_binds, outfit.bind_joints.size()))
      this._binds_of.get_or_add(outfit.bind_joints[bind], []).append(bind);
    for (const chain of outfit.chains)
      this._binds_of.get_or_add(chain.path[chain.path.size() - 1], [_FrameLayout.BIND_NONE]);
    this._walk(this._list_children());
    for (const bind of this._binds_of.get(-1, [])) this._add_still_step(bind, _FrameLayout.PARENT_NONE, -1);
    this._add_chains(outfit.chains);
  }

  _add_chains(chains: _IkChain[]): void {
    const paths: PackedInt32Array = PackedInt32Array();
    for (const index of range(chains.size())) {
      const chain: _IkChain = chains[index];
      const path: int = chains.size() * _FrameLayout.CHAIN_WORDS + paths.size();
      const numbers: PackedFloat32Array = PackedFloat32Array([chain.direction.x, chain.direction.y, chain.direction.z]);
      numbers.append_array([chain.up.x, chain.up.y, chain.up.z, chain.limits.x, chain.limits.y]);
      this.steps.append_array([int(chain.looks), int(chain.is_beneath), path, chain.path.size()]);
      this.steps.append_array(_Words.bits_of(numbers));
      for (const joint of chain.path) paths.append(this._step_of.get(joint));
      for (const part of range(chain.turned.size())) {
        const step: int = this._step_of.get(chain.turned[part]) * _FrameLayout.STEP_WORDS;
        this.steps[step + _FrameLayout.STEP_TURN] = index * _FrameLayout.CHAIN_TURNS + part;
      }
    }
    this.steps.append_array(paths);
  }

  /** Each joint's needed children, the one with the most below it first. The roots are under -1. */
  _list_children(): Dictionary<int, int[]> {
    const children: Dictionary<int, int[]> = {};
    const sizes: PackedInt32Array = PackedInt32Array();
    sizes.resize(this._rig._parents.size());
    for (const joint of range(sizes.size() - 1, -1, -1)) {
      if (sizes[joint] === 0 && !this._binds_of.has(joint)) continue;
      const parent: int = this._rig._parents[joint];
      const siblings = children.get_or_add(parent, []);
      sizes[joint] += 1;
      if (parent >= 0) sizes[parent] += sizes[joint];
      if (!siblings.is_empty() && sizes[joint] > sizes[siblings[0]]) siblings.push_front(joint);
      else siblings.append(joint);
    }
    return children;
  }

  /** The largest child goes last and reuses its parent's place, so the stack grows with the log of the joint count. */
  _walk(children: Dictionary<int, int[]>): void {
    // A joint, where its parent is found, and the first free place of the stack.
    const waiting: Vector3i[] = [];
    for (const root of children.get(-1, [])) waiting.append(Vector3i(root, _FrameLayout.PARENT_NONE, 0));
    while (!waiting.is_empty()) {
      const next: Vector3i = waiting.pop_back() as Vector3i;
      const below: PackedInt32Array = PackedInt32Array(children.get(next.x, []));
      this._add_joint(next.x, next.y, below.size() > 1 ? next.z : _FrameLayout.SAVE_NONE);
      for (const index of range(below.size())) {
        const parent: int = index === below.size() - 1 ? _FrameLayout.PARENT_PREVIOUS : next.z;
        waiting.append(Vector3i(below[index], parent, index === 0 ? next.z : next.z + 1));
      }
    }
  }

  /** A joint's further binds each take a step that stays where it is. */
  _add_joint(joint: int, parent: int, save: int): void {
    const binds: PackedInt32Array = PackedInt32Array(this._binds_of.get(joint, [_FrameLayout.BIND_NONE]));
    const at: int = this._add_step(joint, parent, save, binds[0]);
    this.joints.append(joint);
    this._step_of.set(joint, this.parent_steps.size());
    this.parent_steps.append(this._step_of.get(this._rig._parents[joint], -1));
    const offset: Transform3D = _Words.transform_at(this._rig._offsets, joint);
    this.steps[at + _FrameLayout.STEP_HAS_OFFSET] = int(offset !== Transform3D.IDENTITY);
    this._copy(at + _FrameLayout.STEP_REACH, this._reaches, joint, 1);
    this._copy(at + _FrameLayout.STEP_REST, this._rig._rest_poses, joint, _Layout.POSE_WORDS);
    this._copy(at + _FrameLayout.STEP_OFFSET, this._rig._offsets, joint, _Layout.MATRIX_WORDS);
    for (const bind of binds.slice(1))
      this._add_still_step(bind, _FrameLayout.PARENT_PREVIOUS, this._step_of.get(joint));
  }

  _add_still_step(bind: int, parent: int, parent_step: int): void {
    const at: int = this._add_step(_FrameLayout.JOINT_NONE, parent, _FrameLayout.SAVE_NONE, bind);
    this.parent_steps.append(parent_step);
    const still: PackedFloat32Array = _Words.pose_of(Vector3.ZERO, Quaternion.IDENTITY, Vector3.ONE);
    this._copy(at + _FrameLayout.STEP_REST, still, 0, _Layout.POSE_WORDS);
  }

  /** Returns its address. */
  _add_step(joint: int, parent: int, save: int, bind: int): int {
    const at: int = this.steps.size();
    this.steps.resize(at + _FrameLayout.STEP_WORDS);
    this.step_count += 1;
    this.steps[at + _FrameLayout.STEP_JOINT] = joint;
    this.steps[at + _FrameLayout.STEP_PARENT] = parent;
    this.steps[at + _FrameLayout.STEP_SAVE] = save;
    this.steps[at + _FrameLayout.STEP_BIND] = bind;
    this.steps[at + _FrameLayout.STEP_TURN] = -1;
    if (bind === _FrameLayout.BIND_NONE) return at;
    this.bind_steps[bind] = this.step_count - 1;
    this._copy(at + _FrameLayout.STEP_BIND_MATRIX, this._outfit.bind_matrices, bind, _Layout.MATRIX_WORDS);
    return at;
  }

  _copy(at: int, records: PackedFloat32Array, record: int, words: int): void {
    const bits: PackedInt32Array = _Words.bits_of(records.slice(record * words, (record + 1) * words));
    for (const word of range(words)) this.steps[at + word] = bits[word];
  }
}
