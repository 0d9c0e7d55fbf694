import { _Widgets } from '../dock/widgets';

/** A least and a most value. Moving one past the other takes that along. */
export class _RangeField extends HBoxContainer {
  edited = gd.signal<[value: Vector2]>();

  _ends: EditorSpinSlider[] = [];

  constructor(least: float, most: float, step: float, suffix: string) {
    super();
    for (const end of range(2)) {
      const slider: EditorSpinSlider = _Widgets.create_slider(least, most, step, suffix);
      slider.label = end === 0 ? 'From' : 'To';
      slider.accessibility_name = slider.label;
      slider.size_flags_horizontal = Control.SIZE_EXPAND_FILL;
      slider.value_changed.connect((value: float) =>
        this.edited.emit(_RangeField.move_end(Vector2(this._ends[0].value, this._ends[1].value), end, value)),
      );
      this._ends.append(slider);
      this.add_child(slider);
    }
  }

  show_range(value: Vector2): void {
    this._ends[0].set_value_no_signal(value.x);
    this._ends[1].set_value_no_signal(value.y);
  }

  static move_end(ends: Vector2, end: int, value: float): Vector2 {
    return end === 0 ? Vector2(value, maxf(value, ends.y)) : Vector2(minf(value, ends.x), value);
  }
}
