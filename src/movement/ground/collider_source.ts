import { _GridItems } from './grid_items';
import { _GroundSettings } from './ground_settings';
import { _GroundSource } from './ground_source';
import { _ShapeReader } from './shape_reader';

/** A StaticBody3D, a GridMap or a CSG shape. The last two are called by name, since an engine may be built without them. */
export class _ColliderSource extends _GroundSource {
  _shapes: _ShapeReader;

  constructor(shapes: _ShapeReader) {
    super();
    this._shapes = shapes;
  }

  _describe(node: Node3D, settings: _GroundSettings): unknown[] {
    if (((node.get('collision_layer') as int) & settings.surface_mask) === 0) return [];
    if (this._find_id(node.get_world_3d()) !== settings.world_id) return [];
    if (node instanceof StaticBody3D) return this._describe_body(node);
    if (node.is_class('GridMap')) {
      const library = node.get('mesh_library') as MeshLibrary | null;
      return library === null ? [] : [library.get_instance_id()];
    }
    if (!(node.get('use_collision') as boolean) || !(node.call('is_root_shape') as boolean)) return [];
    // A shape is otherwise built only at the end of the frame. Each build makes a new mesh.
    if (!this._was_read) node.call('_update_shape');
    const meshes = node.call('get_meshes') as unknown[];
    return meshes.is_empty() ? [] : [this._find_id(meshes[1] as Mesh)];
  }

  /** The id, revision and transform of each shape. */
  _describe_body(body: StaticBody3D): unknown[] {
    const description: unknown[] = [];
    for (const holder of body.get_shape_owners()) {
      if (body.is_shape_owner_disabled(holder)) continue;
      for (const index of range(body.shape_owner_get_shape_count(holder))) {
        const shape = body.shape_owner_get_shape(holder, index) as Shape3D;
        description.append(shape.get_instance_id());
        description.append(this._shapes.find_revision(shape));
        description.append(body.shape_owner_get_transform(holder));
      }
    }
    return description;
  }

  _read(node: Node3D, _settings: _GroundSettings): void {
    if (node instanceof StaticBody3D) {
      for (const at of range(0, this._description.size(), 3)) {
        const shape = instance_from_id(this._description[at] as int) as Shape3D;
        this._add(shape, gd.ops.mul(node.global_transform, this._description[at + 2] as Transform3D));
      }
    } else if (node.is_class('GridMap')) this._read_grid(node);
    else this._add(node.call('bake_collision_shape') as Shape3D | null, node.global_transform);
  }

  _read_grid(node: Node3D): void {
    const library = node.get('mesh_library') as MeshLibrary;
    const grid: _GridItems = new _GridItems(node);
    for (const cell of range(grid.items.size())) {
      const shapes: unknown[] = library.get_item_shapes(grid.items[cell]);
      for (const at of range(0, shapes.size(), 2))
        this._add(shapes[at] as Shape3D | null, gd.ops.mul(grid.places[cell], shapes[at + 1] as Transform3D));
    }
  }

  _add(shape: Shape3D | null, place: Transform3D): void {
    if (shape !== null && place.is_finite()) this.commands.append(this._shapes.read(shape, place));
  }

  // Nobody can ride on it, so it is read again only where it stops.
  _follows_move(_count: int): boolean {
    return false;
  }
}
