# Built from src/render/shader_injector.ts. Edit the source and run "npm run build".
@tool
## Adds skinning, and the parts of an instance's look that a crowd uses, to a spatial shader.
extends RefCounted

const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _ShaderText = preload("res://addons/gat/data/shader_text.gd")
const _FramePlaying = preload("res://addons/gat/render/frame_playing.gd")
const _KeptShaders = preload("res://addons/gat/render/kept_shaders.gd")
const _ModelSpace = preload("res://addons/gat/render/model_space.gd")
const _LatePass = preload("res://addons/gat/render/occlusion/late_pass.gd")
const _PaintCode = preload("res://addons/gat/render/paint/paint_code.gd")
const _ShapePlaying = preload("res://addons/gat/render/shape_playing.gd")
const _SkinCall = preload("res://addons/gat/render/skin_call.gd")
const _SurfaceUse = preload("res://addons/gat/render/surface_use.gd")
const _TrackPlaying = preload("res://addons/gat/render/track_playing.gd")

var plays_frames: bool = false
var has_shapes: bool = false
var has_shape_ranges: bool = false
var tracks: _TrackPlaying = null
var _texels: int
var _influences: int
var _features: int = 0
var _back_end: String = ""

func _init(texels: int, has_extra_influences: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_texels = texels
	_influences = 8 if has_extra_influences else 4

## Takes the looks' FEATURE_ flags, and RASTER, MOTION or nothing. Returns whether shaders must be made again.
func set_variant(features: int, back_end: String) -> bool:
	var relevant: int = features & ~_Looks.FEATURE_ATTACHMENTS
	if relevant == _features and back_end == _back_end:
		return false
	_back_end = back_end
	_features = relevant
	return true

## The samplers that it adds to a shader on Compatibility.
func count_samplers() -> int:
	return 2 if plays_frames or has_shapes else 1

## `source` has been through the preprocessor, or has no directive that matters.
func get_shader(source: String, is_standard: bool, use: _SurfaceUse) -> Shader:
	return _KeptShaders.find_or_create(self._inject(_ShaderText.new(source), is_standard, use))

func _inject(text: _ShaderText, is_standard: bool, use: _SurfaceUse) -> String:
	var influences: int = 1 if use.is_rigid else _influences
	# On a mesh it does nothing, and on a MultiMesh it takes the instances for particles.
	text.code = RegEx.create_from_string(",\\s*particle_trails\\b").sub(text.code, "")
	var space: _ModelSpace = _ModelSpace.new(text)
	if _back_end != "":
		space.shift_to_instance()
	var has_space: bool = use.has_space() and text.uses_own_space()
	if has_space:
		space.enter_part((use.part).is_rigid)
	space.rename_built_ins()
	var painting: _PaintCode = _PaintCode.new(text, use.paint, false)
	painting.add_paint(not is_standard and (_features & _Looks.FEATURE_COLOR) != 0)
	var header: PackedStringArray = PackedStringArray(["#define GAT_TEXELS " + str(_texels), "#define GAT_INFLUENCES " + str(influences), "" if _back_end == "" else "#define " + str(_back_end), "#define GAT_FRAMES" if plays_frames else "#define GAT_SHAPES" if has_shapes else ""])
	if has_shape_ranges:
		header.append("#define GAT_SHAPE_RANGES")
	if (_features & _Looks.DRESS_FEATURES) != 0:
		header.append("#define GAT_DRESS")
	header.append_array(space.header)
	var opening: PackedStringArray = PackedStringArray(["float gat_is_animated = TIME;", "GatInstance gat_instance = gat_find_instance(INSTANCE_CUSTOM, INSTANCE_ID, MODEL_MATRIX);"])
	opening.append_array(space.opening)
	var skinning: String = self._write_skinning(space, influences)
	var call: RegEx = RegEx.create_from_string(_SkinCall.PATTERN)
	var body: String = text.get_body("vertex")
	body = skinning + body if call.search(body) == null else call.sub(body, skinning)
	body = _ShaderText.rename(body, "INSTANCE_ID", "gat_instance.gat_id")
	body = _ShaderText.rename(body, "INSTANCE_CUSTOM", "gat_instance_custom(gat_instance)")
	var conditions: PackedStringArray = self._list_conditions(use, space.instance, header)
	# A hidden instance has no size, which a billboard's own matrix would give back.
	if has_space and _back_end == RASTER:
		conditions.append("gat_instance.gat_alpha > 0.0")
	if not conditions.is_empty():
		var position: String = "POSITION = vec4(1.0);" if _ShaderText.mentions(body, "POSITION") else ""
		body = "if (" + str(" && ".join(conditions)) + ") { " + str(body) + " } else { VERTEX = vec3(0.0); " + str(position) + " }"
	self._add_looks(text, is_standard, header, opening, painting)
	if (_features & _Looks.FEATURE_FLASH) != 0:
		painting.add_flash()
	header.append("#include \"" + str(INCLUDE.resource_path) + "\"")
	header.append_array(painting.list_declarations())
	opening.append(painting.write_opening())
	text.set_body("vertex", "
".join(opening) + body)
	text.declare(header)
	if tracks != null:
		tracks.replace_uniforms(text, use)
	if use.is_late:
		_LatePass.convert(text)
	return text.code

## What must hold for an instance to show a part in this draw.
func _list_conditions(use: _SurfaceUse, model: String, header: PackedStringArray) -> PackedStringArray:
	var conditions: PackedStringArray = PackedStringArray()
	if use.is_late:
		conditions.append(_LatePass.CONDITION)
	if tracks != null:
		conditions.append_array(tracks.conditions)
	if use.part != null and use.part.facing != 0:
		header.append("#define GAT_FACING " + str(use.part.facing))
		conditions.append("gat_is_facing(gat_instance, int(BONE_INDICES.x))")
	if use.has_range():
		header.append("#define GAT_RANGE")
		conditions.append("gat_is_in_range(gat_instance, " + str(model) + ", MAIN_CAM_INV_VIEW_MATRIX[3].xyz)")
	if use.sort_place >= 0:
		header.append("#define GAT_SORTED " + str((use.part).sort_centres.size()))
		var is_in_place: String = "gat_is_in_place(gat_instance, VIEW_MATRIX * " + str(model) + ", PROJECTION_MATRIX[3][3] != 0.0)"
		conditions.append("(IN_SHADOW_PASS || " + str(is_in_place) + ")")
	return conditions

## A standard material is tinted whatever it does with vertex colours. A user's shader gets COLOR, as on a MultiMesh.
func _add_looks(text: _ShaderText, is_standard: bool, header: PackedStringArray, opening: PackedStringArray, painting: _PaintCode) -> void:
	if (_features & _Looks.FEATURE_COLOR) != 0 and is_standard:
		header.append("varying vec3 gat_color;")
		opening.append("gat_color = gat_instance_color(gat_instance);")
		text.set_body("fragment", "" + str(text.get_body("fragment")) + " ALBEDO *= gat_color;")
	elif (_features & _Looks.FEATURE_COLOR) != 0:
		opening.append(painting.write_tinting("gat_instance_color(gat_instance)"))
	if (_features & _Looks.FEATURE_ALPHA) != 0:
		header.append("varying float gat_opacity;")
		opening.append("gat_opacity = gat_instance.gat_alpha;")
		text.set_body("fragment", "if (gat_opacity <= gat_dither(FRAGCOORD.xy)) { discard; } " + str(text.get_body("fragment")))

func _write_skinning(space: _ModelSpace, influences: int) -> String:
	# An attribute that the code does not name is not fetched.
	var weights: String = "BONE_WEIGHTS" if influences > 1 else "vec4(0.0)"
	var extras: String = "CUSTOM3" if influences > 4 else "vec4(0.0)"
	var skinning: String = space.write_skinning("gat_skin_matrix(gat_instance, BONE_INDICES, " + str(weights) + ", " + str(extras) + ")")
	if plays_frames:
		skinning = "{ " + str(_FramePlaying.write_code(skinning, space)) + " }"
	if has_shapes:
		skinning = _ShapePlaying.write_code(skinning, space)
	if (_features & _Looks.FEATURE_MESHES) == 0:
		return skinning
	return "{ " + str(skinning) + " if (gat_is_mesh_hidden(gat_instance, CUSTOM2.x)) { VERTEX = vec3(0.0); NORMAL = vec3(0.0, 1.0, 0.0); } }"

const RASTER: String = "GAT_RASTER"

const MOTION: String = "GAT_MOTION"

const INCLUDE: ShaderInclude = preload("res://addons/gat/shaders/skin.gdshaderinc")
