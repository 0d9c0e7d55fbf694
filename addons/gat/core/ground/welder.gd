# Built from src/core/ground/welder.ts. Edit the source and run "npm run build".
@tool
## Gives points that are nearly in one place the same vertex. The first of them says where it is.
extends RefCounted

var count: int = 0
var vertices: PackedFloat64Array = PackedFloat64Array()
var _heads: PackedInt32Array = PackedInt32Array()
var _nexts: PackedInt32Array = PackedInt32Array()
var _reach: float = 0.0
var _step: float = 0.0
var _scale: float = 1.0
var _mask: int = 0
var _stride: int = 1

## Points weld within `reach` from above and `step` in height. `spacing` is about how far apart the vertices are.
func begin(expected: int, spacing: float, reach: float, step: float) -> void:
	var size: int = 64
	while size < expected:
		size *= 2
	_mask = size - 1
	_stride = floori(sqrt(float(size)) * 1.13) | 1
	_scale = 1.0 / maxf(spacing, reach * 8.0)
	_reach = reach
	_step = step
	count = 0
	vertices.clear()
	_nexts.clear()
	_heads.resize(size)
	_heads.fill(-1)

func weld(x: float, y: float, z: float) -> int:
	var vertices: PackedFloat64Array = self.vertices
	var reach: float = _reach
	for row in range(self._find_line(z - reach), self._find_line(z + reach) + 1):
		for column in range(self._find_line(x - reach), self._find_line(x + reach) + 1):
			var vertex: int = _heads[(column + row * _stride) & _mask]
			while vertex >= 0:
				var at: int = vertex * 3
				var is_near: bool = absf(vertices[at] - x) <= reach and absf(vertices[at + 2] - z) <= reach
				if is_near and absf(vertices[at + 1] - y) <= _step:
					return vertex
				vertex = _nexts[vertex]
	var bin: int = (self._find_line(x) + self._find_line(z) * _stride) & _mask
	_nexts.append(_heads[bin])
	_heads[bin] = count
	vertices.append(x)
	vertices.append(y)
	vertices.append(z)
	count += 1
	return count - 1

## The bins are shifted, so that round numbers do not lie between two.
func _find_line(coordinate: float) -> int:
	return floori(coordinate * _scale + 0.37)
