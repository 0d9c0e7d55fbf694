import { List, zeros } from './list';

/** Numbers distinct triples of integers, in the order in which they first come. */
export class TripleTable {
  count: i32 = 0;
  private keys: List<i32> = new List<i32>();
  /** A triple's number plus one, or 0. */
  private slots: StaticArray<i32>;

  constructor(expected: i32) {
    this.slots = zeros<i32>(4 << (31 - clz(expected | 4))).items;
    this.keys.reserve(expected * 3);
  }

  /** The triple's number, or -1. */
  find(a: i32, b: i32, c: i32): i32 {
    return this.slots[this.slotOf(a, b, c)] - 1;
  }

  add(a: i32, b: i32, c: i32): i32 {
    const slot = this.slotOf(a, b, c);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    const at = this.keys.extend(3);
    const keys = this.keys.items;
    keys[at] = a;
    keys[at + 1] = b;
    keys[at + 2] = c;
    this.slots[slot] = ++this.count;
    if (this.count * 2 > this.slots.length) this.grow();
    return this.count - 1;
  }

  private slotOf(a: i32, b: i32, c: i32): i32 {
    const slots = this.slots;
    const keys = this.keys.items;
    const mask = slots.length - 1;
    let slot = mix(mix(mix(a) + b) + c) & mask;
    while (slots[slot] !== 0) {
      const at = (slots[slot] - 1) * 3;
      if (keys[at] === a && keys[at + 1] === b && keys[at + 2] === c) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(): void {
    this.slots = zeros<i32>(this.slots.length * 2).items;
    const keys = this.keys.items;
    for (let at = 0; at < this.count * 3; at += 3) {
      this.slots[this.slotOf(keys[at], keys[at + 1], keys[at + 2])] = at / 3 + 1;
    }
  }
}

export function mix(value: i32): i32 {
  const product = <u64>(<u32>value) * 0x9e3779b1;
  return <i32>(product ^ (product >> 29));
}
