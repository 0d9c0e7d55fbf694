# Built from src/nodes/moving_commands.ts. Edit the source and run "npm run build".
@tool
## Sets and reads how single instances move. `which` is one of the traits' words. None of it needs a navigation.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Traits = preload("res://addons/gat/core/link/traits.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _party: _Party
var _core

func _init(party: _Party):
	# ERROR: Unsupported expression: SuperKeyword
	_party = party
	_core = party.state.core

## A negative value gives the locomotion's back.
func set_trait(ids: PackedInt32Array, which: int, value: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_party.state)
	var own: float = _Traits.UNSET if value < 0.0 and is_finite(value) else value
	if not _Traits.is_valid(which, own):
		guard.fail("it is " + str(value) + ". Pass a number from " + str(_Traits.find_least(which)) + " to " + str(int(_Traits.find_most(which))) + ", or -1 for the locomotion's.")
	guard.check_ids(ids)
	if guard.passes("set the " + str(NAMES[which]) + " of %", ids):
		_core.set_trait(ids, which, own)

func get_trait(id: int, which: int) -> float:
	if not _CrowdGuard.new(_party.state).has(id, "get the " + str(NAMES[which]) + " of %"):
		return 0.0
	return _core.read_traits(_CrowdGuard.one(id), which, self._find_usual(which))[0]

func read_traits(ids: PackedInt32Array, which: int) -> PackedFloat32Array:
	var values: PackedFloat64Array = _core.read_traits(ids, which, self._find_usual(which))
	if values.is_empty():
		self._refuse_ids(ids, NAMES[which])
	return PackedFloat32Array(Array(values))

func get_velocity(id: int) -> Vector3:
	if not _core.has_instance(id):
		_CrowdGuard.new(_party.state).has(id, "get the velocity of %")
	return _core.get_velocity(id)

func read_velocities(ids: PackedInt32Array) -> PackedVector3Array:
	var bytes: PackedByteArray = _core.read_velocities(ids)
	if bytes.is_empty():
		self._refuse_ids(ids, "velocity")
	return bytes.to_vector3_array()

func take(kind: int, space: Transform3D) -> GatMovementBatch:
	var batch: GatMovementBatch = GatMovementBatch.new()
	batch.ids = _core.take_reports(kind)
	batch.positions = _core.read_global_positions(space, batch.ids).to_vector3_array()
	batch.other_ids = _core.list_reported_ids(kind)
	batch._other_crowds = _core.list_reported_crowds(kind)
	return batch

func _find_usual(which: int) -> float:
	var usual: GatLocomotion = _party.locomotion
	var values: Array[float] = [usual.radius, usual.mass, usual.speed, 0.0]
	return values[which]

func _refuse_ids(ids: PackedInt32Array, name: String) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_party.state)
	guard.check_ids(_core.drop_removed(ids))
	guard.passes("get the " + str(name) + " of %", ids)

## By trait.
const NAMES: Array[String] = ["radius", "mass", "speed", "navigation"]
