# Built from src/movement/ground/collider_source.ts. Edit the source and run "npm run build".
@tool
## A StaticBody3D, a GridMap or a CSG shape. The last two are called by name, since an engine may be built without them.
extends "res://addons/gat/movement/ground/ground_source.gd"

const _GridItems = preload("res://addons/gat/movement/ground/grid_items.gd")
const _GroundSource = preload("res://addons/gat/movement/ground/ground_source.gd")
const _ShapeReader = preload("res://addons/gat/movement/ground/shape_reader.gd")

var _shapes: _ShapeReader

func _init(shapes: _ShapeReader):
	# ERROR: Unsupported expression: SuperKeyword
	_shapes = shapes

func _describe(node: Node3D, settings: _GroundSettings) -> Array:
	if ((node.get("collision_layer")) & settings.surface_mask) == 0:
		return []
	if self._find_id(node.get_world_3d()) != settings.world_id:
		return []
	if node is StaticBody3D:
		return self._describe_body(node)
	if node.is_class("GridMap"):
		var library = node.get("mesh_library")
		return [] if library == null else [library.get_instance_id()]
	if not (node.get("use_collision")) or not (node.call("is_root_shape")):
		return []
	# A shape is otherwise built only at the end of the frame. Each build makes a new mesh.
	if not _was_read:
		node.call("_update_shape")
	var meshes = node.call("get_meshes")
	return [] if meshes.is_empty() else [self._find_id(meshes[1])]

## The id, revision and transform of each shape.
func _describe_body(body: StaticBody3D) -> Array:
	var description: Array = []
	for holder in body.get_shape_owners():
		if body.is_shape_owner_disabled(holder):
			continue
		for index in range(body.shape_owner_get_shape_count(holder)):
			var shape = body.shape_owner_get_shape(holder, index)
			description.append(shape.get_instance_id())
			description.append(_shapes.find_revision(shape))
			description.append(body.shape_owner_get_transform(holder))
	return description

func _read(node: Node3D, _settings: _GroundSettings) -> void:
	if node is StaticBody3D:
		for at in range(0, _description.size(), 3):
			var shape = instance_from_id(_description[at])
			self._add(shape, (node.global_transform * _description[at + 2]))
	elif node.is_class("GridMap"):
		self._read_grid(node)
	else:
		self._add(node.call("bake_collision_shape"), node.global_transform)

func _read_grid(node: Node3D) -> void:
	var library = node.get("mesh_library")
	var grid: _GridItems = _GridItems.new(node)
	for cell in range(grid.items.size()):
		var shapes: Array = library.get_item_shapes(grid.items[cell])
		for at in range(0, shapes.size(), 2):
			self._add(shapes[at], (grid.places[cell] * shapes[at + 1]))

func _add(shape: Shape3D, place: Transform3D) -> void:
	if shape != null and place.is_finite():
		commands.append(_shapes.read(shape, place))

# Nobody can ride on it, so it is read again only where it stops.
func _follows_move(_count: int) -> bool:
	return false
