# Built from src/render/shader_text.ts. Edit the source and run "npm run build".
@tool
## A shader's code without its comments, and the edits that the injector makes to it.
extends RefCounted

var code: String

func _init(source: String):
	# ERROR: Unsupported expression: SuperKeyword
	code = RegEx.create_from_string(COMMENT).sub(source, "", true)
	for name in ["vertex", "fragment"]:
		if self._find(name) == null:
			code += " void " + str(name) + "() {}"

## `name` is vertex or fragment.
func get_body(name: String) -> String:
	var span: Vector2i = self._locate(name)
	return code.substr(span.x, span.y - span.x)

func set_body(name: String, body: String) -> void:
	var span: Vector2i = self._locate(name)
	code = "
".join([self.code.substr(0, span.x), body, self.code.substr(span.y)])

## Puts declarations where both functions see them.
func declare(lines: PackedStringArray) -> void:
	var first: int = (self._find("(vertex|fragment)")).get_start()
	code = "
".join([self.code.substr(0, first), "
".join(lines), self.code.substr(first)])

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
