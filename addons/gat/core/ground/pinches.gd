# Built from src/core/ground/pinches.ts. Edit the source and run "npm run build".
@tool
## Makes walls of the edges in gaps that are too narrow to slide through, so that no route leads there.
extends RefCounted

const _Stitcher = preload("res://addons/gat/core/ground/stitcher.gd")

var _mesh: _Stitcher
# By vertex.
var _is_on_wall: PackedByteArray = PackedByteArray()

func _init(mesh: _Stitcher):
	# ERROR: Unsupported expression: SuperKeyword
	_mesh = mesh

## Closes each edge that goes from wall to wall, and is nowhere farther than `gap` from one.
func close_all(gap: float) -> void:
	var mesh: _Stitcher = _mesh
	var is_on_wall: PackedByteArray = _is_on_wall
	is_on_wall.clear()
	is_on_wall.resize(mesh.welder.count)
	for corner in range(mesh.corners.size()):
		if mesh.neighbours[corner] < 0:
			is_on_wall[mesh.corners[corner]] = 1
	for corner in range(mesh.corners.size()):
		if mesh.neighbours[corner] < 0 or is_on_wall[mesh.corners[corner]] + is_on_wall[mesh.ends[corner]] < 2:
			continue
		if self._is_narrow(corner, gap):
			self._close(corner)

func _is_narrow(corner: int, gap: float) -> bool:
	var mesh: _Stitcher = _mesh
	var start: int = mesh.corners[corner]
	var end: int = mesh.ends[corner]
	if self._find_squared_distance(start, end, end) < gap * gap:
		return true
	for wall in range(mesh.firsts[mesh.owners[corner]], mesh.firsts[mesh.owners[corner] + 1]):
		if mesh.neighbours[wall] >= 0:
			continue
		var to_start: float = self._find_squared_distance(start, mesh.corners[wall], mesh.ends[wall])
		if maxf(to_start, self._find_squared_distance(end, mesh.corners[wall], mesh.ends[wall])) < gap * gap:
			return true
	return false

func _close(corner: int) -> void:
	var mesh: _Stitcher = _mesh
	var neighbour: int = mesh.neighbours[corner]
	for other in range(mesh.firsts[neighbour], mesh.firsts[neighbour + 1]):
		if mesh.corners[other] == mesh.ends[corner] and mesh.ends[other] == mesh.corners[corner]:
			mesh.neighbours[other] = -1
	mesh.neighbours[corner] = -1

## From a vertex to the segment between two others.
func _find_squared_distance(vertex: int, start: int, end: int) -> float:
	var vertices: PackedFloat64Array = _mesh.welder.vertices
	var x: float = vertices[vertex * 3] - vertices[start * 3]
	var z: float = vertices[vertex * 3 + 2] - vertices[start * 3 + 2]
	var edge_x: float = vertices[end * 3] - vertices[start * 3]
	var edge_z: float = vertices[end * 3 + 2] - vertices[start * 3 + 2]
	var share: float = 0.0 if start == end else clampf((x * edge_x + z * edge_z) / (edge_x * edge_x + edge_z * edge_z), 0.0, 1.0)
	return (x - edge_x * share) * (x - edge_x * share) + (z - edge_z * share) * (z - edge_z * share)
