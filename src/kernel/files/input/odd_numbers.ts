// The ends of numbers that other systems and languages write. They are looked for only where a number has not ended.
import { byteAt, COMMA, DOT, HASH, isDigit, isNamePart, MINUS, PLUS, SPACE, startsWith, ZERO } from './ascii';
import { decimalEnd, parseDecimal, parseExponent, scaled, setDecimalEnd } from './decimal';

/** MSVC before 2015 writes 1.#INF and so on, and rounds the letters as if they were digits. Only the first is infinity. */
const MSVC_WORDS: string[] = ['inf', 'ind', 'qnan', 'snan', 'qnb', 'snb', 'io', 'qo', 'so', 'j', 'r', 't'];

/** Reads a number whose digits stop at the comma at `decimalEnd`, as if that were a point. */
export function parseWithComma(from: usize): f64 {
  const comma = decimalEnd;
  store<u8>(comma, DOT);
  const value = parseDecimal(from);
  store<u8>(comma, COMMA);
  return value;
}

/** Whether only a sign and digits come before `decimalEnd`, and a comma and a fraction after it. */
export function isAtDecimalComma(from: usize): bool {
  if (byteAt(decimalEnd) !== COMMA) return false;
  for (let at = skipSign(from); at < decimalEnd; at++) if (!isDigit(byteAt(at))) return false;
  return isDigit(byteAt(decimalEnd + 1)) || findMsvcWord(decimalEnd + 1) >= 0;
}

/** Whether the comma could also mark thousands, as in 1,234 but not in 0,234 or 1,23. */
export function couldMarkThousands(from: usize, comma: usize, end: usize): bool {
  const first = skipSign(from);
  return (
    comma > first && comma - first <= 3 && byteAt(first) !== ZERO && end - comma === 4 && isDigit(byteAt(comma + 2))
  );
}

/** Takes the value that was read up to `decimalEnd`, and moves that on if the number has one of these endings. */
export function finishOddNumber(value: f64): f64 {
  const at = decimalEnd;
  const before = byteAt(at - 1);
  if (byteAt(at) === HASH) {
    const word = Math.abs(value) === 1 && (before === DOT || before === COMMA) ? findMsvcWord(at) : -1;
    if (word < 0) return value;
    setDecimalEnd(skipZeros(at + 1 + MSVC_WORDS[word].length));
    if (startsWith(decimalEnd, 'e')) parseExponent(decimalEnd + 1);
    return word === 0 ? value * Infinity : NaN;
  }
  // Fortran leaves the E out of an exponent of three digits.
  const isExponent =
    skipSign(at) > at && byteAt(at + 1) !== ZERO && skipDigits(at + 1) === at + 4 && byteAt(at + 4) <= SPACE;
  return isExponent && followsFraction(at) ? scaled(value, parseExponent(at)) : value;
}

function findMsvcWord(at: usize): i32 {
  for (let index = 0; index < MSVC_WORDS.length && byteAt(at) === HASH; index++) {
    if (!startsWith(at + 1, MSVC_WORDS[index])) continue;
    const end = skipZeros(at + 1 + MSVC_WORDS[index].length);
    if (!isNamePart(byteAt(end)) || startsWith(end, 'e+0')) return index;
  }
  return -1;
}

function followsFraction(end: usize): bool {
  let at = end - 1;
  while (isDigit(byteAt(at))) at--;
  return at < end - 1 && (byteAt(at) === DOT || byteAt(at) === COMMA);
}

function skipSign(at: usize): usize {
  return at + usize(byteAt(at) === MINUS || byteAt(at) === PLUS);
}

function skipDigits(from: usize): usize {
  let at = from;
  while (isDigit(byteAt(at))) at++;
  return at;
}

function skipZeros(from: usize): usize {
  let at = from;
  while (byteAt(at) === ZERO) at++;
  return at;
}
