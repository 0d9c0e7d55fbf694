extends RefCounted
## Builds a figure of boxes that has no clips and rests with its arms down.

var _skeleton := Skeleton3D.new()
var _material := StandardMaterial3D.new()


## `limb` is the length of a thigh and `girth` its thickness, in metres.
static func build(limb: float, girth: float, color: Color) -> PackedScene:
	var figure := new()
	figure._material.albedo_color = color
	figure._add_body(limb, girth)
	figure._skeleton.reset_bone_poses()
	var scene := PackedScene.new()
	scene.pack(figure._skeleton)
	figure._skeleton.free()
	return scene


func _add_body(limb: float, girth: float) -> void:
	var pelvis := _add_chain(-1, Vector3.UP * (limb * 2.0 + 0.05), girth * 2.2, {pelvis = Vector3.UP * 0.12})
	var chest := _add_chain(pelvis, Vector3.UP * 0.12, girth * 2.2, {spine_01 = Vector3.UP * 0.16, spine_02 = Vector3.UP * 0.22})
	_add_chain(chest, Vector3.UP * 0.26, 0.22, {head = Vector3.UP * 0.24})
	for side: String in ["l", "r"]:
		var out := Vector3.RIGHT if side == "l" else Vector3.LEFT
		var arm := (out + Vector3.DOWN).normalized() * limb * 0.7
		var leg := Vector3.DOWN * limb
		_add_chain(pelvis, out * girth * 0.7, girth, {"thigh_" + side: leg, "calf_" + side: leg, "foot_" + side: Vector3.BACK * 0.2})
		var shoulder := out * girth * 1.5 + Vector3.UP * 0.16
		_add_chain(chest, shoulder, girth * 0.8, {"upperarm_" + side: arm, "lowerarm_" + side: arm, "hand_" + side: arm.normalized() * 0.1})


## Each bone reaches to the next by its vector, and wears a box. Returns the last.
func _add_chain(parent: int, start: Vector3, width: float, reaches: Dictionary) -> int:
	for bone_name: String in reaches:
		var reach: Vector3 = reaches[bone_name]
		var bone := _skeleton.add_bone(bone_name)
		_skeleton.set_bone_parent(bone, parent)
		_skeleton.set_bone_rest(bone, Transform3D(Basis(), start))
		var holder := BoneAttachment3D.new()
		holder.bone_name = bone_name
		var part := MeshInstance3D.new()
		part.name = bone_name + "_box"
		part.mesh = BoxMesh.new()
		part.mesh.size = Vector3(width, reach.length(), minf(width, 0.24))
		part.material_override = _material
		part.transform = Transform3D(Basis(Quaternion(Vector3.UP, reach.normalized())), reach / 2.0)
		_skeleton.add_child(holder)
		holder.add_child(part)
		holder.owner = _skeleton
		part.owner = _skeleton
		parent = bone
		start = reach
	return parent
