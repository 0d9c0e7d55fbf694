# Built from src/editor/variation/name_menu.ts. Edit the source and run "npm run build".
@tool
## A drop-down in which several names can be ticked. With none ticked, all count.
extends MenuButton

const _NumberTable = preload("res://addons/gat/editor/variation/number_table.gd")

signal chosen(names: PackedStringArray)
var _ticked: PackedStringArray = PackedStringArray()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	flat = false
	theme_type_variation = StringName("Button")
	alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_LEFT
	text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS
	auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED
	var menu: PopupMenu = self.get_popup()
	menu.hide_on_checkable_item_selection = false
	menu.index_pressed.connect(_toggle)

func show_names(offered: PackedStringArray, ticked: PackedStringArray) -> void:
	var menu: PopupMenu = self.get_popup()
	_ticked = ticked
	text = "All" if ticked.is_empty() else ", ".join(ticked)
	menu.clear()
	for title in _NumberTable.join_names(offered, Array(ticked)):
		menu.add_check_item(title)
		menu.set_item_checked(menu.item_count - 1, ticked.has(title))

func _toggle(index: int) -> void:
	var title: String = (self.get_popup()).get_item_text(index)
	var names: PackedStringArray = _ticked.duplicate()
	if not names.erase(title):
		names.append(title)
	chosen.emit(names)
