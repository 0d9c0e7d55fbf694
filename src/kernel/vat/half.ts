const SMALLEST_HALF: f32 = 1.0 / 16777216.0;
const REBIAS: u32 = (127 - 15) << 23;
const HALF_INFINITY: u32 = 0x7c00;

export function fromHalf(bits: u32): f32 {
  const size = bits & 0x7fff;
  let value = reinterpret<f32>((size << 13) + REBIAS);
  if (size < 0x400) value = f32(size) * SMALLEST_HALF;
  else if (size >= HALF_INFINITY) value = f32.NaN;
  return bits & 0x8000 ? -value : value;
}

/** The nearest half float. */
export function toHalf(value: f32): u16 {
  const sign = (reinterpret<u32>(value) >> 16) & 0x8000;
  const size = abs(value);
  if (size < 0x400 * SMALLEST_HALF) return u16(sign | u32(nearest(size / SMALLEST_HALF)));
  const bits = (reinterpret<u32>(size) - REBIAS + 0x1000) >> 13;
  if (bits >= HALF_INFINITY) throw new Error('a vertex goes farther than a half float can say');
  return u16(sign | bits);
}
