import { _Core } from '../core/core';
import { _Readings } from '../core/play/readings';
import { _Starts } from '../core/play/starts';
import { GatClip } from '../data/gat_clip';
import { _Names } from '../data/names';
import { _Autoplay } from '../playback/autoplay';
import { _BlendSettings } from '../playback/blend_settings';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';
import { _GraphCommands } from './graph_commands';

/** Commands that start clips beneath the overrides. Each checks all its arguments, then acts on every id. */
export class _PlayCommands extends RefCounted {
  graphs: _GraphCommands;
  _state: _CrowdState;
  _core: _Core;
  _report: Callable;

  /** `report` emits a signal for each clip that started. */
  constructor(state: _CrowdState, report: Callable) {
    super();
    this._state = state;
    this._core = state.core;
    this._report = report;
    this.graphs = new _GraphCommands(state);
  }

  play(ids: PackedInt32Array, clip: StringName, blend_time: float, speed: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const source: int = guard.check_players(ids) && clip !== '' ? this._find_source(guard, clip) : _Starts.OWN;
    if (guard.is_clean() && clip === '' && this._core.is_true_of_any(ids, _Readings.HAS_NO_CLIP))
      guard.fail('it has no clip to resume. Name one.');
    if (!this._may_start(guard, ids, clip, blend_time, speed)) return;
    this._core.play(ids, source, blend_time, speed, 0.0, 1.0);
    this._report_starts();
  }

  play_in_phase(ids: PackedInt32Array, clip: StringName, blend_time: float, speed: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const source: int = guard.check_players(ids) ? this._find_source(guard, clip) : -1;
    if (!this._may_start(guard, ids, clip, blend_time, speed)) return;
    this._core.play_choices(ids, PackedInt32Array([source]), PackedInt32Array(), blend_time, speed, true);
    this._report_starts();
  }

  /** Removed ids are passed over. */
  play_choices(
    ids: PackedInt32Array,
    clips: PackedStringArray,
    choices: PackedInt32Array,
    blend_time: float,
    speed: float,
    keeps_phase: boolean,
  ): void {
    const sources: PackedInt32Array = PackedInt32Array();
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (guard.check_selected_players(ids)) {
      this._state.playback.table.sweep_if_due();
      for (const clip of clips) sources.append(guard.find_source(StringName(clip)));
    }
    if (choices.size() !== ids.size()) guard.fail(`there are ${choices.size()} choices. Pass one for each instance.`);
    const bad: int = guard.is_clean() ? this._core.find_bad_choice(choices, clips.size()) : -1;
    if (bad >= 0)
      guard.fail(`choice ${bad} is ${choices[bad]}. Pass the index of one of the ${clips.size()} clips, or -1.`);
    if (!this._may_start(guard, ids, StringName('", "'.join(clips)), blend_time, speed)) return;
    this._core.play_choices(ids, sources, choices, blend_time, speed, keeps_phase);
    this._report_starts();
  }

