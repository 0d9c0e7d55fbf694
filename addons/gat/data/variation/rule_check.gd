# Built from src/data/variation/rule_check.ts. Edit the source and run "npm run build".
@tool
## Checks the values that a variation and its rules are given. Each check that refuses one logs why.
extends RefCounted

static func refuses_number(property: String, value: float, least: float, most: float) -> bool:
	if value >= least and value <= most:
		return false
	push_error("Cannot set " + str(property) + " to " + str(value) + ". Give a number from " + str(least) + " to " + str(most) + ".")
	return true

static func refuses_weights(property: String, weights: PackedFloat32Array) -> bool:
	for index in range(weights.size()):
		if refuses_number("" + str(property) + "[" + str(index) + "]", weights[index], 0.0, MOST_WEIGHT):
			return true
	return false

static func refuses_named(property: String, values: Dictionary, most: float) -> bool:
	if _refuses_types(property, values, NUMBER_TYPES, "a number"):
		return true
	for name in values.keys():
		if refuses_number("" + str(property) + "[\"" + str(name) + "\"]", values.get(name), 0.0, most):
			return true
	return false

## The ends may come in either order, as they do while the inspector changes one at a time.
static func refuses_range(property: String, ends: Vector2, least: float, most: float) -> bool:
	# Rounded as the ends were.
	var limits: Vector2 = Vector2(least, most)
	if ends.x >= limits.x and ends.x <= limits.y and ends.y >= limits.x and ends.y <= limits.y:
		return false
	push_error("Cannot set " + str(property) + " to " + str(ends) + ". Give two numbers from " + str(least) + " to " + str(most) + ".")
	return true

static func refuses_shape_ranges(ranges: Dictionary) -> bool:
	if _refuses_types("blend_shape_ranges", ranges, [Variant.Type.TYPE_VECTOR2], "a Vector2"):
		return true
	var most: float = MOST_SHAPE_VALUE
	for name in ranges.keys():
		if refuses_range("blend_shape_ranges[\"" + str(name) + "\"]", ranges.get(name), -most, most):
			return true
	return false

static func _refuses_types(property: String, values: Dictionary, types: Array[int], wanted: String) -> bool:
	for key in values.keys():
		var value = values.get(key)
		if is_name(key) and types.has(typeof(value)):
			continue
		push_error("Cannot set " + str(property) + "[" + str(var_to_str(key)) + "] to " + str(var_to_str(value)) + ". Give " + str(wanted) + " for each name.")
		return true
	return false

static func is_name(value) -> bool:
	return [Variant.Type.TYPE_STRING, Variant.Type.TYPE_STRING_NAME].has(typeof(value))

static func refuses_count(property: String, count: int, most: int) -> bool:
	if count <= most:
		return false
	push_error("Cannot give " + str(property) + " " + str(count) + " entries: there is room for " + str(most) + ". Leave some out.")
	return true

static func refuses_colors(property: String, colors: PackedColorArray, most: int) -> bool:
	for index in range(colors.size()):
		if is_plain_color(colors[index]):
			continue
		push_error("Cannot set " + str(property) + "[" + str(index) + "] to " + str(colors[index]) + ". Give each channel a number from 0 to 1.")
		return true
	return refuses_count(property, colors.size(), most)

## A colour picker's conversions may leave a channel a shade outside 0 to 1.
static func is_plain_color(color: Color) -> bool:
	for channel in [color.r, color.g, color.b, color.a]:
		if not (absf(channel - 0.5) <= 0.501):
			return false
	return true

## Has `owner` announce the changes of the new parts, and no longer those of the old.
static func relay(owner: Resource, old_parts: Array, new_parts: Array) -> void:
	for old in old_parts:
		if old != null and old.changed.is_connected(owner.emit_changed):
			old.changed.disconnect(owner.emit_changed)
	for part in new_parts:
		if part != null and not part.changed.is_connected(owner.emit_changed):
			part.changed.connect(owner.emit_changed)

const NUMBER_TYPES: Array[int] = [Variant.Type.TYPE_FLOAT, Variant.Type.TYPE_INT]

const MOST_WEIGHT: float = 1000000.0

const MOST_SHAPE_VALUE: float = 1000.0
