import { _FileBake } from '../../bake/file_bake';
import { GatBakeOptions } from '../../bake/gat_bake_options';
import { GatClipOptions } from '../../bake/gat_clip_options';
import { _Origin } from '../../bake/origin';
import { _Plain } from '../../bake/plain';
import { GatCharacter } from '../../data/gat_character';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _BakeJob } from '../baking/bake_job';
import { _BakeQueue } from '../baking/bake_queue';

/** The character that the dock shows. Every edit is a new set of bake options, which can be undone and is baked at once. */
export class _Document extends Node {
  /** Anything here has changed. It comes after the edit's own signal, in which a Tree cannot be rebuilt. */
  changed = gd.signal();
  /** The user moved the playhead. */
  scrubbed = gd.signal();

  /** The character's file. Empty while nothing is open. */
  path: string = '';
  /** Null until the first bake has worked. */
  character: GatCharacter | null = null;
  origin: _Origin = new _Origin();
  /** Read-only: edit a copy from `copy_options`. Its clips are the rows of the table, every source clip among them. */
  options: GatBakeOptions = new GatBakeOptions();
  error_message: string = '';
  selected: int = 0;
  /** Seconds into the selected row's source. */
  playhead: float = 0.0;
  queue: _BakeQueue;
  _settings: Dictionary = {};
  _is_announced: boolean = false;

  constructor(bake_queue: _BakeQueue) {
    super();
    this.queue = bake_queue;
    bake_queue.ended.connect(this._take_bake);
    (EditorInterface.get_resource_filesystem() as EditorFileSystem).filesystem_changed.connect(this._follow_file);
  }

  open(opened: GatCharacter | null): void {
    if (opened !== null && opened === this.character) return;
    this.path = opened === null ? '' : opened.resource_path;
    this.error_message = opened === null ? '' : opened._find_problem();
    this.origin = new _Origin();
    this.selected = 0;
    this._hold(this.error_message === '' ? opened : null);
  }

  /** Begins a character beside the model, in a file that does not exist yet. */
  create(model: string, clip_sources: PackedStringArray): void {
    this.open(null);
    this.path = _FileBake.name_output(model, model.get_base_dir());
    let number: int = 2;
    while (FileAccess.file_exists(this.path)) {
      this.path = _FileBake.name_output(`${model.get_basename()}_${number}.res`, model.get_base_dir());
      number += 1;
    }
    this.origin.source_path = model;
    const first: GatBakeOptions = new GatBakeOptions();
    first.clip_sources = clip_sources;
    this._settings = _Plain.of_options(first);
    this.bake();
  }

  /** False for a character that a script baked, or that is saved inside another file. */
  is_editable(): boolean {
    return this.origin.source_path !== '' && this.path !== '' && !this.path.contains('::');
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

  /** 0 for a clip that the source has lost. */
  find_source_length(row: GatClipOptions): float {
    if (this.has_own_clips()) return this.origin.source_clips.get(String(row.source), {}).get('length', 0.0) as float;
    const rig: GatRig | null = this.get_rig();
    return rig !== null && rig.has_clip(row.source) ? (rig.get_clip(row.source) as GatClip).length : 0.0;
  }

  select(row: int): void {
    this.selected = row;
    this.announce();
  }

  copy_options(): GatBakeOptions {
    return _Plain.to_options(this.has_own_clips() ? _Plain.of_options(this.options) : this._settings);
  }

  /** Edits of one name in quick succession, as from a slider, are one step if they `merge`. */
  edit(action: string, edited: GatBakeOptions, merge: boolean = false): void {
    const settings: Dictionary = _Plain.of_options(edited);
    if (settings === _Plain.of_options(this.copy_options())) {
      this.announce();
      return;
    }
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    const reference: string = this.character === null ? this.path : ResourceUID.path_to_uid(this.path);
    // The bake saves each edit, so none leaves the editor with unsaved changes.
    history.create_action(action, merge ? UndoRedo.MERGE_ENDS : UndoRedo.MERGE_DISABLE, this, false, false);
    history.add_do_method(this, '_apply', reference, settings);
    history.add_undo_method(this, '_apply', reference, this._settings);
    history.commit_action();
  }

  bake(): void {
    const job: _BakeJob = new _BakeJob(this.path, this.origin.find_source(), this._settings);
    job.is_edit = true;
    this.error_message = '';
    this.queue.request(job);
    this._list_rows();
  }

  /** Shows why an edit was not made. */
  refuse(message: string): void {
    this.error_message = message;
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

  // An undo may be for a character that has since been closed, moved or deleted.
  _apply(reference: string, settings: Dictionary): void {
    const file: string = _Origin.resolve(reference);
    if (file !== this.path && !FileAccess.file_exists(file)) return;
    if (file !== this.path) this.open(gd.as(load(file), GatCharacter));
    if (!this.is_editable()) return;
    this._settings = settings;
    this.bake();
  }

  _hold(held: GatCharacter | null): void {
    if (this.character !== null) this.character.changed.disconnect(this._follow_character);
    this.character = held;
    if (held !== null) held.changed.connect(this._follow_character);
    this._follow_character();
  }

  _follow_character(): void {
    this.origin = new _Origin(this.character);
    this._settings = this.queue.unsaved.get(this.path, this.origin.settings);
    this._list_rows();
  }

  _list_rows(): void {
    this.options = _Plain.to_options(this._settings);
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
    this.selected = clampi(this.selected, 0, maxi(0, this.options.clips.size() - 1));
    this.announce();
  }

  _take_bake(output: string, baked: GatCharacter | null, message: string): void {
    if (output !== this.path) return;
    this.error_message = message;
    if (baked !== null) this._hold(baked);
    this.announce();
  }

  _follow_file(): void {
    if (this.character === null || this.character.resource_path === this.path) return;
    this.path = this.character.resource_path;
    if (this.path === '') this.open(null);
    this.announce();
  }
}
