# Built from src/playback/ik/ik_goals.ts. Edit the source and run "npm run build".
@tool
## A crowd's IK chains. The core keeps their goals by number, and this keeps those with the chains' names.
extends "res://addons/gat/playback/ik/ik_chains.gd"

const _Core = preload("res://addons/gat/core/core.gd")
const _IkChains = preload("res://addons/gat/playback/ik/ik_chains.gd")

var _core

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

## Goals stay with the chains of the same names.
func set_character(character: GatCharacter) -> void:
	var old_names: PackedStringArray = names
	self.look_up(character)
	if names != old_names:
		self.restore(old_names, _core.read_ik_goals())

## Takes the words of records that were made for these chain names.
func restore(old_names: PackedStringArray, words: PackedFloat32Array) -> void:
	var sources: PackedInt32Array = PackedInt32Array()
	for name in names:
		sources.append(old_names.find(name))
	_core.restore_ik_goals(sources, old_names.size(), words)

## The records of the character's own chains. What the camera has caused is not in them.
func read_saved() -> PackedFloat32Array:
	if legs.is_empty():
		return _core.read_ik_goals()
	var own: PackedInt32Array = PackedInt32Array()
	for name in self.list_own_names():
		own.append(names.find(name))
	return _core.read_scripted_ik_goals(own)

func has_own_goals() -> bool:
	return not chains.is_empty() and _core.has_own_ik_goals()

## False when it is certain that no chain has any weight.
func may_be_active() -> bool:
	return not chains.is_empty() and _core.may_ik_be_active()
