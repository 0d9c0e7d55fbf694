# Built from src/render/surface_use.ts. Edit the source and run "npm run build".
@tool
## How a surface wears a material. Each way needs a copy of the material, and most need a shader of their own.
extends RefCounted

const _AppearanceValues = preload("res://addons/gat/data/appearance/appearance_values.gd")
const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")

## Its vertices each follow one joint.
var is_rigid: bool = false
var part: _MeshPart = null
## For a part that is sorted: which place in the order this draw is for.
var sort_place: int = -1
var role: int = self.OWN
## The material's place in its chain of passes.
var pass_index: int = 0
## Only the first pass of a surface's material has it, so an outline keeps its own colour.
var paint: _SurfacePaint = null
## It is the pass's late copy, for occlusion culling.
var is_late: bool = false

## A material that is set on the crowd works in the character's space, on all meshes alike.
func has_space() -> bool:
	return part != null and part.has_space and role <= OVERLAY

## False for an overlay.
func is_surface_material() -> bool:
	return role == OWN or role == IMPOSED

func has_range() -> bool:
	return part != null and part.range_end > 0.0

## The values of appearance tracks that this material takes. They stay with the surface when its material is replaced.
func list_tracked_values() -> PackedInt32Array:
	var values: PackedInt32Array = PackedInt32Array()
	var uses: PackedInt32Array = PackedInt32Array() if part == null else part.tracked_values
	for at in range(0, uses.size(), _AppearanceValues.USE_WORDS):
		var wearer: int = uses[at + _AppearanceValues.USE_WEARER]
		var wanted: int = OVERLAY if wearer == _AppearanceValues.WEARER_OVERLAY else OWN
		var is_worn: bool = role == wanted and uses[at + _AppearanceValues.USE_PASS] == pass_index
		if is_worn or wearer == _AppearanceValues.WEARER_ANY:
			values.append(uses[at + _AppearanceValues.USE_VALUE])
	return values

func get_key() -> Array:
	return [is_rigid, part, sort_place, role, pass_index, paint, is_late]

## Late copies come before all that is really transparent, in the order of their passes.
func choose_priority(material: Material) -> int:
	if not is_late:
		return material.render_priority
	var group: int = 0 if self.is_surface_material() else role
	return (Material.RENDER_PRIORITY_MIN + group * ORDERED_PASSES + mini(pass_index, ORDERED_PASSES - 1))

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

const ORDERED_PASSES: int = 4
