/** The instances that will need the CPU, soonest first: a binary heap that can move any instance's entry. */
export class _WakeQueue extends RefCounted {
  _ids: PackedInt32Array = PackedInt32Array();
  _times: PackedFloat64Array = PackedFloat64Array();
  // Each instance's place in the heap, plus 1. 0 when it has none.
  _places: PackedInt32Array = PackedInt32Array();

  /** INF takes the instance out. */
  schedule(id: int, time: float): void {
    if (id >= this._places.size()) {
      if (time === INF) return;
      this._places.resize(id + 1);
    }
    const place: int = this._places[id] - 1;
    if (time === INF) {
      if (place >= 0) this._remove(place);
    } else if (place >= 0) {
      this._settle(place, id, time);
    } else {
      this._ids.append(id);
      this._times.append(time);
      this._settle(this._ids.size() - 1, id, time);
    }
  }

  get_first_time(): float {
    return this._ids.is_empty() ? INF : this._times[0];
  }

  take_first(): int {
    const id: int = this._ids[0];
    this._remove(0);
    return id;
  }

  _remove(place: int): void {
    const last: int = this._ids.size() - 1;
    const id: int = this._ids[last];
    const time: float = this._times[last];
    this._places[this._ids[place]] = 0;
    this._ids.resize(last);
    this._times.resize(last);
    if (place < last) this._settle(place, id, time);
  }

  _settle(start: int, id: int, time: float): void {
    let place: int = start;
    while (place > 0 && !this._comes_before((place - 1) >> 1, id, time)) {
      place = this._move((place - 1) >> 1, place);
    }
    while (place * 2 + 1 < this._ids.size()) {
      let child: int = place * 2 + 1;
      if (child + 1 < this._ids.size() && this._comes_before(child + 1, this._ids[child], this._times[child]))
        child += 1;
      if (!this._comes_before(child, id, time)) break;
      place = this._move(child, place);
    }
    this._put(place, id, time);
  }

  // Instances that are due together are woken in the order of their ids.
  _comes_before(place: int, id: int, time: float): boolean {
    return this._times[place] < time || (this._times[place] === time && this._ids[place] < id);
  }

  /** Returns the place that is now empty. */
  _move(source: int, target: int): int {
    this._put(target, this._ids[source], this._times[source]);
    return source;
  }

  _put(place: int, id: int, time: float): void {
    this._ids[place] = id;
    this._times[place] = time;
    this._places[id] = place + 1;
  }
}
