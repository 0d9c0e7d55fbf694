import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _MeshPart } from '../data/mesh_part';
import { _Protocol } from '../data/protocol';
import { _Words } from '../data/words';
import { _KernelMessage } from '../native/kernel_message';
import { _Anchor } from './anchor';
import { _BakeReport } from './bake_report';
import { _BindPalette } from './bind_palette';
import { _JointTree } from './joint_tree';
import { _MeshShapes } from './mesh_shapes';
import { _SourceScene } from './source_scene';
import { _AlbedoWords } from './surfaces/albedo_words';
import { _CustomChannel } from './surfaces/custom_channel';
import { _JointScaling } from './surfaces/joint_scaling';
import { _MaterialNeeds } from './surfaces/material_needs';
import { _PartFrame } from './surfaces/part_frame';
import { _PartReader } from './surfaces/part_reader';
import { _SurfaceTable } from './surfaces/surface_table';

/** Gathers a scene's surfaces, with their binds and materials, into a request for the kernel. */
export class _MeshRequest extends RefCounted {
  palette: _BindPalette = new _BindPalette();
  materials: _SurfaceTable;
  shapes: _MeshShapes;
  _message: _KernelMessage = new _KernelMessage();
  _parts: _PartReader;
  _scaling: _JointScaling;
  _scene: _SourceScene;
  _tree: _JointTree;
  _report: _BakeReport;

  constructor(scene: _SourceScene, tree: _JointTree, report: _BakeReport) {
    super();
    this._scene = scene;
    this._tree = tree;
    this._report = report;
    this.materials = new _SurfaceTable(report);
    this._parts = new _PartReader(scene, report);
    this._scaling = new _JointScaling(scene, tree);
    this.shapes = new _MeshShapes(scene, report);
    this._message.set_int(_Protocol.OPERATION, _Protocol.BUILD_MESH);
    this._message.sections.resize(_Protocol.MESH_PARTS);
  }

  add_mesh(node: MeshInstance3D, level: int): void {
    const mesh: Mesh = node.mesh as Mesh;
    for (const surface of range(mesh.get_surface_count())) {
      const arrays: unknown[] = mesh.surface_get_arrays(surface);
      const primitive: int = _SourceScene.primitive_of(mesh, surface);
      if (primitive === Mesh.PRIMITIVE_TRIANGLE_STRIP) arrays[Mesh.ARRAY_INDEX] = _MeshRequest.unroll_strip(arrays);
      if (primitive >= Mesh.PRIMITIVE_TRIANGLES) this._add_surface(node, surface, arrays, level, false);
      else
        this._report.warn(`Surface ${surface} of "${node.name}" is left out: it has points or lines, not triangles.`);
    }
  }

  /** Has the errors of the levels measured in the rig's sample poses too. `rig_joints` is its joint for each bind. */
  set_poses(rig: GatRig, rig_joints: PackedInt32Array): void {
    const matrices: PackedFloat32Array = PackedFloat32Array();
    const rotations: PackedFloat32Array = PackedFloat32Array();
    const poses: PackedFloat32Array = rig._list_sample_poses();
    for (const first of range(0, floori(float(poses.size()) / _Layout.MATRIX_WORDS), rig._parents.size())) {
      for (const bind of range(rig_joints.size())) {
        const joint: Transform3D = _Words.transform_at(poses, first + rig_joints[bind]);
        const skin: Transform3D = gd.ops.mul(joint, _Words.transform_at(this.palette.matrices, bind));
        const rotation: Quaternion = _Words.rotation_of(skin.basis);
        matrices.append_array(_Words.rows_of(skin));
        rotations.append_array([rotation.x, rotation.y, rotation.z, rotation.w]);
      }
    }
    this._message.set_bytes(_Protocol.MESH_POSE_MATRICES, matrices.to_byte_array());
    this._message.set_bytes(_Protocol.MESH_POSE_ROTATIONS, rotations.to_byte_array());
  }

  /** It can be asked again. Hand the answer to `check`. */
  create_message(max_levels: int): _KernelMessage {
    const message: _KernelMessage = new _KernelMessage();
    message.sections = this._message.sections.duplicate();
    message.set_int(_Protocol.MESH_JOINT_COUNT, this._tree.joints.size());
    const levels: PackedByteArray = PackedInt32Array([max_levels]).to_byte_array();
    for (const surface of range(max_levels > 1 ? this.materials.list_materials().size() : 0)) {
      const material: Material | null = this.materials.list_materials()[surface];
      const needs: _MaterialNeeds = this._parts.find_needs(material);
      levels.append_array(_AlbedoWords.encode(material, needs, this.materials.find_family(surface)));
    }
    message.set_bytes(_Protocol.MESH_LEVELS, levels);
    message.set_bytes(_Protocol.MESH_BIND_JOINTS, this.palette.joints.to_byte_array());
    message.set_bytes(_Protocol.MESH_BIND_MATRICES, this.palette.matrices.to_byte_array());
    message.set_bytes(_Protocol.MESH_SHAPES, this.shapes.section);
    return message;
  }

