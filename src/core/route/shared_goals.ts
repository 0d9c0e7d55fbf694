/**
 * Points that many agents go to or near. Each lasts while an agent uses it. A handle has the goal's slot in its low bits
 * and a serial number above them, so that one which is kept too long names no other goal.
 */
export class _SharedGoals extends RefCounted {
  /** By slot, from 1. */
  x: PackedFloat64Array = PackedFloat64Array([0.0]);
  y: PackedFloat64Array = PackedFloat64Array([0.0]);
  z: PackedFloat64Array = PackedFloat64Array([0.0]);
  /** 0 for a spare slot. */
  handles: PackedInt32Array = PackedInt32Array([0]);
  _users: PackedInt32Array = PackedInt32Array([0]);
  /** The next slot of its bucket, or the next spare one. */
  _links: PackedInt32Array = PackedInt32Array([0]);
  _buckets: PackedInt32Array = PackedInt32Array();
  /** Slots that may have no user. */
  _doubtful: PackedInt32Array = PackedInt32Array();
  _spare: int = 0;
  _serial: int = 0;

  constructor() {
    super();
    this._buckets.resize(_SharedGoals.BUCKETS);
  }

  /** Returns the handle of a goal at that point, or 0 if there are too many. */
  obtain(x: float, y: float, z: float): int {
    let slot: int = this._buckets[this._hash(x, z)];
    while (slot !== 0 && (this.x[slot] !== x || this.y[slot] !== y || this.z[slot] !== z)) slot = this._links[slot];
    if (slot !== 0) return this.handles[slot];
    if (this._spare === 0 && !this._grow()) return 0;
    slot = this._spare;
    this._spare = this._links[slot];
    this._serial = (this._serial + 1) & _SharedGoals.SERIAL_MASK;
    this.handles[slot] = slot + (this._serial << _SharedGoals.SLOT_BITS);
    this._doubtful.append(slot);
    this._link(slot, x, y, z);
    return this.handles[slot];
  }

  /** 0 if the goal is gone. */
  find_slot(handle: int): int {
    const slot: int = maxi(handle, 0) & ((1 << _SharedGoals.SLOT_BITS) - 1);
    return slot < this.handles.size() && this.handles[slot] === handle ? slot : 0;
  }

  move(slot: int, x: float, y: float, z: float): void {
    this._unlink(slot);
    this._link(slot, x, y, z);
  }

  add_users(slot: int, added: int): void {
    if (slot === 0) return;
    this._users[slot] += added;
    if (this._users[slot] === 0) this._doubtful.append(slot);
  }

  /** Removes the goals that nobody uses. */
  sweep(): void {
    for (const slot of this._doubtful) {
      if (this._users[slot] > 0 || this.handles[slot] === 0) continue;
      this._unlink(slot);
      this.handles[slot] = 0;
      this._links[slot] = this._spare;
      this._spare = slot;
    }
    this._doubtful.clear();
  }

  _hash(x: float, z: float): int {
    return posmod(floori(x * 4.0) * 1021 + floori(z * 4.0), _SharedGoals.BUCKETS);
  }

  _link(slot: int, x: float, y: float, z: float): void {
    this.x[slot] = x;
    this.y[slot] = y;
    this.z[slot] = z;
    this._links[slot] = this._buckets[this._hash(x, z)];
    this._buckets[this._hash(x, z)] = slot;
  }

  _unlink(slot: int): void {
    const bucket: int = this._hash(this.x[slot], this.z[slot]);
    let before: int = this._buckets[bucket];
    if (before === slot) {
      this._buckets[bucket] = this._links[slot];
      return;
    }
    while (this._links[before] !== slot) before = this._links[before];
    this._links[before] = this._links[slot];
  }

  _grow(): boolean {
    if (this.handles.size() === 1 << _SharedGoals.SLOT_BITS) return false;
    this._spare = this.handles.size();
    this.x.append(0.0);
    this.y.append(0.0);
    this.z.append(0.0);
    this.handles.append(0);
    this._users.append(0);
    this._links.append(0);
    return true;
  }
}

export namespace _SharedGoals {
  export const BUCKETS: int = 4093;
  /** With the serial number, a handle fits 31 bits. */
  export const SLOT_BITS: int = 17;
  export const SERIAL_MASK: int = 16383;
}
