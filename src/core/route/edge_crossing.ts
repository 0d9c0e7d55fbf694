/** The cheapest way from a point over an edge, along which the remaining cost is linear: as in Ferguson and Stentz's Field D*. */
export class _EdgeCrossing extends RefCounted {
  /** Where it crosses: 0 at the first end, and 1 at the second. */
  share: float = 0.0;

  /** The ends are given from the point, each with its remaining cost. `weight` is the cost of a metre. Returns the whole cost. */
  solve(ax: float, az: float, a_cost: float, bx: float, bz: float, b_cost: float, weight: float): float {
    const ex: float = bx - ax;
    const ez: float = bz - az;
    const squared: float = ex * ex + ez * ez;
    const rise: float = b_cost - a_cost;
    const spare: float = weight * weight * squared - rise * rise;
    let share: float = rise < 0.0 ? 1.0 : 0.0;
    if (spare > 0.0)
      share = clampf((-ax * ex - az * ez - (absf(ax * ez - az * ex) * rise) / sqrt(spare)) / squared, 0.0, 1.0);
    const x: float = ax + ex * share;
    const z: float = az + ez * share;
    this.share = share;
    return a_cost + rise * share + weight * sqrt(x * x + z * z);
  }
}
