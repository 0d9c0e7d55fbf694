# Built from src/editor/viewport/hand_tools.ts. Edit the source and run "npm run build".
@tool
## Adds the tools for editing a crowd by hand to the editor, as a child of the plug-in, and hands them their input.
extends Node

const _Brush = preload("res://addons/gat/editor/viewport/brush.gd")
const _CrowdGizmo = preload("res://addons/gat/editor/viewport/crowd_gizmo.gd")
const _HandInspector = preload("res://addons/gat/editor/viewport/hand_inspector.gd")
const _HandSession = preload("res://addons/gat/editor/viewport/hand_session.gd")
const _HandToolbar = preload("res://addons/gat/editor/viewport/hand_toolbar.gd")
const _InstanceActions = preload("res://addons/gat/editor/viewport/instance_actions.gd")

var session: _HandSession = _HandSession.new()
var _actions: _InstanceActions = _InstanceActions.new(self.session)
var _gizmo: _CrowdGizmo = _CrowdGizmo.new(self.session)
var _brush: _Brush = _Brush.new(self.session)
var _toolbar: _HandToolbar = _HandToolbar.new(self.session)
var _inspector: _HandInspector = _HandInspector.new(self.session, self._brush.settings)
# From deleting instances until the next click, so that pressing the key twice does not delete the crowd.
var _has_just_deleted: bool = false

func install(plugin: EditorPlugin) -> void:
	plugin.add_child(self)
	self.add_child(_brush)
	plugin.add_node_3d_gizmo_plugin(_gizmo)
	plugin.add_inspector_plugin(_inspector)
	plugin.add_control_to_container(EditorPlugin.CONTAINER_SPATIAL_EDITOR_MENU, _toolbar)
	# Folding the character in the inspector makes the editor think that the plug-in is done with the crowd.
	plugin.set_input_event_forwarding_always_enabled()
	(EditorInterface.get_selection()).selection_changed.connect(_follow_selection)
	self._follow_selection()

func uninstall(plugin: EditorPlugin) -> void:
	session.deselect()
	plugin.remove_node_3d_gizmo_plugin(_gizmo)
	plugin.remove_inspector_plugin(_inspector)
	plugin.remove_control_from_container(EditorPlugin.CONTAINER_SPATIAL_EDITOR_MENU, _toolbar)
	_toolbar.free()

## Returns whether an event of a 3D view is used up.
func handle(camera: Camera3D, event: InputEvent) -> bool:
	if not session.has_crowd():
		return false
	# The editor does not report the end of a move that was begun with a key.
	if _gizmo.is_dragging() and self._confirms(event):
		_gizmo.finish_drag.call_deferred(false)
	if session.active_tool == _HandSession.TOOL_SELECT or not _brush.handle(camera, event):
		return false
	# A key would else go on to the editor's shortcuts.
	if event is InputEventKey:
		(self.get_viewport()).set_input_as_handled()
	return true

func _input(event: InputEvent) -> void:
	if event is InputEventMouseButton and event.pressed:
		_has_just_deleted = false

# This comes after a text field or the file system dock has had its turn, and before the scene dock has.
func _shortcut_input(event: InputEvent) -> void:
	if not event.is_pressed() or not session.has_crowd() or not _toolbar.is_visible_in_tree():
		return
	var viewport: Viewport = self.get_viewport()
	var focus: Control = viewport.gui_get_focus_owner()
	if focus is TextEdit or (focus is LineEdit and focus.is_editing()):
		return
	if self._use_shortcut(event):
		viewport.set_input_as_handled()

func _use_shortcut(event: InputEvent) -> bool:
	var has_instances: bool = not session.selected.is_empty()
	var acts: bool = has_instances and not event.is_echo() and not _gizmo.is_dragging()
	if self._is_any(event, DELETE_SHORTCUTS):
		if acts:
			_actions.delete_selected()
		if acts:
			_has_just_deleted = true
		return has_instances or _has_just_deleted or self._is_working_inside()
	if self._is_any(event, ["scene_tree/duplicate"]):
		if acts:
			_actions.duplicate_selected()
		return has_instances
	if self._is_any(event, ["spatial_editor/snap_to_floor"]):
		if acts:
			_actions.drop_to_floor()
		return has_instances
	if not event.is_action("ui_cancel") or session.active_tool == _HandSession.TOOL_SELECT:
		return false
	session.use_tool(_HandSession.TOOL_SELECT)
	return true

## Whether a brush is in hand, or some other part of the crowd is selected, such as an attachment.
func _is_working_inside() -> bool:
	for gizmo in session.get_crowd().get_gizmos():
		if gizmo is EditorNode3DGizmo and not gizmo.get_subgizmo_selection().is_empty():
			return true
	return session.active_tool != _HandSession.TOOL_SELECT

func _is_any(event: InputEvent, shortcuts: Array[String]) -> bool:
	var settings: EditorSettings = EditorInterface.get_editor_settings()
	for shortcut in shortcuts:
		if settings.has_shortcut(shortcut) and settings.is_shortcut(shortcut, event):
			return true
	return false

func _confirms(event: InputEvent) -> bool:
	if event is InputEventMouseButton:
		return event.pressed and event.button_index == MouseButton.MOUSE_BUTTON_LEFT
	return event.is_action_pressed("ui_accept")

func _follow_selection() -> void:
	_brush.finish_stroke()
	_gizmo.finish_drag(true)
	_has_just_deleted = false
	session.follow_selection()

## The scene dock's, each of which would take the crowd's node away.
const DELETE_SHORTCUTS: Array[String] = ["scene_tree/delete", "scene_tree/delete_no_confirm", "scene_tree/cut_node"]
