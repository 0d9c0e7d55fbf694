import {
  byteAt,
  COMMA,
  DOLLAR,
  decodeText,
  endsLine,
  isBlank,
  isDigit,
  isLetter,
  MINUS,
  PLUS,
  quoted,
  SPACE,
  STAR,
  TAB,
  toLower,
  ZERO,
} from '../input/ascii';
import { decimalEnd, parseDecimal, parseExponent, scaled } from '../input/decimal';
import { finishOddNumber, isAtDecimalComma, parseWithComma } from '../input/odd_numbers';
import { Text } from '../input/text';
import { List } from '../list';

const SMALL_WIDTH = 8;
/** The columns between a line's name and its continuation mark. */
const DATA_WIDTH: usize = 64;

/** Up to eight letters of a name as one number, so that a card needs no string. */
export function codeOf(name: string): u64 {
  let code: u64 = 0;
  for (let at = 0; at < name.length; at++) code = (code << 8) | name.charCodeAt(at);
  return code;
}

/** One entry of Nastran's bulk data, with its continuation lines: in small, large or free fields. */
export class Card {
  name: u64 = 0;
  start: usize = 0;
  /** Commas end the fields of its first line. */
  isFree: bool = false;
  /** Where each field after the name begins and ends, without its blanks. */
  private bounds: List<i32> = new List<i32>();

  constructor(private text: Text) {}

  /** Reads the next line's name, and stays on that line. False at the end of the file. */
  next(): bool {
    const text = this.text;
    text.comment = DOLLAR;
    if (!text.hasMore()) return false;
    this.start = text.at;
    while (this.start > text.start && byteAt(this.start - 1) === SPACE) this.start--;
    this.name = 0;
    for (let at = text.at; at < text.at + SMALL_WIDTH && (isLetter(byteAt(at)) || isDigit(byteAt(at))); at++) {
      this.name = (this.name << 8) | toLower(byteAt(at));
    }
    return true;
  }

  /** Cuts the card into fields, and moves past it. */
  split(): void {
    const text = this.text;
    this.bounds.length = 0;
    text.at = this.start;
    do {
      this.splitLine();
      text.skipLine();
      while (text.at < text.end && byteAt(text.at) !== 0 && this.isEmptyLine()) text.skipLine();
    } while (this.isContinuation());
  }

  whole(field: i32): i32 {
    if (field * 2 >= this.bounds.length) return 0;
    const end = <usize>this.bounds.items[field * 2 + 1];
    let value: i64 = 0;
    for (let at = <usize>this.bounds.items[field * 2]; at < end; at++) {
      value = value * 10 + byteAt(at) - ZERO;
      if (!isDigit(byteAt(at)) || value > i32.MAX_VALUE) this.refuse(field, 'a whole number');
    }
    return <i32>value;
  }

  real(field: i32): f64 {
    if (field * 2 >= this.bounds.length) return 0;
    const from = <usize>this.bounds.items[field * 2];
    const end = <usize>this.bounds.items[field * 2 + 1];
    if (from === end) return 0;
    // The next field may follow with no space.
    const next = load<u8>(end);
    store<u8>(end, 0);
    let value = parseDecimal(from);
    if (isAtDecimalComma(from)) value = parseWithComma(from);
    if (decimalEnd < end) value = finishOddNumber(value);
    // An exponent may lack its E, as in 1.5-3.
    const sign = byteAt(decimalEnd);
    if (decimalEnd > from && (sign === PLUS || sign === MINUS)) value = scaled(value, parseExponent(decimalEnd));
    store<u8>(end, next);
    if (decimalEnd !== end) this.refuse(field, 'a number');
    return value;
  }

  isBlank(field: i32): bool {
    return this.sizeOf(field) === 0;
  }

  sizeOf(field: i32): i32 {
    return field * 2 < this.bounds.length ? this.bounds.items[field * 2 + 1] - this.bounds.items[field * 2] : 0;
  }

  placeOf(field: i32): usize {
    return this.bounds.items[field * 2];
  }

  private refuse(field: i32, wanted: string): void {
    this.text.at = this.bounds.items[field * 2];
    this.text.fail(
      `${quoted(decodeText(this.text.at, this.bounds.items[field * 2 + 1]))} stands where ${wanted} should be`,
    );
  }

  private isEmptyLine(): bool {
    const start = this.text.at;
    const isEmpty = !this.text.hasMoreOnLine();
    this.text.at = start;
    return isEmpty;
  }

  private isContinuation(): bool {
    let at = this.text.at;
    while (byteAt(at) === SPACE && at < this.text.at + SMALL_WIDTH) at++;
    const code = byteAt(at);
    return at === this.text.at + SMALL_WIDTH || code === PLUS || code === STAR || code === COMMA || code === TAB;
  }

  private splitLine(): void {
    const start = this.text.at;
    let end = start;
    let hasComma = false;
    for (let code = byteAt(end); !endsLine(code) && code !== DOLLAR; code = byteAt(++end))
      if (code === COMMA) hasComma = true;
    const isFree = hasComma && endsName(start, fieldEnd(start, end, COMMA));
    if (this.bounds.length === 0) this.isFree = isFree;
    this.text.at = end;
    let at = isFree ? fieldEnd(start, end, COMMA) : fieldEnd(start, min(end, start + SMALL_WIDTH), TAB);
    const width: usize = fieldEnd(start, at, STAR) < at ? SMALL_WIDTH * 2 : SMALL_WIDTH;
    if (isFree || at < start + SMALL_WIDTH) at++;
    // A free line may run on past the place of the mark.
    for (let column: usize = 0; column < DATA_WIDTH || (isFree && at < end && isDigit(byteAt(at))); column += width) {
      const from = min(at, end);
      at = isFree ? fieldEnd(from, end, COMMA) : fieldEnd(from, min(end, from + width), TAB);
      this.addField(from, at);
      if (isFree || at < from + width) at++;
    }
  }

  private addField(start: usize, end: usize): void {
    let from = start;
    let to = end;
    while (from < to && isBlank(byteAt(from))) from++;
    while (to > from && isBlank(byteAt(to - 1))) to--;
    this.bounds.push(<i32>from);
    this.bounds.push(<i32>to);
  }
}

/** Whether a line's first comma ends its name. One that stands in a later field is a decimal comma. */
function endsName(start: usize, comma: usize): bool {
  const nameEnd = fieldEnd(start, min(comma, start + SMALL_WIDTH), TAB);
  for (let at = nameEnd; at < comma; at++) if (!isBlank(byteAt(at))) return false;
  return true;
}

function fieldEnd(start: usize, end: usize, mark: i32): usize {
  let at = start;
  while (at < end && byteAt(at) !== mark) at++;
  return at;
}
