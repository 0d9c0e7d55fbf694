# Built from src/editor/preview/preview.ts. Edit the source and run "npm run build".
@tool
## The character as a game draws it, with the buttons that choose what shows. It does nothing while it is hidden.
extends VBoxContainer

const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _ReportPage = preload("res://addons/gat/editor/dock/report_page.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _PreviewLines = preload("res://addons/gat/editor/preview/preview_lines.gd")
const _PreviewPlayer = preload("res://addons/gat/editor/preview/preview_player.gd")
const _PreviewStage = preload("res://addons/gat/editor/preview/preview_stage.gd")

var player: _PreviewPlayer
## Shows the skeleton, lit by the selected clip's mask.
var shows_mask: bool = false
var _document: _Document
var _stage: _PreviewStage = _PreviewStage.new()
var _skeleton: _PreviewLines = _PreviewLines.new(true)
var _bounds: _PreviewLines = _PreviewLines.new(false)
var _play_button: _IconButton = _IconButton.new("", "Pause", "Play or pause the preview.", self._toggle_play)
var _skeleton_button: _IconButton = _IconButton.new("", "Bone", "Show the skeleton.", self.queue_redraw)
var _bounds_button: _IconButton = _IconButton.new("", "BoxShape3D", "Show the box that the clip is culled by.", self.queue_redraw)
var _levels: OptionButton = _Widgets.create_choice()
var _framed: GatCharacter = null

func _init(document: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	player = _PreviewPlayer.new(document)
	custom_minimum_size = Vector2(_Widgets.scaled(260), 0)
	_skeleton_button.toggle_mode = true
	_bounds_button.toggle_mode = true
	_levels.tooltip_text = "The level of detail. Auto chooses by distance, as a crowd does."
	_levels.item_selected.connect(_choose_level)
	var bar: HBoxContainer = HBoxContainer.new()
	for button in [_play_button, _skeleton_button, _bounds_button]:
		bar.add_child(button)
	bar.add_child(_Widgets.expand(_levels))
	for node in [player, _skeleton, _bounds]:
		_stage.viewport.add_child(node)
	self.add_child(bar)
	self.add_child(_Widgets.expand(_stage))
	document.changed.connect(_list_levels)

func _process(delta: float) -> void:
	var is_shown: bool = self.is_visible_in_tree() and _document.character != null
	player.crowd.visible = is_shown
	if not self.is_visible_in_tree():
		return
	player.step(delta)
	_play_button.show_icon("Pause" if player.is_playing else "Play")
	_skeleton.visible = is_shown and (shows_mask or _skeleton_button.button_pressed)
	_bounds.visible = is_shown and _bounds_button.button_pressed
	if not is_shown:
		return
	var rig: GatRig = (_document.character)._get_played_rig()
	var clip: GatClip = _document.find_clip()
	var box: AABB = self._find_bounds(rig)
	if _bounds.visible:
		_bounds.draw_box(box)
	if _skeleton.visible:
		_skeleton.draw_skeleton(player.crowd, rig, clip.mask if shows_mask and clip != null else PackedFloat32Array())
	_stage.frame(box, 1.0 - exp(-6.0 * delta) if _framed == _document.character else 1.0)
	_framed = _document.character

func _find_bounds(rig: GatRig) -> AABB:
	var box: AABB = AABB()
	for clip in player.crowd.get_clip_weights(0).keys():
		var bounds: AABB = rig._find_bounds(rig.get_clip(clip))
		box = box.merge(bounds) if box.has_surface() else bounds
	return box if box.has_surface() else rig._find_bounds()

func _list_levels() -> void:
	var character: GatCharacter = _document.character
	_levels.clear()
	_levels.add_item("LOD Auto")
	if character != null:
		for mesh in character._meshes:
			_levels.add_item("LOD " + str(_levels.item_count - 1) + ": " + str(_ReportPage.count_triangles(mesh)) + " triangles")
	self._choose_level(player.level + 1 if player.level + 1 < _levels.item_count else 0)

func _choose_level(index: int) -> void:
	_levels.select(index)
	player.level = index - 1

func _toggle_play() -> void:
	player.is_playing = not player.is_playing
