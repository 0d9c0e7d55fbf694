# Built from src/editor/preview/preview.ts. Edit the source and run "npm run build".
@tool
## The character as a game draws it, with the buttons that choose what shows. It does nothing while it is hidden.
extends VBoxContainer

const _Triangles = preload("res://addons/gat/data/triangles.gd")
const _SurfacePicker = preload("res://addons/gat/nodes/surface_picker.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _PreviewLines = preload("res://addons/gat/editor/preview/preview_lines.gd")
const _PreviewPlayer = preload("res://addons/gat/editor/preview/preview_player.gd")
const _PreviewSamples = preload("res://addons/gat/editor/preview/preview_samples.gd")
const _PreviewStage = preload("res://addons/gat/editor/preview/preview_stage.gd")

## The user clicked the model while `is_picking`.
signal color_picked(color: Color, wants_more: bool)
var player: _PreviewPlayer
var samples: _PreviewSamples = _PreviewSamples.new()
var stage: _PreviewStage = _PreviewStage.new()
## Shows a dozen characters in place of one.
var shows_samples: bool = false
## Shows one character, still and in the model's own colours, to click on.
var is_picking: bool = false
## Shows the skeleton, lit by the selected clip's mask.
var shows_mask: bool = false
var _document: _Document
var _prompt: Label = Label.new()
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
	for node in [player, samples, _skeleton, _bounds]:
		stage.viewport.add_child(node)
	_prompt.text = "Click the color to replace."
	_Widgets.outline(_prompt)
	_prompt.set_anchors_preset(Control.PRESET_TOP_WIDE)
	stage.add_child(_prompt)
	stage.clicked.connect(_pick_color)
	self.add_child(bar)
	self.add_child(_Widgets.expand(stage))
	document.changed.connect(_list_levels)

func _process(delta: float) -> void:
	var is_shown: bool = self.is_visible_in_tree() and _document.character != null
	var has_samples: bool = is_shown and shows_samples and not is_picking
	var has_figure: bool = is_shown and not has_samples
	player.crowd.visible = has_figure
	samples.crowd.visible = has_samples
	if not is_shown or not shows_samples:
		samples.show_character(null, "")
	if not self.is_visible_in_tree():
		return
	player.has_own_colors = is_picking
	player.step(0.0 if is_picking else delta)
	_prompt.visible = is_picking
	stage.mouse_default_cursor_shape = Control.CURSOR_CROSS if is_picking else Control.CURSOR_ARROW
	_play_button.show_icon("Pause" if player.is_playing else "Play")
	_skeleton.visible = has_figure and (shows_mask or _skeleton_button.button_pressed)
	_bounds.visible = has_figure and _bounds_button.button_pressed
	_skeleton_button.disabled = has_samples
	_bounds_button.disabled = has_samples
	if has_samples:
		self._show_samples(delta)
	elif has_figure:
		self._show_figure(delta)

## The `mesh`, `material` and `color` that show at a point of the picture, or nothing.
func find_surface(at: Vector2) -> Dictionary:
	var crowd: GatMultiMeshInstance3D = samples.crowd if samples.crowd.visible else player.crowd
	if crowd.character == null:
		return {}
	var ray: PackedVector3Array = stage.find_ray(at)
	var id: int = samples.find_nearest(ray[0]) if crowd == samples.crowd else 0
	return _SurfacePicker.new(crowd, crowd._gat_state).pick(id, ray[0], ray[1])

func _pick_color(at: Vector2, has_shift: bool) -> void:
	var surface: Dictionary = self.find_surface(at) if is_picking else {}
	if not surface.is_empty():
		color_picked.emit(surface.get("color"), has_shift)

func _show_samples(delta: float) -> void:
	var clip: GatClip = _document.find_clip()
	samples.show_character(player.crowd.character, "" if clip == null else clip.resource_name)
	stage.frame_sheet(samples.lay_out(stage.size.max(Vector2.ONE), stage.get_facing()))
	if player.is_playing:
		samples.crowd.advance(delta)

func _show_figure(delta: float) -> void:
	var rig: GatRig = (_document.character)._get_played_rig()
	var clip: GatClip = _document.find_clip()
	var box: AABB = self._find_bounds(rig)
	if _bounds.visible:
		_bounds.draw_box(box)
	if _skeleton.visible:
		_skeleton.draw_skeleton(player.crowd, rig, clip.mask if shows_mask and clip != null else PackedFloat32Array())
	stage.frame(box, 1.0 - exp(-6.0 * delta) if _framed == _document.character else 1.0)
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
			_levels.add_item("LOD " + str(_levels.item_count - 1) + ": " + str(_Triangles.count(mesh)) + " triangles")
	self._choose_level(player.level + 1 if player.level + 1 < _levels.item_count else 0)

func _choose_level(index: int) -> void:
	_levels.select(index)
	player.level = index - 1

func _toggle_play() -> void:
	player.is_playing = not player.is_playing
