import { _Core } from '../core/core';
import { _Edits } from '../core/play/edits';
import { _Readings } from '../core/play/readings';
import { _Format } from '../data/format';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';

/** Commands that change how instances play what they have. Each checks all its arguments, then acts on every id. */
export class _EditCommands extends RefCounted {
  _state: _CrowdState;
  _core: _Core;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._core = state.core;
  }

  clear_queue(ids: PackedInt32Array): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this.edit(guard, ids, 'clear the queue of %', _Edits.CLEAR_QUEUE);
  }

  pause(ids: PackedInt32Array): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this.edit(guard, ids, 'pause %', _Edits.PAUSE);
  }

  resume(ids: PackedInt32Array): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this.edit(guard, ids, 'resume %', _Edits.RESUME);
  }

  stop(ids: PackedInt32Array, keep_state: boolean): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this.edit(guard, ids, 'stop %', _Edits.STOP, float(keep_state));
  }

  seek(ids: PackedInt32Array, seconds: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_time('the time', seconds);
    this.edit(guard, ids, 'seek %', _Edits.SEEK, seconds);
  }

  seek_each(ids: PackedInt32Array, times: PackedFloat32Array): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._edit_each(guard, ids, 'seek %', _Edits.SEEK, times, _Format.MAX_SECONDS, 0.0);
  }

  set_speed(ids: PackedInt32Array, speed: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_speed(speed);
    this.edit(guard, ids, 'set the speed of %', _Edits.SPEED, speed);
  }

  set_speeds(ids: PackedInt32Array, speeds: PackedFloat32Array): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._edit_each(guard, ids, 'set the speed of %', _Edits.SPEED, speeds, _Format.MAX_SPEED, 0.0);
  }

  set_loop_mode(ids: PackedInt32Array, mode: int): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (mode < Animation.LOOP_NONE || mode > Animation.LOOP_PINGPONG)
      guard.fail(`the mode is ${mode}. Use an Animation.LOOP_ constant.`);
    if (guard.check_players(ids) && this._core.is_true_of_any(ids, _Readings.IS_ON_GRAPH))
      guard.fail("it is on the graph. Set the clip's loop_mode, or give its node a custom timeline.");
    this.edit(guard, ids, 'set the loop mode of %', _Edits.LOOP_MODE, float(mode));
  }

  set_blend_position(ids: PackedInt32Array, position: float, seconds: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_time('the position', position);
    guard.check_duration('glide_time', seconds);
    this.edit(guard, ids, 'set the blend position of %', _Edits.BLEND_POSITION, position, seconds);
  }

  set_blend_positions(ids: PackedInt32Array, positions: PackedFloat32Array, seconds: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_duration('glide_time', seconds);
    this._edit_each(
      guard,
      ids,
      'set the blend position of %',
      _Edits.BLEND_POSITION,
      positions,
      _Format.MAX_SECONDS,
      seconds,
    );
  }

  set_mirrored(ids: PackedInt32Array, is_mirrored: boolean): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (guard.check_players(ids) && is_mirrored) guard.check_mirroring();
    this.edit(guard, ids, 'mirror %', _Edits.MIRRORED, float(is_mirrored));
  }

  /** Ends a call's checks. `kind` is a constant of _Edits. */
  edit(
    guard: _CrowdGuard,
    ids: PackedInt32Array,
    action: string,
    kind: int,
    value: float = 0.0,
    seconds: float = 0.0,
    channel: int = 0,
  ): void {
    guard.check_players(ids);
    if (guard.passes(action, ids)) this._core.edit_players(ids, kind, value, seconds, channel);
  }

  /** Removed ids are passed over. */
  _edit_each(
    guard: _CrowdGuard,
    ids: PackedInt32Array,
    action: string,
    kind: int,
    values: PackedFloat32Array,
    limit: float,
    seconds: float,
  ): void {
    if (values.size() !== ids.size()) guard.fail(`there are ${values.size()} values. Pass one for each instance.`);
    const bad: int = guard.check_selected_players(ids) ? this._core.find_value_beyond(values, limit) : -1;
    if (bad >= 0) guard.check_range(`the value for instance ${ids[bad]}`, values[bad], -limit, limit);
    if (guard.passes(action, ids)) this._core.edit_each_player(ids, kind, values, seconds);
  }
}
