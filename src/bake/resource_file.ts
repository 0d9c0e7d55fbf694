/** Saves a resource so that a kill, a full disk or a folder that refuses leaves the earlier file whole. */
export class _ResourceFile extends RefCounted {
  /** Returns why it failed, or an empty string. The old file hands on its uid, by which scenes find it. */
  static save(resource: Resource, path: string): string {
    // Hidden, and outside res://, so that the editor takes no note of it.
    const draft: string = ProjectSettings.globalize_path(
      path.get_base_dir().path_join(`.${OS.get_process_id()}.${path.get_file()}`),
    );
    let id: int = FileAccess.file_exists(path) ? ResourceLoader.get_resource_uid(path) : ResourceUID.INVALID_ID;
    if (id === ResourceUID.INVALID_ID) id = ResourceUID.create_id_for_path(path);
    let error: int = DirAccess.make_dir_recursive_absolute(path.get_base_dir());
    if (error === Error.OK)
      error = _ResourceFile.confirm(ResourceSaver.save(resource, draft, ResourceSaver.FLAG_COMPRESS), draft);
    if (error === Error.OK) error = _ResourceFile.confirm(ResourceSaver.set_uid(draft, id), draft);
    if (error === Error.OK) error = DirAccess.rename_absolute(draft, ProjectSettings.globalize_path(path));
    if (error === Error.OK) return '';
    if (FileAccess.file_exists(draft)) DirAccess.remove_absolute(draft);
    return `Cannot save ${path}: ${error_string(error)}. Check that its folder can be written to and has room.`;
  }

  /** The engine reports no failure of the writes that it makes as it closes a file. */
  static confirm(error: int, draft: string): int {
    if (error !== Error.OK) return error;
    const file: FileAccess | null = FileAccess.open(draft, FileAccess.READ);
    if (file === null || file.get_length() < 8) return Error.ERR_FILE_CANT_WRITE;
    const start: int = file.get_32();
    file.seek_end(-4);
    // A binary resource ends with the tag that it begins with.
    const is_whole: boolean =
      draft.get_extension() === 'tres'
        ? ResourceLoader.load(draft, '', ResourceLoader.CACHE_MODE_IGNORE) !== null
        : file.get_32() === start;
    return is_whole ? Error.OK : Error.ERR_FILE_CANT_WRITE;
  }
}
