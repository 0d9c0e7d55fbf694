import { _BlendShapes } from './blend_shapes';
import { GatRig } from './gat_rig';
import { _Layout } from './layout';
import { _Mirroring } from './mirroring';
import { _Words } from './words';

/** A shared rig with one character's size and bone lengths. It is never saved, and its clips are the rig's own. */
export class _FittedRig extends GatRig {
  _original!: GatRig;

  /** Each shift moves a joint in its parent's axes. */
  constructor(original: GatRig | null = null, scale: float = 1.0, shifts: Dictionary<string, Vector3> = {}) {
    super();
    if (original === null) return;
    this._original = original;
    for (const property of original.get_property_list()) {
      const usage: int = property.get('usage') as int;
      const name: string = str(property.get('name'));
      if ((usage & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) !== 0 && name !== 'script')
        this.set(name, original.get(name) as int);
    }
    this._bounds_scale = scale;
    this._offsets = PackedFloat32Array();
    // A blend shape's value is kept as a position, and does not grow with the character.
    const first_shape: int = _BlendShapes.count_true_joints(this._joint_names);
    for (const joint of range(this._parents.size())) {
      const shift: Vector3 = shifts.get(this._joint_names[joint], Vector3.ZERO);
      const offset: Transform3D = _Words.transform_at(original._offsets, joint).translated(shift);
      const is_root: boolean = this._parents[joint] < 0 && joint < first_shape;
      this._offsets.append_array(_Words.rows_of(is_root ? offset.scaled(gd.ops.mul(Vector3.ONE, scale)) : offset));
    }
    this._measure_margin(shifts);
  }

  _find_mirroring(): _Mirroring | null {
    return this._original._find_mirroring();
  }

  _get_original(): GatRig {
    return this._original;
  }

  _list_sample_poses(): PackedFloat32Array {
    const poses: PackedFloat32Array = this._sample_poses.duplicate();
    const count: int = this._parents.size();
    for (const index of range(floori(float(poses.size()) / _Layout.MATRIX_WORDS))) {
      const joint: int = index % count;
      const parent: int = index - joint + this._parents[joint];
      let old: Transform3D = _Words.transform_at(this._original._offsets, joint);
      let fitted: Transform3D = _Words.transform_at(this._offsets, joint);
      if (this._parents[joint] >= 0) {
        old = gd.ops.mul(_Words.transform_at(this._sample_poses, parent), old);
        fitted = gd.ops.mul(_Words.transform_at(poses, parent), fitted);
      }
      if (old.basis.determinant() === 0.0) continue;
      const pose: Transform3D = gd.ops.mul(
        gd.ops.mul(fitted, old.affine_inverse()),
        _Words.transform_at(this._sample_poses, index),
      );
      _Words.write_transform(poses, index * _Layout.MATRIX_WORDS, pose);
    }
    return poses;
  }

  /** However the joints turn, none strays farther than the shifts above it add up to. */
  _measure_margin(shifts: Dictionary<string, Vector3>): void {
    const rests: Transform3D[] = this._list_rest_transforms();
    const strays: PackedFloat32Array = PackedFloat32Array();
    for (const joint of range(this._parents.size())) {
      const parent: int = this._parents[joint];
      const shift: Vector3 = shifts.get(this._joint_names[joint], Vector3.ZERO);
      strays.append(
        parent < 0
          ? shift.length() * this._bounds_scale
          : strays[parent] + gd.ops.mul(rests[parent].basis, shift).length(),
      );
      this._bounds_margin = maxf(this._bounds_margin, strays[joint]);
    }
  }
}
