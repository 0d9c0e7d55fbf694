/** Deals the places of one layout to several crowds, by weight. */
export class _Dealer extends RefCounted {
  /**
   * For each of `count` places, the index of its crowd. Each crowd gets its exact part of every hand of places, shuffled.
   * So the crowds mix evenly, and a larger count changes only the last hand. The weights must not all be 0.
   */
  static deal(count: int, weights: PackedFloat64Array, random_seed: int): PackedInt32Array {
    const random: RandomNumberGenerator = new RandomNumberGenerator();
    random.seed = hash(Vector2i(random_seed, -2));
    let total: float = 0.0;
    for (const weight of weights) total += weight;
    const owed: PackedFloat64Array = PackedFloat64Array();
    owed.resize(weights.size());
    const owners: PackedInt32Array = PackedInt32Array();
    owners.resize(count);
    for (const place of range(count)) {
      let neediest: int = 0;
      for (const crowd of range(weights.size())) {
        owed[crowd] += weights[crowd] / total;
        if (owed[crowd] > owed[neediest]) neediest = crowd;
      }
      owed[neediest] -= 1.0;
      const other: int = random.randi_range(place - (place % _Dealer.HAND), place);
      owners[place] = owners[other];
      owners[other] = neediest;
    }
    return owners;
  }
}

export namespace _Dealer {
  export const HAND: int = 32;
}
