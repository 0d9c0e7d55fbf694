import {
  ATTRIBUTE_IS_PER_CELL,
  ATTRIBUTE_SECTIONS,
  ATTRIBUTE_SIZE,
  ATTRIBUTE_VALUES,
  LOOK_CHANNELS,
} from '../../layout.generated';
import { Message } from '../../message';
import { claimWords } from '../list';

/** Values for each vertex, or for each triangle and then each line. */
export class Channel {
  constructor(
    public values: Float32Array,
    public size: i32,
    public isPerCell: bool = false,
  ) {}

  static mapped(request: Message, slot: i32): Channel {
    const first = LOOK_CHANNELS + slot * ATTRIBUTE_SECTIONS;
    const isPerCell = request.int(first + ATTRIBUTE_IS_PER_CELL) !== 0;
    return new Channel(request.floats(first + ATTRIBUTE_VALUES), request.int(first + ATTRIBUTE_SIZE), isPerCell);
  }

  get isEmpty(): bool {
    return this.values.length === 0;
  }

  /** With `size` components: the first ones, and then zeros. */
  resized(size: i32): Channel {
    if (this.isEmpty || size === this.size) return this;
    const count = this.values.length / this.size;
    const values = newFloats(count, size);
    for (let row = 0; row < count; row++) {
      for (let part = 0; part < min(size, this.size); part++)
        values[row * size + part] = this.values[row * this.size + part];
    }
    return new Channel(values, size, this.isPerCell);
  }

  /** A row for each corner of primitives whose first is the cell `firstCell`. */
  atCorners(indices: Int32Array, corners: i32, firstCell: i32): Float32Array {
    if (this.isEmpty) return this.values;
    const size = this.size;
    const from = this.values;
    const values = newFloats(indices.length, size);
    for (let corner = 0; corner < indices.length; corner++) {
      const row = this.isPerCell ? firstCell + corner / corners : indices[corner];
      for (let part = 0; part < size; part++) values[corner * size + part] = from[row * size + part];
    }
    return values;
  }
}

export function newFloats(rows: i32, size: i32): Float32Array {
  return new Float32Array(claimWords(<i64>rows * size));
}
