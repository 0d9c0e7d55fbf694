# Built from src/editor/viewport/scene_surfaces.ts. Edit the source and run "npm run build".
@tool
## Casts rays at all that instances can stand on in the edited scene. It holds the scene as it was when it was made.
extends RefCounted

## What the last cast hit, in global space. The normal faces the ray's start.
var point: Vector3 = Vector3.ZERO
var normal: Vector3 = Vector3.UP
var _world: World3D
# For each piece of the scene: its mesh, its global transform and its global box.
var _meshes: Array[Mesh] = []
var _places: Array[Transform3D] = []
var _boxes: Array[AABB] = []
# The pieces that a cast looks at.
var _near: PackedInt32Array = PackedInt32Array()
# Bodies that are hidden.
var _ignored: Array[RID] = []

func _init(crowd: Node3D):
	# ERROR: Unsupported expression: SuperKeyword
	_world = crowd.get_world_3d()
	self._gather(EditorInterface.get_edited_scene_root())
	self.widen()

## Has casts pass over the meshes outside a box, which makes many casts in one spot cheap.
func narrow(box: AABB) -> void:
	_near = PackedInt32Array()
	for piece in range(_boxes.size()):
		if _boxes[piece].intersects(box):
			_near.append(piece)

func widen() -> void:
	_near = PackedInt32Array(range(_boxes.size()))

## Returns whether anything lies between two points.
func cast(start: Vector3, end: Vector3) -> bool:
	point = end
	var is_hit: bool = false
	for piece in _near:
		if _boxes[piece].intersects_segment(start, point) == null:
			continue
		if self._cast_at_piece(piece, start):
			is_hit = true
	return self._cast_at_bodies(start) or is_hit

func _cast_at_piece(piece: int, start: Vector3) -> bool:
	# The mesh keeps this for the next time.
	var triangles: TriangleMesh = _meshes[piece].generate_triangle_mesh()
	if triangles == null:
		return false
	var to_mesh: Transform3D = _places[piece].affine_inverse()
	var hit: Dictionary = triangles.intersect_segment((to_mesh * start), (to_mesh * point))
	if hit.is_empty():
		return false
	point = (_places[piece] * hit.get("position"))
	normal = (to_mesh.basis.transposed() * hit.get("normal")).normalized()
	return true

# Terrain add-ons draw with a shader, and have only their collision to go by.
func _cast_at_bodies(start: Vector3) -> bool:
	var space: PhysicsDirectSpaceState3D = _world.direct_space_state
	if space == null or start.is_equal_approx(point):
		return false
	var query = PhysicsRayQueryParameters3D.create(start, point)
	query.exclude = _ignored
	var hit: Dictionary = space.intersect_ray(query)
	if hit.is_empty():
		return false
	point = hit.get("position")
	normal = hit.get("normal")
	return true

func _gather(node: Node) -> void:
	if node is Viewport and node.own_world_3d:
		return
	if node is Node3D and node.is_visible_in_tree():
		self._gather_meshes(node)
	elif node is CollisionObject3D:
		_ignored.append(node.get_rid())
	for child in node.get_children():
		self._gather(child)

func _gather_meshes(node: Node3D) -> void:
	if node is MeshInstance3D:
		self._add(node.mesh, node.global_transform)
	elif node is MultiMeshInstance3D and node.multimesh != null:
		var copies: MultiMesh = node.multimesh
		for index in range(copies.instance_count if copies.transform_format == MultiMesh.TRANSFORM_3D else 0):
			self._add(copies.mesh, (node.global_transform * copies.get_instance_transform(index)))
	elif node.is_class("GridMap") or (node.is_class("CSGShape3D") and (node.call("is_root_shape"))):
		# By name, since an engine may be built without them. Both list a transform and a mesh in turn.
		var pairs: Array = node.call("get_meshes")
		for at in range(0, pairs.size(), 2):
			self._add(pairs[at + 1], (node.global_transform * pairs[at]))

func _add(mesh: Mesh, place: Transform3D) -> void:
	if mesh == null or place.basis.determinant() == 0.0:
		return
	_meshes.append(mesh)
	_places.append(place)
	# A flat box would be missed by rounding.
	_boxes.append((place * mesh.get_aabb()).grow(0.001))
