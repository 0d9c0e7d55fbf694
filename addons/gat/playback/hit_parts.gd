# Built from src/playback/hit_parts.ts. Edit the source and run "npm run build".
@tool
## The box that each mesh has on each joint, in the order of the joints, so that a ray can leave out a mesh.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")

## A joint's parts lie from its entry to the next joint's.
var starts: PackedInt32Array = PackedInt32Array([0])
var meshes: PackedInt32Array = PackedInt32Array()
var boxes: PackedFloat32Array = PackedFloat32Array()

func _init(character: GatCharacter, joint_count: int):
	# ERROR: Unsupported expression: SuperKeyword
	var joints: PackedInt32Array = character._list_rig_joints()
	# Vertex animation takes a mesh anywhere in the box, wherever it rests.
	var is_measured: bool = character._mesh_names.size() > 1 and character._vertex_frames == null
	for joint in range(joint_count):
		var bind: int = joints.find(joint)
		while bind >= 0:
			for mesh in range(character._mesh_names.size()):
				var key: Vector2i = Vector2i(bind, mesh)
				if not is_measured:
					self._add(mesh, _Words.box_at(character._bind_boxes, bind))
				elif character._get_mesh_boxes().boxes.has(key):
					self._add(mesh, character._get_mesh_boxes().boxes.get(key))
			bind = joints.find(joint, bind + 1)
		starts.append(meshes.size())

func _add(mesh: int, box: AABB) -> void:
	meshes.append(mesh)
	boxes.append_array(_Words.words_of_box(box))
