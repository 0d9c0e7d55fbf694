# Built from src/render/compute_renderer.ts. Edit the source and run "npm run build".
@tool
## Draws one outfit, in one kind of skinning, for a crowd node. Main thread. Call `release` when done.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CrowdBounds = preload("res://addons/gat/playback/crowd_bounds.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Placements = preload("res://addons/gat/playback/placements.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _ComputePasses = preload("res://addons/gat/render/compute_passes.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _DebugBounds = preload("res://addons/gat/render/debug_bounds.gd")
const _Demand = preload("res://addons/gat/render/demand.gd")
const _DetailSettings = preload("res://addons/gat/render/detail_settings.gd")
const _DrawLists = preload("res://addons/gat/render/draw_lists.gd")
const _DrawOptions = preload("res://addons/gat/render/draw_options.gd")
const _DrawPlan = preload("res://addons/gat/render/draw_plan.gd")
const _FrameBuffer = preload("res://addons/gat/render/frame_buffer.gd")
const _GpuCrowd = preload("res://addons/gat/render/gpu_crowd.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")
const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")
const _ShaderInjector = preload("res://addons/gat/render/shader_injector.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _SkinTraits = preload("res://addons/gat/render/skin_traits.gd")
const _StateUploads = preload("res://addons/gat/render/state_uploads.gd")
const _Surroundings = preload("res://addons/gat/render/surroundings.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")
const _Views = preload("res://addons/gat/render/views.gd")

static var _shared_surroundings: WeakRef = WeakRef.new()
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
var _settings: _DetailSettings
var _size: float
var _surroundings: _Surroundings
var _demand: _Demand = _Demand.new()
var _lists: _DrawLists = _DrawLists.new()
var _receiver: _ShaderReceiver = _ShaderReceiver.new()
var _debug_bounds: _DebugBounds = null
# What the cached poses and the transforms on the GPU were made for.
var _pose_terms: Array = []
var _sent_count: int = 0
var _frames_since_transforms: int = 0
var _had_writer: bool = false

## The node must be in the tree, and the state must have a playback.
func _init(node: GeometryInstance3D, outfit: _Outfit, state: _CrowdState, settings: _DetailSettings, is_linear: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_node = node
	_outfit = outfit
	_state = state
	_program = _PoseProgram.new(outfit)
	_traits = _SkinTraits.new(outfit, _program)
	_texels = _traits.choose_texels(is_linear)
	_uploads = _StateUploads.new(state.playback, state.placements, state.looks, _program)
	_settings = settings
	_size = (outfit.rig._still_clip).get_bounds().get_longest_axis_size()
	_surroundings = self._share_surroundings()
	gpu.info.level_count = outfit.bodies[0].meshes.size()
	_surroundings.monitors.add(gpu.info)
	var injector: _ShaderInjector = _ShaderInjector.new(_texels, _traits.has_extra_influences)
	_meshes = _CrowdMeshes.new(outfit.list_meshes(), injector, gpu.buffers.joint_texture)
	node.add_child(_receiver, false, Node.INTERNAL_MODE_BACK)
	_meshes.update(node, _receiver, state.looks.features)
	gpu.queue(gpu.start.bind(_ComputePasses.load_sources()))

static func is_supported() -> bool:
	return RenderingServer.get_rendering_device() != null

func release() -> void:
	_surroundings.monitors.remove(gpu.info)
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
	self._upload_all()
	_pose_terms = []

func hide() -> void:
	gpu.info.is_drawn = false
	_lists.place(RID(), Transform3D.IDENTITY)
	if is_instance_valid(_debug_bounds):
		(_debug_bounds).hide()

## Call just before each frame is drawn, when cameras and lights are where they will be.
func draw() -> void:
	var node: GeometryInstance3D = _node
	var playback: _Playback = _state.playback
	_meshes.update(node, _receiver, _state.looks.features)
	if playback.count == 0 or not node.is_visible_in_tree() or not _meshes.is_dressed:
		self.hide()
		return
	var views: _Views = _Views.new(node, _surroundings.scene_cameras, _settings.culling_enabled)
	if not views.has_camera and Engine.is_editor_hint():
		self.hide()
		return
	self._fit_plan(playback.count, views.has_camera)
	var transform: Transform3D = node.get_global_transform_interpolated()
	self._place_lists(transform)
	self._run_frame(transform, views)

func _place_lists(transform: Transform3D) -> void:
	var node: GeometryInstance3D = _node
	var box: AABB = (node.custom_aabb if node.custom_aabb.has_volume() else self._find_bounds()).grow(node.extra_cull_margin)
	_lists.set_bounds(box)
	if _debug_bounds != null:
		_debug_bounds.update(node, _state, box)
	_lists.place((node.get_world_3d()).scenario, transform)
	_lists.mirror(node, _meshes.overlay)
	_lists.mirror_uniforms(node, _meshes.instance_uniforms)

func _find_bounds() -> AABB:
	var placements: _Placements = _state.placements
	var is_ahead_of_gpu: bool = _settings.upload_interval > 1 and placements.current.dirty.has_any
	if _settings.transform_writer.is_valid():
		return AABB().grow(_CrowdBounds.VAST)
	# A visibility range is measured to the middle of the box, so a stand-in will not do.
	if _node.visibility_range_begin > 0.0 or _node.visibility_range_end > 0.0:
		placements.bounds.finish_scan(placements.current)
	elif not is_ahead_of_gpu:
		placements.bounds.scan(placements.current)
	return placements.bounds.get_box(_traits.reach)

func _run_frame(transform: Transform3D, views: _Views) -> void:
	var playback: _Playback = _state.playback
	var placements: _Placements = _state.placements
	var writer: Callable = _settings.transform_writer
	if _had_writer and not writer.is_valid():
		self._upload_all()
	_had_writer = writer.is_valid()
	var glides: bool = _settings.upload_interval == 1 and not _had_writer and placements.previous.count > 0
	var frame: _FrameBuffer = _FrameBuffer.new(playback, transform, _traits, placements.find_lag() if glides else 0.0)
	frame.words[_FrameLayout.FRAME_HAS_PREVIOUS] = float(glides)
	frame.describe_detail(_settings, views, _size)
	frame.describe_scene(_node, views, _surroundings.lights)
	var pose_terms: Array = [playback.tables_version, frame.words[_FrameLayout.FRAME_ROOT_JOINT]]
	if pose_terms != _pose_terms:
		gpu.queue(gpu.forget_poses)
	_pose_terms = pose_terms
	var uploads: Array[_Upload] = _uploads.collect(self._holds_transforms())
	uploads.append(_Upload.new(_FrameLayout.BINDING_FRAME, 0, frame.words.to_byte_array()))
	var bytes: int = 0
	for upload in uploads:
		bytes += upload.bytes.size()
	gpu.info.uploaded_bytes = bytes
	gpu.info.is_drawn = true
	gpu.queue(gpu.run_frame.bind(uploads, writer, playback.count))

## New instances cannot wait, since the GPU has nothing for them.
func _holds_transforms() -> bool:
	_frames_since_transforms += 1
	if _frames_since_transforms < _settings.upload_interval and _sent_count == _state.playback.count:
		return true
	if _state.placements.current.dirty.has_any:
		_frames_since_transforms = 0
	_sent_count = _state.playback.count
	return false

func _upload_all() -> void:
	_uploads.mark_all()
	_sent_count = 0

func _drop_debug_bounds() -> void:
	if is_instance_valid(_debug_bounds):
		(_debug_bounds).hide()
		(_debug_bounds).queue_free()
	_debug_bounds = null

## With no camera everything counts as near, which must not make the lists and the poses grow.
func _fit_plan(count: int, follows_demand: bool) -> void:
	var old: _DrawPlan = self.plan
	var capacity: int = self._choose_capacity(count, 0 if old == null else old.capacity)
	var counts: PackedInt32Array = gpu.info.take_news()
	var has_new_demand: bool = old != null and follows_demand and not counts.is_empty() and _demand.follow(counts, old.least_rooms)
	if old != null and capacity == old.capacity and not has_new_demand:
		return
	var plan: _DrawPlan = _DrawPlan.new(_outfit, _state.playback.table, capacity, _texels, _demand)
	plan.set_steps(_RigBuffer.find_steps_address(_state.playback.table), _program.step_count)
	if old != null and plan.words == old.words:
		return
	self.plan = plan
	_lists.fit(_meshes.meshes, plan, _node.get_instance_id())
	gpu.queue(gpu.allocate.bind(plan, _lists.multimeshes.duplicate()))
	if old == null or capacity != old.capacity:
		self._upload_all()

## A crowd that grows gets room to spare, so that adding one instance at a time seldom reallocates.
func _choose_capacity(count: int, old: int) -> int:
	if count <= old and count * 4 + _FrameLayout.GROUP_SIZE > old:
		return old
	return count + ((count >> 2) + _FrameLayout.GROUP_SIZE if old > 0 and count > old else 0)

func _share_surroundings() -> _Surroundings:
	var shared = _shared_surroundings.get_ref()
	if shared == null:
		shared = _Surroundings.new(_node.get_tree())
		_shared_surroundings = weakref(shared)
	return shared
