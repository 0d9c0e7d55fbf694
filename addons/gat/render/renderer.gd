# Built from src/render/renderer.ts. Edit the source and run "npm run build".
@tool
## Draws one outfit, in one kind of skinning, for a crowd node. A back end extends it. Main thread.
## Call `start` first, and `release` when done.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _DebugBounds = preload("res://addons/gat/render/debug_bounds.gd")
const _DetailSettings = preload("res://addons/gat/render/detail_settings.gd")
const _DrawLists = preload("res://addons/gat/render/draw_lists.gd")
const _DrawOptions = preload("res://addons/gat/render/draw_options.gd")
const _DressPlan = preload("res://addons/gat/render/dress_plan.gd")
const _FrameBuffer = preload("res://addons/gat/render/frame_buffer.gd")
const _FramePlaying = preload("res://addons/gat/render/frame_playing.gd")
const _Impostors = preload("res://addons/gat/render/impostor/impostors.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _Outlook = preload("res://addons/gat/render/outlook.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")
const _RenderInfo = preload("res://addons/gat/render/render_info.gd")
const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")
const _ShaderInjector = preload("res://addons/gat/render/shader_injector.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _ShapeMargin = preload("res://addons/gat/render/shape_margin.gd")
const _ShapePlaying = preload("res://addons/gat/render/shape_playing.gd")
const _SkinTraits = preload("res://addons/gat/render/skin_traits.gd")
const _StateUploads = preload("res://addons/gat/render/state_uploads.gd")
const _Surroundings = preload("res://addons/gat/render/surroundings.gd")
const _Views = preload("res://addons/gat/render/views.gd")
const _Watch = preload("res://addons/gat/render/watch.gd")

static var _shared_surroundings: WeakRef = WeakRef.new()
var info: _RenderInfo = _RenderInfo.new()
var watch: _Watch
var impostors: _Impostors
var _node: GeometryInstance3D
var _outfit: _Outfit
var _state: _CrowdState
var _core
var _program: _PoseProgram
var _traits: _SkinTraits
var _texels: int = 0
var _has_chains: bool = false
var _injector: _ShaderInjector
var _meshes: _CrowdMeshes
var _uploads: _StateUploads
var _dress: _DressPlan
var _settings: _DetailSettings
var _size: float = 0.0
var _sizes: Vector3 = Vector3.ZERO
var _surroundings: _Surroundings
var _lists: _DrawLists = _DrawLists.new()
var _receiver: _ShaderReceiver = _ShaderReceiver.new()
# Both null for an outfit with no blend shapes.
var _shapes: _ShapePlaying = null
var _shape_margin: _ShapeMargin = null
var _debug_bounds: _DebugBounds = null
# What the kept poses and the transforms on the GPU were made for.
var _pose_terms: Array = []
var _sent_members: Vector2i = Vector2i.ZERO
var _frames_since_transforms: int = 0
var _rig_problem: String = ""
var _is_refused: bool = false
# While nothing can see the crowd it rests: nothing is uploaded, culled or posed.
var _is_resting: bool = false
# The first frame that it did not run in, or -1.
var _rests_since: int = -1

## The node must be in the tree, and the state must have a playback.
func start(node: GeometryInstance3D, outfit: _Outfit, state: _CrowdState, settings: _DetailSettings, is_linear: bool) -> void:
	_node = node
	_outfit = outfit
	_state = state
	_core = state.core
	_has_chains = not outfit.chains.is_empty()
	_program = _PoseProgram.new(outfit)
	_traits = _SkinTraits.new(outfit, _program)
	if state.holds_scale:
		_traits.is_rigid = false
	_texels = _traits.choose_texels(is_linear or outfit.frames != null)
	_uploads = _StateUploads.new(state)
	self._plan_dress(_core.get_features())
	_settings = settings
	_size = outfit.rig._find_bounds().get_longest_axis_size()
	_surroundings = self._share_surroundings()
	watch = _Watch.new(node, state.core, _surroundings, outfit.rig, outfit.shapes != null)
	settings.changed.connect(watch.give_up_charge)
	state.variation_changed.connect(watch.give_up_charge)
	_sizes = state.sizes
	info.level_count = outfit.bodies[0].meshes.size()
	info.first_far_list = outfit.first_far_list
	info.rig = _surroundings.rigs.acquire(state.playback.table, _create_rig)
	var way_out: String = "Bake it with fewer clips, or a larger tolerance."
	_rig_problem = _surroundings.limits.check_buffer("its rig's clips", info.rig.size, way_out)
	_surroundings.monitors.add(info)
	_injector = _ShaderInjector.new(_texels, _traits.has_extra_influences)
	_injector.tracks = outfit.tracks
	_injector.plays_frames = outfit.frames != null
	var uniforms: Dictionary = self._open()
	if outfit.frames != null:
		uniforms.merge(_FramePlaying.list_uniforms(outfit.frames))
	if outfit.shapes != null:
		_injector.has_shapes = true
		_injector.has_shape_ranges = not state.shape_ranges.ends.is_empty()
		_shapes = _ShapePlaying.new(outfit, state.core, state.shapes.names, state.shape_ranges)
		_shape_margin = _ShapeMargin.new(outfit)
		uniforms.merge(_shapes.list_uniforms())
	_meshes = _CrowdMeshes.new(outfit.bodies, _injector, uniforms, state)
	impostors = _Impostors.new(outfit, state, settings, _meshes, _surroundings.atlases)
	impostors.batch = self._count_batch()
	impostors.texels_per_bind = _texels
	impostors.textures = uniforms
	node.add_child(_receiver, false, Node.INTERNAL_MODE_BACK)
	self._follow_views(_surroundings.create_outlook(node, 0.0, 1.0, true).views)
	_meshes.update(node, _receiver, _core.get_features(), self._name_back_end())

func release() -> void:
	_surroundings.monitors.remove(info)
	_lists.release()
	impostors.release()
	self._close()
	_surroundings.rigs.release(info.rig)
	if is_instance_valid(_receiver):
		_receiver.queue_free()
	self._drop_debug_bounds()

## Takes the draw options' DEBUG_ flags.
func set_debug(flags: int) -> void:
	watch.give_up_charge()
	impostors.shows_levels = (flags & _DrawOptions.DEBUG_LOD) != 0
	_meshes.tint_levels(_outfit.list_levels() if impostors.shows_levels else PackedInt32Array())
	self._drop_debug_bounds()
	if (flags & _DrawOptions.DEBUG_BOUNDS) == 0:
		return
	_debug_bounds = _DebugBounds.new()
	_node.add_child(_debug_bounds, false, Node.INTERNAL_MODE_BACK)

## Call when the state has a new playback on the same rig.
func follow_playback() -> void:
	self._upload_all()
	_pose_terms = []

func hide() -> void:
	watch.give_up_charge()
	info.is_drawn = false
	_lists.place(RID(), Transform3D.IDENTITY)
	if is_instance_valid(_debug_bounds):
		(_debug_bounds).hide()

## Call just before each frame is drawn, when cameras and lights are where they will be. `has_turn` is the draw hook's.
func draw(has_turn: bool) -> void:
	if _shape_margin != null:
		self._widen(_shape_margin.take_growth(_state))
	if _sizes != _state.sizes:
		self._follow_reach()
	_sizes = _state.sizes
	if _state.held_reach > _traits.reach:
		self._reach_out(_state.held_reach)
	watch.follow(_settings, _traits.reach, _debug_bounds != null)
	var is_needed: bool = watch.is_needed()
	if _is_resting and not is_needed:
		self._rest(has_turn)
		return
	if _is_resting:
		self._wake()
	# The first frame runs even if unseen, so that its stalls come at loading, and so does one more after the last
	# in view, so that nothing stays listed.
	var is_shown: bool = _core.get_count() > 0 and _node.is_visible_in_tree()
	self._draw_frame(self._find_outlook() if is_shown else null)
	_is_resting = not is_needed and _meshes.is_dressed

func _rest(has_turn: bool) -> void:
	if _rests_since < 0:
		self.hide()
		_rests_since = _Surroundings.frame
	if _meshes.check_while_resting(_node, _receiver, has_turn):
		watch.take_charge()
	else:
		watch.give_up_charge()
	var has_rested_long: bool = _Surroundings.frame - _rests_since > REST_BEFORE_SHRINKING
	# It takes a frame to shrink.
	if has_turn and has_rested_long and self._forget_demand():
		self._wake()

func _wake() -> void:
	if _rests_since >= 0:
		_meshes.catch_up(_receiver)
		_frames_since_transforms = _settings.upload_interval
	_is_resting = false
	_rests_since = -1
	watch.give_up_charge()

## Takes null for a crowd that is hidden or empty.
func _draw_frame(outlook: _Outlook) -> void:
	var node: GeometryInstance3D = _node
	if outlook != null:
		self._follow_views(outlook.views)
	var features: int = _core.get_features()
	var has_other_levels: bool = _outfit.follow_hiding((features & _Looks.FEATURE_MESHES) != 0)
	if has_other_levels or _dress.is_outdated(_state, features):
		self._plan_dress(features)
	_meshes.update(node, _receiver, features, self._name_back_end())
	if outlook != null and _meshes.is_dressed:
		self._update_impostors(features)
	if outlook == null or not self._can_draw(outlook.views):
		self.hide()
		return
	var transform: Transform3D = node.get_global_transform_interpolated()
	var rig_bytes: int = info.rig.update()
	_uploads.update()
	self._place_lists(self._run_frame(self._describe_frame(transform, outlook), outlook.views, transform))
	info.uploaded_bytes += rig_bytes
	if _shapes != null:
		info.uploaded_bytes += _shapes.upload()
	info.is_drawn = true

func _update_impostors(features: int) -> void:
	impostors.update(features, self._name_back_end())
	info.pending_impostors = impostors.pending
	info.impostor_memory = impostors.count_bytes()

## By the outfit's numbers.
func _list_meshes() -> Array[ArrayMesh]:
	var meshes: Array[ArrayMesh] = _meshes.meshes.duplicate()
	meshes.append_array(impostors.list_meshes())
	return meshes

## A back end sees that it is another object, and makes its own plan again.
func _plan_dress(features: int) -> void:
	_dress = _DressPlan.new(_state, features)
	_uploads.send_overrules(_dress.overrule_words > 0)

## For a back end: its kind of rig buffer.
func _create_rig() -> _RigBuffer:
	return _RigBuffer.new()

## For a back end: sets itself up, and returns the textures that materials need, by uniform.
func _open() -> Dictionary:
	return {}

## For a back end: frees what it holds. The lists are gone by then.
func _close() -> void:
	pass

## For a back end: how many impostors one instance of a MultiMesh draws.
func _count_batch() -> int:
	return _FrameLayout.CELL_SIZE

## For a back end: learns of the cameras before the materials are brought up to date.
func _follow_views(_views: _Views) -> void:
	pass

## For a back end: one of the injector's names, or nothing.
func _name_back_end() -> String:
	return ""

## For a back end: chooses the sizes for a frame. Returns why the device cannot hold them, or nothing.
func _plan_frame(_views: _Views) -> String:
	return ""

## For a back end: fills the lists, and returns the transform to draw them with.
func _run_frame(_frame: _FrameBuffer, _views: _Views, transform: Transform3D) -> Transform3D:
	return transform

## For a back end: a box around the crowd, in its node's space.
func _find_bounds() -> AABB:
	return AABB()

## For a back end: learns that the traits' reach has grown, or that the instances' sizes have changed.
func _follow_reach() -> void:
	pass

## For a back end: has the next frame give back the room that earlier views took. Returns whether there is any.
func _forget_demand() -> bool:
	return false

## A crowd that is too much for the device says so once, and comes back when it fits.
func _can_draw(views: _Views) -> bool:
	if not _meshes.is_dressed or (not views.has_camera and Engine.is_editor_hint()):
		return false
	var problem: String = self._plan_frame(views) if _rig_problem == "" else _rig_problem
	if problem != "" and not _is_refused:
		push_error("Cannot draw \"" + str(_node.name) + "\": " + str(problem))
	_is_refused = problem != ""
	return not _is_refused

func _widen(metres: float) -> void:
	if metres == 0.0:
		return
	_traits.bounds_margin += metres
	_traits.reach += metres
	self._follow_reach()

func _reach_out(metres: float) -> void:
	_traits.reach = metres
	self._follow_reach()

func _find_outlook() -> _Outlook:
	var node: GeometryInstance3D = _node
	var culls: bool = _settings.culling_enabled
	if culls and node.extra_cull_margin == 0.0 and node.lod_bias == 1.0:
		return _surroundings.get_outlook(node)
	return _surroundings.create_outlook(node, node.extra_cull_margin, node.lod_bias, culls)

func _place_lists(transform: Transform3D) -> void:
	var node: GeometryInstance3D = _node
	var box: AABB = (node.custom_aabb if node.custom_aabb.has_volume() else self._find_bounds()).grow(node.extra_cull_margin)
	_lists.set_bounds(box)
	if _debug_bounds != null:
		_debug_bounds.update(node, _state, box)
	_lists.place((node.get_world_3d()).scenario, transform)
	_lists.mirror(node)

func _describe_frame(transform: Transform3D, outlook: _Outlook) -> _FrameBuffer:
	var settings: _DetailSettings = _settings
	var glides: bool = settings.upload_interval == 1 and not settings.transform_writer.is_valid() and _core.has_previous()
	var frame: _FrameBuffer = _FrameBuffer.new(_state.playback, transform, _traits)
	if _sizes != Vector3.ZERO:
		frame.describe_sizes(_sizes)
	if glides:
		frame.describe_glide(_state.ticks)
	if _has_chains:
		frame.words[_FrameLayout.FRAME_CHAIN_COUNT] = _outfit.chains.size()
		frame.words[_FrameLayout.FRAME_HAS_OWN_GOALS] = float(_state.ik.has_own_goals())
	frame.describe_detail(settings, outlook.views, _size)
	frame.describe_scene(_node, _outfit, outlook)
	impostors.describe(frame, outlook.views)
	return frame

## True once for each change that spoils the poses that are kept.
func _are_poses_outdated(frame: _FrameBuffer) -> bool:
	var before: Array = _pose_terms
	_pose_terms = [_state.playback.tables_version, frame.words[_FrameLayout.FRAME_ROOT_JOINT]]
	return before != _pose_terms

## New instances cannot wait, since the GPU has nothing for them.
func _holds_transforms() -> bool:
	_frames_since_transforms += 1
	var members: Vector2i = Vector2i(_state.playback.count, _state.arrivals)
	if _frames_since_transforms < _settings.upload_interval and members == _sent_members:
		return true
	if _uploads.has_moves():
		_frames_since_transforms = 0
	_sent_members = members
	return false

func _upload_all() -> void:
	_uploads.mark_all()
	_sent_members = Vector2i.ZERO

func _drop_debug_bounds() -> void:
	if is_instance_valid(_debug_bounds):
		(_debug_bounds).hide()
		(_debug_bounds).queue_free()
	_debug_bounds = null

func _share_surroundings() -> _Surroundings:
	var shared = _shared_surroundings.get_ref()
	if shared == null:
		shared = _Surroundings.new(_node.get_tree())
		_shared_surroundings = weakref(shared)
	return shared

## Some seconds' worth of frames.
const REST_BEFORE_SHRINKING: int = 300
