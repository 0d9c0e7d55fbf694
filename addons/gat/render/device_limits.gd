# Built from src/render/device_limits.ts. Edit the source and run "npm run build".
@tool
## What the graphics device can hold, and the words for a crowd that needs more.
extends RefCounted

const _BackEnd = preload("res://addons/gat/render/back_end.gd")

## The most texels along either side of a texture.
var texture_side: int = self.MOBILE_SIDE
var buffer_bytes: int = self.BUFFER_BYTES
## The most that one shader may have. Negative for no limit, which is how Metal's reaches a script.
var storage_buffers: int = -1

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	var device: RenderingDevice = RenderingServer.get_rendering_device() if _BackEnd.has_compute() else null
	if device != null:
		texture_side = device.limit_get(RenderingDevice.LIMIT_MAX_TEXTURE_SIZE_2D)
		storage_buffers = device.limit_get(RenderingDevice.LIMIT_MAX_STORAGE_BUFFERS_PER_SHADER_STAGE)
	elif RenderingServer.get_video_adapter_api_version().left(3).to_float() > 4.05:
		# The version of OpenGL ES or WebGL begins with a word, and so reads as 0.
		texture_side = DESKTOP_SIDE

## Empty if the device can run the compute passes. Godot does not check, and a driver may crash past its limit.
func check_passes() -> String:
	if storage_buffers < 0 or storage_buffers >= STORAGE_BUFFERS:
		return ""
	return "its compute shaders need " + str(STORAGE_BUFFERS) + " storage buffers, and this device allows " + str(storage_buffers) + ". Use the Compatibility renderer on this device."

## Empty if it fits.
func check_texture(what: String, size: Vector2i, way_out: String) -> String:
	if maxi(size.x, size.y) <= texture_side:
		return ""
	return "" + str(what) + " need a texture of " + str(size.x) + " by " + str(size.y) + ", and this device allows " + str(texture_side) + " a side. " + str(way_out)

## Empty if it fits, and the passes can bind it.
func check_buffer(what: String, bytes: int, way_out: String) -> String:
	if bytes <= buffer_bytes:
		return self.check_passes()
	return "" + str(what) + " need a buffer of " + str(String.humanize_size(bytes)) + ", and the limit is " + str(String.humanize_size(buffer_bytes)) + ". " + str(way_out)

## What Vulkan promises for a storage buffer. Godot does not report the device's own.
const BUFFER_BYTES: int = 134217728

## Those of the cull pass, which has the most. Vulkan promises only 4.
const STORAGE_BUFFERS: int = 16

## Godot does not report OpenGL's limit. Version 4.1 promises the first, and the second is assumed of any other.
const DESKTOP_SIDE: int = 16384

const MOBILE_SIDE: int = 4096

const FEWER_INSTANCES: String = "Lower instance_count, and use several nodes for more."

const SMALLER_RIG: String = "Bake it with fewer joints or clips."
