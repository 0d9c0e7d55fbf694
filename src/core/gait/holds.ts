import { _Agent } from '../agents/agent';
import { _IdList } from '../play/id_list';
import { _Layer } from '../play/layer';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Timeline } from '../play/timeline';
import { _GaitDriver } from './gait_driver';
import { _GaitTable } from './gait_table';
import { _IdQueue } from './id_queue';

/** Tells from what an instance plays whether it may move. An attack holds it, and a death or a held pose takes it out. */
export class _Holds extends RefCounted {
  /** The instances whose mode has changed. Whoever takes them clears it. */
  changed: _IdList = new _IdList();
  /** An agent's MODE_ constant for each instance. */
  modes: PackedByteArray = PackedByteArray();
  /** The clock at which the one-shot that holds each ends. */
  ends: PackedFloat64Array = PackedFloat64Array();
  /** Those that have such an end. */
  timed: _IdQueue = new _IdQueue();
  /** For one that an order has freed, until its gait begins: one more than the source that held it. Else 0. */
  excused: PackedInt32Array = PackedInt32Array();
  _table: _GaitTable;
  _driver: _GaitDriver;
  _timeline: _Timeline;
  _players: _Players;

  constructor(table: _GaitTable, driver: _GaitDriver, timeline: _Timeline) {
    super();
    this._table = table;
    this._driver = driver;
    this._timeline = timeline;
    this._players = timeline.players;
  }

  fit(count: int): void {
    const old_count: int = this.modes.size();
    this.modes.resize(count);
    this.ends.resize(count);
    this.excused.resize(count);
    this.timed.fit(count, old_count);
    this.changed.reserve(count);
    for (const id of range(old_count, count)) {
      this.modes[id] = _Agent.MODE_ACTIVE;
      this.ends[id] = INF;
    }
  }

  /** Any instance is free while gaits are off. */
  mode_of(id: int): int {
    return id < this.modes.size() ? this.modes[id] : _Agent.MODE_ACTIVE;
  }

  is_free(id: int): boolean {
    return this.modes[id] === _Agent.MODE_ACTIVE;
  }

  release(id: int): void {
    this.excused[id] = 0;
    this._put(id, _Agent.MODE_ACTIVE, INF);
  }

  /** Sets the instance's mode. It must be in use. */
  judge(id: int): void {
    const players: _Players = this._players;
    const player: int = players.by_id[id];
    if (!players.has_flag(player, _Player.IS_COMMANDED) && !players.is_on_graph(player)) {
      this.release(id);
      return;
    }
    const clock: float = this._timeline.stage.clock;
    const is_paused: boolean = players.is_paused(player);
    const leader: int = players.find_leader(player, players.time_at(player, clock));
    const is_final: boolean =
      this._table.final_slots.has(players.layers.tags[leader + _Layer.SLOT]) || players.layers.is_held(leader);
    const is_on_graph: boolean = players.is_on_graph(player);
    if (is_final && !is_on_graph) this._keep_down(id, player, leader);
    let end: float = is_on_graph ? players.layers.find_end(leader) : players.find_end(player);
    if (is_paused) end = INF;
    const is_queued: boolean = players.tags[player + _Player.QUEUE] !== _Layer.NONE;
    const is_excused: boolean = this.excused[id] === players.tags[player + _Player.SOURCE] + 1;
    if (is_final) this._put(id, _Agent.MODE_ABSENT, is_queued ? end : INF);
    else if (end !== INF && !this._is_gait(player)) {
      const plays_on: boolean = is_queued || end > clock + _Player.SAME_TIME;
      this._put(id, plays_on ? _Agent.MODE_HELD : _Agent.MODE_ACTIVE, plays_on ? end : INF);
    } else {
      const is_busy: boolean = is_paused || !(is_on_graph || this._is_gait(player) || this._has_no_gaits());
      this._put(id, is_busy && !is_excused ? _Agent.MODE_HELD : _Agent.MODE_ACTIVE, INF);
    }
  }

  /** Ends a hold that has no end of its own. Returns whether there was one. */
  excuse(id: int): boolean {
    if (this.modes[id] !== _Agent.MODE_HELD || this.ends[id] !== INF) return false;
    this.note_excuse(id);
    this._put(id, _Agent.MODE_ACTIVE, INF);
    return true;
  }

  note_excuse(id: int): void {
    this.excused[id] = this._players.tags[this._players.by_id[id] + _Player.SOURCE] + 1;
  }

  /** Adds those whose one-shot has ended to `ended`. */
  list_ended(ended: _IdList): void {
    const now: float = this._timeline.stage.clock + _Player.SAME_TIME;
    for (const _place of range(this.timed.count)) {
      const id: int = this.timed.take();
      if (this.ends[id] <= now) ended.add(id);
      else if (this.ends[id] !== INF) this.timed.add(id);
    }
  }

  _is_gait(player: int): boolean {
    return !this._timeline.runner.is_running && this._driver.plays_gaits(player);
  }

  /** Then any loop will do to move in. */
  _has_no_gaits(): boolean {
    return !this._timeline.runner.is_running && this._table.gaits.is_empty();
  }

  /** A death that was baked as a loop ends all the same. */
  _keep_down(id: int, player: int, leader: int): void {
    if (this._players.layers.tags[leader + _Layer.LOOP_MODE] === Animation.LOOP_NONE) return;
    const now: float = this._players.time_at(this._timeline.edit(id), this._timeline.stage.clock);
    this._timeline.base.set_loop_mode(player, now, Animation.LOOP_NONE);
    this._timeline.commit(id, player);
  }

  _put(id: int, mode: int, end: float): void {
    this.ends[id] = end;
    if (end !== INF) this.timed.add(id);
    if (mode === this.modes[id]) return;
    this.modes[id] = mode;
    this.changed.add(id);
  }
}
