/** Arithmetic with the 32-bit rounding of the engine's Vector2, so that a tie falls as it does in an AnimationTree. */
export class _Singles extends RefCounted {
  _values: PackedFloat32Array = PackedFloat32Array();

  constructor() {
    super();
    this._values.resize(4);
  }

  narrow(value: float): float {
    this._values[0] = value;
    return this._values[0];
  }

  dot(first_x: float, first_y: float, second_x: float, second_y: float): float {
    const values: PackedFloat32Array = this._values;
    values[0] = first_x;
    values[1] = first_y;
    values[2] = second_x;
    values[3] = second_y;
    values[0] = values[0] * values[2];
    values[1] = values[1] * values[3];
    values[0] = values[0] + values[1];
    return values[0];
  }

  length_of(x: float, y: float): float {
    this._values[0] = sqrt(this.dot(x, y, x, y));
    return this._values[0];
  }
}
