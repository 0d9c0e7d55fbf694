# Built from src/core/entry/column_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that read or write a value for each of a list of ids. `_Columns` has the kinds and the results.
extends "res://addons/gat/core/entry/shape_calls.gd"

const _ShapeCalls = preload("res://addons/gat/core/entry/shape_calls.gd")

func read_column(kind: int, ids: PackedInt32Array) -> PackedFloat32Array:
	columns.read(kind, ids)
	return columns.floats.duplicate()

## For values that are vectors or colours.
func read_column_bytes(kind: int, ids: PackedInt32Array) -> PackedByteArray:
	columns.read(kind, ids)
	return columns.floats.to_byte_array()

## The place of the first value that is not a number within the limit, or -1.
func find_beyond(values: PackedFloat32Array, limit: float) -> int:
	for place in range(values.size()):
		if not (absf(values[place]) <= limit):
			return place
	return -1

## Of three floats for each id, those of the instances that are in use.
func drop_vectors_of_removed(ids: PackedInt32Array, values: PackedFloat32Array) -> PackedFloat32Array:
	columns.floats.clear()
	for index in range(ids.size()):
		if roll.has_instance(ids[index]):
			columns.floats.append_array(values.slice(index * 3, index * 3 + 3))
	return columns.floats.duplicate()

func write_column(kind: int, ids: PackedInt32Array, values: PackedFloat32Array) -> int:
	return columns.write(kind, ids, values)

func write_column_bytes(kind: int, ids: PackedInt32Array, bytes: PackedByteArray) -> int:
	columns.floats.clear()
	if bytes.size() % 4 == 0:
		columns.floats.append_array(bytes.to_float32_array())
	return columns.write(kind, ids, columns.floats)
