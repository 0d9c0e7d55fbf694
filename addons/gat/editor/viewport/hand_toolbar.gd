# Built from src/editor/viewport/hand_toolbar.ts. Edit the source and run "npm run build".
@tool
## Above the 3D view while a crowd is selected: the two brushes, and a menu that takes edits back.
extends HBoxContainer

const _EditRecord = preload("res://addons/gat/nodes/edits/edit_record.gd")
const _LookChoices = preload("res://addons/gat/nodes/edits/look_choices.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _HandSession = preload("res://addons/gat/editor/viewport/hand_session.gd")

var _session: _HandSession
var _brushes: Dictionary = {}
var _menu: MenuButton = MenuButton.new()

func _init(session: _HandSession):
	# ERROR: Unsupported expression: SuperKeyword
	name = "HandToolbar"
	_session = session
	var keys: String = "[ and ] change its size, and Escape puts it down."
	self._add_brush(_HandSession.TOOL_PAINT, "Paint", "Paint instances onto any surface. Shift erases.
" + str(keys))
	self._add_brush(_HandSession.TOOL_ERASE, "Eraser", "Erase instances, and keep that ground clear.
" + str(keys))
	_menu.text = "Hand Edits"
	_menu.tooltip_text = "Take back what was done to this crowd by hand."
	_menu.flat = false
	_menu.theme_type_variation = StringName("FlatMenuButton")
	_menu.about_to_popup.connect(_fill_menu)
	(_menu.get_popup()).id_pressed.connect(_clear)
	self.add_child(_menu)
	session.changed.connect(_follow_session)
	self.hide()

func _add_brush(brush: int, icon: String, tooltip: String) -> void:
	var button: Button = _IconButton.new("", icon, tooltip, func(): self._toggle(brush))
	button.toggle_mode = true
	button.focus_mode = Control.FOCUS_ACCESSIBILITY
	_brushes.set(brush, button)
	self.add_child(button)

func _toggle(brush: int) -> void:
	_session.use_tool(_HandSession.TOOL_SELECT if _session.active_tool == brush else brush)

func _follow_session() -> void:
	visible = _session.has_crowd()
	for brush in _brushes.keys():
		_brushes.get(brush).set_pressed_no_signal(brush == _session.active_tool)

func _fill_menu() -> void:
	var popup: PopupMenu = _menu.get_popup()
	var now: Dictionary = _session.get_edits().record.write()
	popup.clear()
	for item in range(ITEMS.size()):
		popup.add_item(ITEMS[item], item)
		popup.set_item_disabled(item, self._draft(item).write() == now)

func _clear(item: int) -> void:
	_session.deselect()
	_session.commit(ITEMS[item], self._draft(item))

## The edits as an item of the menu would leave them.
func _draft(item: int) -> _EditRecord:
	var draft: _EditRecord = _session.begin()
	if item == MOVES:
		for id in draft.moved.keys():
			draft.send_home(id)
	elif item == LOOKS:
		draft.looks.clear()
	elif item == DELETED:
		for id in draft.deleted.keys():
			if not draft.painted.has(id):
				draft.deleted.erase(id)
	elif item == ERASED:
		draft.erased.clear()
	elif item == PAINTED:
		for id in draft.painted.keys():
			draft.delete_instance(id)
	elif item == MISSING:
		self._forget_missing(draft)
	else:
		draft.read({})
	return draft

func _forget_missing(draft: _EditRecord) -> void:
	if _session.get_crowd()._gat_state.playback == null:
		return
	var choices: _LookChoices = _LookChoices.new(_session.get_crowd()._gat_state)
	for id in draft.looks.keys():
		var look: Dictionary = draft.looks.get(id)
		var known: Dictionary = choices.filter(look)
		if look.has("tint"):
			known.set("tint", look.get("tint"))
		if choices.clips.has(str(look.get("clip", ""))):
			known.set("clip", look.get("clip"))
		if known.is_empty():
			draft.looks.erase(id)
		else:
			draft.looks.set(id, known)

const MOVES: int = 0

const LOOKS: int = 1

const DELETED: int = 2

const ERASED: int = 3

const PAINTED: int = 4

const MISSING: int = 5

## In the order of those numbers.
const ITEMS: Array[String] = ["Reset Moved Instances", "Reset Looks", "Bring Back Deleted Instances", "Refill Erased Ground", "Delete Painted Instances", "Forget Missing Choices", "Clear All Hand Edits"]
