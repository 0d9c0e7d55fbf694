import { _FrameLayout } from '../../data/frame_layout';
import { _WordPages } from '../word_pages';

/**
 * A crowd's buffers in one texture. Godot updates only whole layers, so each buffer has pages of its own, and a page
 * goes straight from the records to the texture, with no copy kept in between.
 */
export class _StateTexture extends RefCounted {
  texture: Texture2DArray = new Texture2DArray();
  /** By binding, in words. */
  bases: PackedInt32Array = PackedInt32Array();
  page_shift: int = 0;
  /** True from when a buffer has outgrown its pages until the next allocation. */
  is_too_small: boolean = false;
  _rooms: PackedInt32Array = PackedInt32Array();
  _page_count: int = 0;

  constructor() {
    super();
    this.bases.resize(_FrameLayout.BINDING_COUNT);
    this._rooms.resize(_FrameLayout.BINDING_COUNT);
  }

  count_bytes(): int {
    return this._page_count * (4 << this.page_shift);
  }

  /** A buffer that grows gets room to spare. */
  reserve(binding: int, words: int): void {
    if (words <= this._rooms[binding]) return;
    this._rooms[binding] = maxi(words, this._rooms[binding] * 2);
    this.is_too_small = true;
  }

  /** Makes the room that was reserved, and loses all that it held. */
  allocate(): void {
    this.page_shift = _StateTexture.LEAST_SHIFT;
    while (
      this._count_pages() > (this.page_shift < _WordPages.LEAST_SHIFT ? _StateTexture.FEW_PAGES : _WordPages.MOST_PAGES)
    )
      this.page_shift += 1;
    this._page_count = 0;
    for (const binding of range(this._rooms.size())) {
      const pages: int = this._count_pages_of(this._rooms[binding]);
      this.bases[binding] = pages === 0 ? 0 : this._page_count << this.page_shift;
      this._rooms[binding] = pages << this.page_shift;
      this._page_count += pages;
    }
    const blank: PackedByteArray = PackedByteArray();
    blank.resize(4 << this.page_shift);
    const images: Image[] = [];
    images.resize(this._page_count);
    images.fill(_WordPages.to_image(blank));
    this.texture.create_from_images(images);
    this.is_too_small = false;
  }

  /** Overwrites a buffer from its start. Returns the bytes that were sent. */
  write(binding: int, bytes: PackedByteArray): int {
    const page_bytes: int = 4 << this.page_shift;
    const pages: int = this._count_pages_of(bytes.size() >> 2);
    for (const page of range(pages))
      this.write_page(binding, page, bytes.slice(page * page_bytes, (page + 1) * page_bytes));
    return pages * page_bytes;
  }

  /** Pads `bytes` with zeros, and returns how many that makes. */
  write_page(binding: int, page: int, bytes: PackedByteArray): int {
    bytes.resize(4 << this.page_shift);
    this.texture.update_layer(_WordPages.to_image(bytes), (this.bases[binding] >> this.page_shift) + page);
    return bytes.size();
  }

  _count_pages(): int {
    let pages: int = 0;
    for (const room of this._rooms) pages += this._count_pages_of(room);
    return pages;
  }

  _count_pages_of(words: int): int {
    return (words + (1 << this.page_shift) - 1) >> this.page_shift;
  }
}

export namespace _StateTexture {
  /** One line of a layer. */
  export const LEAST_SHIFT: int = 8;
  /** A small crowd has small pages, so that its many short buffers waste little, but no more of them than this. */
  export const FEW_PAGES: int = 48;
}
