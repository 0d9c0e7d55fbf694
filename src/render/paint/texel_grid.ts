import { _Albedo } from '../../data/albedo';
import { _TextureSource } from './texture_source';

/**
 * A texture at the size of a material's region maps, cut into square cells. Most cells have one colour or a gentle slope,
 * so a script can treat each as a whole, and looks at single texels only in the others.
 */
export class _TexelGrid extends RefCounted {
  /** Both opaque RGBA8, unless the texture is a mask. The second has each cell's mean. */
  image: Image;
  means: Image;
  has_mipmaps: boolean = true;
  /** The texels along a cell's side, and the cells along the image's sides. */
  side: int;
  cells: Vector2i;
  /** How far compression may have moved a texel's colour. */
  noise: float = 0.0;
  /** A colour for each cell: its mean, or one of its texels if it is uneven. */
  samples: PackedVector3Array;
  /** The cells that have an edge or a detail in them. */
  uneven: PackedInt32Array = PackedInt32Array();
  _source: _TextureSource;

  constructor(source: _TextureSource, size: Vector2i, is_mask: boolean) {
    super();
    this._source = source;
    this.side = _TexelGrid.find_side(size);
    this.cells = gd.ops.div(size, Vector2i(this.side, this.side));
    let read: Image | null = _Albedo.read_image(source.texture);
    if (read === null) {
      read = Image.create_empty(1, 1, false, Image.FORMAT_RGBA8) as Image;
      read.fill(Color.WHITE);
    } else if (!is_mask) {
      const stored: Image = (source.texture as Texture2D).get_image() as Image;
      this.has_mipmaps = stored.has_mipmaps();
      if (stored.is_compressed()) this.noise = _Albedo.COMPRESSION_NOISE;
    }
    this.image = read;
    if (!is_mask) this.image.convert(Image.FORMAT_RGB8);
    while (this.image.get_width() >= size.x * 2 && this.image.get_height() >= size.y * 2) this.image.shrink_x2();
    // Blending a palette would make colours that it does not have.
    this.image.resize(size.x, size.y, is_mask ? Image.INTERPOLATE_BILINEAR : Image.INTERPOLATE_NEAREST);
    this.image.convert(Image.FORMAT_RGBA8);
    this.means = this.image.duplicate() as Image;
    while (this.means.get_size() !== this.cells) this.means.shrink_x2();
    const sampled: Image = this.image.duplicate() as Image;
    sampled.resize(this.cells.x, this.cells.y, Image.INTERPOLATE_NEAREST);
    this.samples = _TexelGrid._list_colors(this.means);
    if (!is_mask && this.side > 1) this._find_uneven_cells(_TexelGrid._list_colors(sampled));
  }

  /** The size of the maps for textures of up to this size: whole cells, and not too many texels. */
  static fit(wanted: Vector2i): Vector2i {
    const size: Vector2i = wanted.mini(_TexelGrid.MOST_TEXELS);
    const step: int = _TexelGrid.find_side(size);
    return Vector2i(ceili(float(size.x) / step) * step, ceili(float(size.y) / step) * step);
  }

  static find_side(size: Vector2i): int {
    return nearest_po2(ceili(float(maxi(size.x, size.y)) / _TexelGrid.MOST_CELLS));
  }

  static _list_colors(source: Image): PackedVector3Array {
    const floats: Image = source.duplicate() as Image;
    floats.convert(Image.FORMAT_RGBF);
    return floats.get_data().to_vector3_array();
  }

  get_color(x: int, y: int): Vector3 {
    const color: Color = this.image.get_pixel(x, y);
    return Vector3(color.r, color.g, color.b);
  }

  /** The texels of a cell. */
  get_rect(cell: int): Rect2i {
    const row: int = int(float(cell) / this.cells.x);
    return Rect2i((cell - row * this.cells.x) * this.side, row * this.side, this.side, this.side);
  }

  _find_uneven_cells(texels: PackedVector3Array): void {
    const means: PackedVector3Array = this.samples;
    const limit: float = _TexelGrid.EVEN + this.noise;
    for (const cell of range(means.size())) {
      if (texels[cell].distance_to(means[cell]) <= limit) continue;
      this.uneven.append(cell);
      means.set(cell, texels[cell]);
    }
  }
}

export namespace _TexelGrid {
  /** Along a side. Only a region's outline has this limit: inside it, the material's own texture gives the detail. */
  export const MOST_TEXELS: int = 1024;
  export const MOST_CELLS: int = 256;
  /** How far a texel of an even cell may be from its mean. */
  export const EVEN: float = 0.016;
}
