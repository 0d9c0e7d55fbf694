# Built from src/movement/orders/targets.ts. Edit the source and run "npm run build".
@tool
## The nodes that a crowd's instances follow or flee. The navigator knows each by a number, and learns its place before each step.
extends "res://addons/gat/movement/saved_part.gd"

const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _SavedPart = preload("res://addons/gat/movement/saved_part.gd")
const _Stepper = preload("res://addons/gat/movement/stepper.gd")
const _Target = preload("res://addons/gat/movement/orders/target.gd")

signal restored
var _crowd: Node3D
var _targets: Array[_Target] = []

func _init(crowd: Node3D):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd

func find_number(node: Node3D) -> int:
	var highest: int = 0
	for known in _targets:
		highest = maxi(highest, known.number)
		if self._find_node(known) != node:
			continue
		known.is_wanted = true
		return known.number
	var target: _Target = _Target.new()
	target.number = highest + 1
	target.node_id = node.get_instance_id()
	target.node_name = String(node.name)
	_targets.append(target)
	return target.number

## While a node is out of the tree, they keep to where it last was.
func post_places(party: _Party) -> void:
	var navigator = (party.stepper).navigator
	var index: int = party.index
	var kept: Array[_Target] = []
	for target in _targets:
		var node: Node3D = self._find_node(target)
		if node == null:
			var cause: String = "is not where the saved state has it. Add it before the next step." if target.node_id == 0 else "was freed. Give them another order first."
			party.post(func(): target.end(navigator, index, cause))
		elif target.is_used or target.is_wanted:
			var point: Vector3 = node.global_position if node.is_inside_tree() else Vector3.INF
			party.post(func(): target.move(navigator, index, point))
			target.is_wanted = false
			kept.append(target)
	_targets = kept

func clear() -> void:
	_targets.clear()

func write() -> Array:
	var saved: Array = []
	for target in _targets:
		var node: Node3D = self._find_node(target)
		var has_path: bool = node != null and node.is_inside_tree() and _crowd.is_inside_tree()
		saved.append(target.number)
		saved.append(String(_crowd.get_path_to(node) if has_path else target.path))
	return saved

func accepts(saved: Array, _count: int) -> bool:
	if saved.size() % 2 != 0:
		return false
	for at in range(0, saved.size(), 2):
		if typeof(saved[at]) != Variant.Type.TYPE_INT or typeof(saved[at + 1]) != Variant.Type.TYPE_STRING:
			return false
		if (saved[at]) < 1 or (saved[at]) > HIGHEST_NUMBER:
			return false
	return true

func restore(saved: Array) -> void:
	_targets.clear()
	for at in range(0, saved.size(), 2):
		var target: _Target = _Target.new()
		target.number = saved[at]
		target.node_name = saved[at + 1]
		target.path = NodePath(target.node_name)
		_targets.append(target)
	restored.emit()

func _find_node(target: _Target) -> Node3D:
	if target.node_id == 0 and (_crowd.is_inside_tree() or not target.path.is_absolute()):
		var found: Node = _crowd.get_node_or_null(target.path)
		if found is Node3D:
			target.node_id = found.get_instance_id()
	return instance_from_id(target.node_id)

const HIGHEST_NUMBER: int = 100000000
