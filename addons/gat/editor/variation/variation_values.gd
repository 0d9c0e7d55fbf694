# Built from src/editor/variation/variation_values.ts. Edit the source and run "npm run build".
@tool
## Turns a variation into a dictionary and back, which compares by value and so serves for undo.
extends RefCounted

const _Plain = preload("res://addons/gat/bake/plain.gd")

## Empty for null. Textures and gradients stay the objects that they are.
static func of(resource: Resource) -> Dictionary:
	var values: Dictionary = {}
	if resource == null:
		return values
	var stored: int = PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE | PropertyUsageFlags.PROPERTY_USAGE_STORAGE
	for property in resource.get_property_list():
		var name: String = str(property.get("name"))
		if ((property.get("usage")) & stored) != stored:
			continue
		if LISTS.has(name):
			values.set(name, _list(resource.get(name)))
		else:
			values.set(name, resource.get(name))
	return values.duplicate(true)

## Sets only what differs, so that crowds redo no more than they must.
static func put(variation: GatVariation, values: Dictionary) -> void:
	var present: Dictionary = of(variation)
	var copy: Dictionary = values.duplicate(true)
	for key in copy.keys():
		var name: String = str(key)
		if present.get(name) == copy.get(name):
			continue
		if not LISTS.has(name):
			_Plain.put(variation, name, copy.get(name))
		else:
			_Plain.put(variation, name, _build(copy.get(name), variation.get(name)))

static func _list(rules: Array) -> Array[Dictionary]:
	var listed: Array[Dictionary] = []
	for rule in rules:
		if rule == null:
			continue
		var entry: Dictionary = {
			"script": rule.get_script(),
			"fields": of(rule),
		}
		listed.append(entry)
	return listed

## A rule that is unchanged stays the same object.
static func _build(listed: Array, present: Array) -> Array[Resource]:
	var rules: Array[Resource] = []
	for entry in listed:
		var found: Resource = null
		for rule in present:
			if rule != null and not rules.has(rule) and _list([rule])[0] == entry:
				found = rule
		if found == null:
			found = (entry.get("script")).call("new")
			_Plain.fill(found, entry.get("fields"))
		rules.append(found)
	return rules

## The properties that hold rules.
const LISTS: Array[String] = ["groups", "color_regions", "texture_variants"]
