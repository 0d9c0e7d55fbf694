import { _FileBake } from '../../bake/file_bake';
import { GatBakeOptions } from '../../bake/gat_bake_options';
import { GatClipOptions } from '../../bake/gat_clip_options';
import { _Origin } from '../../bake/origin';
import { _Plain } from '../../bake/plain';
import { _SourceChoice } from '../../bake/source_choice';
import { GatCharacter } from '../../data/gat_character';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _BakeQueue } from '../baking/bake_queue';
import { _SourceWatcher } from '../baking/source_watcher';
import { _Guesses } from './guesses';

/** The character that the dock shows. Every edit is a new set of bake options, which can be undone and is baked at once. */
export class _Document extends Node {
  /** Anything here has changed. It comes after the edit's own signal, in which a Tree cannot be rebuilt. */
  changed = gd.signal();
  /** The user moved the playhead. */
  scrubbed = gd.signal();

  /** The character's file. Empty while nothing is open. */
  path: string = '';
  /** Null until the first bake has worked, and while it cannot be played. */
  character: GatCharacter | null = null;
  /** With the edits that are not baked yet. */
  origin: _Origin = new _Origin();
  /** Read-only: edit a copy from `copy_options`. Its clips are the rows of the table, every source clip among them. */
  options: GatBakeOptions = new GatBakeOptions();
  selected: int = 0;
  /** Seconds into the selected row's source. */
  playhead: float = 0.0;
  queue: _BakeQueue;
  _held: GatCharacter | null = null;
  // The file's uid, or else its path.
  _reference: string = '';
  _error_message: string = '';
  // What a failed bake found in the source, so that the clip or mesh at fault can be left out.
  _found: _Origin = new _Origin();
  _is_announced: boolean = false;
  // Until then the selection goes to the first clip that moves, which may come with a later file.
  _has_chosen: boolean = false;

  constructor(bake_queue: _BakeQueue) {
    super();
    this.queue = bake_queue;
    bake_queue.saved.connect(this._take_bake);
    bake_queue.failed.connect(this._take_failure);
    (EditorInterface.get_file_system_dock() as FileSystemDock).files_moved.connect(this._follow_move);
    (EditorInterface.get_resource_filesystem() as EditorFileSystem).filesystem_changed.connect(this._follow_file);
  }

  open(opened: GatCharacter | null): void {
    if (opened !== null && opened === this._held) return;
    this.path = opened === null ? '' : opened.resource_path;
    this.selected = 0;
    this._has_chosen = false;
    this._hold(opened);
  }

  /** Begins a character beside its source, in a file that does not exist yet. */
  create(source: _SourceChoice, clip_sources: PackedStringArray = PackedStringArray()): void {
    const model: string = source.origin.source_path;
    this.open(null);
    this.path = _FileBake.name_output(source.name, model.get_base_dir());
    let number: int = 2;
    while (this._is_taken(this.path, model)) {
      this.path = _FileBake.name_output(`${source.name.get_basename()}_${number}.res`, model.get_base_dir());
      number += 1;
    }
    const first: GatBakeOptions = new GatBakeOptions();
    first.clip_sources = clip_sources;
    this.origin = source.origin;
    this.origin.settings = _Plain.of_options(first);
    this.bake();
  }

  /** The file of a character that was baked from a source, or an empty string. Of several, the open one stays. */
  find_baked(source: string, watcher: _SourceWatcher): string {
    const is_open: boolean = this.is_editable() && this.origin.find_source() === source;
    return is_open && FileAccess.file_exists(this.path) ? this.path : watcher.find_character(source);
  }

  /** The path without its extensions, to name an export after. */
  get_stem(): string {
    return this.path.get_slice('::', 0).get_basename().trim_suffix('.crowd');
  }

  /** Why the last edit or bake failed, or else what stands in the way of the next. Empty when all is well. */
  find_problem(): string {
    if (this._error_message === '' && this.has_lost_model()) {
      const lost: string = `${this.path.get_file()} was baked from ${this.origin.source_path}, which is gone.`;
      return `${lost} To bake it again, put that file back${this.origin.has_scene() ? ' or press Change Model' : ''}.`;
    }
    return this._error_message !== '' || this._held === null ? this._error_message : this._held._find_problem();
  }

  has_lost_model(): boolean {
    return this.is_editable() && !FileAccess.file_exists(this.origin.find_source());
  }

