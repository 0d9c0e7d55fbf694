# Built from src/render/light_registry.ts. Edit the source and run "npm run build".
@tool
## Every light in the tree. The engine keeps no such list, so all crowds share one that follows the tree's signals.
extends RefCounted

var lights: Array[Light3D] = []

func _init(tree: SceneTree):
	# ERROR: Unsupported expression: SuperKeyword
	for node in tree.root.find_children("*", "Light3D", true, false):
		self._note(node)
	tree.node_added.connect(_note)
	tree.node_removed.connect(_forget)

func _note(node: Node) -> void:
	# A light that is about to enter the tree with the crowd is found before it is announced.
	if node is Light3D and node.is_inside_tree() and not lights.has(node):
		lights.append(node)

func _forget(node: Node) -> void:
	if node is Light3D:
		lights.erase(node)
