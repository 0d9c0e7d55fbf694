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

  write_column(kind: int, ids: PackedInt32Array, values: PackedFloat32Array): int {
    return this.columns.write(kind, ids, values);
  }

  write_column_bytes(kind: int, ids: PackedInt32Array, bytes: PackedByteArray): int {
    this.columns.floats.clear();
    if (bytes.size() % 4 === 0) this.columns.floats.append_array(bytes.to_float32_array());
    return this.columns.write(kind, ids, this.columns.floats);
  }
}
