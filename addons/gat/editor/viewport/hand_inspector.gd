# Built from src/editor/viewport/hand_inspector.ts. Edit the source and run "npm run build".
@tool
## Puts the panel for hand edits into a crowd's inspector.
extends EditorInspectorPlugin

const _BrushSettings = preload("res://addons/gat/editor/viewport/brush_settings.gd")
const _HandPanel = preload("res://addons/gat/editor/viewport/hand_panel.gd")
const _HandSession = preload("res://addons/gat/editor/viewport/hand_session.gd")

var _session: _HandSession
var _settings: _BrushSettings

func _init(session: _HandSession, settings: _BrushSettings):
	# ERROR: Unsupported expression: SuperKeyword
	_session = session
	_settings = settings

func _can_handle(object: Object) -> bool:
	return object is Node and _HandSession.is_editable(object)

func _parse_begin(_object: Object) -> void:
	self.add_custom_control(_HandPanel.new(_session, _settings))
