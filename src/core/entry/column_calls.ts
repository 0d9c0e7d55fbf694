import { _ShapeCalls } from './shape_calls';

/** The calls that read or write a value for each of a list of ids. `_Columns` has the kinds and the results. */
export class _ColumnCalls extends _ShapeCalls {
  read_column(kind: int, ids: PackedInt32Array): PackedFloat32Array {
    this.columns.read(kind, ids);
    return this.columns.floats.duplicate();
  }

  /** For values that are vectors or colours. */
  read_column_bytes(kind: int, ids: PackedInt32Array): PackedByteArray {
    this.columns.read(kind, ids);
    return this.columns.floats.to_byte_array();
  }

  /** The place of the first value that is not a number within the limit, or -1. */
  find_beyond(values: PackedFloat32Array, limit: float): int {
    for (const place of range(values.size())) if (!(absf(values[place]) <= limit)) return place;
    return -1;
  }

  /** Of three floats for each id, those of the instances that are in use. */
  drop_vectors_of_removed(ids: PackedInt32Array, values: PackedFloat32Array): PackedFloat32Array {
    this.columns.floats.clear();
    for (const index of range(ids.size()))
      if (this.roll.has_instance(ids[index])) this.columns.floats.append_array(values.slice(index * 3, index * 3 + 3));
    return this.columns.floats.duplicate();
  }

  write_column(kind: int, ids: PackedInt32Array, values: PackedFloat32Array): int {
    return this.columns.write(kind, ids, values);
  }

  write_column_bytes(kind: int, ids: PackedInt32Array, bytes: PackedByteArray): int {
    this.columns.floats.clear();
    if (bytes.size() % 4 === 0) this.columns.floats.append_array(bytes.to_float32_array());
    return this.columns.write(kind, ids, this.columns.floats);
  }
}
