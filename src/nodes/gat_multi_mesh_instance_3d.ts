import { _Order } from '../core/orders/order';
import { _Looks } from '../core/space/looks';
import { _FrameLayout } from '../data/frame_layout';
import { GatAttachment } from '../data/gat_attachment';
import { GatCharacter } from '../data/gat_character';
import { _Behavior } from '../movement/orders/behavior';
import { _Envelope } from '../playback/saved/envelope';
import { _SavedState } from '../playback/saved/saved_state';
import { _DrawHook } from '../render/draw_hook';
import { _DrawOptions } from '../render/draw_options';
import { _RenderInfo } from '../render/render_info';
import { _Watch } from '../render/watch';
import { _CrowdEditing } from './crowd/crowd_editing';
import { _CrowdGuard } from './crowd_guard';
import { _LateFree } from './late_free';

/**
 * A crowd of animated characters: the audience in a stand, the people in a street, or an army.
 *
 * To make one, drop a rigged model on the Crowd dock and press Add to Scene. Then, in the inspector:
 *
 * - [member instance_count] is how many there are. Each of them is called an instance.
 *
 * - [member placement] says where they stand.
 *
 * - [member variation] gives them different clothes, colours and sizes.
 *
 * - [member autoplay] is the animation that they play.
 *
 * - [member navigation] and [member behavior] make them walk.
 *
 * None of that needs a script. A script drives each instance much like an [AnimationPlayer], with the instance's id
 * first. Ids start at 0. An instance that no script touches costs the CPU nothing. A call with a bad id, name or
 * number logs one error and changes nothing.
 * [codeblock]
 * crowd.character = character
 * crowd.instance_count = 1000
 * crowd.set_instance_transform(12, Transform3D(Basis(), Vector3(3, 0, 4)))
 * crowd.play(12, "walk", 0.2)
 * [/codeblock]
 */
export class GatMultiMeshInstance3D extends _CrowdEditing {
  /**
   * Who the crowd is made of. To make a character, drop a model on the Crowd dock. One with another [GatRig] puts every
   * instance back on [member autoplay].
   */
  @exports character: GatCharacter | null = gd.getset({
    value: null,
    get: null,
    set: (value: GatCharacter | null) => {
      if (value === this.character) return;
      // A character that cannot be played is kept if it replaces nothing, so that saving the scene does not lose it.
      const problem: string = value === null ? '' : value._find_problem();
      if (problem !== '') push_error(`Cannot use the character: ${problem}`);
      if (problem !== '' && this.character !== null) return;
      if (this.character !== null) {
        this.character.changed.disconnect(this._follow_character);
        this.character._variation_replaced.disconnect(this._choose_variation);
      }
      this.character = value;
      if (value !== null) {
        value.changed.connect(this._follow_character);
        value._variation_replaced.connect(this._choose_variation);
      }
      this._follow_character();
    },
  });

  /**
   * Saves the crowd as bytes, for a save game or another machine. They hold every instance's place, look, playback and
   * order, the clock, and the settings of autoplay and speed. The character, its events, the attachments and the rules of
   * the variation are not in them.
   */
  save_state(): PackedByteArray {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    guard.check_players(PackedInt32Array());
    if (!guard.passes('save the state')) return PackedByteArray();
    const movement: Dictionary = this._gat_party_state.write(this._find_joined_simulation());
    return _SavedState.encode(this._gat_state, this._read_saved_properties(), movement);
  }

