# Built from src/bake/mesh_request.ts. Edit the source and run "npm run build".
@tool
## Gathers a scene's surfaces, with their binds and materials, into a request for the kernel.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _Anchor = preload("res://addons/gat/bake/anchor.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _BindPalette = preload("res://addons/gat/bake/bind_palette.gd")
const _JointTree = preload("res://addons/gat/bake/joint_tree.gd")
const _MeshShapes = preload("res://addons/gat/bake/mesh_shapes.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")
const _AlbedoWords = preload("res://addons/gat/bake/surfaces/albedo_words.gd")
const _CustomChannel = preload("res://addons/gat/bake/surfaces/custom_channel.gd")
const _JointScaling = preload("res://addons/gat/bake/surfaces/joint_scaling.gd")
const _MaterialNeeds = preload("res://addons/gat/bake/surfaces/material_needs.gd")
const _PartFrame = preload("res://addons/gat/bake/surfaces/part_frame.gd")
const _PartReader = preload("res://addons/gat/bake/surfaces/part_reader.gd")
const _SurfaceTable = preload("res://addons/gat/bake/surfaces/surface_table.gd")

var palette: _BindPalette = _BindPalette.new()
var materials: _SurfaceTable
var shapes: _MeshShapes
var _message: _KernelMessage = _KernelMessage.new()
var _parts: _PartReader
var _scaling: _JointScaling
var _scene: _SourceScene
var _tree: _JointTree
var _report: _BakeReport

