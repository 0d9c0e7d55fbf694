/**
 * When each instance next needs the CPU. A change is one store, and nothing is kept in order. Each block of ids, and each
 * group of blocks, has a time before which none of its own is due, so a search passes over those that have long to wait.
 */
export class _WakeTimes extends RefCounted {
  /** What `find_due` found, rising. Only the first `due_count` count. */
  due: PackedInt32Array = PackedInt32Array();
  due_count: int = 0;
  /** By id. It ends after the last block that ever had a wake. */
  times: PackedFloat64Array = PackedFloat64Array();

  _block_times: PackedFloat64Array = PackedFloat64Array();
  _group_times: PackedFloat64Array = PackedFloat64Array();
  _blank_block: PackedFloat64Array = PackedFloat64Array();

  constructor() {
    super();
    this._blank_block.resize(_WakeTimes.WIDTH);
    this._blank_block.fill(INF);
  }

  clear(): void {
    this.times.clear();
    this._block_times.clear();
    this._group_times.clear();
    this.due_count = 0;
  }

  /** INF takes the instance out. */
  put(id: int, time: float): void {
    if (id >= this.times.size()) {
      if (time === INF) return;
      this._grow_to(id);
    }
    this.times[id] = time;
    const block: int = id >> _WakeTimes.SHIFT;
    const group: int = block >> _WakeTimes.SHIFT;
    this._block_times[block] = minf(time, this._block_times[block]);
    this._group_times[group] = minf(time, this._group_times[group]);
  }

  /** Lists the instances that are due by a time. They stay due until they are given another. */
  find_due(until: float): void {
    const block_times: PackedFloat64Array = this._block_times;
    const group_times: PackedFloat64Array = this._group_times;
    this.due_count = 0;
    for (const group of range(group_times.size())) {
      if (group_times[group] > until) continue;
      const first: int = group << _WakeTimes.SHIFT;
      let soonest: float = INF;
      for (const block of range(first, mini(first + _WakeTimes.WIDTH, block_times.size()))) {
        if (block_times[block] <= until) this._search_block(block, until);
        soonest = minf(block_times[block], soonest);
      }
      group_times[group] = soonest;
    }
  }

  /** INF if none has a wake. It looks at them all. */
  find_soonest(): float {
    let soonest: float = INF;
    for (const time of this.times) soonest = minf(time, soonest);
    return soonest;
  }

  _search_block(block: int, until: float): void {
    const times: PackedFloat64Array = this.times;
    const due: PackedInt32Array = this.due;
    let count: int = this.due_count;
    if (count + _WakeTimes.WIDTH > due.size()) due.resize(count + (count >> 2) + _WakeTimes.WIDTH);
    let soonest: float = INF;
    // No branch, since a processor cannot guess which are due.
    for (const id of range(block << _WakeTimes.SHIFT, (block + 1) << _WakeTimes.SHIFT)) {
      const time: float = times[id];
      due[count] = id;
      count += int(time <= until);
      soonest = minf(time, soonest);
    }
    this.due_count = count;
    this._block_times[block] = soonest;
  }

  _grow_to(id: int): void {
    while (this.times.size() <= id) {
      if ((this._block_times.size() & (_WakeTimes.WIDTH - 1)) === 0) this._group_times.append(INF);
      this._block_times.append(INF);
      this.times.append_array(this._blank_block);
    }
  }
}

export namespace _WakeTimes {
  /** The ids of a block, and the blocks of a group. */
  export const WIDTH: int = 32;
  export const SHIFT: int = 5;
}