  /** Restores what [method save_state] gave, into a crowd whose character has the clips that were playing or queued. Returns whether it did. */
  load_state(bytes: PackedByteArray): boolean {
    const saved: _SavedState = new _SavedState();
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    if (guard.check_players(PackedInt32Array())) saved.read(bytes, this._gat_state, this._read_saved_properties());
    guard.fail(this._gat_state.is_advancing ? 'the crowd is advancing. Defer the call.' : saved.problem);
    if (
      guard.is_clean() &&
      !this._gat_party_state.accepts(saved.movement, saved.properties.get('instance_count') as int)
    )
      guard.fail(`its movement is damaged. ${_Envelope.WAY_OUT}`);
    if (!guard.passes('load the state')) return false;
    this._gat_party_state.prepare(saved.movement, this._find_joined_simulation());
    this._gat_state.core.set_count(0);
    this._gat_placer.is_restoring = true;
    for (const property of GatMultiMeshInstance3D._SAVED_PROPERTIES)
      this.set(property, saved.properties.get(property) as int);
    this.variation_seed = saved.find_variation_seed(this._gat_state);
    this._gat_state.restart(this._gat_state.playback.table.rig, saved.get_clock());
    this._follow_autoplay();
    this._follow_root_motion();
    saved.restore(this._gat_state);
    this._gat_placer.keep_transforms();
    this._gat_placer.hand_edits.dresser.adopt();
    this._gat_party_state.restore(saved.movement, this._find_joined_simulation());
    if (this._gat_renderer !== null) this._gat_renderer.follow_playback();
    return true;
  }

  /**
   * Whether the crowd runs on the add-on's native library. Where there is none, the same code runs as GDScript, which gives
   * the same results more slowly.
   */
  is_core_native(): boolean {
    return this._gat_state.is_native;
  }

  // Notifications reach every script of a node, so a subclass is free to define _ready and _process.
  _notification(what: int): void {
    if (what === Node.NOTIFICATION_INTERNAL_PROCESS) {
      this.advance(this.get_process_delta_time());
    } else if (what === Node.NOTIFICATION_INTERNAL_PHYSICS_PROCESS) {
      this.advance(this.get_physics_process_delta_time());
    } else if (what === Node.NOTIFICATION_ENTER_TREE) {
      this._follow_callback_mode();
      this._gat_state.ticks.set_interpolates(this.is_physics_interpolated_and_enabled());
      this._create_renderer.call_deferred();
      _DrawHook.add(this._draw_frame);
      this._has_left_tree = false;
      this._follow_crowd_mode();
    } else if (what === Node.NOTIFICATION_POST_ENTER_TREE) {
      this._gat_placer.enter_tree();
      this._watch_in_editor();
    } else if (what === Node.NOTIFICATION_EXIT_TREE) {
      _DrawHook.remove(this._draw_frame);
      this._has_left_tree = true;
      this._follow_crowd_mode();
      if (this._gat_renderer !== null) this._gat_renderer.hide();
    } else if (what === Node.NOTIFICATION_RESET_PHYSICS_INTERPOLATION) {
      this._gat_state.core.teleport(0, this.instance_count);
    } else if (
      what === GodotObject.NOTIFICATION_PREDELETE &&
      (this._gat_state.is_advancing || this._gat_handlers > 0)
    ) {
      _LateFree.put_off(this);
    } else if (what === GodotObject.NOTIFICATION_PREDELETE) {
      this._gat_placer.stop_following();
      this._set_simulation(null);
      if (this._gat_renderer !== null) this._gat_renderer.release();
      if (this._gat_old_renderer !== null) this._gat_old_renderer.release();
    }
  }

  _read_saved_properties(): Dictionary {
    const properties: Dictionary = {};
    for (const property of GatMultiMeshInstance3D._SAVED_PROPERTIES)
      properties.set(property, this.get(property) as int);
    return properties;
  }

  _follow_character(): void {
    this._gat_state.shapes.set_names(
      this.character === null ? PackedStringArray() : this.character.get_blend_shape_names(),
    );
    if (this._gat_state.set_character(this.character)) {
      this._follow_autoplay();
      this._follow_root_motion();
    }
    this._choose_variation();
    this._gat_party.follow_gaits();
    this._gat_placer.hand_edits.dresser.dress();
    if (!this.attachments.is_empty() || this._gat_state.variation !== null) this._check_names_soon();
    this._replace_renderer();
    this._gat_state.offer_names();
    this.notify_property_list_changed();
    this.update_configuration_warnings();
  }