  play_varied(
    ids: PackedInt32Array,
    clip: StringName,
    blend_time: float,
    speeds: Vector2,
    spread: float,
    user_seed: int,
  ): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const source: int = guard.check_players(ids) ? this._find_source(guard, clip) : -1;
    guard.check_speed(speeds.x);
    guard.check_range('spread', spread, 0.0, 1.0);
    if (!this._may_start(guard, ids, clip, blend_time, speeds.y)) return;
    this._core.play_varied(ids, source, blend_time, speeds.x, speeds.y, spread, _Autoplay.scramble(user_seed));
    this._report_starts();
  }

  /** `ends` are two times in seconds, negative for the clip's own, or two names of events, empty for the same. */
  play_section(ids: PackedInt32Array, clip: StringName, ends: unknown[], blend_time: float, speed: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const slot: int = guard.check_players(ids) ? guard.find_slot(clip) : -1;
    let section: Vector2 = Vector2(0.0, 1.0);
    if (slot >= 0) {
      const baked: GatClip = this._state.playback.table.clips[slot];
      const first: float = this._find_time(guard, baked, ends[0] as float, 0.0);
      const last: float = this._find_time(guard, baked, ends[1] as float, baked.length);
      if (!(last - first >= _PlayCommands.SHORTEST_SECTION)) {
        guard.fail(`the section runs from ${first} to ${last} seconds. Make it end after it starts.`);
      }
      section = Vector2(first / baked.length, (last - first) / baked.length);
    }
    if (!this._may_start(guard, ids, clip, blend_time, speed)) return;
    this._core.play(ids, slot, blend_time, speed, section.x, section.y);
    this._report_starts();
  }

  play_mix(
    ids: PackedInt32Array,
    clips: PackedStringArray,
    weights: PackedFloat32Array,
    times: PackedFloat64Array,
    blend_time: float,
    speed: float,
  ): void {
    const slots: PackedInt32Array = PackedInt32Array();
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (guard.check_players(ids)) for (const clip of clips) slots.append(guard.find_slot(StringName(clip)));
    const shares: PackedFloat32Array = this._share_out(guard, clips.size(), weights);
    if (times.size() !== 0 && times.size() !== clips.size())
      guard.fail(`there are ${times.size()} times. Pass one for each clip, or none.`);
    for (const time of times) guard.check_time('a time', time);
    guard.check_time('blend_time', blend_time);
    guard.check_speed(speed);
    if (!guard.passes('play a mix on %', ids)) return;
    this._core.play_mix(ids, slots, shares, times, blend_time, speed);
    this._report_starts();
  }

  queue(ids: PackedInt32Array, clip: StringName): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const source: int = guard.check_players(ids) ? this._find_source(guard, clip) : -1;
    if (!guard.passes(`queue "${clip}" on %`, ids)) return;
    this._core.queue_source(ids, source);
    this._report_starts();
  }

  set_blend_time(source: StringName, target: StringName, seconds: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_duration('the time', seconds);
    for (const clip of [source, target])
      if (clip !== '*' && guard.is_clean() && this._state.playback !== null) this._find_source(guard, clip);
    if (!guard.passes(`set the blend time from "${source}" to "${target}"`)) return;
    const times: Dictionary<string, float> = this._state.settings.times;
    if (seconds === 0.0) times.erase(_BlendSettings.key_of(source, target));
    else times.set(_BlendSettings.key_of(source, target), seconds);
    this._state.set_blend_times(times);
  }

  _find_source(guard: _CrowdGuard, clip: StringName): int {
    if (this._state.playback.table.find_slot(clip) < 0) this._state.playback.table.sweep_if_due();
    return guard.find_source(clip);
  }

  /** Ends a call's checks. */
  _may_start(guard: _CrowdGuard, ids: PackedInt32Array, clip: StringName, blend_time: float, speed: float): boolean {
    guard.check_time('blend_time', blend_time);
    guard.check_speed(speed);
    return guard.is_clean() || guard.passes(`play "${clip}" on %`, ids);
  }

  // A selection may outlive its crowd.
  _report_starts(): void {
    if (this._report.is_valid()) this._report.call();
  }

  _find_time(guard: _CrowdGuard, clip: GatClip, end: unknown, own: float): float {
    if (gd.typeof(end as float) === Variant.Type.TYPE_FLOAT) {
      guard.check_time('a time', end as float);
      return (end as float) < 0.0 ? own : minf(end as float, clip.length);
    }
    const name: string = str(end as float);
    const index: int = clip._event_names.find(name);
    if (index < 0 && name !== '') guard.fail(`it has no marker "${name}". ${_Names.suggest(name, clip._event_names)}`);
    return index < 0 ? own : minf(clip._event_times[index], clip.length);
  }

  /** The weights, scaled to sum to 1. */
  _share_out(guard: _CrowdGuard, count: int, weights: PackedFloat32Array): PackedFloat32Array {
    if (count < 1 || count > _PlayCommands.MAX_MIXED)
      guard.fail(`there are ${count} clips. Pass 1 to ${_PlayCommands.MAX_MIXED}.`);
    if (weights.size() !== count) guard.fail(`there are ${weights.size()} weights. Pass one for each clip.`);
    let total: float = 0.0;
    for (const weight of weights) {
      guard.check_duration('a weight', weight);
      total += weight;
    }
    if (total === 0.0) guard.fail('every weight is 0. Give at least one clip a weight.');
    const shares: PackedFloat32Array = PackedFloat32Array();
    for (const weight of weights) shares.append(weight / total);
    return shares;
  }
}

export namespace _PlayCommands {
  export const MAX_MIXED: int = 4;
  /** Seconds: the shortest Animation that Godot allows. */
  export const SHORTEST_SECTION: float = 0.001;
}
