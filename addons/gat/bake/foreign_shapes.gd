# Built from src/bake/foreign_shapes.ts. Edit the source and run "npm run build".
@tool
## Points the blend shape tracks of another file's clips at the model's meshes.
extends RefCounted

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")

var _model: Node
# By the name of a shape.
var _meshes: Dictionary = {}

func _init(model: Node):
	# ERROR: Unsupported expression: SuperKeyword
	_model = model
	for found in model.find_children("*", "MeshInstance3D", true, false):
		var node: MeshInstance3D = found
		for shape in range(node.get_blend_shape_count()):
			_meshes.get_or_add(String((node.mesh).get_blend_shape_name(shape)), []).append(node)

## A track goes to the mesh of its name, or else to each mesh that has its shape and no track for it.
func redirect(animation: Animation) -> void:
	var count: int = animation.get_track_count()
	var taken: Dictionary = Dictionary()
	var strays: PackedInt32Array = PackedInt32Array()
	for track in range(count):
		var shape: String = self._name_shape(animation, track)
		if not _meshes.has(shape) or not animation.track_is_enabled(track):
			continue
		var namesake: MeshInstance3D = self._find_namesake(animation.track_get_path(track), shape)
		if namesake == null:
			strays.append(track)
		else:
			self._point(animation, track, namesake, taken)
	for track in strays:
		var shape: String = self._name_shape(animation, track)
		for node in _meshes.get(shape):
			if taken.has([node, shape]):
				continue
			animation.copy_track(track, animation)
			self._point(animation, animation.get_track_count() - 1, node, taken)
		animation.track_set_enabled(track, false)

## Empty for any other kind of track.
func _name_shape(animation: Animation, track: int) -> String:
	var path: NodePath = animation.track_get_path(track)
	var name: String = "" if path.get_subname_count() == 0 else String(path.get_concatenated_subnames())
	if animation.track_get_type(track) == Animation.TYPE_BLEND_SHAPE:
		return name
	return name.trim_prefix(_BlendShapes.PROPERTY_PREFIX) if name.begins_with(_BlendShapes.PROPERTY_PREFIX) else ""

## The one at the very path comes first.
func _find_namesake(path: NodePath, shape: String) -> MeshInstance3D:
	var names: String = str(path).get_slice(":", 0)
	var namesake: MeshInstance3D = null
	for found in _meshes.get(shape):
		var node: MeshInstance3D = found
		if str(_model.get_path_to(node)) == names:
			return node
		if namesake == null and String(node.name) == names.get_file().trim_prefix("%"):
			namesake = node
	return namesake

func _point(animation: Animation, track: int, node: MeshInstance3D, taken: Dictionary) -> void:
	var subnames: StringName = animation.track_get_path(track).get_concatenated_subnames()
	taken.set([node, self._name_shape(animation, track)], true)
	animation.track_set_path(track, NodePath("" + str(_model.get_path_to(node)) + ":" + str(subnames)))
