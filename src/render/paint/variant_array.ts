import { _Albedo } from '../../data/albedo';
import { _TextureSource } from './texture_source';

/** Texture variants as the layers of one texture, so that instances that wear different ones are still one draw call. */
export class _VariantArray extends RefCounted {
  texture: Texture2DArray = new Texture2DArray();

  constructor(sources: _TextureSource[]) {
    super();
    const images: Image[] = [];
    for (const source of sources) images.append((source.texture === null ? null : source.texture.get_image()) as Image);
    this.texture.create_from_images(this._are_alike(images) ? images : this._make_alike(sources, images));
  }

  /** Those can stay compressed. */
  _are_alike(images: Image[]): boolean {
    const first: Image = images[0];
    for (const image of images) {
      if (image === null || image.is_empty()) return false;
      if (image.get_size() !== first.get_size() || image.get_format() !== first.get_format()) return false;
      if (image.has_mipmaps() !== first.has_mipmaps()) return false;
    }
    return true;
  }

  /** In RGBA8, as large as the largest. */
  _make_alike(sources: _TextureSource[], stored: Image[]): Image[] {
    let size: Vector2i = Vector2i.ONE;
    let has_mipmaps: boolean = false;
    for (const source of sources) size = size.max(source.get_size());
    for (const image of stored) has_mipmaps = has_mipmaps || (image !== null && image.has_mipmaps());
    const images: Image[] = [];
    for (const source of sources) {
      let image: Image | null = _Albedo.read_image(source.texture);
      if (image === null) {
        image = Image.create_empty(1, 1, false, Image.FORMAT_RGBA8) as Image;
        image.fill(Color.WHITE);
      }
      // The texels of a palette or of pixel art must not run together.
      const is_small: boolean = maxi(image.get_width(), image.get_height()) <= _VariantArray.LARGEST_PIXEL_ART;
      image.resize(size.x, size.y, is_small ? Image.INTERPOLATE_NEAREST : Image.INTERPOLATE_BILINEAR);
      if (has_mipmaps) image.generate_mipmaps();
      images.append(image);
    }
    return images;
  }
}

export namespace _VariantArray {
  /** Texels along a side. */
  export const LARGEST_PIXEL_ART: int = 128;
}
