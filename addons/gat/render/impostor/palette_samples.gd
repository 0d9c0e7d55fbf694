# Built from src/render/impostor/palette_samples.ts. Edit the source and run "npm run build".
@tool
## One texture on the swatches of one surface, filtered as a mesh of an impostor's size has it. It outlasts edits of the material.
extends RefCounted

const _PaintCache = preload("res://addons/gat/render/paint/paint_cache.gd")
const _TextureSource = preload("res://addons/gat/render/paint/texture_source.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")
const _PalettePixels = preload("res://addons/gat/render/impostor/palette_pixels.gd")

## COUNT for each of the surface's swatches, as a shader reads them.
var colors: PackedColorArray = PackedColorArray()
## The alpha of one unfiltered texel of each swatch, which tells a cut-out from a veil.
var sharp_alphas: PackedFloat32Array = PackedFloat32Array()
var is_readable: bool = true
var is_whole: bool = false
var source: _TextureSource
## Null once it is whole, and a painting has finished.
var pixels: _PalettePixels
var _to_texture: Transform2D
var _repeats: bool
var _is_smooth: bool
var _uses_mipmaps: bool
var _decoding: int
var _is_decoded: bool = false
var _mutex: Mutex = Mutex.new()

## `decoding` is one of the DECODE_ values.
func _init(source: _TextureSource, material: BaseMaterial3D, decoding: int):
	# ERROR: Unsupported expression: SuperKeyword
	self.source = source
	var create: Callable = func(): return _PalettePixels.new(source.texture)
	pixels = _PaintCache.find_or_create(["pixels", source.get_instance_id()], create)
	var across: Vector2 = Vector2(material.uv1_scale.x, 0.0)
	var down: Vector2 = Vector2(0.0, material.uv1_scale.y)
	_to_texture = Transform2D(across, down, Vector2(material.uv1_offset.x, material.uv1_offset.y))
	_repeats = material.texture_repeat
	# The engine lists its filters in pairs, nearest and linear, and the first pair has no mipmaps.
	_is_smooth = material.texture_filter % 2 == BaseMaterial3D.TEXTURE_FILTER_LINEAR
	_uses_mipmaps = material.texture_filter > BaseMaterial3D.TEXTURE_FILTER_LINEAR
	_decoding = decoding

## All that the samples take from a material.
static func describe_lookup(material: BaseMaterial3D) -> Array:
	return [material.uv1_scale, material.uv1_offset, material.texture_repeat, material.texture_filter]

## Where a swatch has one of its samples: the middle of a quarter of it.
static func find_uv(model: _ImpostorModel, swatch: int, sample: int) -> Vector2:
	var uvs: PackedVector2Array = model.swatch_uvs
	var sum: Vector2 = ((uvs.get(swatch * 3) + uvs.get(swatch * 3 + 1)) + uvs.get(swatch * 3 + 2))
	var middle: Vector2 = (sum / 3.0)
	return middle if sample == 0 else middle.lerp(uvs.get(swatch * 3 + sample - 1), 0.5)

## Any thread. Samples some more of the surface's swatches, and returns true once it has all. `unpacked` is its `pixels`.
func fill(unpacked: _PalettePixels, model: _ImpostorModel, swatches: PackedInt32Array) -> bool:
	_mutex.lock()
	var levels: Array[Image] = unpacked.list_levels()
	var is_asked: bool = _decoding == DECODE_BY_FORMAT and unpacked.is_srgb
	_is_decoded = is_asked or _decoding == DECODE_ALWAYS
	is_readable = not levels.is_empty()
	var first: int = sharp_alphas.size()
	is_whole = not is_readable or first == swatches.size()
	if not is_whole:
		for swatch in swatches.slice(first, first + SWATCHES_A_STEP):
			self._add(levels, model, swatch)
	_mutex.unlock()
	return is_whole

## `place` is the swatch's among those of the surface.
func find_mean(place: int) -> Color:
	var sum: Color = Color(0.0, 0.0, 0.0, 0.0)
	for sample in range(COUNT):
		sum = (sum + colors[place * COUNT + sample])
	return (sum / float(COUNT))

func _add(levels: Array[Image], model: _ImpostorModel, swatch: int) -> void:
	var size: Vector2 = Vector2(levels[0].get_size())
	var level: int = mini(self._find_level(model, swatch, size), levels.size() - 1) if _uses_mipmaps else 0
	for sample in range(COUNT):
		var uv: Vector2 = (_to_texture * self.find_uv(model, swatch, sample))
		colors.append(self._filter(levels[level], uv))
		if sample == 0:
			sharp_alphas.append(self._read(levels[0], Vector2i((uv * size).floor())).a)

## The mipmap whose texels are as large on the swatch as a tile's.
func _find_level(model: _ImpostorModel, swatch: int, size: Vector2) -> int:
	var corner: Vector2 = model.swatch_uvs.get(swatch * 3)
	var side: Vector2 = (model.swatch_uvs.get(swatch * 3 + 1) - corner)
	var share: float = side.cross((model.swatch_uvs.get(swatch * 3 + 2) - corner)) / 2.0
	var texels: float = absf(share * _to_texture.determinant()) * size.x * size.y
	return roundi(log(maxf(texels / maxf(model.swatch_areas[swatch], 0.000001), 1.0)) / log(4.0))

func _filter(image: Image, uv: Vector2) -> Color:
	var place: Vector2 = (uv * Vector2(image.get_size()))
	if not _is_smooth:
		return self._read(image, Vector2i(place.floor()))
	var between: Vector2 = (place - Vector2(0.5, 0.5))
	var first: Vector2i = Vector2i(between.floor())
	var across: float = between.x - first.x
	var upper: Color = self._read(image, first).lerp(self._read(image, Vector2i(first.x + 1, first.y)), across)
	var left: Color = self._read(image, Vector2i(first.x, first.y + 1))
	return upper.lerp(left.lerp(self._read(image, Vector2i(first.x + 1, first.y + 1)), across), between.y - first.y)

func _read(image: Image, texel: Vector2i) -> Color:
	var size: Vector2i = image.get_size()
	var color: Color = image.get_pixel(posmod(texel.x, size.x), posmod(texel.y, size.y)) if _repeats else image.get_pixel(clampi(texel.x, 0, size.x - 1), clampi(texel.y, 0, size.y - 1))
	return color.srgb_to_linear() if _is_decoded else color

const DECODE_NEVER: int = 0

const DECODE_BY_FORMAT: int = 1

const DECODE_ALWAYS: int = 2

const COUNT: int = 4

const SWATCHES_A_STEP: int = 32
