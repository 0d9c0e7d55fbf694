// Godot's global functions. Each takes the engine's own steps in their order, so that it rounds alike.

const EPSILON: f64 = 0.00001;
const FRACTION_BITS: u64 = 52;

export function int_to_float(value: i64): f64 {
  return f64(value);
}

export function float_to_int(value: f64): i64 {
  return i64(value);
}

export function boolean_to_int(value: bool): i64 {
  return value ? 1 : 0;
}

export function boolean_to_float(value: bool): f64 {
  return value ? 1 : 0;
}

export function sqrt(value: f64): f64 {
  return f64.sqrt(value);
}

export function floorf(value: f64): f64 {
  return floor(value);
}

export function ceilf(value: f64): f64 {
  return ceil(value);
}

/** Halves go away from zero. Adding 0.5 itself would also round up the float just below a half. */
export function roundf(value: f64): f64 {
  return trunc(value + copysign<f64>(0.49999999999999994, value));
}

export function floori(value: f64): i64 {
  return i64(floor(value));
}

export function ceili(value: f64): i64 {
  return i64(ceil(value));
}

export function roundi(value: f64): i64 {
  return i64(roundf(value));
}

export function absf(value: f64): f64 {
  return abs(value);
}

export function signf(value: f64): f64 {
  return value > 0 ? 1 : value < 0 ? -1 : 0;
}

export function minf(first: f64, second: f64): f64 {
  return first < second ? first : second;
}

export function maxf(first: f64, second: f64): f64 {
  return first > second ? first : second;
}

export function clampf(value: f64, least: f64, most: f64): f64 {
  return value < least ? least : value > most ? most : value;
}

export function lerpf(start: f64, end: f64, weight: f64): f64 {
  return start + (end - start) * weight;
}

export function remap(value: f64, start: f64, end: f64, newStart: f64, newEnd: f64): f64 {
  return lerpf(newStart, newEnd, (value - start) / (end - start));
}

export function smoothstep(start: f64, end: f64, value: f64): f64 {
  if (start === end || abs(start - end) < maxf(EPSILON, EPSILON * abs(start))) {
    if (start <= end) return value <= start ? 0 : 1;
    return value <= end ? 1 : 0;
  }
  const part = clampf((value - start) / (end - start), 0, 1);
  return part * part * (3 - 2 * part);
}

export function fmod(value: f64, divisor: f64): f64 {
  if (abs(value) < abs(divisor)) return value;
  // Dividing by a power of two is exact, and the general way takes a round for each bit of the quotient.
  const isPowerOfTwo = reinterpret<u64>(divisor) << (64 - FRACTION_BITS) === 0;
  if (isPowerOfTwo && abs(divisor) >= 1) return copysign(value - trunc(value / divisor) * divisor, value);
  return value % divisor;
}

export function fposmod(value: f64, divisor: f64): f64 {
  const rest = fmod(value, divisor);
  if ((rest < 0 && divisor > 0) || (rest > 0 && divisor < 0)) return rest + divisor;
  return rest === 0 ? 0 : rest;
}

export function pingpong(value: f64, length: f64): f64 {
  if (length === 0) return 0;
  const rounds = (value - length) / (length * 2);
  return abs((rounds - floor(rounds)) * length * 2 - length);
}

export function is_nan(value: f64): bool {
  return !(abs(value) >= 0);
}

export function is_inf(value: f64): bool {
  return abs(value) === Infinity;
}

export function is_finite(value: f64): bool {
  return abs(value) < Infinity;
}

export function absi(value: i64): i64 {
  return value < 0 ? -value : value;
}

export function mini(first: i64, second: i64): i64 {
  return first < second ? first : second;
}

export function maxi(first: i64, second: i64): i64 {
  return first > second ? first : second;
}

export function clampi(value: i64, least: i64, most: i64): i64 {
  return value < least ? least : value > most ? most : value;
}

export function posmod(value: i64, divisor: i64): i64 {
  const rest = value % divisor;
  return (rest < 0 && divisor > 0) || (rest > 0 && divisor < 0) ? rest + divisor : rest;
}
