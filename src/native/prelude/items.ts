// Reads and writes the items of a packed array.
// The library checks no address, so its safety rests on the checks here and in packed.ts.
import { Block, enlarge, MOST_BYTES } from './block';

/** An item is never read or written with i32.load or i32.store, which are kept for addresses and lengths. */
function read<Stored extends number, Item extends number>(address: usize): Item {
  if (isFloat<Stored>()) return f64(load<Stored>(address)) as Item;
  if (sizeof<Stored>() === 1) return i64.load8_u(address) as Item;
  if (sizeof<Stored>() === 4) return i64.load32_s(address) as Item;
  return i64.load(address) as Item;
}

function write<Stored extends number, Item extends number>(address: usize, value: Item): void {
  if (isFloat<Stored>()) store<Stored>(address, f64(value) as Stored);
  else if (sizeof<Stored>() === 1) i64.store8(address, value as i64);
  else if (sizeof<Stored>() === 4) i64.store32(address, value as i64);
  else i64.store(address, value as i64);
}

/** Keeps each item as a `Stored`, and gives and takes it as an `Item`. */
@unmanaged
export class Items<Stored extends number, Item extends number> extends Block {
  size(): i64 {
    return i64(this.length);
  }

  at(index: i64): Item {
    if (u64(index) >= u64(this.length)) unreachable();
    return read<Stored, Item>(this.addressOf(index));
  }

  put(index: i64, value: Item): void {
    if (u64(index) >= u64(this.length)) unreachable();
    write<Stored, Item>(this.addressOf(index), value);
  }

  fill(value: Item): void {
    const end = this.addressOf(this.size());
    for (let address = this.data; address < end; address += sizeof<Stored>()) write<Stored, Item>(address, value);
  }

  append(value: Item): void {
    const index = this.size();
    this.setLength(index + 1);
    write<Stored, Item>(this.addressOf(index), value);
  }

  swap(first: i64, second: i64): void {
    const kept = this.at(first);
    this.put(first, this.at(second));
    this.put(second, kept);
  }

  /** New items are left as they are found. */
  setLength(length: i64): void {
    if (u64(length) > MOST_BYTES) unreachable();
    const bytes = u64(length) * sizeof<Stored>();
    if (bytes > u64(this.room)) enlarge(this, bytes);
    this.length = u32(length);
  }

  /** What would be read back if this were stored. */
  protected narrow(value: Item): Item {
    if (isFloat<Stored>()) return f64(f64(value) as Stored) as Item;
    return i64(i64(value) as Stored) as Item;
  }

  protected addressOf(index: i64): usize {
    return this.data + usize(index) * sizeof<Stored>();
  }
}
