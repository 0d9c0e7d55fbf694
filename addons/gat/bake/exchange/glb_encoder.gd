# Built from src/bake/exchange/glb_encoder.ts. Edit the source and run "npm run build".
@tool
## Writes a character's full mesh as binary glTF, with a joint index for each bind, in the binds' order.
extends RefCounted

const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")

## Empty on failure.
static func encode(character: GatCharacter) -> PackedByteArray:
	var root: Node3D = Node3D.new()
	root.name = "Character"
	# glTF allows joint indices only with a skin. The texture has whole matrices, so its bones need no pose.
	var skeleton: Skeleton3D = Skeleton3D.new()
	var skin: Skin = Skin.new()
	for joint in character._bind_joints:
		var bone: int = skeleton.add_bone("" + str(skin.get_bind_count()) + "_" + str(joint.validate_node_name()))
		skin.add_bind(bone, Transform3D.IDENTITY)
	var instance: MeshInstance3D = MeshInstance3D.new()
	instance.name = "Mesh"
	instance.mesh = convert_mesh(character._meshes[0])
	instance.skin = skin
	instance.skeleton = NodePath("..")
	root.add_child(skeleton)
	skeleton.add_child(instance)
	skeleton.owner = root
	instance.owner = root
	return encode_scene(root)

## Frees the scene.
static func encode_scene(root: Node) -> PackedByteArray:
	var gltf: GLTFDocument = GLTFDocument.new()
	gltf.root_node_mode = GLTFDocument.ROOT_NODE_MODE_KEEP_ROOT
	var state: GLTFState = GLTFState.new()
	var is_converted: bool = gltf.append_from_scene(root, state) == Error.OK
	var bytes: PackedByteArray = gltf.generate_buffer(state) if is_converted else PackedByteArray()
	root.free()
	return bytes

static func convert_mesh(source: ArrayMesh) -> ArrayMesh:
	var mesh: ArrayMesh = ArrayMesh.new()
	for surface in range(source.get_surface_count()):
		var part = _MeshPart.of_surface(source, surface)
		# That is a second copy, turned over for when a clip mirrors the part.
		if part != null and part.facing < 0:
			continue
		var arrays: Array = source.surface_get_arrays(surface)
		var flags: int = source.surface_get_format(surface) & (Mesh.ARRAY_FORMAT_CUSTOM_MASK << Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT)
		if gather_influences(arrays) > 4:
			flags = flags | Mesh.ARRAY_FLAG_USE_8_BONE_WEIGHTS
		arrays[Mesh.ARRAY_CUSTOM1] = null
		arrays[Mesh.ARRAY_CUSTOM2] = null
		arrays[Mesh.ARRAY_CUSTOM3] = null
		mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, flags)
		mesh.surface_set_material(mesh.get_surface_count() - 1, source.surface_get_material(surface))
	return mesh

## Brings the influences that travel in CUSTOM3 back beside the first four. Returns how many a vertex has.
static func gather_influences(arrays: Array) -> int:
	if arrays[Mesh.ARRAY_CUSTOM3] == null:
		return 4
	var extras: PackedFloat32Array = arrays[Mesh.ARRAY_CUSTOM3]
	var first_binds: PackedInt32Array = arrays[Mesh.ARRAY_BONES]
	var first_weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS]
	var binds: PackedInt32Array = PackedInt32Array()
	var weights: PackedFloat32Array = PackedFloat32Array()
	for at in range(0, extras.size(), 4):
		binds.append_array(first_binds.slice(at, at + 4))
		weights.append_array(first_weights.slice(at, at + 4))
		for extra in extras.slice(at, at + 4):
			binds.append(int(extra))
			weights.append((extra - int(extra)) / 4.0)
	arrays[Mesh.ARRAY_BONES] = binds
	arrays[Mesh.ARRAY_WEIGHTS] = weights
	return 8

const FAILURE: String = "Godot cannot write its mesh as glTF. See the engine's log for the cause."
