import { _Core } from '../core/core';
import { GatClip } from '../data/gat_clip';
import { GatRig } from '../data/gat_rig';
import { _DetailSettings } from './detail_settings';
import { _Surroundings } from './surroundings';

/**
 * Tells whether anything can see a crowd. While the crowd rests, this is all that runs for it in a frame. It keeps copies
 * of what it needs, since with hundreds of crowds each further object that it read would cost more than the test does.
 * It calls the getters of the node, since reading a property from outside would first run the `_get` of its script.
 */
export class _Watch extends RefCounted {
  _node: GeometryInstance3D;
  _core: _Core;
  _surroundings: _Surroundings;
  _rig: GatRig;
  _still_clip: GatClip | null;
  _has_shapes: boolean;
  _reach: float = 0.0;
  _is_always_needed: boolean = false;
  _has_own_box: boolean = false;
  _draw_distance: float = INF;
  _shadow_distance: float = INF;
  // Whether the renderer has left the crowd to this, and what sends no signal when it changes, as it was then.
  _is_in_charge: boolean = false;
  _override: Material | null = null;
  _overlay: Material | null = null;
  _interpolates: boolean = false;
  _excess_version: int = 0;

  constructor(node: GeometryInstance3D, core: _Core, surroundings: _Surroundings, rig: GatRig, has_shapes: boolean) {
    super();
    this._node = node;
    this._core = core;
    this._surroundings = surroundings;
    this._rig = rig._get_original();
    this._still_clip = this._rig._still_clip;
    this._has_shapes = has_shapes;
  }

  /** `reach` is how far a clip takes the skin from an unscaled instance's origin. */
  follow(settings: _DetailSettings, reach: float, shows_bounds: boolean): void {
    this._reach = reach;
    this._has_own_box = this._node.get_custom_aabb().has_volume();
    this._is_always_needed = shows_bounds || !settings.culling_enabled || settings.transform_writer.is_valid();
    this._draw_distance = settings.draw_distance > 0.0 ? settings.draw_distance : INF;
    this._shadow_distance = minf(this._draw_distance, settings.shadow_distance > 0.0 ? settings.shadow_distance : INF);
  }

  /** Also measures the bounds of a crowd that is shown. */
  is_needed(): boolean {
    const node: GeometryInstance3D = this._node;
    if (!node.is_visible_in_tree()) return false;
    const casts: boolean = node.get_cast_shadows_setting() !== GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
    return this._core.is_crowd_needed(
      this._is_always_needed ? PackedFloat32Array() : this._surroundings.describe_world(node),
      node.get_global_transform_interpolated(),
      this._reach,
      node.get_extra_cull_margin(),
      this._draw_distance,
      casts ? this._shadow_distance : -1.0,
      this._has_own_box,
    );
  }

  take_charge(): void {
    this._is_in_charge = true;
    this._override = this._node.get_material_override();
    this._overlay = this._node.get_material_overlay();
    this._interpolates = this._node.is_physics_interpolated_and_enabled();
    this._excess_version = this._core.get_shape_excess_version();
  }

  /** Has the renderer run in the next frame. */
  give_up_charge(): void {
    this._is_in_charge = false;
  }

  /** True if the crowd's node and renderer have nothing to do in this frame. */
  is_quiet(): boolean {
    const node: GeometryInstance3D = this._node;
    return (
      this._is_in_charge &&
      node.get_material_override() === this._override &&
      node.get_material_overlay() === this._overlay &&
      node.is_physics_interpolated_and_enabled() === this._interpolates &&
      this._rig._still_clip === this._still_clip &&
      (!this._has_shapes || this._core.get_shape_excess_version() === this._excess_version) &&
      !this.is_needed()
    );
  }
}
