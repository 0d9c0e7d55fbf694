import { _Lots } from '../core/dress/lots';
import { GatVariation } from '../data/variation/gat_variation';

/** The variation's ranges for blend shapes. An instance's value in one follows from its id, so nothing is stored for it. */
export class _ShapeRanges extends RefCounted {
  /** By the shape's name: the least and the most. */
  ends: Dictionary<string, Vector2> = {};
  seed_bits: int = 0;
  /** Counts the changes. */
  version: int = 0;

  static salt_of(shape: string): int {
    return GatVariation._salt_of('shape', shape);
  }

  /** Returns whether the first range came or the last one went, for which shaders differ. */
  follow(variation: GatVariation | null, new_seed_bits: int): boolean {
    const before: Dictionary<string, Vector2> = this.ends;
    this.ends = {};
    if (variation !== null) {
      for (const name of variation.blend_shape_ranges.keys()) {
        const given: Vector2 = variation.blend_shape_ranges.get(name);
        this.ends.set(String(name), Vector2(minf(given.x, given.y), maxf(given.x, given.y)));
      }
    }
    if (this.ends !== before || new_seed_bits !== this.seed_bits) this.version += 1;
    this.seed_bits = new_seed_bits;
    return this.ends.is_empty() !== before.is_empty();
  }

  /** The shape must have a range. */
  get_value(id: int, shape: string): float {
    const both: Vector2 = this.ends.get(shape);
    return lerpf(both.x, both.y, _Lots.draw(id, _ShapeRanges.salt_of(shape), this.seed_bits));
  }
}
