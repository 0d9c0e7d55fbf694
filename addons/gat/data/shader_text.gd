# Built from src/data/shader_text.ts. Edit the source and run "npm run build".
@tool
## A shader's code without its comments: what it reads, and the edits that a crowd makes to it.
extends RefCounted

var code: String

func _init(source: String):
	# ERROR: Unsupported expression: SuperKeyword
	code = RegEx.create_from_string(COMMENT).sub(source, "", true)
	for name in ["vertex", "fragment"]:
		if self._find(name) == null:
			code += " void " + str(name) + "() {}"

static func rename(source: String, name: String, replacement: String) -> String:
	return RegEx.create_from_string("\\b%\\b".replace("%", name)).sub(source, replacement, true)

## `names` is a pattern for whole words.
static func mentions(source: String, names: String) -> bool:
	return RegEx.create_from_string("\\b(%)\\b".replace("%", names)).search(source) != null

func has_function(name: String) -> bool:
	return self._find(name) != null

## Whether its result depends on where the origin and the axes of its mesh are.
func uses_own_space() -> bool:
	if self.mentions(code, "MODEL(VIEW)?(_NORMAL)?_MATRIX|NODE_POSITION_(WORLD|VIEW)"):
		return true
	if code.contains("world_vertex_coords"):
		return false
	# All but these two, since a macro may hold vertex code.
	var rest: String = code.replace(self.get_body("fragment"), "")
	if self.has_function("light"):
		rest = rest.replace(self.get_body("light"), "")
	# The GatSkin node reads these only to hand them to the output.
	for port in RegEx.create_from_string("(n_out\\w+) = (VERTEX|NORMAL);").search_all(rest):
		var others: String = rest.replace(port.get_string(), "").replace("" + str(port.get_string(2)) + " = " + str(port.get_string(1)) + ";", "")
		if others.count(port.get_string(1)) == 1:
			rest = others
	return self.mentions(rest, "VERTEX|NORMAL|TANGENT|BINORMAL")

## `name` is vertex, fragment, or light if it has that.
func get_body(name: String) -> String:
	var span: Vector2i = self._locate(name)
	return code.substr(span.x, span.y - span.x)

func set_body(name: String, body: String) -> void:
	var span: Vector2i = self._locate(name)
	code = "
".join([code.substr(0, span.x), body, code.substr(span.y)])

## Puts declarations where all three functions see them.
func declare(lines: PackedStringArray) -> void:
	var first: int = (self._find("(vertex|fragment|light)")).get_start()
	code = "
".join([code.substr(0, first), "
".join(lines), code.substr(first)])

func _find(name: String) -> RegExMatch:
	return RegEx.create_from_string("void\\s+%\\s*\\(\\s*\\)\\s*\\{".replace("%", name)).search(code)

## From after the function's opening brace to its closing one, or to the end of code that lacks it.
func _locate(name: String) -> Vector2i:
	var start: int = (self._find(name)).get_end()
	var end: int = code.find("}", start)
	while end > start and code.count("{", start, end) > code.count("}", start, end):
		end = code.find("}", end + 1)
	return Vector2i(start, code.length() if end < 0 else end)

## Comments, and the preprocessor's marks around an include. Strings are passed over: a hint may hold two slashes.
const COMMENT: String = "(?s)\"[^\"\\n]*\"(*SKIP)(*FAIL)|(//|@@[<>])[^\\n]*|/\\*.*?\\*/"
