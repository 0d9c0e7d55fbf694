import { _FileBake } from '../bake/file_bake';
import { GatBakeOptions } from '../bake/gat_bake_options';
import { _Origin } from '../bake/origin';
import { _Plain } from '../bake/plain';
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
    const output: string = _FileBake.name_output(model, folder);
    if (this._written.has(output)) {
      return `Cannot bake ${model}: ${this._written.get(output)} was just saved as ${output}. Give them separate output folders.`;
    }
    const bake: _FileBake = new _FileBake();
    bake.load_sources(model, this._options === null ? this._recall_options(model, output) : this._options);
    bake.run();
    for (const warning of bake.baker.get_warnings()) print(`${model.get_file()}: ${warning}`);
    if (bake.character === null || !bake.save(output)) return bake.error_message;
    this._written.set(output, model);
    print(`Baked ${output}`);
    return '';
  }

  /** What was set in the dock outlasts a bake from here. */
  _recall_options(model: string, output: string): GatBakeOptions {
    const origin: _Origin = new _Origin(ResourceLoader.exists(output) ? gd.as(load(output), GatCharacter) : null);
    return origin.find_source() === model ? _Plain.to_options(origin.settings) : new GatBakeOptions();
  }
}

export namespace _Bake {
  export const USAGE: string =
    'Usage: godot --headless --script res://addons/gat/cli/bake.gd -- MODEL... [--output=FOLDER] [--options=FILE.tres]';
}
