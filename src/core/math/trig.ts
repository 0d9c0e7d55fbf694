/** Trigonometry from arithmetic alone. A system's maths library would give other bytes on other platforms. */
export class _Trig extends RefCounted {
  static sine(angle: float): float {
    let reduced: float = angle - TAU * floorf(angle / TAU + 0.5);
    if (absf(reduced) > 0.5 * PI) reduced = signf(reduced) * PI - reduced;
    const squared: float = reduced * reduced;
    // Taylor's series, whose next term is below 1e-11 within a quarter turn.
    let sum: float = 1.0 / 6227020800.0 - squared / 1307674368000.0;
    sum = 1.0 / 362880.0 + squared * (-1.0 / 39916800.0 + squared * sum);
    return (
      reduced * (1.0 + squared * (-1.0 / 6.0 + squared * (1.0 / 120.0 + squared * (-1.0 / 5040.0 + squared * sum))))
    );
  }

  static cosine(angle: float): float {
    return angle === 0.0 ? 1.0 : _Trig.sine(0.5 * PI - absf(angle));
  }

  /**
   * sin(share * angle) / sin(angle), for an angle of up to 90 degrees. Small ones take the series in Eberly's "A Fast and
   * Accurate Algorithm for Computing SLERP".
   */
  static share_angle(angle_cosine: float, share: float): float {
    const drop: float = angle_cosine - 1.0;
    const squared: float = share * share;
    if (squared > 1.0 || drop < -0.3) {
      const angle_sine: float = sqrt(maxf(0.0, 1.0 - angle_cosine * angle_cosine));
      return angle_sine < 1e-7 ? share : _Trig.sine(share * _Trig.angle_of(angle_sine, angle_cosine)) / angle_sine;
    }
    const first: float = share * (squared - 1.0) * (drop * (1.0 / 3.0));
    let term: float = first * ((squared - 4.0) * (drop * 0.1));
    let sum: float = share + first + term;
    let order: float = 3.0;
    while (absf(term * drop) > 1e-8) {
      term *= ((squared - order * order) * drop) / (order * (2.0 * order + 1.0));
      sum += term;
      order += 1.0;
    }
    return sum;
  }

  /** The angle from the x axis to a point, as atan2. */
  static angle_of(y: float, x: float): float {
    const larger: float = maxf(absf(x), absf(y));
    if (larger === 0.0) return 0.0;
    const slope: float = minf(absf(x), absf(y)) / larger;
    // The tangent of a quarter of the angle is below 0.2, where the series converges quickly.
    const half: float = slope / (1.0 + sqrt(1.0 + slope * slope));
    const quarter: float = half / (1.0 + sqrt(1.0 + half * half));
    const squared: float = quarter * quarter;
    const tail: float = 1.0 / 9.0 + squared * (-1.0 / 11.0 + squared / 13.0);
    let angle: float =
      4.0 * quarter * (1.0 + squared * (-1.0 / 3.0 + squared * (1.0 / 5.0 + squared * (-1.0 / 7.0 + squared * tail))));
    if (absf(y) > absf(x)) angle = 0.5 * PI - angle;
    if (x < 0.0) angle = PI - angle;
    return y < 0.0 ? -angle : angle;
  }
}
