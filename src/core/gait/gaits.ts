import { _Parameters } from '../graph/parameters';
import { _IdList } from '../play/id_list';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Timeline } from '../play/timeline';
import { _Roll } from '../space/roll';
import { _GaitDriver } from './gait_driver';
import { _GaitTable } from './gait_table';
import { _Holds } from './holds';
import { _IdQueue } from './id_queue';

/**
 * Decides when an instance's animation must follow its speed. Changing a player costs a hundred times what a look at its
 * speed does, so the ground that its feet have lost is summed, and it waits its turn once that would show.
 */
export class _Gaits extends RefCounted {
  /** The model's forward in its own space. */
  front_x: float = 0.0;
  front_z: float = 1.0;
  /** From 0, upright, to 1, square to the ground. */
  tilt: float = 0.0;
  /** The instances whose mode has changed. Whoever takes them clears it. */
  changed: _IdList;
  is_on: boolean = false;
  table: _GaitTable = new _GaitTable();
  holds: _Holds;
  /** WORDS for each instance, while gaits are on. Speeds are in the model's own size. */
  words: PackedFloat32Array = PackedFloat32Array();
  /** Those that start or stop, those that are far off their pace, and those that are a little off. */
  urgent: _IdQueue = new _IdQueue();
  far_off: _IdQueue = new _IdQueue();
  patient: _IdQueue = new _IdQueue();
  /** How many urgent changes a batch may make. It lasts until they are all made, since one that stops is heard once. */
  urgent_budget: int = 0;
  /** How many times a player was looked at for a change. */
  change_count: int = 0;
  _driver: _GaitDriver;
  _timeline: _Timeline;
  _roll: _Roll;
  _followed: int = 0;

  constructor(roll: _Roll, timeline: _Timeline, parameters: _Parameters) {
    super();
    this._roll = roll;
    this._timeline = timeline;
    this._driver = new _GaitDriver(this.table, timeline, parameters);
    this.holds = new _Holds(this.table, this._driver, timeline);
    this.changed = this.holds.changed;
  }

  /** Call with a new table. Those that were free take it up at once. */
  start(): void {
    const was_on: boolean = this.is_on;
    const players: _Players = this._timeline.players;
    this.is_on = true;
    this.follow_count();
    for (const player of range(_Player.FIRST_OWN, was_on ? players.end : 0, _Player.SIZE)) {
      const id: int = players.tags[player + _Player.ID];
      if (this.holds.is_free(id)) this._change(id);
    }
    this._timeline.notes_touches = true;
    this.touch_all();
  }

  /** Has every player looked at again. */
  touch_all(): void {
    const players: _Players = this._timeline.players;
    for (const player of range(_Player.FIRST_OWN, players.end, _Player.SIZE))
      this._timeline.touched.add(players.tags[player + _Player.ID]);
  }

  /** With `halts`, those that were walking come to stand. Without, playback must have started over. */
  stop(halts: boolean): void {
    for (const id of range(this.holds.modes.size())) {
      const is_walking: boolean = this.words[id * _Gaits.WORDS + _Gaits.SHOWN] > 0.0 && this.holds.is_free(id);
      if (halts && is_walking) this._driver.show(id, 0.0);
      this.holds.release(id);
    }
    this.is_on = false;
    this.urgent_budget = 0;
    this._timeline.notes_touches = false;
    this._timeline.touched.clear();
    this.follow_count();
  }

  follow_count(): void {
    const count: int = this.is_on ? this._roll.count : 0;
    const old_count: int = this.holds.modes.size();
    this.words.resize(count * _Gaits.WORDS);
    this.urgent.fit(count, old_count);
    this.far_off.fit(count, old_count);
    this.patient.fit(count, old_count);
    this.holds.fit(count);
    this._timeline.touched.reserve(count);
  }

  /** For an instance that was removed. */
  forget(id: int): void {
    if (!this.is_on) return;
    for (const word of range(_Gaits.WORDS)) this.words[id * _Gaits.WORDS + word] = 0.0;
    this.holds.release(id);
  }

  begin_batch(): void {
    this._followed = 0;
  }

  /** `speed` is in global metres a second, and `scale` is the instance's global size. */
  follow(id: int, speed: float, scale: float): void {
    if (!this.is_on) return;
    const words: PackedFloat32Array = this.words;
    const at: int = id * _Gaits.WORDS;
    const walk: float = this.table.walk_speed;
    const shown: float = words[at + _Gaits.SHOWN];
    let own: float = scale > 0.0 ? minf(speed / scale, _Gaits.FASTEST) : 0.0;
    this._followed += 1;
    // It takes more speed to set off than to keep going, so that one that is jostled does not flicker.
    if (!(own > walk * (shown > 0.0 ? _Gaits.STOPS_AT : _Gaits.STARTS_AT))) own = 0.0;
    if (own === 0.0 || shown === 0.0) {
      words[at + _Gaits.SPEED] = own;
      words[at + _Gaits.LOST] = 0.0;
      if (own !== shown) this.urgent.add(id);
      return;
    }
    const smoothed: float = words[at + _Gaits.SPEED] + (own - words[at + _Gaits.SPEED]) * _Gaits.SMOOTHING;
    words[at + _Gaits.SPEED] = smoothed;
    const error: float = absf(smoothed - shown);
    if (error < shown * _Gaits.CLOSE) return;
    const lost: float = words[at + _Gaits.LOST] + own - shown;
    const usual: float = maxf(shown, walk);
    words[at + _Gaits.LOST] = lost;
    if (error > usual * _Gaits.FAR_OFF) this.far_off.add(id);
    else if (absf(lost) > usual * _Gaits.MOST_LOST) this.patient.add(id);
  }

