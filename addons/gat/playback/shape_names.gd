# Built from src/playback/shape_names.ts. Edit the source and run "npm run build".
@tool
## The names of the blend shapes whose values the core keeps by number.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")

## Each once.
var names: PackedStringArray = PackedStringArray()
var _core

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

## Values stay with their names when the character changes.
func set_names(new_names: PackedStringArray) -> void:
	if new_names == names:
		return
	var kept: Array = self.save()
	names = new_names
	self.restore(kept)

func save() -> Array:
	return [names, _core.read_shape_words(), _core.read_shape_excesses()]

## Takes what `save` gave, with any names, or nothing.
func restore(saved: Array) -> void:
	var parts: Array = [PackedStringArray(), PackedFloat32Array(), PackedFloat32Array()] if saved.is_empty() else saved
	var sources: PackedInt32Array = PackedInt32Array()
	for name in names:
		sources.append((parts[0]).find(name))
	_core.restore_shapes(sources, parts[1], parts[2])
