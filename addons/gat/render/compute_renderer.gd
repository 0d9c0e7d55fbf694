# Built from src/render/compute_renderer.ts. Edit the source and run "npm run build".
@tool
## Draws one outfit, in one kind of skinning, for a crowd node. Main thread. Call `release` when done.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Placements = preload("res://addons/gat/playback/placements.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _ComputePasses = preload("res://addons/gat/render/compute_passes.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _DebugBounds = preload("res://addons/gat/render/debug_bounds.gd")
const _DrawLists = preload("res://addons/gat/render/draw_lists.gd")
const _DrawOptions = preload("res://addons/gat/render/draw_options.gd")
const _DrawPlan = preload("res://addons/gat/render/draw_plan.gd")
const _FrameBuffer = preload("res://addons/gat/render/frame_buffer.gd")
const _GpuCrowd = preload("res://addons/gat/render/gpu_crowd.gd")
const _LightRegistry = preload("res://addons/gat/render/light_registry.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")
const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")
const _ShaderInjector = preload("res://addons/gat/render/shader_injector.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _SkinTraits = preload("res://addons/gat/render/skin_traits.gd")
const _StateUploads = preload("res://addons/gat/render/state_uploads.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

static var _shared_lights: WeakRef = WeakRef.new()
var gpu: _GpuCrowd = _GpuCrowd.new()
var plan: _DrawPlan = null
var _node: GeometryInstance3D
var _outfit: _Outfit
var _state: _CrowdState
var _program: _PoseProgram
var _traits: _SkinTraits
var _texels: int
var _meshes: _CrowdMeshes
var _uploads: _StateUploads
var _lights: _LightRegistry
var _lists: _DrawLists = _DrawLists.new()
var _receiver: _ShaderReceiver = _ShaderReceiver.new()
var _debug_bounds: _DebugBounds = null

## The node must be in the tree, and the state must have a playback.
func _init(node: GeometryInstance3D, outfit: _Outfit, state: _CrowdState, is_linear: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_node = node
	_outfit = outfit
	_state = state
	_program = _PoseProgram.new(outfit)
	_traits = _SkinTraits.new(outfit, _program)
	_texels = _traits.choose_texels(is_linear)
	_uploads = _StateUploads.new(state.playback, state.placements, state.looks, _program)
	_lights = self._share_lights()
	var injector: _ShaderInjector = _ShaderInjector.new(_texels, _traits.has_extra_influences)
	_meshes = _CrowdMeshes.new(outfit.list_meshes(), injector, gpu.joint_texture)
	node.add_child(_receiver, false, Node.INTERNAL_MODE_BACK)
	_meshes.update(node, _receiver, state.looks.features)
	gpu.queue(gpu.start.bind(_ComputePasses.load_sources()))

static func is_supported() -> bool:
	return RenderingServer.get_rendering_device() != null

func release() -> void:
	_lists.release()
	gpu.queue(gpu.stop)
	if is_instance_valid(_receiver):
		_receiver.queue_free()
	self._drop_debug_bounds()

## Takes the draw options' DEBUG_ flags.
func set_debug(flags: int) -> void:
	_meshes.tint_levels(_outfit.list_levels() if (flags & _DrawOptions.DEBUG_LOD) != 0 else PackedInt32Array())
	self._drop_debug_bounds()
	if (flags & _DrawOptions.DEBUG_BOUNDS) == 0:
		return
	_debug_bounds = _DebugBounds.new()
	_node.add_child(_debug_bounds, false, Node.INTERNAL_MODE_BACK)

## Call when the state has a new playback on the same rig.
func follow_playback() -> void:
	_uploads = _StateUploads.new(_state.playback, _state.placements, _state.looks, _program)
	_uploads.mark_all()

func hide() -> void:
	_lists.place(RID(), Transform3D.IDENTITY)
	if is_instance_valid(_debug_bounds):
		(_debug_bounds).hide()

## Call just before each frame is drawn, when cameras and lights are where they will be.
func draw() -> void:
	var node: GeometryInstance3D = _node
	var playback: _Playback = _state.playback
	var placements: _Placements = _state.placements
	_meshes.update(node, _receiver, _state.looks.features)
	if playback.count == 0 or not node.is_visible_in_tree() or not _meshes.is_dressed:
		self.hide()
		return
	self._fit_capacity(playback.count)
	var transform: Transform3D = node.get_global_transform_interpolated()
	# A visibility range is measured to the middle of the box, so a stand-in will not do.
	if node.visibility_range_begin > 0.0 or node.visibility_range_end > 0.0:
		placements.bounds.finish_scan(placements.current)
	else:
		placements.bounds.scan(placements.current)
	var box: AABB = node.custom_aabb if node.custom_aabb.has_volume() else placements.bounds.get_box(_traits.reach)
	_lists.set_bounds(box.grow(node.extra_cull_margin))
	if _debug_bounds != null:
		_debug_bounds.update(node, _state, box.grow(node.extra_cull_margin))
	_lists.place((node.get_world_3d()).scenario, transform)
	_lists.mirror(node, _meshes.overlay)
	_lists.mirror_uniforms(node, _meshes.instance_uniforms)
	var frame: _FrameBuffer = _FrameBuffer.new(playback, transform, _traits.bounds_margin, placements.find_lag())
	frame.describe_scene(node, _lights.lights)
	var uploads: Array[_Upload] = _uploads.collect()
	uploads.append(_Upload.new(_FrameLayout.BINDING_FRAME, 0, frame.words.to_byte_array()))
	gpu.queue(gpu.run_frame.bind(uploads))

func _drop_debug_bounds() -> void:
	if is_instance_valid(_debug_bounds):
		(_debug_bounds).hide()
		(_debug_bounds).queue_free()
	_debug_bounds = null

## A crowd that grows gets room to spare, so that adding one instance at a time seldom reallocates.
func _fit_capacity(count: int) -> void:
	var old_capacity: int = 0 if self.plan == null else self.plan.capacity
	if count <= old_capacity and count * 4 + _FrameLayout.GROUP_SIZE > old_capacity:
		return
	var spare: int = (count >> 2) + _FrameLayout.GROUP_SIZE if old_capacity > 0 and count > old_capacity else 0
	var plan: _DrawPlan = _DrawPlan.new(_outfit, count + spare, _texels)
	plan.set_steps(_RigBuffer.find_steps_address(_state.playback.table), _program.joints.size())
	self.plan = plan
	_lists.create(_meshes.meshes, plan, _node.get_instance_id())
	gpu.queue(gpu.allocate.bind(plan, _lists.multimeshes))
	_uploads.mark_all()

func _share_lights() -> _LightRegistry:
	var lights = _shared_lights.get_ref()
	if lights == null:
		lights = _LightRegistry.new(_node.get_tree())
		_shared_lights = weakref(lights)
	return lights
