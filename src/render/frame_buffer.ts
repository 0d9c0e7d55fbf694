import { _Core } from '../core/core';
import { _Glide } from '../core/space/glide';
import { _FrameLayout } from '../data/frame_layout';
import { _Words } from '../data/words';
import { _Playback } from '../playback/playback';
import { _Ticks } from '../playback/ticks';
import { _DetailSettings } from './detail_settings';
import { _Outfit } from './outfit';
import { _Outlook } from './outlook';
import { _SkinTraits } from './skin_traits';
import { _Views } from './views';

/** What the compute passes are told each frame: the clock, the cameras, and the lights that need shadow casters. */
export class _FrameBuffer extends RefCounted {
  words: PackedFloat32Array = PackedFloat32Array();

  constructor(playback: _Playback, transform: Transform3D, traits: _SkinTraits) {
    super();
    this.words.resize(_FrameLayout.FRAME_VIEWS);
    this.words[_FrameLayout.FRAME_CLOCK_SECONDS] = floorf(playback.clock);
    this.words[_FrameLayout.FRAME_CLOCK_FRACTION] = playback.clock - floorf(playback.clock);
    this.words[_FrameLayout.FRAME_INSTANCE_COUNT] = playback.count;
    this.words[_FrameLayout.FRAME_RANDOM_OFFSETS] = float(playback.autoplay.has_offsets);
    this.words[_FrameLayout.FRAME_AUTOPLAY_COUNT] = playback.core.count_autoplay_layers();
    this.words[_FrameLayout.FRAME_SEED] = playback.autoplay.seed_bits;
    this.words[_FrameLayout.FRAME_FIRST_WAITING] = _Glide.NONE_WAITING;
    this.words[_FrameLayout.FRAME_BOUNDS_MARGIN] = traits.bounds_margin;
    this.words[_FrameLayout.FRAME_BOUNDS_SCALE] = traits.bounds_scale;
    // Twice any clip's, for blends that swing wider.
    this.words[_FrameLayout.FRAME_REACH] = maxf(2.0 * traits.reach, 1e-6);
    _Words.write_transform(this.words, _FrameLayout.FRAME_NODE_TRANSFORM, transform);
    this._describe_root(playback.core);
    if (playback.table.held_places > 0) this._describe_held_poses(playback);
    if (playback.autoplay.draws_clips) this._describe_clip_draws(playback.core);
  }

  /** Has instances drawn between their previous and their current transforms. */
  describe_glide(ticks: _Ticks): void {
    const glide: PackedFloat64Array = ticks.read_glide();
    this.words[_FrameLayout.FRAME_HAS_PREVIOUS] = 1.0;
    this.words[_FrameLayout.FRAME_TICK_LAG] = glide[0];
    this.words[_FrameLayout.FRAME_LAG_SLOPE] = glide[1];
    this.words[_FrameLayout.FRAME_FIRST_WAITING] = glide[2];
  }

  /** Takes the state's sizes. */
  describe_sizes(sizes: Vector3): void {
    _Words.write_vector(this.words, _FrameLayout.FRAME_SIZES, sizes);
    this.words[_FrameLayout.FRAME_REACH] *= sizes.y;
  }

  _describe_held_poses(playback: _Playback): void {
    this.words[_FrameLayout.FRAME_HELD_ADDRESS] = playback.core.get_held_address();
    this.words[_FrameLayout.FRAME_HELD_WORDS] = _FrameLayout.HELD_JOINTS + playback.table.rig._rest_poses.size();
  }

  _describe_clip_draws(core: _Core): void {
    const turns: float = core.count_turns();
    this.words[_FrameLayout.FRAME_CLIP_DRAWS] = core.find_clip_draws();
    this.words[_FrameLayout.FRAME_TURN] = floori(turns) % _FrameLayout.DRAW_TURNS;
    this.words[_FrameLayout.FRAME_TURN_FRACTION] = turns - floorf(turns);
  }

  _describe_root(core: _Core): void {
    this.words[_FrameLayout.FRAME_ROOT_JOINT] = core.get_root_joint();
    if (this.words[_FrameLayout.FRAME_ROOT_JOINT] < 0.0) return;
    const pose: PackedFloat32Array = core.read_root_pose();
    for (const word of range(pose.size())) this.words[_FrameLayout.FRAME_ROOT_POSE + word] = pose[word];
    _Words.write_vector(this.words, _FrameLayout.FRAME_ROOT_ORIGIN, core.get_root_origin());
  }

  /** `size` is the character's, in metres. */
  describe_detail(settings: _DetailSettings, views: _Views, size: float): void {
    const words: PackedFloat32Array = this.words;
    const drawn: float = this._limit(settings.draw_distance, views.has_camera);
    words[_FrameLayout.FRAME_DRAW_DISTANCE] = drawn;
    words[_FrameLayout.FRAME_SHADOW_DISTANCE] = minf(drawn, this._limit(settings.shadow_distance, views.has_camera));
    words[_FrameLayout.FRAME_SHADOW_COARSENESS] = 1.0 / settings.shadow_lod_bias;
    words[_FrameLayout.FRAME_HYSTERESIS] = settings.lod_hysteresis;
    const scale: float = settings.animation_lod_enabled ? size / _FrameBuffer.USUAL_SIZE : 1.0;
    const near: float = settings.animation_lod_enabled ? settings.animation_lod_near * scale : _FrameLayout.UNLIMITED;
    words[_FrameLayout.FRAME_ANIMATION_NEAR] = near;
    words[_FrameLayout.FRAME_ANIMATION_FAR] = maxf(near, settings.animation_lod_far * scale);
    words[_FrameLayout.FRAME_ANIMATION_INTERVAL] = settings.animation_lod_interval;
    words[_FrameLayout.FRAME_SHARING_DISTANCE] = this._limit(
      settings.pose_sharing_distance * scale,
      settings.animation_lod_enabled,
    );
  }

  _limit(distance: float, applies: boolean): float {
    return applies && distance > 0.0 ? distance : _FrameLayout.UNLIMITED;
  }

  describe_scene(node: GeometryInstance3D, outfit: _Outfit, outlook: _Outlook): void {
    const setting: int = node.cast_shadow;
    const casts: boolean = setting !== GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
    const scene: PackedFloat32Array = outlook.describe(casts ? outfit.find_layers(node) : 0);
    for (const word of _FrameBuffer.SCENE_WORDS) this.words[word] = scene[word];
    this.words.append_array(scene.slice(_FrameLayout.FRAME_VIEWS));
    if (!casts) this.words[_FrameLayout.FRAME_CASTERS] = _FrameLayout.CASTERS_NONE;
    this.words[_FrameLayout.FRAME_DRAWS_COLOR] = float(
      setting !== GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY,
    );
    this.words[_FrameLayout.FRAME_COLOR_CASTS] = float(outfit.do_colors_cast(node));
  }
}

export namespace _FrameBuffer {
  /** The size, in metres, of the character that apparent distances are given for. */
  export const USUAL_SIZE: float = 1.8;
  /** The words of the header that an outlook gives. */
  export const SCENE_WORDS: int[] = [
    _FrameLayout.FRAME_VIEW_COUNT,
    _FrameLayout.FRAME_SUN_COUNT,
    _FrameLayout.FRAME_LAMP_COUNT,
    _FrameLayout.FRAME_CASTERS,
  ];
}
