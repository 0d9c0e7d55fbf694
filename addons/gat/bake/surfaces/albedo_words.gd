# Built from src/bake/surfaces/albedo_words.ts. Edit the source and run "npm run build".
@tool
## Tells the kernel a material's colours, so that levels of detail can keep them.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _ShaderText = preload("res://addons/gat/data/shader_text.gd")
const _MaterialNeeds = preload("res://addons/gat/bake/surfaces/material_needs.gd")

static func encode(material: Material, needs: _MaterialNeeds, family: int) -> PackedByteArray:
	var albedo: _Albedo = _Albedo.new(material)
	var color: Color = albedo.color.srgb_to_linear()
	var image: Image = _read_small(albedo.texture) if albedo.has_lookup else null
	var words: PackedFloat32Array = PackedFloat32Array()
	words.resize(_Protocol.ALBEDO_TEXELS)
	for channel in range(3):
		words[_Protocol.ALBEDO_COLOR + channel] = [color.r, color.g, color.b][channel]
	words[_Protocol.ALBEDO_UV_SCALE] = albedo._uv_scale.x
	words[_Protocol.ALBEDO_UV_SCALE + 1] = albedo._uv_scale.y
	words[_Protocol.ALBEDO_UV_OFFSET] = albedo._uv_offset.x
	words[_Protocol.ALBEDO_UV_OFFSET + 1] = albedo._uv_offset.y
	words[_Protocol.ALBEDO_USES_VERTEX_COLORS] = float(albedo.uses_vertex_colors)
	words[_Protocol.ALBEDO_ARE_VERTEX_COLORS_SRGB] = float(albedo.are_vertex_colors_srgb)
	var shows_backs: bool = material is BaseMaterial3D and material.cull_mode != BaseMaterial3D.CULL_BACK
	words[_Protocol.ALBEDO_IS_TWO_SIDED] = float(shows_backs or needs.reads("cull_disabled|cull_front"))
	var is_known: bool = image != null or (albedo.texture == null and (not (material is ShaderMaterial) or albedo.color != Color.WHITE))
	words[_Protocol.ALBEDO_FAMILY] = family if is_known and not _has_shaping_uvs(material, needs) else -1
	if image == null:
		return words.to_byte_array()
	words[_Protocol.ALBEDO_WIDTH] = image.get_width()
	words[_Protocol.ALBEDO_HEIGHT] = image.get_height()
	var bytes: PackedByteArray = words.to_byte_array()
	bytes.append_array(image.get_data())
	return bytes

## Whether its UVs or vertex colours may decide where it is seen, and not only in which colour.
static func _has_shaping_uvs(material: Material, needs: _MaterialNeeds) -> bool:
	if material is BaseMaterial3D and material.transparency != BaseMaterial3D.TRANSPARENCY_DISABLED:
		return true
	if needs.is_blended or needs.reads("ALPHA|discard"):
		return true
	var vertex: String = _ShaderText.new(needs.code).get_body("vertex")
	return _ShaderText.mentions(vertex, "VERTEX|POSITION") and _ShaderText.mentions(vertex, "UV2?|COLOR|CUSTOM0")

## In RGBA8. Null for a texture that gives no image, or whose picture is only known while a game runs.
static func _read_small(texture: Texture2D) -> Image:
	if texture == null or texture is ViewportTexture:
		return null
	var stored: Image = texture.get_image()
	if stored == null or stored.is_empty():
		return null
	var image: Image = _copy_mipmap(stored)
	if image.is_compressed():
		image.decompress()
	if image.is_compressed():
		return null
	image.clear_mipmaps()
	image.convert(Image.FORMAT_RGBA8)
	while maxi(image.get_width(), image.get_height()) > SIDE:
		image.resize(maxi(1, image.get_width() >> 1), maxi(1, image.get_height() >> 1), Image.INTERPOLATE_BILINEAR)
	return image

## The first that is small enough, which saves decompressing the others.
static func _copy_mipmap(image: Image) -> Image:
	var mipmap: int = 0
	while mipmap < image.get_mipmap_count() and maxi(image.get_width(), image.get_height()) >> mipmap > SIDE:
		mipmap += 1
	# Compressed sizes are rounded up to blocks, so only halves that are exact are sure to fit the bytes.
	var block: int = 4 << mipmap
	if mipmap == 0 or image.get_width() % block != 0 or image.get_height() % block != 0:
		return image.duplicate()
	var bytes: PackedByteArray = image.get_data().slice(image.get_mipmap_offset(mipmap))
	return Image.create_from_data(image.get_width() >> mipmap, image.get_height() >> mipmap, true, image.get_format(), bytes)

## Texels each way, at most. A coarse triangle is far wider than one of them.
const SIDE: int = 256
