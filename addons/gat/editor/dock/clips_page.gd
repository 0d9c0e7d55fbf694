# Built from src/editor/dock/clips_page.ts. Edit the source and run "npm run build".
@tool
## The clip table, its buttons, and the timeline of the selected clip.
extends VBoxContainer

const _ClipEdits = preload("res://addons/gat/editor/dock/clip_edits.gd")
const _ClipTable = preload("res://addons/gat/editor/dock/clip_table.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Intake = preload("res://addons/gat/editor/dock/intake.gd")
const _Timeline = preload("res://addons/gat/editor/dock/timeline.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var _document: _Document
var _edits: _ClipEdits
var _row_buttons: HBoxContainer = HBoxContainer.new()
var _add_button: _IconButton
var _search: LineEdit = LineEdit.new()
var _caption: Label = _Widgets.create_caption()
var _name_dialog: ConfirmationDialog = ConfirmationDialog.new()
var _name_field: LineEdit = LineEdit.new()
var _searched_path: String = ""
var _named_event: int = -1
var _named_time: float = 0.0

func _init(document: _Document, intake: _Intake):
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("Clips")
	_document = document
	_edits = _ClipEdits.new(document)
	var bar: HBoxContainer = HBoxContainer.new()
	var hint: String = "Take clips from other models, clip-only FBX files, Animation or AnimationLibrary resources."
	_add_button = _IconButton.new("Add Clips...", "Add", hint, intake.ask_for_clips)
	_search.placeholder_text = "Search Clips"
	_search.accessibility_name = "Search Clips"
	_search.clear_button_enabled = true
	_search.custom_minimum_size = Vector2(_Widgets.scaled(150), 0)
	_search.text_changed.connect(_edits.rows.search)
	bar.add_child(_search)
	bar.add_child(_add_button)
	bar.add_child(VSeparator.new())
	bar.add_child(_row_buttons)
	bar.add_child(_caption)
	_caption.horizontal_alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_RIGHT
	self._add_row_buttons()
	var timeline: _Timeline = _Timeline.new(document, _edits)
	timeline.name_wanted.connect(_ask_for_name)
	self.add_child(_Widgets.expand(_ClipTable.new(document, _edits)))
	self.add_child(bar)
	self.add_child(timeline)
	_name_field.placeholder_text = "footstep"
	_name_dialog.add_child(_name_field)
	_name_dialog.register_text_enter(_name_field)
	_name_dialog.confirmed.connect(_name_event)
	self.add_child(_name_dialog)
	document.changed.connect(_refresh)

func _add_row_buttons() -> void:
	var edits: _ClipEdits = _edits
	var add_event: Callable = func(): self._ask_for_name(-1, snappedf(_document.playhead, _ClipEdits.TIME_STEP))
	for button in [_IconButton.new("Split", "ActionCut", "Cut the clip in two at the playhead.", edits.split), _IconButton.new("Add Event...", "Marker", "Have the crowd emit animation_event at the playhead.", add_event), _IconButton.new("", "Duplicate", "Duplicate the clip, to take another range of its source.", edits.duplicate_row), _IconButton.new("", "MoveUp", "Move the clip up.", edits.move_up), _IconButton.new("", "MoveDown", "Move the clip down.", edits.move_down), _IconButton.new("", "Reload", "Revert the clip to what was detected.", edits.revert), _IconButton.new("", "Remove", "Remove the clip.", edits.remove)]:
		_row_buttons.add_child(button)

func _refresh() -> void:
	if _searched_path != _document.path:
		_search.clear()
	_searched_path = _document.path
	_search.right_icon = _Widgets.icon("Search")
	var selected_count: int = _edits.rows.list_selected().size()
	_add_button.disabled = not _document.takes_clip_files()
	for button in _row_buttons.get_children():
		(button).disabled = not _edits.can_edit()
	_caption.modulate = Color(Color.WHITE, 0.6)
	if _document.options.rig != null:
		_caption.text = "These are the clips of the shared rig."
	elif _document.get_row() == null:
		_caption.text = "" if _document.character == null else "No clips. Drop clip files here."
	elif _edits.rows.count_shown() == 0:
		_caption.text = "No clip has \"" + str(_search.text) + "\" in its name."
	elif selected_count > 1:
		_caption.text = "" + str(selected_count) + " clips selected. An edit changes them all."
	else:
		_caption.text = "Source: " + str((_document.get_row()).source)

func _ask_for_name(event: int, time: float) -> void:
	_named_event = event
	_named_time = time
	_name_dialog.title = "Add an Event at " + str(String.num(time, 3)) + " s" if event < 0 else "Rename the Event"
	if event >= 0:
		_name_field.text = str(_edits.list_events()[event].get("name"))
	_name_dialog.popup_centered(Vector2i(_Widgets.scaled(300), 0))
	_name_field.grab_focus()
	_name_field.select_all()

func _name_event() -> void:
	var typed: String = _name_field.text.strip_edges()
	var event_name: String = _name_field.placeholder_text if typed == "" else typed
	if _named_event < 0:
		_edits.add_event(event_name, _named_time)
	else:
		_edits.change_event("Rename Event", _named_event, {
			"name": event_name,
		})
