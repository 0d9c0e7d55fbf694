# Built from src/core/entry/time_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that move the clock, and take what happened meanwhile. `listeners` are the kinds of notices that are wanted.
extends "res://addons/gat/core/entry/clip_calls.gd"

const _Notices = preload("res://addons/gat/core/play/notices.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _ClipCalls = preload("res://addons/gat/core/entry/clip_calls.gd")

func get_clock() -> float:
	return stage.clock

## Returns one of the timeline's STEP_ constants.
func advance(seconds: float, listeners: int) -> int:
	if stage.clips.count == 0:
		stage.clock += seconds
		return _Timeline.STEP_DONE
	timeline.listen(listeners)
	timeline.begin_step(seconds)
	return timeline.run_step()

## What a step stopped for.
func list_notices() -> PackedInt32Array:
	return timeline.schedule.notices.words.slice(0, timeline.schedule.notices.count * _Notices.SIZE)

func resume_step(listeners: int) -> int:
	timeline.schedule.notices.count = 0
	timeline.listen(listeners)
	return timeline.run_step()

## A step in which nothing moved.
func stand_still() -> void:
	if root_motion.is_on:
		root_motion.begin_step(stage.clock)

## When an instance next needs the CPU, or INF.
func find_next_wake() -> float:
	return timeline.wakes.find_soonest()

## How many instances have a player of their own.
func count_players() -> int:
	return (stage.players.end - _Player.FIRST_OWN) >> _Player.SIZE_SHIFT

func collect_events(names: PackedInt32Array) -> void:
	timeline.schedule.interests.collect(names)
	timeline.mark_all_stale()

## Returns their ids. The next calls give the rest.
func take_events(name: int, groups: int, space: Transform3D, center: Vector3, radius: float) -> PackedInt32Array:
	node_space.place(space)
	event_log.take(name, groups, center, radius, stage.clock)
	return event_log.ids.duplicate()

func list_event_positions() -> PackedByteArray:
	return event_log.positions.to_byte_array()

func list_event_ages() -> PackedFloat32Array:
	return event_log.ages.duplicate()

func list_event_slots() -> PackedInt32Array:
	return event_log.slots.duplicate()

func list_event_indices() -> PackedInt32Array:
	return event_log.indices.duplicate()

func take_lost_event_count() -> int:
	var lost: int = event_log.lost
	event_log.lost = 0
	return lost
