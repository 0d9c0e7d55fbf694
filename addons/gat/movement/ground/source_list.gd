# Built from src/movement/ground/source_list.ts. Edit the source and run "npm run build".
@tool
## The sources of one kind. Most nodes send no signal when they change, so it looks at them in turn, a few in each step.
extends RefCounted

const _GroundSettings = preload("res://addons/gat/movement/ground/ground_settings.gd")
const _GroundSource = preload("res://addons/gat/movement/ground/ground_source.gd")

## By the id of its node.
var sources: Dictionary = {}
var _turns: int
var _ids: Array = []
var _next: int = 0
var _has_new_members: bool = false
var _has_lost_commands: bool = false
# Those that are looked at out of turn: new ones, and restless ones.
var _urgent: Dictionary = {}

## `turns` is how many it looks at in a step.
func _init(turns: int):
	# ERROR: Unsupported expression: SuperKeyword
	_turns = turns

func add(node: Node3D, source: _GroundSource) -> void:
	source.watch(node)
	sources.set(node.get_instance_id(), source)
	_urgent.set(node.get_instance_id(), source)
	_has_new_members = true

func remove(id: int) -> void:
	if not sources.has(id):
		return
	var source: _GroundSource = sources.get(id)
	if not source.commands.is_empty():
		_has_lost_commands = true
	sources.erase(id)
	_urgent.erase(id)
	_has_new_members = true

## Has the next `look` take them all, and read them again if `is_stale`.
func hurry(is_stale: bool) -> void:
	_urgent = sources.duplicate()
	if is_stale:
		for source in sources.values():
			source.spoil()

## Returns whether any commands changed.
func look(settings: _GroundSettings) -> bool:
	var has_changed: bool = _has_lost_commands
	_has_lost_commands = false
	if _has_new_members:
		_ids = sources.keys()
	_has_new_members = false
	for _turn in range(mini(_turns, _ids.size())):
		_next = (_next + 1) % _ids.size()
		_urgent.set(_ids[_next], sources.get(_ids[_next]))
	var due: Dictionary = _urgent
	_urgent = {}
	for id in due.keys():
		var source: _GroundSource = due.get(id)
		if source.look(settings):
			has_changed = true
		if source.restless_looks > 0:
			_urgent.set(id, source)
	return has_changed

## In the order of the tree, the result does not depend on when each node came.
func list_commands(is_in_tree_order: bool) -> Array[Callable]:
	var used: Array[_GroundSource] = []
	for source in sources.values():
		if not source.commands.is_empty():
			used.append(source)
	if is_in_tree_order:
		used.sort_custom(func(a: _GroundSource, b: _GroundSource): return b.get_watched().is_greater_than(a.get_watched()))
	var commands: Array[Callable] = []
	for source in used:
		commands.append_array(source.commands)
	return commands
