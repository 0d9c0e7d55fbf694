# Built from src/nodes/placement/density_map.ts. Edit the source and run "npm run build".
@tool
## A picture that lies over a layout, as seen from above with -Z at its top. Its brightest part counts as 1.
extends RefCounted

## 0 for a picture that is all black.
var mean: float = 0.0
## What it covers, in the crowd's space.
var area: AABB = AABB()
var _size: Vector2i
var _levels: PackedByteArray
var _peak: float = 0.0

func _init(source: Image):
	# ERROR: Unsupported expression: SuperKeyword
	var image = source.duplicate()
	if image.is_compressed():
		image.decompress()
	image.clear_mipmaps()
	image.convert(Image.FORMAT_RGBA8)
	image.premultiply_alpha()
	image.convert(Image.FORMAT_L8)
	_size = image.get_size().mini(MAX_SIZE)
	if _size != image.get_size():
		image.resize(_size.x, _size.y, Image.INTERPOLATE_TRILINEAR)
	image.clear_mipmaps()
	_levels = image.get_data()
	var sum: int = 0
	for level in range(1, 256):
		var pixels: int = _levels.count(level)
		sum += level * pixels
		if pixels > 0:
			_peak = level
	if sum > 0:
		mean = sum / (_peak * _levels.size())

func find_density(point: Vector3) -> float:
	var x: int = self._find_pixel(point.x - area.position.x, area.size.x, _size.x)
	var y: int = self._find_pixel(point.z - area.position.z, area.size.z, _size.y)
	return _levels[y * _size.x + x] / _peak

# It repeats, for a grid that grows past it.
func _find_pixel(metres: float, extent: float, pixels: int) -> int:
	var share: float = metres / extent if extent > 0.0001 else 0.5
	return clampi(floori((share if absf(share - 0.5) < 0.501 else fposmod(share, 1.0)) * pixels), 0, pixels - 1)

## Pixels. A larger picture is shrunk.
const MAX_SIZE: int = 1024
