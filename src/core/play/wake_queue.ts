import { _Lookahead } from './lookahead';
import { _WakeHeap } from './wake_heap';
import { _WakeTimes } from './wake_times';

/**
 * The instances that are due in one step, soonest first, and in the order of their ids when they are due together.
 * Commands make thousands due at the very start of a step. Those stay in the list of due ids, which spares the heap.
 */
export class _WakeQueue extends _WakeTimes {
  /** Set by `find_first`. */
  first_id: int = -1;

  _heap: _WakeHeap = new _WakeHeap();
  _next_due: int = 0;
  _start: float = 0.0;
  // -INF while the queue is closed.
  _until: float = -INF;

  /** Call after `find_due`, with the same `until`. */
  open(start: float, until: float): void {
    this.close();
    this._start = start;
    this._until = until;
    this._next_due = 0;
    let kept: int = 0;
    for (const index of range(this.due_count)) {
      const id: int = this.due[index];
      if (this.times[id] === start) {
        this.due[kept] = id;
        kept += 1;
      } else this._heap.put(id, this.times[id]);
    }
    this.due_count = kept;
  }

  /** Those that are left in it are due in the next step. */
  close(): void {
    this._heap.clear();
    this._until = -INF;
  }

  /** INF takes the instance out. */
  schedule(id: int, time: float): void {
    this.put(id, time);
    if (this._until !== -INF) this._heap.put(id, time <= this._until ? time : INF);
  }

  /** When the first is due, or INF if none is left in this step. It stays first until it is scheduled again. */
  find_first(): float {
    if (this._until === -INF) return INF;
    const heap: _WakeHeap = this._heap;
    const time: float = heap.size === 0 ? INF : heap.times[0];
    this.first_id = heap.size === 0 ? -1 : heap.ids[0];
    while (this._next_due < this.due_count) {
      const id: int = this.due[this._next_due];
      if (this.times[id] === this._start) {
        if (time < this._start || (time === this._start && this.first_id < id)) return time;
        this.first_id = id;
        return this._start;
      }
      this._next_due += 1;
    }
    return time;
  }

  /** Has about the next batch of instances read ahead. The top of the heap is in no order, but holds most of the soonest. */
  look_ahead(lookahead: _Lookahead): void {
    if (this._next_due < this.due_count) lookahead.read(this.due, this._next_due, this.due_count);
    else lookahead.read(this._heap.ids, 0, this._heap.size);
  }
}
