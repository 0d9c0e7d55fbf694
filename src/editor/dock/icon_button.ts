import { _Widgets } from './widgets';

/** A flat button with one of the editor's icons, which follows the theme. */
export class _IconButton extends Button {
  _icon_name: string;

  constructor(label: string, icon_name: string, tooltip: string, on_pressed: () => void) {
    super();
    this.text = label;
    this.tooltip_text = tooltip;
    this.accessibility_name = label === '' ? tooltip : label;
    this.theme_type_variation = StringName('FlatButton');
    this._icon_name = icon_name;
    this.pressed.connect(on_pressed);
  }

  show_icon(icon_name: string): void {
    this._icon_name = icon_name;
    this.icon = _Widgets.icon(icon_name);
  }

  _notification(what: int): void {
    if (what === Control.NOTIFICATION_THEME_CHANGED) this.show_icon(this._icon_name);
  }
}
