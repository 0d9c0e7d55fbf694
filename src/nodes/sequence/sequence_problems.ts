import { _SequenceFrame } from '../../sequences/sequence_frame';
import { _SequenceSearch } from '../../sequences/sequence_search';
import { _SequenceStream } from '../../sequences/sequence_stream';

/** Decides what a sequence node says about files that are missing or do not load. */
export class _SequenceProblems extends RefCounted {
  _logged: Dictionary = {};
  _last_state: string = '';

  /** Whether the warnings may differ from when this was last asked. */
  has_changed(stream: _SequenceStream): boolean {
    const before: string = this._last_state;
    this._last_state = stream.pattern + _SequenceProblems.describe(stream);
    return this._last_state !== before;
  }

  forget(): void {
    this._logged.clear();
  }

  /** What is wrong now, or an empty string. */
  static describe(stream: _SequenceStream): string {
    if (stream.failed !== null) return stream.failed.problem;
    return stream.files.problem === '' ? '' : `Cannot play "${stream.pattern}": ${stream.files.problem}`;
  }

  /** Logs each cause once. While files are still being written, a lack of them and a bad last one are no faults. */
  log(stream: _SequenceStream, expects_files: boolean): void {
    const failed: _SequenceFrame | null = stream.failed;
    const message: string = _SequenceProblems.describe(stream);
    if (message === '' || stream.pattern === '' || Engine.is_editor_hint()) return;
    if (expects_files && (failed === null || failed.path === stream.files.paths[-1])) return;
    const cause: string = failed === null ? message : message.replace(failed.path, '');
    if (!this._logged.has(cause)) push_error(message);
    this._logged.set(cause, true);
  }

  static list_warnings(stream: _SequenceStream): PackedStringArray {
    if (stream.pattern === '')
      return PackedStringArray(['It has no files. Set Path to a folder, or to a pattern such as wave_@.ply.']);
    const warnings: PackedStringArray = PackedStringArray();
    const problem: string = _SequenceProblems.describe(stream);
    if (problem !== '') warnings.append(problem);
    if (!_SequenceSearch.is_in_project(stream.pattern) && !stream.pattern.begins_with('user://'))
      warnings.append('Its files are outside the project, so an exported game will not have them. Move them into it.');
    return warnings;
  }
}
