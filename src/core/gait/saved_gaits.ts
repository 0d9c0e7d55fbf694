import { _Agent } from '../agents/agent';
import { _IdList } from '../play/id_list';
import { _Player } from '../play/player';
import { _Timeline } from '../play/timeline';
import { _Gaits } from './gaits';
import { _Holds } from './holds';
import { _IdQueue } from './id_queue';

/**
 * The gaits' part of a saved state: nothing while they are off. Else the budget, and then lists that each begin with
 * their length: the records of the instances that are not at rest, and the ids of each of the queues.
 */
export class _SavedGaits extends RefCounted {
  numbers: PackedFloat64Array = PackedFloat64Array();
  /** What was loaded while gaits were off, since a crowd may get its navigation after its state. */
  waiting: PackedFloat64Array = PackedFloat64Array();
  _gaits: _Gaits;
  _holds: _Holds;
  _timeline: _Timeline;

  constructor(gaits: _Gaits, timeline: _Timeline) {
    super();
    this._gaits = gaits;
    this._holds = gaits.holds;
    this._timeline = timeline;
  }

  write(): void {
    const out: PackedFloat64Array = this.numbers;
    const holds: _Holds = this._holds;
    const words: PackedFloat32Array = this._gaits.words;
    out.clear();
    this._catch_up();
    if (!this._gaits.is_on) {
      out.append_array(this.waiting);
      return;
    }
    out.append(float(this._gaits.urgent_budget));
    out.append(0.0);
    for (const id of range(holds.modes.size())) {
      const at: int = id * _Gaits.WORDS;
      const stands: boolean = words[at + _Gaits.SPEED] === 0.0 && words[at + _Gaits.SHOWN] === 0.0;
      if (stands && holds.is_free(id) && holds.excused[id] === 0) continue;
      out.append(float(id));
      for (const word of range(_Gaits.WORDS)) out.append(words[at + word]);
      out.append(float(holds.modes[id]));
      out.append(holds.ends[id]);
      // Sources have other numbers after a load, so only the fact is kept.
      out.append(float(holds.excused[id] !== 0));
    }
    out[1] = float(out.size() - 2);
    this._write_queue(this._gaits.urgent);
    this._write_queue(this._gaits.far_off);
    this._write_queue(this._gaits.patient);
    this._write_queue(holds.timed);
    this._write_list(this._timeline.touched);
    this._write_list(holds.changed);
  }

  /** Whether `read` can take the numbers, for a crowd of `count`. */
  accepts(given: PackedFloat64Array, count: int): boolean {
    if (given.is_empty()) return true;
    if (!this._is_below(given[0], _SavedGaits.MOST_BUDGET)) return false;
    let at: int = 1;
    for (const list of range(_SavedGaits.LISTS)) {
      if (at === given.size() || !this._is_below(given[at], given.size() - at)) return false;
      const size: int = list === 0 ? _SavedGaits.RECORD : 1;
      const end: int = at + 1 + int(given[at]);
      if (int(given[at]) % size !== 0) return false;
      for (const item of range(at + 1, end, size))
        if (!this._is_below(given[item], count) || (list === 0 && !this._accepts_record(given, item))) return false;
      at = end;
    }
    return at === given.size();
  }

  /** Call once the players are loaded. With no numbers, they are judged as they are. */
  read(given: PackedFloat64Array): void {
    const gaits: _Gaits = this._gaits;
    const holds: _Holds = this._holds;
    if (!gaits.is_on) this.waiting.append_array(given);
    else if (given.is_empty()) gaits.touch_all();
    if (!gaits.is_on || given.is_empty()) return;
    gaits.words.fill(0.0);
    for (const id of range(holds.modes.size())) holds.release(id);
    gaits.urgent_budget = int(given[0]);
    let at: int = 2 + int(given[1]);
    for (const record of range(2, at, _SavedGaits.RECORD)) {
      const owner: int = int(given[record]);
      for (const word of range(_Gaits.WORDS)) gaits.words[owner * _Gaits.WORDS + word] = given[record + 1 + word];
      holds.modes[owner] = int(given[record + _SavedGaits.MODE]);
      holds.ends[owner] = given[record + _SavedGaits.END];
      if (given[record + _SavedGaits.IS_EXCUSED] !== 0.0) holds.note_excuse(owner);
    }
    at = this._read_queue(given, at, gaits.urgent);
    at = this._read_queue(given, at, gaits.far_off);
    at = this._read_queue(given, at, gaits.patient);
    at = this._read_queue(given, at, holds.timed);
    at = this._read_list(given, at, this._timeline.touched);
    this._read_list(given, at, holds.changed);
  }

  /** Call when gaits have started. Scripts may have played something since the load. */
  read_waiting(count: int): void {
    if (this.waiting.is_empty()) return;
    if (this.accepts(this.waiting, count)) this.read(this.waiting);
    this.waiting.clear();
    this._gaits.touch_all();
  }

  /** A load counts all that a player has passed as heard. So must the crowd that saves, for both to go on with equal bytes. */
  _catch_up(): void {
    const timeline: _Timeline = this._timeline;
    for (const player of range(_Player.FIRST_OWN, timeline.players.end, _Player.SIZE))
      timeline.schedule.catch_up(player, timeline.players.time_at(player, timeline.heard_until()));
  }

  _accepts_record(given: PackedFloat64Array, record: int): boolean {
    for (const word of range(_Gaits.WORDS)) {
      const value: float = given[record + 1 + word];
      if (!(word === _Gaits.LOST ? absf(value) < _SavedGaits.MOST_LOST : value >= 0.0 && value <= _Gaits.FASTEST))
        return false;
    }
    const mode: float = given[record + _SavedGaits.MODE];
    const is_mode: boolean =
      mode === float(_Agent.MODE_ACTIVE) || mode === float(_Agent.MODE_HELD) || mode === float(_Agent.MODE_ABSENT);
    return (
      is_mode && !is_nan(given[record + _SavedGaits.END]) && this._is_below(given[record + _SavedGaits.IS_EXCUSED], 2)
    );
  }

  _is_below(value: float, limit: int): boolean {
    return value >= 0.0 && value < float(limit) && value === floorf(value);
  }

  _write_queue(queue: _IdQueue): void {
    this.numbers.append(float(queue.count));
    for (const place of range(queue.count)) this.numbers.append(float(queue.peek(place)));
  }

  /** It may still have ids that the crowd has shrunk below. */
  _write_list(list: _IdList): void {
    const at: int = this.numbers.size();
    this.numbers.append(0.0);
    for (const place of range(list.count))
      if (list.ids[place] < this._holds.modes.size()) this.numbers.append(float(list.ids[place]));
    this.numbers[at] = float(this.numbers.size() - at - 1);
  }

  /** Returns where the next list begins, as `_read_list` does. */
  _read_queue(given: PackedFloat64Array, at: int, queue: _IdQueue): int {
    queue.clear();
    for (const place of range(int(given[at]))) queue.add(int(given[at + 1 + place]));
    return at + 1 + int(given[at]);
  }

  _read_list(given: PackedFloat64Array, at: int, list: _IdList): int {
    list.clear();
    for (const place of range(int(given[at]))) list.add(int(given[at + 1 + place]));
    return at + 1 + int(given[at]);
  }
}

export namespace _SavedGaits {
  /** A record has the id, the instance's words, and then these. */
  export const MODE: int = 4;
  export const END: int = 5;
  export const IS_EXCUSED: int = 6;
  export const RECORD: int = 7;
  export const LISTS: int = 7;
  export const MOST_BUDGET: int = 16777216;
  export const MOST_LOST: float = 1e30;
}