  _draw_frame(has_turn: boolean): _Watch | null {
    // A rig that is baked again for one character says nothing to the others that share it.
    if (this._gat_state.playback !== null && this._gat_state.playback.table.is_outdated()) this._follow_character();
    return this._draw_crowd(has_turn);
  }

  _check_names(): void {
    this._is_name_check_due = false;
    // The editor has configuration warnings for these.
    if (this._gat_state.playback === null || Engine.is_editor_hint()) return;
    this._check_autoplay_names();
    this._report_variation_problems();
    this._gat_poses.check_root_name(this.root_motion_track);
    for (const number of range(this._gat_state.attachments.size())) {
      const attachment: GatAttachment | null = this._gat_state.attachments[number];
      if (attachment === null) continue;
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      guard.fail(attachment._find_problem());
      if (attachment.joint !== '') guard.find_joint(attachment.joint);
      guard.fail(this._gat_state.find_marker_problem(number));
      const place: string = attachment.joint === '' ? '' : ` to "${attachment.joint}"`;
      guard.passes(`attach "${attachment.name}"${place}`);
    }
  }
}

export namespace GatMultiMeshInstance3D {
  /** Keeps the volume of twisted and bent limbs. */
  export const SKINNING_DUAL_QUATERNION: int = _DrawOptions.SKINNING_DUAL_QUATERNION;
  /** Gives exactly the shape that a [Skeleton3D] does. */
  export const SKINNING_LINEAR: int = _DrawOptions.SKINNING_LINEAR;
  /** Draws the crowd's box in orange, and in cyan the box of the clips that each of the 256 nearest instances plays. */
  export const DEBUG_DRAW_BOUNDS: int = _DrawOptions.DEBUG_BOUNDS;
  /** Colours instances by level of detail, from the finest: white, green, blue, yellow, red, purple, cyan and orange. Impostors are pink, and points grey. */
  export const DEBUG_DRAW_LOD: int = _DrawOptions.DEBUG_LOD;
  /** Instances drawn in colour, attachments apart. With no level, impostors and points count too. */
  export const RENDER_INFO_INSTANCES: int = _RenderInfo.INSTANCES;
  /** Instances drawn into shadow maps. */
  export const RENDER_INFO_SHADOWS: int = _RenderInfo.SHADOWS;
  /** Poses evaluated in one frame. */
  export const RENDER_INFO_POSES: int = _RenderInfo.POSES;
  /** Bytes sent to the GPU in the last frame. */
  export const RENDER_INFO_UPLOADED_BYTES: int = _RenderInfo.UPLOADED_BYTES;
  /** Bytes of the crowd's buffers, joint texture and impostors. Meshes and materials are not counted. */
  export const RENDER_INFO_VIDEO_MEMORY: int = _RenderInfo.VIDEO_MEMORY;
  /** Instances drawn as flat pictures. */
  export const RENDER_INFO_IMPOSTORS: int = _RenderInfo.IMPOSTORS;
  /** Instances so small that each is at most one pixel. */
  export const RENDER_INFO_POINTS: int = _RenderInfo.POINTS;
  /** Bytes of the impostors' pictures. Crowds that share them count a share each. */
  export const RENDER_INFO_IMPOSTOR_MEMORY: int = _RenderInfo.IMPOSTOR_MEMORY;
  /** Above 0 while pictures for impostors are still being made. Meshes are drawn meanwhile. */
  export const RENDER_INFO_PENDING_IMPOSTORS: int = _RenderInfo.PENDING_IMPOSTORS;
  /** Instances in view that are not drawn because something hides them. See [member occlusion_culling_enabled]. */
  export const RENDER_INFO_OCCLUDED: int = _RenderInfo.OCCLUDED;
  /** Prepares materials for [method set_instance_color]. */
  export const LOOK_COLOR: int = _Looks.FEATURE_COLOR;
  /** Prepares materials for [method set_instance_alpha], fades, and colours with alpha. */
  export const LOOK_ALPHA: int = _Looks.FEATURE_ALPHA;
  /** Prepares materials for [method set_instance_mesh_visible] on the character's own meshes. */
  export const LOOK_HIDDEN_MESHES: int = _Looks.FEATURE_MESHES;
  /** Prepares materials for [method flash_instance]. */
  export const LOOK_FLASH: int = _Looks.FEATURE_FLASH;
  /** Prepares materials for [method set_instance_bar_value]. */
  export const LOOK_BARS: int = _Looks.FEATURE_BARS;
  /** [method copy_pose_to] carries only the pose. */
  export const HAND_OFF_POSE: int = 0;
  /** [method copy_pose_to] carries the pose and the look. */
  export const HAND_OFF_LOOK: int = 1;
  /** [method copy_pose_to] carries the look too if the crowd has a variation or a replaced material. */
  export const HAND_OFF_AUTO: int = 2;
  /** Fades at an even pace, as [AnimationPlayer] does. */
  export const EASING_LINEAR: int = _FrameLayout.EASING_LINEAR;
  /** Fades start slowly. */
  export const EASING_IN: int = _FrameLayout.EASING_IN;
  /** Fades end slowly. */
  export const EASING_OUT: int = _FrameLayout.EASING_OUT;
  /** Fades start and end slowly. */
  export const EASING_IN_OUT: int = _FrameLayout.EASING_IN_OUT;
  /** Instances stand until a script gives them an order. */
  export const BEHAVIOR_NONE: int = _Behavior.NONE;
  /** They walk the [Path3D] that is the [member behavior_target]. */
  export const BEHAVIOR_WALK_PATH: int = _Behavior.WALK_PATH;
  /** They stroll between random points of an area. */
  export const BEHAVIOR_WANDER: int = _Behavior.WANDER;
  /** They keep up with the [member behavior_target]. */
  export const BEHAVIOR_FOLLOW: int = _Behavior.FOLLOW;
  /** They keep away from the [member behavior_target]. */
  export const BEHAVIOR_FLEE: int = _Behavior.FLEE;
  /** They walk to the path's end, and arrive there. They go round and round a closed path. */
  export const PATH_ONE_WAY: int = _Order.PATH_ONE_WAY;
  /** At the path's end each jumps back to its start, which makes an endless stream. Keep both ends out of sight. */
  export const PATH_REPEAT: int = _Order.PATH_REPEAT;
  /** Half of them walk each way, keep to their right, and turn round at the ends. */
  export const PATH_BOTH_WAYS: int = _Order.PATH_BOTH_WAYS;
  /** Like [constant PATH_BOTH_WAYS], but they keep to their left. */
  export const PATH_BOTH_WAYS_LEFT: int = _Order.PATH_BOTH_WAYS_LEFT;
  /** It has no order, has halted or has arrived. */
  export const ORDER_NONE: int = _Order.KIND_NONE;
  /** It is on its way to a point. */
  export const ORDER_MOVE: int = _Order.KIND_MOVE;
  /** It is marching in a formation. */
  export const ORDER_FORMATION: int = _Order.KIND_FORMATION;
  /** It follows a node. */
  export const ORDER_FOLLOW: int = _Order.KIND_FOLLOW;
  /** It flees a node whenever that is near. */
  export const ORDER_FLEE: int = _Order.KIND_FLEE;
  /** It chases an enemy, has one in reach, or waits for one. */
  export const ORDER_CHASE: int = _Order.KIND_CHASE;
  /** It walks a path. */
  export const ORDER_PATH: int = _Order.KIND_PATH;
  /** It wanders. */
  export const ORDER_WANDER: int = _Order.KIND_WANDER;
  /** It has a wanted velocity. */
  export const ORDER_VELOCITY: int = _Order.KIND_VELOCITY;
  export const _SAVED_PROPERTIES: string[] = [
    'instance_count',
    'autoplay',
    'autoplay_clips',
    'autoplay_speed_range',
    'autoplay_seed',
    'rand_anim_offset',
    'active',
    'speed_scale',
  ];
}
