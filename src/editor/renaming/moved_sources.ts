import { GatBakeOptions } from '../../bake/gat_bake_options';
import { _Origin } from '../../bake/origin';
import { _Plain } from '../../bake/plain';

/**
 * The source name of a clip from a clip file depends on that file's name and on the other files, as in "run/mixamo_com".
 * When it changes, the clip must keep its settings and the name that crowds know it by.
 */
export class _MovedSources extends RefCounted {
  /** The recipe to bake in place of `before`'s, whose bake found the clips of `found`. Empty if no clip has moved. */
  static correct(before: _Origin, found: _Origin): Dictionary {
    const options: GatBakeOptions = _Plain.to_options(before.settings);
    const listed: PackedStringArray = PackedStringArray();
    for (const row of options.clips) listed.append(String(row.source));
    const moves: Dictionary<string, string> = {};
    for (const source of before.source_clips.keys()) {
      const moved: string = found.source_clips.has(source) ? '' : _MovedSources._find(source, before, found);
      if (moved !== '' && !listed.has(moved)) moves.set(source, moved);
    }
    if (moves.is_empty()) return {};
    // The others get rows too, so that the order stays.
    for (const source of before.source_clips.keys()) {
      const is_kept: boolean = moves.has(source) || (found.source_clips.has(source) && moves.find_key(source) === null);
      if (is_kept && !listed.has(source)) options.clips.append(_Plain.to_clip({ source: source }));
    }
    for (const row of options.clips) {
      if (!moves.has(String(row.source))) continue;
      row.name = StringName(row._get_baked_name());
      row.source = StringName(moves.get(String(row.source)));
    }
    return before.get_recipe().merged({ settings: _Plain.of_options(options) }, true);
  }

  /** The same file's only clip, or the one whose name ends alike. */
  static _find(source: string, before: _Origin, found: _Origin): string {
    const file: string = str(before.source_clips.get(source).get('file', ''));
    if (file === '') return '';
    const former: PackedStringArray = _MovedSources._list_clips(before, file);
    const present: PackedStringArray = _MovedSources._list_clips(found, file);
    if (former.size() === 1 && present.size() === 1) return present[0];
    for (const name of present) if (!former.has(name) && name.get_file() === source.get_file()) return name;
    return '';
  }

  static _list_clips(origin: _Origin, file: string): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    for (const name of origin.source_clips.keys())
      if (origin.source_clips.get(name).get('file') === file) names.append(name);
    return names;
  }
}
