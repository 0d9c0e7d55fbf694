# Built from src/core/sketch/clusters.ts. Edit the source and run "npm run build".
@tool
## Rossignac and Borrel's vertex clustering, for a dense mesh that has no coarser level. All the vertices in a cube go to where
## the first of them is. That is on the surface, where the cube's middle would roughen it and so widen the outline.
extends RefCounted

# By vertex: its cube, and the first vertex in that.
var _cubes: PackedInt64Array = PackedInt64Array()
var _leaders: PackedInt32Array = PackedInt32Array()
# A hash table of those first vertices, with -1 in its empty places.
var _table: PackedInt32Array = PackedInt32Array()

## Sorts the vertices into cubes of this size, and returns how many triangles span three.
func gather(positions: PackedFloat32Array, corners: PackedInt32Array, size: float) -> int:
	var count: int = floori(float(positions.size()) / 3.0)
	_cubes.resize(count)
	_leaders.resize(count)
	_table.resize(2 * count + 1)
	_table.fill(-1)
	for vertex in range(count):
		var cube: int = 0
		var mixed: int = 0
		for at in range(vertex * 3, vertex * 3 + 3):
			var steps: float = positions[at] / size
			var step: int = floori(steps) + 500000 if absf(steps) < 500000.0 else 0
			cube = (cube << 20) + step
			mixed = ((mixed + step) * 1664525) % 2147483647
		var place: int = mixed % _table.size()
		while _table[place] >= 0 and _cubes[_table[place]] != cube:
			place = (place + 1) % _table.size()
		if _table[place] < 0:
			_table[place] = vertex
		_cubes[vertex] = cube
		_leaders[vertex] = _table[place]
	var kept: int = 0
	for at in range(0, corners.size(), 3):
		kept += int(self.keeps(corners, at))
	return kept

## `at` is a triangle's first corner.
func keeps(corners: PackedInt32Array, at: int) -> bool:
	var a: int = _leaders[corners[at]]
	var b: int = _leaders[corners[at + 1]]
	var c: int = _leaders[corners[at + 2]]
	return a != b and b != c and c != a

func move(positions: PackedFloat32Array) -> void:
	for vertex in range(_leaders.size()):
		for axis in range(3):
			positions[vertex * 3 + axis] = positions[_leaders[vertex] * 3 + axis]
