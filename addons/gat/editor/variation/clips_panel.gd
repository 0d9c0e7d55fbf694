# Built from src/editor/variation/clips_panel.ts. Edit the source and run "npm run build".
@tool
## The weights of autoplay's clips, and how often a character changes between them.
extends "res://addons/gat/editor/variation/rule_panel.gd"

const _NumberTable = preload("res://addons/gat/editor/variation/number_table.gd")
const _RangeField = preload("res://addons/gat/editor/variation/range_field.gd")
const _RulePanel = preload("res://addons/gat/editor/variation/rule_panel.gd")

var _table: _NumberTable = _NumberTable.new(["Clip", "Weight", "Played By"], _RulePanel.WEIGHT_LIMITS)
var _interval: _RangeField = _RangeField.new(0.0, 120.0, 0.1, "s")
var _blend_time: EditorSpinSlider = _Widgets.create_slider(0.0, 2.0, 0.01, "s")

func _init(edits: _LookEdits):
	# ERROR: Unsupported expression: SuperKeyword
	super(edits, "How often each of a crowd's Autoplay Clips is played.")
	self.add_child(_table.tree)
	var grid: GridContainer = self._add_grid(2)
	_Widgets.add_field(grid, "Change Every", "How long a character plays a clip before it picks again. At 0 it never changes.", _interval)
	_Widgets.add_field(grid, "Blend Time", "How long the fade to the next clip takes.", _blend_time)
	_table.toggled.connect(_toggle)
	_table.number_edited.connect(_weigh)
	_interval.edited.connect(func(value: Vector2): self._change("clip_change_interval", value))
	_blend_time.value_changed.connect(func(value: float): self._change("clip_change_blend_time", value))

func show_rule(variation: GatVariation) -> void:
	var offered: PackedStringArray = (self._get_character().rig).get_clip_names()
	var names: PackedStringArray = _NumberTable.join_names(offered, variation.clip_weights.keys())
	var total: float = 0.0
	for weight in variation.clip_weights.values():
		total += weight
	for item in _table.fit_rows(names.size()):
		var key: StringName = StringName(names[item.get_index()])
		var weight: float = variation.clip_weights.get(key, -1.0)
		if weight < 0.0:
			_table.show_row(item, key, String(key), [])
		else:
			_table.show_row(item, key, String(key), [weight], _NumberTable.describe_share(weight, total))
		if not offered.has(String(key)):
			_table.mark_missing(item, "The character has no clip of this name.")
	_interval.show_range(variation.clip_change_interval)
	_blend_time.set_value_no_signal(variation.clip_change_blend_time)

func _toggle(clip, is_on: bool) -> void:
	var variation: GatVariation = _edits.copy_variation()
	if is_on:
		variation.clip_weights.set(clip, 1.0)
	else:
		variation.clip_weights.erase(clip)
	_edits.edit("Choose Clips of Variation", variation)

func _weigh(clip, _column: int, weight: float) -> void:
	var variation: GatVariation = _edits.copy_variation()
	variation.clip_weights.set(clip, weight)
	_edits.edit("Set Weight of " + str(clip), variation, true)

func _change(property: String, value) -> void:
	var variation: GatVariation = _edits.copy_variation()
	variation.set(property, value)
	_edits.edit("Set " + str(property.capitalize()), variation, true)
