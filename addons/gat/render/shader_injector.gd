# Built from src/render/shader_injector.ts. Edit the source and run "npm run build".
@tool
## Adds skinning, and the parts of an instance's look that a crowd uses, to a spatial shader.
extends RefCounted

const _Looks = preload("res://addons/gat/playback/looks.gd")

# Compiling a shader stalls a frame, so all crowds share each for as long as any uses it.
static var _shared: Dictionary = {}
var _texels: int
var _influences: int
var _features: int = 0

func _init(texels: int, has_extra_influences: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_texels = texels
	_influences = 8 if has_extra_influences else 4

## Takes the looks' FEATURE_ flags, and returns whether shaders must be made again.
func set_features(features: int) -> bool:
	var relevant: int = features & ~_Looks.FEATURE_ATTACHMENTS
	if relevant == _features:
		return false
	_features = relevant
	return true

## `source` has been through the preprocessor, or has no directive that matters. A rigid shader reads one joint.
func get_shader(source: String, is_standard: bool, is_rigid: bool) -> Shader:
	var code: String = self._inject(RegEx.create_from_string(COMMENT).sub(source, "", true), is_standard, 1 if is_rigid else _influences)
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

## A standard material is tinted whatever it does with vertex colours. A user's shader gets COLOR, as on a MultiMesh.
func _inject(source: String, is_standard: bool, influences: int) -> String:
	var code: String = source.replace("INSTANCE_CUSTOM", "gat_custom")
	for name in ["vertex", "fragment"]:
		if self._find_function(code, name) == null:
			code += " void " + str(name) + "() {}"
	var header: PackedStringArray = PackedStringArray(["#define GAT_TEXELS " + str(_texels), "#define GAT_INFLUENCES " + str(influences), "#include \"" + str(INCLUDE.resource_path) + "\""])
	var vertex: PackedStringArray = self._write_skinning(code, influences)
	if code.contains("gat_custom"):
		vertex.append("vec4 gat_custom = gat_instance_custom(INSTANCE_CUSTOM);")
	if (_features & _Looks.FEATURE_MESHES) != 0:
		vertex.append("if (gat_is_mesh_hidden(INSTANCE_CUSTOM, CUSTOM2.x)) { VERTEX = vec3(0.0); NORMAL = vec3(0.0, 1.0, 0.0); }")
	if (_features & _Looks.FEATURE_COLOR) != 0 and is_standard:
		header.append("varying flat vec3 gat_color;")
		vertex.append("gat_color = gat_instance_color(INSTANCE_CUSTOM);")
		code = code.insert(code.rfind("}"), "ALBEDO *= gat_color;
")
	elif (self._features & _Looks.FEATURE_COLOR) != 0:
		vertex.append("COLOR.rgb *= gat_instance_color(INSTANCE_CUSTOM);")
	if (self._features & _Looks.FEATURE_ALPHA) != 0:
		header.append("varying flat float gat_alpha;")
		vertex.append("gat_alpha = INSTANCE_CUSTOM.w;")
		code = self._begin_with(code, "fragment", "if (gat_alpha <= gat_dither(FRAGCOORD.xy)) { discard; }")
	code = self._begin_with(code, "vertex", "
".join(vertex))
	var first: RegExMatch = self._find_function(code, "(vertex|fragment)")
	return "
".join([code.substr(0, first.get_start()), "
".join(header), code.substr(first.get_start())])

func _find_function(code: String, name: String) -> RegExMatch:
	return RegEx.create_from_string("void\\s+%\\s*\\(\\s*\\)\\s*\\{".replace("%", name)).search(code)

func _begin_with(code: String, name: String, lines: String) -> String:
	return code.insert((self._find_function(code, name)).get_end(), "
".join(["", lines, ""]))

func _write_skinning(code: String, influences: int) -> PackedStringArray:
	# An attribute that the code does not name is not fetched.
	var weights: String = "BONE_WEIGHTS" if influences > 1 else "vec4(0.0)"
	var extras: String = "CUSTOM3" if influences > 4 else "vec4(0.0)"
	var lines: PackedStringArray = PackedStringArray(["float gat_is_animated = TIME;", "mat4 gat_skin = gat_skin_matrix(INSTANCE_CUSTOM, BONE_INDICES, " + str(weights) + ", " + str(extras) + ");"])
	if code.contains("world_vertex_coords"):
		lines.append("gat_skin = MODEL_MATRIX * gat_skin * inverse(MODEL_MATRIX);")
	lines.append("VERTEX = (gat_skin * vec4(VERTEX, 1.0)).xyz;")
	lines.append("NORMAL = gat_skin_normal(gat_skin, NORMAL);")
	# Touching the tangents makes every vertex carry them.
	if RegEx.create_from_string("NORMAL_MAP|TANGENT|BINORMAL|ANISOTROPY").search(code) != null:
		lines.append("TANGENT = gat_skin_direction(gat_skin, TANGENT);")
		lines.append("BINORMAL = gat_skin_direction(gat_skin, BINORMAL);")
	return lines

## Comments, and the preprocessor's marks around an include. Strings are passed over: a hint may hold two slashes.
const COMMENT: String = "(?s)\"[^\"\\n]*\"(*SKIP)(*FAIL)|(//|@@[<>])[^\\n]*|/\\*.*?\\*/"

const INCLUDE: ShaderInclude = preload("res://addons/gat/shaders/skin.gdshaderinc")
