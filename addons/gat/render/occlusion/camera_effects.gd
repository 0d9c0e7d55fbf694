# Built from src/render/occlusion/camera_effects.ts. Edit the source and run "npm run build".
@tool
## Runs the depth test in one camera's frames. The camera gets a compositor that exists only in the RenderingServer, with the
## user's effects and then these. So no resource changes, and a scene saves nothing of it.
extends RefCounted

const _Compositors = preload("res://addons/gat/render/compositors.gd")
const _DepthPyramid = preload("res://addons/gat/render/occlusion/depth_pyramid.gd")
const _GpuOcclusion = preload("res://addons/gat/render/occlusion/gpu_occlusion.gd")

## Those that asked for the coming frame.
var waiting: Array[_GpuOcclusion] = []
var _camera: Camera3D
var _pyramid: _DepthPyramid
var _compositor: RID = RenderingServer.compositor_create()
var _effects: Array[RID] = []
var _listed: Array[RID] = []
# Render thread only.
var _crowds: Array[_GpuOcclusion] = []

func _init(camera: Camera3D, pyramid: _DepthPyramid):
	# ERROR: Unsupported expression: SuperKeyword
	_camera = camera
	_pyramid = pyramid
	var has_prepass: bool = _DepthPyramid.precedes_shadows
	var blending: int = RenderingServer.COMPOSITOR_EFFECT_CALLBACK_TYPE_PRE_TRANSPARENT
	var testing: int = RenderingServer.COMPOSITOR_EFFECT_CALLBACK_TYPE_PRE_OPAQUE if has_prepass else blending
	var ending: int = RenderingServer.COMPOSITOR_EFFECT_CALLBACK_TYPE_POST_TRANSPARENT
	# A lambda, unlike a method's Callable, keeps this alive until its effect is freed.
	self._add_effect(testing, func(_type: int, data: RenderData): self._test(data))
	self._add_effect(blending, func(_type: int, _data: RenderData): self._show_late())
	self._add_effect(ending, func(_type: int, _data: RenderData): self._restore())

## Call before each frame. Nothing tells when the user sets or edits a compositor. Returns whether any crowd asked.
func prepare() -> bool:
	if waiting.is_empty() or not is_instance_valid(_camera) or not _camera.is_inside_tree():
		return false
	var effects: Array[RID] = []
	var own: Compositor = _Compositors.find(_camera)
	if own != null:
		for effect in own.compositor_effects:
			if effect != null:
				effects.append(effect.get_rid())
	effects.append_array(_effects)
	if effects != _listed:
		RenderingServer.compositor_set_compositor_effects(_compositor, effects)
	_listed = effects
	RenderingServer.camera_set_compositor(_camera.get_camera_rid(), _compositor)
	var crowds: Array[_GpuOcclusion] = waiting
	waiting = []
	RenderingServer.call_on_render_thread(func(): self._take(crowds))
	return true

func release() -> void:
	if is_instance_valid(_camera):
		var own: Compositor = _camera.compositor
		RenderingServer.camera_set_compositor(_camera.get_camera_rid(), RID() if own == null else own.get_rid())
	RenderingServer.free_rid(_compositor)
	for effect in _effects:
		RenderingServer.free_rid(effect)

func _add_effect(type: int, callback: Callable) -> void:
	var effect: RID = RenderingServer.compositor_effect_create()
	RenderingServer.compositor_effect_set_callback(effect, type, callback)
	RenderingServer.compositor_effect_set_enabled(effect, true)
	_effects.append(effect)

func _take(crowds: Array[_GpuOcclusion]) -> void:
	_crowds = crowds

func _test(data: RenderData) -> void:
	var scene: RenderSceneData = data.get_render_scene_data()
	var placement: Transform3D = scene.get_cam_transform()
	# The camera's place is kept apart, for precision far from the origin.
	var turn: Projection = Projection(Transform3D(placement.basis.inverse(), Vector3.ZERO))
	for crowd in _crowds:
		crowd.begin_view()
	for eye in range(scene.get_view_count()):
		_pyramid.build(data.get_render_scene_buffers(), eye)
		# It has the eye's offset and the jitter of TAA.
		var projection: Projection = (scene.get_view_projection(eye) * turn)
		for crowd in _crowds:
			crowd.test(_pyramid, projection, placement.origin)
	for crowd in _crowds:
		crowd.pose_late()

func _show_late() -> void:
	for crowd in _crowds:
		crowd.show_late()

func _restore() -> void:
	for crowd in _crowds:
		crowd.end_view()
