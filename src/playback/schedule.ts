import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { _BaseTrack } from './base_track';
import { _BlendSettings } from './blend_settings';
import { _ClipTable } from './clip_table';
import { _Cues } from './cues';
import { _Runner } from './graph/runner';
import { _Hearing } from './hearing';
import { _Layer } from './layer';
import { _OverrideTrack } from './override_track';
import { _Player } from './player';
import { _SequenceBlend } from './sequence_blend';
import { _WakeQueue } from './wake_queue';

/** Knows when each player next needs the CPU, and does that one thing when the time comes. */
export class _Schedule extends RefCounted {
  queue: _WakeQueue = new _WakeQueue();
  /** Signals to emit, each a name and then its arguments. */
  notices: unknown[][] = [];
  /** True when every player's next wake must be worked out again. */
  is_stale: boolean = false;
  _wants_ends: boolean = false;
  _loops_heard_at: float = -INF;
  _events_heard_at: float = -INF;
  _table: _ClipTable;
  _base: _BaseTrack;
  _overrides: _OverrideTrack;
  _cues: _Cues;
  _hearing: _Hearing;
  // What `find_wake` found.
  _task: int = _Schedule.TASK_CUE;
  _task_layer: _Layer | null = null;
  _task_phase: float = 0.0;

  constructor(table: _ClipTable, base: _BaseTrack, overrides: _OverrideTrack, settings: _BlendSettings) {
    super();
    this._table = table;
    this._base = base;
    this._overrides = overrides;
    this._cues = new _Cues(table);
    this._hearing = new _Hearing(table, settings);
  }

  /**
   * `await` connects anew for each signal, and each new interest costs a look at every player. So an interest outlasts
   * its listeners for a while. Wakes that are no longer wanted come to nothing.
   */
  listen(clock: float, to_ends: boolean, to_loops: boolean, to_events: boolean): void {
    const cues: _Cues = this._cues;
    if ((to_ends && !this._wants_ends) || (to_loops && !cues.wants_loops) || (to_events && !cues.wants_events))
      this.is_stale = true;
    if (to_loops) this._loops_heard_at = clock;
    if (to_events) this._events_heard_at = clock;
    this._wants_ends = this._wants_ends || to_ends;
    cues.wants_loops = clock - this._loops_heard_at < _Schedule.LINGER_SECONDS;
    cues.wants_events = clock - this._events_heard_at < _Schedule.LINGER_SECONDS;
  }

  /** Whether a layer of this clip, in any loop mode, could have anything to report. */
  may_care_about(slot: int): boolean {
    return this._wants_ends || this._cues.wants_loops || this.cares_about(slot);
  }

  /** Whether merely playing a clip gives anything to report. */
  cares_about(slot: int): boolean {
    return this.cares_about_loop(slot, this._table.loop_modes[slot]);
  }

  cares_about_loop(slot: int, loop_mode: int): boolean {
    if (slot === _FrameLayout.SLOT_STILL) return false;
    if (this._cues.wants_events && !this._table.clips[slot]._event_times.is_empty()) return true;
    return loop_mode === Animation.LOOP_NONE ? this._wants_ends : this._cues.wants_loops;
  }

  /** A new listener hears nothing of the past. */
  catch_up(player: _Player, now: float): void {
    for (const layer of player.list_layers()) _Cues.catch_up(layer, now);
    player.has_ended = player.has_ended || player.has_run_out(now);
  }

  /** The clock at which the player next needs a wake, or INF. Of things that fall together, cues come first. */
  find_wake(player: _Player): float {
    if (player.paused_at !== INF) return INF;
    let first: float =
      this._cues.wants_events || this._cues.wants_loops ? this._find_cue(player) - _Schedule.HEAD_START : INF;
    for (const layer of player.overrides) {
      const stage: float = _OverrideTrack.find_next_stage(layer);
      if (stage < first) first = this._choose(stage, _Schedule.TASK_STAGE, layer);
    }
    const turn: float = player.kind === _Player.KIND_SEQUENCE ? _SequenceBlend.find_turn(player) : INF;
    if (turn < first) first = this._choose(turn, _Schedule.TASK_TURN, null);
    if (player.kind === _Player.KIND_GRAPH && player.graph_wake < first)
      first = this._choose(player.graph_wake, _Schedule.TASK_TURN, null);
    const end: float = player.find_end();
    if (end < first && this._does_end_matter(player, end)) first = this._choose(end, _Schedule.TASK_END, null);
    return this._task === _Schedule.TASK_CUE ? first + _Schedule.HEAD_START : first;
  }

