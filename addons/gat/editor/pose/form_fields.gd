# Built from src/editor/pose/form_fields.ts. Edit the source and run "npm run build".
@tool
## Stands between an inspector and a resource, so that the dock, not the inspector, records each edit for undo.
extends RefCounted

const _Plain = preload("res://addons/gat/bake/plain.gd")

signal edited(property: String)
var resource: Resource = null
var names: PackedStringArray = PackedStringArray()

func _get_property_list() -> Array[Dictionary]:
	var listed: Array[Dictionary] = []
	if resource == null:
		return listed
	var shown: int = PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE | PropertyUsageFlags.PROPERTY_USAGE_EDITOR
	for property in resource.get_property_list():
		var is_named: bool = names.is_empty() or names.has(str(property.get("name")))
		if is_named and ((property.get("usage")) & shown) == shown:
			listed.append(property)
	return listed

func _get(property: StringName):
	return (resource).get(String(property)) if self._has(property) else null

func _set(property: StringName, value) -> bool:
	if not self._has(property):
		return false
	_Plain.put(resource, String(property), value)
	edited.emit(String(property))
	return true

func _has(property: StringName) -> bool:
	for listed in self._get_property_list():
		if str(listed.get("name")) == String(property):
			return true
	return false

# The inspector asks for these three.
func _dont_undo_redo() -> bool:
	return true

func _hide_script_from_inspector() -> bool:
	return true

func _hide_metadata_from_inspector() -> bool:
	return true
