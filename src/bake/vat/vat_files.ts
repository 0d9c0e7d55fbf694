/** How exporters name the files that go with a positions texture. Names match in any case. */
export class _VatFiles extends RefCounted {
  static is_texture(path: string): boolean {
    return _VatFiles.TEXTURES.has(path.get_extension().to_lower());
  }

  /** What is before "_vat", "_positions" or "_offsets", with its separator. */
  static prefix_of(positions: string): string {
    return RegEx.create_from_string(_VatFiles.POSITIONS_WORD).sub(positions.get_file().get_basename(), '');
  }

  static stem_of(positions: string): string {
    return _VatFiles.prefix_of(positions).rstrip(_VatFiles.SEPARATORS);
  }

  static is_positions(path: string): boolean {
    return _VatFiles.is_texture(path) && _VatFiles.prefix_of(path) !== path.get_file().get_basename();
  }

  static is_normals(path: string): boolean {
    return _VatFiles.is_texture(path) && (path.get_file().containsn('normal') || path.get_file().containsn('vnrm'));
  }

  static is_list(path: string): boolean {
    return _VatFiles.LISTS.has(path.get_extension().to_lower());
  }

  /** Each of the finders gives an empty string if there is none. */
  static find_normals(positions: string): string {
    // Two exports may share a folder. OpenVAT's textures are of one format, and only it writes "vnrm".
    const is_openvat: boolean = positions.get_basename().to_lower().ends_with('vat');
    const words: PackedStringArray = (is_openvat ? 'vnrm normals normal' : 'normals normal vnrm').split(' ');
    const formats: string[] = [positions.get_extension().to_lower()];
    formats.append_array(_VatFiles.TEXTURES);
    return _VatFiles.find_named(positions.get_base_dir(), _VatFiles.list_names(positions, words), formats);
  }

  static find_sidecar(positions: string): string {
    const names: PackedStringArray = _VatFiles.list_names(positions, PackedStringArray(['remap_info', 'info']));
    return _VatFiles.find_named(positions.get_base_dir(), names, ['json']);
  }

  /** A list of any name will do if it is the only one left over, and no other texture lacks one. */
  static find_tracks(positions: string): string {
    const named: string = _VatFiles._find_named_tracks(positions);
    if (named !== '') return named;
    const lists: PackedStringArray = _VatFiles.list_files(positions.get_base_dir(), _VatFiles.LISTS, '(?i)track');
    for (const other of _VatFiles.list_positions(positions.get_base_dir())) {
      const taken: string = _VatFiles._find_named_tracks(other);
      if (taken === '' && other.get_file() !== positions.get_file()) return '';
      lists.erase(taken);
    }
    return lists.size() === 1 ? lists[0] : '';
  }

  /** The mesh with the texture's name, or else the only one beside it, or the only one that is named after no other. */
  static find_mesh(positions: string): string {
    const named: string = _VatFiles._find_named_mesh(positions);
    if (named !== '') return named;
    const meshes: PackedStringArray = _VatFiles.list_files(positions.get_base_dir(), _VatFiles.MESHES, '');
    if (meshes.size() === 1) return meshes[0];
    for (const other of _VatFiles.list_positions(positions.get_base_dir()))
      meshes.erase(_VatFiles._find_named_mesh(other));
    return meshes.size() === 1 ? meshes[0] : '';
  }

  static _find_named_tracks(positions: string): string {
    const names: PackedStringArray = _VatFiles.list_names(positions, PackedStringArray(['tracks']));
    return _VatFiles.find_named(positions.get_base_dir(), names, _VatFiles.LISTS);
  }

  static _find_named_mesh(positions: string): string {
    const names: string[] = [positions.get_file().get_basename(), _VatFiles.stem_of(positions)];
    return _VatFiles.find_named(positions.get_base_dir(), PackedStringArray(names), _VatFiles.MESHES);
  }

  /** The file that the user named, by path or uid, or else the one that was found. A lost uid stays, for the error. */
  static choose(named: string, found: string): string {
    if (named === '') return found;
    const id: int = named.begins_with('uid://') ? ResourceUID.text_to_id(named) : ResourceUID.INVALID_ID;
    return ResourceUID.has_id(id) ? ResourceUID.get_id_path(id) : named;
  }

  /** The positions that a mesh, a texture of normals or a text file belongs to. */
  static find_owner(path: string): string {
    for (const positions of _VatFiles.list_positions(path.get_base_dir()))
      if (_VatFiles._find_named_mesh(positions) === path) return positions;
    for (const positions of _VatFiles.list_positions(path.get_base_dir())) {
      const texts: string[] = [_VatFiles.find_sidecar(positions), _VatFiles.find_tracks(positions)];
      if (texts.has(path) || _VatFiles.find_mesh(positions) === path || _VatFiles.find_normals(positions) === path)
        return positions;
    }
    return '';
  }

  static list_positions(folder: string): PackedStringArray {
    return _VatFiles.list_files(folder, _VatFiles.TEXTURES, _VatFiles.POSITIONS_WORD);
  }

  /** What a file with one of these words may be called, the closest match first. */
  static list_names(positions: string, words: PackedStringArray): PackedStringArray {
    const stem: string = _VatFiles.stem_of(positions);
    const names: PackedStringArray = PackedStringArray();
    for (const start of [
      `${positions.get_file().get_basename()}_`,
      _VatFiles.prefix_of(positions),
      `${stem}_`,
      `${stem}-`,
    ])
      for (const word of words) names.append(start + word);
    return names;
  }

  static find_named(folder: string, names: PackedStringArray, extensions: string[]): string {
    const files: PackedStringArray = _VatFiles.list_files(folder, extensions, '');
    for (const name of names) {
      for (const extension of extensions)
        for (const path of files) if (path.get_file().nocasecmp_to(`${name}.${extension}`) === 0) return path;
    }
    return '';
  }

  /** Those whose name, less its extension, has the pattern. */
  static list_files(folder: string, extensions: string[], pattern: string): PackedStringArray {
    const paths: PackedStringArray = PackedStringArray();
    const directory: DirAccess | null = DirAccess.open(folder === '' ? 'res://' : folder);
    if (directory === null) return paths;
    const expression: RegEx = RegEx.create_from_string(pattern === '' ? '^' : pattern);
    for (const file of directory.get_files()) {
      if (extensions.has(file.get_extension().to_lower()) && expression.search(file.get_basename()) !== null)
        paths.append(folder.path_join(file));
    }
    return paths;
  }

  /** Why a file cannot be read as it is, to follow its name, or an empty string. */
  static find_problem(path: string): string {
    if (FileAccess.file_exists(path)) {
      const size: int = FileAccess.get_size(path);
      if (size > _VatFiles.MOST_BYTES)
        return `is ${String.humanize_size(size)}, and the limit is 1 GiB. Check the path.`;
      return size > 0 ? '' : 'is empty. Export it again.';
    }
    if (path === '' || !ResourceLoader.exists(path)) return 'does not exist. Check the path.';
    return 'is in this game only as Godot imported it. Import it in the editor, or set its Import As to Keep File.';
  }
}

export namespace _VatFiles {
  export const TEXTURES: string[] = ['exr', 'png'];
  export const MESHES: string[] = ['glb', 'gltf', 'fbx'];
  export const LISTS: string[] = ['json', 'txt'];
  export const SEPARATORS: string = '_-. ';
  export const POSITIONS_WORD: string = '(?i)(?<![a-z])(?:vat|positions?|offsets?)$';
  export const MOST_BYTES: int = 1 << 30;
}
