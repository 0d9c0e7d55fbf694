/** The version of what baked resources store, and how messages name a resource. */
export class _Format extends RefCounted {
  /** Why a resource of this format version cannot be used, or an empty string. */
  static find_problem(resource: Resource, version: int): string {
    if (OS.has_feature('double'))
      return `${_Format.name_of(resource)} cannot be used in a double-precision build of Godot. Use a standard build.`;
    if (version === 0) return `${_Format.name_of(resource)} is empty. Make one with GatBaker.bake().`;
    if (version <= _Format.VERSION) return '';
    const versions: string = `format ${version}, and this version of Gat Crowds reads up to ${_Format.VERSION}`;
    return `${_Format.name_of(resource)} has ${versions}. Update the add-on, or bake the model again.`;
  }

  static describe_damage(resource: Resource, cause: string): string {
    return `${_Format.name_of(resource)} is damaged: ${cause}. Restore the file, or bake the model again.`;
  }

  static name_of(resource: Resource): string {
    if (resource.resource_path !== '') return resource.resource_path.get_slice('::', 0).get_file();
    return resource.resource_name !== '' ? resource.resource_name : 'the unsaved character';
  }
}

export namespace _Format {
  /** The metadata of a mesh whose vertices each follow one joint. */
  export const RIGID_MESH: string = '_gat_is_rigid';
  export const VERSION: int = 2;
  /** A pose takes up to four texels a joint, and with its attachments must fit one line of a texture 16,384 wide. */
  export const MAX_JOINTS: int = 4000;
  /** The buffers of this many stay within the 128 MB that every device allows. */
  export const MAX_INSTANCES: int = 1048576;
  export const MAX_SPEED: float = 1000.0;
  export const MAX_SECONDS: float = 1000000.0;
}
