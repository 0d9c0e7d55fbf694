import { GatExchange } from '../../bake/exchange/gat_exchange';
import { GatBakeOptions } from '../../bake/gat_bake_options';
import { _ResourceFile } from '../../bake/resource_file';
import { GatCharacter } from '../../data/gat_character';
import { GatRig } from '../../data/gat_rig';
import { _Document } from './document';
import { _Widgets } from './widgets';

/** Moves the character's rig to and from other files. */
export class _ExchangeMenu extends MenuButton {
  _document: _Document;

  constructor(document: _Document) {
    super();
    this._document = document;
    this.text = 'Rig';
    this.tooltip_text = 'Save the joints and clips for other characters or other engines.';
    this.flat = false;
    this.theme_type_variation = StringName('FlatMenuButton');
    const popup: PopupMenu = this.get_popup() as PopupMenu;
    for (const title of _ExchangeMenu.TITLES) popup.add_item(`${title}...`);
    popup.index_pressed.connect(this._ask);
    document.changed.connect(this._refresh);
  }

  _refresh(): void {
    this.icon = _Widgets.icon('AnimationLibrary');
    this.disabled = this._document.character === null || this._document.character._vertex_frames !== null;
    (this.get_popup() as PopupMenu).set_item_disabled(_ExchangeMenu.IMPORT, !this._document.is_editable());
  }

  _ask(action: int): void {
    const stem: string = this._document.get_stem();
    const mode: int = action === _ExchangeMenu.IMPORT ? FileDialog.FILE_MODE_OPEN_FILE : FileDialog.FILE_MODE_SAVE_FILE;
    const filters: PackedStringArray = _ExchangeMenu.FILTERS[action].split('|');
    const start: string = stem + _ExchangeMenu.SUFFIXES[action];
    _Widgets.ask_for_files(this, _ExchangeMenu.TITLES[action], filters, mode, start, this._perform.bind(action));
  }

  _perform(paths: PackedStringArray, action: int): void {
    const exchange: GatExchange = new GatExchange();
    const character: GatCharacter = this._document.character as GatCharacter;
    if (action === _ExchangeMenu.SHARE) this._share(character.rig as GatRig, paths[0]);
    else if (action === _ExchangeMenu.JSON_FILE) exchange.save_rig_json(character.rig as GatRig, paths[0]);
    else if (action === _ExchangeMenu.TEXTURE) exchange.save_joint_texture(character, paths[0]);
    else this._use(exchange.load_rig_json(paths[0]));
    if (exchange.get_error_message() !== '') this._document.refuse(exchange.get_error_message());
    (EditorInterface.get_resource_filesystem() as EditorFileSystem).scan_sources();
  }

  _share(rig: GatRig, path: string): void {
    const problem: string = _ResourceFile.save(rig, path);
    if (problem !== '') this._document.refuse(problem);
    // Characters that share the earlier copy hold it in memory.
    else if (ResourceLoader.has_cached(path) && rig.resource_path !== path)
      ResourceLoader.load(path, '', ResourceLoader.CACHE_MODE_REPLACE);
  }

  _use(rig: GatRig | null): void {
    if (rig === null) return;
    const options: GatBakeOptions = this._document.copy_options();
    options.rig = rig;
    this._document.edit('Set Shared Rig', options);
  }
}

export namespace _ExchangeMenu {
  export const SHARE: int = 0;
  export const JSON_FILE: int = 1;
  export const TEXTURE: int = 2;
  export const IMPORT: int = 3;
  export const TITLES: string[] = [
    'Save a Copy to Share',
    'Export as JSON',
    'Export a Joint Texture',
    'Use a Rig from JSON',
  ];
  export const SUFFIXES: string[] = ['.rig.res', '.rig.json', '.joints.exr', '.rig.json'];
  export const FILTERS: string[] = ['*.res ; Rig', '*.json ; JSON', '*.exr ; OpenEXR|*.png ; PNG', '*.json ; JSON'];
}
