import { _Origin } from './origin';

/** What one bake has to tell the user. */
export class _BakeReport extends RefCounted {
  error_message: string = '';
  warnings: PackedStringArray = PackedStringArray();
  /** Takes what the bake finds in the source. */
  origin: _Origin = new _Origin();
  on_progress: Callable = Callable();
  /** Set from any thread. */
  is_cancelled: boolean = false;
  /** The scene's file, if it has one. */
  source_name: string = '';
  /** By path: clip and LOD sources that were loaded beforehand. */
  loaded_sources: Dictionary<string, Resource> = {};

  /** Null for a file that is missing, or a uid that the project no longer has. */
  load_source(path: string): Resource | null {
    if (this.loaded_sources.has(path)) return this.loaded_sources.get(path);
    return !path.begins_with('uid://') && ResourceLoader.exists(path) ? (load(path) as Resource) : null;
  }

  /** Keeps the first failure: later ones follow from it. */
  fail(reason: string): void {
    const source: string = this.source_name === '' ? 'the scene' : this.source_name;
    if (!this.has_failed()) this.error_message = `Cannot bake ${source}: ${reason}`;
  }

  /** `share` of the bake is done, and `stage` comes next. A cancelled bake fails here. */
  note_progress(share: float, stage: string): void {
    if (this.on_progress.is_valid() && !this.has_failed()) this.on_progress.call(share, stage);
    if (this.is_cancelled) this.fail('it was cancelled.');
  }

  has_failed(): boolean {
    return this.error_message !== '';
  }

  warn(warning: string): void {
    if (!this.warnings.has(warning)) this.warnings.append(warning);
  }
}
