import { _Compositors } from '../compositors';
import { _DepthPyramid } from './depth_pyramid';
import { _GpuOcclusion } from './gpu_occlusion';

/**
 * Runs the depth test in one camera's frames. The camera gets a compositor that exists only in the RenderingServer, with the
 * user's effects and then these. So no resource changes, and a scene saves nothing of it.
 */
export class _CameraEffects extends RefCounted {
  /** Those that asked for the coming frame. */
  waiting: _GpuOcclusion[] = [];
  _camera: Camera3D;
  _pyramid: _DepthPyramid;
  _compositor: RID = RenderingServer.compositor_create();
  _effects: RID[] = [];
  _listed: RID[] = [];
  // Render thread only.
  _crowds: _GpuOcclusion[] = [];

  constructor(camera: Camera3D, pyramid: _DepthPyramid) {
    super();
    this._camera = camera;
    this._pyramid = pyramid;
    const has_prepass: boolean = _DepthPyramid.precedes_shadows;
    const blending: int = RenderingServer.COMPOSITOR_EFFECT_CALLBACK_TYPE_PRE_TRANSPARENT;
    const testing: int = has_prepass ? RenderingServer.COMPOSITOR_EFFECT_CALLBACK_TYPE_PRE_OPAQUE : blending;
    const ending: int = RenderingServer.COMPOSITOR_EFFECT_CALLBACK_TYPE_POST_TRANSPARENT;
    // A lambda, unlike a method's Callable, keeps this alive until its effect is freed.
    this._add_effect(testing, (_type: int, data: RenderData) => this._test(data));
    this._add_effect(blending, (_type: int, _data: RenderData) => this._show_late());
    this._add_effect(ending, (_type: int, _data: RenderData) => this._restore());
  }

  /** Call before each frame. Nothing tells when the user sets or edits a compositor. Returns whether any crowd asked. */
  prepare(): boolean {
    if (this.waiting.is_empty() || !is_instance_valid(this._camera) || !this._camera.is_inside_tree()) return false;
    const effects: RID[] = [];
    const own: Compositor | null = _Compositors.find(this._camera);
    if (own !== null) {
      for (const effect of own.compositor_effects as (CompositorEffect | null)[])
        if (effect !== null) effects.append(effect.get_rid());
    }
    effects.append_array(this._effects);
    if (effects !== this._listed) RenderingServer.compositor_set_compositor_effects(this._compositor, effects);
    this._listed = effects;
    RenderingServer.camera_set_compositor(this._camera.get_camera_rid(), this._compositor);
    const crowds: _GpuOcclusion[] = this.waiting;
    this.waiting = [];
    RenderingServer.call_on_render_thread(() => this._take(crowds));
    return true;
  }

  release(): void {
    if (is_instance_valid(this._camera)) {
      const own: Compositor | null = this._camera.compositor;
      RenderingServer.camera_set_compositor(this._camera.get_camera_rid(), own === null ? RID() : own.get_rid());
    }
    RenderingServer.free_rid(this._compositor);
    for (const effect of this._effects) RenderingServer.free_rid(effect);
  }

  _add_effect(type: int, callback: Callable): void {
    const effect: RID = RenderingServer.compositor_effect_create();
    RenderingServer.compositor_effect_set_callback(effect, type, callback);
    RenderingServer.compositor_effect_set_enabled(effect, true);
    this._effects.append(effect);
  }

  _take(crowds: _GpuOcclusion[]): void {
    this._crowds = crowds;
  }

  _test(data: RenderData): void {
    const scene: RenderSceneData = data.get_render_scene_data() as RenderSceneData;
    const placement: Transform3D = scene.get_cam_transform();
    // The camera's place is kept apart, for precision far from the origin.
    const turn: Projection = Projection(Transform3D(placement.basis.inverse(), Vector3.ZERO));
    for (const crowd of this._crowds) crowd.begin_view();
    for (const eye of range(scene.get_view_count())) {
      this._pyramid.build(data.get_render_scene_buffers() as RenderSceneBuffersRD, eye);
      // It has the eye's offset and the jitter of TAA.
      const projection: Projection = gd.ops.mul(scene.get_view_projection(eye), turn);
      for (const crowd of this._crowds) crowd.test(this._pyramid, projection, placement.origin);
    }
    for (const crowd of this._crowds) crowd.pose_late();
  }

  _show_late(): void {
    for (const crowd of this._crowds) crowd.show_late();
  }

  _restore(): void {
    for (const crowd of this._crowds) crowd.end_view();
  }
}
