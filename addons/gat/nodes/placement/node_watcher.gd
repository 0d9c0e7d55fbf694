# Built from src/nodes/placement/node_watcher.ts. Edit the source and run "npm run build".
@tool
## A hidden child that reports on its parent, which has no signal for a move. So nothing is polled.
extends Node3D

signal moved(watcher: Node3D)
signal jumped(watcher: Node3D)
## The instance that follows the parent, and its own yaw and scale.
var id: int = -1
var variation: Transform3D = Transform3D.IDENTITY

func watch(node: Node3D) -> void:
	physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF
	self.set_notify_transform(true)
	node.add_child(self, false, Node.INTERNAL_MODE_BACK)

func _notification(what: int) -> void:
	if not self.is_inside_tree():
		return
	if what == Node3D.NOTIFICATION_TRANSFORM_CHANGED:
		moved.emit(self)
	elif what == Node.NOTIFICATION_RESET_PHYSICS_INTERPOLATION:
		jumped.emit(self)
