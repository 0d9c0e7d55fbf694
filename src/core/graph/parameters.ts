import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Timeline } from '../play/timeline';
import { _Roll } from '../space/roll';
import { _Node } from './node';
import { _Runner } from './runner';

/** Writes and reads the instances' parameters. A parameter is an address in the graph's table. */
export class _Parameters extends RefCounted {
  _timeline: _Timeline;
  _players: _Players;
  _runner: _Runner;
  _roll: _Roll;
  // The first `_width` of these words are to be written at `_at`.
  _value: PackedFloat64Array = PackedFloat64Array();
  _width: int = 0;
  _at: int = 0;
  _is_request: boolean = false;

  constructor(timeline: _Timeline, roll: _Roll) {
    super();
    this._timeline = timeline;
    this._players = timeline.players;
    this._runner = timeline.runner;
    this._roll = roll;
    this._value.resize(4);
  }

  /** How many numbers one value has. */
  count_numbers(parameter: int): int {
    return this._runner.tags[parameter + _Node.KIND] === _Node.VECTOR ? 2 : 1;
  }

  /** Returns false, and changes nothing, for a bad id or value. */
  set_value(id: int, parameter: int, x: float, y: float): boolean {
    if (!this._roll.has_instance(id) || !this._runner.can_take(parameter, x, y)) return false;
    this._prepare(parameter, x, y);
    this._write(id, 1.0);
    return true;
  }

  /** There is one value for all, or one for each id. Returns the index of the first bad one, or -1 once all are set. */
  set_values(ids: PackedInt32Array, parameter: int, values: PackedFloat64Array): int {
    const size: int = this.count_numbers(parameter);
    const stride: int = values.size() === size ? 0 : size;
    for (const checked of range(stride === 0 ? 1 : ids.size())) {
      if (this._runner.can_take(parameter, values[checked * size], values[checked * size + size - 1])) continue;
      if (stride === 0 || this._roll.has_instance(ids[checked])) return checked;
    }
    this._prepare(parameter, 0.0, 0.0);
    for (const index of range(ids.size())) {
      if (!this._roll.has_instance(ids[index])) continue;
      this._value[0] = values[index * stride];
      if (size === 2) this._value[1] = values[index * stride + 1];
      this._write(ids[index], 1.0);
    }
    return -1;
  }

  /** Has a state machine travel to a state, or start there. A start takes back an earlier request to travel. */
  request_state(ids: PackedInt32Array, parameter: int, state: int, resets: boolean, is_start: boolean): void {
    this._prepare(parameter, -1.0, 0.0);
    this._width = is_start ? 4 : 2;
    this._value[this._width - 2] = float(state);
    this._value[this._width - 1] = float(!resets);
    for (const id of ids) if (this._roll.has_instance(id)) this._write(id, 1.0);
  }

  /** Has instances follow the default again. */
  clear_values(ids: PackedInt32Array, parameter: int): void {
    const y: float = this.read(-1, parameter, this.count_numbers(parameter) - 1);
    this._prepare(parameter, this.read(-1, parameter, 0), y);
    for (const id of ids)
      if (this._roll.has_instance(id) && this._players.by_id[id] !== _Player.NONE) this._write(id, 0.0);
  }

  /** A value reaches those that have none of their own, and a request those that are on the graph. */
  set_default(parameter: int, x: float, y: float): void {
    const players: _Players = this._players;
    this._prepare(parameter, x, y);
    if (!this._store(players.tags[_Player.SHARED + _Player.GRAPH] + this._at) && !this._is_request) return;
    players.wake_graph(_Player.SHARED, this._timeline.stage.clock);
    for (const player of range(_Player.FIRST_OWN, players.end, _Player.SIZE)) {
      const base: int = players.tags[player + _Player.GRAPH];
      if (base === 0) continue;
      if (this._is_request ? !players.is_on_graph(player) : players.graph_words[base + this._at - 1] !== 0.0) continue;
      this._store(base + this._at);
      this._timeline.wake_graph(players.tags[player + _Player.ID], player);
    }
  }

  /** One number of the value in use. An id that is no instance's has the shared run's. */
  read(id: int, parameter: int, place: int): float {
    const players: _Players = this._players;
    let base: int = this._roll.has_instance(id) ? players.tags[players.by_id[id] + _Player.GRAPH] : 0;
    if (base === 0) base = players.tags[_Player.SHARED + _Player.GRAPH];
    return players.graph_words[base + this._runner.tags[parameter + _Node.PARAMETER_READ_AT] + place];
  }

  _prepare(parameter: int, x: float, y: float): void {
    const tags: PackedInt64Array = this._runner.tags;
    this._at = tags[parameter + _Node.AT];
    this._is_request = tags[parameter + _Node.PARAMETER_IS_REQUEST] === 1;
    this._width = tags[parameter + _Node.KIND] >= _Node.NAME ? 2 : 1;
    this._value[0] = x;
    this._value[1] = y;
  }

  /** Games set the same values every frame, and that must wake nothing. `is_own` is 0 or 1. */
  _write(id: int, is_own: float): void {
    const players: _Players = this._players;
    const player: int = this._timeline.peek(id);
    this._timeline.provide_words(id, player);
    const at: int = players.tags[player + _Player.GRAPH] + this._at;
    const changes_hands: boolean = !this._is_request && players.graph_words[at - 1] !== is_own;
    if (changes_hands) players.graph_words[at - 1] = is_own;
    if (!this._store(at) && !changes_hands) return;
    players.wake_graph(player, this._timeline.stage.clock);
    this._timeline.commit(id, player);
  }

  /** Returns whether anything changed. */
  _store(at: int): boolean {
    const words: PackedFloat64Array = this._players.graph_words;
    let is_changed: boolean = false;
    for (const offset of range(this._width)) {
      if (words[at + offset] === this._value[offset]) continue;
      words[at + offset] = this._value[offset];
      is_changed = true;
    }
    return is_changed;
  }
}
