import { _FrameLayout } from '../data/frame_layout';
import { _Words } from '../data/words';

/** The cameras that look at a crowd this frame, in the layout that the cull pass reads. */
export class _Views extends RefCounted {
  count: int = 0;
  words: PackedFloat32Array = PackedFloat32Array();
  /** False when a view's true frustum is unknown, and so nothing may be culled. */
  are_known: boolean = true;
  has_flat_view: boolean = false;

  constructor(node: GeometryInstance3D) {
    super();
    const world: World3D | null = node.get_world_3d();
    // Every Viewport puts itself in this group.
    for (const member of node.get_tree().get_nodes_in_group('_viewports')) {
      const viewport: Viewport = member as Viewport;
      const camera: Camera3D | null = viewport.get_camera_3d();
      if (camera === null || viewport.disable_3d || viewport.find_world_3d() !== world) continue;
      if (viewport instanceof SubViewport && viewport.render_target_update_mode === SubViewport.UPDATE_DISABLED)
        continue;
      this._add(viewport, camera, node.lod_bias, node.extra_cull_margin);
    }
    if (this.count === 0) {
      this.are_known = false;
      this._append_unbounded();
    }
  }

  /** True unless a sphere lies outside every view. */
  may_see(centre: Vector3, radius: float): boolean {
    for (const view of range(0, this.words.size(), _FrameLayout.VIEW_WORDS)) {
      let farthest: float = -INF;
      for (const at of range(view + _FrameLayout.VIEW_PLANES, view + _FrameLayout.VIEW_PLANES + 24, 4)) {
        const plane: Plane = Plane(this.words[at], this.words[at + 1], this.words[at + 2], this.words[at + 3]);
        farthest = maxf(farthest, plane.distance_to(centre));
      }
      if (farthest <= radius) return true;
    }
    return false;
  }

  _add(viewport: Viewport, camera: Camera3D, lod_bias: float, margin: float): void {
    const at: int = this._append_unbounded();
    const placement: Transform3D = camera.get_camera_transform();
    // The visible rectangle, and with it the camera's own idea of its shape, is in 2D units, which a window may stretch.
    const stretch: Vector2 = viewport.get_stretch_transform().get_scale();
    const squeeze: Projection = Projection.IDENTITY;
    if (camera.keep_aspect === Camera3D.KEEP_HEIGHT) squeeze.x.x = stretch.y / stretch.x;
    else squeeze.y.y = stretch.x / stretch.y;
    const projection: Projection = gd.ops.mul(squeeze, camera.get_camera_projection());
    // The editor can preview another camera, and a headset has two eyes, with no camera node that says so.
    if (Engine.is_editor_hint() || viewport.use_xr) {
      this.are_known = false;
    } else {
      for (const side of range(6)) {
        const plane: Plane = gd.ops.mul(placement, projection.get_projection_plane(side));
        const word: int = at + _FrameLayout.VIEW_PLANES + side * 4;
        _Words.write_vector(this.words, word, plane.normal);
        this.words[word + 3] = plane.d + margin;
      }
    }
    _Words.write_vector(this.words, at + _FrameLayout.VIEW_POSITION, placement.origin);

    // As for any mesh: the error may cover mesh_lod_threshold pixels, divided by the node's bias.
    const width: float = maxf(1.0, viewport.get_visible_rect().size.x * stretch.x);
    const pixel_size: float = 2.0 / (absf(projection.x.x) * width);
    const error: float = (pixel_size * viewport.mesh_lod_threshold * _Views.CAUTION) / maxf(lod_bias, 1e-6);
    const is_flat: boolean = camera.projection === Camera3D.PROJECTION_ORTHOGONAL;
    this.has_flat_view = this.has_flat_view || is_flat;
    this.words[at + (is_flat ? _FrameLayout.VIEW_ERROR_BASE : _FrameLayout.VIEW_ERROR_PER_METRE)] = error;
  }

  /** Adds a view that sees everything at full detail, and returns where it starts. Zeroed planes exclude nothing. */
  _append_unbounded(): int {
    this.count += 1;
    this.words.resize(this.count * _FrameLayout.VIEW_WORDS);
    return this.words.size() - _FrameLayout.VIEW_WORDS;
  }
}

export namespace _Views {
  /** A crowd repeats each flaw of a level many times over, so it gets this share of what one mesh is allowed. */
  export const CAUTION: float = 0.4;
}
