import { _Edits } from '../core/play/edits';
import { GatOverrideOptions } from '../data/gat_override_options';
import { _Mirroring } from '../data/mirroring';
import { _ClipTable } from '../playback/clip_table';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';
import { _EditCommands } from './edit_commands';

/** Commands on instances' overrides. Users number their layers from 0, and playback its channels from 1. */
export class _OverrideCommands extends RefCounted {
  _state: _CrowdState;
  _edits: _EditCommands;
  _defaults: GatOverrideOptions = new GatOverrideOptions();

  constructor(state: _CrowdState, edits: _EditCommands) {
    super();
    this._state = state;
    this._edits = edits;
  }

  play(ids: PackedInt32Array, clip: StringName, given: GatOverrideOptions | null): void {
    const options: GatOverrideOptions = given === null ? this._defaults : given;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const slot: int = guard.check_players(ids) ? guard.find_slot(clip) : -1;
    guard.check_layer(options.layer);
    guard.check_range('weight', options.weight, 0.0, 1.0);
    guard.check_duration('fade_in_time', options.fade_in_time);
    guard.check_duration('fade_out_time', options.fade_out_time);
    guard.check_speed(options.speed);
    const mask: int = guard.is_clean() ? this._find_mask(guard, slot, options.mask) : -1;
    if (!guard.passes(`play the override "${clip}" on %`, ids)) return;
    this._state.core.play_override(
      ids,
      slot,
      mask,
      options.layer + 1,
      options.additive,
      options.loop,
      options.speed,
      options.weight,
      options.fade_in_time,
      options.fade_out_time,
    );
  }

  stop(ids: PackedInt32Array, layer: int, fade_time: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_layer(layer);
    guard.check_time('fade_time', fade_time);
    this._edits.edit(guard, ids, 'stop the override of %', _Edits.STOP_OVERRIDE, 0.0, fade_time, layer + 1);
  }

  set_weight(ids: PackedInt32Array, layer: int, weight: float, fade_time: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_layer(layer);
    guard.check_range('weight', weight, 0.0, 1.0);
    guard.check_duration('fade_time', fade_time);
    this._edits.edit(guard, ids, 'weigh the override of %', _Edits.OVERRIDE_WEIGHT, weight, fade_time, layer + 1);
  }

  _find_mask(guard: _CrowdGuard, slot: int, named: Dictionary<string, float>): int {
    this._state.playback.table.sweep_if_due();
    if (named.is_empty()) return this._state.playback.table.add_mask(this._state.playback.table.clips[slot].mask);
    for (const name of named.keys()) {
      guard.find_joint(StringName(str(name)));
      const value = named.get(name) as float;
      const is_number: boolean = gd.is(value, float) || gd.is(value, int);
      guard.check_range(`the mask's weight for "${name}"`, is_number ? value : NAN, 0.0, 1.0);
      if (!guard.is_clean()) return -1;
    }
    const table: _ClipTable = this._state.playback.table;
    const weights: PackedFloat32Array = table.rig._spread_weights(named);
    return table.add_mask(
      table.clips[slot]._original === null ? weights : (table.mirroring as _Mirroring).swap(weights),
    );
  }
}
