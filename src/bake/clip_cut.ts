import { GatClip } from '../data/gat_clip';
import { _Names } from '../data/names';
import { _BakeReport } from './bake_report';
import { GatClipOptions } from './gat_clip_options';
import { _SourceClip } from './source_clip';

/** A clip to bake: a range of a source clip, at some speed. */
export class _ClipCut extends RefCounted {
  source: _SourceClip;
  options: GatClipOptions;
  end: float;

  constructor(source_clip: _SourceClip, clip_options: GatClipOptions) {
    super();
    this.source = source_clip;
    this.options = clip_options;
    this.end = clip_options._find_end(source_clip.animation.length);
  }

  /** The listed options in their order, then default ones for each source that none of them names. */
  static complete(sources: _SourceClip[], listed: GatClipOptions[], report: _BakeReport): GatClipOptions[] {
    const names: PackedStringArray = PackedStringArray();
    for (const source of sources) names.append(source.name);
    const unnamed: PackedStringArray = names.duplicate();
    const all: GatClipOptions[] = [];
    for (const options of listed) {
      if (options === null) continue;
      unnamed.erase(String(options.source));
      if (options.enabled && names.has(String(options.source))) all.append(options);
      // A source that lost a clip must still bake with the settings for the others.
      else if (options.enabled) {
        const advice: string = _Names.suggest(String(options.source), names);
        report.warn(
          `"${options._get_baked_name()}" is left out: the source has no clip "${options.source}". ${advice}`,
        );
      }
    }
    for (const name of unnamed) {
      const options: GatClipOptions = new GatClipOptions();
      options.source = StringName(name);
      all.append(options);
    }
    return all;
  }

  is_whole(): boolean {
    return this.options.start_time === 0.0 && this.end === this.source.animation.length;
  }

  /** Godot never reaches a marker or a key outside the clip, so neither is kept. */
  copy_events(clip: GatClip): void {
    for (const event of this.options._list_events(this.source.list_events())) {
      const time: float = event.get('time') as float;
      if (time < this.options.start_time || time > this.end) continue;
      const baked_time: float = minf((time - this.options.start_time) / this.options.speed, clip.length);
      clip.add_event(StringName(str(event.get('name'))), baked_time, event.get('args', []) as unknown[]);
    }
  }
}