  /** Returns whether the player's layers changed. */
  wake(id: int, player: _Player, now: float): boolean {
    if (this.find_wake(player) > now + _Player.SAME_TIME * 2.0) return false;
    const layer: _Layer = this._task_layer as _Layer;
    if (this._task === _Schedule.TASK_CUE) {
      this._report_cue(id, player, layer, now);
      return false;
    }
    if (this._task === _Schedule.TASK_END) return this._end(id, player, now);
    if (this._task === _Schedule.TASK_TURN) {
      if (player.kind === _Player.KIND_GRAPH && this._wants_ends) {
        for (const slot of _Runner.list_finished(player, now))
          this.notices.append(['animation_finished', id, this._table.names[slot]]);
      }
      this._base.retime(player, now);
    } else {
      this._overrides.take_next_stage(layer, now);
      if (layer.stage === _Layer.STAGE_STOPPED)
        this.notices.append(['override_finished', id, this._table.names[layer.slot]]);
    }
    return true;
  }

  note_start(id: int, player: _Player): void {
    this.notices.append(['animation_started', id, this._table.name_of(player.source)]);
  }

  _choose(time: float, task: int, layer: _Layer | null): float {
    this._task = task;
    this._task_layer = layer;
    return time;
  }

  /** A clip that is fading out is silent: an interrupted attack must not land its blow. */
  _find_cue(player: _Player): float {
    let first: float = INF;
    for (const layer of gd.ops.add(player.current, player.overrides)) {
      if (layer.stage === _Layer.STAGE_STOPPED || this._is_blur(layer)) continue;
      const phase: float = this._cues.find_next(layer);
      const time: float = is_nan(phase) ? INF : layer.find_time(phase);
      if (time >= first) continue;
      first = this._choose(time, _Schedule.TASK_CUE, layer);
      this._task_phase = phase;
    }
    return first;
  }

  /** Reporting each cycle of such a loop would stall the game. */
  _is_blur(layer: _Layer): boolean {
    const pace: float = maxf(absf(layer.rate), absf(layer.acceleration) / 10.0);
    return pace > _Schedule.FASTEST_HEARD && layer.loop_mode !== Animation.LOOP_NONE;
  }

  _does_end_matter(player: _Player, end: float): boolean {
    if (!player.queue.is_empty() || (this._wants_ends && !player.has_ended)) return true;
    for (const layer of player.outgoing) if (!layer.has_faded_out(end)) return true;
    return false;
  }

  /** As in AnimationPlayer, the end cuts fades short, and is reported before the next clip in the queue starts. */
  _end(id: int, player: _Player, now: float): boolean {
    const had_fades: boolean = !player.outgoing.is_empty();
    player.outgoing.clear();
    if (!player.has_ended) {
      player.has_ended = true;
      this.notices.append(['animation_finished', id, this._table.name_of(player.source)]);
      return had_fades;
    }
    if (player.queue.is_empty()) return had_fades;
    const source: int = player.queue[0];
    player.queue.remove_at(0);
    player.must_restart = true;
    this._base.play(player, now, source, -1.0, 1.0, _BaseTrack.WHOLE_CLIP);
    this.note_start(id, player);
    return true;
  }

  _report_cue(id: int, player: _Player, layer: _Layer, now: float): void {
    const passed: PackedInt32Array = this._cues.pass_cue(layer, this._task_phase);
    const is_in_sequence: boolean = layer.channel === 0 && player.kind === _Player.KIND_SEQUENCE;
    if (!is_in_sequence && layer.share === 0.0) return;
    const is_lighter: boolean = this._hearing.is_lighter(player, layer, now);
    const clip: GatClip = this._table.clips[layer.slot];
    const name: StringName = this._table.names[layer.slot];
    for (const index of passed) {
      if (is_lighter && (index === _Cues.LOOPED || !this._hearing.is_heard(player, layer, index, now))) continue;
      if (index === _Cues.LOOPED) {
        this.notices.append(['animation_looped', id, is_in_sequence ? this._table.name_of(player.source) : name]);
      } else {
        const args = clip._event_arguments[index] as unknown[];
        this.notices.append(['animation_event', id, name, StringName(clip._event_names[index]), args.duplicate()]);
      }
    }
  }
}

export namespace _Schedule {
  export const TASK_CUE: int = 0;
  export const TASK_STAGE: int = 1;
  export const TASK_TURN: int = 2;
  export const TASK_END: int = 3;
  /** Seconds by which a cue wins a tie that rounding has blurred. */
  export const HEAD_START: float = 0.000001;
  export const LINGER_SECONDS: float = 2.0;
  /** Cycles a second. */
  export const FASTEST_HEARD: float = 10000.0;
}
