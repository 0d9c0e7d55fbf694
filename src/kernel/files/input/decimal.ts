// Decimal numbers. The result is within two units of a double's last place, which a 32-bit float cannot show.
import {
  byteAt,
  CLOSE_PARENTHESIS,
  DOT,
  inEachByte,
  isDigit,
  isNamePart,
  MINUS,
  OPEN_PARENTHESIS,
  PLUS,
  startsWith,
  ZERO,
} from './ascii';

const POWERS: StaticArray<f64> = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];
const LARGEST_POWER = 22;
/** Digits that would take the mantissa past this only move the exponent. */
const FULL: i64 = 100_000_000_000_000_000;
const ROOM_FOR_EIGHT: i64 = 10_000_000_000;
const LOWER_D = 100;
const LOWER_E = 101;

/** Where the last number ended, which is where it began if there was none. */
export let decimalEnd: usize = 0;

export function setDecimalEnd(at: usize): void {
  decimalEnd = at;
}

export function parseDecimal(from: usize): f64 {
  const sign = byteAt(from);
  const first = from + usize(sign === MINUS || sign === PLUS);
  let at = first;
  let mantissa: i64 = 0;
  let exponent = 0;
  let code = byteAt(at);
  for (; isDigit(code); code = byteAt(++at)) {
    if (mantissa < FULL) mantissa = mantissa * 10 + (code - ZERO);
    else exponent++;
  }
  let hasDigits = at > first;
  if (code === DOT) {
    const fraction = ++at;
    for (; mantissa < ROOM_FOR_EIGHT && countDigits(load<u64>(at)) === 8; at += 8) {
      mantissa = mantissa * 100_000_000 + valueOfDigits(load<u64>(at), 8);
      exponent -= 8;
    }
    for (code = byteAt(at); isDigit(code); code = byteAt(++at)) {
      if (mantissa >= FULL) continue;
      mantissa = mantissa * 10 + (code - ZERO);
      exponent--;
    }
    hasDigits = hasDigits || at > fraction;
  }
  if (!hasDigits) return parseWord(from, first);
  decimalEnd = at;
  // Fortran writes a double's exponent with a D.
  if ((code | 32) === LOWER_E || (code | 32) === LOWER_D) exponent += parseExponent(at + 1);
  const value = scaled(<f64>mantissa, exponent);
  return sign === MINUS ? -value : value;
}

/** Moves `decimalEnd` past a signed integer, if there is one. */
export function parseExponent(from: usize): i32 {
  const sign = byteAt(from);
  let at = from + usize(sign === MINUS || sign === PLUS);
  if (!isDigit(byteAt(at))) return 0;
  let value = 0;
  for (; isDigit(byteAt(at)); at++) value = min(value * 10 + byteAt(at) - ZERO, 9999);
  decimalEnd = at;
  return sign === MINUS ? -value : value;
}

export function scaled(value: f64, exponent: i32): f64 {
  let result = value;
  let left = max(-400, min(exponent, 400));
  for (; left > LARGEST_POWER; left -= LARGEST_POWER) result *= POWERS[LARGEST_POWER];
  for (; left < -LARGEST_POWER; left += LARGEST_POWER) result /= POWERS[LARGEST_POWER];
  return left < 0 ? result / POWERS[-left] : result * POWERS[left];
}

function parseWord(from: usize, first: usize): f64 {
  if (startsWith(first, 'inf')) {
    decimalEnd = first + (startsWith(first, 'infinity') ? 8 : 3);
    return byteAt(from) === MINUS ? -Infinity : Infinity;
  }
  decimalEnd = startsWith(first, 'nan') ? findNanEnd(first + 3) : from;
  return NaN;
}

/** C lets any name follow in brackets, as in MSVC's nan(ind). AIX writes NaNQ and NaNS. */
function findNanEnd(from: usize): usize {
  if (startsWith(from, 'q') || startsWith(from, 's')) return from + 1;
  if (byteAt(from) !== OPEN_PARENTHESIS) return from;
  let at = from + 1;
  while (isNamePart(byteAt(at))) at++;
  return byteAt(at) === CLOSE_PARENTHESIS ? at + 1 : from;
}

/** How many of eight bytes are digits, before the first that is not. */
export function countDigits(bytes: u64): i32 {
  return <i32>(ctz(((bytes + inEachByte(0x46)) | (bytes - inEachByte(ZERO))) & inEachByte(0x80)) >> 3);
}

/** The number in the first `count` bytes, which are 1 to 8 digits. */
export function valueOfDigits(bytes: u64, count: i32): i64 {
  const unused: u64 = 64 - 8 * count;
  return valueOfEight((bytes - inEachByte(ZERO)) << unused);
}

/** Joins neighbours into pairs, then fours, then all eight. */
function valueOfEight(digits: u64): i64 {
  const pairs = (digits * 10 + (digits >> 8)) & (((<u64>0x00ff00ff) << 32) | 0x00ff00ff);
  const fours = pairs * 100 + (pairs >> 16);
  return <i64>((fours & 0xffff) * 10000 + ((fours >> 32) & 0xffff));
}
