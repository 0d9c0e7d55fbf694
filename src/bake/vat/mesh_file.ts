import { _BakeReport } from '../bake_report';
import { _VatFiles } from './vat_files';

/** Reads a glTF or FBX file as it is. Godot's importer would reorder its vertices and round its lookup to 16 bits. */
export class _MeshFile extends RefCounted {
  /** A scene for the caller to free, or null on failure. */
  static read(path: string, report: _BakeReport): Node | null {
    const extension: string = path.get_extension().to_lower();
    if (path === '') {
      report.fail(
        'its mesh is missing. Name the .glb, .gltf or .fbx file of the same export, or put it beside the texture.',
      );
      return null;
    }
    let problem: string = _VatFiles.find_problem(path);
    if (problem === '' && !_VatFiles.MESHES.has(extension)) problem = 'is not .glb, .gltf or .fbx. Export it as one.';
    if (problem === '' && extension !== 'fbx') problem = _MeshFile.check_images(path);
    const root: Node | null = problem === '' ? _MeshFile.generate(path, extension === 'fbx' ? 'FBX' : 'GLTF') : null;
    if (root !== null) return root;
    report.fail(`the mesh "${path}" ${problem === '' ? _MeshFile.UNREADABLE : problem}`);
    return null;
  }

  /** Godot loads an image's address as a resource, and one of those may hold a script. */
  static check_images(path: string): string {
    const file: FileAccess | null = FileAccess.open(path, FileAccess.READ);
    if (file === null) return 'does not open. Check its permissions.';
    const is_binary: boolean = file.get_length() > 20 && file.get_32() === _MeshFile.GLB_MAGIC;
    file.seek(is_binary ? 12 : 0);
    const size: int = is_binary ? mini(file.get_32(), file.get_length()) : file.get_length();
    file.seek(is_binary ? 20 : 0);
    const json: JSON = gd.eval<JSON>('JSON.new()');
    const bytes: PackedByteArray = file.get_buffer(size);
    if (bytes.has(0) || json.parse(bytes.get_string_from_utf8()) !== Error.OK) return _MeshFile.UNREADABLE;
    if (gd.typeof(json.data as int) !== Variant.Type.TYPE_DICTIONARY) return _MeshFile.UNREADABLE;
    const images = (json.data as Dictionary).get('images', []) as unknown[];
    if (gd.typeof(images) !== Variant.Type.TYPE_ARRAY) return _MeshFile.UNREADABLE;
    for (const image of images) {
      if (gd.typeof(image) !== Variant.Type.TYPE_DICTIONARY) return _MeshFile.UNREADABLE;
      const address: string = str((image as Dictionary).get('uri', 'data:'));
      if (!address.begins_with('data:') && !_MeshFile.IMAGES.has(address.get_extension().to_lower()))
        return `names "${address.left(80)}" as an image, which it is not. Export it again with PNG or JPEG images.`;
    }
    return '';
  }

  static generate(path: string, format: string): Node | null {
    const document: GLTFDocument = ClassDB.instantiate(`${format}Document`) as GLTFDocument;
    const state: GLTFState = ClassDB.instantiate(`${format}State`) as GLTFState;
    // The editor would otherwise write the embedded images into the project.
    state.set_handle_binary_image(GLTFState.HANDLE_BINARY_EMBED_AS_UNCOMPRESSED);
    if (document.append_from_file(path, state, _MeshFile.FLAGS) !== Error.OK) return null;
    const root: Node | null = document.generate_scene(state);
    if (root === null) return null;
    const holder: Node3D = new Node3D();
    holder.add_child(root);
    for (const node of holder.find_children('*', 'ImporterMeshInstance3D', true, false))
      _MeshFile.replace_imported(node as ImporterMeshInstance3D);
    return holder;
  }

  /** In the editor, the document leaves this step to the importer. */
  static replace_imported(imported: ImporterMeshInstance3D): void {
    const node: MeshInstance3D = new MeshInstance3D();
    node.name = imported.name;
    node.transform = imported.transform;
    node.skin = imported.skin;
    node.skeleton = imported.skeleton_path;
    if (imported.mesh !== null) node.mesh = imported.mesh.get_mesh();
    imported.replace_by(node);
    imported.free();
  }
}

export namespace _MeshFile {
  /** Generate tangents, and do not compress. The class that names these flags exists only in the editor. */
  export const FLAGS: int = 8 | 64;
  export const GLB_MAGIC: int = 0x46546c67;
  export const IMAGES: string[] = ['png', 'jpg', 'jpeg', 'webp', 'ktx2', 'dds', 'bmp', 'tga', 'exr', 'hdr'];
  export const UNREADABLE: string = 'is damaged, or is not what its extension says. Export it again.';
}
