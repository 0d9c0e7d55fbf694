# Built from src/editor/materials/preview_drop.ts. Edit the source and run "npm run build".
@tool
## Lies over the preview while textures or a material are dragged, and gives them to the part that they are dropped on.
extends Label

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _Preview = preload("res://addons/gat/editor/preview/preview.gd")
const _LookEdits = preload("res://addons/gat/editor/variation/look_edits.gd")
const _VariationPage = preload("res://addons/gat/editor/variation/variation_page.gd")
const _DroppedLooks = preload("res://addons/gat/editor/materials/dropped_looks.gd")

var _edits: _LookEdits
var _preview: _Preview
var _page: _VariationPage

func _init(edits: _LookEdits, preview: _Preview, page: _VariationPage):
	# ERROR: Unsupported expression: SuperKeyword
	_edits = edits
	_preview = preview
	_page = page
	visible = false
	mouse_filter = Control.MOUSE_FILTER_STOP
	_Widgets.outline(self)
	self.set_anchors_preset(Control.PRESET_FULL_RECT)

func accepts(paths: PackedStringArray) -> bool:
	return _edits.is_editable() and _DroppedLooks.can_take(paths)

## `at` is a point of the preview's picture.
func take(paths: PackedStringArray, at: Vector2) -> void:
	if not _edits.is_editable():
		return
	var count: int = _edits.copy_variation().texture_variants.size()
	if self._adds_to_set(paths):
		_page.textures.add_textures(paths)
	else:
		_DroppedLooks.new(_edits).take(paths, str(_preview.find_surface(at).get("material", "")))
	if _edits.copy_variation().texture_variants.size() > count:
		_page.select("texture_variants", count)

func _adds_to_set(paths: PackedStringArray) -> bool:
	return _page.textures.is_visible_in_tree() and _DroppedLooks.are_all("Texture2D", paths)

func _notification(what: int) -> void:
	if what == Node.NOTIFICATION_DRAG_END:
		self.hide()
	if what != Node.NOTIFICATION_DRAG_BEGIN:
		return
	var paths: PackedStringArray = _DroppedLooks.list_files(((self.get_tree()).root).gui_get_drag_data())
	visible = self.accepts(paths)
	if paths.size() > 1 or self._adds_to_set(paths):
		text = "Use as texture variants"
	else:
		text = "Use as the material" if _DroppedLooks.are_all("Material", paths) else "Use as the albedo"
	self.add_theme_stylebox_override("normal", _Widgets.create_drop_style(0.0))

func _can_drop_data(_at: Vector2, _data) -> bool:
	return true

func _drop_data(at: Vector2, data) -> void:
	self.take(_DroppedLooks.list_files(data), at)
