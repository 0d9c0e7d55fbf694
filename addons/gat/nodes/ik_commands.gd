# Built from src/nodes/ik_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on IK goals. Each checks all its arguments, then acts on every id.
extends RefCounted

const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _IkGoals = preload("res://addons/gat/playback/ik/ik_goals.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState
var _guard: _CrowdGuard

func _init(state: _CrowdState, guard: _CrowdGuard):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_guard = guard

## `targets` has one for each id, or one for all.
func set_targets(ids: PackedInt32Array, chain: StringName, targets: PackedVector3Array, weight: float) -> void:
	if targets.size() != 1 and targets.size() != ids.size():
		_guard.fail("there are " + str(targets.size()) + " targets. Pass one for each instance.")
	self._check_goals(targets, weight)
	var index: int = self.find_chain(ids, chain, "set the target")
	if index < 0:
		return
	for place in range(ids.size()):
		_state.ik.set_target(ids[place], index, targets[place % targets.size()], weight)

func set_default(chain: StringName, target: Vector3, weight: float) -> void:
	self._check_goals(PackedVector3Array([target]), weight)
	var index: int = self.find_chain(PackedInt32Array(), chain, "set the default target")
	if index >= 0:
		_state.ik.set_target(_IkGoals.CROWD, index, target, weight)

func set_pole(ids: PackedInt32Array, chain: StringName, pole: Vector3) -> void:
	self._check_point("pole", pole)
	var index: int = self.find_chain(ids, chain, "set the pole")
	if index >= 0:
		for id in ids:
			_state.ik.set_pole(id, index, pole)

func clear(ids: PackedInt32Array, chain: StringName) -> void:
	var index: int = self.find_chain(ids, chain, "clear the target")
	if index < 0 or not _state.ik.has_own_goals():
		return
	for id in ids:
		_state.ik.set_target(id, index, Vector3.ZERO, -1.0)
		_state.ik.set_pole(id, index, Vector3.INF)

## Ends a call's checks. Returns -1 if any failed.
func find_chain(ids: PackedInt32Array, chain: StringName, action: String) -> int:
	var goals: _IkGoals = _state.ik
	var index: int = goals.names.find(String(chain))
	if _guard.check_players(ids) and index < 0:
		_guard.fail(goals.problems.get(String(chain), ""))
		_guard.fail_name("IK chain", String(chain), goals.names)
	if _guard.is_clean():
		return index
	_guard.passes("" + str(action) + " of \"" + str(chain) + "\"" if ids.is_empty() else "" + str(action) + " of \"" + str(chain) + "\" on %", ids)
	return -1

func _check_goals(targets: PackedVector3Array, weight: float) -> void:
	for target in targets:
		self._check_point("target", target)
	_guard.check_range("weight", weight, 0.0, 1.0)

func _check_point(what: String, point: Vector3) -> void:
	if not (point.length() < FARTHEST):
		_guard.fail("the " + str(what) + " is " + str(point) + ". Pass finite numbers, within a million metres.")

## Metres. The shaders square it twice, in the units of a skeleton that may be scaled a hundredfold.
const FARTHEST: float = 1000000.0
