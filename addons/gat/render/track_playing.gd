# Built from src/render/track_playing.ts. Edit the source and run "npm run build".
@tool
## Writes the shader code that plays tracks of visibility and of materials. shaders/parts/skin_tracks.inc reads them.
extends RefCounted

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")
const _AppearanceValues = preload("res://addons/gat/data/appearance/appearance_values.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _ShaderText = preload("res://addons/gat/data/shader_text.gd")
const _SurfaceUse = preload("res://addons/gat/render/surface_use.gd")

## What must hold for a vertex to be shown.
var conditions: PackedStringArray = PackedStringArray()
var _values: _AppearanceValues
var _binds: PackedInt32Array

## `binds` has the bind of each value, or -1 if the rig has no joint for it.
func _init(values: _AppearanceValues, binds: PackedInt32Array):
	# ERROR: Unsupported expression: SuperKeyword
	_values = values
	_binds = binds
	for value in range(binds.size()):
		var meshes: String = self._write_meshes(values.list_hidden_meshes(value))
		var own: float = values.own_values[value]
		if meshes == "" or (binds[value] < 0 and own >= _Layout.LEAST_VISIBLE):
			continue
		var number: String = "gat_track_number(gat_instance, " + str(binds[value]) + ", float(" + str(int(own > 0.0)) + "), 1.0)"
		var is_shown: String = "false" if binds[value] < 0 else "" + str(number) + " >= " + str(_Layout.LEAST_VISIBLE)
		conditions.append("(!(" + str(meshes) + ") || " + str(is_shown) + ")")

## Has all the code read each instance's own value in place of a tracked uniform. Call it on the finished shader.
func replace_uniforms(text: _ShaderText, use: _SurfaceUse) -> void:
	var by_uniform: Dictionary = {}
	for value in use.list_tracked_values():
		if _binds[value] >= 0:
			by_uniform.get_or_add(_values.uniforms[value], []).append(value)
	for name in by_uniform.keys():
		self._replace(text, name, PackedInt32Array(by_uniform.get(name)))
	text.code = "
".join(["#define GAT_TRACKS", text.code])

func _replace(text: _ShaderText, name: String, values: PackedInt32Array) -> void:
	var found: RegExMatch = RegEx.create_from_string(DECLARATION.replace("%", name)).search(text.code)
	# A material that was set later may lack it, and a standard one has no uniforms for what is turned off.
	if found == null:
		return
	var type: String = found.get_string(1)
	var size: int = maxi(1, type.to_int())
	# Only floats pass between stages without `flat`.
	var floats: String = "float" if size == 1 else "vec" + str(size)
	var own: String = "gat_tracked_" + str(name)
	var reading: String = own
	if type != floats:
		reading = "" + str(type) + "(floor(" + str(own) + " + 0.5))"
	if type == "bool":
		reading = "(" + str(own) + " >= 0.5)"
	# A name such as "r" is also a swizzle. Any other may be a member of a struct, which is renamed throughout.
	var pattern: String = name if RegEx.create_from_string(SWIZZLE).search(name) == null else "(?<!\\.)" + str(name)
	text.code = _ShaderText.rename(text.code.replace(found.get_string(), PLACE), pattern, reading)
	var body: String = text.get_body("vertex")
	var is_passed_on: bool = text.code.count(own) > body.count(own)
	var lines: PackedStringArray = PackedStringArray(["" + str(floats) + " gat_value = " + str(floats) + "(" + str(name) + ");"])
	var is_converted: bool = not found.get_string().contains("color_conversion_disabled")
	for value in values:
		lines.append(self._write_component(value, size, is_converted))
	var local: String = "" if is_passed_on else "" + str(floats) + " " + str(own) + ";"
	var statement: String = "" + str(local) + " { " + str(" ".join(lines)) + " " + str(own) + " = gat_value; }"
	text.set_body("vertex", body.insert(body.find(";", body.find("gat_find_instance")) + 1, statement))
	text.code = text.code.replace(PLACE, found.get_string() + (" varying " + str(floats) + " " + str(own) + ";" if is_passed_on else ""))

## The engine turns any Color that is given to a uniform from sRGB to linear, unless it is told not to.
func _write_component(value: int, size: int, is_converted: bool) -> String:
	var component: String = _values.get_component(value)
	var index: int = _AppearancePath.index_of(component)
	if index >= size:
		return ""
	var target: String = "gat_value" if size == 1 else "gat_value[" + str(index) + "]"
	var inputs: String = "gat_instance, " + str(_binds[value]) + ", " + str(target)
	if is_converted and ["r", "g", "b"].has(component):
		return "" + str(target) + " = gat_track_light(" + str(inputs) + ");"
	return "" + str(target) + " = gat_track_number(" + str(inputs) + ", float(" + str(_values.factors[value]) + "));"

## Whether the vertex is of one of these meshes. Those below one node mostly come in a row.
func _write_meshes(meshes: PackedInt32Array) -> String:
	var runs: PackedStringArray = PackedStringArray()
	var first: int = 0
	for index in range(meshes.size()):
		if index + 1 < meshes.size() and meshes[index + 1] == meshes[index] + 1:
			continue
		runs.append("gat_is_mesh_among(CUSTOM2.x, " + str(meshes[first]) + ", " + str(meshes[index]) + ")")
		first = index + 1
	return " || ".join(runs)

## Its group is the type. % stands for the name.
const DECLARATION: String = "\\buniform\\s+(?:\\w+p\\s+)?(float|u?int|bool|[iu]?vec[234])\\s+%\\s*(?:[:=][^;]*)?;"

const SWIZZLE: String = "^([xyzw]{1,4}|[rgba]{1,4}|[stpq]{1,4})$"

## Stands for the declaration while its name is replaced everywhere else.
const PLACE: String = "gat_declaration;"
