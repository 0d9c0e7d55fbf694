import { _NameNumbers } from './name_numbers';
import { _SequenceSearch } from './sequence_search';

/** The files of one sequence, as they are on disk when it is made. */
export class _SequenceFiles extends RefCounted {
  /** In the order of `numbers`. */
  paths: PackedStringArray = PackedStringArray();
  /** Each file's frame number, rising. Files that are named by time count from 0. */
  numbers: PackedInt64Array = PackedInt64Array();
  /** Why there are no files, to follow "Cannot play x: ". Empty if there are some. */
  problem: string = '';
  _are_times: boolean = false;

  /** Takes a path whose file name has `@` for the frame number, a folder that holds one sequence, or a single file. */
  constructor(pattern: string) {
    super();
    if (pattern === '')
      this.problem = 'the path is empty. Give a folder, or a pattern such as "res://wave/wave_@.ply".';
    else if (DirAccess.dir_exists_absolute(pattern)) this._list_folder(pattern);
    else if (FileAccess.file_exists(pattern)) this._add(0, pattern);
    else if (pattern.get_file().contains('@')) this._list_matches(pattern);
    else this.problem = 'there is no such folder or file. Check the path, and write @ for the frame number.';
  }

  /** Such as "12 files, 245 to 256". */
  describe(): string {
    if (this.paths.size() < 2) return this.paths.is_empty() ? 'No files' : '1 file';
    return `${this.paths.size()} files, ${this.numbers[0]} to ${this.numbers[-1]}`;
  }

  _list_folder(folder: string): void {
    const patterns: PackedStringArray = _SequenceSearch.find_patterns(folder);
    if (patterns.is_empty()) {
      this.problem = 'the folder has no numbered mesh files. Check the path.';
    } else if (patterns.size() > 1) {
      this.problem = `the folder has ${patterns.size()} sequences. Give the pattern of one, such as "${patterns[0]}".`;
    } else {
      this._list_matches(patterns[0]);
    }
  }

  _list_matches(pattern: string): void {
    const folder: string = pattern.get_base_dir();
    const names: Dictionary<float, string> = this._find_names(folder, pattern.get_file());
    if (this.problem !== '') return;
    names.sort();
    for (const value of names.keys())
      this._add(this._are_times ? this.paths.size() : int(value), folder.path_join(names.get(value)));
    if (!names.is_empty()) return;
    const others: PackedStringArray = _SequenceSearch.find_patterns(folder);
    if (!DirAccess.dir_exists_absolute(folder)) this.problem = `there is no folder ${folder}. Check the path.`;
    else if (others.is_empty()) this.problem = 'no file matches, and the folder has no sequence. Check the path.';
    else this.problem = `no file matches. Did you mean "${others[0]}"?`;
  }

  /** By frame number or time. Only the extension's case is free. */
  _find_names(folder: string, pattern: string): Dictionary<float, string> {
    const mark: int = pattern.rfind('@');
    const prefix: string = pattern.left(mark).rstrip('@');
    const suffix: string = pattern.substr(mark + 1).to_lower();
    const number: RegEx = RegEx.create_from_string(`^${_NameNumbers.PATTERN}$`);
    const texts: Dictionary<string, string> = {};
    for (const name of _SequenceSearch.list_names(folder)) {
      if (!name.begins_with(prefix) || !name.to_lower().ends_with(suffix)) continue;
      const text: string = name.substr(prefix.length(), maxi(name.length() - prefix.length() - suffix.length(), 0));
      if (number.search(text) !== null) texts.set(name, text);
    }
    const read: _NameNumbers = new _NameNumbers(prefix, PackedStringArray(texts.values()));
    this._are_times = read.are_times;
    const names: Dictionary<float, string> = {};
    for (const name of texts.keys()) {
      if (!read.by_text.has(texts.get(name))) continue;
      const value: float = read.by_text.get(texts.get(name));
      if (names.has(value)) {
        const moment: string = read.are_times ? 'of one time' : `frame ${int(value)}`;
        this.problem = `${names.get(value)} and ${name} are both ${moment}. Remove one.`;
      }
      names.set(value, name);
    }
    return names;
  }

  _add(number: int, path: string): void {
    this.numbers.append(number);
    this.paths.append(path);
  }
}
