# Built from src/render/paint/texel_grid.ts. Edit the source and run "npm run build".
@tool
## A texture at the size of a material's region maps, cut into square cells. Most cells have one colour or a gentle slope,
## so a script can treat each as a whole, and looks at single texels only in the others.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _TextureSource = preload("res://addons/gat/render/paint/texture_source.gd")

## Both opaque RGBA8, unless the texture is a mask. The second has each cell's mean.
var image: Image
var means: Image
var has_mipmaps: bool = true
## The texels along a cell's side, and the cells along the image's sides.
var side: int
var cells: Vector2i
## How far compression may have moved a texel's colour.
var noise: float = 0.0
## A colour for each cell: its mean, or one of its texels if it is uneven.
var samples: PackedVector3Array
## The cells that have an edge or a detail in them.
var uneven: PackedInt32Array = PackedInt32Array()
var _source: _TextureSource

func _init(source: _TextureSource, size: Vector2i, is_mask: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_source = source
	side = self.find_side(size)
	cells = (size / Vector2i(side, side))
	var read: Image = _Albedo.read_image(source.texture)
	if read == null:
		read = Image.create_empty(1, 1, false, Image.FORMAT_RGBA8)
		read.fill(Color.WHITE)
	elif not is_mask:
		var stored: Image = (source.texture).get_image()
		has_mipmaps = stored.has_mipmaps()
		if stored.is_compressed():
			noise = _Albedo.COMPRESSION_NOISE
	image = read
	if not is_mask:
		image.convert(Image.FORMAT_RGB8)
	while image.get_width() >= size.x * 2 and image.get_height() >= size.y * 2:
		image.shrink_x2()
	# Blending a palette would make colours that it does not have.
	image.resize(size.x, size.y, Image.INTERPOLATE_BILINEAR if is_mask else Image.INTERPOLATE_NEAREST)
	image.convert(Image.FORMAT_RGBA8)
	means = image.duplicate()
	while means.get_size() != cells:
		means.shrink_x2()
	var sampled: Image = image.duplicate()
	sampled.resize(cells.x, cells.y, Image.INTERPOLATE_NEAREST)
	samples = self._list_colors(means)
	if not is_mask and side > 1:
		self._find_uneven_cells(self._list_colors(sampled))

## The size of the maps for textures of up to this size: whole cells, and not too many texels.
static func fit(wanted: Vector2i) -> Vector2i:
	var size: Vector2i = wanted.mini(MOST_TEXELS)
	var step: int = find_side(size)
	return Vector2i(ceili(float(size.x) / step) * step, ceili(float(size.y) / step) * step)

static func find_side(size: Vector2i) -> int:
	return nearest_po2(ceili(float(maxi(size.x, size.y)) / MOST_CELLS))

static func _list_colors(source: Image) -> PackedVector3Array:
	var floats: Image = source.duplicate()
	floats.convert(Image.FORMAT_RGBF)
	return floats.get_data().to_vector3_array()

func get_color(x: int, y: int) -> Vector3:
	var color: Color = image.get_pixel(x, y)
	return Vector3(color.r, color.g, color.b)

## The texels of a cell.
func get_rect(cell: int) -> Rect2i:
	var row: int = int(float(cell) / cells.x)
	return Rect2i((cell - row * cells.x) * side, row * side, side, side)

func _find_uneven_cells(texels: PackedVector3Array) -> void:
	var means: PackedVector3Array = samples
	var limit: float = EVEN + noise
	for cell in range(means.size()):
		if texels[cell].distance_to(means[cell]) <= limit:
			continue
		uneven.append(cell)
		means.set(cell, texels[cell])

## Along a side. Only a region's outline has this limit: inside it, the material's own texture gives the detail.
const MOST_TEXELS: int = 1024

const MOST_CELLS: int = 256

## How far a texel of an even cell may be from its mean.
const EVEN: float = 0.016
