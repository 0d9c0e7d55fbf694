# Built from src/editor/viewport/brush_settings.ts. Edit the source and run "npm run build".
@tool
## How the brush paints, as the inspector shows it. The project remembers it.
extends RefCounted

@export_range(0.1, 20.0, 0.05, "or_greater", "suffix:m")
var radius: float = 2.0
@export_range(0.1, 10.0, 0.05, "or_greater", "suffix:m")
var spacing: float = 1.0
@export_range(-180.0, 180.0, 1.0, "radians_as_degrees")
var turn: float = 0.0
@export_range(0.0, 180.0, 1.0, "radians_as_degrees")
var random_turn: float = PI
@export_range(0.0, 180.0, 1.0, "radians_as_degrees")
var max_slope: float = PI / 4.0
@export
var tilt_with_surface: bool = false

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	var stored: Dictionary = self._get_store().get_project_metadata("gat", "brush", {})
	for setting in SETTINGS:
		if stored.has(setting):
			self.set(setting, stored.get(setting))

func save() -> void:
	var stored: Dictionary = {}
	for setting in SETTINGS:
		stored.set(setting, self.get(setting))
	self._get_store().set_project_metadata("gat", "brush", stored)

# The inspector asks this. A setting is no part of the scene's history.
func _dont_undo_redo() -> bool:
	return true

func _get_store() -> EditorSettings:
	return EditorInterface.get_editor_settings()

const SETTINGS: Array[String] = ["radius", "spacing", "turn", "random_turn", "max_slope", "tilt_with_surface"]
