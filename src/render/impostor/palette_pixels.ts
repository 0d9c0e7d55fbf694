import { _Albedo } from '../../data/albedo';
import { _TexelGrid } from '../paint/texel_grid';

/** A texture's texels at each mipmap that a swatch could need. The main thread reads them back, and a worker unpacks them. */
export class _PalettePixels extends RefCounted {
  is_read: boolean = false;
  is_srgb: boolean = false;
  _texture: Texture2D;
  _stored: Image | null = null;
  _levels: Image[] = [];
  _mutex: Mutex = new Mutex();

  constructor(texture: Texture2D) {
    super();
    this._texture = texture;
  }

  /** Main thread. It waits for the GPU. */
  read(): void {
    this._stored = this._texture.get_image();
    this.is_read = true;
    this.is_srgb = this._stored !== null && _PalettePixels.SRGB_FORMATS.has(this._stored.get_format());
  }

  /** Any thread. Finest first, and empty for a texture that gives no image. */
  list_levels(): Image[] {
    this._mutex.lock();
    if (this._stored !== null) this._unpack(this._stored);
    this._stored = null;
    this._mutex.unlock();
    return this._levels;
  }

  _unpack(stored: Image): void {
    const image: Image | null = _Albedo.unpack(stored);
    if (image === null) return;
    while (maxi(image.get_width(), image.get_height()) > _TexelGrid.MOST_TEXELS) {
      const half: Vector2i = gd.ops.div(image.get_size(), Vector2i(2, 2)).maxi(1);
      image.resize(half.x, half.y, stored.has_mipmaps() ? Image.INTERPOLATE_BILINEAR : Image.INTERPOLATE_NEAREST);
    }
    this._levels.append(image);
    if (!stored.has_mipmaps()) return;
    image.generate_mipmaps();
    const bytes: PackedByteArray = image.get_data();
    for (const level of range(1, image.get_mipmap_count() + 1)) {
      const width: int = maxi(image.get_width() >> level, 1);
      const height: int = maxi(image.get_height() >> level, 1);
      const start: int = image.get_mipmap_offset(level);
      const texels: PackedByteArray = bytes.slice(start, start + width * height * 4);
      this._levels.append(Image.create_from_data(width, height, false, Image.FORMAT_RGBA8, texels) as Image);
    }
  }
}

export namespace _PalettePixels {
  /** Forward+ and Mobile turn only these from sRGB to linear. They take a greyscale or a float texture as it is. */
  export const SRGB_FORMATS: int[] = [
    Image.FORMAT_RGB8,
    Image.FORMAT_RGBA8,
    Image.FORMAT_DXT1,
    Image.FORMAT_DXT3,
    Image.FORMAT_DXT5,
    Image.FORMAT_BPTC_RGBA,
    Image.FORMAT_ETC,
    Image.FORMAT_ETC2_RGB8,
    Image.FORMAT_ETC2_RGBA8,
    Image.FORMAT_ETC2_RGB8A1,
    Image.FORMAT_ASTC_4x4,
    Image.FORMAT_ASTC_8x8,
  ];
}
