// Godot's packed arrays. Where the engine logs an error, these trap.
import { Block, HEADER_BYTES } from './block';
import { Items } from './items';
import { sortItems } from './sort';

export type PackedByteArray = Packed<u8, i64>;
export type PackedInt32Array = Packed<i32, i64>;
export type PackedInt64Array = Packed<i64, i64>;
export type PackedFloat32Array = Packed<f32, f64>;
export type PackedFloat64Array = Packed<f64, f64>;

/** Stands for a copy, which is used up before the next is made. */
const VIEW = changetype<Block>(memory.data(HEADER_BYTES, 4));

/** The left side of a comparison, whose right side may be a copy too. */
const HELD = changetype<Block>(memory.data(HEADER_BYTES, 4));

function view<Viewed>(data: usize, length: u32): Viewed {
  VIEW.data = data;
  VIEW.length = length;
  return changetype<Viewed>(VIEW);
}

export function emptyView<Viewed>(): Viewed {
  return view<Viewed>(0, 0);
}

export function makeArray<Made>(): Made {
  return changetype<Made>(new Block());
}

@unmanaged
export class Packed<Stored extends number, Item extends number> extends Items<Stored, Item> {
  is_empty(): bool {
    return this.length === 0;
  }

  clear(): void {
    this.length = 0;
  }

  resize(size: i64): void {
    const old = this.size();
    this.setLength(size);
    if (size > old) memory.fill(this.addressOf(old), 0, usize(size - old) * sizeof<Stored>());
  }

  including(value: Item): Packed<Stored, Item> {
    this.append(value);
    return this;
  }

  append_array(other: Packed<Stored, Item>): void {
    const old = this.size();
    const count = other.size();
    // The items may be this array's own, which move as it grows.
    const offset = other.data - this.data;
    const isOwn = offset < this.room;
    this.setLength(old + count);
    memory.copy(this.addressOf(old), isOwn ? this.data + offset : other.data, usize(count) * sizeof<Stored>());
  }

  insert(index: i64, value: Item): void {
    const old = this.size();
    if (u64(index) > u64(old)) unreachable();
    this.setLength(old + 1);
    memory.copy(this.addressOf(index + 1), this.addressOf(index), usize(old - index) * sizeof<Stored>());
    this.put(index, value);
  }

  remove_at(index: i64): void {
    if (u64(index) >= u64(this.length)) unreachable();
    this.length -= 1;
    memory.copy(this.addressOf(index), this.addressOf(index + 1), usize(this.size() - index) * sizeof<Stored>());
  }

  hold(): Packed<Stored, Item> {
    HELD.data = this.data;
    HELD.length = this.length;
    return changetype<Packed<Stored, Item>>(HELD);
  }

  /** By their bits, as the engine does: NaN equals itself, and -0 is not 0. */
  equals(other: Packed<Stored, Item>): bool {
    if (this.length !== other.length) return false;
    for (let index: i64 = 0; index < this.size(); index++) if (this.bitsAt(index) !== other.bitsAt(index)) return false;
    return true;
  }

  has(value: Item): bool {
    return this.find(value) >= 0;
  }

  find(value: Item, start: i64 = 0): i64 {
    const wanted = this.narrow(value);
    for (let index = start; index < this.size(); index++) if (this.at(index) === wanted) return index;
    return -1;
  }

  sort(): void {
    sortItems<Stored, Item>(this);
  }

  reverse(): void {
    for (let index: i64 = 0; index < this.size() >> 1; index++) this.swap(index, this.size() - 1 - index);
  }

  slice(begin: i64, end: i64 = i32.MAX_VALUE): Packed<Stored, Item> {
    const first = this.placeOf(begin);
    const last = this.placeOf(end);
    if (first > last) unreachable();
    return view<Packed<Stored, Item>>(this.addressOf(first), u32(last - first));
  }

  duplicate(): Packed<Stored, Item> {
    return view<Packed<Stored, Item>>(this.data, this.length);
  }

  to_byte_array(): PackedByteArray {
    return view<PackedByteArray>(this.data, this.length * u32(sizeof<Stored>()));
  }

  to_int32_array(): PackedInt32Array {
    return view<PackedInt32Array>(this.data, this.countWhole(4));
  }

  to_float32_array(): PackedFloat32Array {
    return view<PackedFloat32Array>(this.data, this.countWhole(4));
  }

  to_float64_array(): PackedFloat64Array {
    return view<PackedFloat64Array>(this.data, this.countWhole(8));
  }

  decode_u32(offset: i64): i64 {
    return i64.load32_u(this.bytesAt(offset, 4));
  }

  decode_s32(offset: i64): i64 {
    return i64(i32(this.decode_u32(offset)));
  }

  decode_float(offset: i64): f64 {
    return f64(reinterpret<f32>(u32(this.decode_u32(offset))));
  }

  decode_double(offset: i64): f64 {
    return reinterpret<f64>(this.decode_u32(offset) | (this.decode_u32(offset + 4) << 32));
  }

  /** In halves, since the library lets only those alias an array's bytes. */
  encode_u32(offset: i64, value: i64): void {
    const address = this.bytesAt(offset, 4);
    i64.store16(address, value);
    i64.store16(address, value >> 16, 2);
  }

  encode_s32(offset: i64, value: i64): void {
    this.encode_u32(offset, value);
  }

  encode_float(offset: i64, value: f64): void {
    this.encode_u32(offset, i64(reinterpret<u32>(f32(value))));
  }

  encode_double(offset: i64, value: f64): void {
    this.bytesAt(offset, 8);
    this.encode_u32(offset, reinterpret<i64>(value));
    this.encode_u32(offset + 4, reinterpret<i64>(value) >> 32);
  }

  /** For an array that the host filled as bytes. */
  countInItems(): void {
    this.length /= u32(sizeof<Stored>());
  }

  private bitsAt(index: i64): i64 {
    if (isFloat<Stored>()) return reinterpret<i64>(f64(this.at(index)));
    return i64(this.at(index));
  }

  private bytesAt(offset: i64, count: i64): usize {
    if (offset < 0 || offset > this.size() - count) unreachable();
    return this.addressOf(offset);
  }

  private countWhole(itemBytes: u32): u32 {
    if (this.length % itemBytes !== 0) unreachable();
    return this.length / itemBytes;
  }

  /** A negative bound counts from the end. */
  private placeOf(bound: i64): i64 {
    return bound < 0 ? max(0, bound + this.size()) : min(bound, this.size());
  }
}
