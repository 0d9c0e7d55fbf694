# Built from src/playback/appearance_query.ts. Edit the source and run "npm run build".
@tool
## What one instance's tracks of visibility and of materials give now, by the rules of shaders/parts/skin_tracks.inc.
extends RefCounted

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")
const _AppearanceValues = preload("res://addons/gat/data/appearance/appearance_values.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _PrivateMaterials = preload("res://addons/gat/playback/private_materials.gd")

# Null for a character that has none, or that cannot be played.
var _values: _AppearanceValues
var _state: _CrowdState
var _id: int

func _init(state: _CrowdState, id: int):
	# ERROR: Unsupported expression: SuperKeyword
	_values = (null if state.playback == null else (state.character)._appearance)
	_state = state
	_id = id

## Takes its place among the character's meshes.
func is_mesh_shown(mesh: int) -> bool:
	var hidings: PackedInt32Array = PackedInt32Array() if _values == null else _values.hidings
	for at in range(0, hidings.size(), 2):
		if hidings[at + 1] == mesh and not self._is_shown(hidings[at]):
			return false
	return true

## `target` is the scene that the character was baked from.
func copy_visibility_to(target: Node) -> void:
	for value in range(self._count()):
		var node: Node3D = self._find_node(value, target) if _values.uniforms[value] == "" else null
		if node != null:
			node.visible = self._is_shown(value)

## The scene gets copies of the materials that are changed, since other scenes and the crowd share them.
func copy_materials_to(target: Node) -> void:
	var copies: _PrivateMaterials = _PrivateMaterials.new(target)
	for value in range(self._count()):
		var name: String = _values.joints[value]
		var path: _AppearancePath = _AppearancePath.new(self._find_node(value, target), name.substr(name.find(":") + 1))
		var holder: Object = path.holder
		if holder == null or path.is_visibility():
			continue
		var source: Object = _PrivateMaterials.find_source(holder) if holder is Material else holder
		var own = self._read_property(source, path)
		if _AppearancePath.list_components(own).size() <= _AppearancePath.index_of(path.component):
			continue
		# What the last hand-off set is not the character's own value.
		var is_untouched: bool = holder is Material and not holder.resource_local_to_scene
		var number: float = self._blend(value, _AppearancePath.read_component(own, path.component) if is_untouched else _values.own_values[value])
		self._write_property(copies.take(holder) if holder is Material else holder, path, number)

func _count() -> int:
	return 0 if _values == null else _values.joints.size()

func _find_node(value: int, target: Node) -> Node3D:
	return _AppearancePath.find_node(_values.joints[value].get_slice(":", 0), target)

func _is_shown(value: int) -> bool:
	return self._blend(value, _values.own_values[value]) >= _Layout.LEAST_VISIBLE

func _blend(value: int, own: float) -> float:
	var joint: int = _state.poses.joint_numbers.get(StringName(_values.joints[value]), -1)
	if joint < 0:
		return own
	var track: Vector3 = _state.poses.get_transform(_id, joint, false).origin
	return track.x + (1.0 - track.y) * own

## A uniform that was never set has its shader's default.
func _read_property(holder: Object, path: _AppearancePath):
	var value = holder.get(path.property)
	if value != null or not (holder is ShaderMaterial) or holder.shader == null:
		return value
	return RenderingServer.shader_get_parameter_default(holder.shader.get_rid(), path.uniform)

func _write_property(holder: Object, path: _AppearancePath, number: float) -> void:
	var whole = self._read_property(holder, path)
	var type: int = typeof(whole)
	if type == Variant.Type.TYPE_BOOL:
		whole = number >= 0.5
	elif type == Variant.Type.TYPE_INT:
		whole = roundi(number)
	elif type == Variant.Type.TYPE_FLOAT:
		whole = number
	else:
		(whole)[_AppearancePath.index_of(path.component)] = roundf(number) if type_string(type).ends_with("i") else number
	holder.set(path.property, whole)
