# Built from src/core/orders/order_check.ts. Edit the source and run "npm run build".
@tool
## Whether numbers from a call or a saved state make an order.
extends RefCounted

const _Order = preload("res://addons/gat/core/orders/order.gd")

static func is_whole(value: float, least: int, most: int) -> bool:
	return value >= float(least) and value <= float(most) and value == floorf(value)

static func is_near(x: float, y: float, z: float) -> bool:
	return absf(x) <= _Order.FARTHEST and absf(y) <= _Order.FARTHEST and absf(z) <= _Order.FARTHEST

static func accepts_settings(values: PackedFloat64Array, at: int) -> bool:
	if at + _Order.SETTINGS_SIZE > values.size():
		return false
	for field in range(_Order.SETTINGS_SIZE):
		if not (absf(values[at + field]) <= (2147483648.0 if field == _Order.GROUPS else LARGEST)):
			return false
	if values[at + _Order.DISTANCE] < 0.0 or values[at + _Order.LIMIT] < 0.0 or values[at + _Order.PAUSE_LEAST] < 0.0:
		return false
	if values[at + _Order.PAUSE_MOST] < values[at + _Order.PAUSE_LEAST]:
		return false
	if absf(values[at + _Order.X]) + absf(values[at + _Order.Y]) + absf(values[at + _Order.Z]) > 3.0 * _Order.FARTHEST:
		return false
	return (is_whole(values[at + _Order.KIND], _Order.KIND_NONE, _Order.KIND_WANDER) and is_whole(values[at + _Order.MODE], 0, _Order.PATH_BOTH_WAYS_LEFT))

static func accepts_points(points: PackedFloat32Array) -> bool:
	if points.size() % 3 != 0 or points.size() < 6 or points.size() > 3 * _Order.MOST_TRACK_POINTS:
		return false
	for value in points:
		if not (absf(value) <= _Order.FARTHEST):
			return false
	return true

const LARGEST: float = 1000000000.0
