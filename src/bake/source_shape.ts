import { _BlendShapes } from '../data/blend_shapes';
import { _Words } from '../data/words';
import { _SourceJoint } from './source_joint';

/** An animated blend shape, on its way to being a joint. `node` is its mesh, and `bone` its index there. */
export class _SourceShape extends _SourceJoint {
  mesh_name: string = '';

  get_source_name(): string {
    const mesh: ArrayMesh = (this.node as MeshInstance3D).mesh as ArrayMesh;
    return _BlendShapes.name_joint(this.mesh_name, String(mesh.get_blend_shape_name(this.bone)));
  }

  get_neutral_local(): Transform3D {
    return Transform3D.IDENTITY;
  }

  get_still_pose(): PackedFloat32Array {
    const value: float = (this.node as MeshInstance3D).get_blend_shape_value(this.bone);
    return _Words.pose_of(Vector3(value, 0.0, 0.0), Quaternion.IDENTITY, Vector3.ONE);
  }
}
