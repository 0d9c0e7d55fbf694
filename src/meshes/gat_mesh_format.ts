import { GatMeshData } from './gat_mesh_data';

/**
 * A file format that a script adds to [GatMeshReader].
 *
 * Extend it, and pass an instance to [method GatMeshReader.add_format]. Sequences call it on worker threads, several
 * at once, so it must not touch the scene or keep a file's state in its members.
 */
export class GatMeshFormat extends RefCounted {
  /** Override this to return the extensions that the format reads, without the dot. */
  _get_extensions(): PackedStringArray {
    return PackedStringArray();
  }

  /** Override this to return the contents of the file at [param path], or null if it cannot be read. */
  // biome-ignore lint/correctness/noUnusedFunctionParameters: the help shows this name.
  _read(path: string): GatMeshData | null {
    return null;
  }
}
