import { GatPlacement } from './gat_placement';
import { _Ground } from './ground';
import { _MeshList } from './mesh_list';

/**
 * Scatters a crowd over meshes, such as a terrain, evenly by area.
 *
 * In the editor it follows the meshes. In a game, call [method GatMultiMeshInstance3D.apply_placement] after moving them.
 */
export class GatSurfacePlacement extends GatPlacement {
  /** The path from the crowd to a [MeshInstance3D] or a CSG shape, or to a node that has some below it. */
  @export_node_path('Node3D') surface: NodePath = gd.getset({
    value: NodePath(''),
    get: null,
    set: (value: NodePath) => {
      this.surface = value;
      this.emit_changed();
    },
  });
  /** Faces steeper than this many radians stay empty. It is 45 degrees by default, and PI allows even ceilings. */
  @export_range(0.0, 180.0, 0.1, 'radians_as_degrees') max_slope: float = gd.getset({
    value: PI / 4.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('max_slope', value, value >= 0.0 && value <= PI + 0.001, 'radians from 0 to PI')) return;
      this.max_slope = value;
      this.emit_changed();
    },
  });
  /** Tilts each instance to stand square on its face. Otherwise it stands upright. */
  @exports align_to_normal: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      this.align_to_normal = value;
      this.emit_changed();
    },
  });
  /** Metres that instances keep between them. Those that find no room stand closer. 0, the default, is fastest. */
  @export_range(0.0, 10.0, 0.01, 'or_greater', 'suffix:m') min_distance: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('min_distance', value, value >= 0.0 && is_finite(value), '0 or more')) return;
      this.min_distance = value;
      this.emit_changed();
    },
  });

  _get_transforms(crowd: Node3D, count: int, random: RandomNumberGenerator): Transform3D[] {
    const ground: _Ground = new _Ground(crowd, this.max_slope);
    const meshes: _MeshList = new _MeshList(crowd.get_node(this.surface), false);
    for (const index of range(meshes.meshes.size()))
      ground.add_faces(meshes.meshes[index].get_faces(), meshes.places[index]);
    if (!ground.has_faces) {
      this._problem = `"${this.surface}" has no mesh. Set the placement's Surface to a MeshInstance3D or a CSG shape.`;
    } else if (ground.is_empty()) {
      this._problem = `every face of "${this.surface}" is too steep. Raise the placement's Max Slope.`;
    }
    if (this._problem !== '') return [];
    const area: AABB = meshes.find_bounds(crowd.global_transform.affine_inverse());
    return this._scatter_places(count, ground.pick.bind(random, this.align_to_normal), random, this.min_distance, area);
  }

  _needs_tree(): boolean {
    return true;
  }

  _list_source_paths(): NodePath[] {
    return [this.surface];
  }

  _find_problem(crowd: Node3D): string {
    if (this.surface.is_empty()) return "it has no surface. Set the placement's Surface to a MeshInstance3D.";
    if (crowd.has_node(this.surface)) return '';
    return `there is no node at "${this.surface}". Set the placement's Surface to a MeshInstance3D.`;
  }
}
