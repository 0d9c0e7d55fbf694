import { _FrameLayout } from '../data/frame_layout';
import { _Words } from '../data/words';
import { _Playback } from '../playback/playback';
import { _RootMotion } from '../playback/root_motion';
import { _Views } from './views';

/** What the compute passes are told each frame: the clock, the cameras, and the lights that need shadow casters. */
export class _FrameBuffer extends RefCounted {
  words: PackedFloat32Array = PackedFloat32Array();

  constructor(playback: _Playback, transform: Transform3D, bounds_margin: float, tick_lag: float) {
    super();
    this.words.resize(_FrameLayout.FRAME_VIEWS);
    this.words[_FrameLayout.FRAME_CLOCK_SECONDS] = floorf(playback.clock);
    this.words[_FrameLayout.FRAME_CLOCK_FRACTION] = playback.clock - floorf(playback.clock);
    this.words[_FrameLayout.FRAME_INSTANCE_COUNT] = playback.count;
    this.words[_FrameLayout.FRAME_RANDOM_OFFSETS] = float(playback.autoplay.has_offsets);
    this.words[_FrameLayout.FRAME_AUTOPLAY_COUNT] = playback.autoplay.count_layers();
    this.words[_FrameLayout.FRAME_SEED] = playback.autoplay.seed_bits;
    this.words[_FrameLayout.FRAME_TICK_LAG] = tick_lag;
    this.words[_FrameLayout.FRAME_BOUNDS_MARGIN] = bounds_margin;
    this.words[_FrameLayout.FRAME_SHADOW_COARSENESS] = _FrameBuffer.SHADOW_COARSENESS;
    _Words.write_transform(this.words, _FrameLayout.FRAME_NODE_TRANSFORM, transform);
    this._describe_root(playback.root_motion);
  }

  _describe_root(root: _RootMotion | null): void {
    this.words[_FrameLayout.FRAME_ROOT_JOINT] = root === null ? -1 : root.joint;
    if (root === null) return;
    for (const word of range(root.pose.size())) this.words[_FrameLayout.FRAME_ROOT_POSE + word] = root.pose[word];
    _Words.write_vector(this.words, _FrameLayout.FRAME_ROOT_ORIGIN, root.transform.origin);
  }

  describe_scene(node: GeometryInstance3D, lights: Light3D[]): void {
    const views: _Views = new _Views(node);
    const setting: int = node.cast_shadow;
    this.words[_FrameLayout.FRAME_VIEW_COUNT] = views.count;
    this.words[_FrameLayout.FRAME_DRAWS_COLOR] = float(
      setting !== GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY,
    );
    this.words[_FrameLayout.FRAME_COLOR_CASTS] = float(
      setting === GeometryInstance3D.SHADOW_CASTING_SETTING_DOUBLE_SIDED,
    );
    this.words.append_array(views.words);
    if (setting !== GeometryInstance3D.SHADOW_CASTING_SETTING_OFF) {
      this.words[_FrameLayout.FRAME_CASTERS] = views.are_known
        ? this._add_lights(node, lights, views)
        : _FrameLayout.CASTERS_ALL;
    }
  }

  /** Returns who must cast shadows. */
  _add_lights(node: GeometryInstance3D, lights: Light3D[], views: _Views): int {
    const world: World3D | null = node.get_world_3d();
    const suns: PackedFloat32Array = PackedFloat32Array();
    const lamps: PackedFloat32Array = PackedFloat32Array();
    for (const light of lights) {
      if (!light.shadow_enabled || (light.shadow_caster_mask & node.layers) === 0) continue;
      if (!light.is_visible_in_tree() || light.get_world_3d() !== world) continue;
      const placement: Transform3D = light.global_transform;
      if (light instanceof DirectionalLight3D) {
        const away: Vector3 = placement.basis.z.normalized();
        const distance: float = light.directional_shadow_max_distance;
        // The engine ignores a distance of 0, and any distance for an orthogonal camera.
        suns.append_array([-away.x, -away.y, -away.z, distance > 0.0 && !views.has_flat_view ? distance : 1e20]);
      } else {
        const reach: float = light.get_param(Light3D.PARAM_RANGE);
        const centre: Vector3 = placement.origin;
        if (views.may_see(centre, reach)) lamps.append_array([centre.x, centre.y, centre.z, reach]);
      }
    }
    if (lamps.size() > _FrameBuffer.MAX_LAMPS * _FrameLayout.LIGHT_WORDS) return _FrameLayout.CASTERS_ALL;
    this.words[_FrameLayout.FRAME_SUN_COUNT] = float(suns.size()) / _FrameLayout.LIGHT_WORDS;
    this.words[_FrameLayout.FRAME_LAMP_COUNT] = float(lamps.size()) / _FrameLayout.LIGHT_WORDS;
    this.words.append_array(suns);
    this.words.append_array(lamps);
    // With no light node to go by, a light made through the RenderingServer still gets the shadows in view.
    return suns.is_empty() && lamps.is_empty() ? _FrameLayout.CASTERS_IN_VIEW : _FrameLayout.CASTERS_LIT;
  }
}

export namespace _FrameBuffer {
  /** A shadow is soft and seen at a slant, so its mesh may stray this many times farther than the body's. */
  export const SHADOW_COARSENESS: float = 4.0;
  /** Past this many, testing each instance against each lamp costs more than it saves. */
  export const MAX_LAMPS: int = 64;
}
