import { _GridItems } from './grid_items';
import { _GroundSettings } from './ground_settings';
import { _RegionSource } from './region_source';

/** A GridMap with Bake Navigation on, which makes a region of each of its cells. */
export class _GridRegionSource extends _RegionSource {
  _describe(node: Node3D, settings: _GroundSettings): unknown[] {
    if (!(node.get('bake_navigation') as boolean) || node.get('mesh_library') === null) return [];
    const own_map = node.call('get_navigation_map') as RID;
    const map: RID = own_map.is_valid() ? own_map : (node.get_world_3d() as World3D).navigation_map;
    return map === settings.map ? [this._find_id(node.get('mesh_library') as MeshLibrary)] : [];
  }

  _read(node: Node3D, settings: _GroundSettings): void {
    const library = node.get('mesh_library') as MeshLibrary;
    const grid: _GridItems = new _GridItems(node);
    for (const cell of range(grid.items.size())) {
      const item: int = grid.items[cell];
      if ((library.get_item_navigation_layers(item) & settings.navigation_layers) === 0) continue;
      const place: Transform3D = gd.ops.mul(grid.places[cell], library.get_item_navigation_mesh_transform(item));
      this._add_mesh(library.get_item_navigation_mesh(item), place, 1.0, true);
    }
  }
}
