import { _Agent } from '../agents/agent';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Gatherings } from './gatherings';

/** Makes one group of those who were sent to one point between two steps, each by a call of its own, as a game's loop does. */
export class _Meetings extends RefCounted {
  _book: _Book;
  _gatherings: _Gatherings;
  // A hash of the party and the point, and then the agent's key.
  _keys: PackedInt64Array = PackedInt64Array();
  _group: PackedInt32Array = PackedInt32Array();

  constructor(book: _Book, gatherings: _Gatherings) {
    super();
    this._book = book;
    this._gatherings = gatherings;
  }

  add(agent: int): void {
    this._book.set_flag(agent, _Duty.IS_NEW, true);
    this._book.newcomers.append(agent);
  }

  gather(): void {
    const book: _Book = this._book;
    this._keys.clear();
    for (const agent of book.newcomers) {
      if (!book.is_newcomer(agent)) continue;
      book.set_flag(agent, _Duty.IS_NEW, false);
      this._keys.append((this._hash_spot(agent) << _Meetings.KEY_BITS) + book.agents.tags[agent + _Agent.KEY]);
    }
    book.newcomers.clear();
    this._keys.sort();
    for (const key of this._keys) {
      const agent: int = book.find_present((key & _Meetings.KEY_MASK) + 1);
      if (agent === _Agent.NONE) continue;
      if (!this._group.is_empty() && !this._belongs(agent)) this._send_group();
      this._group.append(agent);
    }
    this._send_group();
  }

  _belongs(agent: int): boolean {
    const notes: PackedFloat32Array = this._book.notes;
    const first: int = this._group[0];
    for (const axis of range(_Duty.SPOT_X, _Duty.SPOT_Z + 1))
      if (notes[(agent >> _Duty.SHIFT) + axis] !== notes[(first >> _Duty.SHIFT) + axis]) return false;
    return this._book.agents.tags[agent + _Agent.PARTY] === this._book.agents.tags[first + _Agent.PARTY];
  }

  _send_group(): void {
    if (this._group.size() > 1) {
      const notes: PackedFloat32Array = this._book.notes;
      const at: int = this._group[0] >> _Duty.SHIFT;
      this._gatherings.send_group(
        this._group,
        notes[at + _Duty.SPOT_X],
        notes[at + _Duty.SPOT_Y],
        notes[at + _Duty.SPOT_Z],
        false,
      );
    }
    this._group.clear();
  }

  _hash_spot(agent: int): int {
    const x: int = roundi(this._book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X] * 64.0);
    const z: int = roundi(this._book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z] * 64.0);
    return (x * 1000003 + z) & _Meetings.KEY_MASK;
  }
}

export namespace _Meetings {
  export const KEY_BITS: int = 31;
  export const KEY_MASK: int = 2147483647;
}
