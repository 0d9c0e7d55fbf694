# Built from src/nodes/order_guard.ts. Edit the source and run "npm run build".
@tool
## Checks the arguments of one order.
extends "res://addons/gat/nodes/crowd_guard.gd"

const _Order = preload("res://addons/gat/core/orders/order.gd")
const _OrderSettings = preload("res://addons/gat/movement/orders/order_settings.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

func _init(party: _Party, ids: PackedInt32Array):
	# ERROR: Unsupported expression: SuperKeyword
	super(party.state)
	self.fail(party.find_problem())
	self.check_ids(ids)

func check_point(what: String, point: Vector3) -> void:
	if not point.is_finite():
		self.fail("" + str(what) + " is " + str(point) + ". Pass finite numbers.")
	elif point.length() > _Order.FARTHEST:
		self.fail("" + str(what) + " is " + str(point) + ". Pass one within 1,000 km of the origin.")

func check_length(what: String, length: float) -> void:
	self.check_range(what, length, 0.0, _Order.FARTHEST)

func check_choice(what: String, value: int, last: int, prefix: String) -> void:
	if value < 0 or value > last:
		self.fail("" + str(what) + " is " + str(value) + ". Pass one of the " + str(prefix) + " constants.")

func check_pauses(pause_range: Vector2) -> void:
	if not (pause_range.x >= 0.0 and pause_range.x <= pause_range.y and pause_range.y <= _Format.MAX_SECONDS):
		self.fail("the pause range is " + str(pause_range) + ". Pass the least and then the most seconds, both 0 or more.")

func check_node(node: Node3D) -> void:
	if not is_instance_valid(node):
		self.fail("the node is null or was freed. Pass one that exists.")
	else:
		self.check_point("the node's position", _OrderSettings.find_space(node).origin)

## Takes a vector for each of `ids`, removed ones too. Returns the floats of those that are in use.
func take_vectors(ids: PackedInt32Array, vectors: PackedVector3Array, limit: float) -> PackedFloat32Array:
	if vectors.size() != ids.size():
		self.fail("there are " + str(vectors.size()) + " values. Pass one for each instance.")
	if not self.is_clean() or ids.is_empty():
		return PackedFloat32Array()
	var floats: PackedFloat32Array = vectors.to_byte_array().to_float32_array()
	var bad: int = _state.core.find_beyond(floats, limit)
	if bad >= 0:
		var index: int = floori(float(bad) / 3.0)
		var which: String = "it" if ids.size() == 1 else "the one for instance " + str(ids[index])
		self.fail("" + str(which) + " is " + str(vectors[index]) + ". Pass finite numbers from " + str(-int(limit)) + " to " + str(int(limit)) + ".")
	return floats if _state.core.count_free_ids() == 0 else _state.core.drop_vectors_of_removed(ids, floats)
