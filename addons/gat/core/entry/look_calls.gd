# Built from src/core/entry/look_calls.ts. Edit the source and run "npm run build".
@tool
## The calls about how instances look. Those that take a list pass over ids that are not in use.
extends "res://addons/gat/core/entry/place_calls.gd"

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _PlaceCalls = preload("res://addons/gat/core/entry/place_calls.gd")

var _removable_meshes: PackedInt32Array = PackedInt32Array()

func is_shown(id: int) -> bool:
	return roll.has_instance(id) and roll.is_shown(id)

func set_shown(ids: PackedInt32Array, is_on: bool) -> void:
	var presence: int = _FrameLayout.PRESENCE_SHOWN if is_on else _FrameLayout.PRESENCE_HIDDEN
	for id in ids:
		if roll.has_instance(id):
			looks.set_presence(id, presence)

func get_color(id: int, is_custom: bool) -> Color:
	var word: int = _FrameLayout.LOOK_CUSTOM if is_custom else _FrameLayout.LOOK_COLOR
	if roll.has_instance(id):
		return looks.get_color(id, word)
	return Color(1.0, 1.0, 1.0, 1.0)

func set_color(ids: PackedInt32Array, is_custom: bool, color: Color) -> void:
	var word: int = _FrameLayout.LOOK_CUSTOM if is_custom else _FrameLayout.LOOK_COLOR
	for id in ids:
		if roll.has_instance(id):
			looks.set_color(id, word, color.r, color.g, color.b, color.a)

func get_alpha(id: int, clock: float) -> float:
	return looks.get_alpha(id, clock) if roll.has_instance(id) else 0.0

func fade_alpha(ids: PackedInt32Array, clock: float, alpha: float, seconds: float, delay: float) -> void:
	for id in ids:
		if roll.has_instance(id):
			looks.fade_alpha(id, clock, alpha, seconds, delay)

func is_switched(id: int, index: int) -> bool:
	return roll.has_instance(id) and index >= 0 and index < _Looks.SWITCH_COUNT and looks.is_switched(id, index)

func set_switched(ids: PackedInt32Array, index: int, is_on: bool) -> void:
	if index < 0 or index >= _Looks.SWITCH_COUNT:
		return
	for id in ids:
		if roll.has_instance(id):
			looks.overrule_switch(id, index, is_on)

## `targets` has the new index of each switch, or -1 for one that is gone.
func move_switches(targets: PackedInt32Array) -> void:
	looks.move_switches(targets)

func get_features() -> int:
	return looks.list_features()

## Without those that only the variation needs.
func get_used_features() -> int:
	return looks.features

## The bits of the meshes that the rules or a script may have hidden, in words as a look has them.
func list_removable_meshes() -> PackedInt32Array:
	var rules: PackedInt32Array = looks.dress.rules.words
	_removable_meshes.clear()
	for word in range(looks.hidden_meshes.size()):
		_removable_meshes.append(looks.hidden_meshes[word] | rules[_DressLayout.RULES_RULED + word])
	return _removable_meshes.duplicate()

func add_features(features: int) -> void:
	looks.features = looks.features | features

func read_looks() -> PackedFloat32Array:
	return looks.words.duplicate()

func check_saved_looks(count: int, words: PackedFloat32Array, free_ids: PackedInt32Array) -> bool:
	return saved_roll.check_looks(count, words, free_ids)

func check_saved_groups(count: int, groups: PackedInt64Array, free_ids: PackedInt32Array) -> bool:
	return saved_roll.check_groups(count, groups, free_ids)

## Call once both checks have passed for the crowd's count.
func restore_looks(words: PackedFloat32Array, free_ids: PackedInt32Array, groups: PackedInt64Array) -> void:
	if words.size() == looks.words.size():
		saved_roll.restore(words, free_ids, groups)
