# Built from src/editor/variation/body_panel.ts. Edit the source and run "npm run build".
@tool
## The range of sizes, and of each blend shape.
extends "res://addons/gat/editor/variation/rule_panel.gd"

const _NumberTable = preload("res://addons/gat/editor/variation/number_table.gd")
const _RangeField = preload("res://addons/gat/editor/variation/range_field.gd")
const _RulePanel = preload("res://addons/gat/editor/variation/rule_panel.gd")

var _sizes: _RangeField = _RangeField.new(0.1, 4.0, 0.01, "×")
var _table: _NumberTable = _NumberTable.new(["Blend Shape", "From", "To"], Vector3(-10.0, 10.0, 0.01))

func _init(edits: _LookEdits):
	# ERROR: Unsupported expression: SuperKeyword
	super(edits, "Each character gets a value within each range.")
	_Widgets.add_field(self._add_grid(2), "Size", "The smallest and the largest character. 1 is as modelled.", _sizes)
	self.add_child(_table.tree)
	_sizes.edited.connect(_set_sizes)
	_table.toggled.connect(_toggle)
	_table.number_edited.connect(_move_end)

func show_rule(variation: GatVariation) -> void:
	_sizes.show_range(variation.size_range)
	var offered: PackedStringArray = self._get_character().get_blend_shape_names()
	var names: PackedStringArray = _NumberTable.join_names(offered, variation.blend_shape_ranges.keys())
	_table.tree.visible = not names.is_empty()
	for item in _table.fit_rows(names.size()):
		var key: StringName = StringName(names[item.get_index()])
		var ends: Vector2 = variation.blend_shape_ranges.get(key, Vector2.ZERO)
		var numbers: Array[float] = []
		if variation.blend_shape_ranges.has(key):
			numbers.append_array([ends.x, ends.y])
		_table.show_row(item, key, String(key), numbers)
		if not offered.has(String(key)):
			_table.mark_missing(item, "The character has no blend shape of this name.")

func _set_sizes(sizes: Vector2) -> void:
	var variation: GatVariation = _edits.copy_variation()
	variation.size_range = sizes
	_edits.edit("Set Size Range", variation, true)

func _toggle(shape, is_on: bool) -> void:
	var variation: GatVariation = _edits.copy_variation()
	if is_on:
		variation.blend_shape_ranges.set(shape, Vector2(0.0, 1.0))
	else:
		variation.blend_shape_ranges.erase(shape)
	_edits.edit("Choose Blend Shapes", variation)

func _move_end(shape, end: int, value: float) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var ends: Vector2 = variation.blend_shape_ranges.get(shape)
	variation.blend_shape_ranges.set(shape, _RangeField.move_end(ends, end, value))
	_edits.edit("Set Range of " + str(shape), variation, true)
