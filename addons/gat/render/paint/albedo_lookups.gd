# Built from src/render/paint/albedo_lookups.ts. Edit the source and run "npm run build".
@tool
## Rewrites how a shader reads its albedo texture.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _ShaderText = preload("res://addons/gat/data/shader_text.gd")

var _text: _ShaderText
var _sampler: String

func _init(text: _ShaderText, sampler: String):
	# ERROR: Unsupported expression: SuperKeyword
	_text = text
	_sampler = sampler

## The hints of the sampler that say how it is filtered and repeated.
func list_hints() -> PackedStringArray:
	var hints: PackedStringArray = PackedStringArray()
	var declaration: RegExMatch = self._find_declaration()
	if declaration == null:
		return hints
	for found in RegEx.create_from_string("\\b(filter|repeat)_\\w+").search_all(declaration.get_string(1)):
		hints.append(found.get_string())
	return hints

## Has fragment() leave the place and the result of its first lookup in gat_uv and gat_texel.
func note_first() -> void:
	var body: String = _text.get_body("fragment")
	var noting: String = "gat_note_texel($1(" + str(_sampler) + ", gat_note_uv($2, gat_uv)$4), gat_texel)"
	if _sampler != "":
		body = self._match_lookup(_sampler).sub(body, noting)
	_text.set_body("fragment", "vec2 gat_uv = UV; vec4 gat_texel = vec4(1.0); " + str(body))

## Puts the texture array gat_variants in the sampler's place, read at the layer in gat_place.w. `place` declares that, and goes
## before it. Returns false, and changes nothing, for a shader that does more with the sampler than this can follow.
func read_variants(place: String) -> bool:
	var declaration: RegExMatch = self._find_declaration()
	if declaration == null:
		return false
	var array: String = "" + str(place) + " uniform sampler2DArray gat_variants" + str(declaration.get_string(1)) + ";"
	var code: String = self._redirect(_text.code.replace(declaration.get_string(), array), _sampler)
	# A function that takes it first, as the engine's triplanar one does, gets a twin that reads the array.
	var call: RegEx = RegEx.create_from_string(CALL.replace("%", _sampler))
	var found: RegExMatch = call.search(code)
	while found != null:
		var name: String = found.get_string(1)
		var helper: RegExMatch = RegEx.create_from_string(HELPER.replace("%", name)).search(code)
		if helper == null or helper.get_start() < code.find(array):
			return false
		var body: String = self._redirect(helper.get_string(4), helper.get_string(2))
		if _ShaderText.mentions(body, helper.get_string(2)):
			return false
		var twin: String = "" + str(helper.get_string(1)) + " gat_" + str(name) + "(" + str(helper.get_string(3)) + ") " + str(body)
		code = code.insert(helper.get_end(), twin)
		var calls: RegEx = RegEx.create_from_string("\\b@\\s*\\(\\s*%\\s*,".replace("@", name).replace("%", _sampler))
		code = calls.sub(code, "gat_" + str(name) + "(", true)
		found = call.search(code)
	if _ShaderText.mentions(code, _sampler):
		return false
	_text.code = code
	return true

func _redirect(code: String, sampler: String) -> String:
	var sized: RegEx = RegEx.create_from_string(SIZE.replace("%", sampler))
	var measured: String = sized.sub(code, "textureSize(gat_variants,$1).xy", true)
	return self._match_lookup(sampler).sub(measured, "$1(gat_variants, vec3($2, floor(gat_place.w + 0.5))$4)", true)

func _match_lookup(sampler: String) -> RegEx:
	return RegEx.create_from_string(_Albedo.LOOKUP.replace("%", sampler))

func _find_declaration() -> RegExMatch:
	if _sampler == "":
		return null
	return RegEx.create_from_string(DECLARATION.replace("%", _sampler)).search(_text.code)

## Its group is the hints, with their colon.
const DECLARATION: String = "\\buniform\\s+(?:\\w+p\\s+)?sampler2D\\s+%\\b([^;]*);"

const SIZE: String = "\\btextureSize\\s*\\(\\s*%\\s*,([^()]*)\\)"

const CALL: String = "\\b(\\w+)\\s*\\(\\s*%\\s*,"

## Its groups are the type, the first parameter, the other parameters and the body.
const HELPER: String = "\\b(\\w+)\\s+%\\s*\\(\\s*(?:\\w+\\s+)*sampler2D\\s+(\\w+)\\s*,([^()]*)\\)\\s*(\\{(?:[^{}]++|(?4))*\\})"
