# Built from src/editor/variation/swatches.ts. Edit the source and run "npm run build".
@tool
## A row of colours to change and remove, after the button that adds one. Each may have a weight below it.
extends HFlowContainer

const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

signal color_edited(index: int, color: Color)
signal weight_edited(index: int, weight: float)
signal removed(index: int)
var _colors: Array[ColorPickerButton] = []
var _weights: Array[EditorSpinSlider] = []
var _cells: Array[Control] = []

func _init(adder: Button):
	# ERROR: Unsupported expression: SuperKeyword
	adder.size_flags_vertical = Control.SIZE_SHRINK_BEGIN
	self.add_child(adder)

## With no weights, none show. The controls are kept, since one may be in use.
func show_colors(colors: PackedColorArray, weights: PackedFloat32Array) -> void:
	while _cells.size() < colors.size():
		self._add_cell(_cells.size())
	for index in range(_cells.size()):
		_cells[index].visible = index < colors.size()
		_weights[index].visible = index < weights.size()
		if index < colors.size() and _colors[index].color != colors[index]:
			_colors[index].color = colors[index]
		if index < weights.size():
			_weights[index].set_value_no_signal(weights[index])

func _add_cell(index: int) -> void:
	var color: ColorPickerButton = ColorPickerButton.new()
	color.edit_alpha = false
	color.edit_intensity = false
	color.custom_minimum_size = Vector2(_Widgets.scaled(42), 0)
	color.tooltip_text = "Change this color."
	color.accessibility_name = color.tooltip_text
	color.color_changed.connect(func(value: Color): color_edited.emit(index, Color(value.clamp(), 1.0)))
	var weight: EditorSpinSlider = _Widgets.create_slider(0.0, 100.0, 0.1, "")
	weight.control_state = EditorSpinSlider.CONTROL_STATE_HIDE
	weight.tooltip_text = "How often this color is worn. A weight of 2 is twice as often as 1."
	weight.accessibility_name = "Weight"
	weight.value_changed.connect(func(value: float): weight_edited.emit(index, value))
	var top: HBoxContainer = HBoxContainer.new()
	top.add_theme_constant_override("separation", 0)
	top.add_child(color)
	top.add_child(_IconButton.new("", "Close", "Remove this color.", func(): removed.emit(index)))
	var cell: VBoxContainer = VBoxContainer.new()
	cell.add_theme_constant_override("separation", 0)
	cell.add_child(top)
	cell.add_child(weight)
	self.add_child(cell)
	_colors.append(color)
	_weights.append(weight)
	_cells.append(cell)
