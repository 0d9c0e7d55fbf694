# Built from src/nodes/placement/gat_surface_placement.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_surface_placement.svg")
## Scatters a crowd over meshes, such as a terrain, evenly by area.
##
## In the editor it follows the meshes. In a game, call [method GatMultiMeshInstance3D.apply_placement] after moving them.
extends GatPlacement
class_name GatSurfacePlacement

const _Ground = preload("res://addons/gat/nodes/placement/ground.gd")
const _MeshList = preload("res://addons/gat/nodes/placement/mesh_list.gd")

## The path from the crowd to a [MeshInstance3D] or a CSG shape, or to a node that has some below it.
@export_node_path("Node3D")
var surface: NodePath = NodePath(""):
	set(value):
		surface = value
		self.emit_changed()

## Faces steeper than this many radians stay empty. It is 45 degrees by default, and PI allows even ceilings.
@export_range(0.0, 180.0, 0.1, "radians_as_degrees")
var max_slope: float = PI / 4.0:
	set(value):
		if not self._accepts("max_slope", value, value >= 0.0 and value <= PI + 0.001, "radians from 0 to PI"):
			return
		max_slope = value
		self.emit_changed()

## Tilts each instance to stand square on its face. Otherwise it stands upright.
@export
var align_to_normal: bool = false:
	set(value):
		align_to_normal = value
		self.emit_changed()

## Metres that instances keep between them. Those that find no room stand closer. 0, the default, is fastest.
@export_range(0.0, 10.0, 0.01, "or_greater", "suffix:m")
var min_distance: float = 0.0:
	set(value):
		if not self._accepts("min_distance", value, value >= 0.0 and is_finite(value), "0 or more"):
			return
		min_distance = value
		self.emit_changed()

func _get_transforms(crowd: Node3D, count: int, random: RandomNumberGenerator) -> Array[Transform3D]:
	var ground: _Ground = _Ground.new(crowd, max_slope)
	var meshes: _MeshList = _MeshList.new(crowd.get_node(surface), false)
	for index in range(meshes.meshes.size()):
		ground.add_faces(meshes.meshes[index].get_faces(), meshes.places[index])
	if not ground.has_faces:
		_problem = "\"" + str(surface) + "\" has no mesh. Set the placement's Surface to a MeshInstance3D or a CSG shape."
	elif ground.is_empty():
		_problem = "every face of \"" + str(surface) + "\" is too steep. Raise the placement's Max Slope."
	if _problem != "":
		return []
	var area: AABB = meshes.find_bounds(crowd.global_transform.affine_inverse())
	return self._scatter_places(count, ground.pick.bind(random, align_to_normal), random, min_distance, area)

func _needs_tree() -> bool:
	return true

func _list_source_paths() -> Array[NodePath]:
	return [surface]

func _find_problem(crowd: Node3D) -> String:
	if surface.is_empty():
		return "it has no surface. Set the placement's Surface to a MeshInstance3D."
	if crowd.has_node(surface):
		return ""
	return "there is no node at \"" + str(surface) + "\". Set the placement's Surface to a MeshInstance3D."
