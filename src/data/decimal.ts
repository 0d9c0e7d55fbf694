/** Numbers to and from text with every bit kept. The engine's own parser can miss the last bits of a double. */
export class _Decimal extends RefCounted {
  /** The shortest text that reads back as this finite double. */
  static of_double(value: float): string {
    if (value === 0.0) return atan2(value, -1.0) < 0.0 ? '-0.0' : '0';
    return String.num_scientific(value);
  }

  /** The shortest text that, read as a double and then rounded, gives this finite 32-bit float. */
  static of_single(value: float): string {
    const text: string = var_to_str(value).trim_suffix('.0');
    const is_exact: boolean = value !== 0.0 && PackedFloat32Array([text.to_float()])[0] === value;
    return is_exact ? text : _Decimal.of_double(value);
  }

  /** Exact for the text of `of_double`, and within a few last bits for any other. NaN if the text is no number. */
  static parse(text: string): float {
    const plain: string = text.strip_edges().to_lower();
    if (!plain.is_valid_float()) return NAN;
    const mantissa: string = plain.get_slice('e', 0);
    const exponent: string = plain.contains('e') ? plain.get_slice('e', 1) : '0';
    const digits: string = _Decimal.digits_of(mantissa);
    const kept: string = digits.left(_Decimal.MOST_DIGITS);
    const decimals: int = mantissa.contains('.') ? mantissa.get_slice('.', 1).length() : 0;
    const power: float = exponent.to_float() - decimals + digits.length() - kept.length();
    // In two halves, since the power alone may be too small for a double.
    const half: float = floorf(power / 2.0);
    const near: float = kept === '' ? 0.0 : kept.to_int() * pow(10.0, half) * pow(10.0, power - half);
    const size: float = _Decimal.find_neighbour(near, digits.rstrip('0'));
    return mantissa.begins_with('-') ? size * -1.0 : size;
  }

  /** The double beside `near` that is written with these digits, or else `near`. */
  static find_neighbour(near: float, digits: string): float {
    if (near === 0.0) return near;
    const bytes: PackedByteArray = PackedFloat64Array([near]).to_byte_array();
    const bits: int = bytes.decode_s64(0);
    for (const step of _Decimal.NEIGHBOURS) {
      bytes.encode_s64(0, bits + step);
      const written: string = String.num_scientific(bytes.decode_double(0));
      if (_Decimal.digits_of(written.get_slice('e', 0)).rstrip('0') === digits) return bytes.decode_double(0);
    }
    return near;
  }

  static digits_of(mantissa: string): string {
    return mantissa.replace('.', '').lstrip('+-0');
  }
}

export namespace _Decimal {
  /** As many as always fit an integer. */
  export const MOST_DIGITS: int = 18;
  export const NEIGHBOURS: int[] = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6];
}
