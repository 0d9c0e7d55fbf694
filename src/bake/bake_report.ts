import { _Names } from '../data/names';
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
  // By their kind and the reason: the names of what is left out.
  _left_out: Dictionary<unknown[], PackedStringArray> = Dictionary();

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

  /** Things of one kind, such as "track", that are left out for one reason share a warning. */
  leave_out(kind: string, name: string, reason: string): void {
    const names: PackedStringArray = this._left_out.get_or_add([kind, reason], PackedStringArray());
    if (names.has(name)) return;
    const earlier: int = names.is_empty() ? -1 : this.warnings.find(this._describe(kind, names, reason));
    names.append(name);
    if (earlier < 0) this.warn(this._describe(kind, names, reason));
    else this.warnings[earlier] = this._describe(kind, names, reason);
  }

  _describe(kind: string, names: PackedStringArray, reason: string): string {
    const first: string = `The ${kind} "${names[0]}" is left out: ${reason}`;
    if (names.size() === 1) return first;
    const listed: string = '", "'.join(names.slice(1, _Names.MOST_LISTED));
    const more: int = names.size() - _Names.MOST_LISTED;
    return more > 0
      ? `${first} The same goes for "${listed}" and ${more} more.`
      : `${first} The same goes for "${listed}".`;
  }
}
