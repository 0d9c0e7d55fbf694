# Built from src/bake/surfaces/part_frame.ts. Edit the source and run "npm run build".
@tool
## Where a source surface's node stands in the character, and what moves it.
extends RefCounted

## The node at rest, and the mesh's vertices at rest. They differ for a skin.
var placement: Transform3D = Transform3D.IDENTITY
var mesh_placement: Transform3D = Transform3D.IDENTITY
var is_rigid: bool = false
## How clips scale the node: the flags of joint_scaling.ts.
var scaling: int = 0
## Returns the bind that moves the node. A skin has none until it is asked for. Invalid if nothing moves it.
var find_bind: Callable = Callable()
## For a skin: the bind for each of the surface's bone indices.
var bind_map: PackedInt32Array = PackedInt32Array()

func get_bind() -> int:
	return (find_bind.call()) if find_bind.is_valid() else -1

## The point by which the engine measures a node's distance, and in w the bind that moves it. `arrays` are the surface's.
func find_centre(node: MeshInstance3D, arrays: Array, is_of_bounds: bool) -> Vector4:
	var middle: Vector3 = (node.custom_aabb if node.custom_aabb.has_surface() else node.get_aabb()).get_center()
	var point: Vector3 = (mesh_placement * middle) if is_of_bounds else placement.origin
	var follows_skin: bool = is_of_bounds and not bind_map.is_empty()
	return Vector4(point.x, point.y, point.z, self._find_nearest_bind(arrays, middle) if follows_skin else self.get_bind())

## The heaviest of the vertex that is nearest to a point.
func _find_nearest_bind(arrays: Array, point: Vector3) -> int:
	var positions: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	var nearest: int = 0
	for vertex in range(positions.size()):
		if positions[vertex].distance_squared_to(point) < positions[nearest].distance_squared_to(point):
			nearest = vertex
	var weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS]
	var width: int = floori(float(weights.size()) / positions.size())
	var heaviest: int = nearest * width
	for at in range(nearest * width, (nearest + 1) * width):
		if weights[at] > weights[heaviest]:
			heaviest = at
	var bone: int = (arrays[Mesh.ARRAY_BONES])[heaviest]
	return bind_map[clampi(bone, 0, bind_map.size() - 1)]
