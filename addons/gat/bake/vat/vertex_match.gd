# Built from src/bake/vat/vertex_match.ts. Edit the source and run "npm run build".
@tool
## Finds a frame's vertex for each of the first frame's, where both have as many triangles but not the same indices.
## Exporters share the normals that happen to be equal, and a polygon is cut to suit its shape in each frame.
extends RefCounted

var _first_positions: PackedVector3Array
var _first_corners: PackedInt32Array
var _positions: PackedVector3Array
var _corners: PackedInt32Array

func _init(first: Array, arrays: Array):
	# ERROR: Unsupported expression: SuperKeyword
	_first_positions = first[Mesh.ARRAY_VERTEX]
	_first_corners = first[Mesh.ARRAY_INDEX]
	_positions = arrays[Mesh.ARRAY_VERTEX]
	_corners = arrays[Mesh.ARRAY_INDEX]

## Empty if the frame has another topology, as are the answers below.
func find() -> PackedInt32Array:
	var matches: PackedInt32Array = self._match_corners()
	if matches.is_empty():
		matches = self._match_polygons(_first_corners, _corners)
	if not matches.is_empty():
		return matches
	return self._match_polygons(self._weld(_first_corners, _first_positions), self._weld(_corners, _positions))

## For the same triangles with other vertices: the corners that share one in the first frame must stay together.
func _match_corners() -> PackedInt32Array:
	var matches: PackedInt32Array = self._create_matches()
	for corner in range(_corners.size()):
		matches[_first_corners[corner]] = _corners[corner]
	for corner in range(_corners.size()):
		var matched: int = matches[_first_corners[corner]]
		if _positions[matched] != _positions[_corners[corner]]:
			return PackedInt32Array()
	return matches

## Takes a name for the vertex of each corner. A run of triangles with the same outline in both frames is a polygon.
func _match_polygons(first_names: PackedInt32Array, names: PackedInt32Array) -> PackedInt32Array:
	var matches: PackedInt32Array = self._create_matches()
	var unpaired_edges: Dictionary = Dictionary()
	var start: int = 0
	for at in range(0, names.size(), 3):
		if names.slice(at, at + 3) != first_names.slice(at, at + 3):
			for side in range(3):
				var next: int = at + ((side + 1) % 3)
				self._count_edge(unpaired_edges, first_names[at + side], first_names[next])
				self._count_edge(unpaired_edges, names[next], names[at + side])
		if at - start >= MOST_POLYGON_TRIANGLES * 3:
			return PackedInt32Array()
		if not unpaired_edges.is_empty():
			continue
		if at > start and not self._is_polygon(names.slice(start, at + 3)):
			return PackedInt32Array()
		for corner in range(start, at + 3):
			var found: int = names.find(first_names[corner], start)
			if found < 0 or found >= at + 3:
				return PackedInt32Array()
			matches[_first_corners[corner]] = _corners[found]
		start = at + 3
	return matches if unpaired_edges.is_empty() else PackedInt32Array()

## A polygon has two more corners than triangles. A closed piece has the same outline as any other, but fewer.
func _is_polygon(names: PackedInt32Array) -> bool:
	var distinct: Dictionary = {}
	for name in names:
		distinct.set(name, true)
	return (distinct.size() - 2) * 3 == names.size()

## An edge and its reverse cancel out.
func _count_edge(edges: Dictionary, from: int, to: int) -> void:
	var edge: Vector2i = Vector2i(mini(from, to), maxi(from, to))
	var count: int = edges.get(edge, 0) + signi(to - from)
	if count == 0:
		edges.erase(edge)
	else:
		edges.set(edge, count)

## For each corner, the first vertex in its place.
func _weld(corners: PackedInt32Array, positions: PackedVector3Array) -> PackedInt32Array:
	var firsts: Dictionary = Dictionary()
	for vertex in range(positions.size()):
		firsts.get_or_add(positions[vertex], vertex)
	var welded: PackedInt32Array = PackedInt32Array()
	for vertex in corners:
		welded.append(firsts.get(positions[vertex]))
	return welded

func _create_matches() -> PackedInt32Array:
	var matches: PackedInt32Array = PackedInt32Array()
	matches.resize(_first_positions.size())
	return matches

## Past this, a frame of another topology is given up on.
const MOST_POLYGON_TRIANGLES: int = 64
