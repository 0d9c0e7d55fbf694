import { _FrameLayout } from '../data/frame_layout';
import { _Views } from './views';

/** A world's views in one frame, with the lights whose shadows they may see. Crowds with the usual settings share one. */
export class _Outlook extends RefCounted {
  views: _Views;
  _lights: Light3D[];
  // By layers.
  _described: Dictionary<int, PackedFloat32Array> = {};

  constructor(seen_by: _Views, lights: Light3D[]) {
    super();
    this.views = seen_by;
    this._lights = lights;
  }

  /** A frame buffer with only the views and the lights that take shadows from any of `layers`. Do not change it. */
  describe(layers: int): PackedFloat32Array {
    if (this._described.has(layers)) return this._described.get(layers);
    const frame: PackedFloat32Array = PackedFloat32Array();
    frame.resize(_FrameLayout.FRAME_VIEWS);
    frame[_FrameLayout.FRAME_VIEW_COUNT] = this.views.count;
    frame.append_array(this.views.words);
    frame[_FrameLayout.FRAME_CASTERS] = this.views.are_known
      ? this._add_lights(frame, layers)
      : _FrameLayout.CASTERS_ALL;
    this._described.set(layers, frame);
    return frame;
  }

  /** Returns who must cast shadows. */
  _add_lights(words: PackedFloat32Array, layers: int): int {
    const views: _Views = this.views;
    const suns: PackedFloat32Array = PackedFloat32Array();
    const lamps: PackedFloat32Array = PackedFloat32Array();
    for (const light of this._lights) {
      if (!light.shadow_enabled || (light.shadow_caster_mask & layers) === 0) continue;
      if (!light.is_visible_in_tree() || (light.get_world_3d() as World3D).scenario !== views.scenario) continue;
      const placement: Transform3D = light.global_transform;
      if (light instanceof DirectionalLight3D) {
        const away: Vector3 = placement.basis.z.normalized();
        const distance: float = light.directional_shadow_max_distance;
        // The engine ignores a distance of 0, and any distance for an orthogonal camera.
        const is_limited: boolean = distance > 0.0 && !views.has_flat_view;
        suns.append_array([-away.x, -away.y, -away.z, is_limited ? distance : _FrameLayout.UNLIMITED]);
      } else {
        const reach: float = light.get_param(Light3D.PARAM_RANGE);
        const centre: Vector3 = placement.origin;
        if (views.may_see(centre, reach)) lamps.append_array([centre.x, centre.y, centre.z, reach]);
      }
    }
    if (lamps.size() > _Outlook.MAX_LAMPS * _FrameLayout.LIGHT_WORDS) return _FrameLayout.CASTERS_ALL;
    words[_FrameLayout.FRAME_SUN_COUNT] = float(suns.size()) / _FrameLayout.LIGHT_WORDS;
    words[_FrameLayout.FRAME_LAMP_COUNT] = float(lamps.size()) / _FrameLayout.LIGHT_WORDS;
    words.append_array(suns);
    words.append_array(lamps);
    // With no light node to go by, a light made through the RenderingServer still gets the shadows in view.
    return suns.is_empty() && lamps.is_empty() ? _FrameLayout.CASTERS_IN_VIEW : _FrameLayout.CASTERS_LIT;
  }
}

export namespace _Outlook {
  export const ALL_LAYERS: int = -1;
  /** Past this many, testing each instance against each lamp costs more than it saves. */
  export const MAX_LAMPS: int = 64;
}