  end_batch(): void {
    if (!this.is_on) return;
    this.holds.list_ended(this._timeline.touched);
    this.judge_touched();
    this.urgent_budget = maxi(this.urgent_budget, _Gaits.LEAST_BUDGET + (this._followed >> _Gaits.URGENT_SHIFT));
    let spent: int = this._serve(this.urgent, this.urgent_budget);
    if (this.urgent.count === 0) this.urgent_budget = 0;
    spent += this._serve(this.far_off, this._find_budget(_Gaits.FAR_OFF_SHIFT, spent));
    this._serve(this.patient, this._find_budget(_Gaits.PATIENT_SHIFT, spent));
  }

  /** An agent's MODE_ constant. */
  mode_of(id: int): int {
    return this.holds.mode_of(id);
  }

  /** For an instance that gets a movement order. A one-shot plays to its end all the same. */
  give_back(id: int): void {
    if (!this.is_on) return;
    this.judge_touched();
    if (this.holds.excuse(id)) this.urgent.add(id);
  }

  /** Looks at the players that commands or the clock have changed. */
  judge_touched(): void {
    const timeline: _Timeline = this._timeline;
    const touched: _IdList = timeline.touched;
    if (touched.count === 0) return;
    timeline.notes_touches = false;
    for (const index of range(touched.count)) {
      const id: int = touched.ids[index];
      if (!this._roll.has_instance(id)) continue;
      const was_free: boolean = this.holds.is_free(id);
      this.holds.judge(id);
      if (this.holds.is_free(id) && !(was_free && this._is_up_to_date(id))) this.urgent.add(id);
    }
    touched.clear();
    timeline.notes_touches = true;
  }

  _is_up_to_date(id: int): boolean {
    const players: _Players = this._timeline.players;
    const player: int = players.by_id[id];
    const shown: float = this.words[id * _Gaits.WORDS + _Gaits.SHOWN];
    if (!players.has_flag(player, _Player.IS_COMMANDED)) return shown === 0.0;
    if (this._timeline.runner.is_running) return players.is_on_graph(player);
    return this.table.gaits.is_empty() || this._driver.is_showing(player, shown);
  }

  /** What is left of a share of those that moved. Some always is, so that no queue starves. */
  _find_budget(shift: int, spent: int): int {
    const budget: int = _Gaits.LEAST_BUDGET + (this._followed >> shift);
    return maxi(budget - spent, budget >> 3);
  }

  /** Returns how many it took. */
  _serve(queue: _IdQueue, budget: int): int {
    const count: int = mini(queue.count, budget);
    this._timeline.notes_touches = false;
    for (const _turn of range(count)) {
      const id: int = queue.take();
      if (this._roll.has_instance(id)) this._change(id);
    }
    this._timeline.notes_touches = true;
    return count;
  }

  _change(id: int): void {
    const at: int = id * _Gaits.WORDS;
    this.words[at + _Gaits.SHOWN] = this.words[at + _Gaits.SPEED];
    this.words[at + _Gaits.LOST] = 0.0;
    if (!this.holds.is_free(id)) return;
    this.holds.excused[id] = 0;
    this.change_count += 1;
    this._driver.show(id, this.words[at + _Gaits.SHOWN]);
  }
}

export namespace _Gaits {
  /** Smoothed. */
  export const SPEED: int = 0;
  /** The speed that its animation has. */
  export const SHOWN: int = 1;
  /** The sum of how much faster it went than that, over the steps since. */
  export const LOST: int = 2;
  export const WORDS: int = 3;

  /** As shares of the slowest gait's speed. */
  export const STARTS_AT: float = 0.12;
  export const STOPS_AT: float = 0.06;
  export const SMOOTHING: float = 0.6;
  /** As shares of its speed: an error that never matters, and one that cannot wait. */
  export const CLOSE: float = 0.005;
  export const FAR_OFF: float = 0.3;
  /** As a share of the ground that it covers in a step. */
  export const MOST_LOST: float = 0.4;
  export const FASTEST: float = 100000.0;

  /** A batch changes this many players, and a 16th, a 32nd or a 128th of those that moved. */
  export const LEAST_BUDGET: int = 256;
  export const URGENT_SHIFT: int = 4;
  export const FAR_OFF_SHIFT: int = 5;
  export const PATIENT_SHIFT: int = 7;
}
