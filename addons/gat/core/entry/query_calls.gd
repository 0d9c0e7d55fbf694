# Built from src/core/entry/query_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that find shown instances by place. `node` is where the crowd's node is in the world.
extends "res://addons/gat/core/entry/column_calls.gd"

const _ColumnCalls = preload("res://addons/gat/core/entry/column_calls.gd")

## Nearest first.
func find_in_radius(node: Transform3D, center: Vector3, radius: float, groups: int) -> PackedInt32Array:
	node_space.place(node)
	spheres.search(center.x, center.y, center.z, radius, groups)
	return spheres.ranking.ids.duplicate()

## `planes` are three pairs of opposite sides: for each side an outward normal, and a distance along it.
func find_in_volume(node: Transform3D, planes: PackedFloat64Array, groups: int) -> PackedInt32Array:
	node_space.place(node)
	if planes.size() == _VolumeSearch.PLANE_FLOATS:
		volumes.search(planes, groups)
	else:
		volumes.ids.clear()
	return volumes.ids.duplicate()

## An id or -1 for each of `ids`, or nothing if one of those is out of range.
func find_nearest(node: Transform3D, ids: PackedInt32Array, groups: int, avoids_own: bool, limit: float) -> PackedInt32Array:
	node_space.place(node)
	if roll.are_in_range(ids):
		nearest.search(ids, groups, avoids_own, limit)
	else:
		nearest.ids.clear()
	return nearest.ids.duplicate()
