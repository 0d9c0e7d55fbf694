# Built from src/bake/exchange/png_encoder.ts. Edit the source and run "npm run build".
@tool
## Stores each column of a matrix in two or three RGB texels, a byte of each number in each, the highest first.
extends RefCounted

const _SkinFrames = preload("res://addons/gat/bake/exchange/skin_frames.gd")
const _TextureGrid = preload("res://addons/gat/bake/exchange/texture_grid.gd")

## Of the 12 numbers of a matrix, over all frames, column by column.
var minimum: PackedVector3Array = PackedVector3Array()
var extent: PackedVector3Array = PackedVector3Array()
var bytes_per_value: int = self.FEWEST_BYTES
## The farthest that rounding can move a vertex, in metres.
var skin_error: float = 0.0
var _columns: PackedVector3Array

## `mesh_box` holds the vertices that the matrices will move.
func _init(columns: PackedVector3Array, mesh_box: AABB):
	# ERROR: Unsupported expression: SuperKeyword
	_columns = columns
	var reach: Vector3 = mesh_box.position.abs().max(mesh_box.end.abs())
	var levers: Array[float] = [reach.x, reach.y, reach.z, 1.0]
	var sway: float = 0.0
	for column in range(_SkinFrames.COLUMNS):
		self._measure(column)
		sway += extent[column].length() * levers[column]
	if sway / (2.0 * self._find_top_code()) > MOST_ERROR / 2.0:
		bytes_per_value += 1
	skin_error = sway / (2.0 * self._find_top_code())

# No alpha channel, since importers premultiply it or repaint the texels under it.
func encode(grid: _TextureGrid) -> PackedByteArray:
	var texels: PackedByteArray = PackedByteArray()
	texels.resize(grid.width * grid.height * 3)
	var top: int = self._find_top_code()
	var at: int = 0
	for index in range(_columns.size()):
		var low: Vector3 = minimum[index % _SkinFrames.COLUMNS]
		var span: Vector3 = extent[index % _SkinFrames.COLUMNS]
		var value: Vector3 = _columns[index]
		var red: int = self._to_code(value.x - low.x, span.x, top)
		var green: int = self._to_code(value.y - low.y, span.y, top)
		var blue: int = self._to_code(value.z - low.z, span.z, top)
		for shift in range(8 * (bytes_per_value - 1), -1, -8):
			texels[at] = (red >> shift) & 255
			texels[at + 1] = (green >> shift) & 255
			texels[at + 2] = (blue >> shift) & 255
			at += 3
	return Image.create_from_data(grid.width, grid.height, false, Image.FORMAT_RGB8, texels).save_png_to_buffer()

func _measure(column: int) -> void:
	var low: Vector3 = _columns[column]
	var high: Vector3 = low
	for index in range(column, _columns.size(), _SkinFrames.COLUMNS):
		low = low.min(_columns[index])
		high = high.max(_columns[index])
	minimum.append(low)
	extent.append((high - low))

func _find_top_code() -> int:
	return (1 << (8 * bytes_per_value)) - 1

func _to_code(above: float, span: float, top: int) -> int:
	return mini(roundi((above / span) * top), top) if span > 0.0 else 0

const FEWEST_BYTES: int = 2

## In metres. Two bytes are used while they keep within half of it.
const MOST_ERROR: float = 0.001
