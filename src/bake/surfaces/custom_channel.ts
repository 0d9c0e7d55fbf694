/** Reads a surface's CUSTOM0, the one custom channel that a crowd leaves to its shaders. */
export class _CustomChannel extends RefCounted {
  /** Four floats for each vertex, as a shader gets them. Empty if the surface has none. */
  static read(mesh: Mesh, surface: int, arrays: unknown[]): PackedFloat32Array {
    const values: PackedFloat32Array = PackedFloat32Array();
    if (arrays[Mesh.ARRAY_CUSTOM0] === null || !(mesh instanceof ArrayMesh)) return values;
    const format: int =
      (mesh.surface_get_format(surface) >> Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT) & Mesh.ARRAY_FORMAT_CUSTOM_MASK;
    const stored: PackedFloat32Array =
      format >= Mesh.ARRAY_CUSTOM_R_FLOAT
        ? (arrays[Mesh.ARRAY_CUSTOM0] as PackedFloat32Array)
        : _CustomChannel._decode(arrays[Mesh.ARRAY_CUSTOM0] as PackedByteArray, format);
    const width: int = _CustomChannel.WIDTHS[format];
    const missing: PackedFloat32Array = PackedFloat32Array([0.0, 0.0, 0.0, 1.0]).slice(width);
    for (const first of range(0, stored.size(), width)) {
      values.append_array(stored.slice(first, first + width));
      values.append_array(missing);
    }
    return values;
  }

  static _decode(bytes: PackedByteArray, format: int): PackedFloat32Array {
    const values: PackedFloat32Array = PackedFloat32Array();
    for (const at of range(0, bytes.size(), format >= Mesh.ARRAY_CUSTOM_RG_HALF ? 2 : 1)) {
      if (format === Mesh.ARRAY_CUSTOM_RGBA8_UNORM) values.append(bytes.decode_u8(at) / 255.0);
      else if (format === Mesh.ARRAY_CUSTOM_RGBA8_SNORM) values.append(maxf(bytes.decode_s8(at) / 127.0, -1.0));
      else values.append(bytes.decode_half(at));
    }
    return values;
  }
}

export namespace _CustomChannel {
  /** The numbers for each vertex, by Mesh.ArrayCustomFormat. */
  export const WIDTHS: int[] = [4, 4, 2, 4, 1, 2, 3, 4];
}
