import { _BakeReport } from '../../../bake/bake_report';
import { GatClipOptions } from '../../../bake/gat_clip_options';
import { GatVatOptions } from '../../../bake/vat/gat_vat_options';
import { _TrackList } from '../../../bake/vat/track_list';

/** Gives options new frame ranges. A range that gets another name keeps its clip's settings, and one that is gone loses them. */
export class _RangeEdit extends RefCounted {
  /** The new name of each such range. */
  renamed: Dictionary = {};

  constructor(options: GatVatOptions, text: string) {
    super();
    const before: Dictionary<string, Vector2i> = _RangeEdit._list_ranges(options);
    options.frame_ranges = text;
    const after: Dictionary<string, Vector2i> = _RangeEdit._list_ranges(options);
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
  static _list_ranges(options: GatVatOptions): Dictionary<string, Vector2i> {
    const ranges: Dictionary<string, Vector2i> = {};
    // Line by line, so that a slip in one does not cost the settings of those below it.
    for (const line of options.frame_ranges.split('\n')) {
      const list: _TrackList = new _TrackList(options, new _BakeReport());
      list.read_text(line, '');
      for (const track of list.tracks) ranges.set(track.name, Vector2i(track.first, track.last));
    }
    return ranges;
  }

  _move_rows(options: GatVatOptions, ranges: Dictionary<string, Vector2i>): void {
    const kept: GatClipOptions[] = [];
    for (const row of options.clips) {
      row.source = StringName(str(this.renamed.get(String(row.source), row.source)));
      if (ranges.has(String(row.source)) || this._is_on_a_bad_line(options, String(row.source))) kept.append(row);
    }
    options.clips = kept;
  }

  _is_on_a_bad_line(options: GatVatOptions, source: string): boolean {
    return RegEx.create_from_string(`(?m)^\\s*\\Q${source}\\E\\s*[:=]`).search(options.frame_ranges) !== null;
  }
}
