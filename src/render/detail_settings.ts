/** What a crowd's node says about culling, levels of detail and uploads. The node documents each. */
export class _DetailSettings extends RefCounted {
  /** The node emits it after it sets any that decides who is drawn. */
  changed = gd.signal();

  culling_enabled: boolean = true;
  occlusion_culling_enabled: boolean = false;
  draw_distance: float = 0.0;
  shadow_distance: float = 0.0;
  shadow_lod_bias: float = 0.25;
  lod_hysteresis: float = 0.1;
  animation_lod_enabled: boolean = true;
  animation_lod_near: float = 20.0;
  animation_lod_far: float = 100.0;
  animation_lod_interval: int = 4;
  pose_sharing_distance: float = 40.0;
  impostors_enabled: boolean = true;
  impostor_size: float = 24.0;
  upload_interval: int = 1;
  transform_writer: Callable = Callable();
}
