import { _DensityMap } from './density_map';
import { _ExclusionZones } from './exclusion_zones';

/** Weighs places by a placement's exclusions and density map, and chooses among them. */
export class _PlaceFilter extends RefCounted {
  zones: _ExclusionZones | null = null;
  map: _DensityMap | null = null;
  to_world: Transform3D = Transform3D.IDENTITY;
  random_seed: int = 0;
  /** Whether the layout has heeded it. One of the user's own has not, so it is filtered afterwards. */
  is_applied: boolean = false;

  is_active(): boolean {
    return this.zones !== null || this.map !== null;
  }

  /** Lays the map over an area of the crowd's space. */
  cover(area: AABB): void {
    this.is_applied = true;
    if (this.map !== null) this.map.area = area.abs();
  }

  cover_places(places: Transform3D[]): void {
    let area: AABB = AABB(places.is_empty() ? Vector3.ZERO : places[0].origin, Vector3.ZERO);
    for (const place of places) area = area.expand(place.origin);
    this.cover(area);
  }

  /** From 0 to 1, for a point in the crowd's space. */
  weigh(point: Vector3): float {
    const density: float = this.map === null ? 1.0 : this.map.find_density(point);
    if (density === 0.0 || this.zones === null) return density;
    return this.zones.has_point(gd.ops.mul(this.to_world, point)) ? 0.0 : density;
  }

  weigh_all(places: Transform3D[]): PackedFloat32Array {
    const weights: PackedFloat32Array = PackedFloat32Array();
    for (const place of places) weights.append(this.weigh(place.origin));
    return weights;
  }

  /** True with the chance that is the point's weight. */
  accepts(point: Vector3, random: RandomNumberGenerator): boolean {
    return this.weigh(point) >= maxf(random.randf(), 0.000001);
  }

  thin(places: Transform3D[]): Transform3D[] {
    const random: RandomNumberGenerator = this.create_random();
    const kept: Transform3D[] = [];
    for (const place of places) if (this.accepts(place.origin, random)) kept.append(place);
    return kept;
  }

  /**
   * Takes `count` places by weight, or all that have any. With no filter they would be the first ones, or random ones if
   * `is_shuffled`. Each of those that is taken keeps the id that it would then have, and so its look.
   */
  choose(places: Transform3D[], weights: PackedFloat32Array, count: int, is_shuffled: boolean): Transform3D[] {
    const random: RandomNumberGenerator = this.create_random();
    // Keys with a place's index in their low bits, since packed arrays sort fastest.
    const by_weight: PackedInt64Array = PackedInt64Array();
    const by_id: PackedInt64Array = PackedInt64Array();
    for (const index of range(places.size())) {
      const lot: int = random.randi() >> 2;
      by_id.append((is_shuffled ? lot * _PlaceFilter.MAX_PLACES : 0) + index);
      if (weights[index] > 0.0) by_weight.append(int(lot / weights[index]) * _PlaceFilter.MAX_PLACES + index);
    }
    by_weight.sort();
    by_id.sort();
    const taken: int = mini(count, by_weight.size());
    const is_taken: PackedByteArray = PackedByteArray();
    is_taken.resize(places.size());
    for (const rank of range(taken)) is_taken[by_weight[rank] % _PlaceFilter.MAX_PLACES] = 1;
    const chosen: Transform3D[] = [];
    let spare: int = taken;
    for (const id of range(taken)) {
      let index: int = by_id[id] % _PlaceFilter.MAX_PLACES;
      while (is_taken[index] === 0) {
        index = by_id[spare] % _PlaceFilter.MAX_PLACES;
        spare += 1;
      }
      chosen.append(places[index]);
    }
    return chosen;
  }

  /** Its numbers are not those of the layout. */
  create_random(): RandomNumberGenerator {
    const random: RandomNumberGenerator = new RandomNumberGenerator();
    random.seed = hash(Vector2i(this.random_seed, -1));
    return random;
  }

  /** How many places to look at before giving up on finding `count`. */
  find_patience(count: int): int {
    return clampi(count * 50, 100000, 2000000);
  }
}

export namespace _PlaceFilter {
  export const MAX_PLACES: int = 16777216;
  export const NO_ROOM: string =
    'its Exclusions and Density Map leave too little room. Make the exclusions smaller, or the map brighter.';
}
