import { GatPlacement } from './gat_placement';
import { _MeshList } from './mesh_list';
import { _PathStrip } from './path_strip';
import { _SurfaceProbe } from './surface_probe';

/**
 * Spreads a crowd along a [Path3D], for a street, a queue or a parade.
 *
 * People stand at random in a strip around the path, or in ranks if [member columns] is set. To have them walk it too,
 * see [member GatMultiMeshInstance3D.behavior].
 */
export class GatPathPlacement extends GatPlacement {
  /** The [Path3D] to stand along. */
  @export_node_path('Path3D') path: NodePath = gd.getset({
    value: NodePath(''),
    get: null,
    set: (value: NodePath) => {
      this.path = value;
      this.emit_changed();
    },
  });
  /** The whole width of the strip in metres, with the path in its middle. At 0 everyone stands on the path. */
  @export_range(0.0, 10.0, 0.01, 'or_greater', 'suffix:m') width: float = gd.getset({
    value: 2.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('width', value, value >= 0.0 && is_finite(value), '0 or more')) return;
      this.width = value;
      this.emit_changed();
    },
  });
  /** Metres in the middle of the strip that stay empty, such as the road between two pavements. At most [member width]. */
  @export_range(0.0, 10.0, 0.01, 'or_greater', 'suffix:m') clear_width: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('clear_width', value, value >= 0.0 && is_finite(value), '0 or more')) return;
      this.clear_width = value;
      this.emit_changed();
    },
  });
  /** How many stand side by side, in ranks that are spread evenly from the path's start to its end. 0 scatters them. */
  @export_range(0, 20, 1, 'or_greater') columns: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      if (!this._accepts('columns', value, value >= 0, '0 or more')) return;
      this.columns = value;
      this.emit_changed();
    },
  });
  /** Which way people look, as one of the FACING_ constants. */
  @export_enum('Forward', 'Both Ways', 'Inward', 'Outward') facing: int = gd.getset({
    value: GatPathPlacement.FACING_FORWARD,
    get: null,
    set: (value: int) => {
      if (!this._accepts('facing', value, value >= 0 && value <= _PathStrip.OUTWARD, 'a FACING_ constant')) return;
      this.facing = value;
      this.emit_changed();
    },
  });
  /** Metres that scattered people keep between them. Those that find no room stand closer. */
  @export_range(0.0, 10.0, 0.01, 'or_greater', 'suffix:m') min_distance: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('min_distance', value, value >= 0.0 && is_finite(value), '0 or more')) return;
      this.min_distance = value;
      this.emit_changed();
    },
  });
  /**
   * Ground to stand on, where the path does not follow it exactly: a [MeshInstance3D], a CSG shape or a GridMap, or a node
   * that has some below it. While empty, people stand at the path's own height.
   */
  @export_node_path('Node3D') surface: NodePath = gd.getset({
    value: NodePath(''),
    get: null,
    set: (value: NodePath) => {
      this.surface = value;
      this.emit_changed();
    },
  });

  _get_transforms(crowd: Node3D, count: int, random: RandomNumberGenerator): Transform3D[] {
    const strip: _PathStrip = new _PathStrip(crowd.get_node(this.path) as Path3D, crowd);
    strip.half_width = this.width * 0.5;
    strip.half_clear = this.clear_width * 0.5;
    strip.facing = this.facing;
    if (!this.surface.is_empty()) {
      const faces: PackedVector3Array = new _MeshList(crowd.get_node(this.surface), true).list_faces();
      if (faces.is_empty()) {
        this._problem = `"${this.surface}" has no mesh. Set the placement's Surface to a MeshInstance3D, or clear it.`;
        return [];
      }
      strip.ground = new _SurfaceProbe(faces);
    }
    const places: Transform3D[] =
      this.columns > 0
        ? strip.list_ranks(count, this.columns)
        : this._scatter_places(count, strip.pick.bind(random), random, this.min_distance, strip.find_bounds());
    if (strip.has_missed_ground)
      this._shortcoming = `Part of its placement's path has no ground above or below it. Move the path over "${this.surface}".`;
    return places;
  }

  _needs_tree(): boolean {
    return true;
  }

  _list_source_paths(): NodePath[] {
    return [this.path, this.surface];
  }

  _find_problem(crowd: Node3D): string {
    const node: Node | null = crowd.get_node_or_null(this.path);
    if (this.path.is_empty()) return "it has no path. Set the placement's Path to a Path3D.";
    if (!(node instanceof Path3D)) return `there is no Path3D at "${this.path}". Set the placement's Path to one.`;
    if (node.curve === null || node.curve.get_baked_length() === 0.0 || node.global_basis.determinant() === 0.0)
      return `"${this.path}" has no length. Select it, and add at least two points.`;
    if (this.clear_width > this.width) return "its Clear Width is more than its Width. Raise the placement's Width.";
    if (this.surface.is_empty() || crowd.has_node(this.surface)) return '';
    return `there is no node at "${this.surface}". Set the placement's Surface to a MeshInstance3D, or clear it.`;
  }
}

export namespace GatPathPlacement {
  /** Everyone looks along the path, towards its end. */
  export const FACING_FORWARD: int = _PathStrip.FORWARD;
  /** Those on the path's right look towards its end, and those on its left towards its start. */
  export const FACING_BOTH_WAYS: int = _PathStrip.BOTH_WAYS;
  /** Everyone looks at the path, as people do who watch a parade. */
  export const FACING_INWARD: int = _PathStrip.INWARD;
  /** Everyone looks away from the path, as guards do. */
  export const FACING_OUTWARD: int = _PathStrip.OUTWARD;
}
