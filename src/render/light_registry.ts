/** Every light in the tree. The engine keeps no such list, so all crowds share one that follows the tree's signals. */
export class _LightRegistry extends RefCounted {
  lights: Light3D[] = [];

  constructor(tree: SceneTree) {
    super();
    for (const node of tree.root.find_children('*', 'Light3D', true, false)) this._note(node);
    tree.node_added.connect(this._note);
    tree.node_removed.connect(this._forget);
  }

  _note(node: Node): void {
    // A light that is about to enter the tree with the crowd is found before it is announced.
    if (node instanceof Light3D && node.is_inside_tree() && !this.lights.has(node)) this.lights.append(node);
  }

  _forget(node: Node): void {
    if (node instanceof Light3D) this.lights.erase(node);
  }
}
