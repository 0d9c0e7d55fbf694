# Built from src/editor/variation/group_panel.ts. Edit the source and run "npm run build".
@tool
## The meshes of a group, and their weights.
extends "res://addons/gat/editor/variation/rule_panel.gd"

const _NumberTable = preload("res://addons/gat/editor/variation/number_table.gd")
const _RulePanel = preload("res://addons/gat/editor/variation/rule_panel.gd")

var _table: _NumberTable = _NumberTable.new(["Mesh", "Weight", "Worn By"], _RulePanel.WEIGHT_LIMITS)

func _init(edits: _LookEdits):
	# ERROR: Unsupported expression: SuperKeyword
	super(edits, "Each character wears one of the ticked meshes.")
	self.add_child(_table.tree)
	_table.toggled.connect(_toggle)
	_table.number_edited.connect(_weigh)

func show_rule(variation: GatVariation) -> void:
	var group: GatLoadoutGroup = variation.groups[index]
	var offered: PackedStringArray = self._list_wearables()
	var names: PackedStringArray = _NumberTable.join_names(offered, group.weights.keys())
	var total: float = group.none_weight
	for weight in group.weights.values():
		total += weight
	var rows: Array[TreeItem] = _table.fit_rows(names.size() + 1)
	for row in range(names.size()):
		var key: StringName = StringName(names[row])
		if group.weights.has(key):
			self._show_choice(rows[row], key, names[row], group.weights.get(key), total)
		else:
			_table.show_row(rows[row], key, names[row], [])
		if not offered.has(names[row]):
			_table.mark_missing(rows[row], _RulePanel.NO_SUCH_MESH)
	if group.none_weight > 0.0:
		self._show_choice(rows[names.size()], StringName(""), "Nothing", group.none_weight, total)
	else:
		_table.show_row(rows[names.size()], StringName(""), "Nothing", [])

func _show_choice(item: TreeItem, key: StringName, title: String, weight: float, total: float) -> void:
	_table.show_row(item, key, title, [weight], _NumberTable.describe_share(weight, total))

## A mesh that joins this group leaves its other group, since two would contradict each other.
func _toggle(mesh, is_on: bool) -> void:
	var variation: GatVariation = _edits.copy_variation()
	for group in variation.groups if is_on else [variation.groups[index]]:
		group.weights.erase(mesh)
	if is_on or mesh == "":
		self._put(variation.groups[index], mesh, 1.0 if is_on else 0.0)
	_edits.edit("Choose Meshes of Group", variation)

func _weigh(mesh, _column: int, weight: float) -> void:
	var variation: GatVariation = _edits.copy_variation()
	self._put(variation.groups[index], mesh, weight)
	_edits.edit("Set Weight of " + str("Nothing" if mesh == "" else mesh), variation, true)

func _put(group: GatLoadoutGroup, mesh: StringName, weight: float) -> void:
	if mesh == "":
		group.none_weight = weight
	else:
		group.weights.set(mesh, weight)
