import { _GridItems } from '../../movement/ground/grid_items';

/** The meshes at and below a node, each with its global transform. */
export class _MeshList extends RefCounted {
  meshes: Mesh[] = [];
  places: Transform3D[] = [];
  _has_grid_maps: boolean;

  constructor(node: Node | null, has_grid_maps: boolean) {
    super();
    this._has_grid_maps = has_grid_maps;
    if (node !== null) this.add_all(node);
  }

  add_all(node: Node): void {
    this.add(node);
    for (const child of node.get_children()) this.add_all(child);
  }

  /** CSG shapes and GridMaps are called by name, since an engine may be built without them. */
  add(node: Node): void {
    if (node instanceof MeshInstance3D) {
      this._append(node.mesh, node.global_transform);
    } else if (node.has_method('bake_static_mesh') && (node.call('is_root_shape') as boolean)) {
      // A shape is otherwise built only at the end of the frame.
      node.call('_update_shape');
      this._append(node.call('bake_static_mesh') as Mesh | null, (node as Node3D).global_transform);
    } else if (this._has_grid_maps && node.is_class('GridMap') && node.get('mesh_library') !== null) {
      const library = node.get('mesh_library') as MeshLibrary;
      const cells: _GridItems = new _GridItems(node as Node3D);
      for (const cell of range(cells.items.size())) {
        const item: int = cells.items[cell];
        this._append(
          library.get_item_mesh(item),
          gd.ops.mul(cells.places[cell], library.get_item_mesh_transform(item)),
        );
      }
    }
  }

  /** Three global points for each triangle, clockwise from the front even where a node is mirrored. */
  list_faces(): PackedVector3Array {
    const all: PackedVector3Array = PackedVector3Array();
    for (const index of range(this.meshes.size())) {
      const faces: PackedVector3Array = this.meshes[index].get_faces();
      if (this.places[index].basis.determinant() < 0.0) faces.reverse();
      all.append_array(gd.ops.mul(this.places[index], faces));
    }
    return all;
  }

  find_bounds(from_world: Transform3D): AABB {
    let bounds: AABB = AABB();
    for (const index of range(this.meshes.size())) {
      const box: AABB = gd.ops.mul(gd.ops.mul(from_world, this.places[index]), this.meshes[index].get_aabb());
      bounds = index === 0 ? box : bounds.merge(box);
    }
    return bounds;
  }

  _append(mesh: Mesh | null, place: Transform3D): void {
    if (mesh === null) return;
    this.meshes.append(mesh);
    this.places.append(place);
  }
}
