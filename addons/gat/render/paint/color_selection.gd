# Built from src/render/paint/color_selection.ts. Edit the source and run "npm run build".
@tool
## The texels that a region's source colours select. It starts wherever the texture has such a colour, and spreads for as long as
## the colour changes gently. So it takes a whole gradient, and stops at a swatch of nearly the same colours next to it.
extends RefCounted

const _TexelGrid = preload("res://addons/gat/render/paint/texel_grid.gd")

## NONE, WHOLE or MIXED for each cell, and the cells that are not NONE.
var states: PackedByteArray = PackedByteArray()
var touched: PackedInt32Array = PackedInt32Array()
# By texel in the mixed cells, if it has a share: its selected colour, and in w the share.
var _parts: Dictionary = Dictionary()
var _grid: _TexelGrid
var _step: float
# Each source colour, and in w how near to it a texel must be to start from.
var _seeds: PackedVector4Array = PackedVector4Array()
# 1 for each cell whose sample is selected.
var _taken: PackedByteArray = PackedByteArray()

## The colours are as the texture has them.
func _init(grid: _TexelGrid, sources: PackedVector3Array, tolerance: float):
	# ERROR: Unsupported expression: SuperKeyword
	_grid = grid
	_step = maxf(tolerance * STEP, ROUNDING)
	# A cell's mean has less noise than one texel.
	_step += grid.noise / grid.side
	_taken.resize(grid.samples.size())
	for source in sources:
		self._spread(source, tolerance)
	states = _taken.duplicate()
	for cell in self._list_mixed_cells():
		self._test_texels(cell)
	# In a small texture every texel is a colour of its own.
	if maxi(grid.cells.x, grid.cells.y) > LARGEST_PALETTE:
		self._soften_edges()
	for cell in range(states.size()):
		if states[cell] != NONE:
			touched.append(cell)

## A texel's selected colour, and in w its share from 0 to 1.
func get_part(x: int, y: int) -> Vector4:
	var grid: _TexelGrid = _grid
	var state: int = states[int(float(y) / grid.side) * grid.cells.x + int(float(x) / grid.side)]
	if state != WHOLE:
		return _parts.get(Vector2i(x, y), Vector4.ZERO)
	var color: Vector3 = grid.get_color(x, y)
	return Vector4(color.x, color.y, color.z, 1.0)

func _spread(source: Vector3, tolerance: float) -> void:
	var samples: PackedVector3Array = _grid.samples
	var nearest: float = INF
	for sample in samples:
		nearest = minf(nearest, sample.distance_to(source))
	# A colour that was typed in may be a little off, and one of a fine detail may be in no cell's sample.
	var slack: float = maxf(tolerance * SEED, ROUNDING) + _grid.noise / 3.0
	var radius: float = nearest + slack if nearest <= tolerance else slack
	_seeds.append(Vector4(source.x, source.y, source.z, radius + _grid.noise / 2.0))
	var reached: PackedByteArray = PackedByteArray()
	reached.resize(samples.size())
	var queue: PackedInt32Array = PackedInt32Array()
	for cell in range(samples.size()):
		if samples[cell].distance_to(source) > radius:
			continue
		reached[cell] = 1
		queue.append(cell)
	var width: int = _grid.cells.x
	var reach: float = tolerance * REACH
	var head: int = 0
	while head < queue.size():
		var cell: int = queue[head]
		head += 1
		_taken[cell] = 1
		var column: int = cell % width
		for next in [cell - width, cell + width, cell - 1 if column > 0 else -1, cell + 1 if column + 1 < width else -1]:
			if next < 0 or next >= samples.size() or reached[next] != 0:
				continue
			if samples[next].distance_to(samples[cell]) > _step or samples[next].distance_to(source) > reach:
				continue
			reached[next] = 1
			queue.append(next)

