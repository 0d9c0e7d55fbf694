# Built from src/render/occlusion/depth_tests.ts. Edit the source and run "npm run build".
@tool
## Which crowds each camera tests in the coming frame. A camera that no crowd asks for is left as the user made it.
extends RefCounted

const _CameraEffects = preload("res://addons/gat/render/occlusion/camera_effects.gd")
const _DepthPyramid = preload("res://addons/gat/render/occlusion/depth_pyramid.gd")
const _GpuOcclusion = preload("res://addons/gat/render/occlusion/gpu_occlusion.gd")

# By the camera's instance id.
static var _cameras: Dictionary = {}
static var _pyramid: _DepthPyramid = null

static func request(cameras: Array[Camera3D], crowd: _GpuOcclusion) -> void:
	if _pyramid == null:
		_pyramid = _DepthPyramid.new()
	for camera in cameras:
		var id: int = camera.get_instance_id()
		if not _cameras.has(id):
			_cameras.set(id, _CameraEffects.new(camera, _pyramid))
		_cameras.get(id).waiting.append(crowd)

## Call when the last crowd has gone.
static func release() -> void:
	for effects in _cameras.values():
		effects.waiting.clear()
	settle()

## Call once all crowds have asked.
static func settle() -> void:
	var pyramid: _DepthPyramid = _pyramid
	if pyramid == null:
		return
	for id in _cameras.keys():
		if _cameras.get(id).prepare():
			continue
		_cameras.get(id).release()
		_cameras.erase(id)
	if not _cameras.is_empty():
		return
	_pyramid = null
	RenderingServer.call_on_render_thread(func(): pyramid.release())
