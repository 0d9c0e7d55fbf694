# Built from src/editor/variation/rule_list.ts. Edit the source and run "npm run build".
@tool
## The rules of a variation, of which one is selected: first those that the user adds, then those that every variation has.
extends RefCounted

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _VariationValues = preload("res://addons/gat/editor/variation/variation_values.gd")

signal selected
signal renamed(name: String)
var tree: Tree = _Widgets.create_tree(["Rules"])
## The selected rule's property in the variation.
var kind: String = ""
## Its place there, if that is a list.
var index: int = 0

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	tree.hide_folding = true
	tree.column_titles_visible = false
	tree.item_selected.connect(_take_selection)
	tree.item_edited.connect(func(): renamed.emit((tree.get_edited()).get_text(0)))

## Whether the selected rule is one that can be renamed, moved and removed.
func is_listed() -> bool:
	return _VariationValues.LISTS.has(kind)

## A rule that is gone hands the selection to its neighbour, or to the first.
func show_rules(variation: GatVariation) -> void:
	var places: Array[Array] = []
	for property in ICONS.keys():
		var count: int = (variation.get(property)).size() if _VariationValues.LISTS.has(property) else 1
		for at in range(count):
			places.append([property, at])
		if property == kind:
			index = mini(index, count - 1)
	var chosen: int = maxi(0, places.find([kind, index]))
	kind = places[chosen][0]
	index = places[chosen][1]
	for item in _Widgets.fit_items(tree, places.size()):
		self._show_rule(item, variation, places[item.get_index()][0], places[item.get_index()][1])
		if item.get_index() != chosen or item.is_selected(0):
			continue
		item.select(0)
		tree.scroll_to_item(item)

func _show_rule(item: TreeItem, variation: GatVariation, property: String, at: int) -> void:
	var is_named: bool = _VariationValues.LISTS.has(property)
	item.set_metadata(0, [property, at])
	item.set_text(0, str((variation.get(property))[at].get("name")) if is_named else TITLES.get(property))
	if item.get_text(0) == "":
		item.set_text(0, "No name")
	item.set_icon(0, _Widgets.icon(ICONS.get(property)))
	item.set_editable(0, is_named)
	item.set_tooltip_text(0, "Double-click to rename it. Scripts use this name." if is_named else "")

func _take_selection() -> void:
	var place = (tree.get_selected()).get_metadata(0)
	if place[0] == kind and place[1] == index:
		return
	kind = place[0]
	index = place[1]
	selected.emit()

## By kind, in the list's order.
const ICONS: Dictionary = {
	"groups": "MeshInstance3D",
	"color_regions": "Color",
	"texture_variants": "ImageTexture",
	"prop_chances": "RandomNumberGenerator",
	"size_range": "ToolScale",
	"clip_weights": "Animation",
}

const TITLES: Dictionary = {
	"prop_chances": "Props",
	"size_range": "Size and Shape",
	"clip_weights": "Clips",
}
