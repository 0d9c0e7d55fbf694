# Built from src/bake/stand_ins.ts. Edit the source and run "npm run build".
@tool
## The meshes that take the place of others from afar, and the levels of detail that they make.
extends RefCounted

const _LodName = preload("res://addons/gat/bake/lod_name.gd")

## For each, the full mesh that it stands for. Null if it stands for several.
var originals: Dictionary = Dictionary()

## `meshes` are the full ones. Add stand-ins in the order of their ranks.
func add(stand_in: MeshInstance3D, meshes: Array[MeshInstance3D]) -> void:
	var replaced: Array[MeshInstance3D] = []
	for mesh in meshes:
		if meshes.size() == 1 or self._hands_over(mesh, stand_in):
			replaced.append(mesh)
	var original: MeshInstance3D = _LodName.find_namesake(stand_in, meshes)
	if original == null and replaced.size() == 1:
		original = replaced[0]
	# The second stand-in of a chain takes over from the first.
	for finer in originals.keys():
		if original == null and replaced.is_empty() and self._hands_over(finer, stand_in):
			original = originals.get(finer)
	originals.set(stand_in, original)

## Where it comes among the levels: the distance at which it appears, or the number in its name.
static func rank_of(mesh: MeshInstance3D) -> float:
	return mesh.visibility_range_begin if mesh.visibility_range_begin > 0.0 else float(_LodName.level_of(mesh))

## A mesh that is left out takes its stand-ins with it.
func forget(mesh: MeshInstance3D) -> void:
	for stand_in in originals.keys():
		if stand_in == mesh or originals.get(stand_in) == mesh:
			originals.erase(stand_in)

## The meshes of each level after the full one. A mesh stays until something takes its place or its range ends.
func list_levels(meshes: Array[MeshInstance3D]) -> Array[Array]:
	var arrivals: Dictionary = {}
	for stand_in in originals.keys():
		arrivals.get_or_add(self.rank_of(stand_in), []).append(stand_in)
	arrivals.sort()
	var levels: Array[Array] = []
	var shown = meshes
	for rank in arrivals.keys():
		var level = arrivals.get(rank).duplicate()
		for mesh in shown:
			var stays: bool = true
			for stand_in in arrivals.get(rank):
				stays = stays and not self._is_gone(mesh, stand_in)
			if stays:
				level.append(mesh)
		levels.append(level)
		shown = level
	return levels

func _is_gone(mesh: MeshInstance3D, stand_in: MeshInstance3D) -> bool:
	var original = originals.get(stand_in)
	if original != null and original == originals.get(mesh, mesh):
		return true
	var is_past: bool = mesh.visibility_range_end > 0.0 and mesh.visibility_range_end < stand_in.visibility_range_begin
	return is_past or self._hands_over(mesh, stand_in)

## True if Godot hides the mesh about where it shows the stand-in.
func _hands_over(mesh: MeshInstance3D, stand_in: MeshInstance3D) -> bool:
	if mesh.get_node_or_null(mesh.visibility_parent) == stand_in:
		return true
	var begin: float = stand_in.visibility_range_begin
	var overlap: float = mesh.visibility_range_end_margin + stand_in.visibility_range_begin_margin + begin * SLACK
	return begin > 0.0 and mesh.visibility_range_end > 0.0 and absf(mesh.visibility_range_end - begin) <= overlap

## Ranges are often made to overlap a little, as a share of the distance.
const SLACK: float = 0.2
