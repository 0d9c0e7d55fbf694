# Built from src/render/shader_injector.ts. Edit that file and run "npm run build".
@tool
## Adds skinning to the start of a spatial shader's vertex(), for one crowd's layout of the joint texture.
extends RefCounted

var _header: Array[String]
var _extras: String
# Materials with the same code share one shader.
var _shaders: Dictionary = {}

func _init(texels: int, has_extra_influences: bool):
	# ERROR: Unsupported expression: SuperKeyword
	self._header = ["#define GAT_TEXELS " + str(texels), "#define GAT_INFLUENCES " + str(8 if has_extra_influences else 4), "#include \"" + str(self.INCLUDE.resource_path) + "\""]
	self._extras = "CUSTOM3" if has_extra_influences else "vec4(0.0)"

## `folder` is where the code's relative includes are.
func get_shader(code: String, folder: String) -> Shader:
	var absolute: String = RegEx.create_from_string("(#include\\s+\")(?!\\w+://)").sub(code, "$1" + str(folder) + "/", true)
	if not self._shaders.has(absolute):
		var shader: Shader = Shader.new()
		shader.code = self._inject(absolute)
		self._shaders.set(absolute, shader)
	return self._shaders.get(absolute)

func _inject(source: String) -> String:
	var code: String = RegEx.create_from_string(self.COMMENT).sub(source, "", true)
	var found: RegExMatch = RegEx.create_from_string("void\\s+vertex\\s*\\(\\s*\\)\\s*\\{").search(code)
	var lines: PackedStringArray = PackedStringArray([code if found == null else code.substr(0, found.get_start())])
	lines.append_array(self._header)
	lines.append("void vertex() {")
	lines.append_array(self._write_skinning(code))
	lines.append("}" if found == null else code.substr(found.get_end()))
	return "
".join(lines)

func _write_skinning(code: String) -> PackedStringArray:
	var lines: PackedStringArray = PackedStringArray(["float gat_is_animated = TIME;", "mat4 gat_skin = gat_skin_matrix(INSTANCE_CUSTOM, BONE_INDICES, BONE_WEIGHTS, " + str(self._extras) + ");"])
	if code.contains("world_vertex_coords"):
		lines.append("gat_skin = MODEL_MATRIX * gat_skin * inverse(MODEL_MATRIX);")
	lines.append("VERTEX = (gat_skin * vec4(VERTEX, 1.0)).xyz;")
	lines.append("NORMAL = gat_skin_normal(gat_skin, NORMAL);")
	# Touching the tangents makes every vertex carry them.
	if RegEx.create_from_string("NORMAL_MAP|TANGENT|BINORMAL|ANISOTROPY|#include").search(code) != null:
		lines.append("TANGENT = gat_skin_direction(gat_skin, TANGENT);")
		lines.append("BINORMAL = gat_skin_direction(gat_skin, BINORMAL);")
	return lines

## Passes over strings, since a path holds two slashes too.
const COMMENT: String = "(?s)\"[^\"\\n]*\"(*SKIP)(*FAIL)|//[^\\n]*|/\\*.*?\\*/"

const INCLUDE: ShaderInclude = preload("res://addons/gat/shaders/skin.gdshaderinc")
