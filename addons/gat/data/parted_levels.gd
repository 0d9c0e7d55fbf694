# Built from src/data/parted_levels.ts. Edit the source and run "npm run build".
@tool
## Finds how many of a character's levels can be drawn with some of its meshes hidden. A coarser one is a single surface
## around several meshes, or has lost a mesh that others cover. It goes by the vertices, so it serves any stored character.
extends RefCounted

const _Triangles = preload("res://addons/gat/data/triangles.gd")

## What they were counted for.
var source: Array[ArrayMesh]
var count: int
# Of the level last surveyed: the pairs of meshes that share a point, and each mesh's mean width,
# with the width of a ball of its volume.
var _joints: Dictionary = Dictionary()
var _widths: Dictionary = {}

func _init(meshes: Array[ArrayMesh], errors: PackedFloat32Array):
	# ERROR: Unsupported expression: SuperKeyword
	source = meshes.duplicate()
	count = 1
	while count < meshes.size() and _Triangles.count(meshes[count]) > SOUND_TRIANGLES:
		count += 1
	if count == meshes.size():
		return
	self._survey(meshes[count - 1])
	var joints: Dictionary = _joints
	var widths: Dictionary = _widths
	while count < meshes.size():
		self._survey(meshes[count])
		if not joints.has_all(_joints.keys()) or self._has_shrunk(widths, errors[count]):
			return
		count += 1

## A stand-in for several meshes, which has the number -1, is never hidden and may replace any.
func _has_shrunk(widths: Dictionary, error: float) -> bool:
	if _widths.has(-1):
		return false
	for number in widths.keys():
		var whole: Vector2 = widths.get(number)
		var lost: Vector2 = (whole - _widths.get(number, Vector2.ZERO))
		if lost.x > SEEN_SHRINKAGE * error:
			return true
		var is_bulky: bool = whole.y > BULKY * whole.x
		if is_bulky and lost.y > maxf(SEEN_THINNING * whole.y, error):
			return true
	return false

func _survey(mesh: ArrayMesh) -> void:
	_joints = Dictionary()
	_widths = {}
	var owners: Dictionary = Dictionary()
	# Two boxes at an angle measure a mesh along six axes.
	var upright: Dictionary = {}
	var slanted: Dictionary = {}
	var volumes: Dictionary = {}
	var slant: Basis = Basis(Vector3.ONE.normalized(), PI / 3.0)
	for surface in range(mesh.get_surface_count()):
		var arrays: Array = mesh.surface_get_arrays(surface)
		if arrays.is_empty() or arrays[Mesh.ARRAY_CUSTOM2] == null or arrays[Mesh.ARRAY_INDEX] == null:
			continue
		var points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
		var numbers: PackedFloat32Array = arrays[Mesh.ARRAY_CUSTOM2]
		for vertex in range(points.size()):
			var number: int = int(numbers[vertex])
			var other: int = owners.get_or_add(points[vertex], number)
			if other != number and mini(other, number) > 0:
				_joints.set(Vector2i(mini(other, number), maxi(other, number)), true)
			self._include(upright, number, points[vertex])
			self._include(slanted, number, (slant * points[vertex]))
		var corners: PackedInt32Array = arrays[Mesh.ARRAY_INDEX]
		for first in range(0, corners.size() - 2, 3):
			var owner: int = int(numbers[corners[first]])
			# From the mesh's own middle, so that an opening in it matters little.
			var middle: Vector3 = upright.get(owner).get_center()
			var a: Vector3 = (points[corners[first]] - middle)
			var b: Vector3 = (points[corners[first + 1]] - middle)
			var c: Vector3 = (points[corners[first + 2]] - middle)
			volumes.set(owner, volumes.get(owner, 0.0) + a.dot(c.cross(b)) / 6.0)
	for measured in upright.keys():
		var size: Vector3 = upright.get(measured).size
		var mean: float = (size + slanted.get(measured).size).dot(Vector3.ONE) / 6.0
		_widths.set(measured, Vector2(mean, pow((absf(volumes.get(measured, 0.0)) * 6.0) / PI, 1.0 / 3.0)))

func _include(boxes: Dictionary, number: int, point: Vector3) -> void:
	var box: AABB = boxes.get(number, AABB(point, Vector3.ZERO))
	boxes.set(number, box.expand(point))

## A bake simplifies each mesh for its own sake down to fewer triangles than this.
const SOUND_TRIANGLES: int = 1000

## In the level's errors. Where the level first shows, this is about a pixel of a mesh's width.
const SEEN_SHRINKAGE: float = 3.0

## A bulky mesh, such as a head, looks wrong sooner: once it has lost this share of its thickness.
const SEEN_THINNING: float = 0.15

## A mesh is bulky if that ball has this share of its mean width.
const BULKY: float = 0.75
