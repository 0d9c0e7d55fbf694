import { GatCharacter } from '../../data/gat_character';
import { _MeshPart } from '../../data/mesh_part';

/** Writes a character's full mesh as binary glTF, with a joint index for each bind, in the binds' order. */
export class _GlbEncoder extends RefCounted {
  /** Empty on failure. */
  static encode(character: GatCharacter): PackedByteArray {
    const root: Node3D = new Node3D();
    root.name = 'Character';
    // glTF allows joint indices only with a skin. The texture has whole matrices, so its bones need no pose.
    const skeleton: Skeleton3D = new Skeleton3D();
    const skin: Skin = new Skin();
    for (const joint of character._bind_joints) {
      const bone: int = skeleton.add_bone(`${skin.get_bind_count()}_${joint.validate_node_name()}`);
      skin.add_bind(bone, Transform3D.IDENTITY);
    }
    const instance: MeshInstance3D = new MeshInstance3D();
    instance.name = 'Mesh';
    instance.mesh = _GlbEncoder.convert_mesh(character._meshes[0]);
    instance.skin = skin;
    instance.skeleton = NodePath('..');
    root.add_child(skeleton);
    skeleton.add_child(instance);
    skeleton.owner = root;
    instance.owner = root;
    return _GlbEncoder.encode_scene(root);
  }

  /** Frees the scene. */
  static encode_scene(root: Node): PackedByteArray {
    const gltf: GLTFDocument = new GLTFDocument();
    gltf.root_node_mode = GLTFDocument.ROOT_NODE_MODE_KEEP_ROOT;
    const state: GLTFState = new GLTFState();
    const is_converted: boolean = gltf.append_from_scene(root, state) === Error.OK;
    const bytes: PackedByteArray = is_converted ? gltf.generate_buffer(state) : PackedByteArray();
    root.free();
    return bytes;
  }

  static convert_mesh(source: ArrayMesh): ArrayMesh {
    const mesh: ArrayMesh = new ArrayMesh();
    for (const surface of range(source.get_surface_count())) {
      const part = _MeshPart.of_surface(source, surface) as _MeshPart | null;
      // That is a second copy, turned over for when a clip mirrors the part.
      if (part !== null && part.facing < 0) continue;
      const arrays: unknown[] = source.surface_get_arrays(surface);
      let flags: int =
        source.surface_get_format(surface) & (Mesh.ARRAY_FORMAT_CUSTOM_MASK << Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT);
      if (_GlbEncoder.gather_influences(arrays) > 4) flags = flags | Mesh.ARRAY_FLAG_USE_8_BONE_WEIGHTS;
      arrays[Mesh.ARRAY_CUSTOM1] = null;
      arrays[Mesh.ARRAY_CUSTOM2] = null;
      arrays[Mesh.ARRAY_CUSTOM3] = null;
      mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, flags);
      mesh.surface_set_material(mesh.get_surface_count() - 1, source.surface_get_material(surface) as Material);
    }
    return mesh;
  }

  /** Brings the influences that travel in CUSTOM3 back beside the first four. Returns how many a vertex has. */
  static gather_influences(arrays: unknown[]): int {
    if (arrays[Mesh.ARRAY_CUSTOM3] === null) return 4;
    const extras: PackedFloat32Array = arrays[Mesh.ARRAY_CUSTOM3] as PackedFloat32Array;
    const first_binds: PackedInt32Array = arrays[Mesh.ARRAY_BONES] as PackedInt32Array;
    const first_weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS] as PackedFloat32Array;
    const binds: PackedInt32Array = PackedInt32Array();
    const weights: PackedFloat32Array = PackedFloat32Array();
    for (const at of range(0, extras.size(), 4)) {
      binds.append_array(first_binds.slice(at, at + 4));
      weights.append_array(first_weights.slice(at, at + 4));
      for (const extra of extras.slice(at, at + 4)) {
        binds.append(int(extra));
        weights.append((extra - int(extra)) / 4.0);
      }
    }
    arrays[Mesh.ARRAY_BONES] = binds;
    arrays[Mesh.ARRAY_WEIGHTS] = weights;
    return 8;
  }
}

export namespace _GlbEncoder {
  export const FAILURE: string = "Godot cannot write its mesh as glTF. See the engine's log for the cause.";
}
