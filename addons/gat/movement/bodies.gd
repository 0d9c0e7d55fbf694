# Built from src/movement/bodies.ts. Edit the source and run "npm run build".
@tool
## Describes the nodes that crowds walk round, such as the player, as upright cylinders with a velocity.
extends RefCounted

const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")

# By object id: where each was at the last step, and at this one.
var _last_points: Dictionary = {}
var _points: Dictionary = {}
var _records: PackedFloat32Array = PackedFloat32Array()
var _had_any: bool = false

## A node counts once, and not at all while it is outside the tree. `seconds` have passed since the last step.
func add(node: Node3D, radius: float, height: float, seconds: float) -> void:
	var key: int = node.get_instance_id()
	if not node.is_inside_tree() or _points.has(key):
		return
	var point: Vector3 = node.global_position
	if not point.is_finite() or not (radius > 0.0):
		return
	var velocity: Vector3 = ((point - _last_points.get(key, point)) / seconds)
	if velocity.length() > FASTEST:
		velocity = Vector3.ZERO
	_points.set(key, point)
	var records: PackedFloat32Array = _records
	var at: int = records.size()
	records.resize(at + _Exchange.BODY_SIZE)
	records[at + _Exchange.BODY_X] = point.x
	records[at + _Exchange.BODY_Y] = point.y
	records[at + _Exchange.BODY_Z] = point.z
	records[at + _Exchange.BODY_VX] = velocity.x
	records[at + _Exchange.BODY_VZ] = velocity.z
	records[at + _Exchange.BODY_RADIUS] = radius
	records[at + _Exchange.BODY_HEIGHT] = height

## Whether the navigator needs what `take` gives.
func has_news() -> bool:
	return _had_any or not _records.is_empty()

## The records of those that were added since the last call.
func take() -> PackedFloat32Array:
	var records: PackedFloat32Array = _records
	_had_any = not records.is_empty()
	_records = PackedFloat32Array()
	_last_points = _points
	_points = {}
	return records

## Metres a second. A node that seems faster was put somewhere else, and is not on its way.
const FASTEST: float = 60.0
