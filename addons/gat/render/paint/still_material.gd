# Built from src/render/paint/still_material.ts. Edit the source and run "npm run build".
@tool
## A copy of a material with one instance's colours in it, for an ordinary mesh. It is painted by the same code as the crowd.
extends RefCounted

const _ShaderText = preload("res://addons/gat/data/shader_text.gd")
const _KeptShaders = preload("res://addons/gat/render/kept_shaders.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _StandardShader = preload("res://addons/gat/render/standard_shader.gd")
const _PaintCode = preload("res://addons/gat/render/paint/paint_code.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")

## The instance's tint, its colour for each region, the regions that the mesh may have, and its texture variant.
var tint: Color = Color.WHITE
var colors: PackedColorArray = PackedColorArray()
var regions: int = 0
var variant: int = 0
## That variant's texture, or null for the material's own.
var texture: Texture2D = null
## Its variant of every set, for a shader that asks.
var variants: Vector4i = Vector4i()
var _source: Material
var _paint: _SurfacePaint

func _init(source: Material, paint: _SurfacePaint):
	# ERROR: Unsupported expression: SuperKeyword
	_source = source
	# The paint may be planned anew before the engine answers.
	_paint = _SurfacePaint.new(paint.material_name, paint.mesh_names, paint.is_attachment)
	_paint.take_plan(paint)

## The source itself if it needs no change. With a receiver, a standard material's copy gets its shader before it is drawn.
func create(receiver: _ShaderReceiver) -> Material:
	var source: Material = _source
	if not self._has_painted_region() and tint == Color.WHITE and texture == null:
		if not (source is ShaderMaterial) or not self._reads_look(source):
			return source
	if source is ShaderMaterial:
		return source if source.shader == null else self._copy_own(source)
	if not (source is BaseMaterial3D):
		return source
	var copy: BaseMaterial3D = source.duplicate()
	if texture != null:
		copy.albedo_texture = texture
	if not self._has_painted_region():
		copy.albedo_color = (copy.albedo_color.srgb_to_linear() * tint.srgb_to_linear()).linear_to_srgb()
		return copy
	var output: ShaderMaterial = ShaderMaterial.new()
	output.resource_name = source.resource_name
	output.render_priority = source.render_priority
	output.next_pass = source.next_pass
	# It holds the textures, which the output knows only by their ids in the server.
	output.set_meta("_gat_textures", copy)
	# A lambda keeps this object alive until the answer.
	var finish: Callable = func(code: String): self._finish_standard(code, copy, output)
	if receiver == null:
		finish.call("")
	else:
		receiver.fetch(copy, finish)
	return output

func _has_painted_region() -> bool:
	for terms in _paint.rule_terms:
		if ((regions >> int(terms.x)) & 1) != 0 and colors[int(terms.x)].a > 0.0:
			return true
	return false

func _reads_look(source: ShaderMaterial) -> bool:
	var code: String = "" if source.shader == null else source.shader.code
	if variants != Vector4i() and code.contains("gat_get_texture_variant"):
		return true
	return not colors.is_empty() and code.contains("gat_get_region_color")

func _copy_own(source: ShaderMaterial) -> Material:
	var shader: Shader = source.shader
	var served: String = RenderingServer.shader_get_code(shader.get_rid())
	var output: ShaderMaterial = source.duplicate()
	# A headless engine has no code to give, and draws nothing.
	if served == "":
		return output
	output.shader = self._inject(served, false)
	for uniform in output.shader.get_shader_uniform_list():
		var name: String = str((uniform).get("name"))
		var value = source.get_shader_parameter(name)
		output.set_shader_parameter(name, shader.get_default_texture_parameter(name) if value == null else value)
	self._give_values(output)
	return output

func _finish_standard(code: String, copy: BaseMaterial3D, output: ShaderMaterial) -> void:
	output.shader = self._inject(_StandardShader.write_code(copy) if code == "" else code, true)
	for uniform in output.shader.get_shader_uniform_list():
		var name: String = str((uniform).get("name"))
		output.set_shader_parameter(name, RenderingServer.material_get_param(copy.get_rid(), name))
	self._give_values(output)

func _inject(code: String, is_standard: bool) -> Shader:
	var text: _ShaderText = _ShaderText.new(code)
	var painting: _PaintCode = _PaintCode.new(text, _paint, true)
	painting.add_paint(not is_standard)
	if is_standard:
		text.set_body("fragment", "" + str(text.get_body("fragment")) + " ALBEDO *= gat_still_tint;")
	else:
		text.set_body("vertex", painting.write_tinting("gat_still_tint") + text.get_body("vertex"))
	text.declare(painting.list_declarations())
	return _KeptShaders.find_or_create(text.code)

func _give_values(output: ShaderMaterial) -> void:
	var given: Dictionary = _paint.list_uniforms()
	for name in given.keys():
		output.set_shader_parameter(str(name), given.get(name))
	var native: PackedVector4Array = PackedVector4Array()
	for color in colors:
		var value: Vector3 = _paint.scale.to_native(color)
		native.append(Vector4(value.x, value.y, value.z, 1.0 if color.a > 0.0 else 0.0))
	output.set_shader_parameter("gat_still_colors", native)
	output.set_shader_parameter("gat_still_variants", variants)
	output.set_shader_parameter("gat_still_tint", _paint.scale.to_native(tint))
	output.set_shader_parameter("gat_place", Vector4(0.0, 0.0, regions, variant))
