import { _Navigator } from '../../core/navigator';
import { _GroundSettings } from './ground_settings';
import { _GroundSource } from './ground_source';

/** A NavigationRegion3D. It is read from the node, since the server gives no polygons back, and lags behind. */
export class _RegionSource extends _GroundSource {
  watch(node: Node3D): void {
    super.watch(node);
    if (!(node instanceof NavigationRegion3D)) return;
    node.navigation_mesh_changed.connect(this.spoil);
    node.bake_finished.connect(this.spoil);
  }

  _describe(node: Node3D, settings: _GroundSettings): unknown[] {
    const region = node as NavigationRegion3D;
    if (!region.enabled || (region.navigation_layers & settings.navigation_layers) === 0) return [];
    if (region.get_navigation_map() !== settings.map) return [];
    // Another thread is filling the mesh.
    if (region.is_baking() && this.is_used()) return this._description;
    const mesh: NavigationMesh | null = region.navigation_mesh;
    const count: int = mesh === null ? 0 : mesh.get_polygon_count();
    return [this._find_id(mesh), count, region.travel_cost, region.use_edge_connections];
  }

  _read(node: Node3D, _settings: _GroundSettings): void {
    const region = node as NavigationRegion3D;
    this._add_mesh(region.navigation_mesh, region.global_transform, region.travel_cost, region.use_edge_connections);
  }

  _add_mesh(mesh: NavigationMesh | null, place: Transform3D, cost: float, joins_edges: boolean): void {
    if (mesh === null || mesh.get_polygon_count() === 0) return;
    const points: PackedFloat32Array = this._to_floats(mesh.get_vertices());
    // A copy of them all in one call, which the worker then joins.
    const polygons = mesh.get('polygons') as unknown as PackedInt32Array[];
    const path: string = str(this.get_watched().get_path());
    const was_told: PackedByteArray = PackedByteArray([0]);
    this.commands.append((navigator: _Navigator) => {
      const indices: PackedInt32Array = PackedInt32Array();
      for (const polygon of polygons) {
        indices.append(polygon.size());
        indices.append_array(polygon);
      }
      const bad_count: int = navigator.add_region(points, indices, place, cost, joins_edges);
      if (bad_count === 0 || was_told[0] === 1) return;
      was_told[0] = 1;
      push_error(
        `Cannot walk on ${bad_count} of the polygons of ${path}: a vertex is missing, is not a number, or is over 1,000 km from the origin. Bake the navigation mesh again.`,
      );
    });
  }
}
