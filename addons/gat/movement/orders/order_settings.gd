# Built from src/movement/orders/order_settings.ts. Edit the source and run "npm run build".
@tool
## An order in the numbers that the navigator takes. What is given here has been checked.
extends RefCounted

const _Order = preload("res://addons/gat/core/orders/order.gd")

var fields: PackedFloat64Array = PackedFloat64Array()
## Of a path: x, y and z of each.
var points: PackedFloat32Array = PackedFloat32Array()

func _init(kind: int, point = Vector3.ZERO, distance: float = 0.0):
	# ERROR: Unsupported expression: SuperKeyword
	fields.resize(_Order.SETTINGS_SIZE)
	fields[_Order.KIND] = kind
	fields[_Order.X] = point.x
	fields[_Order.Y] = point.y
	fields[_Order.Z] = point.z
	fields[_Order.DISTANCE] = minf(distance, _Order.FARTHEST)

func set_formation(shape: int, width: int, facing: Vector3) -> void:
	var level: Vector2 = Vector2(facing.x, facing.z).normalized()
	fields[_Order.MODE] = shape
	fields[_Order.LIMIT] = minf(width, _Order.FARTHEST)
	fields[_Order.AXIS_X] = level.x
	fields[_Order.AXIS_Z] = level.y

func set_prey(groups: int, max_distance: float) -> void:
	fields[_Order.GROUPS] = PackedInt32Array([groups])[0]
	fields[_Order.LIMIT] = minf(max_distance, 10.0 * _Order.FARTHEST)

## `axis` and `side` reach from the middle to two sides.
func set_area(shape: int, axis: Vector2, side: Vector2, pause_range: Vector2) -> void:
	fields[_Order.MODE] = shape
	fields[_Order.AXIS_X] = axis.x
	fields[_Order.AXIS_Z] = axis.y
	fields[_Order.SIDE_X] = side.x
	fields[_Order.SIDE_Z] = side.y
	fields[_Order.PAUSE_LEAST] = pause_range.x
	fields[_Order.PAUSE_MOST] = pause_range.y

## Samples the curve as it is now. One whose ends meet becomes a loop.
func set_path(path: Path3D, mode: int) -> void:
	var curve: Curve3D = path.curve
	var space: Transform3D = self.find_space(path)
	var scales: Vector3 = space.basis.get_scale().abs()
	var length: float = curve.get_baked_length()
	var wanted: float = (length * maxf(scales.x, scales.z)) / PATH_STEP
	var steps: int = ceili(clampf(wanted, FEWEST_STEPS, _Order.MOST_TRACK_POINTS - 1))
	var samples: PackedVector3Array = PackedVector3Array()
	for step in range(steps + 1):
		samples.append((space * curve.sample_baked((length * step) / steps)))
	if samples[0].distance_to(samples[steps]) < samples[0].distance_to(samples[1]):
		samples[steps] = samples[0]
	points = samples.to_byte_array().to_float32_array()
	fields[_Order.MODE] = mode

## A node may be named in an order before it is in the tree.
static func find_space(node: Node3D) -> Transform3D:
	return node.global_transform if node.is_inside_tree() else node.transform

## Why nobody can walk it, or an empty string.
static func find_path_problem(path: Path3D) -> String:
	var curve: Curve3D = path.curve
	if curve == null or curve.point_count < 2:
		return "the curve of \"" + str(path.name) + "\" has fewer than two points. Select that node and add some."
	var space: Transform3D = find_space(path)
	var length: float = 0.0
	for index in range(curve.point_count):
		var point: Vector3 = (space * curve.get_point_position(index))
		var handles: float = curve.get_point_in(index).length() + curve.get_point_out(index).length()
		if not (point.length() + handles <= _Order.FARTHEST):
			return "point " + str(index) + " of \"" + str(path.name) + "\" is at " + str(point) + ", or has a handle as far out. Keep it within 1,000 km of the origin."
		length += point.distance_to((space * curve.get_point_position(0))) + handles
	return "" if length > 0.001 else "all the points of \"" + str(path.name) + "\" are on one spot. Select that node and move them apart."

## Metres between the points of a path.
const PATH_STEP: float = 0.7

const FEWEST_STEPS: float = 8.0
