# Built from src/nodes/edits/look_choices.ts. Edit the source and run "npm run build".
@tool
## What an instance of a crowd can be dressed in, as its character, variation and attachments are now.
extends RefCounted

const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")

## For each of PARTS, its names. Each name has the values that it can take, or none if it takes any.
var parts: Dictionary = {}
var clips: PackedStringArray

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	clips = state.list_clip_names()
	for part in PARTS:
		parts.set(part, {})
	for mesh in state.switch_names:
		self._offer("meshes", mesh, [])
	if state.variation != null:
		self._offer_rules(state.variation)

## Those parts of a stored look that set_instance_look would take.
func filter(look: Dictionary) -> Dictionary:
	var known: Dictionary = {}
	for part in PARTS:
		var chosen: Dictionary = look.get(part, {})
		var kept: Dictionary = {}
		for name in chosen.keys():
			if self._offers(part, str(name), chosen.get(name)):
				kept.set(name, chosen.get(name))
		if not kept.is_empty():
			known.set(part, kept)
	return known

## Names what a stored look asks for and the crowd does not have.
func list_missing(look: Dictionary) -> PackedStringArray:
	var missing: PackedStringArray = PackedStringArray()
	for part in PARTS:
		var chosen: Dictionary = look.get(part, {})
		for name in chosen.keys():
			if self._offers(part, str(name), chosen.get(name)):
				continue
			missing.append("" + str(name) + ": " + str(chosen.get(name)) if parts.get(part).has(name) else str(name))
	if look.has("clip") and not clips.has(str(look.get("clip"))):
		missing.append(str(look.get("clip")))
	return missing

func _offers(part: String, name: String, value) -> bool:
	if not parts.get(part).has(name):
		return false
	var values: Array = parts.get(part).get(name)
	return values.is_empty() or values.has(value)

func _offer_rules(variation: GatVariation) -> void:
	for group in variation.groups:
		if group == null:
			continue
		var members: Array = [StringName("")]
		for mesh in group.weights.keys():
			if parts.get("meshes").has(mesh):
				members.append(mesh)
		self._offer("variants", String(group.name), members)
	for region in variation.color_regions:
		if region != null:
			self._offer("colors", String(region.name), [])
	for variants in variation.texture_variants:
		if variants != null and not variants.textures.is_empty():
			self._offer("textures", String(variants.name), range(variants.textures.size()))

func _offer(part: String, name: String, values: Array) -> void:
	if name != "":
		parts.get(part).set(name, values)

## The keys of a look.
const PARTS: Array[String] = ["variants", "meshes", "colors", "textures"]