## Those with a detail in them, and those on either side of the selection's outline.
func _list_mixed_cells() -> PackedInt32Array:
	var found: Dictionary = {}
	for cell in _grid.uneven:
		found.set(cell, true)
	var taken: PackedByteArray = _taken
	var width: int = _grid.cells.x
	for cell in range(taken.size()):
		var right: int = mini(cell + 1, taken.size() - 1)
		var below: int = cell + width if cell + width < taken.size() else cell
		if taken[right] == taken[cell] and taken[below] == taken[cell]:
			continue
		found.set(cell, true)
		found.set(right, true)
		found.set(below, true)
	return PackedInt32Array(found.keys())

func _test_texels(cell: int) -> void:
	var grid: _TexelGrid = _grid
	var rect: Rect2i = grid.get_rect(cell)
	var targets: PackedVector4Array = self._list_targets(cell)
	states[cell] = NONE
	for y in range(rect.position.y, rect.end.y):
		for x in range(rect.position.x, rect.end.x):
			var color: Vector3 = grid.get_color(x, y)
			for target in targets:
				if color.distance_to(Vector3(target.x, target.y, target.z)) > target.w:
					continue
				_parts.set(Vector2i(x, y), Vector4(color.x, color.y, color.z, 1.0))
				states[cell] = MIXED
				break

## The colours that a texel of this cell may be near: those of the selected cells around it, and the seeds.
func _list_targets(cell: int) -> PackedVector4Array:
	var grid: _TexelGrid = _grid
	var targets: PackedVector4Array = PackedVector4Array()
	for row in [cell, cell - grid.cells.x, cell + grid.cells.x]:
		for near in range(maxi(row - 1, 0), mini(row + 2, _taken.size())):
			var sample: Vector3 = grid.samples[near]
			var target: Vector4 = Vector4(sample.x, sample.y, sample.z, _step + grid.noise / 2.0)
			if _taken[near] != 0 and not targets.has(target):
				targets.append(target)
	targets.append_array(_seeds)
	return targets

## A painted edge is smoothed, so the texels next to the selection are partly of its colour. This finds their shares.
func _soften_edges() -> void:
	var inside: Rect2i = Rect2i(Vector2i.ZERO, _grid.image.get_size())
	var found: Dictionary = Dictionary()
	for texel in _parts.keys():
		for way in [Vector2i.LEFT, Vector2i.RIGHT, Vector2i.UP, Vector2i.DOWN]:
			var edge: Vector2i = (texel + way)
			if _parts.has(edge):
				continue
			var beyond: Vector2i = (edge + (way + way))
			if not inside.has_point(beyond) or self.get_part(edge.x, edge.y).w > 0.0:
				continue
			var own: Vector4 = _parts.get(texel)
			for blended in [edge, (edge + way)]:
				var share: float = self._unmix(blended, Vector3(own.x, own.y, own.z), beyond)
				if share > found.get(blended, Vector4.ZERO).w:
					found.set(blended, Vector4(own.x, own.y, own.z, share))
	_parts.merge(found)
	var grid: _TexelGrid = _grid
	for texel in found.keys():
		var cell: int = int(float(texel.y) / grid.side) * grid.cells.x + int(float(texel.x) / grid.side)
		if states[cell] == NONE:
			states[cell] = MIXED

## How much of `own` a texel has, if it is a blend of that and of the texel `beyond`. Else 0.
func _unmix(texel: Vector2i, own: Vector3, beyond: Vector2i) -> float:
	var other: Vector3 = _grid.get_color(beyond.x, beyond.y)
	var span: Vector3 = (own - other)
	if span.length() < 2.0 * _step:
		return 0.0
	var offset: Vector3 = (_grid.get_color(texel.x, texel.y) - other)
	if offset.length() < _grid.noise:
		return 0.0
	var share: float = clampf(offset.dot(span) / span.length_squared(), 0.0, 1.0)
	var is_blend: bool = offset.distance_to((span * share)) <= 0.15 * span.length()
	return share if is_blend and share > 0.04 else 0.0

const NONE: int = 0

const WHOLE: int = 1

const MIXED: int = 2

const SEED: float = 0.15

const STEP: float = 0.45

const REACH: float = 8.0

## One level of a byte in each channel.
const ROUNDING: float = 0.007

## Texels along a side.
const LARGEST_PALETTE: int = 64
