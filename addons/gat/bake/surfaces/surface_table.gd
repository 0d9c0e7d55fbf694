# Built from src/bake/surfaces/surface_table.ts. Edit the source and run "npm run build".
@tool
## The surfaces of a baked mesh. Source surfaces with the same material and equal parts become one.
extends RefCounted

const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")

# Either may be null.
var _materials: Array = []
var _parts: Array = []
var _keys: Array = []
var _plain: Array = _MeshPart.new().list_values()
var _report: _BakeReport

func _init(report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_report = report

## `name` is the source mesh's.
func find_or_add(material: Material, part: _MeshPart, name: String) -> int:
	var values: Array = _plain if part == null else part.list_values()
	var found: int = _keys.find([material, values])
	if found >= 0:
		return found
	if values != _plain and _keys.size() >= MOST_SURFACES:
		var cause: String = "over " + str(MOST_SURFACES) + " surfaces would each need a draw call of their own"
		_report.warn("\"" + str(name) + "\" loses its own origin and its node's settings: " + str(cause) + ". Join some meshes.")
		return self.find_or_add(material, null, name)
	_keys.append([material, values])
	_materials.append(material)
	_parts.append(null if values == _plain else part)
	return _keys.size() - 1

func list_materials() -> Array:
	return _materials

## The first surface that differs from this one in its material alone.
func find_family(surface: int) -> int:
	var values = (_keys[surface])[1]
	for other in range(surface):
		if ((_keys[other])[1]) == values:
			return other
	return surface

## `entries` has one of this table's for each surface of the mesh.
func apply(mesh: ArrayMesh, entries: PackedInt32Array) -> void:
	var parts: Array = []
	for surface in range(entries.size()):
		mesh.surface_set_material(surface, _materials[entries[surface]])
		parts.append(_parts[entries[surface]])
	if parts.count(null) < parts.size():
		mesh.set_meta(_MeshPart.META, parts)

## Half of what a mesh can have, which leaves room for those that merge.
const MOST_SURFACES: int = 128
