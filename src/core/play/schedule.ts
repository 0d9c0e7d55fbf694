import { _BaseTrack } from './base_track';
import { _Cues } from './cues';
import { _EventLog } from './event_log';
import { _Hearing } from './hearing';
import { _Interests } from './interests';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Notices } from './notices';
import { _OverrideTrack } from './override_track';
import { _Player } from './player';
import { _Players } from './players';
import { _SequenceBlend } from './sequence_blend';
import { _Stage } from './stage';

/** Knows when a player next needs the CPU, and does that one thing when the time comes. */
export class _Schedule extends RefCounted {
  notices: _Notices = new _Notices();
  interests: _Interests;
  events: _EventLog;
  _stage: _Stage;
  _players: _Players;
  _layers: _Layers;
  _base: _BaseTrack;
  _overrides: _OverrideTrack;
  _cues: _Cues;
  // What `find_wake` found.
  _task: int = _Schedule.TASK_CUE;
  _task_layer: int = _Layer.NONE;
  _task_phase: float = 0.0;

  constructor(stage: _Stage, base: _BaseTrack, overrides: _OverrideTrack, event_log: _EventLog) {
    super();
    this.interests = new _Interests(stage.clips);
    this.events = event_log;
    this._stage = stage;
    this._players = stage.players;
    this._layers = stage.players.layers;
    this._base = base;
    this._overrides = overrides;
    this._cues = new _Cues(stage, this.interests);
  }

