/** Writes files that belong together. Each goes to a draft first, so a failure leaves what was there before. */
export class _FileSet extends RefCounted {
  _contents: Dictionary<string, PackedByteArray> = {};

  /** Why nothing can be saved at this path, or an empty string. */
  static find_problem(path: string): string {
    const folder: string = path.get_base_dir();
    if (path.get_file() === '') return 'the path has no file name. Add one.';
    if (DirAccess.dir_exists_absolute(path)) return `${path} is a folder. Choose another name.`;
    if (folder === '' || DirAccess.dir_exists_absolute(folder)) return '';
    return `there is no folder ${folder}. Create it, or choose another.`;
  }

  add(path: string, bytes: PackedByteArray): void {
    this._contents.set(path, bytes);
  }

  /** Returns why it failed, or an empty string. */
  save(): string {
    let problem: string = '';
    for (const path of this._contents.keys()) if (problem === '') problem = this._write_draft(path);
    for (const path of this._contents.keys()) {
      const draft: string = this._draft_of(path);
      if (problem === '' && DirAccess.rename_absolute(draft, path) !== Error.OK) {
        problem = `${path} cannot be replaced. Close the program that has it open.`;
      }
      if (FileAccess.file_exists(draft)) DirAccess.remove_absolute(draft);
    }
    return problem;
  }

  _write_draft(path: string): string {
    const problem: string = _FileSet.find_problem(path);
    if (problem !== '') return problem;
    const bytes: PackedByteArray = this._contents.get(path);
    const file: FileAccess | null = FileAccess.open(this._draft_of(path), FileAccess.WRITE);
    if (file === null) {
      const cause: string = error_string(FileAccess.get_open_error());
      return `${path} cannot be created (${cause}). Choose a name and a folder that you may write to.`;
    }
    const is_stored: boolean = file.store_buffer(bytes);
    file.close();
    // A full disk may show only when the last bytes are flushed.
    if (is_stored && FileAccess.get_size(this._draft_of(path)) === bytes.size()) return '';
    return `${path} could not be written in full. Free some space on the disk.`;
  }

  // Named for this writer, so that two at once never share a draft.
  _draft_of(path: string): string {
    return `${path}.${OS.get_process_id()}-${OS.get_thread_caller_id()}.tmp`;
  }
}
