# Built from src/editor/dock/blend_page.ts. Edit the source and run "npm run build".
@tool
## Tries a sequence and an override in the preview. Nothing here is baked.
extends ScrollContainer

const _PreviewPlayer = preload("res://addons/gat/editor/preview/preview_player.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _Guesses = preload("res://addons/gat/editor/dock/guesses.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var _document: _Document
var _player: _PreviewPlayer
# Start, middle, end and override. Each begins with an item for none.
var _choices: Array[OptionButton] = []
var _position: EditorSpinSlider = _Widgets.create_slider(0.0, 1.0, 0.01, "")
var _weight: EditorSpinSlider = _Widgets.create_slider(0.0, 1.0, 0.01, "")
var _transition: EditorSpinSlider = _Widgets.create_slider(0.0, 2.0, 0.01, "s")
var _names: PackedStringArray = PackedStringArray()

func _init(document: _Document, player: _PreviewPlayer):
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("Blend")
	_document = document
	_player = player
	for _index in range(GUESSES.size()):
		_choices.append(_Widgets.create_choice())
	var grid: GridContainer = _Widgets.expand(GridContainer.new())
	grid.columns = 4
	grid.add_theme_constant_override("h_separation", _Widgets.scaled(12))
	_Widgets.add_field(grid, "Start", "The clip at position 0, such as an idle.", _choices[0])
	_Widgets.add_field(grid, "Override", "A clip to lay on top, over the joints of its mask.", _choices[3])
	_Widgets.add_field(grid, "Middle", "The clip halfway, such as a walk.", _choices[1])
	_Widgets.add_field(grid, "Weight", "How strongly the override shows.", _weight)
	_Widgets.add_field(grid, "End", "The clip at position 1, such as a run.", _choices[2])
	_Widgets.add_field(grid, "Transition", "How long the preview fades when a clip changes, on any page.", _transition)
	_Widgets.add_field(grid, "Position", "Blends from the start clip to the end, as set_blend_position() does.", _position)
	var skinning: OptionButton = _Widgets.create_choice()
	skinning.add_item("Dual Quaternion")
	skinning.add_item("Linear")
	skinning.item_selected.connect(func(index: int): player.crowd.set("skinning", index))
	_Widgets.add_field(grid, "Skinning", "Dual quaternions keep the volume of bent limbs. Linear matches Skeleton3D.", skinning)
	self.add_child(grid)
	_weight.value = 1.0
	_transition.value = player.transition_time
	for choice in _choices:
		choice.item_selected.connect(_apply.unbind(1))
	for slider in [_position, _weight, _transition]:
		slider.value_changed.connect(_apply.unbind(1))
	document.changed.connect(_refresh)
	visibility_changed.connect(_apply)

func _refresh() -> void:
	var rig: GatRig = _document.get_rig()
	var names: PackedStringArray = PackedStringArray() if rig == null else rig.get_clip_names()
	if names == _names:
		return
	for index in range(_choices.size()):
		var kept: String = self._get_clip(index)
		_choices[index].clear()
		_choices[index].add_item("None")
		for clip in names:
			_choices[index].add_item(clip)
		var chosen: String = kept if names.has(kept) else _Guesses.find_clip(names, GUESSES[index])
		_choices[index].select(names.find(chosen) + 1)
	_names = names
	self._apply()

func _get_clip(index: int) -> String:
	return _names[_choices[index].selected - 1] if _choices[index].selected > 0 else ""

func _apply() -> void:
	var clips: PackedStringArray = PackedStringArray()
	for index in range(3):
		if visible and self._get_clip(index) != "":
			clips.append(self._get_clip(index))
	_player.transition_time = _transition.value
	_player.blend(clips, _position.value, self._get_clip(3) if visible else "", _weight.value)

## For each choice, the words that its first clip is looked for by.
const GUESSES: Array[String] = ["idle", "walk", "run jog sprint", ""]
