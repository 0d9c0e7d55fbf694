# Built from src/bake/vat/scene_places.ts. Edit the source and run "npm run build".
@tool
## Where a scene's nodes and bones are at one moment. The engine answers that only inside the tree.
extends RefCounted

var _bones: Dictionary = Dictionary()

func of_node(node: Node3D) -> Transform3D:
	var parent: Node3D = node.get_parent() as Node3D
	if node is BoneAttachment3D:
		var holder: Node = node.get_node_or_null(node.external_skeleton) if node.use_external_skeleton else parent
		var skeleton: Skeleton3D = holder as Skeleton3D
		var bone: int = -1 if skeleton == null else skeleton.find_bone(node.bone_name)
		if skeleton != null and bone >= 0:
			return (self.of_node(skeleton) * self.of_bone(skeleton, bone))
	return node.transform if parent == null or node.top_level else (self.of_node(parent) * node.transform)

## In the skeleton's space.
func of_bone(skeleton: Skeleton3D, bone: int) -> Transform3D:
	if not _bones.has(skeleton):
		_bones.set(skeleton, self._list_bones(skeleton))
	return _bones.get(skeleton)[bone]

func _list_bones(skeleton: Skeleton3D) -> Array[Transform3D]:
	var places: Array[Transform3D] = []
	places.resize(skeleton.get_bone_count())
	var order: PackedInt32Array = skeleton.get_parentless_bones()
	for index in range(places.size()):
		var bone: int = order[index]
		var parent: int = skeleton.get_bone_parent(bone)
		var local: Transform3D = skeleton.get_bone_pose(bone) if skeleton.is_bone_enabled(bone) else skeleton.get_bone_rest(bone)
		places[bone] = local if parent < 0 else (places[parent] * local)
		order.append_array(skeleton.get_bone_children(bone))
	return places
