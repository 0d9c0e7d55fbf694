import { _Origin } from '../../bake/origin';
import { GatCharacter } from '../../data/gat_character';
import { GatRig } from '../../data/gat_rig';
import { GatVariation } from '../../data/variation/gat_variation';
import { _ClipRenames } from '../renaming/clip_renames';
import { _MovedSources } from '../renaming/moved_sources';
import { _GroupProposal } from '../variation/group_proposal';
import { _BakeJob } from './bake_job';
import { _LookSaver } from './look_saver';

/** Bakes characters one at a time off the main thread, saves each, and hands the result to all who have it loaded. */
export class _BakeQueue extends Node {
  saved = gd.signal<[output: string, character: GatCharacter]>();
  /** The file is as it was. `found` has the clips and meshes that the bake got as far as finding. */
  failed = gd.signal<[output: string, error_message: string, found: _Origin]>();
  /** A loaded character has become its new bake. It had the clips `former`, and the user has renamed some since. */
  replaced = gd.signal<[character: GatCharacter, former: PackedStringArray, renames: _ClipRenames]>();

  looks: _LookSaver = new _LookSaver(this.has_job);
  running: _BakeJob | null = null;
  /** By output: the recipes of edits that no file holds yet. */
  unsaved: Dictionary<string, Dictionary> = {};
  // By output: what those edits do to the names of its clips.
  _renames: Dictionary<string, _ClipRenames> = {};
  // By output: whether the file existed when its bake was asked for.
  _waiting: Dictionary<string, boolean> = {};
  _last_request: int = 0;
  _open_imports: int = 0;
  _files: EditorFileSystem = EditorInterface.get_resource_filesystem() as EditorFileSystem;

  constructor() {
    super();
    this.add_child(this.looks);
    this._files.resources_reimporting.connect(this._count_import.bind(1).unbind(1));
    this._files.resources_reimported.connect(this._count_import.bind(-1).unbind(1));
    (EditorInterface.get_file_system_dock() as FileSystemDock).files_moved.connect(this._follow_move);
  }

  /** Bakes with the unsaved edits, or else as the character says. Replaces any bake of it that is under way. */
  request(output: string): void {
    this.cancel(output);
    this._waiting.set(output, FileAccess.file_exists(output));
    this._last_request = Time.get_ticks_msec();
  }

  /** `renamed` has the new name of each clip that this edit renames. */
  edit(output: string, recipe: Dictionary, renamed: Dictionary = {}): void {
    this.unsaved.set(output, recipe);
    if (!this._renames.has(output)) this._renames.set(output, new _ClipRenames());
    (this._renames.get(output) as _ClipRenames).add(renamed);
    this.request(output);
  }

  /** The characters whose edits were cancelled or failed to bake. */
  list_stranded(): PackedStringArray {
    const outputs: PackedStringArray = PackedStringArray();
    for (const output of this.unsaved.keys())
      if (!this.has_job(output) && FileAccess.file_exists(output)) outputs.append(output);
    return outputs;
  }

  cancel(output: string): void {
    this._waiting.erase(output);
    if (this.running !== null && this.running.output === output) this.running.cancel();
  }

  has_job(output: string): boolean {
    return (
      this._waiting.has(output) ||
      (this.running !== null && this.running.output === output && !this.running.is_cancelled)
    );
  }

  /** The editor runs frames while it imports, and reloads changed characters only after that. */
  is_importing(): boolean {
    return this._open_imports > 0;
  }

  /** Waits for every bake, and saves what needs none. */
  finish(): void {
    while (this.running !== null || !this._waiting.is_empty()) {
      if (this.running === null) this._start_next();
      else this._collect();
    }
    this.looks.finish();
  }

  /** Waits only if a bake is about to rename clips, and so to change scenes. */
  finish_renames(): void {
    for (const output of this._renames.keys())
      if (this.has_job(output) && !(this._renames.get(output) as _ClipRenames).is_empty()) this.finish();
  }

