# Built from src/core/ground/height_probe.ts. Edit the source and run "npm run build".
@tool
## Finds the surface under a point, for one lane. Its results are in its fields.
extends RefCounted

const _BoxBins = preload("res://addons/gat/core/ground/box_bins.gd")
const _HeightMaps = preload("res://addons/gat/core/ground/height_maps.gd")
const _Surfaces = preload("res://addons/gat/core/ground/surfaces.gd")

var y: float = 0.0
var slope_x: float = 0.0
var slope_z: float = 0.0
## Whether it is a level face, which may be a step of some stairs.
var is_on_tread: bool = false
var _surfaces: _Surfaces
var _near: float = 0.0
var _least: float = INF
var _steps: PackedFloat64Array = PackedFloat64Array([0.0, 0.0, 0.0, 0.0])

func _init(surfaces: _Surfaces):
	# ERROR: Unsupported expression: SuperKeyword
	_surfaces = surfaces

## Takes the surface that is nearest to a step above `near`, of those within `reach`. Returns false if there is none.
func sample(x: float, near: float, z: float, reach: float) -> bool:
	var surfaces: _Surfaces = _surfaces
	var bins: _BoxBins = surfaces.bins
	var boxes: PackedFloat64Array = bins.boxes
	_near = near
	_least = INF
	for grid in range(bins.scales.size()):
		var bin: int = bins.find_bin(grid, floori(x * bins.scales[grid]), floori(z * bins.scales[grid]))
		for place in range(bins.starts[bin], bins.starts[bin + 1]):
			var surface: int = bins.items[place]
			var at: int = surface * 4
			if x < boxes[at] or x > boxes[at + 2] or z < boxes[at + 1] or z > boxes[at + 3]:
				continue
			var shape: int = surfaces.shapes[surface]
			if shape < 0:
				self._try_map((-1 - shape) * _HeightMaps.SIZE, x, z, reach)
			elif surfaces.holds(shape, x, z) and self._takes(surfaces.evaluate(shape + _Surfaces.PLANE, x, z), reach):
				slope_x = surfaces.triangles[shape + _Surfaces.PLANE]
				slope_z = surfaces.triangles[shape + _Surfaces.PLANE + 1]
				is_on_tread = surfaces.is_level(shape)
	return _least < INF

## After `sample`: blends the heights at the corners of a square of a fixed grid, which makes a ramp of stairs.
func smooth(x: float, z: float) -> void:
	var stride: float = _Surfaces.STRIDE
	var steps: PackedFloat64Array = _steps
	var own: float = y
	var column: float = floorf(x / stride)
	var row: float = floorf(z / stride)
	var across: float = x / stride - column
	var along: float = z / stride - row
	var sum: float = 0.0
	var weights: float = 0.0
	for corner in range(4):
		var corner_x: float = (column + float(corner & 1)) * stride
		var is_found: bool = self.sample(corner_x, own, (row + float(corner >> 1)) * stride, STEP)
		# Beside a drop or a wall there is no step, and that corner has no weight.
		steps[corner] = y - own if is_found and absf(y - own) <= STEP else INF
		if steps[corner] == INF:
			continue
		var weight: float = (1.0 - across if (corner & 1) == 0 else across) * (1.0 - along if corner < 2 else along)
		sum += steps[corner] * weight
		weights += weight
	y = own + sum / weights if weights > 0.0 else own
	slope_x = self._find_slope(1, 2, along)
	slope_z = self._find_slope(2, 1, across)

## Blends the slopes of two opposite sides of the square, or takes the one that is known.
func _find_slope(ahead: int, to_other_side: int, share: float) -> float:
	var near: float = _steps[ahead] - _steps[0]
	var far: float = _steps[3] - _steps[to_other_side]
	if not is_finite(near):
		return far / _Surfaces.STRIDE if is_finite(far) else 0.0
	return (lerpf(near, far, share) if is_finite(far) else near) / _Surfaces.STRIDE

## Aiming a step high picks a stair rather than the floor that it stands on. What is overhead counts double.
func _takes(y: float, reach: float) -> bool:
	var above: float = y - _near - STEP
	var distance: float = above * 2.0 if above > 0.0 else -above
	if not (distance < _least and absf(y - _near) <= reach):
		return false
	_least = distance
	self.y = y
	return true

## Each square is two triangles, split as the engine's physics splits it. NaN is a hole.
func _try_map(at: int, x: float, z: float, reach: float) -> void:
	var frames: PackedFloat64Array = _surfaces.maps.frames
	var heights: PackedFloat32Array = _surfaces.maps.heights
	var from_x: float = x - frames[at + _HeightMaps.X]
	var from_z: float = z - frames[at + _HeightMaps.Z]
	var column: float = from_x * frames[at + _HeightMaps.COLUMN_X] + from_z * frames[at + _HeightMaps.COLUMN_Z]
	var row: float = from_x * frames[at + _HeightMaps.ROW_X] + from_z * frames[at + _HeightMaps.ROW_Z]
	var width: float = frames[at + _HeightMaps.WIDTH]
	var depth: float = frames[at + _HeightMaps.DEPTH]
	if minf(minf(column, width - 1.0 - column), minf(row, depth - 1.0 - row)) < -_Surfaces.OVERLAP:
		return
	var left: float = clampf(floorf(column), 0.0, width - 2.0)
	var top: float = clampf(floorf(row), 0.0, depth - 2.0)
	var first: int = int(frames[at + _HeightMaps.FIRST] + top * width + left)
	var right: float = heights[first + 1]
	var below: float = heights[first + int(width)]
	var is_near: bool = column - left + row - top <= 1.0
	var corner: float = heights[first] if is_near else heights[first + int(width) + 1]
	var by_column: float = right - corner if is_near else corner - below
	var by_row: float = below - corner if is_near else corner - right
	var scale: float = frames[at + _HeightMaps.SCALE]
	var height: float = right + by_column * (column - left - 1.0) + by_row * (row - top)
	var y: float = frames[at + _HeightMaps.Y] + height * scale
	if not self._takes(y, maxf(reach, frames[at + _HeightMaps.LEAST_REACH])):
		return
	slope_x = (by_column * frames[at + _HeightMaps.COLUMN_X] + by_row * frames[at + _HeightMaps.ROW_X]) * scale
	slope_z = (by_column * frames[at + _HeightMaps.COLUMN_Z] + by_row * frames[at + _HeightMaps.ROW_Z]) * scale
	is_on_tread = false

## The most that stairs rise within a stride, in metres.
const STEP: float = 0.65
