import { _Shapes } from '../space/shapes';
import { _DressCalls } from './dress_calls';

/** The calls on the values that instances give blend shapes. */
export class _ShapeCalls extends _DressCalls {
  restore_shapes(sources: PackedInt32Array, words: PackedFloat32Array, excesses: PackedFloat32Array): void {
    this.shapes.restore(sources, words, excesses);
  }

  read_shape_words(): PackedFloat32Array {
    return this.shapes.records.words.duplicate();
  }

  read_shape_excesses(): PackedFloat32Array {
    return this.shapes.excesses.duplicate();
  }

  read_shape_spans(): PackedFloat32Array {
    return this.shapes.spans.duplicate();
  }

  get_shape_excess_version(): int {
    return this.shapes.excess_version;
  }

  /** The index of the first value that cannot be set, or -1. */
  find_bad_shape_value(values: PackedFloat32Array): int {
    for (const index of range(values.size())) if (!(absf(values[index]) <= _Shapes.MAX_VALUE)) return index;
    return -1;
  }

  /** `values` has one for each id, or one for all. Ids that are not in use are passed over. */
  set_shape_values(ids: PackedInt32Array, shape: int, values: PackedFloat32Array): void {
    const step: int = int(values.size() > 1);
    for (const index of range(ids.size()))
      if (this.roll.has_instance(ids[index])) this.shapes.set_value(ids[index], shape, values[index * step]);
  }

  get_own_shape_value(id: int, shape: int): float {
    return this.shapes.get_value(id, shape);
  }
}
