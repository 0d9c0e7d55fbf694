# Built from src/editor/attachments/attachment_inspector.ts. Edit the source and run "npm run build".
@tool
## Gives an attachment in the inspector the button that brings up its gizmo, and so knows which ones are open there.
extends EditorInspectorPlugin

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

signal gizmo_wanted(attachment: GatAttachment)
var _shown: Dictionary = Dictionary()

func list_open() -> Array[GatAttachment]:
	var open: Array[GatAttachment] = []
	for button in _shown.keys():
		if button.is_visible_in_tree():
			open.append(_shown.get(button))
	return open

func _can_handle(object: Object) -> bool:
	return object is GatAttachment

func _parse_begin(object: Object) -> void:
	var button: Button = Button.new()
	button.text = "Place in Viewport"
	button.tooltip_text = "Move, turn and scale this attachment in the 3D viewport, on an instance near the middle of the view.
You can also click it there, on any instance."
	button.icon = _Widgets.icon("ToolMove")
	button.theme_type_variation = StringName("InspectorActionButton")
	button.size_flags_horizontal = Control.SIZE_SHRINK_CENTER
	button.pressed.connect(func(): gizmo_wanted.emit(object))
	button.tree_entered.connect(func(): return _shown.set(button, object))
	button.tree_exiting.connect(func(): return _shown.erase(button))
	self.add_custom_control(button)
