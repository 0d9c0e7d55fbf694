# Built from src/nodes/gat_movement_batch.ts. Edit the source and run "npm run build".
@tool
## The instances of a crowd that have arrived, have come in reach of another, or cannot reach their goals.
##
## Get one from [method GatMultiMeshInstance3D.take_arrivals], [method GatMultiMeshInstance3D.take_in_reach] or
## [method GatMultiMeshInstance3D.take_unreachable]. Its arrays have an entry for each instance, the earliest first.
## [codeblock]
## var arrived: GatMovementBatch = crowd.take_arrivals()
## crowd.select(arrived.ids).play("attack")
## [/codeblock]
extends RefCounted
class_name GatMovementBatch

## The instances. Each is here once, however often it happened to it since the last batch.
var ids: PackedInt32Array = PackedInt32Array()
## Where each stood when the batch was taken, in global space.
var positions: PackedVector3Array = PackedVector3Array()
## For each, the instance that it last came in reach of. In other batches they are -1.
var other_ids: PackedInt32Array = PackedInt32Array()
var _other_crowds: PackedInt64Array = PackedInt64Array()

## How many instances it has.
func size() -> int:
	return ids.size()

## The [GatMultiMeshInstance3D] that one of the [member other_ids] belongs to. Null if there is none, or it was freed.
func get_other_crowd(index: int) -> Node3D:
	if index >= 0 and index < _other_crowds.size():
		return instance_from_id(_other_crowds[index])
	push_error("Cannot read entry " + str(index) + ": the batch has " + str(_other_crowds.size()) + ". Pass an index below size().")
	return null
