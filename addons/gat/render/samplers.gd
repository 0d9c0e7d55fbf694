# Built from src/render/samplers.ts. Edit the source and run "npm run build".
@tool
## Saves texture units on Compatibility. A material takes one for each sampler that it declares, from the first up, and the
## engine takes its own from the last down. Where the two meet, the mesh vanishes with no error.
extends RefCounted

const _ShaderText = preload("res://addons/gat/data/shader_text.gd")

## The 2D samplers that a material sets.
static func list_names(code: String) -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	for found in RegEx.create_from_string(DECLARATION).search_all(code):
		if found.get_string(1) == "" and found.get_string(2) == "sampler2D" and found.get_string(4) == "" and not _is_engines(found):
			names.append(found.get_string(3))
	return names

## Replaces each lookup in these samplers with the colour that the engine gives one with no texture.
static func remove(source: String, names: PackedStringArray, is_standard: bool) -> String:
	# The engine's standard shader has one more function that does nothing else.
	var pattern: String = LOOKUP.replace("@", "|triplanar_texture" if is_standard else "")
	var code: String = source
	for found in RegEx.create_from_string(DECLARATION).search_all(source):
		var name: String = found.get_string(3)
		if not names.has(name):
			continue
		var lookup: RegEx = RegEx.create_from_string(pattern.replace("%", name))
		var without: String = lookup.sub(code.replace(found.get_string(), ""), _find_color(found.get_string(5)), true)
		# One that is passed to a function, or asked for its size, has to stay.
		if not _ShaderText.mentions(without, name):
			code = without
	return code

static func count_units(code: String) -> int:
	var count: int = 0
	for found in RegEx.create_from_string(DECLARATION).search_all(code):
		if not _is_engines(found):
			count += maxi(1, found.get_string(4).to_int())
	return count

## `taken` is the number of the crowd's own samplers. Empty if the material fits.
static func advise(material: Material, count: int, taken: int) -> String:
	if count + taken <= FREE_UNITS:
		return ""
	var label: String = material.resource_path if material.resource_name == "" else material.resource_name
	var name: String = "A material" if label == "" else "The material \"" + str(label) + "\""
	var limit: String = "a crowd on the Compatibility renderer has room for " + str(FREE_UNITS - taken)
	var effect: String = "On a device with 16 texture units, as most phones and browsers are, the crowd may vanish near a ReflectionProbe."
	return "" + str(name) + " has " + str(count) + " textures, and " + str(limit) + ". " + str(effect) + " Pack some into one, as an ORM texture does."

static func _is_engines(declaration: RegExMatch) -> bool:
	return _ShaderText.mentions(declaration.get_string(5), "hint_(screen|depth|normal_roughness)_texture")

static func _find_color(hints: String) -> String:
	for hint in COLORS.keys():
		if _ShaderText.mentions(hints, hint):
			return COLORS.get(hint)
	return "vec4(1.0)"

## Of the 16 that OpenGL ES and WebGL promise. Two reflection probes take the engine down to the ninth from the top.
const FREE_UNITS: int = 7

## Its groups are `global`, the type, the name, the size of an array, and the hints.
const DECLARATION: String = "\\b(global\\s+)?uniform\\s+(?:\\w+p\\s+)?([iu]?sampler\\w+)\\s+(\\w+)\\s*(\\[[^\\]]*\\])?([^;]*);"

## A call, up to the bracket that closes it. % stands for the sampler, and @ for more functions.
const LOOKUP: String = "\\b(?:texture|textureLod|textureGrad@)\\s*(?=\\(\\s*%\\s*,)(\\((?:[^()]++|(?1))*\\))"

const COLORS: Dictionary = {
	"hint_default_black": "vec4(0.0, 0.0, 0.0, 1.0)",
	"hint_default_transparent": "vec4(0.0)",
	"hint_normal": "vec4(0.498, 0.498, 1.0, 1.0)",
	"hint_roughness_normal": "vec4(0.498, 0.498, 1.0, 1.0)",
	"hint_anisotropy": "vec4(1.0, 0.498, 1.0, 1.0)",
}
