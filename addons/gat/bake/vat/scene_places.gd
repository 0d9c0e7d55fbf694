# Built from src/bake/vat/scene_places.ts. Edit the source and run "npm run build".
@tool
## Where a scene's nodes and bones are at one moment. The engine answers that only inside the tree.
extends RefCounted

const _NodeLink = preload("res://addons/gat/bake/scene/node_link.gd")

var _bones: Dictionary = Dictionary()

func of_node(node: Node3D) -> Transform3D:
	var link: _NodeLink = _NodeLink.new(node)
	var place: Transform3D = link.offset
	if link.bone >= 0:
		place = (self.of_bone(link.carrier, link.bone) * place)
	if link.carrier != null:
		place = (self.of_node(link.carrier) * place)
	return place.orthonormalized() if link.drops_scale else place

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
