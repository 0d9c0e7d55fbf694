import { _FrameLayout } from '../data/frame_layout';
import { GatCharacter } from '../data/gat_character';
import { _JointQuery } from '../playback/joint_query';
import { _Placements } from '../playback/placements';
import { _Playback } from '../playback/playback';
import { _ComputeRenderer } from '../render/compute_renderer';
import { _CrowdBounds } from '../render/crowd_bounds';
import { _CrowdGuard } from './crowd_guard';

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
export class GatMultiMeshInstance3D extends MultiMeshInstance3D {
  /** An instance's clip reached its end. A looping clip never does. */
  animation_finished = gd.signal<[id: int, clip: StringName]>();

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
  /** How many instances there are. Those that remain keep their state, and new ones stand at the node's origin. */
  @export_range(0, 1048576) instance_count: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      if (value < 0 || value > GatMultiMeshInstance3D.MAX_INSTANCES) {
        const limit: int = GatMultiMeshInstance3D.MAX_INSTANCES;
        push_error(`Cannot set instance_count to ${value}: a crowd holds 0 to ${limit}. Use several nodes for more.`);
        return;
      }
      if (value !== this.instance_count) this._bounds.forget();
      this.instance_count = value;
      this._placements.resize(value);
      this._playback.resize(value);
    },
  });
  /** The clip of every instance that was never given one. While empty, they stand as the source scene does. */
  @exports autoplay: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.autoplay = value;
      this._follow_autoplay();
    },
  });
  /** Starts each instance's [member autoplay] clip at its own point, the same in every run. */
  @exports rand_anim_offset: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      this.rand_anim_offset = value;
      this._playback.set_random_offsets(value);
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
  /** When time moves on: each frame, each physics tick, or only in [method advance]. */
  @exports callback_mode_process: AnimationMixer.AnimationCallbackModeProcess = gd.getset({
    value: AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE,
    get: null,
    set: (value: AnimationMixer.AnimationCallbackModeProcess) => {
      if (value < 0 || value > AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL) {
        push_error(
          `Cannot set callback_mode_process to ${value}. Use an AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_ constant.`,
        );
        return;
      }
      this.callback_mode_process = value;
      this._follow_callback_mode();
    },
  });

  _playback: _Playback = new _Playback();
  _placements: _Placements = new _Placements();
  _bounds: _CrowdBounds = new _CrowdBounds();
  _renderer: _ComputeRenderer | null = null;
  _is_autoplay_unchecked: boolean = false;

  /** Moves every instance's animation on by [param delta] seconds. */
  advance(delta: float): void {
    if (!(delta >= 0.0 && delta <= GatMultiMeshInstance3D._MAX_SECONDS)) {
      push_error(`Cannot advance by ${delta} seconds. Pass 0 to 1000000, and a negative speed to play() to go back.`);
      return;
    }
    if (this.animation_finished.has_connections()) this._playback.watch_ends();
    this._playback.clock += delta;
    let id: int = this._playback.take_ended();
    while (id >= 0) {
      this.animation_finished.emit(id, this.get_current_clip(id));
      id = this._playback.take_ended();
    }
  }

  /** Places an instance, in this node's space. At the identity it stands where the source scene would. */
  set_instance_transform(id: int, instance_transform: Transform3D): void {
    if (!this._has_instance(id, 'set the transform of')) return;
    if (!instance_transform.is_finite()) {
      push_error(`Cannot set the transform of instance ${id}: it is ${instance_transform}. Pass finite numbers.`);
      return;
    }
    this._placements.set_transform(id, instance_transform);
    this._bounds.include(instance_transform);
  }

  get_instance_transform(id: int): Transform3D {
    return this._has_instance(id, 'get the transform of') ? this._placements.get_transform(id) : Transform3D.IDENTITY;
  }

  /** Places instances from [param first_id] on: 12 floats each, in the order of [member MultiMesh.buffer]. */
  set_instance_transforms(rows: PackedFloat32Array, first_id: int = 0): void {
    const problem: string = _CrowdGuard.check_rows(rows, first_id, this.instance_count);
    if (problem !== '') {
      push_error(`Cannot set the instance transforms: ${problem}`);
      return;
    }
    this._placements.set_rows(rows, first_id);
    this._bounds.forget();
  }

  /** A hidden instance casts no shadow, and its animation carries on. */
  set_instance_visible(id: int, is_shown: boolean): void {
    if (this._has_instance(id, 'show or hide')) this._placements.set_shown(id, is_shown);
  }

  is_instance_visible(id: int): boolean {
    return this._has_instance(id, 'get the visibility of') && this._placements.is_shown(id);
  }

  /**
   * Starts a clip now, fading the previous one out over [param blend_time] seconds. 0 or less cuts. A negative
   * [param speed] plays from the end backwards. A clip that is already playing plays on, at the new speed.
   */
  play(id: int, clip: StringName, blend_time: float = -1.0, speed: float = 1.0): void {
    let problem: string = this._find_playback_problem(id);
    const slot: int = problem === '' ? this._playback.table.find_slot(clip) : 0;
    if (slot < 0) problem = this._explain_clip(clip);
    if (problem === '')
      problem = _CrowdGuard.check_number('blend_time', blend_time, GatMultiMeshInstance3D._MAX_SECONDS);
    if (problem === '') problem = _CrowdGuard.check_number('speed', speed, GatMultiMeshInstance3D._MAX_SPEED);
    if (problem === '') this._playback.play(id, slot, blend_time, speed);
    else push_error(`Cannot play "${clip}" on instance ${id}: ${problem}`);
  }

  /** Jumps to a time in the instance's clip. A loop wraps round, and any other clip stops at its ends. */
  seek(id: int, seconds: float): void {
    let problem: string = this._find_playback_problem(id);
    if (problem === '') problem = _CrowdGuard.check_number('the time', seconds, GatMultiMeshInstance3D._MAX_SECONDS);
    if (problem === '') this._playback.seek(id, seconds);
    else push_error(`Cannot seek instance ${id}: ${problem}`);
  }

  /** The clip that the instance is playing, or has played to its end. Empty if it has none. */
  get_current_clip(id: int): StringName {
    if (!this._has_instance(id, 'get the clip of') || this._playback.table === null) return StringName('');
    return this._playback.table.names[this._playback.layers.read(id).slot];
  }

  /** Where a joint is now, in this node's space. It is worked out on the CPU, so it also works headless. */
  get_joint_transform(id: int, joint: StringName): Transform3D {
    let problem: string = this._find_playback_problem(id);
    if (problem === '') {
      const names: PackedStringArray = this._playback.table.rig._joint_names;
      const index: int = names.find(String(joint));
      if (index >= 0) {
        return gd.ops.mul(this._placements.get_transform(id), new _JointQuery(this._playback, id).get_transform(index));
      }
      problem = _CrowdGuard.explain_name(this.character as GatCharacter, 'joint', String(joint), names);
    }
    push_error(`Cannot get the joint "${joint}" of instance ${id}: ${problem}`);
    return Transform3D.IDENTITY;
  }

  // Notifications reach every script of a node, so a subclass is free to define _ready and _process.
  _notification(what: int): void {
    if (what === Node.NOTIFICATION_INTERNAL_PROCESS) {
      this.advance(this.get_process_delta_time());
    } else if (what === Node.NOTIFICATION_INTERNAL_PHYSICS_PROCESS) {
      this.advance(this.get_physics_process_delta_time());
    } else if (what === Node.NOTIFICATION_ENTER_TREE) {
      this._follow_callback_mode();
      this._create_renderer.call_deferred();
      RenderingServer.frame_pre_draw.connect(this._draw_crowd);
    } else if (what === Node.NOTIFICATION_EXIT_TREE) {
      RenderingServer.frame_pre_draw.disconnect(this._draw_crowd);
      if (this._renderer !== null) this._renderer.hide();
    } else if (what === GodotObject.NOTIFICATION_PREDELETE && this._renderer !== null) {
      this._renderer.release();
    }
  }

  _validate_property(property: Dictionary): void {
    if (property.get('name') === 'multimesh') property.set('usage', PropertyUsageFlags.PROPERTY_USAGE_NONE);
  }

  _has_instance(id: int, action: string): boolean {
    if (id >= 0 && id < this.instance_count) return true;
    push_error(`Cannot ${action} instance ${id}: ${_CrowdGuard.explain_id(this.instance_count)}`);
    return false;
  }

  _find_playback_problem(id: int): string {
    if (id < 0 || id >= this.instance_count) return _CrowdGuard.explain_id(this.instance_count);
    return this._playback.table === null ? _CrowdGuard.explain_no_rig(this.character) : '';
  }

  _explain_clip(clip: StringName): string {
    const names: PackedStringArray = this._playback.table.rig.get_clip_names();
    return _CrowdGuard.explain_name(this.character as GatCharacter, 'clip', String(clip), names);
  }

  _follow_character(): void {
    const character: GatCharacter | null = this.character;
    this._playback.set_rig(character !== null && character._find_problem() === '' ? character.rig : null);
    this._follow_autoplay();
    this._replace_renderer();
  }

  _follow_autoplay(): void {
    if (this._playback.table === null) return;
    const slot: int = this.autoplay === '' ? _FrameLayout.SLOT_STILL : this._playback.table.find_slot(this.autoplay);
    if (slot >= 0) this._playback.set_autoplay(slot);
    // The character and the clip may be set in either order, so a mismatch counts only if it lasts the frame.
    else if (!this._is_autoplay_unchecked) this._check_autoplay.call_deferred();
    this._is_autoplay_unchecked = slot < 0;
  }

  _check_autoplay(): void {
    if (this._is_autoplay_unchecked && this._playback.table !== null) {
      push_error(`Cannot autoplay "${this.autoplay}": ${this._explain_clip(this.autoplay)}`);
    }
    this._is_autoplay_unchecked = false;
  }

  _follow_callback_mode(): void {
    const mode: int = this.callback_mode_process;
    this.set_process_internal(mode === AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE);
    this.set_physics_process_internal(mode === AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_PHYSICS);
  }

  _replace_renderer(): void {
    if (this._renderer !== null) this._renderer.release();
    this._renderer = null;
    if (this.is_inside_tree()) this._create_renderer.call_deferred();
  }

  // Deferred, so that it sees all the properties set in one frame and its materials are ready for that frame.
  _create_renderer(): void {
    if (this._renderer !== null || this._playback.table === null || !this.is_inside_tree()) return;
    if (_ComputeRenderer.is_supported()) {
      const is_linear: boolean = this.skinning === GatMultiMeshInstance3D.SKINNING_LINEAR;
      this._renderer = new _ComputeRenderer(this, this.character as GatCharacter, this._playback, is_linear);
    } else if (DisplayServer.get_name() !== 'headless') {
      push_error(`Cannot draw "${this.name}": crowds need compute shaders. Use the Forward+ or Mobile renderer.`);
    }
  }

  _draw_crowd(): void {
    if (this._renderer !== null) this._renderer.draw(this._placements, this._bounds);
  }
}

export namespace GatMultiMeshInstance3D {
  /** Keeps the volume of twisted and bent limbs. */
  export const SKINNING_DUAL_QUATERNION: int = 0;
  /** Gives exactly the shape that a [Skeleton3D] does. */
  export const SKINNING_LINEAR: int = 1;
  /** The most instances in one node: their buffers stay within the 128 MB that every device allows. */
  export const MAX_INSTANCES: int = 1048576;
  export const _MAX_SECONDS: float = 1000000.0;
  export const _MAX_SPEED: float = 1000.0;
}
