# Built from src/data/material_slots.ts. Edit the source and run "npm run build".
@tool
## A character's material slots: one for each material that it was baked with, under one name at every level of detail.
extends RefCounted

var names: PackedStringArray = PackedStringArray()
## As they were baked. The surfaces that have none share a slot.
var materials: Array = []
var _slots: Dictionary = Dictionary()

func _init(meshes: Array[ArrayMesh]):
	# ERROR: Unsupported expression: SuperKeyword
	for level in range(meshes.size()):
		if meshes[level] == null:
			continue
		for surface in range(meshes[level].get_surface_count()):
			self._add(meshes[level].surface_get_material(surface), level)

## Its own name, else its file's, else nothing.
static func name_of(material: Material) -> String:
	if material == null:
		return ""
	if material.resource_name != "" or material.is_built_in():
		return material.resource_name
	return material.resource_path.get_file().get_basename()

## Takes a baked material. -1 for any other.
func find(material: Material) -> int:
	return _slots.get(material, -1)

func _add(material: Material, level: int) -> void:
	if _slots.has(material):
		return
	var own: String = self.name_of(material)
	# A LOD source brings its own copies of the model's materials.
	if level > 0 and names.has(own):
		_slots.set(material, names.find(own))
		return
	var stem: String = "Material" if own == "" else own
	var name: String = stem
	var number: int = 2
	while names.has(name):
		name = "" + str(stem) + " " + str(number)
		number += 1
	_slots.set(material, names.size())
	names.append(name)
	materials.append(material)

## With a slot's name, the property of a crowd that has its material.
const PROPERTY_PREFIX: String = "surface_material_override/"
