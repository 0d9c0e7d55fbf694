# Built from src/editor/viewport/hand_panel.ts. Edit the source and run "npm run build".
@tool
## The top of a crowd's inspector: the selected instances, or the brush's settings. With neither, it is hidden.
extends VBoxContainer

const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _BrushSettings = preload("res://addons/gat/editor/viewport/brush_settings.gd")
const _HandSession = preload("res://addons/gat/editor/viewport/hand_session.gd")
const _InstanceActions = preload("res://addons/gat/editor/viewport/instance_actions.gd")
const _InstanceFields = preload("res://addons/gat/editor/viewport/instance_fields.gd")

var _session: _HandSession
var _settings: _BrushSettings
var _actions: _InstanceActions
var _title: Label = Label.new()
var _inspector: EditorInspector = EditorInspector.new()
var _buttons: HFlowContainer = HFlowContainer.new()
# An inspector does not keep its object alive.
var _shown: RefCounted = null

func _init(session: _HandSession, settings: _BrushSettings):
	# ERROR: Unsupported expression: SuperKeyword
	name = "HandPanel"
	_session = session
	_settings = settings
	_actions = _InstanceActions.new(session)
	_title.theme_type_variation = StringName("HeaderSmall")
	_inspector.vertical_scroll_mode = ScrollContainer.SCROLL_MODE_DISABLED
	_inspector.horizontal_scroll_mode = ScrollContainer.SCROLL_MODE_DISABLED
	_inspector.property_edited.connect(_note_edit)
	self._add_button("Drop", "ArrowDown", "Stand them on the surface below (Page Down).", _actions.drop_to_floor)
	self._add_button("Duplicate", "Duplicate", "Leave a copy where each stands.", _actions.duplicate_selected)
	self._add_button("Reset Look", "Reload", "Give their looks and clips back to the rules.", _actions.reset_looks)
	self._add_button("Delete", "Remove", "Delete the selected instances (Delete).", _actions.delete_selected)
	for control in [_title, _inspector, _buttons, HSeparator.new()]:
		self.add_child(control)
	session.changed.connect(_follow_session, Object.CONNECT_DEFERRED)

func _ready() -> void:
	self._follow_session()

func _exit_tree() -> void:
	_inspector.edit(null)

func _follow_session() -> void:
	var session: _HandSession = _session
	var count: int = session.selected.size() if session.has_crowd() else 0
	var has_brush: bool = session.active_tool != _HandSession.TOOL_SELECT
	_inspector.edit(null)
	visible = has_brush or count > 0
	_buttons.visible = not has_brush
	if not visible or not self.is_inside_tree():
		return
	if has_brush:
		_title.text = "Brush"
	else:
		_title.text = "Instance " + str(session.selected[0]) if count == 1 else "" + str(count) + " Instances"
	if has_brush:
		_shown = _settings
	else:
		_shown = _InstanceFields.new(session)
	_inspector.edit(_shown)
	(EditorInterface.get_inspector()).scroll_vertical = 0

func _note_edit(_property: String) -> void:
	if _shown == _settings:
		_settings.save()

func _add_button(label: String, icon: String, tooltip: String, on_pressed: Callable) -> void:
	_buttons.add_child(_IconButton.new(label, icon, tooltip, on_pressed))
