# Built from src/render/compute/compute_renderer.ts. Edit the source and run "npm run build".
@tool
## The back end of Forward+ and Mobile: compute shaders cull and pose, and write the lists.
extends "res://addons/gat/render/renderer.gd"

const _Bounds = preload("res://addons/gat/core/space/bounds.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _Demand = preload("res://addons/gat/render/demand.gd")
const _DeviceLimits = preload("res://addons/gat/render/device_limits.gd")
const _Occlusion = preload("res://addons/gat/render/occlusion/occlusion.gd")
const _Renderer = preload("res://addons/gat/render/renderer.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")
const _UploadBatch = preload("res://addons/gat/render/upload_batch.gd")
const _ComputePasses = preload("res://addons/gat/render/compute/compute_passes.gd")
const _DrawPlan = preload("res://addons/gat/render/compute/draw_plan.gd")
const _GpuCrowd = preload("res://addons/gat/render/compute/gpu_crowd.gd")
const _GpuRig = preload("res://addons/gat/render/compute/gpu_rig.gd")

var gpu: _GpuCrowd = _GpuCrowd.new()
var plan: _DrawPlan = null
var _demand: _Demand = _Demand.new(self.PATIENCE)
var _has_forgotten_demand: bool = false
# Around the transforms that the GPU has.
var _box: AABB = AABB()
var _had_writer: bool = false
var _has_motion: bool = false
var _tag: float = 1.0
# Null while it is off.
var _occlusion: _Occlusion = null

func _create_rig() -> _RigBuffer:
	return _GpuRig.new()

func _open() -> Dictionary:
	gpu.info = info
	_ComputePasses.keep(_node.get_tree())
	gpu.queue(gpu.start.bind(_ComputePasses.load_sources(), self._list_uses()))
	var textures: Dictionary = {}
	textures.set("gat_joints", gpu.buffers.joint_texture)
	textures.set("gat_last_joints", gpu.buffers.last_joint_texture)
	return textures

func _close() -> void:
	gpu.queue(gpu.stop)

func _count_batch() -> int:
	return _ImpostorLayout.FAR_BATCH

func _follow_views(views: _Views) -> void:
	_has_motion = views.wants_motion

func _name_back_end() -> String:
	return _ShaderInjector.MOTION if _has_motion else ""

func _follow_reach() -> void:
	gpu.queue(gpu.forget_boxes)

func _forget_demand() -> bool:
	info.take_news()
	_has_forgotten_demand = _demand.forget()
	return _has_forgotten_demand

func _find_bounds() -> AABB:
	if _settings.transform_writer.is_valid():
		return AABB().grow(_Bounds.VAST)
	# A visibility range is measured to the middle of the box, so a stand-in will not do.
	if _node.visibility_range_begin > 0.0 or _node.visibility_range_end > 0.0:
		_core.measure_bounds(true)
	var box: AABB = _core.get_bounds(_traits.reach)
	if _uploads.has_moves():
		box = box.merge(_box)
	_box = box
	# The tag scales the box too, but not the instances.
	return box.merge((self._scale_by(1.0 / _FrameLayout.MOTION_TAG) * box)) if _has_motion else box

func _plan_frame(views: _Views) -> String:
	self._follow_occlusion(views)
	var problem: String = self._check_goals() if _has_chains else ""
	return self._fit_plan(_state.playback.count, views.has_camera) if problem == "" else problem

func _follow_occlusion(views: _Views) -> void:
	if not _settings.occlusion_culling_enabled:
		if _occlusion == null:
			return
		_occlusion = null
	else:
		if _occlusion == null:
			_occlusion = _Occlusion.new(gpu, _meshes, _outfit, _size)
		_occlusion.update(_node, views)
	var is_active: bool = _occlusion != null and _occlusion.is_active
	_meshes.keep_late_copies(is_active)
	impostors.keep_late_copies(is_active)

func _check_goals() -> String:
	var bytes: int = _state.core.count_ik_goal_bytes()
	return _surroundings.limits.check_buffer("its instances' IK goals", bytes, _DeviceLimits.FEWER_INSTANCES)

func _run_frame(frame: _FrameBuffer, views: _Views, transform: Transform3D) -> Transform3D:
	var count: int = _state.playback.count
	var writer: Callable = _settings.transform_writer
	if _had_writer and not writer.is_valid():
		self._upload_all()
	_had_writer = writer.is_valid()
	if self._are_poses_outdated(frame):
		gpu.queue(gpu.forget_poses)
	if not info.is_drawn:
		gpu.queue(gpu.skip_frame)
	# shaders/parts/skin_compute.inc says why.
	_tag = _FrameLayout.MOTION_TAG if _has_motion and _tag == 1.0 else 1.0
	frame.words[_FrameLayout.FRAME_MOTION_TAG] = _tag
	var uploads: _UploadBatch = _uploads.collect(self._holds_transforms())
	if _dress.overrule_words > 0:
		uploads.redirect(_FrameLayout.BINDING_OVERRULES, _FrameLayout.BINDING_PLAN, (plan).words.size())
	uploads.copies.append(_Upload.new(_FrameLayout.BINDING_FRAME, 0, frame.words.to_byte_array()))
	info.uploaded_bytes = uploads.count_bytes()
	var is_tested: bool = _occlusion != null and _occlusion.is_active
	if is_tested:
		(_occlusion).request(_node, views)
	gpu.queue(gpu.run_frame.bind(uploads, writer, count, is_tested))
	return (transform * self._scale_by(_tag)) if _has_motion else transform

func _scale_by(factor: float) -> Transform3D:
	return Transform3D(Basis.from_scale(Vector3(factor, factor, factor)), Vector3.ZERO)

## With no camera everything counts as near, which must not make the lists and the poses grow.
func _fit_plan(count: int, follows_demand: bool) -> String:
	var old: _DrawPlan = self.plan
	var capacity: int = self._choose_capacity(count, 0 if old == null else old.capacity)
	var counts: PackedInt32Array = info.take_news()
	impostors.want(info.get_wishes())
	var has_new_demand: bool = _has_forgotten_demand or (old != null and follows_demand and not counts.is_empty() and _demand.follow(counts, old.least_rooms))
	_has_forgotten_demand = false
	# A plan that only follows the demand can be done without.
	var is_needed: bool = old == null or capacity != old.capacity or old.has_motion != _has_motion or old.dress != _dress or old.has_occlusion != (_occlusion != null) or old.has_impostors != impostors.is_drawing or old.slots != _state.playback.table.clips.size() or self._lacks_held_rows(old)
	if not is_needed and not has_new_demand:
		return ""
	var plan: _DrawPlan = _DrawPlan.new(_outfit, _state.playback.table, capacity, _texels, _demand, _has_motion, _surroundings.limits, _dress, impostors.is_drawing)
	plan.has_occlusion = _occlusion != null
	plan.add_program(_program)
	var problem: String = plan.find_problem()
	if problem != "" or (not is_needed and plan.words == (old).words):
		return problem if is_needed else ""
	gpu.queue(gpu.specialize.bind(self._list_uses()))
	self.plan = plan
	_lists.fit(self._list_meshes(), _outfit, plan.multimesh_rooms, _allocate_list, _node)
	gpu.queue(gpu.allocate.bind(plan, _lists.multimeshes.duplicate()))
	if old == null or capacity != old.capacity:
		self._upload_all()
	return ""

func _list_uses() -> int:
	return (_outfit.uses | _dress.uses | (_FrameLayout.USES_OCCLUSION if _settings.occlusion_culling_enabled else 0))

func _lacks_held_rows(plan: _DrawPlan) -> bool:
	return plan.shared_rows > 0 and plan.held_places != _state.playback.table.held_places

## A crowd that grows gets room to spare, so that adding one instance at a time seldom reallocates.
func _choose_capacity(count: int, old: int) -> int:
	if count <= old and count * 4 + _FrameLayout.GROUP_SIZE > old:
		return old
	return count + ((count >> 2) + _FrameLayout.GROUP_SIZE if old > 0 and count > old else 0)

func _allocate_list(multimesh: RID, _list: int, room: int) -> void:
	RenderingServer.multimesh_allocate_data(multimesh, room, RenderingServer.MULTIMESH_TRANSFORM_3D, false, true, true)

## Some seconds' worth of reports.
const PATIENCE: int = 100
