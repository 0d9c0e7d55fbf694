import { _Widgets } from '../dock/widgets';
import { _Preview } from '../preview/preview';
import { _LookEdits } from '../variation/look_edits';
import { _VariationPage } from '../variation/variation_page';
import { _DroppedLooks } from './dropped_looks';

/** Lies over the preview while textures or a material are dragged, and gives them to the part that they are dropped on. */
export class _PreviewDrop extends Label {
  _edits: _LookEdits;
  _preview: _Preview;
  _page: _VariationPage;

  constructor(edits: _LookEdits, preview: _Preview, page: _VariationPage) {
    super();
    this._edits = edits;
    this._preview = preview;
    this._page = page;
    this.visible = false;
    this.mouse_filter = Control.MOUSE_FILTER_STOP;
    _Widgets.outline(this);
    this.set_anchors_preset(Control.PRESET_FULL_RECT);
  }

  accepts(paths: PackedStringArray): boolean {
    return this._edits.is_editable() && _DroppedLooks.can_take(paths);
  }

  /** `at` is a point of the preview's picture. */
  take(paths: PackedStringArray, at: Vector2): void {
    if (!this._edits.is_editable()) return;
    const count: int = this._edits.copy_variation().texture_variants.size();
    if (this._adds_to_set(paths)) this._page.textures.add_textures(paths);
    else new _DroppedLooks(this._edits).take(paths, str(this._preview.find_surface(at).get('material', '')));
    if (this._edits.copy_variation().texture_variants.size() > count) this._page.select('texture_variants', count);
  }

  _adds_to_set(paths: PackedStringArray): boolean {
    return this._page.textures.is_visible_in_tree() && _DroppedLooks.are_all('Texture2D', paths);
  }

  _notification(what: int): void {
    if (what === Node.NOTIFICATION_DRAG_END) this.hide();
    if (what !== Node.NOTIFICATION_DRAG_BEGIN) return;
    const paths: PackedStringArray = _DroppedLooks.list_files(
      ((this.get_tree() as SceneTree).root as Window).gui_get_drag_data(),
    );
    this.visible = this.accepts(paths);
    if (paths.size() > 1 || this._adds_to_set(paths)) this.text = 'Use as texture variants';
    else this.text = _DroppedLooks.are_all('Material', paths) ? 'Use as the material' : 'Use as the albedo';
    this.add_theme_stylebox_override('normal', _Widgets.create_drop_style(0.0));
  }

  _can_drop_data(_at: Vector2, _data: unknown): boolean {
    return true;
  }

  _drop_data(at: Vector2, data: unknown): void {
    this.take(_DroppedLooks.list_files(data), at);
  }
}
