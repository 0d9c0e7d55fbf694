import { _Origin } from '../../../bake/origin';
import { _SourceChoice } from '../../../bake/source_choice';
import { _VatFiles } from '../../../bake/vat/vat_files';
import { GatCharacter } from '../../../data/gat_character';
import { _SourceWatcher } from '../../baking/source_watcher';
import { _Document } from '../document';

/** Takes the drops that are vertex animation: any files of a texture's export, or of a sequence, or their folder. */
export class _VatIntake extends RefCounted {
  _document: _Document;
  _watcher: _SourceWatcher;

  constructor(document: _Document, watcher: _SourceWatcher) {
    super();
    this._document = document;
    this._watcher = watcher;
  }

  static is_usable(path: string): boolean {
    const is_file: boolean = _VatFiles.is_texture(path) || _VatFiles.is_list(path) || _SourceChoice.is_mesh_file(path);
    return is_file || DirAccess.dir_exists_absolute(path);
  }

  /** `models` are the other files of the drop. Returns false if it is those that are meant. */
  take(paths: PackedStringArray, models: PackedStringArray): boolean {
    const source: string = this._find_source(paths, models);
    if (source === '' && !models.is_empty()) return false;
    if (source === '') this._take_companion(paths[0]);
    else this._open(new _SourceChoice(source.trim_suffix('/')), source, paths, models);
    return true;
  }

  _find_source(paths: PackedStringArray, models: PackedStringArray): string {
    for (const path of paths) if (_VatFiles.is_positions(path)) return path;
    for (const path of paths) {
      if (path.get_extension().to_lower() === 'exr' && !_VatFiles.is_normals(path)) return path;
      if (!models.is_empty()) continue;
      if (!_VatFiles.is_texture(path) && !_VatFiles.is_list(path)) return path;
      const owner: string = _VatFiles.find_owner(path);
      if (owner !== '') return owner;
    }
    // An exporter's mesh has no clips, unlike the source that may lie beside its textures.
    const positions: string = models.size() === 1 ? _VatFiles.find_owner(models[0]) : '';
    return positions !== '' && !this._has_clips(models[0]) ? positions : '';
  }

  _has_clips(model: string): boolean {
    const scene: PackedScene | null = ResourceLoader.exists(model) ? gd.as(load(model), PackedScene) : null;
    const root: Node | null = scene === null ? null : scene.instantiate();
    if (root === null) return false;
    const found: boolean = !root.find_children('*', 'AnimationMixer', true, false).is_empty();
    root.free();
    return found;
  }

  _open(choice: _SourceChoice, source: string, paths: PackedStringArray, models: PackedStringArray): void {
    if (choice.problem !== '') {
      this._document.refuse(`Cannot use ${source}: ${choice.problem}`);
      return;
    }
    const known: string = this._document.find_baked(choice.origin.source_path, this._watcher);
    if (known !== '') {
      this._document.open(load(known) as GatCharacter);
      if (this._document.origin.kind === _Origin.KIND_TEXTURE) {
        const changed: _Origin = this._document.copy_origin();
        this._name_companions(changed, gd.ops.add(paths, models));
        this._document.edit_origin('Choose Files', changed);
      }
      return;
    }
    if (choice.origin.kind === _Origin.KIND_TEXTURE) this._name_companions(choice.origin, gd.ops.add(paths, models));
    this._document.create(choice);
  }

  /** Only those that would not be found anyway, so that the others may be replaced or removed. */
  _name_companions(origin: _Origin, paths: PackedStringArray): void {
    for (const path of paths) {
      if (origin.list_files().has(path)) continue;
      const reference: string = ResourceUID.path_to_uid(path);
      if (_VatFiles.MESHES.has(path.get_extension().to_lower())) origin.partner = reference;
      else if (_VatFiles.is_list(path)) origin.vat_settings.set('tracks_path', reference);
      else if (_VatFiles.is_normals(path)) origin.vat_settings.set('normals_path', reference);
    }
  }

  _take_companion(path: string): void {
    if (_VatFiles.is_texture(path) && !_VatFiles.is_normals(path)) {
      this._open(new _SourceChoice(path), path, PackedStringArray(), PackedStringArray());
    } else if (this._document.is_editable() && this._document.origin.kind === _Origin.KIND_TEXTURE) {
      const changed: _Origin = this._document.copy_origin();
      this._name_companions(changed, PackedStringArray([path]));
      this._document.edit_origin('Choose Files', changed);
    } else {
      this._document.refuse(
        `Cannot use ${path.get_file()} on its own. Drop it with the texture of positions that it belongs to.`,
      );
    }
  }
}
