/** Seeded values of each type. Most are such as a game would pass, and the rest are not. */
export class _Dice extends RefCounted {
  /** The share of values that are out of range, not finite, or of the wrong length. */
  malice: float = 0.0;
  _random: RandomNumberGenerator = new RandomNumberGenerator();

  constructor(first_seed: int) {
    super();
    this._random.seed = first_seed;
  }

  chance(share: float): boolean {
    return this._random.randf() < share;
  }

  is_bad(): boolean {
    return this.chance(this.malice);
  }

  below(limit: int): int {
    return this._random.randi_range(0, maxi(0, limit - 1));
  }

  pick(choices: unknown[]): unknown {
    return choices[this.below(choices.size())];
  }

  roll_int(limit: int): int {
    return this.is_bad()
      ? (this.pick([-1, -2, limit, 1 << 31, 1 << 32, -(1 << 40), 1 << 62]) as int)
      : this.below(limit);
  }

  roll_float(): float {
    if (this.is_bad()) return this.pick([NAN, INF, -INF, 1e300, -1e30, 3e38, 1e17, 1e9, 999.0, 1e-40, 1e-300]) as float;
    return this.chance(0.6) ? this._random.randf() : (this.pick([0.0, 1.0, -1.0, 0.5, 2.5, 0.00001]) as float);
  }

  roll_vector(): Vector3 {
    return Vector3(6.0 * this.roll_float(), 2.0 * this.roll_float(), this.roll_float());
  }

  roll_color(): Color {
    return Color(this.roll_float(), 0.5, 1.0, this.roll_float());
  }

  roll_transform(): Transform3D {
    const size: Vector3 = this.chance(0.7) ? Vector3.ONE : this.roll_vector();
    return Transform3D(Basis(Vector3.UP, this._random.randf() * TAU).scaled(size), this.roll_vector());
  }

  roll_size(wanted: int): int {
    return this.is_bad() ? (this.pick([0, 1, wanted + 1, maxi(0, wanted - 1)]) as int) : wanted;
  }
}
