# Built from src/nodes/placement/mesh_list.ts. Edit the source and run "npm run build".
@tool
## The meshes at and below a node, each with its global transform.
extends RefCounted

const _GridItems = preload("res://addons/gat/movement/ground/grid_items.gd")

var meshes: Array[Mesh] = []
var places: Array[Transform3D] = []
var _has_grid_maps: bool

func _init(node: Node, has_grid_maps: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_has_grid_maps = has_grid_maps
	if node != null:
		self.add_all(node)

func add_all(node: Node) -> void:
	self.add(node)
	for child in node.get_children():
		self.add_all(child)

## CSG shapes and GridMaps are called by name, since an engine may be built without them.
func add(node: Node) -> void:
	if node is MeshInstance3D:
		self._append(node.mesh, node.global_transform)
	elif node.has_method("bake_static_mesh") and (node.call("is_root_shape")):
		# A shape is otherwise built only at the end of the frame.
		node.call("_update_shape")
		self._append(node.call("bake_static_mesh"), (node).global_transform)
	elif _has_grid_maps and node.is_class("GridMap") and node.get("mesh_library") != null:
		var library = node.get("mesh_library")
		var cells: _GridItems = _GridItems.new(node)
		for cell in range(cells.items.size()):
			var item: int = cells.items[cell]
			self._append(library.get_item_mesh(item), (cells.places[cell] * library.get_item_mesh_transform(item)))

## Three global points for each triangle, clockwise from the front even where a node is mirrored.
func list_faces() -> PackedVector3Array:
	var all: PackedVector3Array = PackedVector3Array()
	for index in range(meshes.size()):
		var faces: PackedVector3Array = meshes[index].get_faces()
		if places[index].basis.determinant() < 0.0:
			faces.reverse()
		all.append_array((places[index] * faces))
	return all

func find_bounds(from_world: Transform3D) -> AABB:
	var bounds: AABB = AABB()
	for index in range(meshes.size()):
		var box: AABB = ((from_world * places[index]) * meshes[index].get_aabb())
		bounds = box if index == 0 else bounds.merge(box)
	return bounds

func _append(mesh: Mesh, place: Transform3D) -> void:
	if mesh == null:
		return
	meshes.append(mesh)
	places.append(place)
