import { GatNodePlacement } from './gat_node_placement';
import { GatPlacement } from './gat_placement';

/** Sums up the nodes and resources that a layout is made from, so that the editor can tell when one has changed. */
export class _SourceReader extends RefCounted {
  // By a resource's id, how often it has been edited.
  _edits: Dictionary<int, int> = {};
  // By a CSG shape's id, the id of its mesh and a hash of that. It gets a new mesh whenever a layout reads it.
  _built: Dictionary<int, PackedInt64Array> = {};
  _to_crowd: Transform3D = Transform3D.IDENTITY;

  /** `crowds` are those that the layout is made for. */
  read_layout(placement: GatPlacement, crowds: Node3D[]): int {
    const crowd: Node3D = crowds[0];
    const parts: unknown[] = [this.read_resource(placement.density_map)];
    if (!placement._refers_to_nodes() && !placement._needs_tree()) return hash(parts);
    if (crowd.global_basis.determinant() !== 0.0) this._to_crowd = crowd.global_transform.affine_inverse();
    for (const member of crowds) parts.append([member.get_instance_id(), this._read_place(member)]);
    parts.append(this.read_node(crowd.get_node_or_null(placement.face_target), false));
    for (const path of placement.exclusions) parts.append(this.read_node(crowd.get_node_or_null(path), true));
    for (const path of placement._list_source_paths()) parts.append(this.read_node(crowd.get_node_or_null(path), true));
    if (placement instanceof GatNodePlacement)
      for (const node of placement._list_nodes(crowd)) parts.append(this._read_place(node));
    return hash(parts);
  }

  read_node(node: Node | null, has_children: boolean): int {
    if (node === null || !node.is_inside_tree()) return 0;
    const parts: unknown[] = [];
    const content: int = this._read_content(node);
    // Other nodes below a surface, such as a camera, may move freely.
    if (node instanceof Node3D && (content !== 0 || !has_children)) parts.append([content, this._read_place(node)]);
    if (has_children) {
      for (const child of node.get_children()) {
        // What a GatJointAttachment3D carries moves in every frame.
        const below: int = child.has_method('_find_crowd') ? 0 : this.read_node(child, true);
        if (below !== 0) parts.append(below);
      }
    }
    if (parts.is_empty()) return 0;
    return hash(parts);
  }

  read_resource(resource: Resource | null): int {
    if (resource === null) return 0;
    const id: int = resource.get_instance_id();
    if (!this._edits.has(id)) {
      this._edits.set(id, 0);
      resource.changed.connect(this._note_edit.bind(id));
    }
    return hash([id, this._edits.get(id)]);
  }

  /** Seen from the crowd, so that moving a stand together with its crowd changes nothing. Rounding hides the noise of that. */
  _read_place(node: Node3D): Vector3[] {
    const place: Transform3D = gd.ops.mul(this._to_crowd, node.global_transform);
    const parts: Vector3[] = [];
    for (const part of [place.basis.x, place.basis.y, place.basis.z, place.origin]) parts.append(part.snappedf(0.002));
    return parts;
  }

  _note_edit(id: int): void {
    this._edits.set(id, this._edits.get(id) + 1);
  }

  _read_content(node: Node): int {
    // A primitive mesh reports its edit only when it is next built, which asking for its box does.
    if (node instanceof MeshInstance3D) return hash([node.get_aabb(), this.read_resource(node.mesh)]);
    if (node instanceof Path3D) return this.read_resource(node.curve);
    if (node instanceof CollisionShape3D) return this.read_resource(node.shape);
    if (node instanceof CollisionPolygon3D) return hash([node.polygon, node.depth]);
    if (node.is_class('GridMap')) return hash([node.get('data'), node.get('cell_size'), node.get('mesh_library')]);
    return node.has_method('bake_static_mesh') && (node.call('is_root_shape') as boolean) ? this._read_csg(node) : 0;
  }

  _read_csg(node: Node): int {
    const mesh = node.call('bake_static_mesh') as Mesh | null;
    if (mesh === null) return 0;
    const id: int = node.get_instance_id();
    if (!this._built.has(id) || this._built.get(id)[0] !== mesh.get_instance_id())
      this._built.set(id, PackedInt64Array([mesh.get_instance_id(), hash(mesh.get_faces())]));
    return this._built.get(id)[1];
  }
}
