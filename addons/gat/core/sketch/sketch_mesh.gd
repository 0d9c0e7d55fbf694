# Built from src/core/sketch/sketch_mesh.ts. Edit the source and run "npm run build".
@tool
## The vertices and triangles that impostors are drawn from, with all surfaces end to end.
extends RefCounted

const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Clusters = preload("res://addons/gat/core/sketch/clusters.gd")

# By vertex. A run is CUSTOM1.x, a number CUSTOM2.x, and extras are CUSTOM3. A facing is that of its mesh part.
var positions: PackedFloat32Array = PackedFloat32Array()
var normals: PackedFloat32Array = PackedFloat32Array()
var uvs: PackedFloat32Array = PackedFloat32Array()
var colors: PackedFloat32Array = PackedFloat32Array()
var binds: PackedInt32Array = PackedInt32Array()
var weights: PackedFloat32Array = PackedFloat32Array()
var extras: PackedFloat32Array = PackedFloat32Array()
var runs: PackedFloat32Array = PackedFloat32Array()
var numbers: PackedFloat32Array = PackedFloat32Array()
var facings: PackedFloat32Array = PackedFloat32Array()
## Three vertices for each triangle. The first lies opposite its shortest edge.
var corners: PackedInt32Array = PackedInt32Array()
## By triangle. A piece is what an instance can hide: a mesh's number, or below 0 an attachment's.
var surfaces: PackedInt32Array = PackedInt32Array()
var pieces: PackedInt32Array = PackedInt32Array()
## The vertices that some triangle has.
var used: PackedInt32Array = PackedInt32Array()
var surface_count: int = 0
var _first_vertex: int = 0
var _is_used: PackedByteArray = PackedByteArray()
var _clusters: _Clusters = _Clusters.new()
var _start: _Vector = _Vector.new()
var _edge: _Vector = _Vector.new()

func count_vertices() -> int:
	return facings.size()

## Starts a surface. Follow it with `add_values` for each other array of vertices, and then with `add_triangles`.
func add_vertices(new_positions: PackedFloat32Array, facing: int) -> void:
	_first_vertex = self.count_vertices()
	positions.append_array(new_positions)
	for _at in range(2, new_positions.size(), 3):
		facings.append(float(facing))
	positions.resize(self.count_vertices() * 3)

## A surface that lacks the values gets `blank`.
func add_values(all: PackedFloat32Array, values: PackedFloat32Array, width: int, blank: float) -> void:
	var start: int = all.size()
	var end: int = self.count_vertices() * width
	if start + values.size() == end:
		all.append_array(values)
	else:
		for _at in range(start, end):
			all.append(blank)

func add_binds(new_binds: PackedInt32Array) -> void:
	binds.append_array(new_binds)
	binds.resize(self.count_vertices() * 4)

## `attachment` is its number, or -1 for a surface of the character.
func add_triangles(indices: PackedInt32Array, attachment: int) -> void:
	for at in range(0, indices.size() - 2, 3):
		var a: int = _first_vertex + indices[at]
		var b: int = _first_vertex + indices[at + 1]
		var c: int = _first_vertex + indices[at + 2]
		if not self._is_sound(a) or not self._is_sound(b) or not self._is_sound(c):
			continue
		var opposite_a: float = self.measure_edge(b, c)
		var opposite_b: float = self.measure_edge(c, a)
		var opposite_c: float = self.measure_edge(a, b)
		var first: int = 1 if opposite_b < opposite_a else 0
		if opposite_c < minf(opposite_a, opposite_b):
			first = 2
		for corner in range(first, first + 3):
			corners.append(_first_vertex + indices[at + (corner % 3)])
		surfaces.append(surface_count)
		var number: int = STAND_IN if numbers[a] < 0.0 else self.to_count(numbers[a])
		pieces.append(-1 - attachment if attachment >= 0 else number)
	surface_count += 1

## A whole number that a mesh keeps as a float.
static func to_count(value: float) -> int:
	return roundi(value) if value > 0.5 and value < 1e9 else 0

## At rest, in metres.
func measure_edge(start: int, end: int) -> float:
	_start.read(positions, start * 3)
	_edge.read(positions, end * 3)
	_edge.add(_start, -1.0)
	return _edge.length()

## Call after the last surface. Returns false for a mesh that has too many triangles even when it is thinned.
func finish(texel: float) -> bool:
	if surfaces.size() > MOST_TRIANGLES:
		var cell: float = FINEST_CELL
		while _clusters.gather(positions, corners, cell * texel) > MOST_TRIANGLES:
			cell *= 1.25
			if cell > COARSEST_CELL:
				return false
		self._thin()
	_is_used.resize(self.count_vertices())
	for corner in corners:
		_is_used[corner] = 1
	for vertex in range(_is_used.size()):
		if _is_used[vertex] != 0:
			used.append(vertex)
	return true

func _is_sound(vertex: int) -> bool:
	if vertex < _first_vertex or vertex >= self.count_vertices():
		return false
	_start.read(positions, vertex * 3)
	return _start.length_squared() < 1e30

func _thin() -> void:
	var count: int = 0
	for triangle in range(surfaces.size()):
		if not _clusters.keeps(corners, triangle * 3):
			continue
		for corner in range(3):
			corners[count * 3 + corner] = corners[triangle * 3 + corner]
		surfaces[count] = surfaces[triangle]
		pieces[count] = pieces[triangle]
		count += 1
	corners.resize(count * 3)
	surfaces.resize(count)
	pieces.resize(count)
	_clusters.move(positions)

## The piece of a level's mesh that stands for several, and so is never hidden.
const STAND_IN: int = 1073741824

## It bounds the time for a tile, and leaves each triangle a swatch.
const MOST_TRIANGLES: int = 15000

const FINEST_CELL: float = 0.2

const COARSEST_CELL: float = 1.0
