/** Pairs offsets in one of the core's arrays with the fields that saved state has for them. */
export class _FieldMap extends RefCounted {
  offsets: PackedInt32Array = PackedInt32Array();
  /** By offset. */
  fields: PackedInt32Array = PackedInt32Array();

  pair(offset: int, field: int): void {
    this.offsets.append(offset);
    this.fields.resize(maxi(this.fields.size(), offset + 1));
    this.fields[offset] = field;
  }

  copy_floats(saved: PackedFloat64Array, first: int, target: PackedFloat64Array, address: int): void {
    const fields: PackedInt32Array = this.fields;
    for (const offset of this.offsets) target[address + offset] = saved[first + fields[offset]];
  }

  copy_ints(saved: PackedFloat64Array, first: int, target: PackedInt32Array, address: int): void {
    const fields: PackedInt32Array = this.fields;
    for (const offset of this.offsets) target[address + offset] = int(saved[first + fields[offset]]);
  }
}
