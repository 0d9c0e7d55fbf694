/** Whether a view needs motion vectors. The engine knows, but does not say. */
export class _MotionDemand extends RefCounted {
  static _is_possible: boolean = RenderingServer.get_current_rendering_method() === 'forward_plus';
  // The world last asked about, and the group in which its WorldEnvironment puts itself if it has a compositor.
  static _scenario: RID = RID();
  static _group: StringName = StringName('');

  static is_wanted_by(viewport: Viewport, camera: Camera3D): boolean {
    if (!_MotionDemand._is_possible) return false;
    const scaling: int = viewport.scaling_3d_mode;
    if (scaling === Viewport.SCALING_3D_MODE_FSR2 || scaling === Viewport.SCALING_3D_MODE_METALFX_TEMPORAL) return true;
    if (viewport.use_taa || viewport.debug_draw === Viewport.DEBUG_DRAW_MOTION_VECTORS) return true;
    const compositor: Compositor | null = _MotionDemand._find_compositor(camera);
    if (compositor === null) return false;
    for (const effect of compositor.compositor_effects as (CompositorEffect | null)[]) {
      if (effect === null) continue;
      if (effect.enabled && effect.needs_motion_vectors) return true;
    }
    return false;
  }

  static _find_compositor(camera: Camera3D): Compositor | null {
    if (camera.compositor !== null) return camera.compositor;
    const scenario: RID = (camera.get_world_3d() as World3D).scenario;
    if (scenario !== _MotionDemand._scenario) {
      _MotionDemand._scenario = scenario;
      _MotionDemand._group = StringName(`_world_compositor_${scenario.get_id()}`);
    }
    const environment = camera
      .get_tree()
      .get_first_node_in_group(_MotionDemand._group as string) as WorldEnvironment | null;
    return environment === null ? null : environment.compositor;
  }
}
