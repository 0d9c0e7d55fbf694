/** Lets a dock take a folder, or any file in it, from the FileSystem dock or from the system's file manager. */
export class _FolderDrop extends Control {
  dropped = gd.signal<[folder: string]>();

  constructor() {
    super();
    this.visible = false;
  }

  // It covers the dock during a drag, so that no control beneath swallows the drop.
  _notification(what: int): void {
    if (what === Node.NOTIFICATION_DRAG_BEGIN)
      this.visible = this._find_dragged(((this.get_tree() as SceneTree).root as Window).gui_get_drag_data()) !== '';
    else if (what === Node.NOTIFICATION_DRAG_END) this.hide();
    else if (what === Node.NOTIFICATION_ENTER_TREE)
      (this.get_window() as Window).files_dropped.connect(this._take_outside_files);
    else if (what === Node.NOTIFICATION_EXIT_TREE)
      (this.get_window() as Window).files_dropped.disconnect(this._take_outside_files);
  }

  _draw(): void {
    this.draw_rect(Rect2(Vector2.ZERO, this.size), this.get_theme_color('accent_color', 'Editor'), false, 2.0);
  }

  _can_drop_data(_at: Vector2, data: unknown): boolean {
    return this._find_dragged(data) !== '';
  }

  _drop_data(_at: Vector2, data: unknown): void {
    this.dropped.emit(this._find_dragged(data));
  }

  _find_dragged(data: unknown): string {
    if (gd.typeof(data as int) !== Variant.Type.TYPE_DICTIONARY) return '';
    const paths: PackedStringArray = PackedStringArray((data as Dictionary).get('files', []) as string[]);
    return paths.is_empty() ? '' : this._find_folder(paths[0]);
  }

  _find_folder(path: string): string {
    return DirAccess.dir_exists_absolute(path) ? path : path.get_base_dir();
  }

  /** The editor copies what lands on its main window into the project, and only the copy can be exported. */
  _take_outside_files(paths: PackedStringArray): void {
    const dock: Control = this.get_parent() as Control;
    if (!dock.is_visible_in_tree() || !dock.get_global_rect().has_point(dock.get_global_mouse_position())) return;
    const copy: string = EditorInterface.get_current_directory().path_join(paths[0].trim_suffix('/').get_file());
    const is_copied: boolean =
      this.get_window() === (this.get_tree() as SceneTree).root &&
      (DirAccess.dir_exists_absolute(copy) || FileAccess.file_exists(copy));
    this.dropped.emit(this._find_folder(is_copied ? copy : paths[0]));
  }
}
