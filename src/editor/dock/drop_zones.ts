import { _Document } from './document';
import { _Intake } from './intake';
import { _Widgets } from './widgets';

/** Covers the dock while files are dragged, so that no button beneath swallows the drop. */
export class _DropZones extends HBoxContainer {
  _document: _Document;
  _model_zone: Label;
  // A file of clips often has a mesh too, so only the user can say which it is meant as.
  _clips_zone: Label;

  constructor(document: _Document, intake: _Intake) {
    super();
    this._document = document;
    this.visible = false;
    this._model_zone = this._add_zone('Open as a character', intake.take);
    this._clips_zone = this._add_zone('', intake.add_clips);
  }

  _notification(what: int): void {
    if (what === Node.NOTIFICATION_DRAG_END) this.hide();
    if (what !== Node.NOTIFICATION_DRAG_BEGIN) return;
    this.visible = !_Intake
      .list_dragged(((this.get_tree() as SceneTree).root as Window).gui_get_drag_data())
      .is_empty();
    this._clips_zone.visible = this._document.takes_clip_files();
    this._clips_zone.text = `Add clips to ${this._document.path.get_file()}`;
    const style: StyleBoxFlat = new StyleBoxFlat();
    style.bg_color = Color(_Widgets.color('base_color'), 0.95);
    style.border_color = _Widgets.color('accent_color');
    style.set_border_width_all(_Widgets.scaled(2));
    style.set_corner_radius_all(_Widgets.scaled(4));
    for (const zone of [this._model_zone, this._clips_zone]) zone.add_theme_stylebox_override('normal', style);
  }

  _add_zone(text: string, take_files: Callable): Label {
    const zone: Label = _Widgets.expand(_Widgets.create_caption()) as Label;
    zone.text = text;
    zone.theme_type_variation = StringName('HeaderMedium');
    zone.horizontal_alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_CENTER;
    zone.vertical_alignment = VerticalAlignment.VERTICAL_ALIGNMENT_CENTER;
    zone.set_drag_forwarding(
      Callable(),
      (_at: Vector2, _data: unknown) => true,
      (_at: Vector2, data: unknown) => take_files.call(_Intake.list_dragged(data)),
    );
    this.add_child(zone);
    return zone;
  }
}
