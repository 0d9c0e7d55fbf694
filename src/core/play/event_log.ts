import { _Layout } from '../../data/layout';
import { _NodeSpace } from '../space/node_space';
import { _Places } from '../space/places';
import { _Roll } from '../space/roll';

import { _WakeHeap } from './wake_heap';

/** The collected events that the game has yet to take, in order of time. */
export class _EventLog extends RefCounted {
  /** How many found no room since the last were taken. */
  lost: int = 0;
  /** While events come unsorted: the time by which to sort the next. */
  due_at: float = 0.0;
  // What `take` found, a column each. Positions are three floats.
  ids: PackedInt32Array = PackedInt32Array();
  slots: PackedInt32Array = PackedInt32Array();
  indices: PackedInt32Array = PackedInt32Array();
  ages: PackedFloat32Array = PackedFloat32Array();
  positions: PackedFloat32Array = PackedFloat32Array();
  _words: PackedFloat64Array = PackedFloat64Array();
  _end: int = 0;
  _serial: float = 0.0;
  // By id: entries with a lower serial number were of an instance that has been removed.
  _first_serials: PackedFloat64Array = PackedFloat64Array();
  // The address from which entries are unsorted, or -1, and those entries by their number from there.
  _unsorted: int = -1;
  _order: _WakeHeap = new _WakeHeap();
  _spare: PackedFloat64Array = PackedFloat64Array();
  _roll: _Roll;
  _places: _Places;
  _space: _NodeSpace;

  constructor(roll: _Roll, places: _Places, space: _NodeSpace) {
    super();
    this._roll = roll;
    this._places = places;
    this._space = space;
  }

  clear(): void {
    this._end = 0;
    this.lost = 0;
  }

  /** `index` is among the clip's own events. */
  add(id: int, name: int, slot: int, index: int, clock: float): void {
    const words: PackedFloat64Array = this._words;
    const at: int = this._end;
    if (at === _EventLog.MOST_ENTRIES * _EventLog.SIZE) {
      this.lost += 1;
      return;
    }
    if (at === words.size()) words.resize(maxi(2 * at, _EventLog.SIZE));
    words[at + _EventLog.ID] = float(id);
    words[at + _EventLog.NAME] = float(name);
    words[at + _EventLog.SLOT] = float(slot);
    words[at + _EventLog.INDEX] = float(index);
    words[at + _EventLog.CLOCK] = clock;
    words[at + _EventLog.SERIAL] = this._serial;
    this._serial += 1.0;
    this._end = at + _EventLog.SIZE;
    if (this._unsorted >= 0) this._order.put(this._order.size, this.due_at);
  }

  begin_unsorted(): void {
    this._unsorted = this._end;
  }

  /** Sorts the events since `begin_unsorted`. Those of one time keep their order. */
  end_unsorted(): void {
    const words: PackedFloat64Array = this._words;
    const spare: PackedFloat64Array = this._spare;
    const first: int = this._unsorted;
    this._unsorted = -1;
    if (first === this._end) return;
    spare.clear();
    spare.append_array(words.slice(first, this._end));
    for (const at of range(first, this._end, _EventLog.SIZE)) {
      const entry: int = this._order.ids[0];
      for (const offset of range(_EventLog.SIZE)) words[at + offset] = spare[entry * _EventLog.SIZE + offset];
      this._order.put(entry, INF);
    }
  }

  /** Its id may be given to another before the events are taken. */
  forget_instance(id: int): void {
    if (this._end === 0) return;
    if (id >= this._first_serials.size()) this._first_serials.resize(maxi(id + 1, this._roll.count));
    this._first_serials[id] = this._serial;
  }

  /** Removes all events of a name, and lists those that pass the filters. The centre is global. */
  take(name: int, groups: int, center: Vector3, radius: float, clock: float): void {
    const words: PackedFloat64Array = this._words;
    const rows: PackedFloat32Array = this._places.rows;
    this._clear_found();
    let kept: int = 0;
    for (const at of range(0, this._end, _EventLog.SIZE)) {
      if (int(words[at + _EventLog.NAME]) !== name) {
        if (kept !== at) for (const offset of range(_EventLog.SIZE)) words[kept + offset] = words[at + offset];
        kept += _EventLog.SIZE;
        continue;
      }
      const id: int = int(words[at + _EventLog.ID]);
      if (!this._roll.has_instance(id) || !this._roll.is_in_groups(id, groups)) continue;
      if (id < this._first_serials.size() && words[at + _EventLog.SERIAL] < this._first_serials[id]) continue;
      const row: int = id * _Layout.MATRIX_WORDS;
      if (this._space.find_squared_distance(center.x, center.y, center.z, rows, row) > radius * radius) continue;
      this.ids.append(id);
      this.slots.append(int(words[at + _EventLog.SLOT]));
      this.indices.append(int(words[at + _EventLog.INDEX]));
      this.ages.append(clock - words[at + _EventLog.CLOCK]);
      for (const axis of range(3)) this.positions.append(this._space.to_world(axis, rows, row));
    }
    this._end = kept;
  }

  _clear_found(): void {
    this.ids.clear();
    this.slots.clear();
    this.indices.clear();
    this.ages.clear();
    this.positions.clear();
  }
}

export namespace _EventLog {
  export const ID: int = 0;
  export const NAME: int = 1;
  export const SLOT: int = 2;
  export const INDEX: int = 3;
  export const CLOCK: int = 4;
  export const SERIAL: int = 5;
  export const SIZE: int = 6;
  /** A power of two. It bounds the memory of a game that collects events and never takes them. */
  export const MOST_ENTRIES: int = 1048576;
}
