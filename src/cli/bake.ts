import { _FileBake } from '../bake/file_bake';
import { GatBakeOptions } from '../bake/gat_bake_options';
import { _Origin } from '../bake/origin';
import { _Plain } from '../bake/plain';
import { GatCharacter } from '../data/gat_character';

/** Bakes models from the command line, and exits with 1 if any fails: see USAGE. */
export class _Bake extends SceneTree {
  _options: GatBakeOptions | null = null;
  _folder: string = '';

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
  _bake(file: string): string {
    if (['res', 'tres'].has(file.get_extension())) {
      const source: string = this._read_origin(file).find_source();
      if (source !== '') return this._bake_into(source, file);
    }
    const output: string = _FileBake.name_output(file, this._folder === '' ? file.get_base_dir() : this._folder);
    return this._bake_into(file, output);
  }

  /** What was set in the dock outlasts a bake from here, and another model's character is never replaced. */
  _bake_into(model: string, output: string): string {
    const origin: _Origin = this._read_origin(output);
    if (origin.find_source() !== model && FileAccess.file_exists(origin.find_source()))
      return `Cannot bake ${model}: ${output} is the character of ${origin.find_source()}. Name another --output folder.`;
    if (this._options === null && origin.source_path === '' && FileAccess.file_exists(output))
      return `Cannot bake ${model}: the settings of ${output} cannot be read. To replace it, delete it or give --options.`;
    const bake: _FileBake = new _FileBake();
    bake.load_sources(model, this._options === null ? _Plain.to_options(origin.settings) : this._options);
    bake.run();
    for (const warning of bake.baker.get_warnings()) print(`${model.get_file()}: ${warning}`);
    if (bake.character === null || !bake.save(output)) return bake.error_message;
    print(`Baked ${output}`);
    return '';
  }

  _read_origin(path: string): _Origin {
    return new _Origin(FileAccess.file_exists(path) ? gd.as(load(path), GatCharacter) : null);
  }
}

export namespace _Bake {
  export const USAGE: string =
    'Usage: godot --headless --script res://addons/gat/cli/bake.gd -- MODEL_OR_CHARACTER... [--output=FOLDER] [--options=FILE.tres]';
}
