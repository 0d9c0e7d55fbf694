# Built from src/nodes/placement/gat_node_placement.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_node_placement.svg")
## Puts an instance on each of a node's children, or on each node of a group, and can have the instances follow them.
##
## The nodes are any [Node3D], such as markers or bodies. Their number sets
## [member GatMultiMeshInstance3D.instance_count], and ids go by their order in the tree. In the editor the instances
## always follow.
extends GatPlacement
class_name GatNodePlacement

## The path from the crowd to the node whose children are gathered. While empty, it is the crowd itself.
@export
var parent: NodePath = NodePath(""):
	set(value):
		parent = value
		self.emit_changed()

## While not empty, the nodes of this group are gathered in place of children.
@export
var group: StringName = StringName(""):
	set(value):
		group = value
		self.emit_changed()

## Has each instance move, hide and go with its node while the game runs, and gives one to each node that enters the
## tree later. A node that rests costs no time. See [method GatMultiMeshInstance3D.get_node_instance].
@export
var follow: bool = false:
	set(value):
		follow = value
		self.emit_changed()

func _get_transforms(crowd: Node3D, _count: int, _random: RandomNumberGenerator) -> Array[Transform3D]:
	var to_crowd: Transform3D = crowd.global_transform.affine_inverse()
	var transforms: Array[Transform3D] = []
	for node in self._list_nodes(crowd):
		transforms.append((to_crowd * node.global_transform))
	return transforms

func _list_nodes(crowd: Node3D) -> Array[Node3D]:
	var nodes: Array[Node3D] = []
	var source: Node = self._find_parent(crowd)
	if group != "":
		for node in crowd.get_tree().get_nodes_in_group(group):
			if self._gathers(crowd, node):
				nodes.append(node)
	elif source != null:
		for node in source.get_children():
			if self._gathers(crowd, node):
				nodes.append(node)
	return nodes

func _gathers(crowd: Node3D, node: Node) -> bool:
	# A GatJointAttachment3D follows an instance, so none can follow it.
	if not (node is Node3D) or node == crowd or not node.is_inside_tree() or node.has_method("_find_crowd"):
		return false
	return node.get_parent() == self._find_parent(crowd) if group == "" else node.is_in_group(group)

func _find_parent(crowd: Node3D) -> Node:
	return crowd if parent.is_empty() else crowd.get_node_or_null(parent)

func _needs_tree() -> bool:
	return true

func _sets_count() -> bool:
	return true

# Whether each node has an instance that stands as the node does, which following needs.
func _is_one_to_one() -> bool:
	return not self._refers_to_nodes() and density_map == null

func _find_problem(crowd: Node3D) -> String:
	if follow and not self._is_one_to_one():
		return "instances that follow nodes cannot have a Face Target, Exclusions or a Density Map, or be shared. Clear those, or turn Follow off."
	if group != "" or self._find_parent(crowd) != null:
		return ""
	return "there is no node at \"" + str(parent) + "\". Set the placement's Parent, or clear it to use the crowd's children."
