# Built from src/render/surface_use.ts. Edit the source and run "npm run build".
@tool
## How a surface wears a material. Each way needs a copy of the material, and most need a shader of their own.
extends RefCounted

const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")

## Its vertices each follow one joint.
var is_rigid: bool = false
var part: _MeshPart = null
## For a part that is sorted: which place in the order this draw is for.
var sort_place: int = -1
var role: int = self.OWN

## A material that is set on the crowd works in the character's space, on all meshes alike.
func has_space() -> bool:
	return part != null and part.has_space and role <= OVERLAY

func has_range() -> bool:
	return part != null and part.range_end > 0.0

func get_key() -> Array:
	return [is_rigid, part, sort_place, role]

## Those of shaders/parts/skin_parts.inc, and the part's values for instance uniforms.
func list_uniforms() -> Dictionary:
	if part == null:
		return {}
	var uniforms: Dictionary = part.uniforms.duplicate()
	uniforms.set("gat_part_placement", part.placement)
	uniforms.set("gat_part_inverse", part.placement.affine_inverse())
	uniforms.set("gat_part_bind", part.bind)
	uniforms.set("gat_part_centre", part.centre)
	uniforms.set("gat_range_end", part.range_end)
	uniforms.set("gat_sort_centres", part.sort_centres)
	uniforms.set("gat_sort_offsets", part.sort_offsets)
	uniforms.set("gat_sort_index", part.sort_index)
	uniforms.set("gat_sort_place", sort_place)
	return uniforms

const OWN: int = 0

const OVERLAY: int = 1

const IMPOSED: int = 2

const CROWD_OVERLAY: int = 3
