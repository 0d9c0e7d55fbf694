# Built from src/render/raster/raster_renderer.ts. Edit the source and run "npm run build".
@tool
## The back end of Compatibility, which has no compute: the core culls by cell, and viewports pose.
extends "res://addons/gat/render/renderer.gd"

const _Words = preload("res://addons/gat/data/words.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _Renderer = preload("res://addons/gat/render/renderer.gd")
const _SharedRows = preload("res://addons/gat/render/shared_rows.gd")
const _RasterPasses = preload("res://addons/gat/render/raster/raster_passes.gd")
const _RasterPlan = preload("res://addons/gat/render/raster/raster_plan.gd")
const _RasterRig = preload("res://addons/gat/render/raster/raster_rig.gd")
const _Roster = preload("res://addons/gat/render/raster/roster.gd")
const _StateTexture = preload("res://addons/gat/render/raster/state_texture.gd")

var plan: _RasterPlan = null
var roster: _Roster = null
var passes: _RasterPasses
var _words: _StateTexture = _StateTexture.new()
# By binding: the roster and the lists, as they were last sent. Likewise the plan, and the version of the cells' order.
var _sent: Dictionary = {}
var _sent_plan: _RasterPlan = null
var _sent_order: int = -1
# How many levels each body has.
var _level_counts: PackedInt32Array = PackedInt32Array()
var _markers: PackedByteArray = PackedByteArray()
# By list, in a MultiMesh's instances.
var _rooms: PackedInt32Array = PackedInt32Array()
var _has_shared_poses: bool = false
var _has_refused_writer: bool = false

func _create_rig() -> _RigBuffer:
	return _RasterRig.new()

func _name_back_end() -> String:
	return _ShaderInjector.RASTER

func _open() -> Dictionary:
	for body in _outfit.bodies:
		_markers.append(int(body.is_marker))
		_level_counts.append(body.errors.size())
	passes = _RasterPasses.new(_surroundings.get_deep_viewport(_node.get_tree().root), _texels, _outfit.uses)
	var textures: Dictionary = {}
	textures.set("gat_joints", passes.joint_target.get_texture())
	return textures

func _close() -> void:
	passes.release()

func _find_bounds() -> AABB:
	return _core.get_cell_bounds(_traits.reach)

func _forget_demand() -> bool:
	return plan != null and plan.forget_demand()

func _run_frame(frame: _FrameBuffer, views: _Views, transform: Transform3D) -> Transform3D:
	self._refuse_writer()
	var plan: _RasterPlan = self.plan
	info.uploaded_bytes = 0
	self._make_room(plan)
	if passes.follow_dress(_dress.uses):
		passes.follow_words(_words, (info.rig).words)
	self._send_state(plan)
	_core.cull_cells(frame.words, transform, _traits.reach, views.has_camera)
	impostors.want(_core.read_sheet_wishes())
	var roster: _Roster = _Roster.new(_core, self._find_sharing_distance(frame), plan.most_own_cells, _level_counts, _outfit.list_errors(), _markers)
	self.roster = roster
	var are_rows_lost: bool = self._are_poses_outdated(frame) or passes.joint_target.was_skipped()
	if plan.make_room(roster.list_words, roster.own_cells, roster.cell_count):
		are_rows_lost = true
		passes.fit(plan)
		_rooms.clear()
	self._send_if_changed(_FrameLayout.BINDING_JOBS, roster.cells)
	self._send_if_changed(_FrameLayout.BINDING_ITEMS, roster.lists)
	self._fit_lists(roster.counts)
	if are_rows_lost:
		_has_shared_poses = false
	var poses_shared: bool = roster.cell_count > roster.own_cells and not _has_shared_poses
	_has_shared_poses = _has_shared_poses or poses_shared
	var kept: int = _core.count_kept_cells(are_rows_lost or poses_shared) * _FrameLayout.CELL_SIZE
	var held: Vector2i = self._take_held_rows(plan, poses_shared) if roster.cell_count > 0 else Vector2i.ZERO
	if roster.cell_count > 0:
		passes.run(plan, roster, frame.words, 0 if poses_shared else plan.shared_rows + kept, held)
	var own: int = mini(roster.own_cells * _FrameLayout.CELL_SIZE, _state.playback.count)
	self._report(roster, (plan.shared_rows if poses_shared else held.y - held.x) + maxi(0, own - kept))
	return transform

## The first and the end of the held poses' rows that must be drawn by themselves. They are the first shared ones.
func _take_held_rows(plan: _RasterPlan, poses_shared: bool) -> Vector2i:
	if plan.held_places == 0 or plan.shared_rows == 0:
		return Vector2i.ZERO
	var ends: PackedInt32Array = _core.take_changed_held_places()
	return Vector2i.ZERO if poses_shared or not _has_shared_poses else Vector2i(ends[0], ends[1])

func _report(roster: _Roster, poses: int) -> void:
	var counts: PackedInt32Array = PackedInt32Array()
	counts.resize(_FrameLayout.COUNTER_LISTS)
	counts[_FrameLayout.COUNTER_POSES] = poses
	counts.append_array(roster.counts)
	info.report(counts, roster.counts)
	var bytes: int = _words.count_bytes() + passes.count_bytes()
	for room in _rooms:
		bytes += room * _FrameLayout.DRAWN_BYTES
	info.video_memory = bytes

func _refuse_writer() -> void:
	var has_writer: bool = _settings.transform_writer.is_valid()
	if has_writer and not _has_refused_writer:
		var way_out: String = "Use set_instance_transforms(), or the Forward+ or Mobile renderer."
		push_error("Cannot call the transform_writer of \"" + str(_node.name) + "\": this renderer has no compute shaders. " + str(way_out))
	_has_refused_writer = has_writer

func _plan_frame(_views: _Views) -> String:
	var count: int = _state.playback.count
	var most_own: int = _RasterPlan.count_own_cells(_program) * _FrameLayout.CELL_SIZE
	var shares: bool = count > mini(_SharedRows.FEW, most_own)
	var lacks_held_rows: bool = shares and plan != null and plan.held_places != _state.playback.table.held_places
	if plan == null or shares != (plan.shared_rows != 0) or plan.dress != _dress or lacks_held_rows:
		plan = _RasterPlan.new(_state.playback.table, _program, _texels, shares, _dress)
	var cells: int = self._count_cells()
	return plan.limit(cells, self._count_most_list_words(cells), _surroundings.limits)

func _count_cells() -> int:
	return ceili(float(_state.playback.count) / _FrameLayout.CELL_SIZE)

## A cell is in one colour list and one shadow list of each body at most.
func _count_most_list_words(cells: int) -> int:
	return _outfit.list_shadows.size() + 2 * _outfit.bodies.size() * cells

## A cell shares as a whole, so while any instance is blending, none shares before the far distance.
func _find_sharing_distance(frame: _FrameBuffer) -> float:
	if (plan).shared_rows == 0:
		return INF
	var distance: float = frame.words[_FrameLayout.FRAME_SHARING_DISTANCE]
	return maxf(distance, frame.words[_FrameLayout.FRAME_ANIMATION_FAR]) if _uploads.has_blends() else distance

func _make_room(plan: _RasterPlan) -> void:
	var words: _StateTexture = _words
	var cells: int = self._count_cells()
	for binding in _uploads.bindings:
		words.reserve(binding, _uploads.count_words(binding))
	words.reserve(_FrameLayout.BINDING_PLAN, plan.words.size())
	words.reserve(_FrameLayout.BINDING_GRID, cells * _FrameLayout.CELL_SIZE)
	# Enough for any view, or turning the camera would upload the whole crowd again.
	words.reserve(_FrameLayout.BINDING_JOBS, cells)
	words.reserve(_FrameLayout.BINDING_ITEMS, self._count_most_list_words(cells))
	if not words.is_too_small:
		return
	words.allocate()
	passes.follow_words(words, (info.rig).words)
	self._upload_all()
	_sent.clear()
	_sent_plan = null
	_sent_order = -1

## The cells hold what the GPU has, which with an upload interval may be behind the crowd.
func _send_state(plan: _RasterPlan) -> void:
	var holds_transforms: bool = self._holds_transforms()
	var order: int = _sent_order if holds_transforms else _core.follow_cells(_size)
	_core.follow_cell_layers()
	if order != _sent_order:
		self._send(_FrameLayout.BINDING_GRID, _core.read_cell_order())
	if plan != _sent_plan:
		self._send(_FrameLayout.BINDING_PLAN, plan.words.to_byte_array())
	_sent_order = order
	_sent_plan = plan
	var shift: int = _words.page_shift
	# A page at a time, so that all pass through the same memory while it is in the cache.
	for binding in _uploads.list_changed(holds_transforms):
		for page in _core.take_changed_pages(binding, shift):
			info.uploaded_bytes += _words.write_page(binding, page, _core.read_page(binding, page, shift))

func _send_if_changed(binding: int, bytes: PackedByteArray) -> void:
	if bytes == _sent.get(binding, PackedByteArray()):
		return
	_sent.set(binding, bytes)
	self._send(binding, bytes)

func _send(binding: int, bytes: PackedByteArray) -> void:
	info.uploaded_bytes += _words.write(binding, bytes)

func _fit_lists(counts: PackedInt32Array) -> void:
	var before: PackedInt32Array = _rooms.duplicate()
	_rooms.resize(counts.size())
	var drawn: PackedInt32Array = counts.slice(0, _outfit.first_far_list)
	# One instance of a far list draws a cell.
	for far in range(drawn.size(), counts.size()):
		drawn.append(ceili(float(counts[far]) / _FrameLayout.CELL_SIZE))
	for list in range(drawn.size()):
		var is_needed: bool = list < _outfit.first_far_list or drawn[list] > 0
		if is_needed:
			_rooms[list] = maxi(_rooms[list], nearest_po2(maxi(1, drawn[list])))
	if before != _rooms:
		_lists.fit(self._list_meshes(), _outfit, _rooms, _allocate_list, _node)
	for list in range(drawn.size()):
		if _rooms[list] > 0:
			RenderingServer.multimesh_set_visible_instances(_lists.multimeshes[list], drawn[list])

## Every instance of a list is the same, and white: this renderer reads a colour wherever there is custom data.
func _allocate_list(multimesh: RID, list: int, room: int) -> void:
	var body: _Body = _outfit.list_bodies[list]
	var attachment: int = -1 if body.bit == 0 else roundi(log(body.bit) / log(2.0))
	var instance: PackedFloat32Array = _Words.rows_of(Transform3D.IDENTITY)
	instance.append_array([1.0, 1.0, 1.0, 1.0, list, attachment, float(body.shown_when != 0), 0.0])
	var size: int = room * instance.size()
	while instance.size() < size:
		instance.append_array(instance.duplicate())
	RenderingServer.multimesh_allocate_data(multimesh, room, RenderingServer.MULTIMESH_TRANSFORM_3D, true, true)
	# With a box of its own, the engine does not go through the buffer to find one.
	RenderingServer.multimesh_set_custom_aabb(multimesh, AABB(Vector3.ZERO, Vector3.ONE))
	RenderingServer.multimesh_set_buffer(multimesh, instance.slice(0, size))
