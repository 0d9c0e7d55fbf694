/** How much room lists and poses are given, following the counts of what frames needed. */
export class _Demand extends RefCounted {
  /** By counter. 0 leaves a size at its least. */
  rooms: PackedInt32Array = PackedInt32Array();
  _peaks: PackedInt32Array = PackedInt32Array();
  _reports: int = 0;
  _patience: int;

  /** Room that went unused through `patience` reports is given back. */
  constructor(patience: int) {
    super();
    this._patience = patience;
  }

  /** `least` is what each counter has room for anyway. Returns whether `rooms` changed. */
  follow(counts: PackedInt32Array, least: PackedInt32Array): boolean {
    const before: PackedInt32Array = this.rooms.duplicate();
    this.rooms.resize(counts.size());
    this._peaks.resize(counts.size());
    this._reports += 1;
    const may_shrink: boolean = this._reports % this._patience === 0;
    for (const counter of range(counts.size())) {
      const peak: int = maxi(this._peaks[counter], counts[counter]);
      this._peaks[counter] = may_shrink ? 0 : peak;
      // Growing before it is full hides the frames that the counts take to arrive.
      const is_tight: boolean = counts[counter] * 1.2 > maxi(this.rooms[counter], least[counter]);
      if (is_tight) this.rooms[counter] = ceili(counts[counter] * 1.6);
      else if (may_shrink && peak * 4 < this.rooms[counter])
        this.rooms[counter] = peak * 2 > least[counter] ? peak * 2 : 0;
    }
    before.resize(counts.size());
    return before !== this.rooms;
  }

  /** Gives back all room, as if nothing had ever been needed. Returns whether there was any. */
  forget(): boolean {
    const had_room: boolean = this.rooms.count(0) < this.rooms.size();
    this.rooms.fill(0);
    this._peaks.fill(0);
    return had_room;
  }

  room_of(counter: int): int {
    return counter < this.rooms.size() ? this.rooms[counter] : 0;
  }
}
