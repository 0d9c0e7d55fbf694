# Built from src/render/rig_buffers.ts. Edit the source and run "npm run build".
@tool
## The rig buffers that are in use. They go by their clips, which a character that is fitted to a rig shares too.
extends RefCounted

const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")

var _buffers: Dictionary = Dictionary()

## `create` makes a back end's buffer. Follow with `release`.
func acquire(table: _ClipTable, create: Callable) -> _RigBuffer:
	var key: PackedInt64Array = PackedInt64Array()
	for clip in table.clips:
		key.append(clip.get_instance_id())
	for slot in table.replaced_data.keys():
		key.append(slot)
	if not _buffers.has(key):
		_buffers.set(key, create.call())
		_buffers.get(key).start(table)
	var buffer: _RigBuffer = _buffers.get(key)
	buffer.users += 1
	return buffer

func release(buffer: _RigBuffer) -> void:
	buffer.users -= 1
	if buffer.users > 0:
		return
	_buffers.erase(_buffers.find_key(buffer))
	buffer.release()
