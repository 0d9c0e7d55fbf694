import { _RenderInfo } from '../../render/render_info';
import { _CrowdGuard } from '../crowd_guard';
import { _CrowdDrawing } from './crowd_drawing';

// How much work the crowd may skip, and the figures that show it.
export class _CrowdDetail extends _CrowdDrawing {
  /** Saves time by skipping the instances that no camera sees. Turn it off if a reflection probe must show them. */
  @export_group('Level of Detail') @exports culling_enabled: boolean = gd.getset({
    value: true,
    get: () => this._gat_detail.culling_enabled,
    set: (value: boolean) => {
      this._gat_detail.culling_enabled = value;
      this._gat_detail.changed.emit();
    },
  });
  /**
   * Saves time by skipping the instances that are behind walls, hills or anything else that is opaque. It needs no
   * occluders, and their shadows stay. The Compatibility renderer ignores it.
   */
  @exports occlusion_culling_enabled: boolean = gd.getset({
    value: false,
    get: () => this._gat_detail.occlusion_culling_enabled,
    set: (value: boolean) => {
      this._gat_detail.occlusion_culling_enabled = value;
    },
  });
  /**
   * How far away the crowd can be seen, in metres. Instances beyond it are not drawn, and cast no shadow. 0 is no
   * limit.
   */
  @export_range(0.0, 500.0, 0.1, 'or_greater', 'suffix:m') draw_distance: float = gd.getset({
    value: 0.0,
    get: () => this._gat_detail.draw_distance,
    set: (value: float) => this._set_detail('draw_distance', value, 0.0, 1000000000.0),
  });
  /**
   * How far from a camera instances still cast shadows, in metres. A shorter distance is faster. 0 leaves it to the
   * lights.
   */
  @export_range(0.0, 500.0, 0.1, 'or_greater', 'suffix:m') shadow_distance: float = gd.getset({
    value: 0.0,
    get: () => this._gat_detail.shadow_distance,
    set: (value: float) => this._set_detail('shadow_distance', value, 0.0, 1000000000.0),
  });
  /**
   * How detailed the shadows are. Lower is faster, and at 1 a shadow's mesh is as fine as its body's. It multiplies
   * [member GeometryInstance3D.lod_bias].
   */
  @export_range(0.01, 1.0, 0.01) shadow_lod_bias: float = gd.getset({
    value: 0.25,
    get: () => this._gat_detail.shadow_lod_bias,
    set: (value: float) => this._set_detail('shadow_lod_bias', value, 0.001, 1.0),
  });
  /**
   * Keeps instances from flickering between two levels of detail. At 0.1, an instance keeps its level until it is 10%
   * farther away.
   */
  @export_range(0.0, 0.5, 0.01) lod_hysteresis: float = gd.getset({
    value: 0.1,
    get: () => this._gat_detail.lod_hysteresis,
    set: (value: float) => this._set_detail('lod_hysteresis', value, 0.0, 0.9),
  });
  /**
   * Saves time by animating distant instances more simply, as the settings below say. Turn it off to give every
   * instance its full pose in each frame.
   */
  @exports animation_lod_enabled: boolean = gd.getset({
    value: true,
    get: () => this._gat_detail.animation_lod_enabled,
    set: (value: boolean) => {
      this._gat_detail.animation_lod_enabled = value;
    },
  });
  /**
   * Where animation starts to get simpler, in metres. Beyond it, an instance is posed less often, and joints too small
   * to see stay at rest. Like the other animation distances, it is meant for a character of 1.8 m and a camera of 75
   * degrees. It grows with size, zoom and [member GeometryInstance3D.lod_bias].
   */
  @export_range(0.0, 500.0, 0.1, 'or_greater', 'suffix:m') animation_lod_near: float = gd.getset({
    value: 20.0,
    get: () => this._gat_detail.animation_lod_near,
    set: (value: float) => this._set_detail('animation_lod_near', value, 0.0, 1000000000.0),
  });
  /**
   * Where animation is simplest, in metres. Beyond it, overrides are not drawn, and a blend that may share a pose shows
   * only its heaviest clip.
   */
  @export_range(0.0, 500.0, 0.1, 'or_greater', 'suffix:m') animation_lod_far: float = gd.getset({
    value: 100.0,
    get: () => this._gat_detail.animation_lod_far,
    set: (value: float) => this._set_detail('animation_lod_far', value, 0.0, 1000000000.0),
  });
  /**
   * How choppy distant animation may be: the frames from one pose to the next at [member animation_lod_far]. It falls
   * to 1 at [member animation_lod_near].
   */
  @export_range(1, 16, 1, 'suffix:frames') animation_lod_interval: int = gd.getset({
    value: 4,
    get: () => this._gat_detail.animation_lod_interval,
    set: (value: int) => this._set_detail('animation_lod_interval', value, 1, 60),
  });
  /**
   * Saves time by letting distant instances share poses. Beyond this many metres, those at the same sixtieth of a
   * second of a clip use one pose. 0 turns that off. A crowd of up to 256 never shares.
   */
  @export_range(0.0, 500.0, 0.1, 'or_greater', 'suffix:m') pose_sharing_distance: float = gd.getset({
    value: 40.0,
    get: () => this._gat_detail.pose_sharing_distance,
    set: (value: float) => this._set_detail('pose_sharing_distance', value, 0.0, 1000000000.0),
  });
  /**
   * Saves time by drawing distant instances as flat, animated pictures, and the farthest as single pixels. The pictures
   * are made while the game runs, and need no setup. See [method get_impostor_problem] if none appear.
   */
  @exports impostors_enabled: boolean = gd.getset({
    value: true,
    get: () => this._gat_detail.impostors_enabled,
    set: (value: boolean) => {
      this._gat_detail.impostors_enabled = value;
    },
  });
  /**
   * How small an instance must look to become an impostor, in pixels. Higher is faster, but twice the size takes four
   * times the memory or more. A higher [member GeometryInstance3D.lod_bias] keeps the meshes farther out.
   */
  @export_range(4.0, 64.0, 1.0, 'suffix:px') impostor_size: float = gd.getset({
    value: 24.0,
    get: () => this._gat_detail.impostor_size,
    set: (value: float) => this._set_detail('impostor_size', value, 4.0, 64.0),
  });
  /**
   * Saves time when a script moves a huge crowd. New places are sent to the GPU at most once in this many frames. Above
   * 1 they are drawn late, and do not glide between physics ticks.
   */
  @export_range(1, 16, 1, 'or_greater', 'suffix:frames') upload_interval: int = gd.getset({
    value: 1,
    get: () => this._gat_detail.upload_interval,
    set: (value: int) => this._set_detail('upload_interval', value, 1, 1000),
  });
  /**
   * Lets your own compute shader place the instances, with no copy through the CPU. It is called on the render thread
   * before each frame as [code](device: RenderingDevice, buffer: RID, count: int)[/code], and writes 12 floats an
   * instance into that storage buffer, as for [method set_instance_transforms]. The buffer may be another in any frame.
   * Scripts still get the transforms that scripts set, and clearing this brings those back. The Compatibility renderer
   * has no compute shaders, and never calls it.
   */
  transform_writer: Callable = gd.getset({
    value: Callable(),
    get: () => this._gat_detail.transform_writer,
    set: (value: Callable) => {
      this._gat_detail.transform_writer = value;
      this._gat_detail.changed.emit();
    },
  });

  /**
   * Tells what the crowd costs to draw: see the RENDER_INFO_ constants. The debugger's Monitors tab shows the same
   * figures for all crowds together. Counts are about three frames old. [param level] picks one level of detail for
   * instances and shadows.
   */
  get_render_info(info: int, level: int = -1): int {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    if (info < 0 || info >= _RenderInfo.FIGURE_COUNT) guard.fail(`it is ${info}. Use a RENDER_INFO_ constant.`);
    if (!guard.passes('get that render info') || this._gat_renderer === null) return 0;
    return this._gat_renderer.info.find(info, level);
  }

  /**
   * Tells why distant instances are drawn as meshes and not as impostors, such as a material that those cannot
   * reproduce. Empty if nothing is in the way, and before the crowd is first drawn.
   */
  get_impostor_problem(): string {
    return this._gat_renderer === null ? '' : this._gat_renderer.impostors.find_problem();
  }

  _set_detail(property: string, value: float, least: float, most: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    if (!(value >= least && value <= most)) guard.fail(`it is ${value}. Give a number from ${least} to ${most}.`);
    if (!guard.passes(`set ${property}`)) return;
    this._gat_detail.set(property, value);
    this._gat_detail.changed.emit();
  }
}
