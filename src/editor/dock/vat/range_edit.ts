import { _BakeReport } from '../../../bake/bake_report';
import { GatClipOptions } from '../../../bake/gat_clip_options';
import { GatVatOptions } from '../../../bake/vat/gat_vat_options';
import { _TrackList } from '../../../bake/vat/track_list';

/** Gives options new frame ranges. A range that gets another name keeps its clip's settings, and one that is gone loses them. */
export class _RangeEdit extends RefCounted {
  /** The new name of each such range. */
  renamed: Dictionary = {};
  _has_bad_line: boolean = false;

  constructor(options: GatVatOptions, text: string) {
    super();
    const before: Dictionary<string, Vector2i> = this._list_ranges(options);
    options.frame_ranges = text;
    const after: Dictionary<string, Vector2i> = this._list_ranges(options);
    for (const name of before.keys()) {
      if (after.has(name)) continue;
      for (const other of after.keys()) {
        const is_new: boolean = !before.has(other) && this.renamed.find_key(other) === null;
        if (is_new && !this.renamed.has(name) && after.get(other) === before.get(name)) this.renamed.set(name, other);
      }
    }
    this._move_rows(options, after);
  }

  /** By name: the first and last frame. */
  _list_ranges(options: GatVatOptions): Dictionary<string, Vector2i> {
    const ranges: Dictionary<string, Vector2i> = {};
    this._has_bad_line = false;
    // Line by line, so that a slip in one does not hide those below it.
    for (const line of options.frame_ranges.split('\n')) {
      const report: _BakeReport = new _BakeReport();
      const list: _TrackList = new _TrackList(options, report);
      list.read_text(line, '');
      this._has_bad_line = this._has_bad_line || report.has_failed();
      for (const track of list.tracks) ranges.set(track.name, Vector2i(track.first, track.last));
    }
    return ranges;
  }

  _move_rows(options: GatVatOptions, ranges: Dictionary<string, Vector2i>): void {
    const kept: GatClipOptions[] = [];
    for (const row of options.clips) {
      row.source = StringName(str(this.renamed.get(String(row.source), row.source)));
      // A line that cannot be read may be any row's.
      if (this._has_bad_line || ranges.has(String(row.source))) kept.append(row);
    }
    options.clips = kept;
  }
}
