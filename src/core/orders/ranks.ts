import { _Order } from './order';
import { _Pairing } from './pairing';

/** The slots of a formation's shape. */
export class _Ranks extends RefCounted {
  /** Adds a place for each: how far it is to the right of the middle, and behind the front. With `width` 0 the shape chooses. */
  static lay_out(pairing: _Pairing, shape: int, count: int, width: int, spacing: float): void {
    const widest: int = mini(width > 0 ? width : _Ranks.choose_width(shape, count), count);
    let left: int = count;
    let rank: int = 0;
    while (left > 0) {
      const full: int = shape === _Order.FORMATION_WEDGE ? mini(2 * rank + 1, widest) : widest;
      const filled: int = mini(full, left);
      // A short last rank stands behind the middle files.
      const first: float = float((full - filled) >> 1) - 0.5 * float(full - 1);
      for (const file of range(filled)) pairing.add_place((first + float(file)) * spacing, float(rank) * spacing);
      left -= filled;
      rank += 1;
    }
  }

  static choose_width(shape: int, count: int): int {
    const side: float = sqrt(float(count));
    if (shape === _Order.FORMATION_COLUMN) return maxi(count > 5 ? 2 : 1, roundi(side / _Ranks.ELONGATION));
    if (shape === _Order.FORMATION_WEDGE) return count;
    return ceili(float(count) / maxf(1.0, floorf(side / _Ranks.ELONGATION)));
  }
}

export namespace _Ranks {
  /** Left to itself, a line is about this much squared wider than it is deep, and a column that much deeper. */
  export const ELONGATION: float = 2.5;
}
