import { _Timeline } from '../../core/play/timeline';
import { _Format } from '../../data/format';
import { _FrameLayout } from '../../data/frame_layout';
import { _ClipVariety } from '../../playback/clip_variety';
import { _CrowdState } from '../../playback/crowd_state';
import { _Playback } from '../../playback/playback';
import { _CrowdGuard } from '../crowd_guard';
import { _CrowdQueries } from './crowd_queries';

// How time passes, and what instances play until they are told otherwise.
export class _CrowdClock extends _CrowdQueries {
  /**
   * The animation that the crowd plays by itself. An instance plays it until a script gives it another. With none, the
   * instances stand as the model does.
   */
  @exports autoplay: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.autoplay = value;
      this._follow_autoplay();
    },
  });
  /**
   * Several animations for the crowd to play by itself, in place of [member autoplay]. Each instance gets one of them
   * at random.
   */
  @exports autoplay_clips: PackedStringArray = gd.getset({
    value: PackedStringArray(),
    get: null,
    set: (value: PackedStringArray) => {
      this.autoplay_clips = value;
      this._follow_autoplay();
    },
  });
  /**
   * Lets some instances play faster than others, so that they drift apart. These are the slowest and the fastest speed,
   * and 1 is normal. Each instance gets one of 32 steps between them.
   */
  @exports autoplay_speed_range: Vector2 = gd.getset({
    value: Vector2.ONE,
    get: null,
    set: (value: Vector2) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      guard.check_speed(value.x);
      guard.check_speed(value.y);
      if (!guard.passes('set autoplay_speed_range')) return;
      this.autoplay_speed_range = value;
      this._follow_autoplay();
    },
  });
  /** Keeps the instances from moving in step. Each starts its autoplay clip at a random point. */
  @exports rand_anim_offset: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      this.rand_anim_offset = value;
      this._follow_autoplay();
    },
  });
  /**
   * Change this number to shuffle autoplay's clips, speeds and starting points. The same seed always gives the same
   * result.
   */
  @exports autoplay_seed: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      this.autoplay_seed = value;
      this._follow_autoplay();
    },
  });
  /** Turn this off to freeze the crowd's animation, also in [method advance]. Commands still take effect. */
  @export_group('Playback') @exports active: boolean = true;
  /**
   * How fast the whole crowd's animation runs, fades included. 1 is normal. Below 0, clips play backwards, and fades
   * still run forwards.
   */
  @export_range(-4.0, 4.0, 0.01, 'or_less', 'or_greater') speed_scale: float = gd.getset({
    value: 1.0,
    get: () => this._gat_state.settings.speed_scale,
    set: (value: float) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      guard.check_speed(value);
      if (guard.passes('set speed_scale')) this._gat_state.settings.change('speed_scale', value);
    },
  });
  /** When the animation moves on: in each frame, in each physics tick, or only when a script calls [method advance]. */
  @exports callback_mode_process: AnimationMixer.AnimationCallbackModeProcess = gd.getset({
    value: AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE,
    get: null,
    set: (value: AnimationMixer.AnimationCallbackModeProcess) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      if (value < 0 || value > AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL) {
        guard.fail('Use an AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_ constant.');
      }
      if (!guard.passes(`set callback_mode_process to ${value}`)) return;
      this.callback_mode_process = value;
      this._follow_callback_mode();
    },
  });

  _is_name_check_due: boolean = false;

  /**
   * Moves every instance's animation on by [param delta] seconds. Signals come in order of time, and while each is
   * handled the crowd is at that very moment.
   */
  advance(delta: float): void {
    const state: _CrowdState = this._gat_state;
    if (state.is_advancing || !(delta >= 0.0 && delta <= _Format.MAX_SECONDS)) {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      const way_out: string = 'Pass 0 to 1000000. To go back, use a negative speed_scale.';
      guard.fail(state.is_advancing ? 'the crowd is advancing already. Defer the call.' : way_out);
      guard.passes(`advance by ${delta} seconds`);
    } else if (this.active) {
      state.is_advancing = true;
      if (state.ticks.interpolates) state.ticks.announce();
      const result: int = state.core.advance(delta * absf(state.settings.speed_scale), this._list_listeners());
      if (result !== _Timeline.STEP_DONE) this._finish_step(result);
      this.mixer_applied.emit();
      state.is_advancing = false;
    } else state.core.stand_still();
  }

  // A handler may change anything, the playback itself included.
  _finish_step(first_result: int): void {
    const playback: _Playback = this._gat_state.playback;
    let result: int = first_result;
    while (result === _Timeline.STEP_NOTICES) {
      this._emit_notices(this._gat_state.core.list_notices());
      if (this._gat_state.playback !== playback) return;
      result = this._gat_state.core.resume_step(this._list_listeners());
    }
    if (result === _Timeline.STEP_ENDLESS)
      push_error('Cannot finish advancing: signal handlers keep starting clips that fire at once. Defer one of them.');
  }

  _follow_callback_mode(): void {
    const mode: int = this.callback_mode_process;
    this.set_process_internal(mode === AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE);
    this.set_physics_process_internal(mode === AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_PHYSICS);
  }

  _list_autoplay_names(): PackedStringArray {
    if (!this.autoplay_clips.is_empty()) return this.autoplay_clips;
    return this.autoplay === '' ? PackedStringArray() : PackedStringArray([this.autoplay]);
  }

  _follow_autoplay(): void {
    if (this._gat_state.playback === null) return;
    const slots: PackedInt32Array = PackedInt32Array();
    for (const name of this._list_autoplay_names())
      slots.append(this._gat_state.playback.table.find_slot(StringName(name)));
    if (slots.is_empty()) slots.append(_FrameLayout.SLOT_STILL);
    if (slots.has(-1)) this._check_names_soon();
    this._follow_clip_variety();
    this._gat_state.playback.autoplay.change(
      slots,
      this.autoplay_speed_range,
      this.rand_anim_offset,
      this.autoplay_seed,
    );
  }

  _follow_clip_variety(): void {
    const state: _CrowdState = this._gat_state;
    const variety: _ClipVariety = new _ClipVariety();
    if (state.variation !== null) variety.read(state.variation, state.slots, state.variation_seed_bits);
    state.playback.autoplay.vary(variety);
    if (!state.variation_changed.is_connected(this._follow_autoplay))
      state.variation_changed.connect(this._follow_autoplay);
    if (variety.has_rules() === state.varies_clips) return;
    state.varies_clips = variety.has_rules();
    state.poses_changed.emit();
  }

  // The character and the names that refer to it may be set in any order, so a mismatch counts only if it lasts the frame.
  _check_names_soon(): void {
    if (!this._is_name_check_due) this.call_deferred('_check_names');
    this._is_name_check_due = true;
  }

  _check_autoplay_names(): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    for (const name of this._list_autoplay_names()) {
      guard.find_slot(StringName(name));
      if (!guard.passes(`autoplay "${name}"`)) return;
    }
  }
}
