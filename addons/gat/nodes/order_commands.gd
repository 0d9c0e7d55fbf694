# Built from src/nodes/order_commands.ts. Edit the source and run "npm run build".
@tool
## Orders. Each checks all its arguments, and then posts the order for the next step. `ids` must all be in use.
extends RefCounted

const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _Behavior = preload("res://addons/gat/movement/orders/behavior.gd")
const _OrderSettings = preload("res://addons/gat/movement/orders/order_settings.gd")
const _Targets = preload("res://addons/gat/movement/orders/targets.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _Stepper = preload("res://addons/gat/movement/stepper.gd")
const _OrderGuard = preload("res://addons/gat/nodes/order_guard.gd")

var behavior: _Behavior
var _party: _Party
var _targets: _Targets

func _init(party: _Party):
	# ERROR: Unsupported expression: SuperKeyword
	_party = party
	_targets = _Targets.new(party.crowd)
	behavior = _Behavior.new(party.crowd, _targets)
	party.saved_parts.set("targets", _targets)
	party.stepping.connect(_post_changes)
	party.left.connect(_forget)
	_targets.restored.connect(behavior.forget)

func move_to(ids: PackedInt32Array, point: Vector3) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	guard.check_point("the point", point)
	if guard.passes("move %", ids):
		self._order("move_agents_to", ids, [point])

## Here and in the next two, `listed` has an id for each vector, and may have removed ones.
func move_to_points(ids: PackedInt32Array, listed: PackedInt32Array, points: PackedVector3Array) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	var floats: PackedFloat32Array = guard.take_vectors(listed, points, _Order.FARTHEST)
	if guard.passes("move % to points", listed):
		self._order("move_agents_to_points", ids, [floats])

func set_velocities(ids: PackedInt32Array, listed: PackedInt32Array, velocities: PackedVector3Array) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	var floats: PackedFloat32Array = guard.take_vectors(listed, velocities, _AgentPool.MOST_SPEED)
	if guard.passes("set the wanted velocity of %", listed):
		self._order("set_wanted_velocities", ids, [floats])

func push(ids: PackedInt32Array, listed: PackedInt32Array, impulses: PackedVector3Array) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	var floats: PackedFloat32Array = guard.take_vectors(listed, impulses, _AgentPool.MOST_MASS)
	if guard.passes("apply an impulse to %", listed):
		self._post("push_agents", ids, [floats])

func move_in_formation(ids: PackedInt32Array, point: Vector3, shape: int, spacing: float, width: int, facing: Vector3) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	guard.check_point("the point", point)
	guard.check_choice("the shape", shape, _Order.FORMATION_WEDGE, "FORMATION_")
	guard.check_range("the spacing", spacing, 0.0, _AgentPool.MOST_RADIUS)
	guard.check_distance("the width", width)
	guard.check_point("the facing", facing)
	if not guard.passes("move % in formation", ids):
		return
	var settings: _OrderSettings = _OrderSettings.new(_Order.KIND_FORMATION, point, spacing)
	settings.set_formation(shape, width, facing)
	self._give(ids, settings)

## `kind` is KIND_FOLLOW or KIND_FLEE.
func mind_node(ids: PackedInt32Array, kind: int, node: Node3D, distance: float) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	guard.check_node(node)
	guard.check_length("the distance", distance)
	if not guard.passes("have % follow a node" if kind == _Order.KIND_FOLLOW else "have % flee a node", ids):
		return
	var settings: _OrderSettings = _OrderSettings.new(kind, _OrderSettings.find_space(node).origin, distance)
	settings.fields[_Order.TARGET] = _targets.find_number(node)
	self._give(ids, settings)

func chase(ids: PackedInt32Array, groups: int, reach: float, max_distance: float) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	if groups == 0 or groups < -1 or groups > _Roll.GROUP_BITS:
		guard.fail("the groups are " + str(groups) + ". Pass the bits of the groups to chase, or -1 for all.")
	guard.check_length("the reach", reach)
	guard.check_distance("max_distance", max_distance)
	if not guard.passes("have % chase", ids):
		return
	var settings: _OrderSettings = _OrderSettings.new(_Order.KIND_CHASE, Vector3.ZERO, reach)
	settings.set_prey(groups, max_distance)
	self._give(ids, settings)

func walk_path(ids: PackedInt32Array, path: Path3D, width: float, mode: int) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	guard.check_node(path)
	if guard.is_clean():
		guard.fail(_OrderSettings.find_path_problem(path))
	guard.check_length("the width", width)
	guard.check_choice("the mode", mode, _Order.PATH_BOTH_WAYS_LEFT, "PATH_")
	if not guard.passes("have % walk a path", ids):
		return
	var settings: _OrderSettings = _OrderSettings.new(_Order.KIND_PATH, Vector3.ZERO, width)
	settings.set_path(path, mode)
	self._give(ids, settings)

func wander(ids: PackedInt32Array, center: Vector3, radius: float, pause_range: Vector2) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	guard.check_point("the center", center)
	guard.check_length("the radius", radius)
	self._wander(guard, ids, _Order.AREA_ROUND, center, Vector2(radius, radius), pause_range)

func wander_in_box(ids: PackedInt32Array, box: AABB, pause_range: Vector2) -> void:
	var guard: _OrderGuard = _OrderGuard.new(_party, ids)
	guard.check_point("the box's position", box.position)
	guard.check_point("the box's end", box.end)
	self._wander(guard, ids, _Order.AREA_BOX, box.get_center(), Vector2(0.5 * box.size.x, 0.5 * box.size.z), pause_range)

func halt(ids: PackedInt32Array) -> void:
	if _OrderGuard.new(_party, ids).passes("halt %", ids):
		self._order("halt_agents", ids, [])

func resume_behavior(ids: PackedInt32Array) -> void:
	if _OrderGuard.new(_party, ids).passes("resume the behavior of %", ids):
		self._order("resume_behavior", ids, [])

func get_kind(ids: PackedInt32Array) -> int:
	if not _OrderGuard.new(_party, ids).passes("get the order of %", ids):
		return _Order.KIND_NONE
	return self._catch_up().get_order_kind(_party.index, ids[0])

## For each of `listed`, the id of its prey, or that one's party. Empty for bad ids.
func list_prey(ids: PackedInt32Array, listed: PackedInt32Array, wants_party: bool) -> PackedInt32Array:
	if not _OrderGuard.new(_party, ids).passes("get the one chased by %", listed):
		return PackedInt32Array()
	return self._catch_up().list_prey(_party.index, listed, wants_party)

static func repeat(vector: Vector3, count: int) -> PackedVector3Array:
	var vectors: PackedVector3Array = PackedVector3Array()
	vectors.resize(count)
	vectors.fill(vector)
	return vectors

func _wander(guard: _OrderGuard, ids: PackedInt32Array, shape: int, center: Vector3, half: Vector2, pauses: Vector2) -> void:
	guard.check_pauses(pauses)
	if not guard.passes("have % wander", ids):
		return
	var settings: _OrderSettings = _OrderSettings.new(_Order.KIND_WANDER, center)
	settings.set_area(shape, Vector2(half.x, 0.0), Vector2(0.0, half.y), pauses)
	self._give(ids, settings)

func _give(ids: PackedInt32Array, settings: _OrderSettings) -> void:
	self._order("give_order", ids, [settings.fields, settings.points])

func _order(method: String, ids: PackedInt32Array, rest: Array) -> void:
	_party.state.core.resume_gaits(ids)
	_party.note_ordered(ids)
	self._post(method, ids, rest)

func _post(method: String, ids: PackedInt32Array, rest: Array) -> void:
	if ids.is_empty():
		return
	var values: Array = [_party.index, ids.duplicate()]
	values.append_array(rest)
	_party.post(Callable((_party.stepper).navigator, method).bindv(values))

## Waits for the step under way, and has the navigator take all that it was told.
func _catch_up():
	var stepper: _Stepper = _party.stepper
	_party.post_changes()
	stepper.flush()
	return stepper.navigator

func _post_changes(_seconds: float) -> void:
	behavior.post_if_changed(_party)
	_targets.post_places(_party)

func _forget() -> void:
	_targets.clear()
	behavior.forget()
