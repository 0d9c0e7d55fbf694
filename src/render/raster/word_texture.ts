import { _FrameLayout } from '../../data/frame_layout';
import { _Upload } from '../upload';
import { _WordPages } from '../word_pages';

/** A crowd's buffers, end to end in one texture. Godot updates only whole layers, so it is cut into pages. */
export class _WordTexture extends RefCounted {
  texture: Texture2DArray = new Texture2DArray();
  /** By binding, in words. */
  bases: PackedInt32Array = PackedInt32Array();
  page_shift: int = 0;
  _rooms: PackedInt32Array = PackedInt32Array();
  _pages: PackedByteArray[] = [];

  constructor() {
    super();
    this.bases.resize(_FrameLayout.BINDING_JOINTS);
    this._rooms.resize(_FrameLayout.BINDING_JOINTS);
  }

  count_bytes(): int {
    return this._pages.size() * (4 << this.page_shift);
  }

  has_room(uploads: _Upload[]): boolean {
    for (const upload of uploads)
      if (upload.offset + upload.bytes.size() > this._rooms[upload.binding] * 4) return false;
    return true;
  }

  /** Has the next allocation leave this much room. A buffer that grows gets room to spare. */
  reserve(binding: int, words: int): void {
    if (words > this._rooms[binding]) this._rooms[binding] = maxi(words, this._rooms[binding] * 2);
  }

  /** Makes room for the uploads, and loses all that it held. */
  allocate(uploads: _Upload[]): void {
    for (const upload of uploads) this.reserve(upload.binding, (upload.offset + upload.bytes.size()) >> 2);
    let total: int = 0;
    for (const binding of range(this._rooms.size())) {
      this.bases[binding] = total;
      total += this._rooms[binding];
    }
    this.page_shift = _WordPages.choose_shift(total);
    const blank: PackedByteArray = PackedByteArray();
    blank.resize(4 << this.page_shift);
    this._pages.resize((total >> this.page_shift) + 1);
    this._pages.fill(blank);
    const images: Image[] = [];
    images.resize(this._pages.size());
    images.fill(_WordPages.to_image(blank));
    this.texture.create_from_images(images);
  }

  write(uploads: _Upload[]): void {
    const page_bytes: int = 4 << this.page_shift;
    const changed: Dictionary<int, boolean> = {};
    for (const upload of uploads) {
      const start: int = this.bases[upload.binding] * 4 + upload.offset;
      const end: int = start + upload.bytes.size();
      for (const page of range(start >> (this.page_shift + 2), ceili(float(end) / page_bytes))) {
        const first: int = page * page_bytes;
        const bytes: PackedByteArray = this._pages[page].slice(0, maxi(0, start - first));
        bytes.append_array(upload.bytes.slice(maxi(0, first - start), first + page_bytes - start));
        bytes.append_array(this._pages[page].slice(bytes.size()));
        this._pages[page] = bytes;
        changed.set(page, true);
      }
    }
    for (const page of changed.keys()) this.texture.update_layer(_WordPages.to_image(this._pages[page]), page);
  }
}
