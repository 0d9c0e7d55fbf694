# Built from src/core/sketch/swatches.ts. Edit the source and run "npm run build".
@tool
## Cuts each triangle into swatches: rows from its first corner to the far edge, and the same columns across each row.
extends RefCounted

const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _SketchMesh = preload("res://addons/gat/core/sketch/sketch_mesh.gd")

# By swatch, as the impostor's model describes them. The first stands for nothing.
var surfaces: PackedInt32Array = PackedInt32Array()
var numbers: PackedInt32Array = PackedInt32Array()
var uvs: PackedFloat32Array = PackedFloat32Array()
var corner_colors: PackedFloat32Array = PackedFloat32Array()
var weights: PackedFloat32Array = PackedFloat32Array()
var areas: PackedFloat32Array = PackedFloat32Array()
# By triangle.
var _firsts: PackedInt32Array = PackedInt32Array()
var _rows: PackedInt32Array = PackedInt32Array()
var _columns: PackedInt32Array = PackedInt32Array()
var _mesh: _SketchMesh
var _apex: _Vector = _Vector.new()
var _left: _Vector = _Vector.new()
var _right: _Vector = _Vector.new()

func _init(mesh: _SketchMesh):
	# ERROR: Unsupported expression: SuperKeyword
	_mesh = mesh

## The mesh must be finished.
func cut(texel: float) -> void:
	var width: float = WIDTH * texel
	while self._divide(width) > _ImpostorLayout.MOST_SWATCHES:
		width *= 1.25
	self.add_blank()
	for triangle in range(_firsts.size()):
		var area: float = self._measure_area(triangle) / (texel * texel)
		if _firsts[triangle] < areas.size():
			areas[_firsts[triangle]] += area
			continue
		for row in range(_rows[triangle]):
			for column in range(_columns[triangle]):
				self._add(triangle, row, column, area)

func add_blank() -> void:
	surfaces.resize(1)
	numbers.resize(1)
	uvs.resize(6)
	corner_colors.resize(12)
	weights.resize(3)
	areas.resize(1)

## The swatch at a point, which is given as the weights of the triangle's second and third corner.
func locate(triangle: int, second: float, third: float) -> int:
	var rows: int = _rows[triangle]
	var columns: int = _columns[triangle]
	var away: float = second + third
	var row: int = mini(int(away * float(rows)), rows - 1)
	var column: int = mini(int((third / away) * float(columns)), columns - 1) if columns > 1 and away > 0.0 else 0
	return _firsts[triangle] + row * columns + column

## Returns how many swatches of this width there would be.
func _divide(width: float) -> int:
	var mesh: _SketchMesh = _mesh
	_firsts.clear()
	_rows.clear()
	_columns.clear()
	var count: int = 1
	var was_plain: bool = false
	for triangle in range(mesh.surfaces.size()):
		var a: int = mesh.corners[triangle * 3]
		var b: int = mesh.corners[triangle * 3 + 1]
		var c: int = mesh.corners[triangle * 3 + 2]
		var is_plain: bool = self._look_alike(a, b) and self._look_alike(a, c)
		var length: float = 0.5 * (mesh.measure_edge(a, b) + mesh.measure_edge(a, c))
		var rows: int = 1 if is_plain else self._count_parts(length / width)
		var columns: int = 1 if is_plain else self._count_parts(mesh.measure_edge(b, c) / width)
		# Triangles of one plain colour share a swatch, which spares the palette most of its work on such models.
		if is_plain and was_plain and self._follows_alike(triangle):
			count -= 1
		_firsts.append(count)
		_rows.append(rows)
		_columns.append(columns)
		count += rows * columns
		was_plain = is_plain
	return count

func _count_parts(widths: float) -> int:
	return roundi(minf(widths, 256.0)) if widths > 1.0 else 1

func _follows_alike(triangle: int) -> bool:
	var mesh: _SketchMesh = _mesh
	if mesh.surfaces[triangle] != mesh.surfaces[triangle - 1]:
		return false
	if mesh.pieces[triangle] != mesh.pieces[triangle - 1]:
		return false
	return self._look_alike(mesh.corners[triangle * 3], mesh.corners[triangle * 3 - 3])

func _look_alike(one: int, other: int) -> bool:
	var mesh: _SketchMesh = _mesh
	for axis in range(2):
		if mesh.uvs[one * 2 + axis] != mesh.uvs[other * 2 + axis]:
			return false
	for part in range(4):
		if mesh.colors[one * 4 + part] != mesh.colors[other * 4 + part]:
			return false
	return true

func _measure_area(triangle: int) -> float:
	var mesh: _SketchMesh = _mesh
	_apex.read(mesh.positions, mesh.corners[triangle * 3] * 3)
	_left.read(mesh.positions, mesh.corners[triangle * 3 + 1] * 3)
	_right.read(mesh.positions, mesh.corners[triangle * 3 + 2] * 3)
	_left.add(_apex, -1.0)
	_right.add(_apex, -1.0)
	_apex.put_cross(_left, _right)
	return 0.5 * _apex.length()

## Past the first row a swatch has four sides. Its UVs are those of a triangle inside it, with the same centroid.
func _add(triangle: int, row: int, column: int, area: float) -> void:
	var mesh: _SketchMesh = _mesh
	var near: float = float(row) / float(_rows[triangle])
	var far: float = float(row + 1) / float(_rows[triangle])
	var share: float = far * far - near * near
	var middle: float = ((far * far * far - near * near * near) / share) * (2.0 / 3.0)
	var base: float = near + 1.5 * (middle - near)
	var span: float = 1.0 / float(_columns[triangle])
	var across: float = (float(column) + 0.5) * span
	self._add_uv(triangle, near, across)
	self._add_uv(triangle, base, across - 0.5 * span)
	self._add_uv(triangle, base, across + 0.5 * span)
	weights.append(1.0 - middle)
	weights.append(middle * (1.0 - across))
	weights.append(middle * across)
	areas.append(area * share * span)
	for at in range(triangle * 3, triangle * 3 + 3):
		for part in range(4):
			corner_colors.append(mesh.colors[mesh.corners[at] * 4 + part])
	surfaces.append(mesh.surfaces[triangle])
	numbers.append(-1 if mesh.pieces[triangle] == _SketchMesh.STAND_IN else maxi(mesh.pieces[triangle], -1))

func _add_uv(triangle: int, away: float, across: float) -> void:
	var mesh: _SketchMesh = _mesh
	for axis in range(2):
		var left: float = mesh.uvs[mesh.corners[triangle * 3 + 1] * 2 + axis]
		var right: float = mesh.uvs[mesh.corners[triangle * 3 + 2] * 2 + axis]
		var value: float = lerpf(mesh.uvs[mesh.corners[triangle * 3] * 2 + axis], lerpf(left, right, across), away)
		uvs.append(value if is_finite(value) else 0.0)

## In texels.
const WIDTH: float = 1.5
