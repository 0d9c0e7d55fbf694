import { _FrameLayout } from '../data/frame_layout';

/** Words in the layers of an RGBA8 texture array, which every device keeps exactly. shaders/parts/pages.inc reads them. */
export class _WordPages extends RefCounted {
  /** A page holds 1 << shift words. */
  static choose_shift(words: int): int {
    let shift: int = _WordPages.LEAST_SHIFT;
    while (words >> shift >= _WordPages.MOST_PAGES) shift += 1;
    return shift;
  }

  static to_image(page: PackedByteArray): Image {
    const height: int = floori(page.size() / (4.0 * _FrameLayout.PAGE_WIDTH));
    return Image.create_from_data(_FrameLayout.PAGE_WIDTH, height, false, Image.FORMAT_RGBA8, page) as Image;
  }

  static create_texture(bytes: PackedByteArray): Texture2DArray {
    const page_bytes: int = 4 << _WordPages.choose_shift(bytes.size() >> 2);
    const images: Image[] = [];
    for (const start of range(0, maxi(bytes.size(), 1), page_bytes)) {
      const page: PackedByteArray = bytes.slice(start, start + page_bytes);
      page.resize(page_bytes);
      images.append(_WordPages.to_image(page));
    }
    const texture: Texture2DArray = new Texture2DArray();
    texture.create_from_images(images);
    return texture;
  }
}

export namespace _WordPages {
  /** 32 KiB. */
  export const LEAST_SHIFT: int = 13;
  /** WebGL 2 promises this many layers. */
  export const MOST_PAGES: int = 256;
}
