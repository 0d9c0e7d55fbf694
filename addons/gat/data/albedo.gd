# Built from src/data/albedo.ts. Edit the source and run "npm run build".
@tool
## Where a material takes its colour from. For a user's shader this is a guess, from the names of its uniforms.
extends RefCounted

const _ShaderText = preload("res://addons/gat/data/shader_text.gd")

var color: Color = Color.WHITE
var texture: Texture2D = null
## The uniform that has the texture, or nothing.
var sampler: String = ""
## Whether fragment() itself looks the texture up, so that the place of the lookup can be known.
var has_lookup: bool = false
var uses_vertex_colors: bool = false
var are_vertex_colors_srgb: bool = false
## False where more than these make up the colour.
var is_known: bool = false
var _uv_scale: Vector2 = Vector2.ONE
var _uv_offset: Vector2 = Vector2.ZERO

func _init(material: Material):
	# ERROR: Unsupported expression: SuperKeyword
	if material is BaseMaterial3D:
		self._read_standard(material)
	elif material is ShaderMaterial and material.shader != null:
		self._read_own(material)

## A copy in RGBA8, with no mipmaps. Null for a texture that gives none.
static func read_image(source: Texture2D) -> Image:
	return unpack(null if source == null else source.get_image())

## The same of a texture's image. Any thread.
static func unpack(stored: Image) -> Image:
	if stored == null or stored.is_empty():
		return null
	var image: Image = stored.duplicate()
	if image.is_compressed():
		image.decompress()
	if image.is_compressed():
		return null
	image.clear_mipmaps()
	image.convert(Image.FORMAT_RGBA8)
	return image

## What regions are laid out for. In a game that leaves out the colour, which may be animated.
func list_kinds() -> Array:
	return [color if Engine.is_editor_hint() else Color.WHITE, texture, has_lookup, uses_vertex_colors, are_vertex_colors_srgb, is_known]

## The texel of an image of `size` that a mesh's UV falls on.
func find_texel(uv: Vector2, size: Vector2i) -> Vector2i:
	var moved: Vector2 = ((uv * _uv_scale) + _uv_offset).posmod(1.0)
	return Vector2i(clampi(int(moved.x * size.x), 0, size.x - 1), clampi(int(moved.y * size.y), 0, size.y - 1))

## What a colour region's source colours are compared with: the material's colour, times a texel.
func tint_texel(texel: Color) -> Color:
	return texel if color == Color.WHITE else (color.srgb_to_linear() * texel.srgb_to_linear()).linear_to_srgb()

## The same where there is no texture. It takes a vertex colour as the mesh stores it.
func tint_vertex(vertex: Color) -> Color:
	if not uses_vertex_colors:
		return color
	return self.tint_texel(vertex if are_vertex_colors_srgb else vertex.linear_to_srgb())

func _read_standard(material: BaseMaterial3D) -> void:
	color = Color(material.albedo_color, 1.0)
	texture = material.albedo_texture
	sampler = "texture_albedo"
	has_lookup = not material.uv1_triplanar
	uses_vertex_colors = material.vertex_color_use_as_albedo
	are_vertex_colors_srgb = material.vertex_color_is_srgb
	is_known = not material.detail_enabled
	_uv_scale = Vector2(material.uv1_scale.x, material.uv1_scale.y)
	_uv_offset = Vector2(material.uv1_offset.x, material.uv1_offset.y)

func _read_own(material: ShaderMaterial) -> void:
	var shader: Shader = material.shader
	# The server has the code with its includes worked out, unless it is headless.
	var served: String = RenderingServer.shader_get_code(shader.get_rid())
	var text: _ShaderText = _ShaderText.new(shader.code if served == "" else served)
	uses_vertex_colors = _ShaderText.mentions(text.code, "COLOR")
	sampler = self._find_uniform(text.code, "sampler2D", true)
	if sampler != "":
		var given = material.get_shader_parameter(sampler)
		texture = (shader.get_default_texture_parameter(sampler)) if given == null else given
		var lookup: RegEx = RegEx.create_from_string(LOOKUP.replace("%", sampler))
		has_lookup = lookup.search(text.get_body("fragment")) != null
	var name: String = self._find_uniform(text.code, "vec[34]", false)
	if name == "":
		return
	var value = material.get_shader_parameter(name)
	if value == null:
		value = RenderingServer.shader_get_parameter_default(shader.get_rid(), name)
	if typeof(value) == Variant.Type.TYPE_COLOR:
		color = Color(value, 1.0)
	elif typeof(value) == Variant.Type.TYPE_VECTOR3 or typeof(value) == Variant.Type.TYPE_VECTOR4:
		color = Color((value).x, (value).y, (value).z)

## The first that has the hint source_color and a telling name. With `takes_any`, else the first that has the hint.
func _find_uniform(code: String, type: String, takes_any: bool) -> String:
	var telling: RegEx = RegEx.create_from_string(TELLING_NAME)
	var first: String = ""
	for found in RegEx.create_from_string(COLOR_UNIFORM.replace("%", type)).search_all(code):
		if telling.search(found.get_string(1)) != null:
			return found.get_string(1)
		if first == "" and takes_any:
			first = found.get_string(1)
	return first

## How far video memory compression, with its dither, may move a colour.
const COMPRESSION_NOISE: float = 0.05

## % stands for the type. Its group is the name.
const COLOR_UNIFORM: String = "(?<!global\\s)\\buniform\\s+(?:\\w+p\\s+)?%\\s+(\\w+)\\s*:[^;]*\\bsource_color\\b"

const TELLING_NAME: String = "(?i)albedo|diffuse|base_?(colou?r|tex)|main_?(colou?r|tex)|^colou?r$"

## A lookup in the sampler that % stands for. Groups 1, 2 and 4 are the function, the UV and any further arguments.
const LOOKUP: String = "\\b(texture|textureLod|textureGrad)\\s*\\(\\s*%\\s*,((?:[^(),]++|(\\((?:[^()]++|(?3))*\\)))*)((?:[^()]++|(?3))*)\\)"
