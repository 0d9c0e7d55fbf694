import { _Layout } from '../../data/layout';
import { _Places } from '../space/places';
import { _Roll } from '../space/roll';

/** The collected events that the game has yet to take, in order of time. */
export class _EventLog extends RefCounted {
  /** How many found no room since the last were taken. */
  lost: int = 0;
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
  _roll: _Roll;
  _places: _Places;

  constructor(roll: _Roll, places: _Places) {
    super();
    this._roll = roll;
    this._places = places;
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
  }

  /** Its id may be given to another before the events are taken. */
  forget_instance(id: int): void {
    if (this._end === 0) return;
    if (id >= this._first_serials.size()) this._first_serials.resize(maxi(id + 1, this._roll.count));
    this._first_serials[id] = this._serial;
  }

  /** Removes all events of a name, and lists those that pass the filters. `space` takes the crowd's points to the centre's. */
  take(name: int, groups: int, space: Transform3D, center: Vector3, radius: float, clock: float): void {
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
      const own_x: float = rows[id * _Layout.MATRIX_WORDS + 3];
      const own_y: float = rows[id * _Layout.MATRIX_WORDS + 7];
      const own_z: float = rows[id * _Layout.MATRIX_WORDS + 11];
      const x: float = space.basis.x.x * own_x + space.basis.y.x * own_y + space.basis.z.x * own_z + space.origin.x;
      const y: float = space.basis.x.y * own_x + space.basis.y.y * own_y + space.basis.z.y * own_z + space.origin.y;
      const z: float = space.basis.x.z * own_x + space.basis.y.z * own_y + space.basis.z.z * own_z + space.origin.z;
      const squared: float =
        (x - center.x) * (x - center.x) + (y - center.y) * (y - center.y) + (z - center.z) * (z - center.z);
      if (squared > radius * radius) continue;
      this.ids.append(id);
      this.slots.append(int(words[at + _EventLog.SLOT]));
      this.indices.append(int(words[at + _EventLog.INDEX]));
      this.ages.append(clock - words[at + _EventLog.CLOCK]);
      this.positions.append(x);
      this.positions.append(y);
      this.positions.append(z);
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
