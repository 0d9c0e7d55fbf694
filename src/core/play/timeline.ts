import { _CrowdChanges } from './crowd_changes';
import { _EventLog } from './event_log';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Lookahead } from './lookahead';
import { _Notices } from './notices';
import { _Player } from './player';
import { _Players } from './players';
import { _WakeQueue } from './wake_queue';

/** Moves the clock. A step stops at each moment with notices, so that their handlers see the crowd at that very moment. */
export class _Timeline extends _CrowdChanges {
  _step_end: float = 0.0;
  _last_wake: float = -INF;
  _wakes_left: int = 0;
  _is_endless: boolean = false;
  _wake_count: int = 0;

  /** Forgets every player. Call it once the stage has its new clips. */
  restart(clock: float): void {
    this.stage.clock = clock;
    this.stage.sequences.reset();
    this.stage.blend_times.clear();
    this.players.reset(this.stage.clips.count);
    this.runner.stop();
    this._root_motion.stop();
    this.autoplay.reset();
    this.schedule.interests.forget_listeners();
    this.schedule.events.clear();
    this.schedule.notices.count = 0;
    this.wakes.clear();
    this.wakes.close();
    this.changed.clear();
    this._stale_slots.resize(this.stage.clips.count);
    this._is_in_step = false;
    this._follow_shared_layers();
  }

  /** Takes the kinds of notices that have listeners. */
  listen(kinds: int): void {
    this.schedule.notices.kinds = kinds;
    if (this.schedule.interests.listen(this.stage.clock, kinds)) this.mark_all_stale();
  }

  begin_step(seconds: float): void {
    if (this._is_stale) this._reschedule_stale();
    if (this._root_motion.is_on) this._root_motion.begin_step(this.stage.clock);
    this._step_end = this.stage.clock + seconds;
    this._last_wake = -INF;
    this._is_in_step = true;
    this._is_endless = false;
    const until: float = this._step_end + _Player.SAME_TIME;
    this.wakes.find_due(until);
    if (this.schedule.notices.kinds === 0) this._wake_by_id(until);
    else this.wakes.open(this.stage.clock, until);
  }

  /** Goes on with the step. Returns one of the STEP_ constants. */
  run_step(): int {
    if (this._is_stale) this._reschedule_stale();
    const notices: _Notices = this.schedule.notices;
    while (notices.count === 0) {
      const shared_time: float = this.runner.is_running ? this.players.words[_Player.SHARED + _Player.GRAPH_WAKE] : INF;
      const time: float = minf(this.wakes.find_first(), shared_time);
      if (!(time <= this._step_end + _Player.SAME_TIME) || !this._stop_at(time)) return this._end_step();
      if (time === shared_time) {
        this.runner.evaluate(_Player.SHARED, this.stage.clock);
        this.tables_version += 1;
        this.shared_wakes += 1;
        continue;
      }
      this._wake_count += 1;
      if (this.lookahead.is_on && this._wake_count % _Timeline.WAKES_LOOKED_AHEAD === 0)
        this.wakes.look_ahead(this.lookahead);
      this._wake(this.wakes.first_id);
    }
    return _Timeline.STEP_NOTICES;
  }

  /** Frees the masks and sequences that no instance plays any more. */
  sweep(): void {
    const players: _Players = this.players;
    this.stage.sequences.is_marked.fill(0);
    for (const player of range(_Player.FIRST_OWN, players.end, _Player.SIZE)) {
      if (players.find_first(player, _Layer.ROLE_OVERRIDE) !== _Layer.NONE) {
        const id: int = players.tags[player + _Player.ID];
        if (this._root_motion.is_on) this._root_motion.gather(id, player, this.stage.clock);
        if (players.drop_faded(player, players.time_at(player, this.stage.clock))) this.keep_changed(id, player);
      }
      this._mark_used(player);
    }
    if (this.runner.is_running) {
      this._mark_used(_Player.SHARED);
      this.runner.mark_masks();
    }
    const masks_version: int = this.stage.masks.version;
    this.stage.masks.sweep();
    // A freed mask's number is used again, so a kept pose can no longer be trusted by it.
    if (this.stage.masks.version !== masks_version) this.tables_version += 1;
    this.stage.sequences.sweep();
  }

