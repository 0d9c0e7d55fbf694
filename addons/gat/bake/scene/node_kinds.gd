# Built from src/bake/scene/node_kinds.ts. Edit the source and run "npm run build".
@tool
## Says what a bake does about each class of node. A class that is not listed here is left out with a warning.
extends RefCounted

const _NodeLink = preload("res://addons/gat/bake/scene/node_link.gd")

## What a bake loses of a node that is shown, to follow 'The node "X" is left out: '. Empty if nothing.
static func find_loss(node: Node) -> String:
	if BARE.has(node.get_class()):
		return ""
	for type in LOST.keys():
		if node.is_class(type):
			return LOST.get(type)
	if is_any(node, SOUNDS):
		return NO_SOUND if node.get("autoplay") == true else ""
	if is_any(node, BAKED) or is_any(node, UNSEEN):
		return ""
	if is_any(node, MODIFIERS) or is_any(node, SIMULATED):
		return ""
	if node is SkeletonModifier3D:
		return LIVE_MODIFIER if node.active else ""
	return "a crowd cannot show a " + str(node.get_class()) + ". " + str(ATTACH)

## Whether physics or a device moves the node, and so the meshes on it, while the game runs.
static func is_simulated(node: Node) -> bool:
	if node.is_class("SoftBody3D"):
		return true
	if node.get_parent() == null or node.get("freeze") == true:
		return false
	return is_any(node, SIMULATED) and holds_geometry(node)

## Whether the node moves itself, another node or a bone, by a rule that only the running engine applies.
static func is_driver(node: Node) -> bool:
	return (has_rule(node) or (node is Node3D and node.is_scale_disabled() and holds_geometry(node)))

## Whether it is a driver whose properties say how it drives.
static func has_rule(node: Node) -> bool:
	if is_any(node, MODIFIERS):
		return node.get_parent() is Skeleton3D
	if node is BoneAttachment3D:
		return node.override_pose
	if node is PathFollow3D:
		return node.get_parent() is Path3D
	var target: Node3D = _NodeLink.find_target(node) if node is RemoteTransform3D else null
	return target != null and not target.has_meta(_NodeLink.REMOTE) and holds_geometry(target)

## A shape that is combined into its parent. CSG and physics go by name, since a build of the engine may lack them.
static func is_csg_operand(node: Node) -> bool:
	var parent: Node = node.get_parent()
	return node.is_class("CSGShape3D") and parent != null and parent.is_class("CSGShape3D")

static func holds_geometry(node: Node) -> bool:
	if node is GeometryInstance3D or node is Skeleton3D or node is RemoteTransform3D:
		return true
	for child in node.get_children():
		if holds_geometry(child):
			return true
	return false

static func is_any(node: Node, types: Array[String]) -> bool:
	for type in types:
		if node.is_class(type):
			return true
	return false

const ATTACH: String = "Add it to single instances with a GatJointAttachment3D."

const NO_SOUND: String = "a crowd plays no sound. Play it from a script when an event comes."

const LIVE_MODIFIER: String = "a skeleton modifier that follows a script, a device or earlier frames cannot be stored in a clip. Key its motion in the clips."

## These do nothing themselves, which says nothing of the classes that extend them.
const BARE: Array[String] = ["Node", "Node3D", "VisualInstance3D", "GeometryInstance3D"]

## Each of the other lists takes in the classes that extend its own.
const BAKED: Array[String] = ["MeshInstance3D", "MultiMeshInstance3D", "CSGShape3D", "Sprite3D", "AnimatedSprite3D", "Skeleton3D", "BoneAttachment3D", "ModifierBoneTarget3D", "PhysicalBoneSimulator3D", "RemoteTransform3D", "Path3D", "PathFollow3D", "AnimationMixer"]

## Those whose result follows from the pose alone.
const MODIFIERS: Array[String] = ["BoneConstraint3D", "BoneTwistDisperser3D", "IKModifier3D", "LookAtModifier3D", "RetargetModifier3D"]

const SIMULATED: Array[String] = ["RigidBody3D", "VehicleWheel3D", "SpringArm3D", "XRNode3D"]

const SOUNDS: Array[String] = ["AudioStreamPlayer", "AudioStreamPlayer3D"]

## They change neither how a character looks nor how it moves.
const UNSEEN: Array[String] = ["AudioListener3D", "Camera3D", "CollisionObject3D", "CollisionPolygon3D", "CollisionShape3D", "GPUParticlesAttractor3D", "GPUParticlesCollision3D", "HTTPRequest", "Joint3D", "LightmapProbe", "Marker3D", "MultiplayerSpawner", "MultiplayerSynchronizer", "NavigationAgent2D", "NavigationAgent3D", "NavigationLink3D", "NavigationObstacle3D", "NavigationRegion3D", "OccluderInstance3D", "RayCast3D", "ResourcePreloader", "RootMotionView", "ShapeCast3D", "SpringBoneCollision3D", "Timer", "VisibleOnScreenNotifier3D", "XROrigin3D"]

## Where there is more to say than the class's name.
const LOST: Dictionary = {
	"Light3D": "a crowd has no lights of its own. Add a light to single instances with a GatJointAttachment3D.",
	"Label3D": "text is not baked. Use a MeshInstance3D with a TextMesh, or add a label with a GatJointAttachment3D.",
	"CanvasItem": "a crowd draws nothing in 2D.",
	"CanvasLayer": "a crowd draws nothing in 2D.",
	"Viewport": "a crowd has no viewports of its own. Save the picture as a texture.",
	"InstancePlaceholder": "a placeholder is not loaded. Turn off Load As Placeholder.",
	"MissingNode": "this project lacks the class. Enable the extension that has it.",
}
