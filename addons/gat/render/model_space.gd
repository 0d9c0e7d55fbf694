# Built from src/render/model_space.ts. Edit the source and run "npm run build".
@tool
## Makes MODEL_MATRIX and its kin in a shader what they are on the mesh's own node. The engine's are the instance's at best,
## and after vertex() they are the crowd's.
extends RefCounted

const _ShaderText = preload("res://addons/gat/data/shader_text.gd")

## Declarations, and statements that start vertex().
var header: PackedStringArray = PackedStringArray()
var opening: PackedStringArray = PackedStringArray()
## An expression for the instance's place in the world.
var instance: String = "MODEL_MATRIX"
var has_tangents: bool
var _text: _ShaderText
var _is_in_world: bool
# Whether VERTEX is in a part's space, and if so whether that part is rigid.
var _is_in_part: bool = false
var _is_rigid: bool = false
# Expressions for what the shader's own code gets.
var _model: String = "MODEL_MATRIX"
var _normals: String = "MODEL_NORMAL_MATRIX"

func _init(text: _ShaderText):
	# ERROR: Unsupported expression: SuperKeyword
	_text = text
	_is_in_world = text.code.contains("world_vertex_coords")
	# Touching the tangents makes every vertex carry them.
	has_tangents = RegEx.create_from_string("NORMAL_MAP|TANGENT|BINORMAL|ANISOTROPY").search(text.code) != null

## For where the engine's model matrix is not the instance's.
func shift_to_instance() -> void:
	opening.append("mat4 gat_model = MODEL_MATRIX * gat_instance.gat_shift;")
	self._multiply("gat_instance.gat_shift", "mat3(gat_instance.gat_shift)")
	var turn: String = "mat3(gat_move) * %"
	if _is_in_world:
		opening.append(self.write_move("gat_model * inverse(MODEL_MATRIX)", turn, turn))
	instance = "gat_model"
	_model = "gat_model"

## A rigid part's vertices stay as they are in its mesh, and its model matrix does the moving, as on a node.
func enter_part(is_rigid: bool) -> void:
	header.append("#define GAT_OWN_SPACE")
	opening.append("mat4 gat_part = gat_bind_matrix(gat_instance, gat_part_bind) * gat_part_placement;")
	opening.append("mat3 gat_part_normals = gat_normal_basis(mat3(gat_part));")
	opening.append("mat4 gat_part_model = " + str(instance) + " * gat_part;")
	self._multiply("gat_part", "gat_part_normals")
	_model = "gat_part_model"
	if _is_in_world:
		return
	_is_in_part = true
	_is_rigid = is_rigid
	var normal: String = "normalize(% * mat3(gat_part_placement))"
	opening.append(self.write_move("gat_part_inverse", normal, "normalize(mat3(gat_move) * %)"))

## A block that skins the vertex. `skin` is a matrix in the character's space.
func write_skinning(skin: String) -> String:
	if _is_rigid:
		return "{}"
	var matrix: String = skin
	if _is_in_world:
		matrix = "" + str(instance) + " * " + str(skin) + " * inverse(" + str(instance) + ")"
	if _is_in_part:
		matrix = "(gat_part_bind < 0 ? gat_part_inverse : inverse(gat_part)) * " + str(skin) + " * gat_part_placement"
	return self.write_move(matrix, "gat_skin_normal(gat_move, %)", "gat_skin_direction(gat_move, %)")

## A mat3 from the character's space to that of VERTEX, or nothing if they are one.
func write_basis() -> String:
	if _is_in_world:
		return "mat3(" + str(instance) + ")"
	return "mat3(gat_part_inverse)" if _is_in_part else ""

## The same for normals.
func write_normal_basis() -> String:
	return "transpose(mat3(gat_part_placement))" if _is_in_part else self.write_basis()

## A block that moves the vertex by a matrix. The last two turn a normal and a tangent, which % stands for.
func write_move(matrix: String, normal: String, tangent: String) -> String:
	var lines: PackedStringArray = PackedStringArray(["mat4 gat_move = " + str(matrix) + ";", "VERTEX = (gat_move * vec4(VERTEX, 1.0)).xyz;", "NORMAL = " + str(normal.replace("%", "NORMAL")) + ";"])
	if has_tangents:
		for name in ["TANGENT", "BINORMAL"]:
			lines.append("" + str(name) + " = " + str(tangent.replace("%", name)) + ";")
	return "{ " + str(" ".join(lines)) + " }"

## Call last, while the functions hold only the shader's own code.
func rename_built_ins() -> void:
	if _model != "MODEL_MATRIX":
		_text.set_body("vertex", self._rename(_text.get_body("vertex"), _model, _normals))
	var later: Dictionary = {}
	for name in ["fragment", "light"]:
		if not _text.has_function(name):
			continue
		var body: String = _text.get_body(name)
		if _ShaderText.mentions(body, "MODEL(_NORMAL)?_MATRIX|NODE_POSITION_(WORLD|VIEW)"):
			later.set(name, body)
	if not later.is_empty():
		self._pass_on(later)

## `bodies` are by function. Most read only the origin, which takes one varying and not three.
func _pass_on(bodies: Dictionary) -> void:
	var origin: RegEx = RegEx.create_from_string("\\bMODEL_MATRIX\\s*\\[\\s*3\\s*\\]")
	var has_basis: bool = _ShaderText.mentions(origin.sub(" ".join(PackedStringArray(bodies.values())), "", true), "MODEL(_NORMAL)?_MATRIX")
	var model: String = "mat4(vec4(0.0), vec4(0.0), vec4(0.0), gat_steady(vec4(gat_origin, 1.0)))"
	if has_basis:
		for row in range(3):
			header.append("varying vec4 gat_row_" + str(row) + ";")
			opening.append("gat_row_" + str(row) + " = gat_steady(transpose(" + str(_model) + ")[" + str(row) + "]);")
		model = "gat_from_rows(mat4(gat_steady(gat_row_0), gat_steady(gat_row_1), gat_steady(gat_row_2), vec4(0.0)))"
	else:
		header.append("varying vec3 gat_origin;")
		opening.append("gat_origin = gat_steady(" + str(_model) + "[3]).xyz;")
	for name in bodies.keys():
		var body: String = self._rename(bodies.get(name), "gat_model", "gat_normal_basis(mat3(gat_model))")
		_text.set_body(name, "mat4 gat_model = " + str(model) + "; " + str(body))

func _multiply(matrix: String, normals: String) -> void:
	opening.append("MODELVIEW_MATRIX = MODELVIEW_MATRIX * " + str(matrix) + ";")
	opening.append("MODELVIEW_NORMAL_MATRIX = MODELVIEW_NORMAL_MATRIX * " + str(normals) + ";")
	_normals = "(" + str(_normals) + " * " + str(normals) + ")"

func _rename(body: String, model: String, normals: String) -> String:
	var renamed: String = _ShaderText.rename(body, "MODEL_MATRIX", model)
	renamed = _ShaderText.rename(renamed, "MODEL_NORMAL_MATRIX", normals)
	renamed = _ShaderText.rename(renamed, "NODE_POSITION_WORLD", "" + str(model) + "[3].xyz")
	return _ShaderText.rename(renamed, "NODE_POSITION_VIEW", "(VIEW_MATRIX * " + str(model) + "[3]).xyz")