  /**
   * With no handler to see the crowd in the middle of the step, each instance takes all its wakes in turn. That goes
   * through memory in order, and only the collected events need sorting.
   */
  _wake_by_id(until: float): void {
    const wakes: _WakeQueue = this.wakes;
    const events: _EventLog = this.schedule.events;
    const start: float = this.stage.clock;
    wakes.close();
    events.begin_unsorted();
    for (const index of range(wakes.due_count)) {
      if (this.lookahead.is_on && (index & (_Lookahead.BATCH - 1)) === 0)
        this.lookahead.read(wakes.due, index, wakes.due_count);
      const id: int = wakes.due[index];
      events.due_at = -INF;
      while (wakes.times[id] <= until && this._stop_at(wakes.times[id])) {
        events.due_at = maxf(events.due_at, wakes.times[id]);
        this._wake(id);
      }
      this.stage.clock = start;
      this._last_wake = -INF;
    }
    events.end_unsorted();
  }

  /** Moves the clock to a wake. Returns false once the step makes no headway. */
  _stop_at(time: float): boolean {
    const now: float = clampf(time, this.stage.clock, this._step_end);
    this.stage.clock = now;
    if (now > this._last_wake)
      this._wakes_left = (this._roll.count + _Timeline.WAKES_AT_ONCE) * _Timeline.WAKES_AT_ONCE;
    this._last_wake = now;
    this._wakes_left -= 1;
    if (this._wakes_left < 0) this._is_endless = true;
    return !this._is_endless;
  }

  _wake(id: int): void {
    const player: int = this.edit(id);
    if (this.autoplay.draws.period > 0.0 && this._is_turn_due(player)) {
      this.autoplay.take_turn(player, id, this.heard_until());
      this.keep(id, player);
    } else if (this.schedule.wake(id, player, this.stage.clock)) this.keep_changed(id, player);
    else this.keep(id, player);
  }

  /** What the old clip has to report comes first. */
  _is_turn_due(player: int): boolean {
    if (!this.takes_turns(player)) return false;
    const time: float = this.players.words[player + _Player.NEXT_TURN];
    return time <= this.stage.clock + 2.0 * _Player.SAME_TIME && time < this.schedule.find_wake(player);
  }

  _end_step(): int {
    this._is_in_step = false;
    this.stage.clock = this._step_end;
    this.wakes.close();
    if (this._root_motion.is_on) this._root_motion.apply_all();
    return this._is_endless ? _Timeline.STEP_ENDLESS : _Timeline.STEP_DONE;
  }

  _mark_used(player: int): void {
    const layers: _Layers = this.players.layers;
    let layer: int = this.players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      if (layers.has_mask(layer)) this.stage.masks.mark(layers.tags[layer + _Layer.MASK]);
      layer = layers.tags[layer + _Layer.NEXT];
    }
    this._mark_source(this.players.tags[player + _Player.SOURCE]);
    let entry: int = this.players.tags[player + _Player.QUEUE];
    while (entry !== _Layer.NONE) {
      this._mark_source(layers.tags[entry + _Layer.MASK]);
      entry = layers.tags[entry + _Layer.NEXT];
    }
  }

  _mark_source(source: int): void {
    if (source >= this.stage.clips.count) this.stage.sequences.is_marked[source - this.stage.clips.count] = 1;
  }
}

export namespace _Timeline {
  export const STEP_DONE: int = 0;
  /** Emit the notices, and go on. */
  export const STEP_NOTICES: int = 1;
  /** The step was cut short, because it made no headway. */
  export const STEP_ENDLESS: int = 2;
  /** More wakes than this for each instance, with no time passing, are taken for an endless loop. */
  export const WAKES_AT_ONCE: int = 32;
  export const WAKES_LOOKED_AHEAD: int = 16;
}
