import { GatBakeOptions } from '../bake/gat_bake_options';
import { GatBaker } from '../bake/gat_baker';
import { GatCharacter } from '../data/gat_character';

/** Bakes models from the command line, and exits with 1 if any fails: see USAGE. */
export class _Bake extends SceneTree {
  _options: GatBakeOptions | null = null;
  _folder: string = '';
  // The model that each output came from.
  _written: Dictionary<string, string> = {};

  _initialize(): void {
    const models: PackedStringArray = PackedStringArray();
    let problem: string = '';
    for (const argument of OS.get_cmdline_user_args()) {
      if (!argument.begins_with('--')) models.append(ProjectSettings.localize_path(argument));
      else if (problem === '')
        problem = this._read_flag(argument.get_slice('=', 0), argument.substr(argument.find('=') + 1));
    }
    if (problem !== '' || models.is_empty()) {
      printerr(problem === '' ? 'Cannot bake: no model was named.' : problem);
      printerr(_Bake.USAGE);
      this.quit(1);
      return;
    }
    let failures: int = 0;
    for (const model of models) {
      problem = this._bake(model);
      if (problem !== '') printerr(problem);
      failures += int(problem !== '');
    }
    this.quit(mini(failures, 1));
  }

  _read_flag(flag: string, value: string): string {
    const path: string = ProjectSettings.localize_path(value);
    if (value === flag || (flag !== '--output' && flag !== '--options'))
      return `Cannot bake: ${flag} is unknown, or has no value.`;
    if (flag === '--output') {
      this._folder = path;
      return '';
    }
    this._options = ResourceLoader.exists(path) ? gd.as(load(path), GatBakeOptions) : null;
    return this._options === null ? `Cannot bake: ${path} is not a saved GatBakeOptions.` : '';
  }

  /** Returns why it failed, or an empty string. */
  _bake(model: string): string {
    const folder: string = this._folder === '' ? model.get_base_dir() : this._folder;
    const output: string = folder.path_join(`${model.get_file().get_basename()}.crowd.res`);
    if (this._written.has(output)) {
      return `Cannot bake ${model}: ${this._written.get(output)} was just saved as ${output}. Give them separate output folders.`;
    }
    const scene: PackedScene | null = ResourceLoader.exists(model) ? gd.as(load(model), PackedScene) : null;
    if (scene === null)
      return `Cannot bake ${model}: the project has no such scene. Check the path, and run Godot once with --import.`;
    const baker: GatBaker = new GatBaker();
    const character: GatCharacter | null = baker.bake(scene, this._options);
    for (const warning of baker.get_warnings()) print(`${model.get_file()}: ${warning}`);
    if (character === null) return baker.get_error_message();
    const error: int = this._save(character, output);
    if (error !== Error.OK)
      return `Cannot save ${output}: ${error_string(error)}. Choose another folder with --output.`;
    this._written.set(output, model);
    print(`Baked ${output}`);
    return '';
  }

  /** The old file stays until the new one is whole, and hands on its id, by which scenes find it. */
  _save(character: GatCharacter, output: string): int {
    const draft: string = `${output.get_basename()}.draft.res`;
    let error: int = DirAccess.make_dir_recursive_absolute(output.get_base_dir());
    if (error === Error.OK) error = ResourceSaver.save(character, draft, ResourceSaver.FLAG_COMPRESS);
    if (error !== Error.OK) return error;
    const id: int = FileAccess.file_exists(output) ? ResourceLoader.get_resource_uid(output) : ResourceUID.INVALID_ID;
    if (id !== ResourceUID.INVALID_ID) ResourceSaver.set_uid(draft, id);
    return DirAccess.rename_absolute(draft, output);
  }
}

export namespace _Bake {
  export const USAGE: string =
    'Usage: godot --headless --script res://addons/gat/cli/bake.gd -- MODEL... [--output=FOLDER] [--options=FILE.tres]';
}
