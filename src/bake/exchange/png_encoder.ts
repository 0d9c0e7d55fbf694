import { _SkinFrames } from './skin_frames';
import { _TextureGrid } from './texture_grid';

/** Stores each column of a matrix in two or three RGB texels, a byte of each number in each, the highest first. */
export class _PngEncoder extends RefCounted {
  /** Of the 12 numbers of a matrix, over all frames, column by column. */
  minimum: PackedVector3Array = PackedVector3Array();
  extent: PackedVector3Array = PackedVector3Array();
  bytes_per_value: int = _PngEncoder.FEWEST_BYTES;
  /** The farthest that rounding can move a vertex, in metres. */
  skin_error: float = 0.0;
  _columns: PackedVector3Array;

  /** `mesh_box` holds the vertices that the matrices will move. */
  constructor(columns: PackedVector3Array, mesh_box: AABB) {
    super();
    this._columns = columns;
    const reach: Vector3 = mesh_box.position.abs().max(mesh_box.end.abs());
    const levers: float[] = [reach.x, reach.y, reach.z, 1.0];
    let sway: float = 0.0;
    for (const column of range(_SkinFrames.COLUMNS)) {
      this._measure(column);
      sway += this.extent[column].length() * levers[column];
    }
    if (sway / (2.0 * this._find_top_code()) > _PngEncoder.MOST_ERROR / 2.0) this.bytes_per_value += 1;
    this.skin_error = sway / (2.0 * this._find_top_code());
  }

  // No alpha channel, since importers premultiply it or repaint the texels under it.
  encode(grid: _TextureGrid): PackedByteArray {
    const texels: PackedByteArray = PackedByteArray();
    texels.resize(grid.width * grid.height * 3);
    const top: int = this._find_top_code();
    let at: int = 0;
    for (const index of range(this._columns.size())) {
      const low: Vector3 = this.minimum[index % _SkinFrames.COLUMNS];
      const span: Vector3 = this.extent[index % _SkinFrames.COLUMNS];
      const value: Vector3 = this._columns[index];
      const red: int = this._to_code(value.x - low.x, span.x, top);
      const green: int = this._to_code(value.y - low.y, span.y, top);
      const blue: int = this._to_code(value.z - low.z, span.z, top);
      for (const shift of range(8 * (this.bytes_per_value - 1), -1, -8)) {
        texels[at] = (red >> shift) & 255;
        texels[at + 1] = (green >> shift) & 255;
        texels[at + 2] = (blue >> shift) & 255;
        at += 3;
      }
    }
    return Image.create_from_data(grid.width, grid.height, false, Image.FORMAT_RGB8, texels).save_png_to_buffer();
  }

  _measure(column: int): void {
    let low: Vector3 = this._columns[column];
    let high: Vector3 = low;
    for (const index of range(column, this._columns.size(), _SkinFrames.COLUMNS)) {
      low = low.min(this._columns[index]);
      high = high.max(this._columns[index]);
    }
    this.minimum.append(low);
    this.extent.append(gd.ops.sub(high, low));
  }

  _find_top_code(): int {
    return (1 << (8 * this.bytes_per_value)) - 1;
  }

  _to_code(above: float, span: float, top: int): int {
    return span > 0.0 ? mini(roundi((above / span) * top), top) : 0;
  }
}

export namespace _PngEncoder {
  export const FEWEST_BYTES: int = 2;
  /** In metres. Two bytes are used while they keep within half of it. */
  export const MOST_ERROR: float = 0.001;
}
