# Built from src/editor/variation/number_table.ts. Edit the source and run "npm run build".
@tool
## A list of names to tick, with numbers to edit beside those that are ticked, and a last column that says what they come to.
extends RefCounted

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

signal toggled(key, is_on: bool)
## `column` counts the numbers, from 0.
signal number_edited(key, column: int, value: float)
var tree: Tree
var _limits: Vector3

## `limits` are the least number, the most, and the step.
func _init(titles: Array[String], limits: Vector3):
	# ERROR: Unsupported expression: SuperKeyword
	tree = _Widgets.create_tree(titles)
	tree.hide_folding = true
	_limits = limits
	for column in range(1, titles.size()):
		tree.set_column_expand(column, false)
		tree.set_column_custom_minimum_width(column, _Widgets.scaled(76))
	tree.set_column_clip_content(0, true)
	tree.item_edited.connect(_report)

## Fill each with `show_row`.
func fit_rows(count: int) -> Array[TreeItem]:
	return _Widgets.fit_items(tree, count)

## A row with no numbers is not ticked.
func show_row(item: TreeItem, key, title: String, numbers: Array[float], note: String = "") -> void:
	item.set_cell_mode(0, TreeItem.CELL_MODE_CHECK)
	item.set_metadata(0, key)
	item.set_text(0, title)
	item.set_checked(0, not numbers.is_empty())
	item.set_editable(0, true)
	item.set_icon(0, null)
	item.set_tooltip_text(0, title)
	for column in range(1, tree.columns):
		var has_number: bool = column <= numbers.size()
		item.set_cell_mode(column, TreeItem.CELL_MODE_RANGE if has_number else TreeItem.CELL_MODE_STRING)
		item.set_editable(column, has_number)
		if has_number:
			item.set_range_config(column, _limits.x, _limits.y, snappedf(_limits.z, 0.0001))
			item.set_range(column, numbers[column - 1])
		else:
			item.set_text(column, note if column == tree.columns - 1 else "")

## For a name that a rule has and the character has not.
func mark_missing(item: TreeItem, why: String) -> void:
	item.set_icon(0, _Widgets.icon("NodeWarning"))
	item.set_tooltip_text(0, why)

static func describe_share(weight: float, total: float) -> String:
	return "" + str(roundi((100.0 * weight) / total if total > 0.0 else 0.0)) + "%"

## The offered names, and then those that only the rule has.
static func join_names(offered: PackedStringArray, listed: Array) -> PackedStringArray:
	var names: PackedStringArray = offered.duplicate()
	for name in listed:
		if not names.has(str(name)):
			names.append(str(name))
	return names

func _report() -> void:
	var item: TreeItem = tree.get_edited()
	var column: int = tree.get_edited_column()
	if column == 0:
		toggled.emit(item.get_metadata(0), item.is_checked(0))
	else:
		number_edited.emit(item.get_metadata(0), column - 1, item.get_range(column))
