import { _IconButton } from '../dock/icon_button';
import { _Widgets } from '../dock/widgets';

/** A row of colours to change and remove, after the button that adds one. Each may have a weight below it. */
export class _Swatches extends HFlowContainer {
  color_edited = gd.signal<[index: int, color: Color]>();
  weight_edited = gd.signal<[index: int, weight: float]>();
  removed = gd.signal<[index: int]>();

  _colors: ColorPickerButton[] = [];
  _weights: EditorSpinSlider[] = [];
  _cells: Control[] = [];

  constructor(adder: Button) {
    super();
    adder.size_flags_vertical = Control.SIZE_SHRINK_BEGIN;
    this.add_child(adder);
  }

  /** With no weights, none show. The controls are kept, since one may be in use. */
  show_colors(colors: PackedColorArray, weights: PackedFloat32Array): void {
    while (this._cells.size() < colors.size()) this._add_cell(this._cells.size());
    for (const index of range(this._cells.size())) {
      this._cells[index].visible = index < colors.size();
      this._weights[index].visible = index < weights.size();
      if (index < colors.size() && this._colors[index].color !== colors[index])
        this._colors[index].color = colors[index];
      if (index < weights.size()) this._weights[index].set_value_no_signal(weights[index]);
    }
  }

  _add_cell(index: int): void {
    const color: ColorPickerButton = new ColorPickerButton();
    color.edit_alpha = false;
    color.edit_intensity = false;
    color.custom_minimum_size = Vector2(_Widgets.scaled(42), 0);
    color.tooltip_text = 'Change this color.';
    color.accessibility_name = color.tooltip_text;
    color.color_changed.connect((value: Color) => this.color_edited.emit(index, Color(value.clamp(), 1.0)));
    const weight: EditorSpinSlider = _Widgets.create_slider(0.0, 100.0, 0.1, '');
    weight.control_state = EditorSpinSlider.CONTROL_STATE_HIDE;
    weight.tooltip_text = 'How often this color is worn. A weight of 2 is twice as often as 1.';
    weight.accessibility_name = 'Weight';
    weight.value_changed.connect((value: float) => this.weight_edited.emit(index, value));
    const top: HBoxContainer = new HBoxContainer();
    top.add_theme_constant_override('separation', 0);
    top.add_child(color);
    top.add_child(new _IconButton('', 'Close', 'Remove this color.', () => this.removed.emit(index)));
    const cell: VBoxContainer = new VBoxContainer();
    cell.add_theme_constant_override('separation', 0);
    cell.add_child(top);
    cell.add_child(weight);
    this.add_child(cell);
    this._colors.append(color);
    this._weights.append(weight);
    this._cells.append(cell);
  }
}
