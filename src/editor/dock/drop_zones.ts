import { _Document } from './document';
import { _Intake } from './intake';
import { _Widgets } from './widgets';

/** Covers the dock while files are dragged, so that no button beneath swallows the drop. */
export class _DropZones extends HBoxContainer {
  _document: _Document;
  _model_zone: Label;
  // A file of clips often has a mesh too, so only the user can say which it is meant as.
  _clips_zone: Label;
  _gap: Control = new Control();
  _measure_free_width: Callable;

  /** `measure_free_width` says how much of the dock's right side takes a drag by itself: INF for all of it. */
  constructor(document: _Document, intake: _Intake, measure_free_width: Callable) {
    super();
    this._document = document;
    this._measure_free_width = measure_free_width;
    this.visible = false;
    this.mouse_filter = Control.MOUSE_FILTER_IGNORE;
    this._gap.mouse_filter = Control.MOUSE_FILTER_IGNORE;
    this._model_zone = this._add_zone('Open as a character', intake.take);
    this._clips_zone = this._add_zone('', intake.add_clips);
    this.add_child(this._gap);
  }

  _notification(what: int): void {
    if (what === Node.NOTIFICATION_DRAG_END) this.hide();
    if (what !== Node.NOTIFICATION_DRAG_BEGIN) return;
    const data: unknown = ((this.get_tree() as SceneTree).root as Window).gui_get_drag_data();
    const free_width: float = this._measure_free_width.call(data) as float;
    this.visible = !_Intake.list_dragged(data).is_empty() && is_finite(free_width);
    this._gap.visible = free_width > 0.0;
    this._gap.custom_minimum_size = Vector2(this.visible ? free_width : 0.0, 0.0);
    this._clips_zone.visible = this._document.takes_clip_files() && !this._gap.visible;
    this._clips_zone.text = `Add clips to ${this._document.path.get_file()}`;
    const style: StyleBoxFlat = _Widgets.create_drop_style(0.95);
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
