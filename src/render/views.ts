import { _FrameLayout } from '../data/frame_layout';
import { _Words } from '../data/words';
import { _MotionDemand } from './motion_demand';

/** The cameras that look into a world this frame, in the layout that the cull pass reads. */
export class _Views extends RefCounted {
  /** The world's. */
  scenario: RID;
  count: int = 0;
  words: PackedFloat32Array = PackedFloat32Array();
  /** False when a view's frustum is unknown or culling is off, and so nothing may be culled. */
  are_known: boolean = true;
  /** Without one, a camera of the RenderingServer's own may still look, from anywhere. */
  has_camera: boolean = true;
  has_flat_view: boolean = false;
  wants_motion: boolean = false;
  cameras: Camera3D[] = [];
  /** Whether a view draws everything as transparent, and so has no depth. */
  shows_overdraw: boolean = false;
  /** The largest allowed error of any view, in the pixels that it is drawn with. */
  error_per_pixel: float = 0.0;
  _margin: float;
  _bias: float;
  _culls: boolean;

  /** `node` is any in the world. `margin` and `bias` are a crowd's extra_cull_margin and lod_bias. */
  constructor(node: Node3D, scene_cameras: Camera3D[], margin: float, bias: float, culls: boolean) {
    super();
    this._margin = margin;
    this._bias = maxf(bias, 1e-6);
    this._culls = culls;
    const world: World3D = node.get_world_3d() as World3D;
    this.scenario = world.scenario;
    // Every Viewport puts itself in this group.
    for (const member of node.get_tree().get_nodes_in_group('_viewports')) {
      const viewport: Viewport = member as Viewport;
      const camera: Camera3D | null = viewport.get_camera_3d();
      if (camera === null || viewport.disable_3d || viewport.find_world_3d() !== world) continue;
      if (viewport instanceof SubViewport && viewport.render_target_update_mode === SubViewport.UPDATE_DISABLED)
        continue;
      this.wants_motion = this.wants_motion || _MotionDemand.is_wanted_by(viewport, camera);
      this.shows_overdraw = this.shows_overdraw || viewport.debug_draw === Viewport.DEBUG_DRAW_OVERDRAW;
      this.cameras.append(camera);
      if (viewport.use_xr) this._add_headset(viewport, camera);
      else this._add_camera(viewport, camera, 1.0);
    }
    for (const camera of scene_cameras) {
      if (this.count === 0 || camera.get_world_3d() !== world) continue;
      if (!this.cameras.has(camera)) this.cameras.append(camera);
      this._add_camera(camera.get_viewport() as Viewport, camera, _Views.PREVIEW_WIDENING);
    }
    this.has_camera = this.count > 0;
    if (!this.has_camera) this._append_unbounded();
    this.are_known = this.are_known && culls && this.has_camera;
  }

  /** True unless a sphere lies outside every view. */
  may_see(centre: Vector3, radius: float): boolean {
    for (const view of range(0, this.words.size(), _FrameLayout.VIEW_WORDS)) {
      let farthest: float = -INF;
      for (const at of range(view + _FrameLayout.VIEW_PLANES, view + _FrameLayout.VIEW_PLANES + 24, 4)) {
        farthest = maxf(farthest, _Words.plane_at(this.words, at).distance_to(centre));
      }
      if (farthest <= radius) return true;
    }
    return false;
  }

  _add_camera(viewport: Viewport, camera: Camera3D, widening: float): void {
    // The visible rectangle, and with it the camera's own idea of its shape, is in 2D units, which a window may stretch.
    const stretch: Vector2 = viewport.get_stretch_transform().get_scale();
    const squeeze: Projection = Projection.IDENTITY;
    if (camera.keep_aspect === Camera3D.KEEP_HEIGHT) squeeze.x.x = stretch.y / stretch.x;
    else squeeze.y.y = stretch.x / stretch.y;
    const projection: Projection = gd.ops.mul(squeeze, camera.get_camera_projection());
    this._add(
      viewport,
      camera.get_camera_transform(),
      projection,
      viewport.get_visible_rect().size.x * stretch.x,
      widening,
    );
  }

  /** A view for each eye. OpenXR tells of them only on the render thread, so with a separate one nothing is culled. */
  _add_headset(viewport: Viewport, camera: Camera3D): void {
    const headset: XRInterface | null = XRServer.primary_interface;
    if (headset === null || !headset.is_initialized() || !RenderingServer.is_on_render_thread()) {
      this.are_known = false;
      this._add_camera(viewport, camera, 0.0);
      return;
    }
    const size: Vector2 = headset.get_render_target_size();
    for (const eye of range(headset.get_view_count())) {
      const projection: Projection = headset.get_projection_for_view(eye, size.aspect(), camera.near, camera.far);
      this._add(
        viewport,
        headset.get_transform_for_view(eye, XRServer.world_origin),
        projection,
        size.x,
        _Views.HEADSET_WIDENING,
      );
    }
  }

  /** `width` is in pixels. Culling is to a view `widening` times as wide, or none at 0. */
  _add(viewport: Viewport, placement: Transform3D, projection: Projection, width: float, widening: float): void {
    const pixels: float = width / maxf(viewport.mesh_lod_threshold, 1e-6);
    const at: int = this._append_unbounded();
    if (this._culls && widening > 0.0)
      this._write_planes(at + _FrameLayout.VIEW_PLANES, placement, projection, widening);
    _Words.write_vector(this.words, at + _FrameLayout.VIEW_POSITION, placement.origin);
    // As for any mesh: the error may cover mesh_lod_threshold pixels, divided by the node's bias.
    const bias: float = this._bias;
    const error: float = (2.0 * _Views.CAUTION) / (absf(projection.x.x) * maxf(pixels, 1e-6) * bias);
    const is_flat: boolean = projection.is_orthogonal();
    this.has_flat_view = this.has_flat_view || is_flat;
    if (is_flat) _Words.write_vector(this.words, at + _FrameLayout.VIEW_BACK, placement.basis.z.normalized());
    this.error_per_pixel = maxf(
      this.error_per_pixel,
      (error * absf(projection.x.x) * width * viewport.scaling_3d_scale) / 2.0,
    );
    this.words[at + (is_flat ? _FrameLayout.VIEW_ERROR_BASE : _FrameLayout.VIEW_ERROR_PER_METRE)] = error;
    const zoom: float = absf(projection.y.y) * _Views.USUAL_SLOPE * bias;
    this.words[at + (is_flat ? _FrameLayout.VIEW_APPARENT_BASE : _FrameLayout.VIEW_APPARENT_PER_METRE)] = 1.0 / zoom;
  }

  _write_planes(at: int, placement: Transform3D, projection: Projection, widening: float): void {
    const shrink: Projection = Projection.IDENTITY;
    shrink.x.x = 1.0 / widening;
    shrink.y.y = 1.0 / widening;
    const widened: Projection = gd.ops.mul(shrink, projection);
    for (const side of range(6)) {
      const plane: Plane = gd.ops.mul(placement, widened.get_projection_plane(side));
      _Words.write_vector(this.words, at + side * 4, plane.normal);
      this.words[at + side * 4 + 3] = plane.d + this._margin;
    }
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
  /** The tangent of half of a camera's default field of view, in which distances appear as they are. */
  export const USUAL_SLOPE: float = 0.7673;
  /** The head turns on between the cull and the draw. */
  export const HEADSET_WIDENING: float = 1.25;
  /** The editor's viewport may have another shape than the camera's own. */
  export const PREVIEW_WIDENING: float = 2.0;
}
