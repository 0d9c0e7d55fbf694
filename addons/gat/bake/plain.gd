# Built from src/bake/plain.ts. Edit the source and run "npm run build".
@tool
## Turns settings into dictionaries and back. Those compare by value, and a saved one names no script.
extends RefCounted

static func of(object: Object) -> Dictionary:
	var values: Dictionary = {}
	for property in object.get_property_list():
		var name: String = str(property.get("name"))
		if ((property.get("usage")) & PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE) != 0:
			values.set(name, object.get(name))
	return values.duplicate(true)

## What the dictionary lacks keeps its default.
static func fill(object: Object, values: Dictionary) -> void:
	var copy: Dictionary = values.duplicate(true)
	for name in copy.keys():
		put(object, str(name), copy.get(name))

## A saved dictionary's arrays come back untyped, and `Object.set` silently ignores those for a typed property.
static func put(object: Object, property: String, value) -> void:
	var present = object.get(property)
	var type: int = typeof(present)
	var is_container: bool = type == Variant.Type.TYPE_ARRAY or type == Variant.Type.TYPE_DICTIONARY
	if not is_container or typeof(value) != type:
		object.set(property, value)
		return
	var typed = (present).duplicate()
	typed.assign(value)
	object.set(property, typed)

static func of_options(options: GatBakeOptions) -> Dictionary:
	var clips: Array[Dictionary] = []
	for clip in options.clips:
		if clip != null:
			clips.append(of(clip))
	var values: Dictionary = of(options)
	values.set("ik_chains", of_chains(options.ik_chains))
	values.set("clips", clips)
	return values

static func of_chains(chains: Array[GatIKChain]) -> Array[Dictionary]:
	var listed: Array[Dictionary] = []
	for chain in chains:
		if chain != null:
			listed.append(of(chain))
	for fields in listed:
		fields.erase("_offered_joints")
	return listed

static func to_options(values: Dictionary) -> GatBakeOptions:
	var options: GatBakeOptions = GatBakeOptions.new()
	var others: Dictionary = values.duplicate()
	others.erase("clips")
	others.erase("ik_chains")
	fill(options, others)
	for fields in values.get("ik_chains", []):
		options.ik_chains.append(GatIKChain.new())
		fill(options.ik_chains[options.ik_chains.size() - 1], fields)
	for clip in values.get("clips", []):
		options.clips.append(to_clip(clip))
	return options

static func to_clip(values: Dictionary) -> GatClipOptions:
	var clip: GatClipOptions = GatClipOptions.new()
	fill(clip, values)
	return clip
