import { _Words } from '../../data/words';
import { _SourceScene } from '../source_scene';
import { _ScenePlaces } from './scene_places';

/** One mesh of a scene, and what poses it: a matrix for the node, one for each bind of its skin, and its blend shapes. */
export class _VatNode extends RefCounted {
  node: MeshInstance3D;
  /** For each bind of the skin. -1 where the skeleton lacks it. */
  bones: PackedInt32Array = PackedInt32Array();
  /** True once a pose has mirrored it otherwise than the rest pose does. */
  turns_over: boolean = false;
  _is_mirrored: boolean;
  _skeleton: Skeleton3D | null;
  _bind_poses: Transform3D[] = [];

  constructor(instance: MeshInstance3D) {
    super();
    this.node = instance;
    this._is_mirrored = new _ScenePlaces().of_node(instance).basis.determinant() < 0.0;
    this._skeleton = _SourceScene.find_skin_skeleton(instance);
    if (this._skeleton !== null) this._read_skin(this._skeleton);
  }

  list_matrices(places: _ScenePlaces): PackedFloat32Array {
    const place: Transform3D = places.of_node(this.node);
    const volume: float = place.basis.determinant();
    if (this._is_mirrored ? volume > 0.0 : volume < 0.0) this.turns_over = true;
    const matrices: PackedFloat32Array = _Words.rows_of(place);
    for (const bind of range(this.bones.size())) {
      const bone: Transform3D = places.of_bone(this._skeleton as Skeleton3D, maxi(this.bones[bind], 0));
      matrices.append_array(_Words.rows_of(gd.ops.mul(gd.ops.mul(place, bone), this._bind_poses[bind])));
    }
    return matrices;
  }

  list_shape_weights(): PackedFloat32Array {
    const weights: PackedFloat32Array = PackedFloat32Array();
    for (const shape of range(this.node.get_blend_shape_count()))
      weights.append(this.node.get_blend_shape_value(shape));
    return weights;
  }

  /** Each blend shape's positions and then its normals. */
  pack_shapes(surface: int): PackedByteArray {
    const bytes: PackedByteArray = PackedByteArray();
    if (this.node.get_blend_shape_count() === 0) return bytes;
    for (const shape of (this.node.mesh as Mesh).surface_get_blend_shape_arrays(surface)) {
      const arrays: unknown[] = shape as unknown[];
      const positions: PackedByteArray = (arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array).to_byte_array();
      const end: int = bytes.size() + positions.size() * 2;
      bytes.append_array(positions);
      if (arrays[Mesh.ARRAY_NORMAL] !== null)
        bytes.append_array((arrays[Mesh.ARRAY_NORMAL] as PackedVector3Array).to_byte_array());
      bytes.resize(end);
    }
    return bytes;
  }

  has_relative_shapes(): boolean {
    const mesh: ArrayMesh | null = gd.as(this.node.mesh, ArrayMesh);
    return mesh !== null && mesh.blend_shape_mode === Mesh.BLEND_SHAPE_MODE_RELATIVE;
  }

  _read_skin(skeleton: Skeleton3D): void {
    const has_skin: boolean = this.node.skin !== null && this.node.skin.get_bind_count() > 0;
    const skin: Skin = (has_skin ? this.node.skin : skeleton.create_skin_from_rest_transforms()) as Skin;
    for (const bind of range(skin.get_bind_count())) {
      const name: string = skin.get_bind_name(bind);
      const bone: int = name === '' ? skin.get_bind_bone(bind) : skeleton.find_bone(name);
      this.bones.append(bone < skeleton.get_bone_count() ? bone : -1);
      this._bind_poses.append(skin.get_bind_pose(bind));
    }
  }
}
