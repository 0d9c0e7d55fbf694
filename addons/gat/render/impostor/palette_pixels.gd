# Built from src/render/impostor/palette_pixels.ts. Edit the source and run "npm run build".
@tool
## A texture's texels at each mipmap that a swatch could need. The main thread reads them back, and a worker unpacks them.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _TexelGrid = preload("res://addons/gat/render/paint/texel_grid.gd")

var is_read: bool = false
var is_srgb: bool = false
var _texture: Texture2D
var _stored: Image = null
var _levels: Array[Image] = []
var _mutex: Mutex = Mutex.new()

func _init(texture: Texture2D):
	# ERROR: Unsupported expression: SuperKeyword
	_texture = texture

## Main thread. It waits for the GPU.
func read() -> void:
	_stored = _texture.get_image()
	is_read = true
	is_srgb = _stored != null and SRGB_FORMATS.has(_stored.get_format())

## Any thread. Finest first, and empty for a texture that gives no image.
func list_levels() -> Array[Image]:
	_mutex.lock()
	if _stored != null:
		self._unpack(_stored)
	_stored = null
	_mutex.unlock()
	return _levels

func _unpack(stored: Image) -> void:
	var image: Image = _Albedo.unpack(stored)
	if image == null:
		return
	while maxi(image.get_width(), image.get_height()) > _TexelGrid.MOST_TEXELS:
		var half: Vector2i = (image.get_size() / Vector2i(2, 2)).maxi(1)
		image.resize(half.x, half.y, Image.INTERPOLATE_BILINEAR if stored.has_mipmaps() else Image.INTERPOLATE_NEAREST)
	_levels.append(image)
	if not stored.has_mipmaps():
		return
	image.generate_mipmaps()
	var bytes: PackedByteArray = image.get_data()
	for level in range(1, image.get_mipmap_count() + 1):
		var width: int = maxi(image.get_width() >> level, 1)
		var height: int = maxi(image.get_height() >> level, 1)
		var start: int = image.get_mipmap_offset(level)
		var texels: PackedByteArray = bytes.slice(start, start + width * height * 4)
		_levels.append(Image.create_from_data(width, height, false, Image.FORMAT_RGBA8, texels))

## Forward+ and Mobile turn only these from sRGB to linear. They take a greyscale or a float texture as it is.
const SRGB_FORMATS: Array[int] = [Image.FORMAT_RGB8, Image.FORMAT_RGBA8, Image.FORMAT_DXT1, Image.FORMAT_DXT3, Image.FORMAT_DXT5, Image.FORMAT_BPTC_RGBA, Image.FORMAT_ETC, Image.FORMAT_ETC2_RGB8, Image.FORMAT_ETC2_RGBA8, Image.FORMAT_ETC2_RGB8A1, Image.FORMAT_ASTC_4x4, Image.FORMAT_ASTC_8x8]
