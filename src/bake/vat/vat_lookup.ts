import { _VatProtocol } from '../../data/vat_protocol';
import { _KernelMessage } from '../../native/kernel_message';
import { _VatModel } from './vat_model';
import { _VatTask } from './vat_task';
import { _VatTexture } from './vat_texture';

/** Finds which texels belong to each vertex, and takes the UV set that says so out of the mesh. */
export class _VatLookup extends RefCounted {
  /** The rising v of each block of rows. Empty where the mesh does not fit the texture. */
  marks: PackedFloat32Array = PackedFloat32Array();
  /** For each vertex, its block * width + its column. */
  slots: PackedByteArray = PackedByteArray();
  /** The mesh has no lookup, but as many vertices as the texture has columns. */
  is_by_order: boolean = false;
  /** OpenVAT points at the centre of the first frame's texel, and the others at an edge of a block. */
  is_openvat: boolean = false;
  // For each surface, its UV sets.
  _sets: PackedByteArray[][] = [];

  constructor(model: _VatModel, texture: _VatTexture) {
    super();
    for (const arrays of model.surfaces) this._sets.append(this._list_sets(arrays));
    // The second set, the last, and then any.
    for (const index of [1, -1, 0, 2, 3, 4, 5, 6]) {
      if (!this._try_set(index, texture)) continue;
      for (const surface of range(this._sets.size())) this._keep_others(model.surfaces[surface], surface, index);
      return;
    }
    this.is_by_order = model.vertex_count === texture.width;
    if (!this.is_by_order) return;
    this.marks = PackedFloat32Array([1.0]);
    this.slots = PackedInt32Array(range(model.vertex_count)).to_byte_array();
  }

  /** Godot keeps the sets past the second in the custom arrays, one or two in each. */
  _list_sets(arrays: unknown[]): PackedByteArray[] {
    const sets: PackedByteArray[] = [];
    const count: int = (arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array).size();
    for (const index of range(Mesh.ARRAY_TEX_UV, Mesh.ARRAY_CUSTOM2 + 1)) {
      if (arrays[index] === null || gd.typeof(arrays[index] as int) === Variant.Type.TYPE_PACKED_BYTE_ARRAY) continue;
      const bytes: PackedByteArray = (arrays[index] as PackedFloat32Array).to_byte_array();
      if (bytes.size() === count * 8) sets.append(bytes);
      if (bytes.size() !== count * 16) continue;
      const pairs: PackedInt64Array = bytes.to_int64_array();
      for (const half of range(2)) {
        const uvs: PackedInt64Array = PackedInt64Array();
        for (const at of range(half, pairs.size(), 2)) uvs.append(pairs[at]);
        sets.append(uvs.to_byte_array());
      }
    }
    return sets;
  }

  _try_set(index: int, texture: _VatTexture): boolean {
    const uvs: PackedByteArray = PackedByteArray();
    for (const sets of this._sets) {
      if (sets.size() <= maxi(index, 0)) return false;
      uvs.append_array(sets[index]);
    }
    const message: _KernelMessage = _VatTask.create(_VatProtocol.VAT_FIND_LOOKUP);
    message.set_bytes(_VatProtocol.VAT_LOOKUP_UVS, uvs);
    message.set_int(_VatProtocol.VAT_LOOKUP_WIDTH, texture.width);
    message.set_int(_VatProtocol.VAT_LOOKUP_HEIGHT, texture.height);
    message.send();
    if (message.failure !== '' || message.sections[_VatProtocol.VAT_FOUND_MARKS].is_empty()) return false;
    const found: PackedFloat32Array = message.sections[_VatProtocol.VAT_FOUND_MARKS].to_float32_array();
    this.is_openvat = absf(found[0] * texture.height - 0.5) < _VatLookup.NEAR_ROW;
    if (!this.is_openvat && !_VatLookup.starts_at_top(found) && !_VatLookup.starts_at_bottom(found)) return false;
    this.marks = found;
    this.slots = message.sections[_VatProtocol.VAT_FOUND_SLOTS];
    return true;
  }

  /** As flement's Flip Y marks blocks. */
  static starts_at_top(found: PackedFloat32Array): boolean {
    return absf(found[0] * found.size() - 1.0) < _VatLookup.NEAR_EDGE * found.size();
  }

  static starts_at_bottom(found: PackedFloat32Array): boolean {
    return absf(found[found.size() - 1] - 1.0) < _VatLookup.NEAR_EDGE;
  }

  _keep_others(arrays: unknown[], surface: int, lookup: int): void {
    const sets: PackedByteArray[] = this._sets[surface];
    sets.pop_at(lookup);
    arrays[Mesh.ARRAY_TEX_UV] = null;
    arrays[Mesh.ARRAY_TEX_UV2] = null;
    for (const index of range(mini(sets.size(), 2))) arrays[Mesh.ARRAY_TEX_UV + index] = sets[index].to_vector2_array();
  }
}

export namespace _VatLookup {
  export const NEAR_ROW: float = 0.1;
  export const NEAR_EDGE: float = 0.00002;
}
