# Built from src/editor/variation/range_field.ts. Edit the source and run "npm run build".
@tool
## A least and a most value. Moving one past the other takes that along.
extends HBoxContainer

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

signal edited(value: Vector2)
var _ends: Array[EditorSpinSlider] = []

func _init(least: float, most: float, step: float, suffix: String):
	# ERROR: Unsupported expression: SuperKeyword
	for end in range(2):
		var slider: EditorSpinSlider = _Widgets.create_slider(least, most, step, suffix)
		slider.label = "From" if end == 0 else "To"
		slider.accessibility_name = slider.label
		slider.size_flags_horizontal = Control.SIZE_EXPAND_FILL
		slider.value_changed.connect(func(value: float): edited.emit(self.move_end(Vector2(_ends[0].value, _ends[1].value), end, value)))
		_ends.append(slider)
		self.add_child(slider)

func show_range(value: Vector2) -> void:
	_ends[0].set_value_no_signal(value.x)
	_ends[1].set_value_no_signal(value.y)

static func move_end(ends: Vector2, end: int, value: float) -> Vector2:
	return Vector2(value, maxf(value, ends.y)) if end == 0 else Vector2(minf(value, ends.x), value)
