/** Puts a node into the open scene, or into a new one, as one step of undo. */
export class _SceneAdder extends RefCounted {
  static add(node: Node, action: string): void {
    // As the Create Node dialog does, so that the class is not taken for a script of the user's own.
    node.set_meta('_custom_type_script', ResourceUID.path_to_uid((node.get_script() as Script).resource_path));
    _SceneAdder.add_all([node], action);
    const selection: EditorSelection = EditorInterface.get_selection() as EditorSelection;
    selection.clear();
    selection.add_node(node);
    EditorInterface.set_main_screen_editor('3D');
  }

  /** Leaves the selection as it is. */
  static add_all(nodes: Node[], action: string): void {
    if (EditorInterface.get_edited_scene_root() === null) {
      const world: Node3D = new Node3D();
      world.name = StringName('Node3D');
      EditorInterface.add_root_node(world);
    }
    const root: Node = EditorInterface.get_edited_scene_root() as Node;
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    history.create_action(action, UndoRedo.MERGE_DISABLE, root);
    for (const node of nodes) {
      history.add_do_method(root, 'add_child', node, true);
      history.add_do_method(node, 'set_owner', root);
      history.add_do_reference(node);
      history.add_undo_method(root, 'remove_child', node);
    }
    history.commit_action();
  }
}
