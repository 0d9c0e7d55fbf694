# Built from src/bake/scene/node_link.ts. Edit the source and run "npm run build".
@tool
## What carries a node: its parent, a bone, or a RemoteTransform3D. The engine answers that only inside the tree.
extends RefCounted

## The skeleton of a bone, or the node itself. Null for a node that stands in the world.
var carrier: Node3D = null
## -1 for a node.
var bone: int = -1
## From the carrier to the node.
var offset: Transform3D = Transform3D.IDENTITY
## True when the carrier alone places the node, so that its own transform does not count.
var is_fixed: bool = true
## Physics takes the scale out of a body's place.
var drops_scale: bool = false

func _init(node: Node3D):
	# ERROR: Unsupported expression: SuperKeyword
	if node.has_meta(REMOTE):
		carrier = node.get_meta(REMOTE)
	else:
		self._find_bone(node)
	if carrier != null:
		return
	is_fixed = false
	offset = node.transform
	if not node.top_level:
		carrier = node.get_parent() as Node3D

## Godot refuses a target above or below the remote.
static func find_target(remote: RemoteTransform3D) -> Node3D:
	var target: Node3D = remote.get_node_or_null(remote.remote_path) as Node3D
	if target == null or target == remote:
		return null
	return null if target.is_ancestor_of(remote) or remote.is_ancestor_of(target) else target

func _find_bone(node: Node3D) -> void:
	var holder: Node = node.get_parent()
	if node is BoneAttachment3D:
		if node.override_pose:
			return
		if node.use_external_skeleton:
			holder = node.get_node_or_null(node.external_skeleton)
	elif node.is_class("PhysicalBone3D"):
		if holder is SkeletonModifier3D:
			holder = holder.get_parent()
		offset = node.get("body_offset")
	elif not (node is ModifierBoneTarget3D and node.active):
		return
	var skeleton: Skeleton3D = holder as Skeleton3D
	if skeleton == null or node.is_ancestor_of(skeleton):
		return
	bone = skeleton.find_bone(str(node.get("bone_name")))
	if bone < 0:
		return
	carrier = skeleton
	drops_scale = node.is_class("PhysicalBone3D")

## The metadata in which a target has its remote.
const REMOTE: String = "_gat_remote"
