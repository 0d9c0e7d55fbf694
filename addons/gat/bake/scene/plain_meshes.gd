# Built from src/bake/scene/plain_meshes.ts. Edit the source and run "npm run build".
@tool
## Gives geometry of other kinds a MeshInstance3D that looks the same, which is all that the rest of a bake reads.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _MainThread = preload("res://addons/gat/bake/scene/main_thread.gd")
const _MergedInstances = preload("res://addons/gat/bake/scene/merged_instances.gd")
const _NodeKinds = preload("res://addons/gat/bake/scene/node_kinds.gd")
const _SpriteMesh = preload("res://addons/gat/bake/scene/sprite_mesh.gd")

## The new node is a child of the same name, so that tracks and paths still lead to the old one.
static func add_to(node: GeometryInstance3D, report: _BakeReport) -> void:
	var mesh: Mesh = _build(node, report)
	if mesh == null:
		return
	var plain: MeshInstance3D = MeshInstance3D.new()
	plain.name = node.name
	plain.mesh = mesh
	for type in ["VisualInstance3D", "GeometryInstance3D"]:
		for property in ClassDB.class_get_property_list(type, true):
			var name: String = str(property.get("name"))
			if ((property.get("usage")) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) != 0:
				plain.set(name, node.get(name))
	for property in node.get_property_list():
		var name: String = str(property.get("name"))
		if name.begins_with("instance_shader_parameters/"):
			plain.set(name, node.get(name))
	node.add_child(plain, true)

static func _build(node: GeometryInstance3D, report: _BakeReport) -> Mesh:
	if node is MultiMeshInstance3D:
		return _MergedInstances.build(node, report)
	if node is AnimatedSprite3D and node.autoplay != "":
		report.leave_out("animation of the sprite", node.name, "only the present frame is baked.")
	if node is Sprite3D or node is AnimatedSprite3D:
		return _SpriteMesh.build(node)
	if not node.is_class("CSGShape3D") or _NodeKinds.is_csg_operand(node):
		return null
	# The engine has queued the same update for the main thread, and the two must not meet.
	_MainThread.new().run(Callable(node, "_update_shape"), report)
	return node.call("bake_static_mesh")
