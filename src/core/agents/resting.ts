import { _Agent } from './agent';

/** The agents that rest, in a hash table of squares on the ground, so that those who pass can find them. */
export class _Resting extends RefCounted {
  count: int = 0;
  /** How wide a square is. */
  width: float = 0.0;
  /** By bucket: its first agent. */
  heads: PackedInt32Array = PackedInt32Array();
  _words: PackedFloat64Array;
  _tags: PackedInt32Array;

  constructor(words: PackedFloat64Array, tags: PackedInt32Array) {
    super();
    this._words = words;
    this._tags = tags;
  }

  /** Files all agents again, if the table no longer suits so many records or such a radius. */
  fit(records: int, radius: float): void {
    let buckets: int = 64;
    while (buckets < records) buckets *= 2;
    const new_width: float = maxf(radius, 0.01) * _Resting.RADII_OF_A_SQUARE;
    if (buckets === this.heads.size() && new_width === this.width) return;
    this.width = new_width;
    this.heads.clear();
    this.heads.resize(buckets);
    if (this.count === 0) return;
    this.count = 0;
    for (const agent of range(0, this._tags.size(), _Agent.SIZE))
      if (this._tags[agent + _Agent.BUCKET] !== 0) this.add(agent);
  }

  find_bucket(column: int, row: int): int {
    return (column + row * _Resting.ROW_STRIDE) & (this.heads.size() - 1);
  }

  add(agent: int): void {
    const tags: PackedInt32Array = this._tags;
    const column: int = floori(this._words[agent + _Agent.X] / this.width);
    const bucket: int = this.find_bucket(column, floori(this._words[agent + _Agent.Z] / this.width));
    const next: int = this.heads[bucket];
    tags[agent + _Agent.BUCKET] = bucket + 1;
    tags[agent + _Agent.NEXT_RESTING] = next;
    tags[agent + _Agent.PREVIOUS_RESTING] = _Agent.NONE;
    if (next !== _Agent.NONE) tags[next + _Agent.PREVIOUS_RESTING] = agent;
    this.heads[bucket] = agent;
    this.count += 1;
  }

  remove(agent: int): void {
    const tags: PackedInt32Array = this._tags;
    if (tags[agent + _Agent.BUCKET] === 0) return;
    const next: int = tags[agent + _Agent.NEXT_RESTING];
    const previous: int = tags[agent + _Agent.PREVIOUS_RESTING];
    if (previous === _Agent.NONE) this.heads[tags[agent + _Agent.BUCKET] - 1] = next;
    else tags[previous + _Agent.NEXT_RESTING] = next;
    if (next !== _Agent.NONE) tags[next + _Agent.PREVIOUS_RESTING] = previous;
    tags[agent + _Agent.BUCKET] = 0;
    this.count -= 1;
  }
}

export namespace _Resting {
  export const RADII_OF_A_SQUARE: float = 10.0;
  /** Odd, and far from a simple share of any power of two, so that rows do not fall on each other. */
  export const ROW_STRIDE: int = 2654435769;
}
