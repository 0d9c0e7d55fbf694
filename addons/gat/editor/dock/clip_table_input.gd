# Built from src/editor/dock/clip_table_input.ts. Edit the source and run "npm run build".
@tool
## The clip table's keys, its clicks that select several rows, and the dragging of a row.
extends RefCounted

const _ClipEdits = preload("res://addons/gat/editor/dock/clip_edits.gd")
const _ClipRows = preload("res://addons/gat/editor/dock/clip_rows.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var _tree: Tree
var _name_column: int
var _document: _Document
var _edits: _ClipEdits
var _rows: _ClipRows

func _init(tree: Tree, name_column: int, document: _Document, edits: _ClipEdits):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	_name_column = name_column
	_document = document
	_edits = edits
	_rows = edits.rows
	tree.gui_input.connect(_take_event)
	tree.set_drag_forwarding(_begin_drag, _can_drop, _drop)

func _take_event(event: InputEvent) -> void:
	if event is InputEventKey and event.pressed:
		self._take_key(event)
	elif event is InputEventMouseButton and event.pressed and event.button_index == MouseButton.MOUSE_BUTTON_LEFT:
		self._take_click(event)

## A plain click on a setting of a selected row keeps the selection, since the edit is meant for all of it.
func _take_click(click: InputEventMouseButton) -> void:
	var item: TreeItem = _tree.get_item_at_position(click.position)
	if item == null:
		return
	var index: int = item.get_index()
	if click.shift_pressed or click.is_command_or_control_pressed():
		_tree.accept_event()
		if click.shift_pressed:
			_rows.select_up_to(index)
		else:
			_rows.toggle(index)
	elif _tree.get_column_at_position(click.position) == _name_column or not _rows.list_selected().has(index):
		_rows.select_only(index)

## Left alone, these keys would reach the Scene dock, and act on the selected node.
func _take_key(key: InputEventKey) -> void:
	var action: Callable = self._find_key_action(key)
	if not action.is_valid():
		return
	_tree.accept_event()
	if _edits.can_edit() and not key.echo:
		action.call()

func _find_key_action(key: InputEventKey) -> Callable:
	if key.keycode == Key.KEY_F2:
		return _begin_rename
	if key.keycode == Key.KEY_DELETE:
		return _edits.remove
	if key.keycode == Key.KEY_ESCAPE:
		return _rows.select_only.bind(_document.selected)
	if not key.is_command_or_control_pressed() or key.shift_pressed or key.alt_pressed:
		return Callable()
	if key.keycode == Key.KEY_A:
		return _rows.select_all
	if key.keycode == Key.KEY_D:
		return _edits.duplicate_row
	if key.keycode == Key.KEY_UP:
		return _edits.move_up
	return _edits.move_down if key.keycode == Key.KEY_DOWN else Callable()

func _begin_rename() -> void:
	(_tree.get_selected()).select(_name_column)
	_tree.edit_selected()

func _begin_drag(at: Vector2):
	var item: TreeItem = _tree.get_item_at_position(at)
	if item == null or not _edits.can_edit() or _tree.get_column_at_position(at) > _name_column:
		return null
	_rows.select_only(item.get_index())
	var label: Label = Label.new()
	label.text = item.get_text(_name_column)
	_tree.set_drag_preview(label)
	return self

func _can_drop(_at: Vector2, data) -> bool:
	var is_row: bool = is_same(data, self)
	_tree.drop_mode_flags = Tree.DROP_MODE_INBETWEEN if is_row else Tree.DROP_MODE_DISABLED
	return is_row

func _drop(at: Vector2, _data) -> void:
	var item: TreeItem = _tree.get_item_at_position(at)
	if item == null:
		_edits.move(0 if at.y < _Widgets.scaled(40) else _document.options.clips.size())
	else:
		_edits.move(item.get_index() + int(_tree.get_drop_section_at_position(at) > 0))
