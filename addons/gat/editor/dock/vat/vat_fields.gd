# Built from src/editor/dock/vat/vat_fields.ts. Edit the source and run "npm run build".
@tool
## A grid of controls for some properties of an options resource, each made to suit its type.
extends GridContainer

const _Decimal = preload("res://addons/gat/data/decimal.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

## A slider's edits come in quick succession.
signal edited(property: String, value, is_sliding: bool)
## What was typed makes no value.
signal refused(message: String)
var _controls: Dictionary = {}

## `tooltips` has the properties to show, in their order.
func _init(options: Resource, tooltips: Dictionary):
	# ERROR: Unsupported expression: SuperKeyword
	columns = 2
	size_flags_horizontal = Control.SIZE_EXPAND_FILL
	var descriptions: Dictionary = {}
	for description in options.get_property_list():
		descriptions.set(str(description.get("name")), description)
	for property in tooltips.keys():
		var control: Control = self._create(property, descriptions.get(property))
		control.name = StringName(property)
		_controls.set(property, control)
		_Widgets.add_field(self, property.capitalize(), tooltips.get(property), control)
	self.show_values(options, PackedStringArray(tooltips.keys()))

## The other properties are hidden.
func show_values(options: Resource, shown: PackedStringArray) -> void:
	for property in _controls.keys():
		var control: Control = _controls.get(property)
		control.visible = shown.has(property)
		(self.get_child(control.get_index() - 1)).visible = control.visible
		if control is CheckBox:
			control.set_pressed_no_signal(options.get(property))
		elif control is OptionButton:
			control.select(options.get(property))
		elif control is EditorSpinSlider:
			control.set_value_no_signal(options.get(property))
		elif not control.has_focus():
			(control).text = self._format(options.get(property))

func _create(property: String, description: Dictionary) -> Control:
	var type: int = description.get("type")
	var hints: PackedStringArray = str(description.get("hint_string")).split(",")
	if type == Variant.Type.TYPE_BOOL:
		var box: CheckBox = CheckBox.new()
		box.text = "On"
		box.toggled.connect(func(is_on: bool): edited.emit(property, is_on, false))
		return box
	if type == Variant.Type.TYPE_VECTOR3:
		var line: LineEdit = LineEdit.new()
		line.text_submitted.connect(func(text: String): self._submit(property, text))
		line.focus_exited.connect(func(): self._submit(property, line.text))
		return line
	if description.get("hint") == PropertyHint.PROPERTY_HINT_ENUM:
		var choice: OptionButton = _Widgets.create_choice()
		for title in hints:
			choice.add_item(title.get_slice(":", 0))
		choice.item_selected.connect(func(index: int): edited.emit(property, index, false))
		return choice
	var slider: EditorSpinSlider = _Widgets.create_slider(hints[0].to_float(), hints[1].to_float(), hints[2].to_float(), "")
	slider.allow_greater = true
	slider.value_changed.connect(func(value: float): edited.emit(property, type_convert(value, type), true))
	return slider

func _format(vector: Vector3) -> String:
	var parts: PackedStringArray = PackedStringArray()
	for part in [vector.x, vector.y, vector.z]:
		parts.append(_Decimal.of_single(part))
	return parts[0] if vector.x == vector.y and vector.y == vector.z else ", ".join(parts)

## One number stands for all three. Commas without spaces could be decimal ones, so they are refused.
func _submit(property: String, text: String) -> void:
	var parts: PackedStringArray = text.replace(", ", " ").split(" ", false)
	var is_valid: bool = parts.size() == 1 or parts.size() == 3
	for part in parts:
		is_valid = is_valid and part.is_valid_float()
	if is_valid:
		edited.emit(property, Vector3(parts[0].to_float(), parts[parts.size() >> 1].to_float(), parts[-1].to_float()), false)
	else:
		refused.emit("Cannot set " + str(property.capitalize()) + " to \"" + str(text) + "\". Type one number, or three as in \"-1.5, 0, 2\".")
