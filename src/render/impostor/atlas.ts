import { _ImpostorLayout } from '../../data/impostor_layout';
import { _AtlasPages } from './atlas_pages';
import { _Job } from './job';
import { _Sheet } from './sheet';
import { _SheetMaker } from './sheet_maker';

/** The sheets of one model that views have asked for. Crowds that look alike share it. Main thread. */
export class _Atlas extends RefCounted {
  pages: _AtlasPages;
  /** By slot: a bit for each band that is there. Floats, as a frame buffer takes them. */
  bands: PackedFloat32Array = PackedFloat32Array();
  /** The largest mean area of a sheet's tiles, in texels. 0 while there is no sheet. */
  area: int = 0;
  users: int = 0;
  /** By slot and band. */
  sheets: Dictionary<Vector2i, _Sheet> = Dictionary();
  _maker: _SheetMaker;
  _has_table: boolean = false;
  _job: _Job | null = null;
  _drawn: _Sheet | null = null;
  _worked_frame: int = -1;

  constructor(maker: _SheetMaker, slots: int, most_bytes: int) {
    super();
    this._maker = maker;
    this.pages = new _AtlasPages(most_bytes);
    this.bands.resize(slots);
  }

  release(): void {
    if (this._job !== null) this._job.stop();
  }

  /** Notes that a slot's `wanted` bands are in use. Returns how many of them are pending. */
  want(slot: int, wanted: int, frame: int): int {
    let pending: int = 0;
    for (const band of range(_ImpostorLayout.BAND_COUNT)) {
      if (((wanted >> band) & 1) === 0) continue;
      const key: Vector2i = Vector2i(slot, band);
      if (!this.sheets.has(key)) this.sheets.set(key, new _Sheet(slot, band));
      this.sheets.get(key).wanted_frame = frame;
      pending += int(this.sheets.get(key).is_pending());
    }
    return pending;
  }

  /** Whether a sheet that is in use found no room. */
  is_short_of_room(frame: int): boolean {
    for (const sheet of this.sheets.values())
      if (sheet.refused_frame >= 0 && frame - sheet.wanted_frame < _Atlas.FRESH_FRAMES) return true;
    return false;
  }

  /** Takes in the sheet that is done, and starts the next. `find_room` takes the pages and a count of lines, and returns the first or -1. */
  work(frame: int, find_room: Callable): void {
    if (frame === this._worked_frame) return;
    this._worked_frame = frame;
    if (this._job !== null && !this._job.is_done()) return;
    if (this._job !== null) this._store(this._drawn as _Sheet, this._maker.take(), frame, find_room);
    this._job = null;
    this._drawn = this._choose_next(frame, find_room);
    if (this._drawn === null) return;
    this._maker.start(this._drawn.slot, this._drawn.band);
    this._job = new _Job(this._maker.sketch.bind(_Atlas.TILES_A_STEP));
  }

  /** The one that has gone unused longest, if that is long enough. */
  find_stale(frame: int): _Sheet | null {
    let oldest: _Sheet | null = null;
    for (const sheet of this._list_present())
      if (oldest === null || sheet.wanted_frame < oldest.wanted_frame) oldest = sheet;
    return oldest !== null && frame - oldest.wanted_frame > _Atlas.STALE_FRAMES ? oldest : null;
  }

  drop(sheet: _Sheet): void {
    this.pages.give_back(sheet.first_line);
    sheet.first_line = -1;
    this._write_table();
  }

  _choose_next(frame: int, find_room: Callable): _Sheet | null {
    let next: _Sheet | null = null;
    for (const sheet of this.sheets.values()) {
      if (sheet.is_there() || frame - sheet.wanted_frame >= _Atlas.FRESH_FRAMES) continue;
      if (sheet.refused_frame >= 0 && frame - sheet.refused_frame > _Atlas.RETRY_FRAMES) {
        const first: int = this._place(sheet, frame, find_room);
        if (first >= 0) this.pages.give_back(first);
      }
      // A clip with no sheet at all is drawn as meshes, so it goes first.
      if (sheet.is_pending() && (next === null || this.bands[sheet.slot] === 0.0)) next = sheet;
    }
    return next;
  }

  _place(sheet: _Sheet, frame: int, find_room: Callable): int {
    const table_lines: int = _AtlasPages.count_lines(this.bands.size() * _ImpostorLayout.BAND_COUNT * 4);
    this._has_table = this._has_table || (find_room.call(this.pages, table_lines) as int) === 0;
    const first: int = this._has_table ? (find_room.call(this.pages, sheet.lines) as int) : -1;
    sheet.refused_frame = first < 0 ? frame : -1;
    return first;
  }

  _store(sheet: _Sheet, bytes: PackedByteArray, frame: int, find_room: Callable): void {
    sheet.lines = _AtlasPages.count_lines(bytes.size());
    if (sheet.lines === 0) return;
    sheet.area = maxi(1, bytes.decode_u32(_ImpostorLayout.SHEET_AREA * 4));
    sheet.first_line = this._place(sheet, frame, find_room);
    if (!sheet.is_there()) return;
    this.pages.write(sheet.first_line, bytes);
    this._write_table();
  }

  _list_present(): _Sheet[] {
    const present: _Sheet[] = [];
    for (const sheet of this.sheets.values()) if (sheet.is_there()) present.append(sheet);
    return present;
  }

  /** A slot with no sheet borrows those of the first that has one. */
  _write_table(): void {
    const present: _Sheet[] = this._list_present();
    const rows: Dictionary<int, PackedInt32Array> = {};
    this.bands.fill(0.0);
    this.area = 0;
    for (const sheet of present) {
      this.bands[sheet.slot] += 1 << sheet.band;
      this.area = maxi(this.area, sheet.area);
      if (!rows.has(sheet.slot)) rows.set(sheet.slot, this._list_nearest(sheet.slot, present));
    }
    if (present.is_empty()) return;
    const table: PackedInt32Array = PackedInt32Array();
    for (const slot of range(this.bands.size())) table.append_array(rows.get(rows.has(slot) ? slot : present[0].slot));
    this.pages.write(0, table.to_byte_array());
  }

  _list_nearest(slot: int, present: _Sheet[]): PackedInt32Array {
    const entries: PackedInt32Array = PackedInt32Array();
    for (const band of range(_ImpostorLayout.BAND_COUNT)) {
      let nearest: _Sheet | null = null;
      for (const sheet of present)
        if (sheet.slot === slot && (nearest === null || absi(sheet.band - band) < absi(nearest.band - band)))
          nearest = sheet;
      entries.append((nearest as _Sheet).first_line + ((nearest as _Sheet).band << 24));
    }
    return entries;
  }
}

export namespace _Atlas {
  /** A wish counts for this many frames, and a sheet may give way once it has gone unused for the second number. */
  export const FRESH_FRAMES: int = 8;
  export const STALE_FRAMES: int = 120;
  export const RETRY_FRAMES: int = 30;
  export const TILES_A_STEP: int = 1;
}
