import { _Lookahead } from './lookahead';
import { _WakeHeap } from './wake_heap';

/**
 * The instances that will need the CPU, soonest first, and in the order of their ids when they are due together.
 * Commands make thousands due at the very start of the next step. Those wait in a list, which spares the heap.
 */
export class _WakeQueue extends RefCounted {
  /** Set by `find_first`. */
  first_id: int = -1;
  _heap: _WakeHeap = new _WakeHeap();
  _listed: PackedInt32Array = PackedInt32Array();
  _next_listed: int = 0;
  _states: PackedByteArray = PackedByteArray();
  _list_time: float = INF;
  _is_list_open: boolean = false;
  _is_list_sorted: boolean = true;

  clear(): void {
    this._heap.clear();
    this._states.fill(_WakeQueue.UNLISTED);
    this._listed.clear();
    this._next_listed = 0;
  }

  /** Makes room for the ids below `count`. */
  reserve(count: int): void {
    if (count <= this._states.size()) return;
    this._states.resize(count);
    this._heap.places.resize(count);
  }

  /** Call between steps, with the clock that the next will start from. */
  open_list(clock: float): void {
    this.find_first();
    // A step that was cut short leaves some waiting.
    if (this._next_listed < this._listed.size()) return;
    this._listed.clear();
    this._next_listed = 0;
    this._list_time = clock;
    this._is_list_open = true;
    this._is_list_sorted = true;
  }

  close_list(): void {
    if (this._is_list_open && !this._is_list_sorted) this._listed.sort();
    this._is_list_open = false;
  }

  /** INF takes the instance out. */
  schedule(id: int, time: float): void {
    const state: int = this._states[id];
    if (time !== this._list_time || !this._is_list_open) {
      if (state === _WakeQueue.DUE) this._states[id] = _WakeQueue.CALLED_OFF;
      this._heap.put(id, time);
      return;
    }
    // A later entry can stay in the heap, since the instance is scheduled again before that.
    const place: int = this._heap.places[id] - 1;
    if (place >= 0 && this._heap.times[place] <= time) this._heap.put(id, INF);
    this._states[id] = _WakeQueue.DUE;
    if (state !== _WakeQueue.UNLISTED) return;
    if (!this._listed.is_empty() && id < this._listed[this._listed.size() - 1]) this._is_list_sorted = false;
    this._listed.append(id);
  }

  /** When the first is due, or INF. It stays first until it is scheduled again. */
  find_first(): float {
    const heap: _WakeHeap = this._heap;
    const time: float = heap.size === 0 ? INF : heap.times[0];
    this.first_id = heap.size === 0 ? -1 : heap.ids[0];
    while (this._next_listed < this._listed.size()) {
      const id: int = this._listed[this._next_listed];
      if (this._states[id] === _WakeQueue.DUE) {
        if (time < this._list_time || (time === this._list_time && this.first_id < id)) return time;
        this.first_id = id;
        return this._list_time;
      }
      if (this._is_list_open) return this._find_first_while_open(time);
      this._states[id] = _WakeQueue.UNLISTED;
      this._next_listed += 1;
    }
    return time;
  }

  /** Has about the next batch of instances read ahead. The top of the heap is in no order, but holds most of the soonest. */
  look_ahead(lookahead: _Lookahead, until: float): void {
    const heap: _WakeHeap = this._heap;
    if (this._next_listed < this._listed.size()) lookahead.read(this._listed, this._next_listed, this._listed.size());
    else if (heap.size > _Lookahead.BATCH && heap.times[1] <= until) lookahead.read(heap.ids, 0, heap.size);
  }

  /** An open list must stay whole, for its sorting. */
  _find_first_while_open(heap_time: float): float {
    for (const id of this._listed) if (this._states[id] === _WakeQueue.DUE) return minf(heap_time, this._list_time);
    return heap_time;
  }
}

export namespace _WakeQueue {
  export const UNLISTED: int = 0;
  export const DUE: int = 1;
  export const CALLED_OFF: int = 2;
}