  /** A new listener hears nothing of the past. */
  catch_up(player: int, now: float): void {
    let layer: int = this._players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      this._layers.catch_up(layer, now);
      layer = this._layers.tags[layer + _Layer.NEXT];
    }
    if (this._players.has_run_out(player, now)) this._players.set_flag(player, _Player.HAS_ENDED, true);
  }

  /** The clock at which the player next needs a wake, or INF. Of things that fall together, cues come first. */
  find_wake(player: int): float {
    const players: _Players = this._players;
    if (players.is_paused(player)) return INF;
    let first: float = this.interests.wants_cues ? this._find_cue(player) - _Schedule.HEAD_START : INF;
    let layer: int = players.find_first(player, _Layer.ROLE_OVERRIDE);
    while (layer !== _Layer.NONE) {
      const stage: float = this._overrides.find_next_stage(layer);
      if (stage < first) first = this._choose(stage, _Schedule.TASK_STAGE, layer);
      layer = this._layers.tags[layer + _Layer.NEXT];
    }
    const kind: int = players.tags[player + _Player.KIND];
    let turn: float = kind === _Player.KIND_GRAPH ? players.words[player + _Player.GRAPH_WAKE] : INF;
    if (kind === _Player.KIND_SEQUENCE) turn = _SequenceBlend.find_turn(players, player);
    if (turn < first) first = this._choose(turn, _Schedule.TASK_TURN, _Layer.NONE);
    const end: float = players.find_end(player);
    if (end < first && this._does_end_matter(player, end)) first = this._choose(end, _Schedule.TASK_END, _Layer.NONE);
    return this._task === _Schedule.TASK_CUE ? first + _Schedule.HEAD_START : first;
  }

  /** Returns whether the player's layers changed. */
  wake(id: int, player: int, now: float): boolean {
    if (this.find_wake(player) > now + _Player.SAME_TIME * 2.0) return false;
    const layer: int = this._task_layer;
    if (this._task === _Schedule.TASK_CUE) {
      this._report_cue(id, player, layer, now);
      return false;
    }
    if (this._task === _Schedule.TASK_END) return this._end(id, player, now);
    if (this._task === _Schedule.TASK_TURN) {
      if (this.interests.wants_ends && this._players.is_on_graph(player)) this._report_graph_ends(id, player, now);
      this._base.retime(player, now);
    } else {
      this._overrides.take_next_stage(layer, now);
      if (this._layers.tags[layer + _Layer.STAGE] === _Layer.STAGE_STOPPED)
        this.notices.add(_Notices.OVERRIDE_FINISHED, id, this._layers.tags[layer + _Layer.SLOT], 0);
    }
    return true;
  }

  note_start(id: int, player: int): void {
    this.notices.add(_Notices.STARTED, id, this._players.tags[player + _Player.SOURCE], 0);
  }

  _choose(time: float, task: int, layer: int): float {
    this._task = task;
    this._task_layer = layer;
    return time;
  }

  _find_cue(player: int): float {
    let first: float = INF;
    let layer: int = this._players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      const phase: float = this._is_silent(layer) ? INF : this._cues.find_next(layer);
      const time: float = phase === INF ? INF : this._layers.find_time(layer, phase);
      if (time < first) {
        first = this._choose(time, _Schedule.TASK_CUE, layer);
        this._task_phase = phase;
      }
      layer = this._layers.tags[layer + _Layer.NEXT];
    }
    return first;
  }

  _is_silent(layer: int): boolean {
    const tags: PackedInt32Array = this._layers.tags;
    // An interrupted attack must not land its blow.
    if (tags[layer + _Layer.ROLE] === _Layer.ROLE_OUTGOING || tags[layer + _Layer.STAGE] === _Layer.STAGE_STOPPED)
      return true;
    // Reporting each cycle of a loop that is a blur would stall the game.
    const words: PackedFloat64Array = this._layers.words;
    const is_blur: boolean =
      absf(words[layer + _Layer.RATE]) > _Schedule.FASTEST_HEARD ||
      absf(words[layer + _Layer.ACCELERATION]) > 10.0 * _Schedule.FASTEST_HEARD;
    return is_blur && tags[layer + _Layer.LOOP_MODE] !== Animation.LOOP_NONE;
  }

  _does_end_matter(player: int, end: float): boolean {
    if (this._players.tags[player + _Player.QUEUE] !== _Layer.NONE) return true;
    if (this.interests.wants_ends && !this._players.has_flag(player, _Player.HAS_ENDED)) return true;
    let layer: int = this._players.find_first(player, _Layer.ROLE_OUTGOING);
    while (this._layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_OUTGOING) {
      if (!this._layers.has_faded_out(layer, end)) return this._does_end_cut_fades(player);
      layer = this._layers.tags[layer + _Layer.NEXT];
    }
    return false;
  }

  /** The shaders let autoplay's fades run their course. */
  _does_end_cut_fades(player: int): boolean {
    return !this._players.has_flag(player, _Player.FOLLOWS_AUTOPLAY);
  }

  /** As in AnimationPlayer, the end cuts fades short, and is reported before the next clip in the queue starts. */
  _end(id: int, player: int, now: float): boolean {
    const players: _Players = this._players;
    const had_fades: boolean = players.has_outgoing(player) && this._does_end_cut_fades(player);
    if (had_fades) players.drop_role(player, _Layer.ROLE_OUTGOING);
    if (!players.has_flag(player, _Player.HAS_ENDED)) {
      players.set_flag(player, _Player.HAS_ENDED, true);
      this.notices.add(_Notices.FINISHED, id, players.tags[player + _Player.SOURCE], 0);
      return had_fades;
    }
    if (players.tags[player + _Player.QUEUE] === _Layer.NONE) return had_fades;
    players.set_flag(player, _Player.MUST_RESTART, true);
    this._base.play(player, now, players.dequeue(player), -1.0, 1.0, 0.0, 1.0);
    this.note_start(id, player);
    return true;
  }

  /** A graph's clip may have several layers, one after the other. */
  _report_graph_ends(id: int, player: int, now: float): void {
    const layers: _Layers = this._layers;
    let last_clip: float = -1.0;
    let layer: int = this._players.tags[player + _Player.FIRST];
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      const clip: float = layers.words[layer + _Layer.POSITION];
      if (clip !== last_clip && layers.find_end(layer) <= now + _Schedule.EARLIEST_WAKE)
        this.notices.add(_Notices.FINISHED, id, layers.tags[layer + _Layer.SLOT], 0);
      last_clip = clip;
      layer = layers.tags[layer + _Layer.NEXT];
    }
  }

  _report_cue(id: int, player: int, layer: int, now: float): void {
    this._cues.pass_cue(layer, this._task_phase);
    const is_in_sequence: boolean = _Hearing.is_in_sequence(this._players, player, layer);
    if (!is_in_sequence && this._layers.words[layer + _Layer.SHARE] === 0.0) return;
    const is_lighter: boolean = _Hearing.is_lighter(this._players, player, layer, now);
    const slot: int = this._layers.tags[layer + _Layer.SLOT];
    for (const event of this._cues.passed) {
      if (event === _Cues.LOOPED) {
        const source: int = is_in_sequence ? this._players.tags[player + _Player.SOURCE] : slot;
        if (!is_lighter) this.notices.add(_Notices.LOOPED, id, source, 0);
      } else if (!is_lighter || _Hearing.is_heard(this._stage, player, layer, event, now)) {
        const index: int = event - this._stage.clips.event_starts[slot];
        const name: int = this._stage.clips.event_names[event];
        this.notices.add(_Notices.EVENT, id, slot, index);
        if (this.interests.is_collected(name)) this.events.add(id, name, slot, index, now);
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
  /** Seconds by which a wake may come before what it is for. */
  export const EARLIEST_WAKE: float = 3.0 * _Player.SAME_TIME;
  /** Cycles a second. */
  export const FASTEST_HEARD: float = 10000.0;
}
