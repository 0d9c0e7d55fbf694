import { _Decimal } from '../../../data/decimal';
import { _Widgets } from '../widgets';

/** A grid of controls for some properties of an options resource, each made to suit its type. */
export class _VatFields extends GridContainer {
  /** A slider's edits come in quick succession. */
  edited = gd.signal<[property: string, value: unknown, is_sliding: boolean]>();
  /** What was typed makes no value. */
  refused = gd.signal<[message: string]>();

  _controls: Dictionary<string, Control> = {};

  /** `tooltips` has the properties to show, in their order. */
  constructor(options: Resource, tooltips: Dictionary<string, string>) {
    super();
    this.columns = 2;
    this.size_flags_horizontal = Control.SIZE_EXPAND_FILL;
    const descriptions: Dictionary<string, Dictionary> = {};
    for (const description of options.get_property_list()) descriptions.set(str(description.get('name')), description);
    for (const property of tooltips.keys()) {
      const control: Control = this._create(property, descriptions.get(property));
      control.name = StringName(property);
      this._controls.set(property, control);
      _Widgets.add_field(this, property.capitalize(), tooltips.get(property), control);
    }
    this.show_values(options, PackedStringArray(tooltips.keys()));
  }

  /** The other properties are hidden. */
  show_values(options: Resource, shown: PackedStringArray): void {
    for (const property of this._controls.keys()) {
      const control: Control = this._controls.get(property);
      control.visible = shown.has(property);
      (this.get_child(control.get_index() - 1) as Control).visible = control.visible;
      if (control instanceof CheckBox) control.set_pressed_no_signal(options.get(property) as boolean);
      else if (control instanceof OptionButton) control.select(options.get(property) as int);
      else if (control instanceof EditorSpinSlider) control.set_value_no_signal(options.get(property) as float);
      else if (!control.has_focus()) (control as LineEdit).text = this._format(options.get(property) as Vector3);
    }
  }

  _create(property: string, description: Dictionary): Control {
    const type: int = description.get('type') as int;
    const hints: PackedStringArray = str(description.get('hint_string')).split(',');
    if (type === Variant.Type.TYPE_BOOL) {
      const box: CheckBox = new CheckBox();
      box.text = 'On';
      box.toggled.connect((is_on: boolean) => this.edited.emit(property, is_on, false));
      return box;
    }
    if (type === Variant.Type.TYPE_VECTOR3) {
      const line: LineEdit = new LineEdit();
      line.text_submitted.connect((text: string) => this._submit(property, text));
      line.focus_exited.connect(() => this._submit(property, line.text));
      return line;
    }
    if (description.get('hint') === PropertyHint.PROPERTY_HINT_ENUM) {
      const choice: OptionButton = _Widgets.create_choice();
      for (const title of hints) choice.add_item(title.get_slice(':', 0));
      choice.item_selected.connect((index: int) => this.edited.emit(property, index, false));
      return choice;
    }
    const slider: EditorSpinSlider = _Widgets.create_slider(
      hints[0].to_float(),
      hints[1].to_float(),
      hints[2].to_float(),
      '',
    );
    slider.allow_greater = true;
    slider.value_changed.connect((value: float) => this.edited.emit(property, type_convert(value, type), true));
    return slider;
  }

  _format(vector: Vector3): string {
    const parts: PackedStringArray = PackedStringArray();
    for (const part of [vector.x, vector.y, vector.z]) parts.append(_Decimal.of_single(part));
    return vector.x === vector.y && vector.y === vector.z ? parts[0] : ', '.join(parts);
  }

  /** One number stands for all three. Commas without spaces could be decimal ones, so they are refused. */
  _submit(property: string, text: string): void {
    const parts: PackedStringArray = text.replace(', ', ' ').split(' ', false);
    let is_valid: boolean = parts.size() === 1 || parts.size() === 3;
    for (const part of parts) is_valid = is_valid && part.is_valid_float();
    if (is_valid)
      this.edited.emit(
        property,
        Vector3(parts[0].to_float(), parts[parts.size() >> 1].to_float(), parts[-1].to_float()),
        false,
      );
    else
      this.refused.emit(
        `Cannot set ${property.capitalize()} to "${text}". Type one number, or three as in "-1.5, 0, 2".`,
      );
  }
}
