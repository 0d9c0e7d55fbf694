# Built from src/nodes/place_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on transforms and groups, and those with a value for each id. Where the core refuses one, this says why.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Columns = preload("res://addons/gat/core/space/columns.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState
var _core

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_core = state.core

## Returns whether the count changed.
func set_count(count: int) -> bool:
	if count == _core.get_count():
		return false
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._check_count(guard, count)
	if guard.passes("set instance_count to " + str(count)):
		_state.core.set_count(count)
	return guard.is_clean()

## Returns the id, or -1.
func add(transform: Transform3D) -> int:
	var count: int = _core.get_count() + int(_core.count_free_ids() == 0)
	if transform.is_finite() and count <= _Format.MAX_INSTANCES:
		return _state.add_instance(transform)
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_finite(transform.is_finite(), transform)
	self._check_count(guard, count)
	guard.passes("add an instance")
	return -1

## Logs an error for an id that is not in use.
func has(id: int, action: String) -> bool:
	return _core.has_instance(id) or _CrowdGuard.new(_state).has(id, action)

func get_transform(id: int) -> Transform3D:
	if not _core.has_instance(id) and not self.has(id, "get the transform of %"):
		return Transform3D.IDENTITY
	if _state.is_advancing:
		_core.apply_root_motion(id)
	return _core.get_transform(id)

func get_size(id: int) -> float:
	return _core.get_size(id) if self.has(id, "get the size of %") else 1.0

func read_sizes(ids: PackedInt32Array) -> PackedFloat32Array:
	var sizes: PackedFloat32Array = _core.read_sizes(ids)
	if sizes.is_empty():
		var guard: _CrowdGuard = _CrowdGuard.new(_state)
		guard.check_ids(_core.drop_removed(ids))
		guard.passes("get the size of %", ids)
	return sizes

func teleport(id: int) -> void:
	if self.has(id, "reset the interpolation of %"):
		_core.teleport(id, 1)

func get_groups(id: int) -> int:
	return _core.get_groups(id) if self.has(id, "get the groups of %") else 0

func set_transform(id: int, transform: Transform3D) -> void:
	if _state.is_advancing:
		_core.apply_root_motion(id)
	if _state.ticks.interpolates:
		_state.ticks.announce()
	if _core.set_transform(id, transform):
		return
	var ids: PackedInt32Array = _CrowdGuard.one(id)
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_finite(transform.is_finite(), transform)
	guard.check_ids(ids)
	guard.passes("set the transform of %", ids)

func set_rows(rows: PackedFloat32Array, first_id: int) -> void:
	if _state.is_advancing:
		_core.apply_root_motion_from(first_id, rows.size())
	if _state.set_rows(rows, first_id):
		return
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.explain_rows(rows, first_id)
	guard.passes("set the instance transforms")

func set_groups(ids: PackedInt32Array, bits: int) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if bits < 0 or bits > _Roll.GROUP_BITS:
		guard.fail("the groups are " + str(bits) + ". Pass 32 bits, from 0 to " + str(_Roll.GROUP_BITS) + ".")
	guard.check_ids(ids)
	if guard.passes("set the groups of %", ids):
		_core.set_groups(ids, bits)

## `kind` is one of the columns', here and below. The result is empty if an id is out of range.
func read(kind: int, ids: PackedInt32Array) -> PackedFloat32Array:
	if _state.is_advancing:
		_core.apply_root_motion_of(ids)
	var values: PackedFloat32Array = _core.read_column(kind, ids)
	if values.is_empty():
		self._refuse_ids(_CrowdGuard.new(_state), "get", kind, ids)
	return values

func read_bytes(kind: int, ids: PackedInt32Array) -> PackedByteArray:
	if _state.is_advancing:
		_core.apply_root_motion_of(ids)
	var bytes: PackedByteArray = _core.read_column_bytes(kind, ids)
	if bytes.is_empty():
		self._refuse_ids(_CrowdGuard.new(_state), "get", kind, ids)
	return bytes

func write(kind: int, ids: PackedInt32Array, values: PackedFloat32Array) -> void:
	_state.ticks.announce()
	if _state.is_advancing:
		_core.apply_root_motion_of(ids)
	var result: int = _core.write_column(kind, ids, values)
	if result != _Columns.DONE:
		self._explain(_CrowdGuard.new(_state), result, kind, ids, values)

func write_bytes(kind: int, ids: PackedInt32Array, bytes: PackedByteArray) -> void:
	_state.ticks.announce()
	if _state.is_advancing:
		_core.apply_root_motion_of(ids)
	var result: int = _core.write_column_bytes(kind, ids, bytes)
	if result != _Columns.DONE:
		self._explain(_CrowdGuard.new(_state), result, kind, ids, bytes.to_float32_array())

func _check_count(guard: _CrowdGuard, count: int) -> void:
	if count < 0 or count > _Format.MAX_INSTANCES:
		guard.fail("a crowd holds 0 to " + str(_Format.MAX_INSTANCES) + ". Use several nodes for more.")

func _explain(guard: _CrowdGuard, result: int, kind: int, ids: PackedInt32Array, values: PackedFloat32Array) -> void:
	var width: int = _Columns.find_width(kind)
	if result == _Columns.BAD_LENGTH and kind == _Columns.TRANSFORMS:
		guard.fail("there are " + str(values.size()) + " floats. Pass 12 for each instance, in the order of MultiMesh.buffer.")
	elif result == _Columns.BAD_LENGTH:
		guard.fail("there are " + str(floori(float(values.size()) / width)) + " values. Pass one for each instance.")
	elif result >= 0:
		var way_out: String = "Pass finite numbers above 0." if kind == _Columns.SCALES else "Pass finite numbers."
		guard.fail("the one for instance " + str(ids[floori(float(result) / width)]) + " holds " + str(values[result]) + ". " + str(way_out))
	self._refuse_ids(guard, "set", kind, ids)

func _refuse_ids(guard: _CrowdGuard, verb: String, kind: int, ids: PackedInt32Array) -> void:
	guard.check_ids(_core.drop_removed(ids))
	guard.passes("" + str(verb) + " the " + str(COLUMN_NAMES[kind]) + " of %", ids)

## By kind.
const COLUMN_NAMES: Array[String] = ["positions", "yaws", "scales", "transforms", "colours", "custom data"]
