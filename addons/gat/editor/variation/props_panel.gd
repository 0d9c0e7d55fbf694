# Built from src/editor/variation/props_panel.ts. Edit the source and run "npm run build".
@tool
## The chance of each mesh that only some characters wear.
extends "res://addons/gat/editor/variation/rule_panel.gd"

const _NumberTable = preload("res://addons/gat/editor/variation/number_table.gd")
const _RulePanel = preload("res://addons/gat/editor/variation/rule_panel.gd")

var _table: _NumberTable = _NumberTable.new(["Mesh", "Chance, %"], Vector3(0.0, 100.0, 0.1))

func _init(edits: _LookEdits):
	# ERROR: Unsupported expression: SuperKeyword
	super(edits, "Tick what only some characters wear.")
	self.add_child(_table.tree)
	_table.toggled.connect(_toggle)
	_table.number_edited.connect(_set_chance)

func show_rule(variation: GatVariation) -> void:
	var offered: PackedStringArray = self._list_wearables()
	var names: PackedStringArray = _NumberTable.join_names(offered, variation.prop_chances.keys())
	for item in _table.fit_rows(names.size()):
		var key: StringName = StringName(names[item.get_index()])
		var numbers: Array[float] = []
		if variation.prop_chances.has(key):
			numbers.append(variation.prop_chances.get(key) * 100.0)
		_table.show_row(item, key, String(key), numbers)
		if not offered.has(String(key)):
			_table.mark_missing(item, _RulePanel.NO_SUCH_MESH)

func _toggle(mesh, is_on: bool) -> void:
	var variation: GatVariation = _edits.copy_variation()
	if is_on:
		variation.prop_chances.set(mesh, 0.5)
	else:
		variation.prop_chances.erase(mesh)
	_edits.edit("Choose Props", variation)

func _set_chance(mesh, _column: int, percent: float) -> void:
	var variation: GatVariation = _edits.copy_variation()
	variation.prop_chances.set(mesh, percent / 100.0)
	_edits.edit("Set Chance of " + str(mesh), variation, true)
