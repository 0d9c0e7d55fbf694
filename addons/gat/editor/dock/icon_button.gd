# Built from src/editor/dock/icon_button.ts. Edit the source and run "npm run build".
@tool
## A flat button with one of the editor's icons, which follows the theme.
extends Button

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var _icon_name: String

func _init(label: String, icon_name: String, tooltip: String, on_pressed: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	text = label
	tooltip_text = tooltip
	accessibility_name = tooltip if label == "" else label
	theme_type_variation = StringName("FlatButton")
	_icon_name = icon_name
	pressed.connect(on_pressed)

func show_icon(icon_name: String) -> void:
	_icon_name = icon_name
	icon = _Widgets.icon(icon_name)

func _notification(what: int) -> void:
	if what == Control.NOTIFICATION_THEME_CHANGED:
		self.show_icon(_icon_name)
