# Built from src/playback/event_names.ts. Edit the source and run "npm run build".
@tool
## Numbers the names of events for the core, and knows which of them it collects.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")

var collected: PackedStringArray = PackedStringArray()
var _numbers: Dictionary = {}
var _core

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

func number_of(name: String) -> int:
	return _numbers.get_or_add(name, _numbers.size())

func list_numbers(names: PackedStringArray) -> PackedInt32Array:
	var numbers: PackedInt32Array = PackedInt32Array()
	for name in names:
		numbers.append(self.number_of(name))
	return numbers

## Waiting events of the names that are left out are dropped.
func collect(names: PackedStringArray) -> void:
	for name in collected:
		if not names.has(name):
			_core.take_events(self.number_of(name), 0, Transform3D.IDENTITY, Vector3.ZERO, 0.0)
	collected = names.duplicate()
	_core.collect_events(self.list_numbers(names))
