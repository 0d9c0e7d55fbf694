# Built from src/core/entry/gait_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that have instances animate by how they move.
extends "res://addons/gat/core/entry/held_calls.gd"

const _GaitTable = preload("res://addons/gat/core/gait/gait_table.gd")
const _HeldCalls = preload("res://addons/gat/core/entry/held_calls.gd")

func set_stance(front_x: float, front_z: float, tilt: float) -> void:
	gaits.front_x = front_x
	gaits.front_z = front_z
	gaits.tilt = tilt

## Takes the fields of the table of gaits.
func start_gaits(records: PackedFloat64Array, knots: PackedFloat64Array, final_slots: PackedInt32Array, source: int, has_idle: bool, blend_time: float, walk_speed: float, speed_parameter: int, pace_parameter: int) -> void:
	var table: _GaitTable = gaits.table
	gaits.judge_touched()
	table.gaits.clear()
	table.gaits.append_array(records)
	table.knots.clear()
	table.knots.append_array(knots)
	table.final_slots.clear()
	table.final_slots.append_array(final_slots)
	table.source = source
	table.has_idle = has_idle
	table.blend_time = blend_time
	table.walk_speed = walk_speed
	table.speed_parameter = speed_parameter
	table.pace_parameter = pace_parameter
	stage.sequences.kept = -1 if source < 0 else source - stage.clips.count
	gaits.start()
	saved_gaits.read_waiting(roll.count)

func stop_gaits() -> void:
	gaits.stop(true)
	stage.sequences.kept = -1

## For instances that get a movement order.
func resume_gaits(ids: PackedInt32Array) -> void:
	for id in ids:
		if roll.has_instance(id):
			gaits.give_back(id)

func count_gait_changes() -> int:
	return gaits.change_count

func save_gaits() -> PackedFloat64Array:
	saved_gaits.write()
	return saved_gaits.numbers.duplicate()

func can_load_gaits(given: PackedFloat64Array, count: int) -> bool:
	return saved_gaits.accepts(given, count)

## Call once the players are loaded.
func load_gaits(given: PackedFloat64Array) -> void:
	if saved_gaits.accepts(given, roll.count):
		saved_gaits.read(given)

## The IK chains that put feet on the slope.
func set_leg_chains(chains: PackedInt32Array) -> void:
	feet.lift()
	feet.chains.clear()
	feet.chains.append_array(chains)

## `camera` and `distance` are in the crowd's space.
func update_feet(node: Transform3D, camera: Vector3, distance: float, seconds: float) -> void:
	feet.node.take_transform(node)
	feet.camera.put(camera.x, camera.y, camera.z)
	feet.update(link.slopes, distance, seconds)
