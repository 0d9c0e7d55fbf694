# Built from src/nodes/edits/dresser.ts. Edit the source and run "npm run build".
@tool
## Gives instances the looks and clips that were chosen for them by hand, through the crowd's own methods.
extends RefCounted

const _Autoplay = preload("res://addons/gat/core/play/autoplay.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _EditRecord = preload("res://addons/gat/nodes/edits/edit_record.gd")
const _LookChoices = preload("res://addons/gat/nodes/edits/look_choices.gd")

var _crowd: Node3D
var _state: _CrowdState
var _record: _EditRecord
# What each instance was given. It is not given again, since a script may have changed the instance since.
var _worn: Dictionary = {}
var _choices_hash: int = 0
# The editor asks several times a second, and there may be thousands of looks.
var _missing: Dictionary = {}
var _missing_hash: int = 0

func _init(crowd: Node3D, state: _CrowdState, record: _EditRecord):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_state = state
	_record = record
	state.variation_changed.connect(dress)

## Brings the instances up to date with the record.
func dress() -> void:
	_missing_hash = 0
	for id in _worn.keys():
		if _worn.get(id) != _record.looks.get(id, {}):
			self._undress(id)
	if _record.looks.is_empty() or _state.playback == null:
		return
	var choices: _LookChoices = _LookChoices.new(_state)
	var choices_hash: int = self._hash(choices)
	if choices_hash != _choices_hash:
		_worn.clear()
	_choices_hash = choices_hash
	for id in _record.looks.keys():
		if not _worn.has(id) and _state.core.has_instance(id):
			self._wear(id, _record.looks.get(id), choices)

## Call after a state is loaded, whose looks and clips must not be dressed over.
func adopt() -> void:
	_worn.clear()
	if _record.looks.is_empty():
		return
	_choices_hash = self._hash(_LookChoices.new(_state))
	for id in _record.looks.keys():
		if _state.core.has_instance(id):
			_worn.set(id, _record.looks.get(id).duplicate(true))

## Call when the instance is removed.
func forget(id: int) -> void:
	_worn.erase(id)

func follow_count() -> void:
	for id in _worn.keys():
		if id >= _state.core.get_count():
			self.forget(id)

func list_warnings() -> PackedStringArray:
	if _record.looks.is_empty() or _state.playback == null:
		return PackedStringArray()
	var choices: _LookChoices = _LookChoices.new(_state)
	if hash([choices.parts, choices.clips]) != _missing_hash:
		_missing_hash = hash([choices.parts, choices.clips])
		_missing.clear()
		for look in _record.looks.values():
			for name in choices.list_missing(look):
				_missing.set(name, true)
	if _missing.is_empty():
		return PackedStringArray()
	var names: String = "\", \"".join(PackedStringArray(_missing.keys()))
	return PackedStringArray(["Instances were given \"" + str(names) + "\" by hand, which it no longer has. Bring that back, or choose Hand Edits > Forget Missing Choices above the 3D view."])

func _hash(choices: _LookChoices) -> int:
	return hash([choices.parts, choices.clips, _state.playback.get_instance_id()])

func _wear(id: int, look: Dictionary, choices: _LookChoices) -> void:
	_worn.set(id, look.duplicate(true))
	var known: Dictionary = choices.filter(look)
	if not known.is_empty():
		_crowd.call("set_instance_look", id, known)
	if look.has("tint"):
		_crowd.call("set_instance_color", id, look.get("tint"))
	if choices.clips.has(str(look.get("clip", ""))):
		self._play(id, StringName(str(look.get("clip"))))

# Instances that were given one clip together must not move as one, any more than those on autoplay do.
func _play(id: int, clip: StringName) -> void:
	var speeds: Vector2 = _crowd.get("autoplay_speed_range")
	_crowd.call("play", id, clip, 0.0, lerpf(speeds.x, speeds.y, _Autoplay.draw(id, 0, 0)))
	if not _crowd.get("rand_anim_offset"):
		return
	var length: float = _crowd.call("get_current_animation_length", id)
	_crowd.call("seek", id, length * _Autoplay.draw(id, 1, 0))

# An id that is used again has the look of the rules, and is on autoplay.
func _undress(id: int) -> void:
	self.forget(id)
	if not _state.core.has_instance(id):
		return
	_state.core.remove_instance(id)
	_state.core.reuse_id()
