# Built from src/bake/vat/vat_node.ts. Edit the source and run "npm run build".
@tool
## One mesh of a scene, and what poses it: a matrix for the node, one for each bind of its skin, and its blend shapes.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")
const _ScenePlaces = preload("res://addons/gat/bake/vat/scene_places.gd")

var node: MeshInstance3D
## For each bind of the skin. -1 where the skeleton lacks it.
var bones: PackedInt32Array = PackedInt32Array()
## True once a pose has mirrored it otherwise than the rest pose does.
var turns_over: bool = false
var _is_mirrored: bool
var _skeleton: Skeleton3D
var _bind_poses: Array[Transform3D] = []

func _init(instance: MeshInstance3D):
	# ERROR: Unsupported expression: SuperKeyword
	node = instance
	_is_mirrored = _ScenePlaces.new().of_node(instance).basis.determinant() < 0.0
	_skeleton = _SourceScene.find_skin_skeleton(instance)
	if _skeleton != null:
		self._read_skin(_skeleton)

func list_matrices(places: _ScenePlaces) -> PackedFloat32Array:
	var place: Transform3D = places.of_node(node)
	var volume: float = place.basis.determinant()
	if volume > 0.0 if _is_mirrored else volume < 0.0:
		turns_over = true
	var matrices: PackedFloat32Array = _Words.rows_of(place)
	for bind in range(bones.size()):
		var bone: Transform3D = places.of_bone(_skeleton, maxi(bones[bind], 0))
		matrices.append_array(_Words.rows_of(((place * bone) * _bind_poses[bind])))
	return matrices

func list_shape_weights() -> PackedFloat32Array:
	var weights: PackedFloat32Array = PackedFloat32Array()
	for shape in range(node.get_blend_shape_count()):
		weights.append(node.get_blend_shape_value(shape))
	return weights

## Each blend shape's positions and then its normals.
func pack_shapes(surface: int) -> PackedByteArray:
	var bytes: PackedByteArray = PackedByteArray()
	if node.get_blend_shape_count() == 0:
		return bytes
	for shape in (node.mesh).surface_get_blend_shape_arrays(surface):
		var arrays: Array = shape
		var positions: PackedByteArray = (arrays[Mesh.ARRAY_VERTEX]).to_byte_array()
		var end: int = bytes.size() + positions.size() * 2
		bytes.append_array(positions)
		if arrays[Mesh.ARRAY_NORMAL] != null:
			bytes.append_array((arrays[Mesh.ARRAY_NORMAL]).to_byte_array())
		bytes.resize(end)
	return bytes

func has_relative_shapes() -> bool:
	var mesh: ArrayMesh = node.mesh as ArrayMesh
	return mesh != null and mesh.blend_shape_mode == Mesh.BLEND_SHAPE_MODE_RELATIVE

func _read_skin(skeleton: Skeleton3D) -> void:
	var has_skin: bool = node.skin != null and node.skin.get_bind_count() > 0
	var skin: Skin = (node.skin if has_skin else skeleton.create_skin_from_rest_transforms())
	for bind in range(skin.get_bind_count()):
		var name: String = skin.get_bind_name(bind)
		var bone: int = skin.get_bind_bone(bind) if name == "" else skeleton.find_bone(name)
		bones.append(bone if bone < skeleton.get_bone_count() else -1)
		_bind_poses.append(skin.get_bind_pose(bind))
