/** Ids by time, and then by id: a heap with four branches, which can move any id's entry. */
export class _WakeHeap extends RefCounted {
  size: int = 0;
  ids: PackedInt32Array = PackedInt32Array();
  times: PackedFloat64Array = PackedFloat64Array();
  /** Each instance's place in the heap, plus 1. 0 when it has none. */
  places: PackedInt32Array = PackedInt32Array();

  clear(): void {
    for (const place of range(this.size)) this.places[this.ids[place]] = 0;
    this.size = 0;
  }

  /** INF takes the instance out. */
  put(id: int, time: float): void {
    if (id >= this.places.size()) this.places.resize(id + (id >> 2) + 8);
    const place: int = this.places[id] - 1;
    if (time === INF) {
      if (place >= 0) this._remove(place);
    } else if (place < 0) {
      if (this.size === this.ids.size()) {
        this.ids.resize(this.size + (this.size >> 2) + 8);
        this.times.resize(this.ids.size());
      }
      this.size += 1;
      this._settle(this.size - 1, id, time);
    } else if (this.times[place] !== time) this._settle(place, id, time);
  }

  _remove(place: int): void {
    this.places[this.ids[place]] = 0;
    this.size -= 1;
    if (place < this.size) this._settle(place, this.ids[this.size], this.times[this.size]);
  }

  _settle(start: int, id: int, time: float): void {
    const ids: PackedInt32Array = this.ids;
    const times: PackedFloat64Array = this.times;
    let place: int = start;
    while (place > 0) {
      const parent: int = (place - 1) >> 2;
      if (times[parent] < time || (times[parent] === time && ids[parent] < id)) break;
      this._fill(place, ids[parent], times[parent]);
      place = parent;
    }
    while (place >= start) {
      let first: int = -1;
      let first_id: int = id;
      let first_time: float = time;
      for (const child of range(place * 4 + 1, mini(place * 4 + 5, this.size))) {
        const child_time: float = times[child];
        if (child_time > first_time || (child_time === first_time && ids[child] > first_id)) continue;
        first = child;
        first_id = ids[child];
        first_time = child_time;
      }
      if (first < 0) break;
      this._fill(place, first_id, first_time);
      place = first;
    }
    this._fill(place, id, time);
  }

  _fill(place: int, id: int, time: float): void {
    this.ids[place] = id;
    this.times[place] = time;
    this.places[id] = place + 1;
  }
}
