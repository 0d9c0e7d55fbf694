# Built from src/nodes/placement/source_reader.ts. Edit the source and run "npm run build".
@tool
## Sums up the nodes and resources that a layout is made from, so that the editor can tell when one has changed.
extends RefCounted

# By a resource's id, how often it has been edited.
var _edits: Dictionary = {}
# By a CSG shape's id, the id of its mesh and a hash of that. It gets a new mesh whenever a layout reads it.
var _built: Dictionary = {}
var _to_crowd: Transform3D = Transform3D.IDENTITY

## `crowds` are those that the layout is made for.
func read_layout(placement: GatPlacement, crowds: Array[Node3D]) -> int:
	var crowd: Node3D = crowds[0]
	var parts: Array = [self.read_resource(placement.density_map)]
	if not placement._refers_to_nodes() and not placement._needs_tree():
		return hash(parts)
	if crowd.global_basis.determinant() != 0.0:
		_to_crowd = crowd.global_transform.affine_inverse()
	for member in crowds:
		parts.append([member.get_instance_id(), self._read_place(member)])
	parts.append(self.read_node(crowd.get_node_or_null(placement.face_target), false))
	for path in placement.exclusions:
		parts.append(self.read_node(crowd.get_node_or_null(path), true))
	for path in placement._list_source_paths():
		parts.append(self.read_node(crowd.get_node_or_null(path), true))
	if placement is GatNodePlacement:
		for node in placement._list_nodes(crowd):
			parts.append(self._read_place(node))
	return hash(parts)

func read_node(node: Node, has_children: bool) -> int:
	if node == null or not node.is_inside_tree():
		return 0
	var parts: Array = []
	var content: int = self._read_content(node)
	# Other nodes below a surface, such as a camera, may move freely.
	if node is Node3D and (content != 0 or not has_children):
		parts.append([content, self._read_place(node)])
	if has_children:
		for child in node.get_children():
			# What a GatJointAttachment3D carries moves in every frame.
			var below: int = 0 if child.has_method("_find_crowd") else self.read_node(child, true)
			if below != 0:
				parts.append(below)
	if parts.is_empty():
		return 0
	return hash(parts)

func read_resource(resource: Resource) -> int:
	if resource == null:
		return 0
	var id: int = resource.get_instance_id()
	if not _edits.has(id):
		_edits.set(id, 0)
		resource.changed.connect(_note_edit.bind(id))
	return hash([id, _edits.get(id)])

## Seen from the crowd, so that moving a stand together with its crowd changes nothing. Rounding hides the noise of that.
func _read_place(node: Node3D) -> Array[Vector3]:
	var place: Transform3D = (_to_crowd * node.global_transform)
	var parts: Array[Vector3] = []
	for part in [place.basis.x, place.basis.y, place.basis.z, place.origin]:
		parts.append(part.snappedf(0.002))
	return parts

func _note_edit(id: int) -> void:
	_edits.set(id, _edits.get(id) + 1)

func _read_content(node: Node) -> int:
	# A primitive mesh reports its edit only when it is next built, which asking for its box does.
	if node is MeshInstance3D:
		return hash([node.get_aabb(), self.read_resource(node.mesh)])
	if node is Path3D:
		return self.read_resource(node.curve)
	if node is CollisionShape3D:
		return self.read_resource(node.shape)
	if node is CollisionPolygon3D:
		return hash([node.polygon, node.depth])
	if node.is_class("GridMap"):
		return hash([node.get("data"), node.get("cell_size"), node.get("mesh_library")])
	return self._read_csg(node) if node.has_method("bake_static_mesh") and (node.call("is_root_shape")) else 0

func _read_csg(node: Node) -> int:
	var mesh = node.call("bake_static_mesh")
	if mesh == null:
		return 0
	var id: int = node.get_instance_id()
	if not _built.has(id) or _built.get(id)[0] != mesh.get_instance_id():
		_built.set(id, PackedInt64Array([mesh.get_instance_id(), hash(mesh.get_faces())]))
	return _built.get(id)[1]
