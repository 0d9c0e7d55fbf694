# Built from src/playback/shape_query.ts. Edit the source and run "npm run build".
@tool
## The values of one instance's blend shapes, by the rules of shaders/parts/skin_shapes.inc.
extends RefCounted

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")

# Null for a character that has none.
var _shapes: _BlendShapes
var _state: _CrowdState
var _id: int

func _init(state: _CrowdState, id: int):
	# ERROR: Unsupported expression: SuperKeyword
	_shapes = (state.character)._blend_shapes
	_state = state
	_id = id

## Of the first mesh that has the shape.
func get_named_value(name: String) -> float:
	return self._get_value(_shapes.names.find(name))

## Gives the values to the meshes of the scene that the character was baked from.
func copy_to(target: Node) -> void:
	if _shapes == null:
		return
	var nodes: Array[Node] = target.find_children("*", "MeshInstance3D", true, false)
	if target is MeshInstance3D:
		nodes.append(target)
	for found in nodes:
		var node: MeshInstance3D = found
		# A mesh whose name was taken has its parent's before it.
		var full: String = "" if node.get_parent() == null else "" + str((node.get_parent()).name) + "/" + str(node.name)
		var mesh: String = full if _shapes.meshes.has(full) else String(node.name)
		for shape in range(_shapes.names.size()):
			if _shapes.meshes[shape] != mesh:
				continue
			var index: int = node.find_blend_shape_by_name(StringName(_shapes.names[shape]))
			if index >= 0:
				node.set_blend_shape_value(index, self._get_value(shape))

func _get_value(shape: int) -> float:
	var name: String = _shapes.names[shape]
	var own: float = _state.core.get_own_shape_value(_id, _state.shapes.names.find(name))
	if own != _FrameLayout.SHAPE_UNSET:
		return own
	if _state.shape_ranges.ends.has(name):
		return _state.shape_ranges.get_value(_id, name)
	var joint: int = _shapes.find_joint(shape, _state.playback.table.rig._joint_names)
	return _shapes.rest_values[shape] if joint < 0 else _state.poses.get_shape_value(_id, joint)
