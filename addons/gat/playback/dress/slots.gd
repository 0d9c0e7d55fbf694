# Built from src/playback/dress/slots.ts. Edit the source and run "npm run build".
@tool
## Gives each name its place in the instances' overrules. A name keeps its slot after its rule is gone, until another needs
## the room. So what a script has set outlasts an undo, or a variation that is taken away and given back.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")

## By slot. One that was never used is empty.
var names: PackedStringArray = PackedStringArray()
var _core
var _field: int

func _init(core, field: int, count: int):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core
	_field = field
	names.resize(count)

## Call with all the names in force, which must not outnumber the slots.
func make_room(wanted: PackedStringArray) -> void:
	for name in wanted:
		if names.has(name):
			continue
		var slot: int = names.find("")
		if slot < 0:
			slot = 0
			while wanted.has(names[slot]):
				slot += 1
			_core.clear_overrule_slot(_field, slot)
		names[slot] = name
