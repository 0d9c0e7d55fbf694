import { GatSequence } from '../data/gat_sequence';

/** Numbers sequences by name. The numbers of those that nothing plays any more are given out again. */
export class _SequenceTable extends RefCounted {
  /** By number. A free number has null. */
  items: unknown[] = [];
  _numbers: Dictionary<unknown, int> = Dictionary();

  count(): int {
    return this._numbers.size();
  }

  /** -1 if it has none. */
  find_number(name: StringName): int {
    return this._numbers.get(name, -1);
  }

  /** Keeps a copy, so that a queued sequence is still valid when its turn comes. A known name keeps its number. */
  put(sequence: GatSequence): int {
    const copy: GatSequence = new GatSequence();
    copy.name = sequence.name;
    copy.clips = sequence.clips.duplicate();
    copy.positions = sequence.positions.duplicate();
    copy.speeds = sequence.speeds.duplicate();
    let number: int = this.find_number(copy.name);
    if (number < 0) number = this.count() < this.items.size() ? this.items.find(null) : this.items.size();
    if (number === this.items.size()) this.items.append(copy);
    else this.items[number] = copy;
    this._numbers.set(copy.name, number);
    return number;
  }

  /** Takes a 1 for each number that stays. */
  keep_only(marks: PackedByteArray): void {
    for (const name of this._numbers.keys()) {
      if (marks[this._numbers.get(name)] === 1) continue;
      this.items[this._numbers.get(name)] = null;
      this._numbers.erase(name);
    }
    while (!this.items.is_empty() && this.items.back() === null) this.items.pop_back();
  }
}
