import { _Core } from '../core/core';
import { _Edits } from '../core/play/edits';
import { _Readings } from '../core/play/readings';
import { _Format } from '../data/format';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';

/** Commands that change how instances play what they have. Each checks all its arguments, then acts on every id. */
export class _EditCommands extends RefCounted {
  _core: _Core;
  _guard: _CrowdGuard;

  constructor(state: _CrowdState, guard: _CrowdGuard) {
    super();
    this._core = state.core;
    this._guard = guard;
  }

  clear_queue(ids: PackedInt32Array): void {
    this.edit(ids, 'clear the queue of %', _Edits.CLEAR_QUEUE);
  }

  pause(ids: PackedInt32Array): void {
    this.edit(ids, 'pause %', _Edits.PAUSE);
  }

  resume(ids: PackedInt32Array): void {
    this.edit(ids, 'resume %', _Edits.RESUME);
  }

  stop(ids: PackedInt32Array, keep_state: boolean): void {
    this.edit(ids, 'stop %', _Edits.STOP, float(keep_state));
  }

  seek(ids: PackedInt32Array, seconds: float): void {
    this._guard.check_time('the time', seconds);
    this.edit(ids, 'seek %', _Edits.SEEK, seconds);
  }

  seek_each(ids: PackedInt32Array, times: PackedFloat32Array): void {
    this._edit_each(ids, 'seek %', _Edits.SEEK, times, _Format.MAX_SECONDS, 0.0);
  }

  set_speed(ids: PackedInt32Array, speed: float): void {
    this._guard.check_speed(speed);
    this.edit(ids, 'set the speed of %', _Edits.SPEED, speed);
  }

  set_speeds(ids: PackedInt32Array, speeds: PackedFloat32Array): void {
    this._edit_each(ids, 'set the speed of %', _Edits.SPEED, speeds, _Format.MAX_SPEED, 0.0);
  }

  set_loop_mode(ids: PackedInt32Array, mode: int): void {
    if (mode < Animation.LOOP_NONE || mode > Animation.LOOP_PINGPONG)
      this._guard.fail(`the mode is ${mode}. Use an Animation.LOOP_ constant.`);
    if (this._guard.check_players(ids) && this._core.is_true_of_any(ids, _Readings.IS_ON_GRAPH))
      this._guard.fail("it is on the graph. Set the clip's loop_mode, or give its node a custom timeline.");
    this.edit(ids, 'set the loop mode of %', _Edits.LOOP_MODE, float(mode));
  }

  set_blend_position(ids: PackedInt32Array, position: float, seconds: float): void {
    this._guard.check_time('the position', position);
    this._guard.check_duration('glide_time', seconds);
    this.edit(ids, 'set the blend position of %', _Edits.BLEND_POSITION, position, seconds);
  }

  set_blend_positions(ids: PackedInt32Array, positions: PackedFloat32Array, seconds: float): void {
    this._guard.check_duration('glide_time', seconds);
    this._edit_each(ids, 'set the blend position of %', _Edits.BLEND_POSITION, positions, _Format.MAX_SECONDS, seconds);
  }

  set_mirrored(ids: PackedInt32Array, is_mirrored: boolean): void {
    if (this._guard.check_players(ids) && is_mirrored) this._guard.check_mirroring();
    this.edit(ids, 'mirror %', _Edits.MIRRORED, float(is_mirrored));
  }

  /** Ends a call's checks. `kind` is a constant of _Edits. */
  edit(
    ids: PackedInt32Array,
    action: string,
    kind: int,
    value: float = 0.0,
    seconds: float = 0.0,
    channel: int = 0,
  ): void {
    this._guard.check_players(ids);
    if (this._guard.passes(action, ids)) this._core.edit_players(ids, kind, value, seconds, channel);
  }

  /** Removed ids are passed over. */
  _edit_each(
    ids: PackedInt32Array,
    action: string,
    kind: int,
    values: PackedFloat32Array,
    limit: float,
    seconds: float,
  ): void {
    if (values.size() !== ids.size())
      this._guard.fail(`there are ${values.size()} values. Pass one for each instance.`);
    const bad: int = this._guard.check_selected_players(ids) ? this._core.find_value_beyond(values, limit) : -1;
    if (bad >= 0) this._guard.check_range(`the value for instance ${ids[bad]}`, values[bad], -limit, limit);
    if (this._guard.passes(action, ids)) this._core.edit_each_player(ids, kind, values, seconds);
  }
}
