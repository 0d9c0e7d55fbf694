# Built from src/nodes/ik_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on IK goals. The core checks their arguments, and only what it refuses is checked here, to word the error.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Goals = preload("res://addons/gat/core/pose/goals.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _IkGoals = preload("res://addons/gat/playback/ik/ik_goals.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState
var _core
var _ik: _IkGoals

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_core = state.core
	_ik = state.ik

func set_target(id: int, chain: StringName, target: Vector3, weight: float) -> void:
	if _core.set_ik_target(id, _ik.numbers.get(chain, -1), target, weight):
		return
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._check_goal(guard, target, weight)
	self._passes(guard, _CrowdGuard.one(id), chain, "set the target")

## For a selection. `targets` has one for each id, or one for all.
func set_targets(ids: PackedInt32Array, chain: StringName, targets: PackedVector3Array, weight: float) -> void:
	if _core.set_ik_goals(ids, _ik.numbers.get(chain, -1), false, targets.to_byte_array(), weight):
		return
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if targets.size() != 1 and targets.size() != ids.size():
		guard.fail("there are " + str(targets.size()) + " targets. Pass one for each instance.")
	else:
		for place in range(targets.size()):
			if targets.size() == 1 or _core.has_instance(ids[place]):
				self._check_point(guard, "target", targets[place])
	guard.check_range("weight", weight, 0.0, 1.0)
	self._passes(guard, _core.drop_removed(ids), chain, "set the target")

func set_default(chain: StringName, target: Vector3, weight: float) -> void:
	if _core.set_default_ik_target(_ik.numbers.get(chain, -1), target, weight):
		return
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._check_goal(guard, target, weight)
	self._passes(guard, PackedInt32Array(), chain, "set the default target")

func set_pole(ids: PackedInt32Array, chain: StringName, pole: Vector3) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._check_point(guard, "pole", pole)
	if self._passes(guard, ids, chain, "set the pole"):
		_core.set_ik_goals(ids, _ik.numbers.get(chain), true, PackedVector3Array([pole]).to_byte_array(), 1.0)

func clear(ids: PackedInt32Array, chain: StringName) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if self._passes(guard, ids, chain, "clear the target"):
		_core.clear_ik_goals(ids, _ik.numbers.get(chain))

func get_target(id: int, chain: StringName) -> Vector3:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if not self._passes(guard, _CrowdGuard.one(id), chain, "get the target"):
		return Vector3.ZERO
	return _core.get_ik_target(id, _ik.numbers.get(chain))

func get_weight(id: int, chain: StringName) -> float:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if not self._passes(guard, _CrowdGuard.one(id), chain, "get the weight"):
		return 0.0
	return _core.get_ik_weight(id, _ik.numbers.get(chain))

## Ends a call's checks.
func _passes(guard: _CrowdGuard, ids: PackedInt32Array, chain: StringName, action: String) -> bool:
	if guard.check_players(ids) and not _ik.numbers.has(chain):
		guard.fail(_ik.problems.get(String(chain), ""))
		guard.fail_name("IK chain", String(chain), _ik.list_own_names())
	if guard.is_clean():
		return true
	return guard.passes("" + str(action) + " of \"" + str(chain) + "\"" if ids.is_empty() else "" + str(action) + " of \"" + str(chain) + "\" on %", ids)

func _check_goal(guard: _CrowdGuard, target: Vector3, weight: float) -> void:
	self._check_point(guard, "target", target)
	guard.check_range("weight", weight, 0.0, 1.0)

# In 64 bits, as the core measures it.
func _check_point(guard: _CrowdGuard, what: String, point: Vector3) -> void:
	if not (point.x * point.x + point.y * point.y + point.z * point.z < _Goals.FARTHEST * _Goals.FARTHEST):
		guard.fail("the " + str(what) + " is " + str(point) + ". Pass finite numbers, within a million metres.")
