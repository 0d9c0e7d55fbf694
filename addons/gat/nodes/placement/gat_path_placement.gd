# Built from src/nodes/placement/gat_path_placement.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_path_placement.svg")
## Spreads a crowd along a [Path3D], for a street, a queue or a parade.
##
## People stand at random in a strip around the path, or in ranks if [member columns] is set. To have them walk it too,
## see [member GatMultiMeshInstance3D.behavior].
extends GatPlacement
class_name GatPathPlacement

const _MeshList = preload("res://addons/gat/nodes/placement/mesh_list.gd")
const _PathStrip = preload("res://addons/gat/nodes/placement/path_strip.gd")
const _SurfaceProbe = preload("res://addons/gat/nodes/placement/surface_probe.gd")

## The [Path3D] to stand along.
@export_node_path("Path3D")
var path: NodePath = NodePath(""):
	set(value):
		path = value
		self.emit_changed()

## The whole width of the strip in metres, with the path in its middle. At 0 everyone stands on the path.
@export_range(0.0, 10.0, 0.01, "or_greater", "suffix:m")
var width: float = 2.0:
	set(value):
		if not self._accepts("width", value, value >= 0.0 and is_finite(value), "0 or more"):
			return
		width = value
		self.emit_changed()

## Metres in the middle of the strip that stay empty, such as the road between two pavements. At most [member width].
@export_range(0.0, 10.0, 0.01, "or_greater", "suffix:m")
var clear_width: float = 0.0:
	set(value):
		if not self._accepts("clear_width", value, value >= 0.0 and is_finite(value), "0 or more"):
			return
		clear_width = value
		self.emit_changed()

## How many stand side by side, in ranks that are spread evenly from the path's start to its end. 0 scatters them.
@export_range(0, 20, 1, "or_greater")
var columns: int = 0:
	set(value):
		if not self._accepts("columns", value, value >= 0, "0 or more"):
			return
		columns = value
		self.emit_changed()

## Which way people look, as one of the FACING_ constants.
@export_enum("Forward", "Both Ways", "Inward", "Outward")
var facing: int = GatPathPlacement.FACING_FORWARD:
	set(value):
		if not self._accepts("facing", value, value >= 0 and value <= _PathStrip.OUTWARD, "a FACING_ constant"):
			return
		facing = value
		self.emit_changed()

## Metres that scattered people keep between them. Those that find no room stand closer.
@export_range(0.0, 10.0, 0.01, "or_greater", "suffix:m")
var min_distance: float = 0.0:
	set(value):
		if not self._accepts("min_distance", value, value >= 0.0 and is_finite(value), "0 or more"):
			return
		min_distance = value
		self.emit_changed()

## Ground to stand on, where the path does not follow it exactly: a [MeshInstance3D], a CSG shape or a GridMap, or a node
## that has some below it. While empty, people stand at the path's own height.
@export_node_path("Node3D")
var surface: NodePath = NodePath(""):
	set(value):
		surface = value
		self.emit_changed()

func _get_transforms(crowd: Node3D, count: int, random: RandomNumberGenerator) -> Array[Transform3D]:
	var strip: _PathStrip = _PathStrip.new(crowd.get_node(path), crowd)
	strip.half_width = width * 0.5
	strip.half_clear = clear_width * 0.5
	strip.facing = facing
	if not surface.is_empty():
		var faces: PackedVector3Array = _MeshList.new(crowd.get_node(surface), true).list_faces()
		if faces.is_empty():
			_problem = "\"" + str(surface) + "\" has no mesh. Set the placement's Surface to a MeshInstance3D, or clear it."
			return []
		strip.ground = _SurfaceProbe.new(faces)
	var places: Array[Transform3D] = strip.list_ranks(count, columns) if columns > 0 else self._scatter_places(count, strip.pick.bind(random), random, min_distance, strip.find_bounds())
	if strip.has_missed_ground:
		_shortcoming = "Part of its placement's path has no ground above or below it. Move the path over \"" + str(surface) + "\"."
	return places

func _needs_tree() -> bool:
	return true

func _list_source_paths() -> Array[NodePath]:
	return [path, surface]

func _find_problem(crowd: Node3D) -> String:
	var node: Node = crowd.get_node_or_null(path)
	if path.is_empty():
		return "it has no path. Set the placement's Path to a Path3D."
	if not (node is Path3D):
		return "there is no Path3D at \"" + str(path) + "\". Set the placement's Path to one."
	if node.curve == null or node.curve.get_baked_length() == 0.0 or node.global_basis.determinant() == 0.0:
		return "\"" + str(path) + "\" has no length. Select it, and add at least two points."
	if clear_width > width:
		return "its Clear Width is more than its Width. Raise the placement's Width."
	if surface.is_empty() or crowd.has_node(surface):
		return ""
	return "there is no node at \"" + str(surface) + "\". Set the placement's Surface to a MeshInstance3D, or clear it."

## Everyone looks along the path, towards its end.
const FACING_FORWARD: int = _PathStrip.FORWARD

## Those on the path's right look towards its end, and those on its left towards its start.
const FACING_BOTH_WAYS: int = _PathStrip.BOTH_WAYS

## Everyone looks at the path, as people do who watch a parade.
const FACING_INWARD: int = _PathStrip.INWARD

## Everyone looks away from the path, as guards do.
const FACING_OUTWARD: int = _PathStrip.OUTWARD
