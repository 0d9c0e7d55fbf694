# Built from src/playback/root_step.ts. Edit the source and run "npm run build".
@tool
## How far one instance's root has moved in the present step.
extends RefCounted

## The clock up to which it is gathered.
var time: float = 0.0
## As AnimationMixer reports them: in the space of the root's parent, and with root_motion_local.
var offset: Vector3 = Vector3.ZERO
var local_offset: Vector3 = Vector3.ZERO
var turn: Quaternion = Quaternion.IDENTITY
## What has yet to be applied to the instance. The way is in the root's own space, after the turn.
var way_left: Vector3 = Vector3.ZERO
var turn_left: Quaternion = Quaternion.IDENTITY

func has_way_left() -> bool:
	return way_left != Vector3.ZERO or turn_left != Quaternion.IDENTITY

func add(way: Vector3, new_local_offset: Vector3, new_turn: Quaternion) -> void:
	if new_turn != Quaternion.IDENTITY:
		local_offset = (new_turn.inverse() * local_offset)
		way_left = (new_turn.inverse() * way_left)
		turn = (turn * new_turn).normalized()
		turn_left = (turn_left * new_turn).normalized()
	local_offset = (local_offset + new_local_offset)
	way_left = (way_left + way)

## What is left, in the root's own space, which then counts as applied.
func take_left() -> Transform3D:
	var change: Transform3D = Transform3D(Basis(turn_left), (turn_left * way_left))
	way_left = Vector3.ZERO
	turn_left = Quaternion.IDENTITY
	return change
