# Built from src/editor/dock/report_page.ts. Edit the source and run "npm run build".
@tool
## What the last bake made, and its warnings. Names from the user's files go in as text, never as markup.
extends RichTextLabel

const _Triangles = preload("res://addons/gat/data/triangles.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var _document: _Document

func _init(document: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("Report")
	_document = document
	selection_enabled = true
	context_menu_enabled = true
	mouse_filter = Control.MOUSE_FILTER_PASS
	document.changed.connect(_refresh)
	visibility_changed.connect(_refresh)

static func summarise(character: GatCharacter) -> String:
	var rig: GatRig = character.rig
	var frames: _VertexFrames = character._vertex_frames
	if frames != null:
		var stored: String = "" + str(_count(frames.frame_count, "frame")) + " of " + str(frames.column_count) + " vertices"
		return "" + str(stored) + " in " + str(String.humanize_size(frames.bytes.size())) + ", " + str(_count(rig._clips.size(), "clip"))
	var bytes: int = 0
	for clip in rig._clips:
		bytes += clip._data.size()
	var clips: String = "" + str(_count(rig._clips.size(), "clip")) + " in " + str(String.humanize_size(bytes))
	return "" + str(_count(rig.get_joint_names().size(), "joint")) + ", " + str(clips) + ", " + str(_count(character.get_lod_count(), "level")) + " of detail"

static func _count(count: int, noun: String) -> String:
	return "" + str(count) + " " + str(noun) + str("" if count == 1 else "s")

func _refresh() -> void:
	var character: GatCharacter = _document.character
	if not self.is_visible_in_tree():
		return
	self.clear()
	if character == null:
		return
	for warning in _document.origin.warnings:
		self.add_image(_Widgets.icon("StatusWarning"))
		self.push_color(_Widgets.color("warning_color"))
		self.add_text(" " + str(warning))
		self.pop()
		self.newline()
	self.add_text("" + str(self.summarise(character)) + ".")
	self._begin_table(["Clip", "Length", "Frame Rate", "Size", "Error", "Root Motion"])
	for clip in (character.rig)._clips:
		self._add_clip(clip)
	self.pop()
	self._begin_table(["Level", "Triangles", "Error"])
	for level in range(character.get_lod_count()):
		var triangles: int = _Triangles.count(character._meshes[level])
		self._add_cells([str(level), str(triangles), self._in_millimetres(character._mesh_errors[level])])
	self.pop()

func _add_clip(clip: GatClip) -> void:
	var joint: String = str(_document.origin.detected.get(clip.resource_name, {}).get("travel_joint", ""))
	self._add_cells([clip.resource_name, "" + str(String.num(clip.length, 2)) + " s", "" + str(String.num(clip.frame_rate, 1)) + " fps", String.humanize_size(clip._data.size()), self._in_millimetres(clip.skin_error), "" if joint == "" else "On \"" + str(joint) + "\""])

func _in_millimetres(metres: float) -> String:
	return "" + str(String.num(metres * 1000.0, 2)) + " mm"

func _begin_table(titles: Array[String]) -> void:
	self.newline()
	self.newline()
	self.push_table(titles.size(), InlineAlignment.INLINE_ALIGNMENT_TOP)
	self._add_cells(titles, _Widgets.color("accent_color"))

func _add_cells(texts: Array[String], color: Color = Color.TRANSPARENT) -> void:
	for cell in texts:
		self.push_cell()
		self.set_cell_padding(Rect2(0, 0, _Widgets.scaled(24), 0))
		self.push_color(color if color.a > 0.0 else _Widgets.color("font_color"))
		self.add_text(cell)
		self.pop()
		self.pop()
