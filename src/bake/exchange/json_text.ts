import { _Decimal } from '../../data/decimal';

/** Composes JSON from pieces that are JSON already. JSON.stringify loses digits, and has one layout for all depths. */
export class _JsonText extends RefCounted {
  static quote(text: string): string {
    let escaped: string = text.replace('\\', '\\\\').replace('"', '\\"');
    if (escaped.strip_escapes() !== escaped) {
      for (const code of range(1, 32)) {
        escaped = escaped.replace(char(code), '\\u' + String.num_int64(code, 16).lpad(4, '0'));
      }
    }
    return '"' + escaped + '"';
  }

  static floats(values: PackedFloat32Array): string {
    const items: PackedStringArray = PackedStringArray();
    for (const value of values) items.append(_Decimal.of_single(value));
    return _JsonText.list(items);
  }

  static base64(bytes: PackedByteArray): string {
    return bytes.is_empty() ? '""' : '"' + Marshalls.raw_to_base64(bytes) + '"';
  }

  /** On one line, or with a line for each item. */
  static list(items: PackedStringArray, is_tall: boolean = false): string {
    return '[' + _JsonText.join_items(items, is_tall) + ']';
  }

  static object(fields: Dictionary<string, string>, is_tall: boolean = false): string {
    const items: PackedStringArray = PackedStringArray();
    for (const name of fields.keys()) items.append(_JsonText.quote(str(name)) + ':' + str(fields.get(name)));
    return '{' + _JsonText.join_items(items, is_tall) + '}';
  }

  static join_items(items: PackedStringArray, is_tall: boolean): string {
    return is_tall && !items.is_empty() ? '\n' + ',\n'.join(items).indent('\t') + '\n' : ','.join(items);
  }
}
