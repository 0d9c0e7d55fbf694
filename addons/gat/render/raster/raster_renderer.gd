# Built from src/render/raster/raster_renderer.ts. Edit the source and run "npm run build".
@tool
## The back end of Compatibility, which has no compute: scripts cull by cell, and viewports pose.
extends "res://addons/gat/render/renderer.gd"

const _Words = preload("res://addons/gat/data/words.gd")
const _Records = preload("res://addons/gat/playback/records.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _Renderer = preload("res://addons/gat/render/renderer.gd")
const _SharedRows = preload("res://addons/gat/render/shared_rows.gd")
const _CellCull = preload("res://addons/gat/render/raster/cell_cull.gd")
const _CellTree = preload("res://addons/gat/render/raster/cell_tree.gd")
const _RasterPasses = preload("res://addons/gat/render/raster/raster_passes.gd")
const _RasterPlan = preload("res://addons/gat/render/raster/raster_plan.gd")
const _RasterRig = preload("res://addons/gat/render/raster/raster_rig.gd")
const _Roster = preload("res://addons/gat/render/raster/roster.gd")
const _WordTexture = preload("res://addons/gat/render/raster/word_texture.gd")

var plan: _RasterPlan = null
var roster: _Roster = null
var tree: _CellTree = _CellTree.new()
var passes: _RasterPasses
var _cull: _CellCull
var _words: _WordTexture = _WordTexture.new()
# By binding: the plan, the order, the roster and the lists, as they were last sent.
var _sent: Dictionary = {}
var _rooms: PackedInt32Array = PackedInt32Array()
var _has_shared_poses: bool = false
var _has_refused_writer: bool = false

func _create_rig() -> _RigBuffer:
	return _RasterRig.new()

func _name_back_end() -> String:
	return _ShaderInjector.RASTER

func _open() -> Dictionary:
	_cull = _CellCull.new(tree, _traits.reach)
	passes = _RasterPasses.new(_surroundings.get_deep_viewport(_node.get_tree().root), _texels, _outfit.uses)
	var textures: Dictionary = {}
	textures.set("gat_joints", passes.joint_target.get_texture())
	return textures

func _close() -> void:
	passes.release()

func _find_bounds() -> AABB:
	return _cull.find_bounds()

func _follow_reach() -> void:
	_cull = _CellCull.new(tree, _traits.reach)

func _run_frame(frame: _FrameBuffer, views: _Views, transform: Transform3D) -> Transform3D:
	self._refuse_writer()
	var uploads: Array[_Upload] = _uploads.collect(self._holds_transforms())
	self._follow_moves(uploads)
	var plan: _RasterPlan = self.plan
	_cull.run(frame.words, transform, views.has_camera)
	var roster: _Roster = _Roster.new(_cull.patches, self._find_sharing_distance(frame), plan.most_own_cells)
	roster.fill_lists(_outfit, frame.words[_FrameLayout.FRAME_SHADOW_COARSENESS], tree.count)
	self.roster = roster
	if self._are_poses_outdated(frame):
		_has_shared_poses = false
	if plan.make_room(roster.count_list_words(), roster.own_cells, roster.cells.size()):
		_has_shared_poses = false
		passes.fit(plan)
		_rooms.clear()
	self._send(uploads, [plan.words, tree.order, roster.cells, roster.encode_lists(plan.first_roster_block)])
	self._fit_lists(roster.counts)
	var poses_shared: bool = roster.cells.size() > roster.own_cells and not _has_shared_poses
	_has_shared_poses = _has_shared_poses or poses_shared
	if not roster.cells.is_empty():
		passes.run(plan, roster, frame.words, 0 if poses_shared else plan.shared_rows)
	self._report(roster, plan.shared_rows if poses_shared else 0)
	return transform

func _report(roster: _Roster, shared_poses: int) -> void:
	var counts: PackedInt32Array = PackedInt32Array()
	counts.resize(_FrameLayout.COUNTER_LISTS)
	counts[_FrameLayout.COUNTER_POSES] = shared_poses + mini(roster.own_cells * _FrameLayout.CELL_SIZE, tree.count)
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

## The tree holds what the GPU has, which with an upload interval may be behind the crowd.
func _follow_moves(uploads: Array[_Upload]) -> void:
	var placements: _Placements = _state.placements
	var count: int = placements.current.count
	var has_moved: bool = tree.append_up_to(count)
	for upload in uploads:
		if upload.binding != _FrameLayout.BINDING_TRANSFORMS or count != tree.count:
			continue
		var moved: Vector2i = upload.find_instances()
		if moved.y - moved.x == count:
			tree.clear()
		self._include(moved.x, moved.y)
		has_moved = true
	if count == tree.count and not (has_moved and tree.is_loose(_size)):
		return
	tree.arrange(placements.current.words)
	self._include(0, count)
	tree.note_sorted()

func _include(first: int, end: int) -> void:
	var placements: _Placements = _state.placements
	tree.include(placements.current.words, first, end)
	if placements.previous.count > 0:
		tree.include(placements.previous.words, first, end)

func _plan_frame(_views: _Views) -> String:
	var count: int = _state.playback.count
	var most_own: int = _RasterPlan.count_own_cells(_program) * _FrameLayout.CELL_SIZE
	var shares: bool = count > mini(_SharedRows.FEW, most_own)
	if plan == null or shares != (plan.shared_rows != 0):
		plan = _RasterPlan.new(_state.playback.table, _program, _texels, shares)
	var cells: int = ceili(float(count) / _FrameLayout.CELL_SIZE)
	return plan.limit(cells, self._count_most_list_words(cells), _surroundings.limits)

## A cell is in one colour list and one shadow list of each body at most.
func _count_most_list_words(cells: int) -> int:
	return _outfit.list_shadows.size() + 2 * _outfit.bodies.size() * cells

## A cell shares as a whole, so while any instance is blending, none shares before the far distance.
func _find_sharing_distance(frame: _FrameBuffer) -> float:
	if (plan).shared_rows == 0:
		return INF
	var distance: float = frame.words[_FrameLayout.FRAME_SHARING_DISTANCE]
	return maxf(distance, frame.words[_FrameLayout.FRAME_ANIMATION_FAR]) if _uploads.has_blends() else distance

## `tables` are for the bindings of TABLES.
func _send(state: Array[_Upload], tables: Array[PackedInt32Array]) -> void:
	var uploads: Array[_Upload] = self._add_changed(state, tables)
	if not _words.has_room(uploads):
		if _state.placements.current.dirty.has_any:
			self._include(0, tree.count)
		# Enough for any view, or turning the camera would upload the whole crowd again.
		_words.reserve(_FrameLayout.BINDING_JOBS, tree.cell_count)
		_words.reserve(_FrameLayout.BINDING_ITEMS, self._count_most_list_words(tree.cell_count))
		_sent.clear()
		_uploads.mark_all()
		_uploads.forget_tables()
		uploads = _uploads.collect(false)
		_words.allocate(self._add_changed(uploads, tables))
		passes.follow_words(_words, (info.rig).words)
	_words.write(uploads)
	self._count_bytes(uploads)

func _add_changed(uploads: Array[_Upload], tables: Array[PackedInt32Array]) -> Array[_Upload]:
	for index in range(tables.size()):
		var binding: int = TABLES[index]
		if tables[index] == _sent.get(binding, PackedInt32Array()):
			continue
		_sent.set(binding, tables[index].duplicate())
		uploads.append(_Upload.new(binding, 0, tables[index].to_byte_array()))
	return uploads

func _fit_lists(counts: PackedInt32Array) -> void:
	var before: PackedInt32Array = _rooms.duplicate()
	_rooms.resize(counts.size())
	for list in range(counts.size()):
		_rooms[list] = maxi(_rooms[list], nearest_po2(maxi(1, counts[list])))
	if before != _rooms:
		_lists.fit(_meshes.meshes, _outfit, _rooms, _allocate_list, _node)
	for list in range(counts.size()):
		RenderingServer.multimesh_set_visible_instances(_lists.multimeshes[list], counts[list])

## Every instance of a list is the same, and white: this renderer reads a colour wherever there is custom data.
func _allocate_list(multimesh: RID, list: int, room: int) -> void:
	var body: _Body = _outfit.list_bodies[list]
	var attachment: int = -1 if body.bit == 0 else roundi(log(body.bit) / log(2.0))
	var instance: PackedFloat32Array = _Words.rows_of(Transform3D.IDENTITY)
	instance.append_array([1.0, 1.0, 1.0, 1.0, list, attachment, float(body.shown_when != 0), 0.0])
	var instances: _Records = _Records.new(instance)
	instances.resize(room)
	RenderingServer.multimesh_allocate_data(multimesh, room, RenderingServer.MULTIMESH_TRANSFORM_3D, true, true)
	# With a box of its own, the engine does not go through the buffer to find one.
	RenderingServer.multimesh_set_custom_aabb(multimesh, AABB(Vector3.ZERO, Vector3.ONE))
	RenderingServer.multimesh_set_buffer(multimesh, instances.words)

const TABLES: Array[int] = [_FrameLayout.BINDING_PLAN, _FrameLayout.BINDING_GRID, _FrameLayout.BINDING_JOBS, _FrameLayout.BINDING_ITEMS]
