# Built from src/movement/orders/behavior.ts. Edit the source and run "npm run build".
@tool
## What a crowd's instances do with no order from a script. It is looked over before each step, so it follows edits at once.
extends RefCounted

const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _Stepper = preload("res://addons/gat/movement/stepper.gd")
const _OrderSettings = preload("res://addons/gat/movement/orders/order_settings.gd")
const _Targets = preload("res://addons/gat/movement/orders/targets.gd")

var kind: int = self.NONE
var target: NodePath = NodePath("")
var path_width: float = 3.0
var path_mode: int = _Order.PATH_BOTH_WAYS
var area_size: Vector2 = Vector2(20.0, 20.0)
var pause_range: Vector2 = Vector2(1.0, 5.0)
var distance: float = 3.0
var _crowd: Node3D
var _targets: _Targets
# All that the navigator's copy was made from.
var _posted: Array = []
var _curve: Curve3D = null
var _curve_edits: int = 0

func _init(crowd: Node3D, targets: _Targets):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_targets = targets

## Call when the navigator may have lost it.
func forget() -> void:
	_posted = []

func post_if_changed(party: _Party) -> void:
	var node: Node3D = self._find_node()
	self._watch_curve(node.curve if node is Path3D and kind == WALK_PATH else null)
	var sources: Array = self._list_sources(node)
	if sources == _posted:
		return
	var had_node: bool = _posted.size() > 1 and _posted[1] != 0 and not is_instance_id_valid(_posted[1])
	_posted = sources
	var problem: String = self.find_problem()
	# The editor has a configuration warning instead.
	if problem != "" and not Engine.is_editor_hint():
		if had_node:
			push_warning("The instances of \"" + str(_crowd.name) + "\" have halted: the target of its behavior was freed.")
		else:
			push_error("Cannot start the behavior of \"" + str(_crowd.name) + "\": " + str(problem))
	var settings: _OrderSettings = self._describe(node) if problem == "" else _OrderSettings.new(_Order.KIND_NONE)
	var navigator = (party.stepper).navigator
	var index: int = party.index
	party.post(func(): navigator.set_behavior(index, settings.fields, settings.points))

## Why it cannot start, or an empty string.
func find_problem() -> String:
	if kind == NONE:
		return ""
	var node: Node3D = self._find_node()
	var wanted: String = "a Path3D" if kind == WALK_PATH else "a 3D node"
	if node == null and target.is_empty():
		return "it has no target. Set Behavior Target to " + str(wanted) + "."
	if node == null:
		return "there is no 3D node at \"" + str(target) + "\". Set Behavior Target to " + str(wanted) + "."
	if kind == WALK_PATH:
		return _OrderSettings.find_path_problem(node) if node is Path3D else "\"" + str(node.name) + "\" is not a path. Set Behavior Target to " + str(wanted) + "."
	var space: Transform3D = _OrderSettings.find_space(node)
	if space.is_finite() and space.origin.length() <= _Order.FARTHEST:
		return ""
	return "\"" + str(node.name) + "\" is at " + str(space.origin) + ". Keep it within 1,000 km of the origin."

func _list_sources(node: Node3D) -> Array:
	if kind == NONE:
		return [kind]
	if node == null:
		return [kind, 0, target]
	if kind >= FOLLOW:
		return [kind, node.get_instance_id(), distance]
	var space: String = str(_OrderSettings.find_space(node))
	if kind == WANDER:
		return [kind, node.get_instance_id(), space, area_size, pause_range]
	return [kind, node.get_instance_id(), space, path_width, path_mode, _curve_edits]

func _describe(node: Node3D) -> _OrderSettings:
	if kind == NONE or node == null:
		return _OrderSettings.new(_Order.KIND_NONE)
	var space: Transform3D = _OrderSettings.find_space(node)
	if kind == WALK_PATH:
		var walk: _OrderSettings = _OrderSettings.new(_Order.KIND_PATH, Vector3.ZERO, path_width)
		walk.set_path(node, path_mode)
		return walk
	if kind == WANDER:
		var stroll: _OrderSettings = _OrderSettings.new(_Order.KIND_WANDER, space.origin)
		var axis: Vector2 = Vector2.from_angle(atan2(space.basis.x.z, space.basis.x.x))
		var pauses: Vector2 = Vector2(pause_range.x, maxf(pause_range.x, pause_range.y))
		var side: Vector2 = (axis.orthogonal() * (0.5 * area_size.y))
		stroll.set_area(_Order.AREA_BOX, (axis * (0.5 * area_size.x)), side, pauses)
		return stroll
	var order_kind: int = _Order.KIND_FOLLOW if kind == FOLLOW else _Order.KIND_FLEE
	var settings: _OrderSettings = _OrderSettings.new(order_kind, space.origin, distance)
	settings.fields[_Order.TARGET] = _targets.find_number(node)
	return settings

func _find_node() -> Node3D:
	if target.is_empty():
		return _crowd if kind == WANDER else null
	if target.is_absolute() and not _crowd.is_inside_tree():
		return null
	return _crowd.get_node_or_null(target)

func _watch_curve(curve: Curve3D) -> void:
	if curve == _curve:
		return
	if _curve != null:
		_curve.changed.disconnect(_note_edit)
	if curve != null:
		curve.changed.connect(_note_edit)
	_curve = curve
	self._note_edit()

func _note_edit() -> void:
	_curve_edits += 1

const NONE: int = 0

const WALK_PATH: int = 1

const WANDER: int = 2

const FOLLOW: int = 3

const FLEE: int = 4
