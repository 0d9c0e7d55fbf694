import { GatCharacter } from '../data/gat_character';
import { GatBakeOptions } from './gat_bake_options';
import { GatBaker } from './gat_baker';
import { _Origin } from './origin';
import { _Plain } from './plain';
import { _SourceStamp } from './source_stamp';

/** Bakes a model's file into a character that remembers its origin, and saves it. */
export class _FileBake extends RefCounted {
  baker: GatBaker = new GatBaker();
  character: GatCharacter | null = null;
  error_message: string = '';
  _options: GatBakeOptions | null = null;
  _planned: _Origin = new _Origin();
  _scene: PackedScene | null = null;
  // Held, so that the bake finds them in the cache.
  _clip_sources: Resource[] = [];

  static name_output(model: string, folder: string): string {
    return folder.path_join(`${model.get_file().get_basename()}.crowd.res`);
  }

  /** On the main thread: a load on another waits for the main loop, which may be waiting for the bake. */
  load_sources(model: string, options: GatBakeOptions): void {
    this._options = options;
    this._planned.source_path = model;
    this._planned.settings = _Plain.of_options(options);
    if (!ResourceLoader.exists(model, 'PackedScene')) {
      this.error_message = `Cannot bake ${model}: the project has no such scene. Check the path, and that Godot has imported it.`;
      return;
    }
    this._planned.source_uid = ResourceUID.path_to_uid(model);
    this._planned.stamp = new _SourceStamp(this._planned.list_files()).get_text();
    this._scene = gd.as(ResourceLoader.load(model, '', ResourceLoader.CACHE_MODE_IGNORE), PackedScene);
    if (this._scene === null)
      this.error_message = `Cannot bake ${model}: Godot cannot load it as a scene. Its reason is in the output.`;
    for (const file of this._planned.list_files().slice(1))
      if (ResourceLoader.exists(file)) this._clip_sources.append(load(file) as Resource);
  }

  /** On any thread. */
  run(): void {
    if (this._scene === null) return;
    this.character = this.baker.bake(this._scene, this._options);
    this.error_message = this.baker.get_error_message();
    if (this.character === null) return;
    const origin: _Origin = this.baker._report.origin;
    origin.source_path = this._planned.source_path;
    origin.source_uid = this._planned.source_uid;
    origin.settings = this._planned.settings;
    origin.stamp = this._planned.stamp;
    origin.warnings = this.baker.get_warnings();
    this.character._origin = _Plain.of(origin);
  }

  /** The old file stays until the new one is whole, and hands on its uid, by which scenes find it. */
  save(output: string): boolean {
    // Hidden, and outside res://, so that the editor takes no note of it.
    const draft: string = ProjectSettings.globalize_path(
      output.get_base_dir().path_join(`.${OS.get_process_id()}.${output.get_file()}`),
    );
    let id: int = FileAccess.file_exists(output) ? ResourceLoader.get_resource_uid(output) : ResourceUID.INVALID_ID;
    if (id === ResourceUID.INVALID_ID) id = ResourceUID.create_id_for_path(output);
    let error: int = DirAccess.make_dir_recursive_absolute(output.get_base_dir());
    if (error === Error.OK)
      error = ResourceSaver.save(this.character as GatCharacter, draft, ResourceSaver.FLAG_COMPRESS);
    if (error === Error.OK) error = ResourceSaver.set_uid(draft, id);
    if (error === Error.OK) error = DirAccess.rename_absolute(draft, ProjectSettings.globalize_path(output));
    if (error === Error.OK) return true;
    if (FileAccess.file_exists(draft)) DirAccess.remove_absolute(draft);
    this.error_message = `Cannot save ${output}: ${error_string(error)}. Check that its folder can be written to and has room.`;
    return false;
  }
}
