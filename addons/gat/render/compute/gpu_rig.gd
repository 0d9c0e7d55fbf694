# Built from src/render/compute/gpu_rig.ts. Edit the source and run "npm run build".
@tool
## A rig's storage buffer.
extends "res://addons/gat/render/rig_buffer.gd"

const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")

## Render thread only.
var rid: RID = RID()
var _device: RenderingDevice = RenderingServer.get_rendering_device()

# A lambda, unlike a method's Callable, keeps this alive.
func release() -> void:
	if video_memory > 0:
		RenderingServer.call_on_render_thread(func(): _device.free_rid(rid))

func _write(bytes: PackedByteArray) -> int:
	RenderingServer.call_on_render_thread(func(): self._store(bytes))
	return size

func _store(bytes: PackedByteArray) -> void:
	if not rid.is_valid():
		rid = _device.storage_buffer_create(size)
	_device.buffer_update(rid, 0, bytes.size(), bytes)
