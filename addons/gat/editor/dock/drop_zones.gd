# Built from src/editor/dock/drop_zones.ts. Edit the source and run "npm run build".
@tool
## Covers the dock while files are dragged, so that no button beneath swallows the drop.
extends HBoxContainer

const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _Intake = preload("res://addons/gat/editor/dock/intake.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var _document: _Document
var _model_zone: Label
# A file of clips often has a mesh too, so only the user can say which it is meant as.
var _clips_zone: Label

func _init(document: _Document, intake: _Intake):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	visible = false
	_model_zone = self._add_zone("Open as a character", intake.take)
	_clips_zone = self._add_zone("", intake.add_clips)

func _notification(what: int) -> void:
	if what == Node.NOTIFICATION_DRAG_END:
		self.hide()
	if what != Node.NOTIFICATION_DRAG_BEGIN:
		return
	visible = not _Intake.list_dragged(((self.get_tree()).root).gui_get_drag_data()).is_empty()
	_clips_zone.visible = _document.takes_clip_files()
	_clips_zone.text = "Add clips to " + str(_document.path.get_file())
	var style: StyleBoxFlat = StyleBoxFlat.new()
	style.bg_color = Color(_Widgets.color("base_color"), 0.95)
	style.border_color = _Widgets.color("accent_color")
	style.set_border_width_all(_Widgets.scaled(2))
	style.set_corner_radius_all(_Widgets.scaled(4))
	for zone in [_model_zone, _clips_zone]:
		zone.add_theme_stylebox_override("normal", style)

func _add_zone(text: String, take_files: Callable) -> Label:
	var zone: Label = _Widgets.expand(_Widgets.create_caption())
	zone.text = text
	zone.theme_type_variation = StringName("HeaderMedium")
	zone.horizontal_alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_CENTER
	zone.vertical_alignment = VerticalAlignment.VERTICAL_ALIGNMENT_CENTER
	zone.set_drag_forwarding(Callable(), func(_at: Vector2, _data): return true, func(_at: Vector2, data): return take_files.call(_Intake.list_dragged(data)))
	self.add_child(zone)
	return zone
