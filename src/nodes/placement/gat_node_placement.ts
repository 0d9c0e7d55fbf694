import { GatPlacement } from './gat_placement';

/**
 * Puts an instance on each of a node's children, or on each node of a group, and can have the instances follow them.
 *
 * The nodes are any [Node3D], such as markers or bodies. Their number sets
 * [member GatMultiMeshInstance3D.instance_count], and ids go by their order in the tree. In the editor the instances
 * always follow.
 */
export class GatNodePlacement extends GatPlacement {
  /** The path from the crowd to the node whose children are gathered. While empty, it is the crowd itself. */
  @exports parent: NodePath = gd.getset({
    value: NodePath(''),
    get: null,
    set: (value: NodePath) => {
      this.parent = value;
      this.emit_changed();
    },
  });
  /** While not empty, the nodes of this group are gathered in place of children. */
  @exports group: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.group = value;
      this.emit_changed();
    },
  });
  /**
   * Has each instance move, hide and go with its node while the game runs, and gives one to each node that enters the
   * tree later. A node that rests costs no time. See [method GatMultiMeshInstance3D.get_node_instance].
   */
  @exports follow: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      this.follow = value;
      this.emit_changed();
    },
  });

  _get_transforms(crowd: Node3D, _count: int, _random: RandomNumberGenerator): Transform3D[] {
    const to_crowd: Transform3D = crowd.global_transform.affine_inverse();
    const transforms: Transform3D[] = [];
    for (const node of this._list_nodes(crowd)) transforms.append(gd.ops.mul(to_crowd, node.global_transform));
    return transforms;
  }

  _list_nodes(crowd: Node3D): Node3D[] {
    const nodes: Node3D[] = [];
    const source: Node | null = this._find_parent(crowd);
    if (this.group !== '') {
      for (const node of crowd.get_tree().get_nodes_in_group(this.group as string))
        if (this._gathers(crowd, node)) nodes.append(node as Node3D);
    } else if (source !== null) {
      for (const node of source.get_children()) if (this._gathers(crowd, node)) nodes.append(node as Node3D);
    }
    return nodes;
  }

  _gathers(crowd: Node3D, node: Node): boolean {
    // A GatJointAttachment3D follows an instance, so none can follow it.
    if (!(node instanceof Node3D) || node === crowd || !node.is_inside_tree() || node.has_method('_find_crowd'))
      return false;
    return this.group === '' ? node.get_parent() === this._find_parent(crowd) : node.is_in_group(this.group as string);
  }

  _find_parent(crowd: Node3D): Node | null {
    return this.parent.is_empty() ? crowd : crowd.get_node_or_null(this.parent);
  }

  _needs_tree(): boolean {
    return true;
  }

  _sets_count(): boolean {
    return true;
  }

  // Whether each node has an instance that stands as the node does, which following needs.
  _is_one_to_one(): boolean {
    return !this._refers_to_nodes() && this.density_map === null;
  }

  _find_problem(crowd: Node3D): string {
    if (this.follow && !this._is_one_to_one())
      return 'instances that follow nodes cannot have a Face Target, Exclusions or a Density Map, or be shared. Clear those, or turn Follow off.';
    if (this.group !== '' || this._find_parent(crowd) !== null) return '';
    return `there is no node at "${this.parent}". Set the placement's Parent, or clear it to use the crowd's children.`;
  }
}
