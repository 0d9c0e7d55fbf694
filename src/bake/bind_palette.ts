import { _Layout } from '../data/layout';
import { _Words } from '../data/words';

/** The distinct pairs of joint and inverse bind matrix that a character's vertices follow. */
export class _BindPalette extends RefCounted {
  joints: PackedInt32Array = PackedInt32Array();
  matrices: PackedFloat32Array = PackedFloat32Array();
  _binds_of_joint: Dictionary<int, int[]> = {};

  find_or_add(joint: int, matrix: Transform3D): int {
    const known = this._binds_of_joint.get_or_add(joint, []);
    for (const bind of known) if (this._is_close(_Words.transform_at(this.matrices, bind), matrix)) return bind;
    known.append(this.joints.size());
    this.joints.append(joint);
    this.matrices.append_array(_Words.rows_of(matrix));
    return this.joints.size() - 1;
  }

  /** Each joint's transform when its skin was bound, or zeros for one with no skin. */
  list_bound_poses(joint_count: int): PackedFloat32Array {
    const poses: PackedFloat32Array = PackedFloat32Array();
    poses.resize(joint_count * _Layout.MATRIX_WORDS);
    for (const joint of this._binds_of_joint.keys()) {
      const matrix: Transform3D = _Words.transform_at(this.matrices, this._binds_of_joint.get(joint)[0]);
      if (matrix.basis.determinant() !== 0.0)
        _Words.write_transform(poses, joint * _Layout.MATRIX_WORDS, matrix.affine_inverse());
    }
    return poses;
  }

  // is_equal_approx is too strict near zero for a matrix with a large scale, and too loose for a small one.
  _is_close(first: Transform3D, second: Transform3D): boolean {
    const limit: float = first.basis.x.length() * _BindPalette.SAME_BIND;
    return (
      first.basis.x.distance_to(second.basis.x) <= limit &&
      first.basis.y.distance_to(second.basis.y) <= limit &&
      first.basis.z.distance_to(second.basis.z) <= limit &&
      first.origin.distance_to(second.origin) <= first.origin.length() * _BindPalette.SAME_BIND + limit * 0.1
    );
  }
}

export namespace _BindPalette {
  export const SAME_BIND: float = 0.00002;
}
