# Built from src/core/entry/shape_calls.ts. Edit the source and run "npm run build".
@tool
## The calls on the values that instances give blend shapes.
extends "res://addons/gat/core/entry/dress_calls.gd"

const _DressCalls = preload("res://addons/gat/core/entry/dress_calls.gd")

func restore_shapes(sources: PackedInt32Array, words: PackedFloat32Array, excesses: PackedFloat32Array) -> void:
	shapes.restore(sources, words, excesses)

func read_shape_words() -> PackedFloat32Array:
	return shapes.records.words.duplicate()

func read_shape_excesses() -> PackedFloat32Array:
	return shapes.excesses.duplicate()

func read_shape_spans() -> PackedFloat32Array:
	return shapes.spans.duplicate()

func get_shape_excess_version() -> int:
	return shapes.excess_version

## The index of the first value that cannot be set, or -1.
func find_bad_shape_value(values: PackedFloat32Array) -> int:
	for index in range(values.size()):
		if not (absf(values[index]) <= _Shapes.MAX_VALUE):
			return index
	return -1

## `values` has one for each id, or one for all. Ids that are not in use are passed over.
func set_shape_values(ids: PackedInt32Array, shape: int, values: PackedFloat32Array) -> void:
	var step: int = int(values.size() > 1)
	for index in range(ids.size()):
		if roll.has_instance(ids[index]):
			shapes.set_value(ids[index], shape, values[index * step])

func get_own_shape_value(id: int, shape: int) -> float:
	return shapes.get_value(id, shape)
