# Built from src/editor/dock/mask_page.ts. Edit the source and run "npm run build".
@tool
## The joints that the selected clip touches as an override, as a tree.
extends VBoxContainer

const _ClipEdits = preload("res://addons/gat/editor/dock/clip_edits.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var _document: _Document
var _edits: _ClipEdits
var _tree: Tree = _Widgets.create_tree(["Joint", "Weight"])
var _clips: OptionButton = _Widgets.create_choice()
var _caption: Label = _Widgets.create_caption()
var _revert_button: _IconButton
var _items: Array[TreeItem] = []
var _shown_joints: Array = []

func _init(document: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("Mask")
	_document = document
	_edits = _ClipEdits.new(document)
	_revert_button = _IconButton.new("Use Detected", "Reload", "Go back to the joints that the clip moves.", _revert)
	_clips.custom_minimum_size = Vector2(_Widgets.scaled(180), 0)
	_clips.tooltip_text = "The clip whose mask is shown: the joints that it touches as an override."
	_clips.item_selected.connect(document.select)
	var bar: HBoxContainer = HBoxContainer.new()
	for control in [_clips, _caption, _revert_button]:
		bar.add_child(control)
	_tree.set_column_expand(1, false)
	_tree.set_column_custom_minimum_width(1, _Widgets.scaled(90))
	_tree.tooltip_text = "A change holds for the joint and all below it. Hold Shift to change one joint alone."
	_tree.item_edited.connect(_apply_cell)
	self.add_child(bar)
	self.add_child(_tree)
	document.changed.connect(_refresh)
	visibility_changed.connect(_refresh)

## Empty until the row has been baked.
func _list_weights() -> PackedFloat32Array:
	var clip: GatClip = _document.find_clip()
	if clip == null:
		return PackedFloat32Array()
	var row: GatClipOptions = _document.get_row()
	if not row.mask.is_empty():
		return (_document.get_rig())._spread_weights(row.mask)
	return (_document.origin.detected.get(clip.resource_name, {}).get("mask", clip.mask)).duplicate()

func _refresh() -> void:
	if not self.is_visible_in_tree():
		return
	_clips.clear()
	for listed in _document.options.clips:
		_clips.add_item(listed._get_baked_name())
	var row: GatClipOptions = _document.get_row()
	if row != null:
		_clips.select(_document.selected)
	var is_set: bool = row != null and not row.mask.is_empty()
	var weights: PackedFloat32Array = self._list_weights()
	var counts: String = "" + str(weights.size() - weights.count(0.0)) + " of " + str(weights.size()) + " joints"
	_caption.text = "This clip is not baked." if weights.is_empty() else "" + str(counts) + str("" if is_set else " (detected)") + "."
	_revert_button.disabled = not is_set
	self._list_joints(GatRig.new() if weights.is_empty() else (_document.get_rig()))
	for joint in range(weights.size()):
		_items[joint].set_checked(0, weights[joint] > 0.0)
		_items[joint].set_range(1, weights[joint])
		for column in range(2):
			_items[joint].set_editable(column, _edits.can_edit())
			_items[joint].set_custom_color(column, _Widgets.color("mono_color") if is_set else _Widgets.detected_color())

func _list_joints(rig: GatRig) -> void:
	var joints: Array = [rig._joint_names, rig._parents]
	if joints == _shown_joints:
		return
	_shown_joints = joints
	_Widgets.fit_items(_tree, 0)
	_items.clear()
	for joint in range(rig._parents.size()):
		var parent: int = rig._parents[joint]
		var item: TreeItem = ((_tree.get_root()) if parent < 0 else _items[parent]).create_child()
		item.set_cell_mode(0, TreeItem.CELL_MODE_CHECK)
		item.set_text(0, rig._joint_names[joint])
		item.set_tooltip_text(0, _tree.tooltip_text)
		item.set_cell_mode(1, TreeItem.CELL_MODE_RANGE)
		item.set_range_config(1, 0.0, 1.0, 0.01)
		_items.append(item)

func _apply_cell() -> void:
	var item: TreeItem = _tree.get_edited()
	var weight: float = float(item.is_checked(0)) if _tree.get_edited_column() == 0 else item.get_range(1)
	var rig: GatRig = _document.get_rig()
	var weights: PackedFloat32Array = self._list_weights()
	var touched: Dictionary = {}
	var named: Dictionary = {}
	for joint in range(weights.size()):
		var parent: int = rig._parents[joint]
		if _items[joint] == item or (touched.has(parent) and not Input.is_key_pressed(Key.KEY_SHIFT)):
			touched.set(joint, true)
			weights[joint] = weight
		# Naming only where the weight changes lets a joint that the source gains follow its parent.
		if parent < 0 or weights[joint] != weights[parent]:
			named.set(rig._joint_names[joint], snappedf(weights[joint], 0.01))
	_edits.change("Edit Mask", {
		"mask": named,
	})

func _revert() -> void:
	_edits.change("Use Detected Mask", {
		"mask": {},
	})
