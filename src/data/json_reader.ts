import { _Decimal } from './decimal';
import { _JsonValue } from './json_value';
import { _TextReader } from './text_reader';

/** Parses JSON, trailing commas included, and logs nothing. Ask the value that it returns for `get_problem()`. */
export class _JsonReader extends RefCounted {
  static read_file(path: string): _JsonValue {
    const reader: _TextReader = new _TextReader();
    const text: string = reader.read_file(path);
    return reader.problem === '' ? _JsonReader.parse(text) : _JsonReader.refuse(reader.problem);
  }

  static parse(source: string): _JsonValue {
    const text: string = _TextReader.tidy(source);
    if (text.strip_edges() === '') return _JsonReader.refuse('it is empty. Export it again.');
    const zero: RegExMatch | null = RegEx.create_from_string(_JsonReader.ZERO_LETTER).search(text);
    if (zero !== null) {
      const line: int = _TextReader.line_at(text, zero.get_start());
      return _JsonReader.refuse(`line ${line} has the character U+0000, which Godot cannot hold. Remove it.`);
    }
    // The engine rounds long numbers wrongly, so they pass through it as marked strings.
    const mark: string = char(_JsonReader.NUMBER_MARK);
    const marked: string = RegEx.create_from_string(_JsonReader.LONG_NUMBER).sub(text, '"' + mark + '$0"', true);
    const json: JSON = gd.eval<JSON>('JSON.new()');
    const error: int = json.parse(marked);
    if (error === Error.ERR_OUT_OF_MEMORY) return _JsonReader.refuse(_JsonReader.TOO_DEEP);
    if (error !== Error.OK) {
      const place: string = `line ${json.get_error_line() + 1} is not valid JSON (${json.get_error_message()})`;
      return _JsonReader.refuse(`${place}. Correct it, or export the file again if it was cut short.`);
    }
    const holder: unknown[] = [json.data];
    if (!_JsonReader.restore_numbers(holder, mark, 0)) return _JsonReader.refuse(_JsonReader.TOO_DEEP);
    return new _JsonValue(holder[0], '', []);
  }

  /** Takes an array or a dictionary. False if it is nested too deeply. */
  static restore_numbers(container: unknown, mark: string, depth: int): boolean {
    if (depth > _JsonReader.MOST_DEPTH) return false;
    const items = container as unknown[];
    const is_list: boolean = gd.typeof(container) === Variant.Type.TYPE_ARRAY;
    for (const key of is_list ? range(items.size()) : (container as Dictionary<int, unknown>).keys()) {
      const type: int = gd.typeof(items[key]);
      if (type === Variant.Type.TYPE_STRING && (items[key] as string).begins_with(mark)) {
        items[key] = _Decimal.parse((items[key] as string).substr(1));
      } else if (type === Variant.Type.TYPE_ARRAY || type === Variant.Type.TYPE_DICTIONARY) {
        if (!_JsonReader.restore_numbers(items[key], mark, depth + 1)) return false;
      }
    }
    return true;
  }

  static refuse(problem: string): _JsonValue {
    return new _JsonValue(null, '', [problem]);
  }
}

export namespace _JsonReader {
  /** Far below the depth at which a script's calls overflow. */
  export const MOST_DEPTH: int = 100;
  export const TOO_DEEP: string = 'its lists and objects nest more than 100 deep. Check that it is the right file.';
  /** A code point that Unicode keeps out of all text. */
  export const NUMBER_MARK: int = 0xfdd0;
  export const ZERO_LETTER: string = '\\\\u0000|\\\\.(*SKIP)(*FAIL)';
  /** Outside strings, a number with over 15 characters before its exponent, or an exponent of 10 or more. */
  export const LONG_NUMBER: string =
    '"(?:[^"\\\\]++|\\\\.)*+"?(*SKIP)(*FAIL)|-?[\\d.]{16,}+(?:[eE][-+]?\\d+)?|-?[\\d.]++[eE][-+]?0*[1-9]\\d+';
}
