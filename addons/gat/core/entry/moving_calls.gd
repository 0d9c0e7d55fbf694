# Built from src/core/entry/moving_calls.ts. Edit the source and run "npm run build".
@tool
## What a game asks about moving instances. Those that take a list of ids give nothing if one is out of range.
extends "res://addons/gat/core/entry/gait_calls.gd"

const _ReportList = preload("res://addons/gat/core/link/report_list.gd")
const _Traits = preload("res://addons/gat/core/link/traits.gd")
const _GaitCalls = preload("res://addons/gat/core/entry/gait_calls.gd")

var _numbers: PackedFloat64Array = PackedFloat64Array()
var _floats: PackedFloat32Array = PackedFloat32Array()

func get_velocity(id: int) -> Vector3:
	if not roll.has_instance(id):
		return Vector3(0.0, 0.0, 0.0)
	return Vector3(link.read_velocity(id, 0), link.read_velocity(id, 1), link.read_velocity(id, 2))

func read_velocities(ids: PackedInt32Array) -> PackedByteArray:
	var floats: PackedFloat32Array = _floats
	var count: int = ids.size() if roll.are_in_range(ids) else 0
	floats.resize(count * 3)
	for place in range(count):
		for axis in range(3):
			floats[place * 3 + axis] = link.read_velocity(ids[place], axis)
	return floats.to_byte_array()

## `which` is one of the traits' words. Passes over ids that are not in use.
func set_trait(ids: PackedInt32Array, which: int, value: float) -> void:
	if not _Traits.is_valid(which, value):
		return
	for id in ids:
		if roll.has_instance(id):
			link.set_trait(id, which, value)

## Gives `usual` for an instance that has none of its own.
func read_traits(ids: PackedInt32Array, which: int, usual: float) -> PackedFloat64Array:
	_numbers.resize(ids.size() if roll.are_in_range(ids) else 0)
	for place in range(_numbers.size()):
		var own: float = link.traits.read(ids[place], which)
		_numbers[place] = usual if own < 0.0 else own
	return _numbers.duplicate()

## Returns the ids with a report of that kind. The next two calls give the rest.
func take_reports(kind: int) -> PackedInt32Array:
	var list: _ReportList = link.inbox.list_of(kind)
	list.take()
	return list.ids.duplicate()

func list_reported_crowds(kind: int) -> PackedInt64Array:
	return link.inbox.list_of(kind).other_crowds.duplicate()

func list_reported_ids(kind: int) -> PackedInt32Array:
	return link.inbox.list_of(kind).other_ids.duplicate()

func read_global_positions(node: Transform3D, ids: PackedInt32Array) -> PackedByteArray:
	var count: int = ids.size() if roll.are_in_range(ids) else 0
	node_space.place(node)
	_floats.resize(count * 3)
	for place in range(count):
		var at: int = ids[place] * _Layout.MATRIX_WORDS
		for axis in range(3):
			_floats[place * 3 + axis] = node_space.to_world(axis, places.rows, at)
	return _floats.to_byte_array()

## At most `most` of the instances that moved in the last step. With more, those whose ids are multiples of a power of two.
func sample_moving_ids(most: int) -> PackedInt32Array:
	var moved: PackedInt32Array = link.mover.moved
	var stride: int = 1
	while stride * maxi(most, 1) < moved.size():
		stride *= 2
	_listed.clear()
	for id in moved:
		if id % stride == 0 and _listed.size() < most and roll.has_instance(id):
			_listed.append(id)
	return _listed.duplicate()