func _init(scene: _SourceScene, tree: _JointTree, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_scene = scene
	_tree = tree
	_report = report
	materials = _SurfaceTable.new(report)
	_parts = _PartReader.new(scene, report)
	_scaling = _JointScaling.new(scene, tree)
	shapes = _MeshShapes.new(scene, report)
	_message.set_int(_Protocol.OPERATION, _Protocol.BUILD_MESH)
	_message.sections.resize(_Protocol.MESH_PARTS)

func add_mesh(node: MeshInstance3D, level: int) -> void:
	var mesh: Mesh = node.mesh
	for surface in range(mesh.get_surface_count()):
		var arrays: Array = mesh.surface_get_arrays(surface)
		var primitive: int = _SourceScene.primitive_of(mesh, surface)
		if primitive == Mesh.PRIMITIVE_TRIANGLE_STRIP:
			arrays[Mesh.ARRAY_INDEX] = self.unroll_strip(arrays)
		if primitive >= Mesh.PRIMITIVE_TRIANGLES:
			self._add_surface(node, surface, arrays, level, false)
		else:
			_report.warn("Surface " + str(surface) + " of \"" + str(node.name) + "\" is left out: it has points or lines, not triangles.")

## Has the errors of the levels measured in the rig's sample poses too. `rig_joints` is its joint for each bind.
func set_poses(rig: GatRig, rig_joints: PackedInt32Array) -> void:
	var matrices: PackedFloat32Array = PackedFloat32Array()
	var rotations: PackedFloat32Array = PackedFloat32Array()
	var poses: PackedFloat32Array = rig._list_sample_poses()
	for first in range(0, floori(float(poses.size()) / _Layout.MATRIX_WORDS), rig._parents.size()):
		for bind in range(rig_joints.size()):
			var joint: Transform3D = _Words.transform_at(poses, first + rig_joints[bind])
			var skin: Transform3D = (joint * _Words.transform_at(palette.matrices, bind))
			var rotation: Quaternion = _Words.rotation_of(skin.basis)
			matrices.append_array(_Words.rows_of(skin))
			rotations.append_array([rotation.x, rotation.y, rotation.z, rotation.w])
	_message.set_bytes(_Protocol.MESH_POSE_MATRICES, matrices.to_byte_array())
	_message.set_bytes(_Protocol.MESH_POSE_ROTATIONS, rotations.to_byte_array())

## It can be asked again. Hand the answer to `check`.
func create_message(max_levels: int) -> _KernelMessage:
	var message: _KernelMessage = _KernelMessage.new()
	message.sections = _message.sections.duplicate()
	message.set_int(_Protocol.MESH_JOINT_COUNT, _tree.joints.size())
	var levels: PackedByteArray = PackedInt32Array([max_levels]).to_byte_array()
	for surface in range(materials.list_materials().size() if max_levels > 1 else 0):
		var material: Material = materials.list_materials()[surface]
		var needs: _MaterialNeeds = _parts.find_needs(material)
		levels.append_array(_AlbedoWords.encode(material, needs, materials.find_family(surface)))
	message.set_bytes(_Protocol.MESH_LEVELS, levels)
	message.set_bytes(_Protocol.MESH_BIND_JOINTS, palette.joints.to_byte_array())
	message.set_bytes(_Protocol.MESH_BIND_MATRICES, palette.matrices.to_byte_array())
	message.set_bytes(_Protocol.MESH_SHAPES, shapes.section)
	return message

func check(message: _KernelMessage) -> void:
	if message.failure != "":
		_report.fail("in its meshes, " + str(message.failure) + ". Repair them in the source.")
	elif message.sections.size() == _Protocol.BUILT_SURFACES:
		_report.fail("its meshes have no triangles. Bake a scene with solid surfaces.")
	elif message.get_float(_Protocol.BUILT_SIZE) <= 0.0:
		_report.fail("its meshes have no size. Check the scale of the model.")

## A rigid part that a clip mirrors is added again with its faces turned over, and each is drawn in its turn.
func _add_surface(node: MeshInstance3D, surface: int, arrays: Array, level: int, is_turned: bool) -> void:
	var original = _scene.stand_ins.originals.get(node, node)
	var at: int = _message.sections.size()
	var skeleton: Skeleton3D = _SourceScene.find_skin_skeleton(node)
	var follows: bool = original != null and original != node and _SourceScene.find_skin_skeleton(original) == skeleton
	var carrier = (original if follows else node)
	var frame: _PartFrame
	if skeleton != null and arrays[Mesh.ARRAY_BONES] != null:
		frame = self._bind_skin(at, node, skeleton, carrier, arrays[Mesh.ARRAY_BONES])
	else:
		arrays[Mesh.ARRAY_WEIGHTS] = null
		frame = self._bind_rigid(at, _tree.find_stand_in_anchor(node, carrier) if follows else _tree.find_rigid_anchor(node))
	for index in range(ENGINE_ARRAYS.size()):
		var array = arrays[ENGINE_ARRAYS[index]]
		if array != null:
			_message.set_bytes(at + index, array.to_byte_array())
	shapes.add_surface(node, original, surface, at)
	var material: Material = node.get_active_material(surface)
	# A stand-in is often exported without materials.
	if material == null and original != null:
		material = original.get_active_material(mini(surface, (original.mesh).get_surface_count() - 1))
	var part: _MeshPart = _parts.read(node, material, arrays, frame)
	if is_turned:
		part.facing = -1
	_message.set_int(at + _Protocol.ARRAY_SURFACE, materials.find_or_add(material, part, node.name))
	var reads_custom: bool = _parts.find_needs(material).reads("CUSTOM0") or _parts.find_needs(part.overlay).reads("CUSTOM0")
	var customs: PackedFloat32Array = _CustomChannel.read(node.mesh, surface, arrays) if reads_custom else PackedFloat32Array()
	_message.set_bytes(at + _Protocol.PART_CUSTOMS, customs.to_byte_array())
	_message.set_int(at + _Protocol.PART_MESH_NUMBER, -1 if original == null else _scene.meshes.find(original) + 1)
	_message.set_int(at + _Protocol.PART_LEVEL, level)
	# Godot turns the faces of a mirrored node round as it draws. A baked part has no node left.
	var placement: Transform3D = _tree.get_neutral_transform(_tree.find_anchor(node))
	var is_mirrored: bool = placement.basis.determinant() < 0.0
	_message.set_int(at + _Protocol.PART_FLIPS_WINDING, int(is_mirrored != is_turned))
	if part.facing > 0 and (frame.scaling & _JointScaling.MIRRORS) != 0:
		self._add_surface(node, surface, arrays, level, true)

func _bind_rigid(at: int, anchor: _Anchor) -> _PartFrame:
	var into_part: Transform3D = self._place(at, _tree.get_neutral_transform(anchor))
	var bind: int = palette.find_or_add(anchor.joint, (anchor.offset * into_part))
	_message.set_int(at + _Protocol.PART_BIND_MAP, bind)
	var frame: _PartFrame = self._create_frame(anchor, into_part.affine_inverse())
	frame.is_rigid = true
	if _tree.is_distorted(anchor):
		frame.scaling = frame.scaling | _JointScaling.SQUASHES
	return frame

## `placement` is where the node on that anchor stands at rest.
func _create_frame(anchor: _Anchor, placement: Transform3D) -> _PartFrame:
	var frame: _PartFrame = _PartFrame.new()
	frame.placement = placement
	frame.mesh_placement = placement
	if anchor.joint < 0 or placement.basis.determinant() == 0.0:
		return frame
	frame.find_bind = palette.find_or_add.bind(anchor.joint, (anchor.offset * placement.affine_inverse()))
	frame.scaling = _scaling.find_flags(anchor.joint)
	return frame

## The skin is placed as if it were on the node `carrier`.
func _bind_skin(at: int, node: MeshInstance3D, skeleton: Skeleton3D, carrier: Node3D, used_binds: PackedInt32Array) -> _PartFrame:
	var anchor: _Anchor = _tree.find_anchor(carrier)
	var frame: _PartFrame = self._create_frame(anchor, _tree.get_neutral_transform(anchor))
	var has_skin: bool = node.skin != null and node.skin.get_bind_count() > 0
	var skin: Skin = (node.skin if has_skin else skeleton.create_skin_from_rest_transforms())
	var bone_joints: PackedInt32Array = _tree.list_bone_joints(skeleton, carrier)
	var bind_map: PackedInt32Array = PackedInt32Array()
	bind_map.resize(skin.get_bind_count())
	var into_part: Transform3D = Transform3D.IDENTITY
	for bind in range(skin.get_bind_count()):
		if bind > 0 and not used_binds.has(bind):
			continue
		var name: String = skin.get_bind_name(bind)
		var bone: int = skin.get_bind_bone(bind) if name == "" else skeleton.find_bone(name)
		if bone < 0 or bone >= bone_joints.size():
			var missing: String = str(bone) if name == "" else "\"" + str(name) + "\""
			_report.fail("\"" + str(node.name) + "\" is skinned to the bone " + str(missing) + ", which its skeleton lacks. Repair its Skin.")
			return frame
		var joint: int = bone_joints[bone]
		if bind == 0:
			into_part = self._place(at, (_tree.joints[joint].neutral * skin.get_bind_pose(0)))
		bind_map[bind] = palette.find_or_add(joint, (skin.get_bind_pose(bind) * into_part))
	_message.set_bytes(at + _Protocol.PART_BIND_MAP, bind_map.to_byte_array())
	frame.mesh_placement = into_part.affine_inverse()
	frame.bind_map = bind_map
	return frame

## Has the part's vertices moved to where they stand at rest, and returns the way back. All parts then share one
## space and scale, and an armature's scale cancels out of the matrices that skin them.
func _place(at: int, placement: Transform3D) -> Transform3D:
	var is_flat: bool = absf(placement.basis.determinant()) < 1e-24
	var matrix: Transform3D = Transform3D.IDENTITY if is_flat else placement
	_message.set_bytes(at + _Protocol.PART_MATRIX, _Words.rows_of(matrix).to_byte_array())
	return matrix.affine_inverse()

static func unroll_strip(arrays: Array) -> PackedInt32Array:
	var positions: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	var strip: PackedInt32Array = PackedInt32Array(range(positions.size()))
	if arrays[Mesh.ARRAY_INDEX] != null:
		strip = arrays[Mesh.ARRAY_INDEX]
	var indices: PackedInt32Array = PackedInt32Array()
	for first in range(strip.size() - 2):
		indices.append_array([strip[first], strip[first + 1 + (first % 2)], strip[first + 2 - (first % 2)]])
	return indices

## The engine's array for each of the protocol's, in order.
const ENGINE_ARRAYS: Array[int] = [Mesh.ARRAY_VERTEX, Mesh.ARRAY_NORMAL, Mesh.ARRAY_TANGENT, Mesh.ARRAY_COLOR, Mesh.ARRAY_TEX_UV, Mesh.ARRAY_TEX_UV2, Mesh.ARRAY_BONES, Mesh.ARRAY_WEIGHTS, Mesh.ARRAY_INDEX]
