import { _Compositors } from './compositors';

/** Whether a view needs motion vectors. The engine knows, but does not say. */
export class _MotionDemand extends RefCounted {
  static _is_possible: boolean = RenderingServer.get_current_rendering_method() === 'forward_plus';

  static is_wanted_by(viewport: Viewport, camera: Camera3D): boolean {
    if (!_MotionDemand._is_possible) return false;
    const scaling: int = viewport.scaling_3d_mode;
    if (scaling === Viewport.SCALING_3D_MODE_FSR2 || scaling === Viewport.SCALING_3D_MODE_METALFX_TEMPORAL) return true;
    if (viewport.use_taa || viewport.debug_draw === Viewport.DEBUG_DRAW_MOTION_VECTORS) return true;
    const compositor: Compositor | null = _Compositors.find(camera);
    if (compositor === null) return false;
    for (const effect of compositor.compositor_effects as (CompositorEffect | null)[]) {
      if (effect === null) continue;
      if (effect.enabled && effect.needs_motion_vectors) return true;
    }
    return false;
  }
}
