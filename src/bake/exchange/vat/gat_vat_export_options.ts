/** Settings for [method GatExchange.save_vat]. Each layout takes the settings that its exporter has, and ignores the rest. */
export class GatVatExportOptions extends Resource {
  /** Which Blender exporter's files to imitate: one of the LAYOUT_ constants. */
  @export_enum('OpenVAT', 'Not Unreal Tools', 'flement') layout: int = GatVatExportOptions.LAYOUT_OPENVAT;
  /**
   * Gives more exact but larger files: 32-bit floats in an EXR and 16 bits in a PNG. While off, they are half floats
   * and 8 bits.
   */
  @exports high_precision: boolean = true;
  /** Where the normals go: one of the NORMALS_ constants. */
  @export_enum('Packed', 'Separate', 'None') normals: int = GatVatExportOptions.NORMALS_PACKED;
  /** How a frame lies in the texture: one of the WRAP_ constants. Not Unreal Tools never wraps. */
  @export_enum('None', 'Padded', 'Cropped') wrap: int = GatVatExportOptions.WRAP_NONE;
  /** Maps the values in an EXR to 0 to 1, as a PNG's always are. The EXR of Not Unreal Tools is never mapped. */
  @exports normalize: boolean = true;
  /** Turns the texture upside down, as Flip Y does in flement's exporter. */
  @exports flip_y: boolean = true;
  /** Writes positions, not offsets from the mesh. Only flement's layout can. */
  @exports absolute_positions: boolean = false;

  /** Why these options cannot be used, or an empty string. */
  _find_problem(): string {
    for (const option of ['layout', 'normals', 'wrap']) {
      if (![0, 1, 2].has(this.get(option) as int))
        return `${option} is ${this.get(option)}. Use a GatVatExportOptions.${option.to_upper()}_ constant.`;
    }
    return '';
  }

  /** A copy with what the layout and the format leave no choice about. */
  _resolve(is_png: boolean): GatVatExportOptions {
    const fitted: GatVatExportOptions = this.duplicate() as GatVatExportOptions;
    const is_fixed: boolean = this.layout === GatVatExportOptions.LAYOUT_UNREAL_TOOLS;
    fitted.normalize = is_png || (this.normalize && !is_fixed);
    fitted.flip_y = this.flip_y || is_fixed;
    fitted.absolute_positions = this.absolute_positions && this.layout === GatVatExportOptions.LAYOUT_FLEMENT;
    if (is_fixed) fitted.wrap = GatVatExportOptions.WRAP_NONE;
    if (this.layout !== GatVatExportOptions.LAYOUT_OPENVAT && this.normals === GatVatExportOptions.NORMALS_PACKED)
      fitted.normals = GatVatExportOptions.NORMALS_SEPARATE;
    return fitted;
  }
}

export namespace GatVatExportOptions {
  /** Frames run down, with a range for each axis in a sidecar. */
  export const LAYOUT_OPENVAT: int = 0;
  /** Offsets, a frame to a row, from the bottom up. Its Godot port reads the same. */
  export const LAYOUT_UNREAL_TOOLS: int = 1;
  /** As the Quick Export of flement's VAT add-on. */
  export const LAYOUT_FLEMENT: int = 2;
  /** In the lower half of the positions. Only OpenVAT packs them, so the other layouts keep them separate. */
  export const NORMALS_PACKED: int = 0;
  /** The normals go in a texture of their own. */
  export const NORMALS_SEPARATE: int = 1;
  /** No normals are written. */
  export const NORMALS_NONE: int = 2;
  /** A frame is one row, as wide as the mesh has vertices. */
  export const WRAP_NONE: int = 0;
  /** Blocks of rows, in a texture whose sides are powers of two. */
  export const WRAP_PADDED: int = 1;
  /** Blocks of rows, with none unused. */
  export const WRAP_CROPPED: int = 2;
}
