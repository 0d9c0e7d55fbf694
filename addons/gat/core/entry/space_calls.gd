# Built from src/core/entry/space_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that add and remove instances.
extends "res://addons/gat/core/entry/cull_calls.gd"

const _CullCalls = preload("res://addons/gat/core/entry/cull_calls.gd")

## Tells the core that it runs as a script. That changes how it does some things, and never a result.
func run_as_script() -> void:
	places.current.is_scripted = true
	places.previous.is_scripted = true
	looks.records.is_scripted = true
	looks.dress.overrules.records.is_scripted = true
	shapes.records.is_scripted = true
	goals.records.is_scripted = true
	timeline.lookahead.is_on = false
	layer_records.own.is_scripted = true
	layer_records.more.is_scripted = true

## Instances that remain keep their state.
func set_count(count: int) -> void:
	roll.resize(count)
	places.resize(count)
	looks.records.resize(count)
	looks.dress.overrules.follow_count(count)
	shapes.follow_count(count)
	goals.follow_count()
	timeline.follow_count()
	gaits.follow_count()
	link.follow_count()

## Takes the id that was removed last into use again, with a fresh look. Returns it, or -1 if there is none.
func reuse_id() -> int:
	var id: int = roll.take_free_id()
	if id < 0:
		return id
	looks.renew(id)
	if stage.clips.count > 0:
		timeline.welcome(id)
	_cell_clips.note_change(id)
	return id

func remove_instances(ids: PackedInt32Array) -> void:
	for id in ids:
		self.remove_instance(id)

func remove_instance(id: int) -> void:
	if not roll.has_instance(id):
		return
	looks.set_presence(id, _FrameLayout.PRESENCE_REMOVED)
	roll.remove(id)
	timeline.remove(id)
	shapes.forget(id)
	goals.forget(id)
	gaits.forget(id)
	event_log.forget_instance(id)
	link.forget(id)
