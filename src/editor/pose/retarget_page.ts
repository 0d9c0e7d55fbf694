import { GatBakeOptions } from '../../bake/gat_bake_options';
import { _Document } from '../dock/document';
import { _Form } from './form';

/** How clip files and a shared rig of another skeleton are made to fit the model. */
export class _RetargetPage extends VBoxContainer {
  _document: _Document;
  _form: _Form = new _Form();
  _maps: BoneMap[] = [];

  constructor(document: _Document) {
    super();
    this.name = StringName('Retarget');
    this._document = document;
    const caption: Label = new Label();
    caption.text =
      'Clip files and a shared rig may have another skeleton. With no bone maps, humanoid bones are guessed.';
    caption.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART;
    this.add_child(caption);
    this.add_child(this._form);
    this._form.edited.connect(this._apply);
    document.changed.connect(this._refresh);
    this.visibility_changed.connect(this._refresh);
  }

  _refresh(): void {
    this._watch_maps();
    if (!this.is_visible_in_tree()) return;
    const options: GatBakeOptions | null = this._document.is_editable() ? this._document.copy_options() : null;
    this._form.show_resource(options, PackedStringArray(_RetargetPage.FIELDS));
  }

  /** A map is edited in place, which the form does not see. Only a bake saves one that has no file of its own. */
  _watch_maps(): void {
    const options: GatBakeOptions = this._document.options;
    for (const map of this._maps) for (const change of _RetargetPage.MAP_SIGNALS) map.disconnect(change, this._bake);
    this._maps.clear();
    for (const map of gd.ops.add([options.bone_map], options.source_bone_maps))
      if (map !== null && !this._maps.has(map)) this._maps.append(map);
    for (const map of this._maps) for (const change of _RetargetPage.MAP_SIGNALS) map.connect(change, this._bake);
  }

  _bake(): void {
    if (this._document.is_editable()) this._document.bake();
  }

  _apply(_property: string): void {
    this._document.edit('Set Retargeting', this._form.get_resource() as GatBakeOptions);
  }
}

export namespace _RetargetPage {
  export const MAP_SIGNALS: string[] = ['bone_map_updated', 'profile_updated'];
  export const FIELDS: string[] = [
    'retarget_mode',
    'bone_map',
    'source_bone_maps',
    'fix_silhouette',
    'silhouette_filter',
  ];
}