  /** False for a character that is saved inside another file, or nowhere. */
  has_file(): boolean {
    return this.path !== '' && !this.path.contains('::');
  }

  /** False for a character that a script baked, or that has no file. */
  is_editable(): boolean {
    return this.origin.source_path !== '' && this.has_file();
  }

  get_rig(): GatRig | null {
    return this.character === null ? null : this.character.rig;
  }

  /** Null while there are no rows. */
  get_row(): GatClipOptions | null {
    return this.selected < this.options.clips.size() ? this.options.clips[this.selected] : null;
  }

  /** The selected row's clip, as it was last baked. */
  find_clip(): GatClip | null {
    const row: GatClipOptions | null = this.get_row();
    const rig: GatRig | null = this.get_rig();
    if (row === null || rig === null || !row.enabled || !rig.has_clip(StringName(row._get_baked_name()))) return null;
    return rig.get_clip(StringName(row._get_baked_name()));
  }

  /** False while the clips are those of a shared rig, or of a character that cannot be baked again. */
  has_own_clips(): boolean {
    return this.is_editable() && this.options.rig === null;
  }

  /** A texture's or a sequence's clips are ranges of its own frames. */
  takes_clip_files(): boolean {
    return this.has_own_clips() && this.origin.has_scene();
  }

  /** 0 for a clip that the source has lost. */
  find_source_length(row: GatClipOptions): float {
    if (this.has_own_clips()) return this.origin.source_clips.get(String(row.source), {}).get('length', 0.0) as float;
    const rig: GatRig | null = this.get_rig();
    return rig !== null && rig.has_clip(row.source) ? (rig.get_clip(row.source) as GatClip).length : 0.0;
  }

  select(row: int): void {
    this.selected = row;
    this._has_chosen = true;
    this.announce();
  }

  copy_options(): GatBakeOptions {
    return _Plain.to_options(this.has_own_clips() ? _Plain.of_options(this.options) : this.origin.settings);
  }

  /**
   * Edits of one name in quick succession, as from a slider, are one step if they `merge`. `renamed` has the new name of
   * each clip that the edit renames, for crowds to follow.
   */
  edit(action: string, edited: GatBakeOptions, merge: boolean = false, renamed: Dictionary = {}): void {
    const settings: Dictionary = _Plain.of_options(edited);
    if (settings === _Plain.of_options(this.copy_options())) {
      this.announce();
      return;
    }
    this._commit(action, this.origin.get_recipe().merged({ settings: settings }, true), merge, renamed);
  }

  /** For `edit_origin`. */
  copy_origin(): _Origin {
    return new _Origin(null, this.origin.get_recipe());
  }

  /** Changes what the options do not hold. */
  edit_origin(action: string, changed: _Origin, merge: boolean = false, renamed: Dictionary = {}): void {
    if (changed.get_recipe() !== this.origin.get_recipe()) this._commit(action, changed.get_recipe(), merge, renamed);
  }

  /** The settings stay, and so does the file that scenes refer to. */
  change_model(model: string): void {
    const changed: _Origin = this.copy_origin();
    changed.set_source(model);
    this._commit('Change Model', changed.get_recipe(), false, {});
  }

  bake(): void {
    this._bake_recipe(this.origin.get_recipe(), {});
  }

  /** Shows why an edit was not made. */
  refuse(message: string): void {
    this._error_message = message;
    this.announce();
  }

  /** After an edit that needs no bake. Why a bake failed stays, since it still has to be mended. */
  withdraw_refusal(): void {
    if (!this.queue.unsaved.has(this.path)) this._error_message = '';
    this.announce();
  }

  announce(): void {
    if (!this._is_announced) this._emit_changed.call_deferred();
    this._is_announced = true;
  }

  _emit_changed(): void {
    this._is_announced = false;
    this.changed.emit();
  }

  _is_taken(output: string, model: string): boolean {
    const is_planned: boolean = this.queue.has_job(output) && this.queue.unsaved.has(output);
    return (
      FileAccess.file_exists(output) || (is_planned && this.queue.unsaved.get(output).get('source_path') !== model)
    );
  }

