# Built from src/render/shader_injector.ts. Edit the source and run "npm run build".
@tool
## Adds skinning, and the parts of an instance's look that a crowd uses, to a spatial shader.
extends RefCounted

const _Looks = preload("res://addons/gat/playback/looks.gd")
const _FramePlaying = preload("res://addons/gat/render/frame_playing.gd")
const _ShaderText = preload("res://addons/gat/render/shader_text.gd")
const _ShapePlaying = preload("res://addons/gat/render/shape_playing.gd")
const _SkinCall = preload("res://addons/gat/render/skin_call.gd")

# Compiling a shader stalls a frame, so all crowds share each for as long as any uses it.
static var _shared: Dictionary = {}
var plays_frames: bool = false
var has_shapes: bool = false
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

## `source` has been through the preprocessor, or has no directive that matters. A rigid shader reads one joint.
func get_shader(source: String, is_standard: bool, is_rigid: bool) -> Shader:
	var code: String = self._inject(_ShaderText.new(source), is_standard, 1 if is_rigid else _influences)
	var shared: Dictionary = _shared
	for key in shared.keys():
		if (shared.get(key)).get_ref() == null:
			shared.erase(key)
	if shared.has(code):
		return (shared.get(code)).get_ref()
	var shader: Shader = Shader.new()
	shader.code = code
	shared.set(code, weakref(shader))
	return shader

func _inject(text: _ShaderText, is_standard: bool, influences: int) -> String:
	var header: PackedStringArray = PackedStringArray(["#define GAT_TEXELS " + str(_texels), "#define GAT_INFLUENCES " + str(influences), "" if _back_end == "" else "#define " + str(_back_end), "#define GAT_FRAMES" if plays_frames else "#define GAT_SHAPES" if has_shapes else "", "#include \"" + str(INCLUDE.resource_path) + "\""])
	var opening: PackedStringArray = PackedStringArray(["float gat_is_animated = TIME;", "GatInstance gat_instance = gat_find_instance(INSTANCE_CUSTOM, INSTANCE_ID, MODEL_MATRIX);"])
	var skinning: String = self._write_skinning(text.code, influences)
	var call: RegEx = RegEx.create_from_string(_SkinCall.PATTERN)
	var body: String = text.get_body("vertex")
	body = skinning + body if call.search(body) == null else call.sub(body, skinning)
	body = self._rename(body, "INSTANCE_ID", "gat_instance.gat_id")
	body = self._rename(body, "INSTANCE_CUSTOM", "gat_instance_custom(gat_instance)")
	if _back_end != "":
		body = self._shift(body, text.code, opening)
	self._add_looks(text, is_standard, header, opening)
	text.set_body("vertex", "
".join(opening) + body)
	text.declare(header)
	return text.code

## A standard material is tinted whatever it does with vertex colours. A user's shader gets COLOR, as on a MultiMesh.
func _add_looks(text: _ShaderText, is_standard: bool, header: PackedStringArray, opening: PackedStringArray) -> void:
	if (_features & _Looks.FEATURE_COLOR) != 0 and is_standard:
		header.append("varying flat vec3 gat_color;")
		opening.append("gat_color = gat_instance_color(gat_instance);")
		text.set_body("fragment", "" + str(text.get_body("fragment")) + " ALBEDO *= gat_color;")
	elif (_features & _Looks.FEATURE_COLOR) != 0:
		opening.append("COLOR.rgb *= gat_instance_color(gat_instance);")
	if (_features & _Looks.FEATURE_ALPHA) != 0:
		header.append("varying flat float gat_opacity;")
		opening.append("gat_opacity = gat_instance.gat_alpha;")
		text.set_body("fragment", "if (gat_opacity <= gat_dither(FRAGCOORD.xy)) { discard; } " + str(text.get_body("fragment")))

## Where the engine's model matrix is not the instance's, corrects all that follows from it. Returns the new body.
func _shift(body: String, code: String, opening: PackedStringArray) -> String:
	opening.append("mat4 gat_model = MODEL_MATRIX * gat_instance.gat_shift;")
	opening.append("MODELVIEW_MATRIX = MODELVIEW_MATRIX * gat_instance.gat_shift;")
	opening.append("MODELVIEW_NORMAL_MATRIX = MODELVIEW_NORMAL_MATRIX * mat3(gat_instance.gat_shift);")
	if code.contains("world_vertex_coords"):
		opening.append(self._write_move("gat_model * inverse(MODEL_MATRIX)", code, "mat3(gat_move) * %", "mat3(gat_move) * %"))
	var shifted: String = self._rename(body, "MODEL_MATRIX", "gat_model")
	shifted = self._rename(shifted, "MODEL_NORMAL_MATRIX", "(MODEL_NORMAL_MATRIX * mat3(gat_instance.gat_shift))")
	shifted = self._rename(shifted, "NODE_POSITION_WORLD", "gat_model[3].xyz")
	return self._rename(shifted, "NODE_POSITION_VIEW", "(VIEW_MATRIX * gat_model[3]).xyz")

func _rename(code: String, name: String, replacement: String) -> String:
	return RegEx.create_from_string("\\b%\\b".replace("%", name)).sub(code, replacement, true)

func _write_skinning(code: String, influences: int) -> String:
	# An attribute that the code does not name is not fetched.
	var weights: String = "BONE_WEIGHTS" if influences > 1 else "vec4(0.0)"
	var extras: String = "CUSTOM3" if influences > 4 else "vec4(0.0)"
	var matrix: String = "gat_skin_matrix(gat_instance, BONE_INDICES, " + str(weights) + ", " + str(extras) + ")"
	var is_in_world: bool = code.contains("world_vertex_coords")
	if is_in_world:
		matrix = "MODEL_MATRIX * " + str(matrix) + " * inverse(MODEL_MATRIX)"
	var skinning: String = self._write_move(matrix, code, "gat_skin_normal(gat_move, %)", "gat_skin_direction(gat_move, %)")
	if plays_frames:
		skinning = "{ " + str(_FramePlaying.write_code(skinning, is_in_world, self._uses_tangents(code))) + " }"
	if has_shapes:
		skinning = _ShapePlaying.write_code(skinning, is_in_world, self._uses_tangents(code))
	if (_features & _Looks.FEATURE_MESHES) == 0:
		return skinning
	return "{ " + str(skinning) + " if (gat_is_mesh_hidden(gat_instance, CUSTOM2.x)) { VERTEX = vec3(0.0); NORMAL = vec3(0.0, 1.0, 0.0); } }"

## A block that moves the vertex by a matrix. The last two turn a normal and a tangent, which % stands for.
func _write_move(matrix: String, code: String, normal: String, tangent: String) -> String:
	var lines: PackedStringArray = PackedStringArray(["mat4 gat_move = " + str(matrix) + ";", "VERTEX = (gat_move * vec4(VERTEX, 1.0)).xyz;", "NORMAL = " + str(normal.replace("%", "NORMAL")) + ";"])
	if self._uses_tangents(code):
		for name in ["TANGENT", "BINORMAL"]:
			lines.append("" + str(name) + " = " + str(tangent.replace("%", name)) + ";")
	return "{ " + str(" ".join(lines)) + " }"

## Touching the tangents makes every vertex carry them.
func _uses_tangents(code: String) -> bool:
	return RegEx.create_from_string("NORMAL_MAP|TANGENT|BINORMAL|ANISOTROPY").search(code) != null

const RASTER: String = "GAT_RASTER"

const MOTION: String = "GAT_MOTION"

const INCLUDE: ShaderInclude = preload("res://addons/gat/shaders/skin.gdshaderinc")
