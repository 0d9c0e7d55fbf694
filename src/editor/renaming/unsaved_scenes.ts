/**
 * Marks open scenes as unsaved, with no step to undo. The editor offers that for the current scene alone, so another is
 * remembered until it is shown or saved, and the plug-in answers for it meanwhile.
 */
export class _UnsavedScenes extends RefCounted {
  // By path: the id of the scene's root, which is another once the scene is loaded again.
  _roots: Dictionary<string, int> = {};

  constructor(plugin: EditorPlugin) {
    super();
    plugin.scene_changed.connect(this._mark_shown);
    plugin.scene_saved.connect(this._forget);
  }

  mark(root: Node): void {
    if (root.scene_file_path !== '') this._roots.set(root.scene_file_path, root.get_instance_id());
    if (root === EditorInterface.get_edited_scene_root()) EditorInterface.mark_scene_as_unsaved();
    else if (root.scene_file_path !== '') this._mark_tab(root.scene_file_path, false);
  }

  has(scene: string): boolean {
    return this._roots.has(scene) && is_instance_id_valid(this._roots.get(scene));
  }

  /** The plug-in is going, so the editor must know by itself. */
  hand_over(): void {
    const shown: Node | null = EditorInterface.get_edited_scene_root();
    for (const scene of this._roots.keys())
      if (this.has(scene) && instance_from_id(this._roots.get(scene)) !== shown) this._mark_tab(scene, true);
  }

  /** Clearing a tab's history marks it, and costs nothing if it has none. */
  _mark_tab(scene: string, is_forced: boolean): void {
    const histories: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    // Only a built-in resource leads to the history of a scene that is not the current one.
    const built_in: Resource = new Resource();
    built_in.set_path_cache(`${scene}::gat`);
    const id: int = histories.get_object_history_id(built_in);
    if (id <= EditorUndoRedoManager.GLOBAL_HISTORY) return;
    if (is_forced || (histories.get_history_undo_redo(id) as UndoRedo).get_history_count() === 0)
      histories.clear_history(id, true);
  }

  _mark_shown(root: Node | null): void {
    if (root !== null && this._roots.values().has(root.get_instance_id())) EditorInterface.mark_scene_as_unsaved();
  }

  _forget(scene: string): void {
    this._roots.erase(scene);
    // It may have been saved under another name.
    for (const path of this._roots.keys())
      if (this.has(path) && (instance_from_id(this._roots.get(path)) as Node).scene_file_path === scene)
        this._roots.erase(path);
  }
}
