# Built from src/render/paint/variant_array.ts. Edit the source and run "npm run build".
@tool
## Texture variants as the layers of one texture, so that instances that wear different ones are still one draw call.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _TextureSource = preload("res://addons/gat/render/paint/texture_source.gd")

var texture: Texture2DArray = Texture2DArray.new()

func _init(sources: Array[_TextureSource]):
	# ERROR: Unsupported expression: SuperKeyword
	var images: Array[Image] = []
	for source in sources:
		images.append((null if source.texture == null else source.texture.get_image()))
	texture.create_from_images(images if self._are_alike(images) else self._make_alike(sources, images))

## Those can stay compressed.
func _are_alike(images: Array[Image]) -> bool:
	var first: Image = images[0]
	for image in images:
		if image == null or image.is_empty():
			return false
		if image.get_size() != first.get_size() or image.get_format() != first.get_format():
			return false
		if image.has_mipmaps() != first.has_mipmaps():
			return false
	return true

## In RGBA8, as large as the largest.
func _make_alike(sources: Array[_TextureSource], stored: Array[Image]) -> Array[Image]:
	var size: Vector2i = Vector2i.ONE
	var has_mipmaps: bool = false
	for source in sources:
		size = size.max(source.get_size())
	for image in stored:
		has_mipmaps = has_mipmaps or (image != null and image.has_mipmaps())
	var images: Array[Image] = []
	for source in sources:
		var image: Image = _Albedo.read_image(source.texture)
		if image == null:
			image = Image.create_empty(1, 1, false, Image.FORMAT_RGBA8)
			image.fill(Color.WHITE)
		# The texels of a palette or of pixel art must not run together.
		var is_small: bool = maxi(image.get_width(), image.get_height()) <= LARGEST_PIXEL_ART
		image.resize(size.x, size.y, Image.INTERPOLATE_NEAREST if is_small else Image.INTERPOLATE_BILINEAR)
		if has_mipmaps:
			image.generate_mipmaps()
		images.append(image)
	return images

## Texels along a side.
const LARGEST_PIXEL_ART: int = 128
