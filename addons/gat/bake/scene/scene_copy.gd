# Built from src/bake/scene/scene_copy.ts. Edit the source and run "npm run build".
@tool
## A copy of a scene with only what moves it. It has no script and shows nothing, so it is safe in the running tree.
extends RefCounted

const _NodeKinds = preload("res://addons/gat/bake/scene/node_kinds.gd")
const _NodeLink = preload("res://addons/gat/bake/scene/node_link.gd")

## By the original.
var twins: Dictionary = Dictionary()
var _holder: Node = Node.new()
# These run when their transform has changed, which the tree tells them only once a frame.
var _followers: Array[Node3D] = []
# The last modifier of each skeleton, which sees the pose that the others leave.
var _last_modifiers: Dictionary = Dictionary()
var _bone_poses: Dictionary = Dictionary()

func _init(root: Node):
	# ERROR: Unsupported expression: SuperKeyword
	_holder.process_mode = Node.PROCESS_MODE_DISABLED
	_holder.physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF
	self._copy(root, _holder)
	for node in twins.keys():
		if not node.has_meta(_NodeLink.REMOTE):
			continue
		twins.get(node).set_meta(_NodeLink.REMOTE, twins.get(node.get_meta(_NodeLink.REMOTE)))

## A node that can take a child now, or null while no tree runs. One that has children refuses while they get ready.
static func find_host() -> Node:
	var tree: SceneTree = Engine.get_main_loop() as SceneTree
	var host: Node = null if tree == null else tree.root
	while host != null and host.get_child_count(true) > 0:
		host = host.get_child(0, true)
	return host if host != null and host.is_inside_tree() else null

## On the main thread. Call `close` before that goes on.
func enter(host: Node) -> void:
	for twin in twins.values():
		if not (twin is Skeleton3D):
			continue
		var last: SkeletonModifier3D = SkeletonModifier3D.new()
		last.modification_processed.connect(func(): self._keep_bones(twin))
		twin.add_child(last)
		_last_modifiers.set(twin, last)
	host.add_child(_holder, false, Node.INTERNAL_MODE_BACK)

func close() -> void:
	_holder.free()

## Does what the engine does at the end of a frame. It takes two rounds, since a driver may follow a later one.
func drive(delta: float) -> void:
	for step in [delta, 0.0] if _holder.is_inside_tree() else []:
		self._notify_followers()
		for skeleton in _last_modifiers.keys():
			skeleton.advance(step)
			skeleton.notification(Skeleton3D.NOTIFICATION_UPDATE_SKELETON)
		self._notify_followers()

## The position, rotation and scale of a bone after the last `drive`.
func get_driven_bone(skeleton: Skeleton3D, bone: int) -> Array:
	return _bone_poses.get(skeleton)[bone] if _bone_poses.has(skeleton) else self.read_bone(skeleton, bone)

static func read_bone(skeleton: Skeleton3D, bone: int) -> Array:
	return [skeleton.get_bone_pose_position(bone), skeleton.get_bone_pose_rotation(bone), skeleton.get_bone_pose_scale(bone)]

func _notify_followers() -> void:
	for node in _followers:
		node.notification(Node3D.NOTIFICATION_TRANSFORM_CHANGED)

# A skeleton takes back what its modifiers did as soon as its skins have it.
func _keep_bones(skeleton: Skeleton3D) -> void:
	var poses: Array[Array] = []
	for bone in range(skeleton.get_bone_count()):
		poses.append(self.read_bone(skeleton, bone))
	_bone_poses.set(skeleton, poses)

func _copy(node: Node, parent: Node) -> void:
	var twin: Node = self._create_twin(node)
	if String(node.name) != "":
		twin.name = node.name
	parent.add_child(twin)
	twins.set(node, twin)
	if twins.has(node.owner):
		twin.owner = twins.get(node.owner)
	twin.unique_name_in_owner = node.unique_name_in_owner
	if twin is RemoteTransform3D or twin is BoneAttachment3D:
		_followers.append(twin)
	for child in node.get_children():
		self._copy(child, twin)

func _create_twin(node: Node) -> Node:
	if _NodeKinds.has_rule(node) or _NodeKinds.is_any(node, KEPT_WHOLE):
		return self._duplicate(node)
	if not (node is Node3D):
		return Node.new()
	var has_shapes: bool = node is MeshInstance3D and node.get_blend_shape_count() > 0
	var twin: Node3D = self._copy_shapes(node) if has_shapes else Node3D.new()
	twin.top_level = node.top_level
	twin.rotation_order = node.rotation_order
	twin.transform = node.transform
	twin.set_disable_scale(node.is_scale_disabled())
	return twin

# Node.duplicate() would copy the children and the groups too.
func _duplicate(node: Node) -> Node:
	var twin: Node = ClassDB.instantiate(node.get_class())
	for property in node.get_property_list():
		var name: String = str(property.get("name"))
		var usage: int = property.get("usage")
		if (usage & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) == 0:
			continue
		if NOT_COPIED.has(name.get_slice("/", 0)):
			continue
		# A name with a slash is of a bone or a setting, which the twin has only once that is set.
		if name.contains("/") or not is_same(twin.get(name), node.get(name)):
			twin.set(name, node.get(name))
	return twin

func _copy_shapes(node: MeshInstance3D) -> MeshInstance3D:
	var twin: MeshInstance3D = MeshInstance3D.new()
	twin.visible = false
	twin.skeleton = NodePath("")
	twin.mesh = node.mesh
	for shape in range(node.get_blend_shape_count()):
		twin.set_blend_shape_value(shape, node.get_blend_shape_value(shape))
	return twin

const KEPT_WHOLE: Array[String] = ["Skeleton3D", "BoneAttachment3D", "ModifierBoneTarget3D", "RemoteTransform3D", "Path3D", "AnimationPlayer"]

const NOT_COPIED: Array[String] = ["script", "metadata", "autoplay", "process_mode", "process_thread_group", "physics_interpolation_mode", "visibility_parent"]