  check(message: _KernelMessage): void {
    if (message.failure !== '') {
      this._report.fail(`in its meshes, ${message.failure}. Repair them in the source.`);
    } else if (message.sections.size() === _Protocol.BUILT_SURFACES) {
      this._report.fail('its meshes have no triangles. Bake a scene with solid surfaces.');
    } else if (message.get_float(_Protocol.BUILT_SIZE) <= 0.0) {
      this._report.fail('its meshes have no size. Check the scale of the model.');
    }
  }

  /** A rigid part that a clip mirrors is added again with its faces turned over, and each is drawn in its turn. */
  _add_surface(node: MeshInstance3D, surface: int, arrays: unknown[], level: int, is_turned: boolean): void {
    const original = this._scene.stand_ins.originals.get(node, node) as MeshInstance3D | null;
    const at: int = this._message.sections.size();
    const skeleton: Skeleton3D | null = _SourceScene.find_skin_skeleton(node);
    const follows: boolean =
      original !== null && original !== node && _SourceScene.find_skin_skeleton(original) === skeleton;
    const carrier = (follows ? original : node) as MeshInstance3D;
    let frame: _PartFrame;
    if (skeleton !== null && arrays[Mesh.ARRAY_BONES] !== null) {
      frame = this._bind_skin(at, node, skeleton, carrier, arrays[Mesh.ARRAY_BONES] as PackedInt32Array);
    } else {
      arrays[Mesh.ARRAY_WEIGHTS] = null;
      frame = this._bind_rigid(
        at,
        follows ? this._tree.find_stand_in_anchor(node, carrier) : this._tree.find_rigid_anchor(node),
      );
    }
    for (const index of range(_MeshRequest.ENGINE_ARRAYS.size())) {
      const array = arrays[_MeshRequest.ENGINE_ARRAYS[index]] as PackedFloat32Array | null;
      if (array !== null) this._message.set_bytes(at + index, array.to_byte_array());
    }
    this.shapes.add_surface(node, original, surface, at);

    let material: Material = node.get_active_material(surface) as Material;
    // A stand-in is often exported without materials.
    if (material === null && original !== null) {
      material = original.get_active_material(
        mini(surface, (original.mesh as Mesh).get_surface_count() - 1),
      ) as Material;
    }
    const part: _MeshPart = this._parts.read(node, material, arrays, frame);
    if (is_turned) part.facing = -1;
    this._message.set_int(at + _Protocol.ARRAY_SURFACE, this.materials.find_or_add(material, part, node.name));
    const reads_custom: boolean =
      this._parts.find_needs(material).reads('CUSTOM0') || this._parts.find_needs(part.overlay).reads('CUSTOM0');
    const customs: PackedFloat32Array = reads_custom
      ? _CustomChannel.read(node.mesh as Mesh, surface, arrays)
      : PackedFloat32Array();
    this._message.set_bytes(at + _Protocol.PART_CUSTOMS, customs.to_byte_array());
    this._message.set_int(
      at + _Protocol.PART_MESH_NUMBER,
      original === null ? -1 : this._scene.meshes.find(original) + 1,
    );
    this._message.set_int(at + _Protocol.PART_LEVEL, level);
    // Godot turns the faces of a mirrored node round as it draws. A baked part has no node left.
    const placement: Transform3D = this._tree.get_neutral_transform(this._tree.find_anchor(node));
    const is_mirrored: boolean = placement.basis.determinant() < 0.0;
    this._message.set_int(at + _Protocol.PART_FLIPS_WINDING, int(is_mirrored !== is_turned));
    if (part.facing > 0 && (frame.scaling & _JointScaling.MIRRORS) !== 0)
      this._add_surface(node, surface, arrays, level, true);
  }

  _bind_rigid(at: int, anchor: _Anchor): _PartFrame {
    const into_part: Transform3D = this._place(at, this._tree.get_neutral_transform(anchor));
    const bind: int = this.palette.find_or_add(anchor.joint, gd.ops.mul(anchor.offset, into_part));
    this._message.set_int(at + _Protocol.PART_BIND_MAP, bind);
    const frame: _PartFrame = this._create_frame(anchor, into_part.affine_inverse());
    frame.is_rigid = true;
    if (this._tree.is_distorted(anchor)) frame.scaling = frame.scaling | _JointScaling.SQUASHES;
    return frame;
  }

