# Built from src/movement/ground/ground_source.ts. Edit the source and run "npm run build".
@tool
## One node's share of the ground. A subclass describes it cheaply, and reads it when that description changes.
extends RefCounted

const _GroundSettings = preload("res://addons/gat/movement/ground/ground_settings.gd")

## Each takes a navigator, and gives it some of this node's geometry. They run on a worker thread.
var commands: Array[Callable] = []
## For so many more looks, it is likely to change because it did lately.
var restless_looks: int = 0
var _node_id: int = 0
var _was_read: bool = false
var _description: Array = []
var _place: Transform3D = Transform3D.IDENTITY
var _is_stale: bool = true
# The looks in a row at which it had moved, and whether the commands still have an older place.
var _moves: int = 0
var _is_behind: bool = false

func watch(node: Node3D) -> void:
	_node_id = node.get_instance_id()

func get_watched() -> Node3D:
	return instance_from_id(_node_id)

func is_used() -> bool:
	return not _description.is_empty()

## Has the next look read it again.
func spoil() -> void:
	_is_stale = true

## Returns whether `commands` changed.
func look(settings: _GroundSettings) -> bool:
	var node: Node3D = self.get_watched()
	var description: Array = self._describe(node, settings)
	var place: Transform3D = _place if description.is_empty() else node.global_transform
	# NaN never equals itself, and must not count as a change at every look.
	var has_moved: bool = place != _place and (place.is_finite() or _place.is_finite())
	var is_same: bool = not _is_stale and (description == _description or description.hash() == _description.hash())
	_place = place
	_moves = _moves + 1 if has_moved and is_same else 0
	restless_looks -= 1
	if is_same and not has_moved and not _is_behind:
		return false
	if not _is_stale:
		restless_looks = RESTLESS_LOOKS
	_is_behind = _moves > 0 and not self._follows_move(_moves)
	if _is_behind:
		return false
	var had_commands: bool = not commands.is_empty()
	_description = description
	_is_stale = false
	_was_read = true
	commands = []
	if not description.is_empty():
		self._read(node, settings)
	return had_commands or not commands.is_empty()

## All that `_read` depends on but the node's transform. Empty if the node is no part of this ground.
func _describe(_node: Node3D, _settings: _GroundSettings) -> Array:
	return []

func _read(_node: Node3D, _settings: _GroundSettings) -> void:
	pass

## A rebuild is too dear for every step of a glide. It always follows once the node is at rest.
func _follows_move(moves: int) -> bool:
	return moves % LOOKS_IN_A_GLIDE == 1

func _to_floats(points: PackedVector3Array) -> PackedFloat32Array:
	return points.to_byte_array().to_float32_array()

func _find_id(resource: Resource) -> int:
	return 0 if resource == null else resource.get_instance_id()

const LOOKS_IN_A_GLIDE: int = 8

const RESTLESS_LOOKS: int = 900
