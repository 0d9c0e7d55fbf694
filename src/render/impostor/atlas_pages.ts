import { _FrameLayout } from '../../data/frame_layout';
import { _WordPages } from '../word_pages';

/** The texture of an atlas, handed out in runs of whole lines. It grows and shrinks by pages. */
export class _AtlasPages extends RefCounted {
  texture: Texture2DArray = new Texture2DArray();
  shift: int;
  // The first line and the end of each run, in order.
  _runs: Vector2i[] = [];
  _pages: Image[] = [];
  _page_lines: int;

  /** It can grow to `most_bytes`. */
  constructor(most_bytes: int) {
    super();
    this.shift = _WordPages.choose_shift(maxi(0, (most_bytes >> 2) - 1));
    this._page_lines = floori(float(1 << this.shift) / _FrameLayout.PAGE_WIDTH);
  }

  static count_lines(bytes: int): int {
    return ceili(bytes / (4.0 * _FrameLayout.PAGE_WIDTH));
  }

  count_bytes(): int {
    return this._pages.size() * (4 << this.shift);
  }

  /** Returns the run's first line, or -1 if the texture would have to grow by more than `spare` bytes. */
  take(lines: int, spare: int): int {
    let first: int = 0;
    let place: int = 0;
    while (place < this._runs.size() && this._runs[place].x - first < lines) {
      first = this._runs[place].y;
      place += 1;
    }
    const needed: int = this._count_pages(first + lines);
    const most: int = mini(_WordPages.MOST_PAGES, this._pages.size() + (maxi(0, spare) >> (this.shift + 2)));
    if (needed > most) return -1;
    // Growing sends all pages again, so it takes some to spare.
    if (needed > this._pages.size()) this._resize(mini(most, needed + (needed >> 1)));
    this._runs.insert(place, Vector2i(first, first + lines));
    return first;
  }

  give_back(first: int): void {
    this._runs.remove_at(this._runs.bsearch(Vector2i(first, 0)));
  }

  /** Drops the pages after the last run. */
  trim(): void {
    const needed: int = this._count_pages(this._runs.is_empty() ? 0 : this._runs[-1].y);
    if (needed > 0 && needed < this._pages.size()) this._resize(needed);
  }

  /** Pads `bytes` to whole lines. */
  write(first: int, bytes: PackedByteArray): void {
    const lines: int = _AtlasPages.count_lines(bytes.size());
    bytes.resize(lines * 4 * _FrameLayout.PAGE_WIDTH);
    const image: Image = _WordPages.to_image(bytes);
    for (const page of range(floori(float(first) / this._page_lines), this._count_pages(first + lines))) {
      // A render thread may not have read the old one yet.
      const changed: Image = this._pages[page].duplicate() as Image;
      changed.blit_rect(image, Rect2i(Vector2i.ZERO, image.get_size()), Vector2i(0, first - page * this._page_lines));
      this._pages[page] = changed;
      this.texture.update_layer(changed, page);
    }
  }

  _count_pages(lines: int): int {
    return ceili(float(lines) / this._page_lines);
  }

  _resize(count: int): void {
    const blank = Image.create_empty(_FrameLayout.PAGE_WIDTH, this._page_lines, false, Image.FORMAT_RGBA8) as Image;
    while (this._pages.size() < count) this._pages.append(blank);
    this._pages.resize(count);
    this.texture.create_from_images(this._pages);
  }
}
