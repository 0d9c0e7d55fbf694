import { _FrameLayout } from '../../data/frame_layout';
import { GatIKChain } from '../../data/gat_ik_chain';
import { GatRig } from '../../data/gat_rig';
import { _Layout } from '../../data/layout';
import { _Names } from '../../data/names';
import { _Words } from '../../data/words';

/** A GatIKChain as it was when it was looked up on a rig. */
export class _IkChain extends RefCounted {
  name: string;
  /** Why it cannot be used, or an empty string. */
  problem: string = '';
  looks: boolean;
  is_beneath: boolean;
  /** The joints from the top of the rig to the chain's end. */
  path: PackedInt32Array = PackedInt32Array();
  /** A looking joint, or a limb's root, its middle, and its end if that keeps its rotation. */
  turned: PackedInt32Array = PackedInt32Array();
  /** In the first turned joint's own axes, at right angles. */
  direction: Vector3 = Vector3.ZERO;
  up: Vector3 = Vector3.ZERO;
  limits: Vector2;
  _rig: GatRig;

  constructor(source: GatIKChain, rig: GatRig) {
    super();
    this._rig = rig;
    this.name = String(source.name);
    this.looks = source.type === GatIKChain.TYPE_LOOK_AT;
    this.is_beneath = source.before_overrides;
    this.limits = Vector2(source.yaw_limit, source.pitch_limit);
    if (this.name === '') this.problem = 'it has no name. Give it one.';
    else if (rig._vertex_frame_count > 0) this.problem = 'vertex animation has no joints to turn. Remove the chain.';
    else if (!source.direction.is_finite() || source.direction.is_zero_approx())
      this.problem = `its direction is ${source.direction}. Give it one such as (0, 0, 1).`;
    else if (!(this.limits.x >= 0.0 && this.limits.y >= 0.0))
      this.problem = 'its limits are below 0. Give it angles of 0 or more.';
    else this._find_joints(source);
    if (this.problem === '') this._find_axes(source.direction);
  }

  /** From its first turned joint to its last. No other chain may turn these. */
  list_claimed(): PackedInt32Array {
    return this.path.slice(this.path.find(this.turned[0]), this.path.find(this.turned[this.turned.size() - 1]) + 1);
  }

  /** Its numbers, at the frame layout's CHAIN_ offsets. */
  create_record(): PackedFloat32Array {
    const record: PackedFloat32Array = PackedFloat32Array();
    record.resize(_FrameLayout.CHAIN_WORDS);
    record[_FrameLayout.CHAIN_LOOKS] = float(this.looks);
    record[_FrameLayout.CHAIN_IS_BENEATH] = float(this.is_beneath);
    _Words.write_vector(record, _FrameLayout.CHAIN_DIRECTION, this.direction);
    _Words.write_vector(record, _FrameLayout.CHAIN_UP, this.up);
    record[_FrameLayout.CHAIN_LIMITS] = this.limits.x;
    record[_FrameLayout.CHAIN_LIMITS + 1] = this.limits.y;
    return record;
  }

  _find_joints(source: GatIKChain): void {
    const end: int = this._find_joint(source.joint);
    let link: int = end;
    while (link >= 0) {
      this.path.insert(0, link);
      link = this._rig._parents[link];
    }
    if (!this.looks) {
      const middle: int = this._find_above(source.middle_joint, end);
      this.turned = PackedInt32Array([this._find_above(source.root_joint, middle), middle]);
    }
    if (this.looks || source.keep_end_rotation) this.turned.append(end);
  }

  _find_joint(joint: StringName): int {
    const index: int = this._rig._joint_names.find(String(joint));
    if (index < 0)
      this.problem = `the rig has no joint "${joint}". ${_Names.suggest(String(joint), this._rig._joint_names)}`;
    return index;
  }

  _find_above(joint: StringName, below: int): int {
    if (this.problem !== '') return -1;
    const index: int = joint === '' ? this._rig._parents[below] : this._find_joint(joint);
    if (this.problem !== '' || (index < below && this.path.has(index))) return index;
    const which: string = joint === '' ? 'no joint is' : `"${joint}" is not`;
    this.problem = `${which} above "${this._rig._joint_names[below]}". Choose three joints of one limb.`;
    return -1;
  }

  _find_axes(wanted: Vector3): void {
    const joint: int = this.turned[0];
    const scale: Vector3 = _Words.vector_at(this._rig._rest_poses, joint * _Layout.POSE_WORDS + _Layout.POSE_SCALE);
    const basis: Basis = this._rig._list_rest_transforms()[joint].basis;
    if (basis.determinant() === 0.0) {
      this.problem = `"${this._rig._joint_names[joint]}" has a scale of 0 at rest. Choose another joint.`;
      return;
    }
    const into_joint: Basis = gd.ops.mul(Basis.from_scale(scale), basis.inverse());
    const above: Vector3 = absf(wanted.normalized().y) > 0.99 ? Vector3.FORWARD : Vector3.UP;
    this.direction = gd.ops.mul(into_joint, wanted).normalized();
    this.up = gd.ops.mul(into_joint, above).slide(this.direction).normalized();
  }
}
