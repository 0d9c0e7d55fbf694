/** Checks the values that a variation and its rules are given. Each check that refuses one logs why. */
export class _RuleCheck extends RefCounted {
  static refuses_number(property: string, value: float, least: float, most: float): boolean {
    if (value >= least && value <= most) return false;
    push_error(`Cannot set ${property} to ${value}. Give a number from ${least} to ${most}.`);
    return true;
  }

  static refuses_weights(property: string, weights: PackedFloat32Array): boolean {
    for (const index of range(weights.size()))
      if (_RuleCheck.refuses_number(`${property}[${index}]`, weights[index], 0.0, _RuleCheck.MOST_WEIGHT)) return true;
    return false;
  }

  static refuses_named(property: string, values: Dictionary<StringName, float>, most: float): boolean {
    if (_RuleCheck._refuses_types(property, values, _RuleCheck.NUMBER_TYPES, 'a number')) return true;
    for (const name of values.keys())
      if (_RuleCheck.refuses_number(`${property}["${name}"]`, values.get(name), 0.0, most)) return true;
    return false;
  }

  /** The ends may come in either order, as they do while the inspector changes one at a time. */
  static refuses_range(property: string, ends: Vector2, least: float, most: float): boolean {
    // Rounded as the ends were.
    const limits: Vector2 = Vector2(least, most);
    if (ends.x >= limits.x && ends.x <= limits.y && ends.y >= limits.x && ends.y <= limits.y) return false;
    push_error(`Cannot set ${property} to ${ends}. Give two numbers from ${least} to ${most}.`);
    return true;
  }

  static refuses_shape_ranges(ranges: Dictionary<StringName, Vector2>): boolean {
    if (_RuleCheck._refuses_types('blend_shape_ranges', ranges, [Variant.Type.TYPE_VECTOR2], 'a Vector2')) return true;
    const most: float = _RuleCheck.MOST_SHAPE_VALUE;
    for (const name of ranges.keys())
      if (_RuleCheck.refuses_range(`blend_shape_ranges["${name}"]`, ranges.get(name), -most, most)) return true;
    return false;
  }

  static _refuses_types(
    property: string,
    values: Dictionary<StringName, unknown>,
    types: int[],
    wanted: string,
  ): boolean {
    for (const key of values.keys() as unknown[]) {
      const value: unknown = values.get(key as StringName);
      if (_RuleCheck.is_name(key) && types.has(gd.typeof(value as int))) continue;
      push_error(`Cannot set ${property}[${var_to_str(key)}] to ${var_to_str(value)}. Give ${wanted} for each name.`);
      return true;
    }
    return false;
  }

  static is_name(value: unknown): boolean {
    return [Variant.Type.TYPE_STRING, Variant.Type.TYPE_STRING_NAME].has(gd.typeof(value as int));
  }

  static refuses_count(property: string, count: int, most: int): boolean {
    if (count <= most) return false;
    push_error(`Cannot give ${property} ${count} entries: there is room for ${most}. Leave some out.`);
    return true;
  }

  static refuses_colors(property: string, colors: PackedColorArray, most: int): boolean {
    for (const index of range(colors.size())) {
      if (_RuleCheck.is_plain_color(colors[index])) continue;
      push_error(`Cannot set ${property}[${index}] to ${colors[index]}. Give each channel a number from 0 to 1.`);
      return true;
    }
    return _RuleCheck.refuses_count(property, colors.size(), most);
  }

  /** A colour picker's conversions may leave a channel a shade outside 0 to 1. */
  static is_plain_color(color: Color): boolean {
    for (const channel of [color.r, color.g, color.b, color.a]) if (!(absf(channel - 0.5) <= 0.501)) return false;
    return true;
  }

  /** Has `owner` announce the changes of the new parts, and no longer those of the old. */
  static relay(owner: Resource, old_parts: unknown[], new_parts: unknown[]): void {
    for (const old of old_parts as (Resource | null)[])
      if (old !== null && old.changed.is_connected(owner.emit_changed)) old.changed.disconnect(owner.emit_changed);
    for (const part of new_parts as (Resource | null)[])
      if (part !== null && !part.changed.is_connected(owner.emit_changed)) part.changed.connect(owner.emit_changed);
  }
}

export namespace _RuleCheck {
  export const NUMBER_TYPES: int[] = [Variant.Type.TYPE_FLOAT, Variant.Type.TYPE_INT];
  export const MOST_WEIGHT: float = 1000000.0;
  export const MOST_SHAPE_VALUE: float = 1000.0;
}
