# Built from src/editor/pose/mirror_page.ts. Edit the source and run "npm run build".
@tool
## Turns mirroring on, and corrects which joint mirrors which. While it shows, the preview is mirrored.
extends VBoxContainer

const _Names = preload("res://addons/gat/data/names.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _PreviewPlayer = preload("res://addons/gat/editor/preview/preview_player.gd")

var _document: _Document
var _player: _PreviewPlayer
var _enabled: CheckBox = CheckBox.new()
var _caption: Label = _Widgets.create_caption()
var _tree: Tree = _Widgets.create_tree(["Joint", "Mirrors"])
var _revert_button: _IconButton = _IconButton.new("Use Detected", "Reload", "Go back to the pairs that were detected.", self._revert)

func _init(document: _Document, player: _PreviewPlayer):
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("Mirror")
	_document = document
	_player = player
	_enabled.text = "Mirroring"
	_enabled.tooltip_text = "Lets any instance play any clip with left and right swapped."
	_enabled.toggled.connect(_switch)
	var bar: HBoxContainer = HBoxContainer.new()
	for control in [_enabled, _caption, _revert_button]:
		bar.add_child(control)
	_tree.hide_folding = true
	_tree.tooltip_text = "Type the joint that mirrors this one: its own name for one on the middle, or nothing to detect it."
	_tree.item_edited.connect(_apply_cell)
	self.add_child(bar)
	self.add_child(_tree)
	document.changed.connect(_refresh)
	visibility_changed.connect(_refresh)

func _refresh() -> void:
	_player.is_mirrored = self.is_visible_in_tree()
	if not self.is_visible_in_tree():
		return
	var rig: GatRig = GatRig.new() if _document.character == null else (_document.get_rig())
	var options: GatBakeOptions = _document.options
	var can_edit: bool = _document.has_own_clips() and rig._vertex_frame_count == 0
	_enabled.set_pressed_no_signal(options.mirroring_enabled if can_edit else rig.mirroring_enabled)
	_enabled.disabled = not can_edit
	_revert_button.disabled = not can_edit or options.mirror_pairs.is_empty()
	var names: PackedStringArray = rig.get_joint_names()
	var twins: PackedInt32Array = PackedInt32Array() if names.is_empty() else rig._pair_joints().twins
	var paired: int = 0
	for item in _Widgets.fit_items(_tree, names.size()):
		var name: String = names[item.get_index()]
		var twin: int = twins[rig._joint_names.find(name)]
		var is_set: bool = rig.mirror_pairs.has(name) or rig.mirror_pairs.values().has(name)
		item.set_text(0, name)
		item.set_text(1, "" if twin < 0 else rig._joint_names[twin])
		item.set_editable(1, can_edit)
		item.set_custom_color(1, _Widgets.color("mono_color") if is_set else _Widgets.detected_color())
		paired += int(twin >= 0 and item.get_text(1) != name)
	_caption.text = "" + str(paired >> 1) + " pairs. " + str(twins.count(-1)) + " joints have no twin."
	if options.rig != null:
		_caption.text = "Mirroring belongs to the shared rig: set it there."

func _switch(is_on: bool) -> void:
	var options: GatBakeOptions = _document.copy_options()
	options.mirroring_enabled = is_on
	_document.edit("Set Mirroring", options)

func _apply_cell() -> void:
	var item: TreeItem = _tree.get_edited()
	var joint: String = item.get_text(0)
	var twin: String = item.get_text(1)
	var names: PackedStringArray = (_document.get_rig()).get_joint_names()
	if twin != "" and not names.has(twin):
		_document.refuse("Cannot pair \"" + str(joint) + "\" with \"" + str(twin) + "\": there is no such joint. " + str(_Names.suggest(twin, names)))
		return
	var options: GatBakeOptions = _document.copy_options()
	for first in options.mirror_pairs.keys():
		var pair: Array[String] = [first, options.mirror_pairs.get(first)]
		if pair.has(joint) or pair.has(twin):
			options.mirror_pairs.erase(first)
	if twin != "":
		options.mirror_pairs.set(joint, twin)
	_document.edit("Pair Joints", options)

func _revert() -> void:
	var options: GatBakeOptions = _document.copy_options()
	options.mirror_pairs.clear()
	_document.edit("Use Detected Pairs", options)