  /** Saves the user's edits, and drops the other bakes. */
  shut_down(): void {
    for (const output of this._waiting.keys()) if (!this.unsaved.has(output)) this.cancel(output);
    if (this.running !== null && !this.unsaved.has(this.running.output)) this.running.cancel();
    this.finish();
  }

  _process(_delta: float): void {
    if (this.running !== null && !this.running.is_running()) this._collect();
    if (this.is_importing()) this._last_request = Time.get_ticks_msec();
    const is_calm: boolean = Time.get_ticks_msec() - this._last_request >= _BakeQueue.CALM_MSEC;
    if (this.running === null && !this._waiting.is_empty() && is_calm) this._start_next();
  }

  _start_next(): void {
    const output: string = this._waiting.keys()[0];
    const exists: boolean = FileAccess.file_exists(output);
    if (this._waiting.get(output) && !exists) this._forget_edits(output);
    this._waiting.erase(output);
    const character: GatCharacter | null = exists ? gd.as(load(output), GatCharacter) : null;
    const origin: _Origin = new _Origin(character, this.unsaved.get(output, {}));
    if (origin.source_path === '') return;
    this.running = new _BakeJob(output);
    this.running.former = character;
    this.running.start(origin);
  }

  _collect(): void {
    const job: _BakeJob = this.running as _BakeJob;
    job.join();
    this.running = null;
    if (job.is_cancelled) return;
    // Meanwhile the file may have been deleted, or replaced by version control. Only an edit outranks the latter.
    const version: string = _BakeJob.find_version(job.output);
    if (version === '' && job.version !== '') this._forget_edits(job.output);
    if (version !== job.version && !this.unsaved.has(job.output)) return;
    const corrected: Dictionary = _MovedSources.correct(job.origin, job.bake.baker._report.origin);
    if (!corrected.is_empty()) {
      this.edit(job.output, corrected);
      return;
    }
    if (job.bake.character !== null && job.former === null) this._propose_groups(job.bake.character);
    if (job.bake.character === null || !job.bake.save(job.output, job.former)) {
      this.failed.emit(job.output, job.bake.error_message, job.bake.baker._report.origin);
      return;
    }
    const renames: _ClipRenames = this._renames.get(job.output, new _ClipRenames());
    this._forget_edits(job.output);
    this.saved.emit(job.output, this._publish(job.bake.character, job.output, renames));
  }

  _propose_groups(character: GatCharacter): void {
    const variation: GatVariation = new GatVariation();
    if (new _GroupProposal(character).add_to(variation) > 0) character.variation = variation;
  }

  _forget_edits(output: string): void {
    this.unsaved.erase(output);
    this._renames.erase(output);
  }

  _count_import(step: int): void {
    this._open_imports = maxi(0, this._open_imports + step);
  }

  _follow_move(old_path: string, new_path: string): void {
    if (this.unsaved.has(old_path)) this.unsaved.set(new_path, this.unsaved.get(old_path));
    if (this._renames.has(old_path)) this._renames.set(new_path, this._renames.get(old_path));
    this._forget_edits(old_path);
    if (this.has_job(old_path)) this.request(new_path);
    this.cancel(old_path);
  }

  _publish(baked: GatCharacter, output: string, renames: _ClipRenames): GatCharacter {
    let loaded: GatCharacter | null = gd.as(ResourceLoader.get_cached_ref(output), GatCharacter);
    if (loaded === null) {
      loaded = baked;
      loaded.take_over_path(output);
    } else {
      const former: PackedStringArray = loaded.rig === null ? PackedStringArray() : loaded.rig.get_clip_names();
      loaded._become(baked);
      renames.keep(former, (loaded.rig as GatRig).get_clip_names());
      if (loaded.variation !== null && renames.apply_to_weights(loaded.variation)) this.looks.note_edit(loaded);
      this.replaced.emit(loaded, former, renames);
    }
    EditorInterface.set_object_edited(loaded, false);
    this._files.update_file(output);
    return loaded;
  }
}

export namespace _BakeQueue {
  /** A bake starts this long after the last edit, so that dragging a slider starts only one. */
  export const CALM_MSEC: int = 250;
}
