# Built from src/nodes/gat_event_batch.ts. Edit the source and run "npm run build".
@tool
## The events of one name that a crowd's instances have passed, in order of time.
##
## Get one from [method GatMultiMeshInstance3D.take_events]. Its arrays have an entry for each event.
## [codeblock]
## crowd.collected_events = ["footstep"]
## # In each frame, those within 20 m of a point:
## var steps: GatEventBatch = crowd.take_events("footstep", -1, Vector3(4, 0, 2), 20.0)
## for point in steps.positions:
##     print("A footstep at ", point)
## [/codeblock]
extends RefCounted
class_name GatEventBatch

## The instance that passed each event.
var ids: PackedInt32Array = PackedInt32Array()
## Where each of those instances stood when the batch was taken, in global space.
var positions: PackedVector3Array = PackedVector3Array()
## How long before the batch was taken each event happened, in seconds of the crowd's time.
var ages: PackedFloat32Array = PackedFloat32Array()
var _name: String = ""
var _slots: PackedInt32Array = PackedInt32Array()
var _indices: PackedInt32Array = PackedInt32Array()
# By slot.
var _clips: Array[GatClip] = []

## How many events it has.
func size() -> int:
	return ids.size()

## The clip that an event is in.
func get_clip(index: int) -> StringName:
	return StringName(_clips[_slots[index]].resource_name if self._has(index) else "")

## The arguments that [method GatClip.add_event] gave an event.
func get_arguments(index: int) -> Array:
	if not self._has(index):
		return []
	var clip: GatClip = _clips[_slots[index]]
	# Events may have been added or removed since.
	var event: int = _indices[index]
	var is_in_place: bool = event < clip._event_names.size() and clip._event_names[event] == _name
	var found: int = event if is_in_place else clip._event_names.find(_name)
	return [] if found < 0 else (clip._event_arguments[found]).duplicate()

func _has(index: int) -> bool:
	if index >= 0 and index < _slots.size():
		return true
	push_error("Cannot read event " + str(index) + ": the batch has " + str(_slots.size()) + ". Pass an index below size().")
	return false
