import { _FrameLayout } from '../data/frame_layout';
import { GatAttachment } from '../data/gat_attachment';
import { GatCharacter } from '../data/gat_character';
import { _Looks } from '../playback/looks';
import { _SavedState } from '../playback/saved_state';
import { _ComputeRenderer } from '../render/compute_renderer';
import { _Outfit } from '../render/outfit';
import { _CrowdTracks } from './crowd/crowd_tracks';

/**
 * Draws a crowd of one baked character, each instance with its own transform and animation.
 *
 * Instances are numbered from 0 and are driven much like an [AnimationPlayer], with the id first. The GPU culls and
 * poses them, so an instance that no script touches costs the CPU nothing. A call with a bad id, name or number logs
 * one error and changes nothing.
 * [codeblock]
 * crowd.character = load("res://knight.res")
 * crowd.instance_count = 1000
 * crowd.set_instance_transform(12, Transform3D(Basis(), Vector3(3, 0, 4)))
 * crowd.play(12, "Walk", 0.2)
 * [/codeblock]
 */
export class GatMultiMeshInstance3D extends _CrowdTracks {
  /** What the instances look like. One with another [GatRig] puts every instance back on [member autoplay]. */
  @exports character: GatCharacter | null = gd.getset({
    value: null,
    get: null,
    set: (value: GatCharacter | null) => {
      if (value === this.character) return;
      // A character that cannot be played is kept if it replaces nothing, so that saving the scene does not lose it.
      const problem: string = value === null ? '' : value._find_problem();
      if (problem !== '') push_error(`Cannot use the character: ${problem}`);
      if (problem !== '' && this.character !== null) return;
      if (this.character !== null) this.character.changed.disconnect(this._follow_character);
      this.character = value;
      if (value !== null) value.changed.connect(this._follow_character);
      this._follow_character();
    },
  });
  /** Up to 24 meshes on joints. After changing the array itself, assign it again. */
  @exports attachments: GatAttachment[] = gd.getset({
    value: [],
    get: null,
    set: (value: GatAttachment[]) => {
      if (value.size() > _FrameLayout.SWITCHES_PER_WORD)
        this._gat_guard.fail('a crowd has room for 24. Join some meshes.');
      if (!this._passes(`set ${value.size()} attachments`)) return;
      this.attachments = value;
      this._follow_attachments();
    },
  });
  /**
   * The looks to compile into the crowd's materials from the start: a sum of LOOK_ constants. Any other is added when it
   * is first used, which stalls that frame. Each makes drawing a little slower.
   */
  @export_flags('Color', 'Alpha', 'Hidden Meshes') prepared_looks: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      if (value < 0 || value >= _Looks.FEATURE_ATTACHMENTS)
        this._gat_guard.fail(`it is ${value}. Add up LOOK_ constants.`);
      if (!this._passes('set prepared_looks')) return;
      this.prepared_looks = value;
      this._gat_state.looks.features = this._gat_state.looks.features | value;
    },
  });
  /** How the joints that share a vertex are blended: [constant SKINNING_DUAL_QUATERNION] or [constant SKINNING_LINEAR]. */
  @export_enum('Dual Quaternion', 'Linear') skinning: int = gd.getset({
    value: GatMultiMeshInstance3D.SKINNING_DUAL_QUATERNION,
    get: null,
    set: (value: int) => {
      if (
        value !== GatMultiMeshInstance3D.SKINNING_DUAL_QUATERNION &&
        value !== GatMultiMeshInstance3D.SKINNING_LINEAR
      ) {
        push_error(`Cannot set skinning to ${value}. Use SKINNING_DUAL_QUATERNION or SKINNING_LINEAR.`);
      } else if (value !== this.skinning) {
        this.skinning = value;
        this._replace_renderer();
      }
    },
  });

  _gat_renderer: _ComputeRenderer | null = null;
  // Kept until its successor has drawn, which then finds the shaders still compiled.
  _gat_old_renderer: _ComputeRenderer | null = null;

  /**
   * Every instance's place, look and playback, with the clock and the settings of autoplay and speed, for a save game
   * or another machine. The character, its events and the attachments are not in it.
   */
  save_state(): PackedByteArray {
    this._gat_guard.check_players(PackedInt32Array());
    if (!this._passes('save the state')) return PackedByteArray();
    const properties: Dictionary = {};
    for (const property of GatMultiMeshInstance3D._SAVED_PROPERTIES)
      properties.set(property, this.get(property) as int);
    return _SavedState.encode(this._gat_state, properties);
  }

  /** Restores what [method save_state] gave, into a crowd whose character has the same clips. Returns whether it did. */
  load_state(bytes: PackedByteArray): boolean {
    const saved: _SavedState = new _SavedState();
    if (this._gat_guard.check_players(PackedInt32Array())) saved.read(bytes, this._gat_state.playback.table);
    this._gat_guard.fail(this._is_advancing ? 'the crowd is advancing. Defer the call.' : saved.problem);
    if (!this._passes('load the state')) return false;
    this._gat_state.set_count(0);
    this._gat_placer.is_restoring = true;
    for (const property of saved.properties.keys())
      this.set(property as string, saved.properties.get(property as string) as int);
    this._gat_state.restart(this._gat_state.playback.table.rig, saved.get_clock());
    this._follow_autoplay();
    this._follow_root_motion();
    saved.restore(this._gat_state);
    this._gat_placer.keep_transforms();
    if (this._gat_renderer !== null) this._gat_renderer.follow_playback();
    return true;
  }

  // Notifications reach every script of a node, so a subclass is free to define _ready and _process.
  _notification(what: int): void {
    if (what === Node.NOTIFICATION_INTERNAL_PROCESS) {
      this.advance(this.get_process_delta_time());
    } else if (what === Node.NOTIFICATION_INTERNAL_PHYSICS_PROCESS) {
      this.advance(this.get_physics_process_delta_time());
    } else if (what === Node.NOTIFICATION_ENTER_TREE) {
      this._follow_callback_mode();
      this._gat_state.placements.interpolates = this.is_physics_interpolated_and_enabled();
      this._create_renderer.call_deferred();
      RenderingServer.frame_pre_draw.connect(this._draw_crowd);
    } else if (what === Node.NOTIFICATION_POST_ENTER_TREE) {
      this._gat_placer.enter_tree();
    } else if (what === Node.NOTIFICATION_EXIT_TREE) {
      RenderingServer.frame_pre_draw.disconnect(this._draw_crowd);
      if (this._gat_renderer !== null) this._gat_renderer.hide();
    } else if (what === Node.NOTIFICATION_RESET_PHYSICS_INTERPOLATION) {
      this._gat_state.placements.teleport(0, this.instance_count);
    } else if (what === GodotObject.NOTIFICATION_PREDELETE) {
      this._gat_placer.stop_following();
      if (this._gat_renderer !== null) this._gat_renderer.release();
      if (this._gat_old_renderer !== null) this._gat_old_renderer.release();
    }
  }

  _validate_property(property: Dictionary): void {
    if (property.get('name') === 'multimesh') property.set('usage', PropertyUsageFlags.PROPERTY_USAGE_NONE);
  }

  _follow_character(): void {
    if (this._gat_state.set_character(this.character)) {
      this._follow_autoplay();
      this._follow_root_motion();
    }
    if (!this.attachments.is_empty()) this._check_names_soon();
    this._replace_renderer();
  }

  _follow_attachments(): void {
    for (const old of this._gat_state.attachments) {
      if (old !== null && old.changed.is_connected(this._follow_attachments))
        old.changed.disconnect(this._follow_attachments);
    }
    this._gat_state.attachments = this.attachments.duplicate();
    for (const added of this.attachments) {
      if (added !== null && !added.changed.is_connected(this._follow_attachments))
        added.changed.connect(this._follow_attachments);
    }
    this._gat_state.follow_switches();
    this._check_names_soon();
    this._replace_renderer();
  }

  _check_names(): void {
    this._is_name_check_due = false;
    if (this._gat_state.playback === null) return;
    this._check_autoplay_names();
    this._check_root_name();
    for (const attachment of this._gat_state.attachments) {
      // In the editor one is filled in a field at a time.
      if (attachment === null || (Engine.is_editor_hint() && (attachment.mesh === null || attachment.joint === '')))
        continue;
      this._gat_guard.fail(attachment._find_problem());
      this._gat_guard.find_joint(attachment.joint);
      this._passes(`attach "${attachment.name}" to "${attachment.joint}"`);
    }
  }

  _replace_renderer(): void {
    if (this._gat_renderer !== null) {
      this._gat_renderer.hide();
      this._release_old_renderer();
      this._gat_old_renderer = this._gat_renderer;
    }
    this._gat_renderer = null;
    if (this.is_inside_tree()) this._create_renderer.call_deferred();
  }

  // Deferred, so that it sees all the properties set in one frame and its materials are ready for that frame.
  _create_renderer(): void {
    if (this._gat_renderer !== null || this._gat_state.playback === null || !this.is_inside_tree()) return;
    if (_ComputeRenderer.is_supported()) {
      const outfit: _Outfit = new _Outfit(this.character as GatCharacter, this._gat_state.attachments);
      this._gat_renderer = new _ComputeRenderer(
        this,
        outfit,
        this._gat_state,
        this.skinning === GatMultiMeshInstance3D.SKINNING_LINEAR,
      );
    } else if (DisplayServer.get_name() !== 'headless') {
      push_error(`Cannot draw "${this.name}": crowds need compute shaders. Use the Forward+ or Mobile renderer.`);
    }
  }

  _draw_crowd(): void {
    this._gat_state.placements.interpolates = this.is_physics_interpolated_and_enabled();
    if (this._gat_renderer !== null) this._gat_renderer.draw();
    this._release_old_renderer();
  }

  _release_old_renderer(): void {
    if (this._gat_old_renderer !== null) this._gat_old_renderer.release();
    this._gat_old_renderer = null;
  }
}

export namespace GatMultiMeshInstance3D {
  /** Keeps the volume of twisted and bent limbs. */
  export const SKINNING_DUAL_QUATERNION: int = 0;
  /** Gives exactly the shape that a [Skeleton3D] does. */
  export const SKINNING_LINEAR: int = 1;
  /** For [method set_instance_color]. */
  export const LOOK_COLOR: int = _Looks.FEATURE_COLOR;
  /** For [method set_instance_alpha], fades, and colours with alpha. */
  export const LOOK_ALPHA: int = _Looks.FEATURE_ALPHA;
  /** For [method set_instance_mesh_visible] on the character's own meshes. */
  export const LOOK_HIDDEN_MESHES: int = _Looks.FEATURE_MESHES;
  /** Fades at an even pace, as [AnimationPlayer] does. */
  export const EASING_LINEAR: int = _FrameLayout.EASING_LINEAR;
  /** Fades start slowly. */
  export const EASING_IN: int = _FrameLayout.EASING_IN;
  /** Fades end slowly. */
  export const EASING_OUT: int = _FrameLayout.EASING_OUT;
  /** Fades start and end slowly. */
  export const EASING_IN_OUT: int = _FrameLayout.EASING_IN_OUT;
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