  /** `placement` is where the node on that anchor stands at rest. */
  _create_frame(anchor: _Anchor, placement: Transform3D): _PartFrame {
    const frame: _PartFrame = new _PartFrame();
    frame.placement = placement;
    frame.mesh_placement = placement;
    if (anchor.joint < 0 || placement.basis.determinant() === 0.0) return frame;
    frame.find_bind = this.palette.find_or_add.bind(
      anchor.joint,
      gd.ops.mul(anchor.offset, placement.affine_inverse()),
    );
    frame.scaling = this._scaling.find_flags(anchor.joint);
    return frame;
  }

  /** The skin is placed as if it were on the node `carrier`. */
  _bind_skin(
    at: int,
    node: MeshInstance3D,
    skeleton: Skeleton3D,
    carrier: Node3D,
    used_binds: PackedInt32Array,
  ): _PartFrame {
    const anchor: _Anchor = this._tree.find_anchor(carrier);
    const frame: _PartFrame = this._create_frame(anchor, this._tree.get_neutral_transform(anchor));
    const has_skin: boolean = node.skin !== null && node.skin.get_bind_count() > 0;
    const skin: Skin = (has_skin ? node.skin : skeleton.create_skin_from_rest_transforms()) as Skin;
    const bone_joints: PackedInt32Array = this._tree.list_bone_joints(skeleton, carrier);
    const bind_map: PackedInt32Array = PackedInt32Array();
    bind_map.resize(skin.get_bind_count());
    let into_part: Transform3D = Transform3D.IDENTITY;
    for (const bind of range(skin.get_bind_count())) {
      if (bind > 0 && !used_binds.has(bind)) continue;
      const name: string = skin.get_bind_name(bind);
      const bone: int = name === '' ? skin.get_bind_bone(bind) : skeleton.find_bone(name);
      if (bone < 0 || bone >= bone_joints.size()) {
        const missing: string = name === '' ? str(bone) : `"${name}"`;
        this._report.fail(
          `"${node.name}" is skinned to the bone ${missing}, which its skeleton lacks. Repair its Skin.`,
        );
        return frame;
      }
      const joint: int = bone_joints[bone];
      if (bind === 0) into_part = this._place(at, gd.ops.mul(this._tree.joints[joint].neutral, skin.get_bind_pose(0)));
      bind_map[bind] = this.palette.find_or_add(joint, gd.ops.mul(skin.get_bind_pose(bind), into_part));
    }
    this._message.set_bytes(at + _Protocol.PART_BIND_MAP, bind_map.to_byte_array());
    frame.mesh_placement = into_part.affine_inverse();
    frame.bind_map = bind_map;
    return frame;
  }

  /**
   * Has the part's vertices moved to where they stand at rest, and returns the way back. All parts then share one
   * space and scale, and an armature's scale cancels out of the matrices that skin them.
   */
  _place(at: int, placement: Transform3D): Transform3D {
    const is_flat: boolean = absf(placement.basis.determinant()) < 1e-24;
    const matrix: Transform3D = is_flat ? Transform3D.IDENTITY : placement;
    this._message.set_bytes(at + _Protocol.PART_MATRIX, _Words.rows_of(matrix).to_byte_array());
    return matrix.affine_inverse();
  }

  static unroll_strip(arrays: unknown[]): PackedInt32Array {
    const positions: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    let strip: PackedInt32Array = PackedInt32Array(range(positions.size()));
    if (arrays[Mesh.ARRAY_INDEX] !== null) strip = arrays[Mesh.ARRAY_INDEX] as PackedInt32Array;
    const indices: PackedInt32Array = PackedInt32Array();
    for (const first of range(strip.size() - 2)) {
      indices.append_array([strip[first], strip[first + 1 + (first % 2)], strip[first + 2 - (first % 2)]]);
    }
    return indices;
  }
}

export namespace _MeshRequest {
  /** The engine's array for each of the protocol's, in order. */
  export const ENGINE_ARRAYS: int[] = [
    Mesh.ARRAY_VERTEX,
    Mesh.ARRAY_NORMAL,
    Mesh.ARRAY_TANGENT,
    Mesh.ARRAY_COLOR,
    Mesh.ARRAY_TEX_UV,
    Mesh.ARRAY_TEX_UV2,
    Mesh.ARRAY_BONES,
    Mesh.ARRAY_WEIGHTS,
    Mesh.ARRAY_INDEX,
  ];
}