  _commit(action: string, recipe: Dictionary, merge: boolean, renamed: Dictionary): void {
    const restored: Dictionary = {};
    for (const clip of renamed.keys()) restored.set(renamed.get(clip), clip);
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    // The bake saves each edit, so none leaves the editor with unsaved changes.
    history.create_action(action, merge ? UndoRedo.MERGE_ENDS : UndoRedo.MERGE_DISABLE, this, false, false);
    history.add_do_method(this, '_apply', this._reference, recipe, renamed);
    history.add_undo_method(this, '_apply', this._reference, this.origin.get_recipe(), restored);
    history.commit_action();
  }

  // An undo may be for a character that has since been closed, moved or deleted.
  _apply(reference: string, recipe: Dictionary, renamed: Dictionary): void {
    const file: string = _Origin.resolve(reference);
    if (file !== this.path && FileAccess.file_exists(file)) this.open(gd.as(load(file), GatCharacter));
    if (file === this.path && this.is_editable()) this._bake_recipe(recipe, renamed);
  }

  _bake_recipe(recipe: Dictionary, renamed: Dictionary): void {
    this._error_message = '';
    this.queue.edit(this.path, recipe, renamed);
    this._follow_character();
  }

  _hold(held: GatCharacter | null): void {
    if (this._held !== null) {
      this._held.changed.disconnect(this._follow_character);
      this._held._variation_replaced.disconnect(this.announce);
    }
    this._held = held;
    if (held !== null) {
      held.changed.connect(this._follow_character);
      held._variation_replaced.connect(this.announce);
    }
    this._error_message = '';
    this._found = new _Origin();
    this._follow_character();
  }

  _follow_character(): void {
    this.character = this._held !== null && this._held._find_problem() === '' ? this._held : null;
    this._reference = FileAccess.file_exists(this.path) ? ResourceUID.path_to_uid(this.path) : this.path;
    this.origin = new _Origin(this._held, this.queue.unsaved.get(this.path, {}));
    this.origin.source_clips.merge(this._found.source_clips, true);
    if (!this._found.mesh_names.is_empty()) this.origin.mesh_names = this._found.mesh_names;
    this._list_rows();
  }

  _list_rows(): void {
    this.options = _Plain.to_options(this.origin.settings);
    const rig: GatRig | null = this.get_rig();
    let unlisted: PackedStringArray = PackedStringArray(this.origin.source_clips.keys());
    if (!this.has_own_clips()) {
      this.options.clips.clear();
      unlisted = rig === null ? PackedStringArray() : rig.get_clip_names();
    }
    for (const row of this.options.clips) unlisted.erase(String(row.source));
    for (const name of unlisted) {
      const file: string = str(this.origin.source_clips.get(name, {}).get('file', ''));
      if (file === '' || this.options.clip_sources.has(file))
        this.options.clips.append(_Plain.to_clip({ source: name }));
    }
    if (!this._has_chosen) this._choose_opening_row();
    this.selected = clampi(this.selected, 0, maxi(0, this.options.clips.size() - 1));
    this.announce();
  }

  _choose_opening_row(): void {
    const names: PackedStringArray = PackedStringArray();
    const lengths: PackedFloat64Array = PackedFloat64Array();
    for (const row of this.options.clips) {
      names.append(row._get_baked_name());
      lengths.append(row.enabled ? this.find_source_length(row) : 0.0);
    }
    const opening: string = _Guesses.find_opening_clip(names, lengths);
    if (opening !== '') this.select(names.find(opening));
  }

  _take_bake(output: string, baked: GatCharacter): void {
    if (output === this.path) this._hold(baked);
  }

  _take_failure(output: string, message: string, found: _Origin): void {
    if (output !== this.path) return;
    this._error_message = this.has_lost_model() ? '' : message;
    this._found = found;
    this._follow_character();
  }

  _follow_move(old_path: string, new_path: string): void {
    if (old_path === this.path) this.path = new_path;
  }

  /** A file that was moved outside the editor is found by its uid, and a deleted one is closed. */
  _follow_file(): void {
    if (this._held === null) return;
    if (this.has_file() && !FileAccess.file_exists(this.path)) {
      const moved: string = _Origin.resolve(this._reference);
      this.open(FileAccess.file_exists(moved) ? gd.as(load(moved), GatCharacter) : null);
      return;
    }
    if (FileAccess.file_exists(this._held.resource_path.get_slice('::', 0))) this.path = this._held.resource_path;
    this._follow_character();
  }
}
