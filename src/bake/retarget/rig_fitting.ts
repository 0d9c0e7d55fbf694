import { GatCharacter } from '../../data/gat_character';
import { GatRig } from '../../data/gat_rig';
import { _Layout } from '../../data/layout';
import { _Words } from '../../data/words';
import { _BakeReport } from '../bake_report';
import { _BindPalette } from '../bind_palette';
import { GatBakeOptions } from '../gat_bake_options';
import { _JointTree } from '../joint_tree';
import { _SourceJoint } from '../source_joint';
import { _BonePairs } from './bone_pairs';
import { _Figure } from './figure';

/** Binds a model to a shared rig of another skeleton. The rig's joints move to where the model's are, and keep their axes. */
export class _RigFitting extends RefCounted {
  /** For each of the model's joints, the rig's that it follows. */
  joint_names: PackedStringArray;
  _pairs!: _BonePairs;
  // Where each of the rig's joints stands in the model, and how far that is from its own place, in its parent's axes.
  _frames: Transform3D[] = [];
  _shifts: Dictionary<string, Vector3> = {};

  /** Where the model is to be retargeted, the palette is changed to follow the rig's joints. */
  constructor(model: Node, tree: _JointTree, palette: _BindPalette, options: GatBakeOptions, report: _BakeReport) {
    super();
    this.joint_names = tree.list_names();
    if (options.rig === null) return;
    const rig: GatRig = options.rig;
    const source: _Figure = new _Figure();
    // Without the blend shapes, or one named "Jaw" would be taken for a bone.
    source.names = rig.get_joint_names();
    source.parents = rig._parents.slice(0, source.names.size());
    source.rests = rig._list_rest_transforms().slice(0, source.names.size());
    let missing: int = 0;
    for (const joint of palette.joints) missing += int(!rig._joint_names.has(this.joint_names[joint]));
    this._pairs = new _BonePairs(source, model, options);
    if (!source.rests.is_empty()) this._pairs.pair(missing * 2 > palette.joints.size(), 'The shared rig', report);
    if (this._pairs.parts.is_empty()) return;
    this._place_joints();
    this._rebind(tree, palette);
  }

  store_in(character: GatCharacter): void {
    if (this._frames.is_empty()) return;
    character._fit_scale = this._pairs.ratio;
    character._fit_shifts = this._shifts;
  }

  _place_joints(): void {
    const source: _Figure = this._pairs.source;
    const growth: Transform3D = Transform3D.IDENTITY.scaled(gd.ops.mul(Vector3.ONE, this._pairs.ratio));
    for (const joint of range(source.parents.size())) {
      const above: Transform3D = source.parents[joint] < 0 ? growth : this._frames[source.parents[joint]];
      const frame: Transform3D = gd.ops.mul(
        gd.ops.mul(above, this._invert(source.get_parent_rest(joint))),
        source.rests[joint],
      );
      const part: string = str(source.bones.find_key(joint));
      if (this._pairs.parts.has(part)) {
        const place: Vector3 = this._pairs.target.rests[this._pairs.target.bones.get(part)].origin;
        if (!this._pairs.is_placed(part))
          this._shifts.set(source.names[joint], gd.ops.mul(this._invert(above).basis, gd.ops.sub(place, frame.origin)));
        frame.origin = place;
      }
      this._frames.append(frame);
    }
  }

  _rebind(tree: _JointTree, palette: _BindPalette): void {
    const changes: Transform3D[] = [];
    const posed: Transform3D[] = [];
    const followed: PackedInt32Array = PackedInt32Array();
    const hips: int = this._pairs.source.bones.get(
      String(this._pairs.profile.scale_base_bone),
      this._pairs.source.bones.get(this._pairs.parts[0]),
    );
    for (const index of range(tree.joints.size())) {
      const joint: _SourceJoint = tree.joints[index];
      const is_own: boolean = joint.node === this._pairs.skeleton && joint.bone >= 0;
      const part: string = is_own ? str(this._pairs.target.bones.find_key(joint.bone)) : '';
      let pose: Transform3D = is_own ? this._pairs.target.rests[joint.bone] : joint.neutral;
      if (!is_own && joint.parent >= 0)
        pose = gd.ops.mul(gd.ops.mul(posed[joint.parent], this._invert(tree.joints[joint.parent].neutral)), pose);
      posed.append(pose);
      const inherited: int = joint.parent < 0 ? hips : followed[joint.parent];
      followed.append(this._pairs.parts.has(part) ? this._pairs.source.bones.get(part) : inherited);
      changes.append(gd.ops.mul(this._invert(this._frames[followed[index]]), pose));
      this.joint_names[index] = this._pairs.source.names[followed[index]];
    }
    for (const bind of range(palette.joints.size())) {
      const matrix: Transform3D = gd.ops.mul(
        changes[palette.joints[bind]],
        _Words.transform_at(palette.matrices, bind),
      );
      _Words.write_transform(palette.matrices, bind * _Layout.MATRIX_WORDS, matrix);
    }
  }

  _invert(transform: Transform3D): Transform3D {
    return transform.basis.determinant() === 0.0 ? Transform3D.IDENTITY : transform.affine_inverse();
  }
}
