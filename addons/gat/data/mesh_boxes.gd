# Built from src/data/mesh_boxes.ts. Edit the source and run "npm run build".
@tool
## A box around what each of a character's meshes has on each bind, in the space of that bind's joint.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")

## What they were measured on.
var source: ArrayMesh
## By bind and mesh, each counted from 0.
var boxes: Dictionary = Dictionary()
var _matrices: Array[Transform3D] = []

func _init(mesh: ArrayMesh, bind_matrices: PackedFloat32Array, bind_count: int):
	# ERROR: Unsupported expression: SuperKeyword
	source = mesh
	for bind in range(bind_count):
		_matrices.append(_Words.transform_at(bind_matrices, bind))
	for surface in range(mesh.get_surface_count()):
		self._add_surface(mesh.surface_get_arrays(surface))

func _add_surface(arrays: Array) -> void:
	if arrays.is_empty() or arrays[Mesh.ARRAY_CUSTOM2] == null or arrays[Mesh.ARRAY_BONES] == null:
		return
	var points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	var numbers: PackedFloat32Array = arrays[Mesh.ARRAY_CUSTOM2]
	var binds: PackedInt32Array = arrays[Mesh.ARRAY_BONES]
	var weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS]
	for at in range(weights.size()):
		if weights[at] > 0.0:
			self._include(binds[at], int(numbers[at >> 2]) - 1, points[at >> 2])
	if arrays[Mesh.ARRAY_CUSTOM3] == null:
		return
	# The fifth to the eighth influence: each is a bind, with its weight in the fraction.
	var extras: PackedFloat32Array = arrays[Mesh.ARRAY_CUSTOM3]
	for at in range(extras.size()):
		if extras[at] > floorf(extras[at]):
			self._include(int(extras[at]), int(numbers[at >> 2]) - 1, points[at >> 2])

func _include(bind: int, mesh: int, point: Vector3) -> void:
	if bind < 0 or bind >= _matrices.size() or mesh < 0:
		return
	var key: Vector2i = Vector2i(bind, mesh)
	var in_joint: Vector3 = (_matrices[bind] * point)
	var box: AABB = boxes.get(key, AABB(in_joint, Vector3.ZERO))
	boxes.set(key, box.expand(in_joint))
