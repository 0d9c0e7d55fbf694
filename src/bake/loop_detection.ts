import { _Protocol } from '../data/protocol';
import { _BakeReport } from './bake_report';
import { _ClipCut } from './clip_cut';
import { _Origin } from './origin';
import { _SourceClip } from './source_clip';

/** Decides whether a clip loops, from its author's settings, its name, and how well its end fits its start. */
export class _LoopDetection extends RefCounted {
  _report: _BakeReport;
  // The libraries in which some clip loops.
  _looping_libraries: PackedStringArray = PackedStringArray();

  /** Takes every clip of the sources, baked or not. */
  constructor(clips: _SourceClip[], report: _BakeReport) {
    super();
    this._report = report;
    for (const clip of clips)
      if (clip.animation.loop_mode !== Animation.LOOP_NONE) this._looping_libraries.append(this._name_library(clip));
  }

  /** For a clip that does not loop in its source. `seam` is one of the protocol's SEAM_ values. */
  guess_loop(cut: _ClipCut, seam: int): boolean {
    const kind: int = _LoopDetection.judge_name(cut.options._get_baked_name());
    if (!cut.is_whole() || !this._looping_libraries.has(this._name_library(cut.source)))
      return _LoopDetection.is_loop(kind, seam);
    // Where some clips loop, the others were left so on purpose. But an importer also loops a clip for a "-loop" in
    // its name, which the author of a model may have given to only some of its cycles.
    return kind === _LoopDetection.NAME_CYCLE && this._is_imported(cut.source) && _LoopDetection.is_loop(kind, seam);
  }

  static is_loop(name_kind: int, seam: int): boolean {
    if (name_kind === _LoopDetection.NAME_CYCLE) return seam !== _Protocol.SEAM_OPEN;
    return name_kind === _LoopDetection.NAME_PLAIN && seam === _Protocol.SEAM_CLOSED;
  }

  /** One of the NAME_ values. An attack also ends as it begins, so only its name tells it from a cycle. */
  static judge_name(name: string): int {
    // Exporters put the armature's name before a bar, and Godot the library's before a slash.
    const words: string = name.replace('|', '/').get_file().to_snake_case();
    for (const rule of range(_LoopDetection.WORDS.size())) {
      const pattern: string = `(?<![a-z])(${_LoopDetection.WORDS[rule]})(?![a-z])`;
      if (RegEx.create_from_string(pattern).search(words) !== null)
        return rule % 2 === 0 ? _LoopDetection.NAME_CYCLE : _LoopDetection.NAME_ACTION;
    }
    return _LoopDetection.NAME_PLAIN;
  }

  _find_file(clip: _SourceClip): string {
    return str((this._report.origin.source_clips.get(clip.name, {}) as Dictionary).get('file', ''));
  }

  _name_library(clip: _SourceClip): string {
    return `${this._find_file(clip)}:${clip.name.get_base_dir()}`;
  }

  _is_imported(clip: _SourceClip): boolean {
    const own: string = clip.animation.resource_path.get_slice('::', 0);
    const file: string = this._find_file(clip) === '' ? own : _Origin.resolve(this._find_file(clip));
    return !_LoopDetection.NATIVE_EXTENSIONS.has(file.get_extension());
  }
}

export namespace _LoopDetection {
  export const NAME_PLAIN: int = 0;
  export const NAME_CYCLE: int = 1;
  export const NAME_ACTION: int = 2;
  /** The first line with a word of the name decides. They mean a cycle and an action by turns. */
  export const WORDS: string[] = [
    'loop|looping|cycle',
    'start|begin|stop|end|enter|exit|fidget|break',
    'idle|idling',
    'attack|punch|jab|kick|slash|stab|shoot|throw|reload|hit|hurt|death|die|jump|flip|land|roll|dodge|wave|interact|pick|use',
    '(walk|run|jog|sprint|trot|gallop|march|sneak|crawl|swim|fly|hover|climb)([gmnt]?ing)?|straf(e|ing)|danc(e|ing)',
  ];
  /** Files in which only an author sets a loop mode. A scene that was built in a script has none. */
  export const NATIVE_EXTENSIONS: string[] = ['', 'tscn', 'scn', 'tres', 'res'];
}
