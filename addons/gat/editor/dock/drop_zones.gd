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
var _gap: Control = Control.new()
var _measure_free_width: Callable

## `measure_free_width` says how much of the dock's right side takes a drag by itself: INF for all of it.
func _init(document: _Document, intake: _Intake, measure_free_width: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	_measure_free_width = measure_free_width
	visible = false
	mouse_filter = Control.MOUSE_FILTER_IGNORE
	_gap.mouse_filter = Control.MOUSE_FILTER_IGNORE
	_model_zone = self._add_zone("Open as a character", intake.take)
	_clips_zone = self._add_zone("", intake.add_clips)
	self.add_child(_gap)

func _notification(what: int) -> void:
	if what == Node.NOTIFICATION_DRAG_END:
		self.hide()
	if what != Node.NOTIFICATION_DRAG_BEGIN:
		return
	var data = ((self.get_tree()).root).gui_get_drag_data()
	var free_width: float = _measure_free_width.call(data)
	visible = not _Intake.list_dragged(data).is_empty() and is_finite(free_width)
	_gap.visible = free_width > 0.0
	_gap.custom_minimum_size = Vector2(free_width if visible else 0.0, 0.0)
	_clips_zone.visible = _document.takes_clip_files() and not _gap.visible
	_clips_zone.text = "Add clips to " + str(_document.path.get_file())
	var style: StyleBoxFlat = _Widgets.create_drop_style(0.95)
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
