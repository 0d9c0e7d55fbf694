# Built from src/nodes/gat_multi_mesh_instance_3d.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_multi_mesh_instance_3d.svg")
## A crowd of animated characters: the audience in a stand, the people in a street, or an army.
##
## To make one, drop a rigged model on the Crowd dock and press Add to Scene. Then, in the inspector:
##
## - [member instance_count] is how many there are. Each of them is called an instance.
##
## - [member placement] says where they stand.
##
## - [member variation] gives them different clothes, colours and sizes.
##
## - [member autoplay] is the animation that they play.
##
## - [member navigation] and [member behavior] make them walk.
##
## None of that needs a script. A script drives each instance much like an [AnimationPlayer], with the instance's id
## first. Ids start at 0. An instance that no script touches costs the CPU nothing. A call with a bad id, name or
## number logs one error and changes nothing.
## [codeblock]
## crowd.character = character
## crowd.instance_count = 1000
## crowd.set_instance_transform(12, Transform3D(Basis(), Vector3(3, 0, 4)))
## crowd.play(12, "walk", 0.2)
## [/codeblock]
extends MultiMeshInstance3D
class_name GatMultiMeshInstance3D

const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Behavior = preload("res://addons/gat/movement/orders/behavior.gd")
const _Envelope = preload("res://addons/gat/playback/saved/envelope.gd")
const _SavedState = preload("res://addons/gat/playback/saved/saved_state.gd")
const _DrawHook = preload("res://addons/gat/render/draw_hook.gd")
const _DrawOptions = preload("res://addons/gat/render/draw_options.gd")
const _RenderInfo = preload("res://addons/gat/render/render_info.gd")
const _Watch = preload("res://addons/gat/render/watch.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")
const _LateFree = preload("res://addons/gat/nodes/late_free.gd")
const _Notices = preload("res://addons/gat/core/play/notices.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _NoticeReader = preload("res://addons/gat/playback/notice_reader.gd")
const _DressCommands = preload("res://addons/gat/nodes/dress/dress_commands.gd")
const _EditCommands = preload("res://addons/gat/nodes/edit_commands.gd")
const _EventCommands = preload("res://addons/gat/nodes/event_commands.gd")
const _IkCommands = preload("res://addons/gat/nodes/ik_commands.gd")
const _LookCommands = preload("res://addons/gat/nodes/look_commands.gd")
const _MovingCommands = preload("res://addons/gat/nodes/moving_commands.gd")
const _OrderCommands = preload("res://addons/gat/nodes/order_commands.gd")
const _OverrideCommands = preload("res://addons/gat/nodes/override_commands.gd")
const _PlaceCommands = preload("res://addons/gat/nodes/place_commands.gd")
const _PlaceQueries = preload("res://addons/gat/nodes/place_queries.gd")
const _Placer = preload("res://addons/gat/nodes/placement/placer.gd")
const _PlayCommands = preload("res://addons/gat/nodes/play_commands.gd")
const _PlayQueries = preload("res://addons/gat/nodes/play_queries.gd")
const _PoseQueries = preload("res://addons/gat/nodes/pose_queries.gd")
const _RayQueries = preload("res://addons/gat/nodes/ray_queries.gd")
const _SceneDresser = preload("res://addons/gat/nodes/scene_dresser.gd")
const _ThreadRule = preload("res://addons/gat/nodes/thread_rule.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _ClipVariety = preload("res://addons/gat/playback/clip_variety.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Readings = preload("res://addons/gat/core/play/readings.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _PoseCommands = preload("res://addons/gat/nodes/pose_commands.gd")
const _MaterialSlots = preload("res://addons/gat/data/material_slots.gd")
const _GraphState = preload("res://addons/gat/playback/graph/graph_state.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Program = preload("res://addons/gat/playback/graph/program.gd")
const _BackEnd = preload("res://addons/gat/render/back_end.gd")
const _ComputeRenderer = preload("res://addons/gat/render/compute/compute_renderer.gd")
const _DetailSettings = preload("res://addons/gat/render/detail_settings.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _RasterRenderer = preload("res://addons/gat/render/raster/raster_renderer.gd")
const _Renderer = preload("res://addons/gat/render/renderer.gd")
const _VariationProblems = preload("res://addons/gat/nodes/dress/variation_problems.gd")
const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Report = preload("res://addons/gat/core/agents/report.gd")
const _Traits = preload("res://addons/gat/core/link/traits.gd")
const _PartyState = preload("res://addons/gat/movement/party_state.gd")
const _Simulation = preload("res://addons/gat/movement/simulation.gd")
const _DropDown = preload("res://addons/gat/data/drop_down.gd")
const _CrowdWarnings = preload("res://addons/gat/nodes/editing/crowd_warnings.gd")
const _EditorWatch = preload("res://addons/gat/nodes/editing/editor_watch.gd")

## Who the crowd is made of. To make a character, drop a model on the Crowd dock. One with another [GatRig] puts every
## instance back on [member autoplay].
@export
var character: GatCharacter = null:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("character"):
			return
		if value == character:
			return
		# A character that cannot be played is kept if it replaces nothing, so that saving the scene does not lose it.
		var problem: String = "" if value == null else value._find_problem()
		if problem != "":
			push_error("Cannot use the character: " + str(problem))
		if problem != "" and character != null:
			return
		if character != null:
			character.changed.disconnect(self._follow_character)
			character._variation_replaced.disconnect(self._choose_variation)
		character = value
		if value != null:
			value.changed.connect(self._follow_character)
			value._variation_replaced.connect(self._choose_variation)
		self._follow_character()

## Saves the crowd as bytes, for a save game or another machine. They hold every instance's place, look, playback and
## order, the clock, and the settings of autoplay and speed. The character, its events, the attachments and the rules of
## the variation are not in them.
func save_state() -> PackedByteArray:
	if not Thread.is_main_thread() and self._refuses_thread("save_state()"):
		return PackedByteArray()
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	guard.check_players(PackedInt32Array())
	if not guard.passes("save the state"):
		return PackedByteArray()
	var movement: Dictionary = _gat_party_state.write(self._find_joined_simulation())
	return _SavedState.encode(_gat_state, self._read_saved_properties(), movement)

## Restores what [method save_state] gave, into a crowd whose character has the clips that were playing or queued. Returns whether it did.
func load_state(bytes: PackedByteArray) -> bool:
	if not Thread.is_main_thread() and self._refuses_thread("load_state()"):
		return bool()
	var saved: _SavedState = _SavedState.new()
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	if guard.check_players(PackedInt32Array()):
		saved.read(bytes, _gat_state, self._read_saved_properties())
	guard.fail("the crowd is advancing. Defer the call." if _gat_state.is_advancing else saved.problem)
	if guard.is_clean() and not _gat_party_state.accepts(saved.movement, saved.properties.get("instance_count")):
		guard.fail("its movement is damaged. " + str(_Envelope.WAY_OUT))
	if not guard.passes("load the state"):
		return false
	_gat_party_state.prepare(saved.movement, self._find_joined_simulation())
	_gat_state.core.set_count(0)
	_gat_placer.is_restoring = true
	for property in GatMultiMeshInstance3D._SAVED_PROPERTIES:
		self.set(property, saved.properties.get(property))
	variation_seed = saved.find_variation_seed(_gat_state)
	_gat_state.restart(_gat_state.playback.table.rig, saved.get_clock())
	self._follow_autoplay()
	self._follow_root_motion()
	saved.restore(_gat_state)
	_gat_placer.keep_transforms()
	_gat_placer.hand_edits.dresser.adopt()
	_gat_party_state.restore(saved.movement, self._find_joined_simulation())
	if _gat_renderer != null:
		_gat_renderer.follow_playback()
	return true

## Whether the crowd runs on the add-on's native library. Where there is none, the same code runs as GDScript, which gives
## the same results more slowly.
func is_core_native() -> bool:
	if not Thread.is_main_thread() and self._refuses_thread("is_core_native()"):
		return bool()
	return _gat_state.is_native

# Notifications reach every script of a node, so a subclass is free to define _ready and _process.
func _notification(what: int) -> void:
	if what == Node.NOTIFICATION_INTERNAL_PROCESS:
		self.advance(self.get_process_delta_time())
	elif what == Node.NOTIFICATION_INTERNAL_PHYSICS_PROCESS:
		self.advance(self.get_physics_process_delta_time())
	elif what == Node.NOTIFICATION_ENTER_TREE:
		self._follow_callback_mode()
		_gat_state.ticks.set_interpolates(self.is_physics_interpolated_and_enabled())
		_create_renderer.call_deferred()
		_DrawHook.add(_draw_frame)
		_has_left_tree = false
		self._follow_crowd_mode()
	elif what == Node.NOTIFICATION_POST_ENTER_TREE:
		_gat_placer.enter_tree()
		self._watch_in_editor()
	elif what == Node.NOTIFICATION_EXIT_TREE:
		_DrawHook.remove(_draw_frame)
		_has_left_tree = true
		self._follow_crowd_mode()
		if _gat_renderer != null:
			_gat_renderer.hide()
	elif what == Node.NOTIFICATION_RESET_PHYSICS_INTERPOLATION:
		_gat_state.core.teleport(0, instance_count)
	elif what == Object.NOTIFICATION_PREDELETE and (_gat_state.is_advancing or _gat_handlers > 0):
		_LateFree.put_off(self)
	elif what == Object.NOTIFICATION_PREDELETE:
		_gat_placer.stop_following()
		self._set_simulation(null)
		if _gat_renderer != null:
			_gat_renderer.release()
		if _gat_old_renderer != null:
			_gat_old_renderer.release()

func _read_saved_properties() -> Dictionary:
	var properties: Dictionary = {}
	for property in GatMultiMeshInstance3D._SAVED_PROPERTIES:
		properties.set(property, self.get(property))
	return properties

func _follow_character() -> void:
	_gat_state.shapes.set_names(PackedStringArray() if character == null else character.get_blend_shape_names())
	if _gat_state.set_character(character):
		self._follow_autoplay()
		self._follow_root_motion()
	self._choose_variation()
	_gat_party.follow_gaits()
	_gat_placer.hand_edits.dresser.dress()
	if not attachments.is_empty() or _gat_state.variation != null:
		self._check_names_soon()
	self._replace_renderer()
	_gat_state.offer_names()
	self.notify_property_list_changed()
	self.update_configuration_warnings()

func _draw_frame(has_turn: bool) -> _Watch:
	# A rig that is baked again for one character says nothing to the others that share it.
	if _gat_state.playback != null and _gat_state.playback.table.is_outdated():
		self._follow_character()
	return self._draw_crowd(has_turn)

func _check_names() -> void:
	_is_name_check_due = false
	# The editor has configuration warnings for these.
	if _gat_state.playback == null or Engine.is_editor_hint():
		return
	self._check_autoplay_names()
	self._report_variation_problems()
	_gat_poses.check_root_name(root_motion_track)
	for number in range(_gat_state.attachments.size()):
		var attachment: GatAttachment = _gat_state.attachments[number]
		if attachment == null:
			continue
		var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
		guard.fail(attachment._find_problem())
		if attachment.joint != "":
			guard.find_joint(attachment.joint)
		guard.fail(_gat_state.find_marker_problem(number))
		var place: String = "" if attachment.joint == "" else " to \"" + str(attachment.joint) + "\""
		guard.passes("attach \"" + str(attachment.name) + "\"" + str(place))

## Keeps the volume of twisted and bent limbs.
const SKINNING_DUAL_QUATERNION: int = _DrawOptions.SKINNING_DUAL_QUATERNION

## Gives exactly the shape that a [Skeleton3D] does.
const SKINNING_LINEAR: int = _DrawOptions.SKINNING_LINEAR

## Draws the crowd's box in orange, and in cyan the box of the clips that each of the 256 nearest instances plays.
const DEBUG_DRAW_BOUNDS: int = _DrawOptions.DEBUG_BOUNDS

## Colours instances by level of detail, from the finest: white, green, blue, yellow, red, purple, cyan and orange. Impostors are pink, and points grey.
const DEBUG_DRAW_LOD: int = _DrawOptions.DEBUG_LOD

## Instances drawn in colour, attachments apart. With no level, impostors and points count too.
const RENDER_INFO_INSTANCES: int = _RenderInfo.INSTANCES

## Instances drawn into shadow maps.
const RENDER_INFO_SHADOWS: int = _RenderInfo.SHADOWS

## Poses evaluated in one frame.
const RENDER_INFO_POSES: int = _RenderInfo.POSES

## Bytes sent to the GPU in the last frame.
const RENDER_INFO_UPLOADED_BYTES: int = _RenderInfo.UPLOADED_BYTES

## Bytes of the crowd's buffers, joint texture and impostors. Meshes and materials are not counted.
const RENDER_INFO_VIDEO_MEMORY: int = _RenderInfo.VIDEO_MEMORY

## Instances drawn as flat pictures.
const RENDER_INFO_IMPOSTORS: int = _RenderInfo.IMPOSTORS

## Instances so small that each is at most one pixel.
const RENDER_INFO_POINTS: int = _RenderInfo.POINTS

## Bytes of the impostors' pictures. Crowds that share them count a share each.
const RENDER_INFO_IMPOSTOR_MEMORY: int = _RenderInfo.IMPOSTOR_MEMORY

## Above 0 while pictures for impostors are still being made. Meshes are drawn meanwhile.
const RENDER_INFO_PENDING_IMPOSTORS: int = _RenderInfo.PENDING_IMPOSTORS

## Instances in view that are not drawn because something hides them. See [member occlusion_culling_enabled].
const RENDER_INFO_OCCLUDED: int = _RenderInfo.OCCLUDED

## Prepares materials for [method set_instance_color].
const LOOK_COLOR: int = _Looks.FEATURE_COLOR

## Prepares materials for [method set_instance_alpha], fades, and colours with alpha.
const LOOK_ALPHA: int = _Looks.FEATURE_ALPHA

## Prepares materials for [method set_instance_mesh_visible] on the character's own meshes.
const LOOK_HIDDEN_MESHES: int = _Looks.FEATURE_MESHES

## Prepares materials for [method flash_instance].
const LOOK_FLASH: int = _Looks.FEATURE_FLASH

## Prepares materials for [method set_instance_bar_value].
const LOOK_BARS: int = _Looks.FEATURE_BARS

## [method copy_pose_to] carries only the pose.
const HAND_OFF_POSE: int = 0

## [method copy_pose_to] carries the pose and the look.
const HAND_OFF_LOOK: int = 1

## [method copy_pose_to] carries the look too if the crowd has a variation or a replaced material.
const HAND_OFF_AUTO: int = 2

## Fades at an even pace, as [AnimationPlayer] does.
const EASING_LINEAR: int = _FrameLayout.EASING_LINEAR

## Fades start slowly.
const EASING_IN: int = _FrameLayout.EASING_IN

## Fades end slowly.
const EASING_OUT: int = _FrameLayout.EASING_OUT

## Fades start and end slowly.
const EASING_IN_OUT: int = _FrameLayout.EASING_IN_OUT

## Instances stand until a script gives them an order.
const BEHAVIOR_NONE: int = _Behavior.NONE

## They walk the [Path3D] that is the [member behavior_target].
const BEHAVIOR_WALK_PATH: int = _Behavior.WALK_PATH

## They stroll between random points of an area.
const BEHAVIOR_WANDER: int = _Behavior.WANDER

## They keep up with the [member behavior_target].
const BEHAVIOR_FOLLOW: int = _Behavior.FOLLOW

## They keep away from the [member behavior_target].
const BEHAVIOR_FLEE: int = _Behavior.FLEE

## They walk to the path's end, and arrive there. They go round and round a closed path.
const PATH_ONE_WAY: int = _Order.PATH_ONE_WAY

## At the path's end each jumps back to its start, which makes an endless stream. Keep both ends out of sight.
const PATH_REPEAT: int = _Order.PATH_REPEAT

## Half of them walk each way, keep to their right, and turn round at the ends.
const PATH_BOTH_WAYS: int = _Order.PATH_BOTH_WAYS

## Like [constant PATH_BOTH_WAYS], but they keep to their left.
const PATH_BOTH_WAYS_LEFT: int = _Order.PATH_BOTH_WAYS_LEFT

## It has no order, has halted or has arrived.
const ORDER_NONE: int = _Order.KIND_NONE

## It is on its way to a point.
const ORDER_MOVE: int = _Order.KIND_MOVE

## It is marching in a formation.
const ORDER_FORMATION: int = _Order.KIND_FORMATION

## It follows a node.
const ORDER_FOLLOW: int = _Order.KIND_FOLLOW

## It flees a node whenever that is near.
const ORDER_FLEE: int = _Order.KIND_FLEE

## It chases an enemy, has one in reach, or waits for one.
const ORDER_CHASE: int = _Order.KIND_CHASE

## It walks a path.
const ORDER_PATH: int = _Order.KIND_PATH

## It wanders.
const ORDER_WANDER: int = _Order.KIND_WANDER

## It has a wanted velocity.
const ORDER_VELOCITY: int = _Order.KIND_VELOCITY

const _SAVED_PROPERTIES: Array[String] = ["instance_count", "autoplay", "autoplay_clips", "autoplay_speed_range", "autoplay_seed", "rand_anim_offset", "active", "speed_scale"]

## An instance started a clip, a sequence or a mix, by a call or from its queue. Autoplay does not emit this.
signal animation_started(id: int, clip: StringName)
## An instance's clip reached its end. A looping clip never does.
signal animation_finished(id: int, clip: StringName)
## An instance's looping clip, sequence or override started again, or its ping-pong clip turned round.
signal animation_looped(id: int, clip: StringName)
## An instance reached an event of its clip or override, such as a footstep. See [method GatClip.add_event].
signal animation_event(id: int, clip: StringName, event: StringName, args: Array)
## A one-shot override played to its end.
signal override_finished(id: int, clip: StringName)
## The crowd's animation has moved on by a step, and root motion has been applied.
signal mixer_applied
# Prefixed, since a subclass cannot declare a name that its base has.
var _gat_state: _CrowdState = _CrowdState.new()
var _gat_players: _PlayCommands = _PlayCommands.new(self._gat_state, self._emit_starts)
var _gat_edits: _EditCommands = _EditCommands.new(self._gat_state)
var _gat_readings: _PlayQueries = _PlayQueries.new(self._gat_state)
var _gat_events: _EventCommands = _EventCommands.new(self._gat_state)
var _gat_overrides: _OverrideCommands = _OverrideCommands.new(self._gat_state, self._gat_edits)
var _gat_looks: _LookCommands = _LookCommands.new(self._gat_state)
var _gat_dress: _DressCommands = _DressCommands.new(self._gat_state)
var _gat_places: _PlaceCommands = _PlaceCommands.new(self._gat_state)
var _gat_queries: _PlaceQueries = _PlaceQueries.new(self, self._gat_state)
var _gat_ik: _IkCommands = _IkCommands.new(self._gat_state)
var _gat_poses: _PoseQueries = _PoseQueries.new(self._gat_state)
var _gat_dresser: _SceneDresser = _SceneDresser.new(self, self._gat_state)
var _gat_rays: _RayQueries = _RayQueries.new(self._gat_state)
var _gat_placer: _Placer = _Placer.new(self, self._gat_state)
var _gat_party: _Party = _Party.new(self, self._gat_state)
var _gat_moving: _MovingCommands = _MovingCommands.new(self._gat_party)
var _gat_orders: _OrderCommands = _OrderCommands.new(self._gat_party)
# How many of its signals are being handled, one inside the other.
var _gat_handlers: int = 0

func _emit_starts() -> void:
	if self.has_connections("animation_started"):
		self._emit_notices(_gat_state.core.list_starts())

func _emit_notices(notices: PackedInt32Array) -> void:
	self._emit_signals(_NoticeReader.read(notices, _gat_state.playback.table))

# Each is a signal's name, an id, and the other arguments. A handler may remove an instance whose turn is yet to come.
func _emit_signals(calls: Array[Array]) -> void:
	_gat_handlers += 1
	for parts in calls:
		if _gat_state.core.has_instance(parts[1]):
			self.callv("emit_signal", parts)
	_gat_handlers -= 1

# The kinds of notices whose signals are connected.
func _list_listeners() -> int:
	return ((_Notices.STARTED if self.has_connections("animation_started") else 0) | (_Notices.FINISHED if self.has_connections("animation_finished") else 0) | (_Notices.LOOPED if self.has_connections("animation_looped") else 0) | (_Notices.EVENT if self.has_connections("animation_event") else 0) | (_Notices.OVERRIDE_FINISHED if self.has_connections("override_finished") else 0))

func _one(id: int) -> PackedInt32Array:
	return _CrowdGuard.one(id)

# The build has each public method and setter ask this first, when it is called off the main thread.
func _refuses_thread(member: String) -> bool:
	return _ThreadRule.refuses(self, member)

# Stored first, so that loading a scene spends no time on a layout that its saved transforms then replace.
@export_storage
var _has_saved_layout: bool = false:
	get:
		return self._gat_placer.has_layout()
	set(value):
		self._gat_placer.is_restoring = value

## How many characters the crowd has. Each is called an instance, and their ids start at 0. With a [member placement],
## changing this lays them all out again. Without one, the others stay as they are, and new ones stand at the node's
## origin. Removed instances still count.
@export_range(0, 1048576)
var instance_count: int:
	get:
		return self._gat_state.core.get_count()
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("instance_count"):
			return
		self._gat_placer.hand_edits.loaded_count = -1 if self.is_inside_tree() else value
		if self._gat_places.set_count(value):
			self._gat_placer.request()

## Where the instances stand: on a grid, in seats, along a path, or scattered. They are laid out again whenever this
## or [member instance_count] changes. The scene saves where they stand, and clearing this leaves them there.
@export
var placement: GatPlacement = null:
	get:
		return self._gat_placer.placement
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("placement"):
			return
		self._gat_placer.set_placement(value)
		self.notify_property_list_changed()

## How much of a shared placement this crowd gets: a crowd with 3 gets three times as many places as one with 1. See
## [member GatPlacement.share_between_crowds].
@export_range(0.0, 10.0, 0.01, "or_greater")
var placement_weight: float = 1.0:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("placement_weight"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		if not (value >= 0.0 and is_finite(value)):
			guard.fail("a weight is 0 or more. Pass such a number.")
		if not guard.passes("set placement_weight to " + str(value)):
			return
		placement_weight = value
		if self.placement != null and self.placement.share_between_crowds:
			self._gat_placer.request()

@export_tool_button("Apply Placement", "Reload")
var _apply_placement_button: Callable:
	get:
		return self._gat_placer.apply_with_undo

# A scene keeps where its instances stand, as a MultiMesh does. It stores nothing while none was ever placed.
@export_storage
var _instance_rows: PackedFloat32Array:
	get:
		return (self._gat_party.read_placed_rows() if self._gat_state.core.was_placed() else PackedFloat32Array())
	set(value):
		self._gat_placer.keep_transforms()
		if value.is_empty():
			self._gat_state.core.clear_places()
		else:
			self.set_instance_transforms(value)

@export_storage
var _removed_ids: PackedInt32Array:
	get:
		return self._gat_placer.hand_edits.list_others_removed()
	set(value):
		for id in value:
			if self.has_instance(id):
				self.remove_instance(id)

## Lays every instance out again by [member placement], as after moving its surface. One that refers to other nodes
## waits until the crowd is in the tree.
func apply_placement() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("apply_placement()"):
		return
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	if placement == null:
		guard.fail("the crowd has none. Set its placement first.")
	if not guard.passes("apply the placement"):
		return
	_gat_placer.apply()
	_gat_placer.report()

## The node that an instance follows, or null: see [member GatNodePlacement.follow].
func get_instance_node(id: int) -> Node3D:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_node()"):
		return null
	if not _gat_places.has(id, "get the node of %") or _gat_placer.follower == null:
		return null
	return _gat_placer.follower.find_node(id)

## The id of the instance that follows a node, or -1: see [member GatNodePlacement.follow].
func get_node_instance(node: Node) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_node_instance()"):
		return -1
	return -1 if node == null or _gat_placer.follower == null else _gat_placer.follower.find_id(node)

## Adds one instance and returns its id, which may be that of a removed one. Returns -1 if the call is bad.
func add_instance(instance_transform: Transform3D = Transform3D.IDENTITY) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("add_instance()"):
		return -1
	return _gat_places.add(instance_transform)

## Takes an instance out of the crowd. The others keep their ids.
func remove_instance(id: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("remove_instance()"):
		return
	_gat_looks.remove(self._one(id))

## Whether the crowd has an instance with this id. False for one that is out of range or was removed.
func has_instance(id: int) -> bool:
	if not Thread.is_main_thread() and self._refuses_thread("has_instance()"):
		return bool()
	return _gat_state.core.has_instance(id)

## The ids of all instances, lowest first.
func get_instance_ids() -> PackedInt32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_ids()"):
		return PackedInt32Array()
	return _gat_state.core.list_ids()

## Returns a selection of these instances, for giving them all one command. That is much faster than a call for each.
func select(ids: PackedInt32Array) -> GatSelection:
	if not Thread.is_main_thread() and self._refuses_thread("select()"):
		return null
	var selection: GatSelection = GatSelection.new()
	selection.ids = ids.duplicate()
	selection._crowd = self
	selection._state = _gat_state
	selection._players = _gat_players
	selection._edits = _gat_edits
	selection._readings = _gat_readings
	selection._overrides = _gat_overrides
	selection._ik = _gat_ik
	selection._poses = _gat_poses
	selection._looks = _gat_looks
	selection._dress = _gat_dress
	selection._places = _gat_places
	selection._queries = _gat_queries
	selection._orders = _gat_orders
	selection._party = _gat_party
	selection._moving = _gat_moving
	return selection

## Returns a selection of every instance that there is now, for giving them all one command.
func select_all() -> GatSelection:
	if not Thread.is_main_thread() and self._refuses_thread("select_all()"):
		return null
	return self.select(self.get_instance_ids())

## Places an instance, in this node's space. At the identity it stands where the source scene would. With physics
## interpolation on, a move made in a physics tick is drawn smoothly.
func set_instance_transform(id: int, instance_transform: Transform3D) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_transform()"):
		return
	_gat_places.set_transform(id, instance_transform)

## Where an instance stands, in this node's space.
func get_instance_transform(id: int) -> Transform3D:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_transform()"):
		return Transform3D()
	return _gat_places.get_transform(id)

## The size that [member GatVariation.size_range] gives an instance, or 1. It multiplies the scale of the instance's
## transform, and [method get_instance_transform] does not include it.
func get_instance_size(id: int) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_size()"):
		return float()
	return _gat_places.get_size(id)

## Places instances from [param first_id] on: 12 floats each, in the order of [member MultiMesh.buffer].
func set_instance_transforms(rows: PackedFloat32Array, first_id: int = 0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_transforms()"):
		return
	_gat_places.set_rows(rows, first_id)

## Call after moving an instance in a physics tick, to have it jump there and not glide.
func reset_instance_physics_interpolation(id: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("reset_instance_physics_interpolation()"):
		return
	_gat_places.teleport(id)

## Shows or hides an instance. A hidden one casts no shadow and cannot be picked. Its animation carries on.
func set_instance_visible(id: int, is_shown: bool) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_visible()"):
		return
	_gat_looks.set_visible(self._one(id), is_shown)

## Whether the instance is shown, even if the whole node is hidden.
func is_instance_visible(id: int) -> bool:
	if not Thread.is_main_thread() and self._refuses_thread("is_instance_visible()"):
		return bool()
	return _gat_looks.is_visible(id)

## Tints a whole instance. It multiplies a standard material's albedo, or a shader's [code]COLOR[/code], and its alpha
## multiplies the instance's. To colour only a part, such as a shirt, use [method set_instance_region_color].
func set_instance_color(id: int, color: Color) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_color()"):
		return
	_gat_looks.set_color(self._one(id), false, color)

## The instance's tint. It is white until [method set_instance_color] changes it.
func get_instance_color(id: int) -> Color:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_color()"):
		return Color()
	return _gat_looks.get_color(id)

## Gives your own shader four numbers for this instance. Its [code]vertex()[/code] reads them as
## [code]INSTANCE_CUSTOM[/code], in 32 bits each.
func set_instance_custom_data(id: int, custom_data: Color) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_custom_data()"):
		return
	_gat_looks.set_color(self._one(id), true, custom_data)

## What [method set_instance_custom_data] gave the instance.
func get_instance_custom_data(id: int) -> Color:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_custom_data()"):
		return Color()
	return _gat_looks.get_custom_data(id)

## Makes an instance see-through: 0 is invisible, and 1 is solid. It gets there over [param fade_time] seconds, after
## [param delay]. The fade is a pattern of holes, so nothing needs sorting.
func set_instance_alpha(id: int, alpha: float, fade_time: float = 0.0, delay: float = 0.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_alpha()"):
		return
	_gat_looks.fade(self._one(id), alpha, fade_time, delay)

## How solid the instance is now, from 0 to 1, also during a fade.
func get_instance_alpha(id: int) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_alpha()"):
		return float()
	return _gat_looks.get_alpha(id)

## Fades alpha to 1 over [param fade_time] seconds, after [param delay] seconds.
func fade_in_instance(id: int, fade_time: float = 1.0, delay: float = 0.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("fade_in_instance()"):
		return
	self.set_instance_alpha(id, 1.0, fade_time, delay)

## Fades alpha to 0 over [param fade_time] seconds, after [param delay] seconds. The instance remains.
func fade_out_instance(id: int, fade_time: float = 1.0, delay: float = 0.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("fade_out_instance()"):
		return
	self.set_instance_alpha(id, 0.0, fade_time, delay)

## Switches one of [method GatCharacter.get_mesh_names], or one of the [member attachments], for one instance.
func set_instance_mesh_visible(id: int, mesh: StringName, is_shown: bool) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_mesh_visible()"):
		return
	_gat_looks.set_mesh_visible(self._one(id), mesh, is_shown)

## Whether one of the character's meshes, or an attachment, shows on the instance now. A clip can hide a mesh too.
func is_instance_mesh_visible(id: int, mesh: StringName) -> bool:
	if not Thread.is_main_thread() and self._refuses_thread("is_instance_mesh_visible()"):
		return bool()
	return _gat_looks.is_mesh_visible(self._one(id), mesh)

## Puts an instance in up to 32 groups, such as its team and its squad, with a bit for each as in
## [member CollisionObject3D.collision_layer]. A new instance is in none.
func set_instance_groups(id: int, bits: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_groups()"):
		return
	_gat_places.set_groups(self._one(id), bits)

## What [method set_instance_groups] gave the instance.
func get_instance_groups(id: int) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_groups()"):
		return -1
	return _gat_places.get_groups(id)

## Selects the instances that are now in any of these groups, hidden ones included. -1 selects all.
func select_groups(bits: int) -> GatSelection:
	if not Thread.is_main_thread() and self._refuses_thread("select_groups()"):
		return null
	return self.select(_gat_state.core.list_in_groups(bits))

## The shown instances whose origins are within [param radius] of a global point, nearest first. Only those in any of
## the [param groups] count. With -1 all do, even those in no group.
func get_instances_in_radius(center: Vector3, radius: float, groups: int = -1) -> PackedInt32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_instances_in_radius()"):
		return PackedInt32Array()
	return _gat_queries.find_in_radius(center, radius, groups)

## The shown instances whose origins are in a global box, with rising ids. For [param groups], see [method get_instances_in_radius].
func get_instances_in_box(box: AABB, groups: int = -1) -> PackedInt32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_instances_in_box()"):
		return PackedInt32Array()
	return _gat_queries.find_in_box(box, groups)

## The shown instances whose origins are in a camera's view, with rising ids. [param margin] moves each side of the view
## outwards by that many metres: pass a character's height to include those that are partly in view. For
## [param groups], see [method get_instances_in_radius].
func get_instances_in_frustum(camera: Camera3D, groups: int = -1, margin: float = 0.0) -> PackedInt32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_instances_in_frustum()"):
		return PackedInt32Array()
	return _gat_queries.find_in_frustum(camera, groups, margin)

## [method get_instances_in_frustum] for a rectangle of the camera's viewport, such as one dragged with the mouse. It is
## in the units of [method Camera3D.unproject_position], and its size may be negative.
func get_instances_in_screen_rect(camera: Camera3D, rect: Rect2, groups: int = -1, margin: float = 0.0) -> PackedInt32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_instances_in_screen_rect()"):
		return PackedInt32Array()
	return _gat_queries.find_in_screen_rect(camera, rect, groups, margin)

## The animation that the crowd plays by itself. An instance plays it until a script gives it another. With none, the
## instances stand as the model does.
@export
var autoplay: StringName = StringName(""):
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("autoplay"):
			return
		autoplay = value
		self._follow_autoplay()

## Several animations for the crowd to play by itself, in place of [member autoplay]. Each instance gets one of them
## at random.
@export
var autoplay_clips: PackedStringArray:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("autoplay_clips"):
			return
		autoplay_clips = value
		self._follow_autoplay()

## Lets some instances play faster than others, so that they drift apart. These are the slowest and the fastest speed,
## and 1 is normal. Each instance gets one of 32 steps between them.
@export
var autoplay_speed_range: Vector2 = Vector2.ONE:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("autoplay_speed_range"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		guard.check_speed(value.x)
		guard.check_speed(value.y)
		if not guard.passes("set autoplay_speed_range"):
			return
		autoplay_speed_range = value
		self._follow_autoplay()

## Keeps the instances from moving in step. Each starts its autoplay clip at a random point.
@export
var rand_anim_offset: bool = false:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("rand_anim_offset"):
			return
		rand_anim_offset = value
		self._follow_autoplay()

## Change this number to shuffle autoplay's clips, speeds and starting points. The same seed always gives the same
## result.
@export
var autoplay_seed: int = 0:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("autoplay_seed"):
			return
		autoplay_seed = value
		self._follow_autoplay()

@export_group("Playback")
## Turn this off to freeze the crowd's animation, also in [method advance]. Commands still take effect.
@export
var active: bool = true

## How fast the whole crowd's animation runs, fades included. 1 is normal. Below 0, clips play backwards, and fades
## still run forwards.
@export_range(-4.0, 4.0, 0.01, "or_less", "or_greater")
var speed_scale: float = 1.0:
	get:
		return self._gat_state.settings.speed_scale
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("speed_scale"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		guard.check_speed(value)
		if guard.passes("set speed_scale"):
			self._gat_state.settings.change("speed_scale", value)

## When the animation moves on: in each frame, in each physics tick, or only when a script calls [method advance].
@export
var callback_mode_process: AnimationMixer.AnimationCallbackModeProcess = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("callback_mode_process"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		if value < 0 or value > AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL:
			guard.fail("Use an AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_ constant.")
		if not guard.passes("set callback_mode_process to " + str(value)):
			return
		callback_mode_process = value
		self._follow_callback_mode()

var _is_name_check_due: bool = false

## Moves every instance's animation on by [param delta] seconds. Signals come in order of time, and while each is
## handled the crowd is at that very moment.
func advance(delta: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("advance()"):
		return
	var state: _CrowdState = _gat_state
	if state.is_advancing or not (delta >= 0.0 and delta <= _Format.MAX_SECONDS):
		var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
		var way_out: String = "Pass 0 to 1000000. To go back, use a negative speed_scale."
		guard.fail("the crowd is advancing already. Defer the call." if state.is_advancing else way_out)
		guard.passes("advance by " + str(delta) + " seconds")
	elif active:
		state.is_advancing = true
		if state.ticks.interpolates:
			state.ticks.announce()
		var result: int = state.core.advance(delta * absf(state.settings.speed_scale), self._list_listeners())
		if result != _Timeline.STEP_DONE:
			self._finish_step(result)
		mixer_applied.emit()
		state.is_advancing = false
	else:
		state.core.stand_still()

# A handler may change anything, the playback itself included.
func _finish_step(first_result: int) -> void:
	var playback: _Playback = _gat_state.playback
	var result: int = first_result
	while result == _Timeline.STEP_NOTICES:
		self._emit_notices(_gat_state.core.list_notices())
		if _gat_state.playback != playback:
			return
		result = _gat_state.core.resume_step(self._list_listeners())
	if result == _Timeline.STEP_ENDLESS:
		push_error("Cannot finish advancing: signal handlers keep starting clips that fire at once. Defer one of them.")

func _follow_callback_mode() -> void:
	var mode: int = callback_mode_process
	self.set_process_internal(mode == AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE)
	self.set_physics_process_internal(mode == AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_PHYSICS)

func _list_autoplay_names() -> PackedStringArray:
	if not autoplay_clips.is_empty():
		return autoplay_clips
	return PackedStringArray() if autoplay == "" else PackedStringArray([autoplay])

func _follow_autoplay() -> void:
	if _gat_state.playback == null:
		return
	var slots: PackedInt32Array = PackedInt32Array()
	for name in self._list_autoplay_names():
		slots.append(_gat_state.playback.table.find_slot(StringName(name)))
	if slots.is_empty():
		slots.append(_FrameLayout.SLOT_STILL)
	if slots.has(-1):
		self._check_names_soon()
	self._follow_clip_variety()
	_gat_state.playback.autoplay.change(slots, autoplay_speed_range, rand_anim_offset, autoplay_seed)

func _follow_clip_variety() -> void:
	var state: _CrowdState = _gat_state
	var variety: _ClipVariety = _ClipVariety.new()
	if state.variation != null:
		variety.read(state.variation, state.slots, state.variation_seed_bits)
	state.playback.autoplay.vary(variety)
	if not state.variation_changed.is_connected(_follow_autoplay):
		state.variation_changed.connect(_follow_autoplay)
	if variety.has_rules() == state.varies_clips:
		return
	state.varies_clips = variety.has_rules()
	state.poses_changed.emit()

# The character and the names that refer to it may be set in any order, so a mismatch counts only if it lasts the frame.
func _check_names_soon() -> void:
	if not _is_name_check_due:
		self.call_deferred("_check_names")
	_is_name_check_due = true

func _check_autoplay_names() -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	for name in self._list_autoplay_names():
		guard.find_slot(StringName(name))
		if not guard.passes("autoplay \"" + str(name) + "\""):
			return

## Clips that blend into each other by one number, such as idle, walk and run. Play a sequence by its name, like a
## clip, and move along it with [method set_blend_position].
@export
var sequences: Array[GatSequence]:
	get:
		return self._gat_state.sequences
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("sequences"):
			return
		self._gat_state.sequences = value
		self._gat_party.follow_gaits()
		self._gat_state.offer_names()

## How long one clip takes to fade into the next, in seconds. It is used where neither the call nor
## [method set_blend_time] gives a time.
@export_range(0.0, 2.0, 0.01, "or_greater", "suffix:s")
var playback_default_blend_time: float:
	get:
		return self._gat_state.settings.default_time
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("playback_default_blend_time"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		guard.check_duration("it", value)
		if guard.passes("set playback_default_blend_time"):
			self._gat_state.settings.change("default_time", value)

## Whether fades between clips start or end gently: one of the EASING_ constants. Fades that are under way keep their
## curve.
@export_enum("Linear", "In", "Out", "In-Out")
var blend_easing: int:
	get:
		return self._gat_state.settings.easing
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("blend_easing"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		if value < 0 or value > _FrameLayout.EASING_IN_OUT:
			guard.fail("it is " + str(value) + ". Use an EASING_ constant.")
		if guard.passes("set blend_easing"):
			self._gat_state.settings.change("easing", value)

## Lets a blend emit the events of its lighter clips too. At about 0.1, an instance between idle and walk emits
## footsteps. A clip with at least this weight emits the events that no heavier clip has. At 1, only the heaviest clip
## emits events.
@export_range(0.0, 1.0, 0.01)
var event_weight_threshold: float = 1.0:
	get:
		return self._gat_state.settings.event_weight_threshold
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("event_weight_threshold"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		guard.check_range("it", value, 0.0, 1.0)
		if guard.passes("set event_weight_threshold"):
			self._gat_state.settings.change("event_weight_threshold", value)

## The events, such as footsteps, that a script wants in a batch rather than as signals. Take each of them with
## [method take_events] in every frame.
@export
var collected_events: PackedStringArray:
	get:
		return self._gat_state.event_names.collected.duplicate()
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("collected_events"):
			return
		self._gat_state.event_names.collect(value)

@export_storage
var _blend_times: Dictionary:
	get:
		return self._gat_state.settings.times
	set(value):
		self._gat_state.set_blend_times(value.duplicate())

## Starts a clip or a sequence now, fading the previous one out over [param blend_time] seconds. 0 cuts, and a
## negative time takes the pair's or the default. A negative [param speed] starts at the end. One that is already
## playing plays on, at the new speed. With no name, the instance's own is resumed.
func play(id: int, clip: StringName = StringName(""), blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play()"):
		return
	# Games call it most, so a whole clip goes straight to the core.
	var result: int = _gat_state.core.play_clip(id, _gat_state.slots.get(clip, -1), blend_time, speed)
	if result < 0:
		_gat_players.play(self._one(id), clip, blend_time, speed)
	elif result > 0 and self.has_connections("animation_started"):
		self._emit_signals([["animation_started", id, clip]])

## Changes gait without a stumble. It is like [method play], but a loop starts as far into its cycle as the loop
## before it was. Both clips should start on the same foot.
func play_in_phase(id: int, clip: StringName, blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_in_phase()"):
		return
	_gat_players.play_in_phase(self._one(id), clip, blend_time, speed)

## Plays a clip from its end: [method play] at a speed of -1.
func play_backwards(id: int, clip: StringName = StringName(""), blend_time: float = -1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_backwards()"):
		return
	self.play(id, clip, blend_time, -1.0)

## Plays, or loops, only a part of a clip. A negative time stands for the clip's own start or end.
func play_section(id: int, clip: StringName, start_time: float = -1.0, end_time: float = -1.0, blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_section()"):
		return
	_gat_players.play_section(self._one(id), clip, [start_time, end_time], blend_time, speed)

## The markers are events of the clip. An empty name stands for the clip's own start or end.
func play_section_with_markers(id: int, clip: StringName, start_marker: StringName = StringName(""), end_marker: StringName = StringName(""), blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_section_with_markers()"):
		return
	_gat_players.play_section(self._one(id), clip, [start_marker, end_marker], blend_time, speed)

## Plays up to four clips at once, each at its own pace, by weights that are scaled to sum to 1. Calling it again with
## the same clips only changes the weights. [param times] sets each clip's time: with a speed of 0 they stay there.
func play_mix(id: int, clips: PackedStringArray, weights: PackedFloat32Array, times: PackedFloat64Array = PackedFloat64Array(), blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_mix()"):
		return
	_gat_players.play_mix(self._one(id), clips, weights, times, blend_time, speed)

## Plays a clip or sequence when the present one ends, or now if nothing is playing. A loop never ends.
func queue(id: int, clip: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("queue()"):
		return
	_gat_players.queue(self._one(id), clip)

## Forgets the queued clips. The present one plays on.
func clear_queue(id: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_queue()"):
		return
	_gat_edits.clear_queue(self._one(id))

## Freezes the instance, with its fades and overrides, until [method resume] or [method play].
func pause(id: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("pause()"):
		return
	_gat_edits.pause(self._one(id))

## Lets a paused instance carry on, at the speed that it had.
func resume(id: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("resume()"):
		return
	_gat_edits.resume(self._one(id))

## Pauses and empties the queue. Unless [param keep_state], it also shows the clip's start, with no overrides.
func stop(id: int, keep_state: bool = false) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("stop()"):
		return
	_gat_edits.stop(self._one(id), keep_state)

## Jumps to a time in the instance's clip, passing no event. A loop wraps round, and any other clip stops at its ends.
## A clip that has finished shows that time and stays there, until [method play] or [method resume].
func seek(id: int, seconds: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("seek()"):
		return
	_gat_edits.seek(self._one(id), seconds)

## Changes the speed with no jump. A negative one plays backwards from here.
func set_playing_speed(id: int, speed: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_playing_speed()"):
		return
	_gat_edits.set_speed(self._one(id), speed)

## Makes this instance's present clip loop, ping-pong or end, whatever [member GatClip.loop_mode] says.
func set_loop_mode(id: int, mode: Animation.LoopMode) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_loop_mode()"):
		return
	_gat_edits.set_loop_mode(self._one(id), mode)

## Blends an instance along its [GatSequence], as from walk to run. It gets there evenly over [param glide_time]
## seconds. The instance keeps the position when it plays something else.
func set_blend_position(id: int, blend_position: float, glide_time: float = 0.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_blend_position()"):
		return
	_gat_edits.set_blend_position(self._one(id), blend_position, glide_time)

## Swaps left and right in all that an instance plays, masks and root motion included. It needs
## [member GatRig.mirroring_enabled]. To fade to one clip's mirror image, play [code]"mirrored/"[/code] and its name.
func set_instance_mirrored(id: int, mirrored: bool) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_mirrored()"):
		return
	_gat_edits.set_mirrored(self._one(id), mirrored)

## Whether [method set_instance_mirrored] has swapped the instance's left and right.
func is_instance_mirrored(id: int) -> bool:
	if not Thread.is_main_thread() and self._refuses_thread("is_instance_mirrored()"):
		return bool()
	return _gat_readings.read(id, "ask about %", _Readings.IS_MIRRORED) == 1.0

## Plays a clip on a part of the body, such as a wave while walking. By default it plays once, on layer 0, on the
## joints that it moves. [GatOverrideOptions] changes that.
func play_override(id: int, clip: StringName, options: GatOverrideOptions = null) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_override()"):
		return
	_gat_overrides.play(self._one(id), clip, options)

## Fades an override out. A negative [param fade_time] takes the override's own.
func stop_override(id: int, layer: int = 0, fade_time: float = -1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("stop_override()"):
		return
	_gat_overrides.stop(self._one(id), layer, fade_time)

## Changes how strongly an override shows, from 0 to 1. It does nothing to one that is already fading out.
func set_override_weight(id: int, layer: int, weight: float, fade_time: float = 0.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_override_weight()"):
		return
	_gat_overrides.set_weight(self._one(id), layer, weight, fade_time)

## Sets the seconds of crossfade from one clip or sequence to another. [code]"*"[/code] stands for any, and 0 removes
## the pair.
func set_blend_time(clip_from: StringName, clip_to: StringName, seconds: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_blend_time()"):
		return
	_gat_players.set_blend_time(clip_from, clip_to, seconds)

## The seconds that [method set_blend_time] gave this very pair, or 0.
func get_blend_time(clip_from: StringName, clip_to: StringName) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_blend_time()"):
		return float()
	return _gat_state.settings.times.get(_BlendSettings.key_of(clip_from, clip_to), 0.0)

## The clip or sequence that the instance is playing or has played to its end, or a mix's heaviest. Empty for none.
func get_current_clip(id: int) -> StringName:
	if not Thread.is_main_thread() and self._refuses_thread("get_current_clip()"):
		return StringName()
	return _gat_readings.get_clip(id)

## Whether the instance's animation is running. False when it has no clip, is paused or stopped, or has reached its
## end.
func is_playing(id: int) -> bool:
	if not Thread.is_main_thread() and self._refuses_thread("is_playing()"):
		return bool()
	return _gat_readings.read(id, "ask about %", _Readings.IS_PLAYING) == 1.0

## How far the instance is into its clip, in seconds. Of a sequence or a mix, the clip with the largest weight counts.
func get_current_animation_position(id: int) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_current_animation_position()"):
		return float()
	return _gat_readings.read(id, "get the position of %", _Readings.POSITION)

## How long the instance's clip is, in seconds at a speed of 1. Of a sequence or a mix, the clip with the largest
## weight counts. 0 with no clip.
func get_current_animation_length(id: int) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_current_animation_length()"):
		return float()
	return _gat_readings.read(id, "get the length of %", _Readings.LENGTH)

## The instance's speed times [member speed_scale], or 0 while it is not playing.
func get_playing_speed(id: int) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_playing_speed()"):
		return float()
	return _gat_readings.read(id, "ask about %", _Readings.SPEED) * _gat_state.settings.speed_scale

## The clips and sequences that wait their turn, next first.
func get_queue(id: int) -> PackedStringArray:
	if not Thread.is_main_thread() and self._refuses_thread("get_queue()"):
		return PackedStringArray()
	return _gat_readings.list_queue(id)

## Where the instance is along its sequence now, also during a glide.
func get_blend_position(id: int) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_blend_position()"):
		return float()
	return _gat_readings.read(id, "get the blend position of %", _Readings.BLEND_POSITION)

## The weight of each clip beneath the overrides, by name, those that are fading out included. They sum to 1, but for
## a graph, where each is the clip's largest in any joint.
func get_clip_weights(id: int) -> Dictionary:
	if not Thread.is_main_thread() and self._refuses_thread("get_clip_weights()"):
		return Dictionary()
	return _gat_readings.weigh_clips(id)

## The clip that plays on an override layer. Empty once it has ended or been stopped.
func get_override_clip(id: int, layer: int = 0) -> StringName:
	if not Thread.is_main_thread() and self._refuses_thread("get_override_clip()"):
		return StringName()
	return _gat_readings.get_override_clip(id, layer)

## How strongly an override layer shows, from 0 to 1, also while it fades out.
func get_override_weight(id: int, layer: int = 0) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_override_weight()"):
		return float()
	return _gat_readings.read_override(id, layer, _Readings.OVERRIDE_WEIGHT)

## The events of this name that instances have passed since they were last taken. It must be one of
## [member collected_events]. The batch has only those of instances in any of [param groups], and within [param radius]
## of the global point [param center]. The others are dropped.
func take_events(event: StringName, groups: int = -1, center: Vector3 = Vector3.ZERO, radius: float = INF) -> GatEventBatch:
	if not Thread.is_main_thread() and self._refuses_thread("take_events()"):
		return null
	return _gat_events.take(event, groups, _gat_queries.find_space(), center, radius)

@export_group("Root Motion")
## For clips that travel: the joint that carries the character along, such as [code]"Root"[/code]. Its motion is taken
## out of the pose and reported, as with [member AnimationMixer.root_motion_track]. While empty, there is no root
## motion.
@export
var root_motion_track: NodePath = NodePath(""):
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("root_motion_track"):
			return
		root_motion_track = value
		self._follow_root_motion()

## Makes [method get_root_motion_position] answer along the root joint's own axes, as in [AnimationMixer].
@export
var root_motion_local: bool = false

## Lets clips that travel move and turn their instances. That costs CPU time for each one whose root is moving. In the
## editor they stay where they were placed.
@export
var apply_root_motion: bool = false:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("apply_root_motion"):
			return
		apply_root_motion = value
		self._follow_root_motion()

## Where a joint is now, in this node's space. For many instances, [method GatSelection.get_joint_transforms] is faster.
func get_joint_transform(id: int, joint: StringName) -> Transform3D:
	if not Thread.is_main_thread() and self._refuses_thread("get_joint_transform()"):
		return Transform3D()
	return _gat_poses.get_joint_transform(id, joint)

## How far the root moved in the last step, in the units of its skeleton. On a shared rig, it is scaled to the character.
func get_root_motion_position(id: int) -> Vector3:
	if not Thread.is_main_thread() and self._refuses_thread("get_root_motion_position()"):
		return Vector3()
	return _gat_poses.get_root_position(id, root_motion_track, root_motion_local)

## How far the root turned in the last step.
func get_root_motion_rotation(id: int) -> Quaternion:
	if not Thread.is_main_thread() and self._refuses_thread("get_root_motion_rotation()"):
		return Quaternion()
	return _gat_poses.get_root_rotation(id, root_motion_track)

## Poses [param target] as the instance is, blend shapes included, and moves it to the same spot, for a ragdoll or a close-up. The target
## is an instance of the source scene, or its [Skeleton3D]. Stop its own [AnimationPlayer], or seek it to the same time.
##
## If the crowd has a [member variation] or a replaced material, the target also gets the instance's look. Meshes that the instance does not
## wear are hidden, its attachments are added, and the meshes get copies of their materials with its colours, texture
## variant and tint. The next call on the same target takes all that back first. To decide that yourself, pass
## [constant HAND_OFF_POSE] or [constant HAND_OFF_LOOK] as [param mode].
func copy_pose_to(id: int, target: Node3D, mode: int = _PoseQueries.HAND_OFF_AUTO) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("copy_pose_to()"):
		return
	_gat_poses.copy_pose(id, _gat_queries.find_space(), target, _gat_dresser, mode)

## Turns a ragdoll that has come to rest back into an instance, which takes the pose and the place of [param source].
## The source is an instance of the source scene, or its [Skeleton3D]. The pose is the one that is drawn, after physical
## bones and other modifiers. Do not call this from the skeleton's own signals.
##
## The instance stops all that it plays, and holds the pose until you play a clip, which fades out of it. If the body
## has left the scene's origin, the instance's origin is put under the body.
func copy_pose_from(id: int, source: Node3D) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("copy_pose_from()"):
		return
	_PoseCommands.new(_gat_state).copy_pose_from(id, _gat_queries.find_space(), source)

## Finds who was clicked or shot.
## That is the first instance that the line between two global points hits, tested against a box around each joint's skin in
## its present pose. Returns [code]id[/code], [code]joint[/code] and the global [code]position[/code], or nothing.
##
## It passes through hidden instances, meshes that are switched off, the ids in [param exclude], and instances that are
## in none of the [param groups]. With groups of -1, all instances count.
##
## With a [param capsule_radius] above 0 nothing is posed, which is faster. Each instance is then an upright capsule of
## that radius, as tall as the character stands. It is scaled with the instance, and [code]joint[/code] is empty.
func intersect_ray(ray_from: Vector3, ray_to: Vector3, groups: int = -1, exclude: PackedInt32Array = PackedInt32Array(), capsule_radius: float = 0.0) -> Dictionary:
	if not Thread.is_main_thread() and self._refuses_thread("intersect_ray()"):
		return Dictionary()
	return _gat_rays.cast(_gat_queries.find_space(), ray_from, ray_to, groups, exclude, capsule_radius)

## [method intersect_ray] for many rays in one call. [param shooters] may have an id for each ray, which that ray passes
## through, or -1 for none.
##
## Returns three packed arrays with an entry for each ray. [code]ids[/code] has -1 for a miss. [code]joints[/code] has
## indices into [method GatRig.get_joint_names], or -1. [code]positions[/code] has the global point of the hit, or the
## ray's end.
func intersect_rays(starts: PackedVector3Array, ends: PackedVector3Array, groups: int = -1, exclude: PackedInt32Array = PackedInt32Array(), capsule_radius: float = 0.0, shooters: PackedInt32Array = PackedInt32Array()) -> Dictionary:
	if not Thread.is_main_thread() and self._refuses_thread("intersect_rays()"):
		return Dictionary()
	return _gat_rays.cast_all(_gat_queries.find_space(), starts, ends, groups, exclude, capsule_radius, shooters)

func _follow_root_motion() -> void:
	if not _gat_poses.follow_root_motion(root_motion_track, apply_root_motion):
		self._check_names_soon()

## Makes an instance reach for a point, or look at it. The point is in this node's space, and the chain is one of
## [member GatCharacter.ik_chains]. A [param weight] of 0 leaves the chain to the clips, whatever the crowd's default
## is.
func set_ik_target(id: int, chain: StringName, target: Vector3, weight: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_ik_target()"):
		return
	_gat_ik.set_target(id, chain, target, weight)

## Makes the whole crowd reach for a point, or look at it, but for instances that have a target of their own. It costs
## no more for a large crowd than for one instance.
func set_default_ik_target(chain: StringName, target: Vector3, weight: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_default_ik_target()"):
		return
	_gat_ik.set_default(chain, target, weight)

## Turns a limb's knee or elbow towards a point in this node's space. With no pole, the limb bends as it does in the
## clip.
func set_ik_pole(id: int, chain: StringName, pole: Vector3) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_ik_pole()"):
		return
	_gat_ik.set_pole(self._one(id), chain, pole)

## Drops the instance's own target and pole, so that it follows the crowd's default again.
func clear_ik_target(id: int, chain: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_ik_target()"):
		return
	_gat_ik.clear(self._one(id), chain)

## The instance's own target, or else the crowd's.
func get_ik_target(id: int, chain: StringName) -> Vector3:
	if not Thread.is_main_thread() and self._refuses_thread("get_ik_target()"):
		return Vector3()
	return _gat_ik.get_target(id, chain)

## The weight of the instance's own target, or else of the crowd's. 0 while there is neither.
func get_ik_weight(id: int, chain: StringName) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_ik_weight()"):
		return float()
	return _gat_ik.get_weight(id, chain)

## How many material slots the character has. [method GatCharacter.get_material_names] names them, in the same order.
func get_surface_override_material_count() -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_surface_override_material_count()"):
		return -1
	return self._list_slot_names().size()

## The material that [method set_surface_override_material] put into a slot, or [code]null[/code].
func get_surface_override_material(surface: int) -> Material:
	if not Thread.is_main_thread() and self._refuses_thread("get_surface_override_material()"):
		return null
	if not self._has_slot(surface, "get"):
		return null
	return _gat_state.slot_materials.get(StringName(self._list_slot_names()[surface]))

## Gives this crowd another material in one of the character's slots, as on a [MeshInstance3D]. It is worn at every level of
## detail, and other crowds keep theirs. [code]null[/code] brings back the character's own.
func set_surface_override_material(surface: int, material: Material) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_surface_override_material()"):
		return
	if self._has_slot(surface, "set"):
		_gat_state.set_slot_material(StringName(self._list_slot_names()[surface]), material)

func _list_slot_names() -> PackedStringArray:
	return PackedStringArray() if _gat_state.character == null else _gat_state.character.get_material_names()

func _has_slot(surface: int, verb: String) -> bool:
	var count: int = self._list_slot_names().size()
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	if count == 0:
		guard.fail("the crowd has no character. Set its character first.")
	elif surface < 0 or surface >= count:
		guard.fail("the character has slots 0 to " + str(count - 1) + ".")
	return guard.passes("" + str(verb) + " the material of slot " + str(surface))

# A slot that this character lacks stays in the scene, and in the inspector so that it can be cleared.
func _list_slot_properties() -> Array[Dictionary]:
	var names: PackedStringArray = self._list_slot_names()
	for stored in _gat_state.slot_materials.keys():
		if not names.has(String(stored)):
			names.append(String(stored))
	var properties: Array[Dictionary] = []
	for slot in names:
		var is_set: bool = _gat_state.slot_materials.has(StringName(slot))
		var property: Dictionary = {
			"name": _MaterialSlots.PROPERTY_PREFIX + slot,
			"type": Variant.Type.TYPE_OBJECT,
			"hint": PropertyHint.PROPERTY_HINT_RESOURCE_TYPE,
			"hint_string": "BaseMaterial3D,ShaderMaterial",
			"usage": PropertyUsageFlags.PROPERTY_USAGE_DEFAULT if is_set else PropertyUsageFlags.PROPERTY_USAGE_EDITOR,
		}
		properties.append(property)
	return properties

func _take_slot_property(slot: StringName, value) -> bool:
	if value == null or value is Material:
		_gat_state.set_slot_material(slot, value)
	else:
		push_error("Cannot set the material of the slot \"" + str(slot) + "\" to " + str(value) + ". Pass a Material, or null.")
	return true

# The slot that a property stands for, or nothing.
func _name_slot(property: StringName) -> StringName:
	var prefix: String = _MaterialSlots.PROPERTY_PREFIX
	return StringName(property.trim_prefix(prefix) if property.begins_with(prefix) else "")

@export_group("Graph")
## Animates the crowd with the state machines and blend spaces of an [AnimationTree], in place of autoplay. Setting it
## starts every instance on it, and [method play] takes one off. The crowd's default for each parameter is a property
## of the same name, such as [code]parameters/move/blend_position[/code].
@export
var graph: GatGraph = null:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("graph"):
			return
		if value == graph:
			return
		# One that is refused is kept if it replaces nothing, so that saving the scene does not lose it.
		var is_checked: bool = value != null and graph != null and not Engine.is_editor_hint()
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		if is_checked:
			guard.fail((value).get_error_message())
		if not guard.passes("use the graph"):
			return
		if graph != null:
			graph.changed.disconnect(self._follow_graph)
		graph = value
		if value != null:
			value.changed.connect(self._follow_graph)
		self._follow_graph()

@export_storage
var _graph_defaults: Dictionary = {}:
	get:
		return self._gat_state.graphs.defaults.duplicate()
	set(value):
		self._gat_state.graphs.defaults = value.duplicate()
		if self.graph != null:
			self._gat_state.graphs.start(self._gat_state.playback)

var _is_graph_check_due: bool = false

## Sets one of the graph's parameters for one instance, by its name in an [AnimationTree]. As there, it takes effect
## when time next moves on. A state machine's [code]playback[/code] takes the name of a state to travel to.
func set_parameter(id: int, parameter: StringName, value) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_parameter()"):
		return
	_gat_players.graphs.set_value(id, parameter, value)

## Returns a parameter of the graph: the instance's own value, or else the crowd's. A state machine's
## [code]playback[/code] gives its present state.
func get_parameter(id: int, parameter: StringName):
	if not Thread.is_main_thread() and self._refuses_thread("get_parameter()"):
		return null
	return _gat_players.graphs.get_value(id, parameter)

## Drops the instance's own value, so that it follows the crowd's default again.
func clear_parameter(id: int, parameter: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_parameter()"):
		return
	_gat_players.graphs.clear(self._one(id), parameter)

## Sets a parameter for every instance that has no value of its own, or makes a request of all that are on the graph.
## It is the same as setting the property of that name. Instances that were never given anything cost nothing.
func set_default_parameter(parameter: StringName, value) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_default_parameter()"):
		return
	_gat_players.graphs.set_default(parameter, value)
	if not _gat_state.graphs.is_running:
		self._check_graph_soon()

## Takes one instance's state machine to a state, through its transitions, as
## [method AnimationNodeStateMachinePlayback.travel] does. A state of an inner machine has that machine's path before
## it, as in [code]"moves/run"[/code].
func travel(id: int, state: StringName, reset_on_teleport: bool = true) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("travel()"):
		return
	_gat_players.graphs.go_to(self._one(id), state, reset_on_teleport, false)

## Puts one instance's state machine straight into a state, as [method AnimationNodeStateMachinePlayback.start] does.
## States are named as for [method travel].
func start_state(id: int, state: StringName, reset: bool = true) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("start_state()"):
		return
	_gat_players.graphs.go_to(self._one(id), state, reset, true)

## Puts an instance back on the graph after [method play], where it left off. It fades as [method play] does.
func play_graph(id: int, blend_time: float = -1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_graph()"):
		return
	_gat_players.graphs.play(self._one(id), blend_time)

func _get_property_list() -> Array[Dictionary]:
	var properties: Array[Dictionary] = self._list_slot_properties()
	if _gat_state.graphs.program == null:
		return properties
	var plan: _Plan = _gat_state.graphs.program.plan
	for key in plan.parameters.keys():
		if plan.parameters.get(key).at >= 0:
			properties.append(plan.parameters.get(key).describe(key))
	return properties

func _set(property: StringName, value) -> bool:
	if self._name_slot(property) != "":
		return self._take_slot_property(self._name_slot(property), value)
	if not property.begins_with(_Plan.PREFIX):
		return false
	self.set_default_parameter(property, value)
	return true

func _get(property: StringName):
	if self._name_slot(property) != "":
		return _gat_state.slot_materials.get(self._name_slot(property))
	if not property.begins_with(_Plan.PREFIX):
		return null
	return _gat_state.graphs.defaults.get(String(property), self._property_get_revert(property))

func _property_can_revert(property: StringName) -> bool:
	return (_gat_state.graphs.program != null and _gat_state.graphs.program.plan.parameters.has(String(property)))

func _property_get_revert(property: StringName):
	if not self._property_can_revert(property):
		return null
	var plan: _Plan = (_gat_state.graphs.program).plan
	var parameter: _Parameter = plan.parameters.get(String(property))
	return _gat_state.graphs.first_values.get(String(property), parameter.decode(plan.words, parameter.read_at))

func _follow_graph() -> void:
	var graphs: _GraphState = _gat_state.graphs
	var program: _Program = null if graph == null else _Program.new(graph.tree_root)
	if not graphs.started.is_connected(_check_graph_soon):
		graphs.started.connect(_check_graph_soon)
	elif program != null and program.plan.problem == "":
		graphs.defaults = program.plan.keep_valid(graphs.defaults)
	elif program == null and graphs.program != null:
		graphs.defaults = {}
	graphs.program = program
	graphs.first_values = {} if graph == null else graph.parameters.duplicate()
	graphs.start(_gat_state.playback)
	_gat_party.follow_gaits()
	self.notify_property_list_changed()
	self.update_configuration_warnings()

func _hash_graph() -> int:
	return 0 if graph == null else graph._hash_nodes()

# The character, the graph and the defaults may be set in any order, so a mismatch counts only if it lasts the frame.
func _check_graph_soon() -> void:
	if not _is_graph_check_due and not Engine.is_editor_hint():
		self.call_deferred("_check_graph")
	_is_graph_check_due = true

func _check_graph() -> void:
	_is_graph_check_due = false
	for warning in _gat_state.graphs.list_warnings():
		push_warning("In the graph of \"" + str(name) + "\", " + str(warning))
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	guard.fail(_gat_state.graphs.problem)
	if guard.passes("run the graph") and _gat_state.playback != null:
		_gat_players.graphs.check_defaults()

## Sets a blend shape, such as a smile, on every mesh of the instance that has it. See
## [method GatCharacter.get_blend_shape_names]. The value, from -1000 to 1000, takes the place of the clips' until
## [method clear_blend_shape_value].
func set_blend_shape_value(id: int, shape: StringName, value: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_blend_shape_value()"):
		return
	_gat_looks.set_shape(self._one(id), self._one(id), shape, PackedFloat32Array([value]))

## How far a blend shape is applied to the instance now. That is the value that you set, or else the instance's value
## from [member GatVariation.blend_shape_ranges], or else what its clips give, or else the source scene's.
func get_blend_shape_value(id: int, shape: StringName) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_blend_shape_value()"):
		return float()
	return _gat_looks.get_shape(id, shape)

## Drops the instance's own value, so that the shape follows the variation or the clips again.
func clear_blend_shape_value(id: int, shape: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_blend_shape_value()"):
		return
	_gat_looks.clear_shape(self._one(id), shape)

## Sets an instance's clip, starting point and alpha at once. This and the other methods that speak of tracks are for
## projects that come from VATMultiMeshInstance3D. A track is a clip's index.
func update_instance(id: int, animation_offset: float, track_number: int, alpha: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("update_instance()"):
		return
	self._update_instances(self._one(id), animation_offset, track_number, alpha)

## Does [method update_instance] for every instance.
func update_all_instances(animation_offset: float, track_number: int, alpha: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("update_all_instances()"):
		return
	self._update_instances(self.get_instance_ids(), animation_offset, track_number, alpha)

## Jumps to a share of the clip, from 0 to 1. It is ignored unless [member rand_anim_offset] is on.
func update_instance_animation_offset(id: int, animation_offset: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("update_instance_animation_offset()"):
		return
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	guard.check_range("the offset", animation_offset, 0.0, 1.0)
	if not guard.can_play(id, "set the offset of %") or not rand_anim_offset:
		return
	self.seek(id, animation_offset * self.get_current_animation_length(id))

## Plays the clip with this index in [method GatRig.get_clip_names]. While [member rand_anim_offset] is on, a loop
## starts at the share that the previous one had reached, so that instances stay out of step.
func update_instance_track(id: int, track_number: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("update_instance_track()"):
		return
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	var clip: GatClip = self._find_track(guard, self._one(id), track_number)
	if not guard.passes("play track " + str(track_number) + " on %", self._one(id)) or clip == null:
		return
	var offset: float = self.get_current_animation_position(id) / maxf(self.get_current_animation_length(id), 0.001)
	self.play(id, clip.resource_name)
	if rand_anim_offset and clip.loop_mode != Animation.LOOP_NONE:
		self.seek(id, offset * clip.length)

## The same as [method set_instance_alpha] with no fade.
func update_instance_alpha(id: int, alpha: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("update_instance_alpha()"):
		return
	self.set_instance_alpha(id, alpha)

## Plays the next clip of the character. After the last comes the first.
func play_next_track_instance(id: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_next_track_instance()"):
		return
	if not _CrowdGuard.new(_gat_state).can_play(id, "play the next track on %"):
		return
	var count: int = _gat_state.playback.table.rig._clips.size()
	self.update_instance_track(id, (self.get_track_number_from_instance(id) + 1) % maxi(1, count))

## The index of the instance's clip. -1 if it has none, or plays a sequence.
func get_track_number_from_instance(id: int) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_track_number_from_instance()"):
		return -1
	return self.get_track_number_from_name(String(self.get_current_clip(id)))

## The index of the clip with this name, or -1.
func get_track_number_from_name(track_name: String) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_track_number_from_name()"):
		return -1
	if _gat_state.playback == null:
		return -1
	return maxi(-1, _gat_state.playback.table.find_slot(StringName(track_name)) - _FrameLayout.SLOT_FIRST_CLIP)

## The clip's first and last frame, as if the stored frames of all clips were laid end to end.
func get_start_end_frames_from_track_number(track_number: int) -> Vector2i:
	if not Thread.is_main_thread() and self._refuses_thread("get_start_end_frames_from_track_number()"):
		return Vector2i()
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	var clip: GatClip = self._find_track(guard, PackedInt32Array(), track_number)
	if not guard.passes("get the frames of track " + str(track_number)) or clip == null:
		return Vector2i(-1, -1)
	var start: int = 0
	for earlier in _gat_state.playback.table.rig._clips.slice(0, track_number):
		start += earlier._count_frames()
	return Vector2i(start, start + clip._count_frames() - 1)

## The first and last frame of the instance's clip, or (-1, -1) if it has none.
func get_start_end_frames_from_instance(id: int) -> Vector2i:
	if not Thread.is_main_thread() and self._refuses_thread("get_start_end_frames_from_instance()"):
		return Vector2i()
	var track_number: int = self.get_track_number_from_instance(id)
	return Vector2i(-1, -1) if track_number < 0 else self.get_start_end_frames_from_track_number(track_number)

## The index of the clip that has this first and last frame, or -1.
func get_track_number_from_track_vector(track_vector: Vector2i) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_track_number_from_track_vector()"):
		return -1
	for track_number in range(0 if _gat_state.playback == null else _gat_state.playback.table.rig._clips.size()):
		if self.get_start_end_frames_from_track_number(track_number) == track_vector:
			return track_number
	return -1

func _find_track(guard: _CrowdGuard, ids: PackedInt32Array, track_number: int) -> GatClip:
	if not guard.check_players(ids):
		return null
	var clips: Array[GatClip] = _gat_state.playback.table.rig._clips
	if track_number >= 0 and track_number < clips.size():
		return clips[track_number]
	guard.fail("the character has tracks 0 to " + str(clips.size() - 1) + ". See get_track_number_from_name().")
	return null

func _update_instances(ids: PackedInt32Array, offset: float, track_number: int, alpha: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	var clip: GatClip = self._find_track(guard, ids, track_number)
	guard.check_range("the offset", offset, 0.0, 1.0)
	guard.check_range("alpha", alpha, 0.0, 1.0)
	if not guard.passes("update %", ids) or clip == null:
		return
	_gat_looks.fade(ids, alpha, 0.0, 0.0)
	_gat_players.play(ids, clip.resource_name, -1.0, 1.0)
	if rand_anim_offset:
		_gat_edits.seek(ids, offset * clip.length)

@export_group("Drawing")
## Things that instances wear or carry, such as hats and swords. A crowd has room for 24. After changing the array in
## a script, assign it again.
@export
var attachments: Array[GatAttachment] = []:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("attachments"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		if value.size() > _FrameLayout.SWITCHES_PER_WORD:
			guard.fail("a crowd has room for 24. Join some meshes.")
		if not guard.passes("set " + str(value.size()) + " attachments"):
			return
		attachments = value
		self._follow_attachments()

## Avoids a stutter the first time that a script tints, fades or undresses an instance. Tick what the game will use,
## and the materials are ready for it from the start. Each makes drawing a little slower. It is a sum of LOOK_
## constants.
@export_flags("Color", "Alpha", "Hidden Meshes", "Flash:32", "Bars:64")
var prepared_looks: int = 0:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("prepared_looks"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		if (value & ~_Looks.PREPARED_FEATURES) != 0:
			guard.fail("it is " + str(value) + ". Add up LOOK_ constants.")
		if not guard.passes("set prepared_looks"):
			return
		prepared_looks = value
		self._gat_state.core.add_features(value)

## How the skin bends at elbows and knees. Dual Quaternion keeps their volume, and Linear looks exactly like a
## [Skeleton3D]. See [constant SKINNING_DUAL_QUATERNION] and [constant SKINNING_LINEAR].
@export_enum("Dual Quaternion", "Linear")
var skinning: int = _DrawOptions.SKINNING_DUAL_QUATERNION:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("skinning"):
			return
		if value != _DrawOptions.SKINNING_DUAL_QUATERNION and value != _DrawOptions.SKINNING_LINEAR:
			push_error("Cannot set skinning to " + str(value) + ". Use SKINNING_DUAL_QUATERNION or SKINNING_LINEAR.")
		elif value != skinning:
			skinning = value
			self._replace_renderer()

## Shows the instances' bounds or levels of detail, to help with tuning. It is a sum of DEBUG_DRAW_ constants, and at
## 0 it costs nothing.
@export_flags("Bounds", "Level of Detail")
var debug_draw: int = 0:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("debug_draw"):
			return
		var guard: _CrowdGuard = _CrowdGuard.new(self._gat_state)
		if value < 0 or value > _DrawOptions.DEBUG_BOUNDS + _DrawOptions.DEBUG_LOD:
			guard.fail("it is " + str(value) + ". Add up DEBUG_DRAW_ constants.")
		if not guard.passes("set debug_draw") or value == debug_draw:
			return
		debug_draw = value
		if self._gat_renderer != null:
			self._gat_renderer.set_debug(value)

var _gat_detail: _DetailSettings = _DetailSettings.new()
var _gat_renderer: _Renderer = null
# Kept until its successor has drawn, which then finds the shaders still compiled.
var _gat_old_renderer: _Renderer = null

func _follow_attachments() -> void:
	for old in _gat_state.attachments:
		if old != null and old.changed.is_connected(_follow_attachments):
			old.changed.disconnect(_follow_attachments)
	_gat_state.attachments = attachments.duplicate()
	for added in attachments:
		if added != null and not added.changed.is_connected(_follow_attachments):
			added.changed.connect(_follow_attachments)
	_gat_state.follow_switches()
	_gat_state.offer_names()
	_gat_state.follow_markers()
	self._check_names_soon()
	self._replace_renderer()

func _replace_renderer() -> void:
	if _gat_renderer != null:
		_gat_renderer.hide()
		self._release_old_renderer()
		_gat_old_renderer = _gat_renderer
	_gat_renderer = null
	if self.is_inside_tree():
		_create_renderer.call_deferred()

# Deferred, so that it sees all the properties set in one frame and its materials are ready for that frame.
func _create_renderer() -> void:
	if _gat_renderer != null or _gat_state.playback == null or not self.is_inside_tree():
		return
	if DisplayServer.get_name() == "headless" or RenderingServer.get_current_rendering_driver_name() == "dummy":
		return
	var changed: Signal = _gat_state.poses_changed
	if not changed.is_connected(_replace_renderer):
		changed.connect(_replace_renderer)
	# First, since reading an attachment's mesh may announce a change, which drops the renderer.
	var outfit: _Outfit = _Outfit.new(_gat_state.character, _gat_state.attachments, _gat_state.marker_sources, _gat_state.ik.chains)
	if _gat_state.varies_clips:
		outfit.uses = outfit.uses | _FrameLayout.USES_CLIP_DRAWS
	if _BackEnd.has_compute():
		_gat_renderer = _ComputeRenderer.new()
	else:
		_gat_renderer = _RasterRenderer.new()
	_gat_renderer.start(self, outfit, _gat_state, _gat_detail, skinning == _DrawOptions.SKINNING_LINEAR)
	_gat_renderer.set_debug(debug_draw)

func _draw_crowd(has_turn: bool) -> _Watch:
	_gat_state.ticks.set_interpolates(self.is_physics_interpolated_and_enabled())
	if _gat_renderer != null:
		_gat_renderer.draw(has_turn)
	if _gat_old_renderer != null:
		self._release_old_renderer()
	return null if _gat_renderer == null else _gat_renderer.watch

func _release_old_renderer() -> void:
	if _gat_old_renderer != null:
		_gat_old_renderer.release()
	_gat_old_renderer = null

@export_group("Level of Detail")
## Saves time by skipping the instances that no camera sees. Turn it off if a reflection probe must show them.
@export
var culling_enabled: bool = true:
	get:
		return self._gat_detail.culling_enabled
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("culling_enabled"):
			return
		self._gat_detail.culling_enabled = value
		self._gat_detail.changed.emit()

## Saves time by skipping the instances that are behind walls, hills or anything else that is opaque. It needs no
## occluders, and their shadows stay. The Compatibility renderer ignores it.
@export
var occlusion_culling_enabled: bool = false:
	get:
		return self._gat_detail.occlusion_culling_enabled
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("occlusion_culling_enabled"):
			return
		self._gat_detail.occlusion_culling_enabled = value

## How far away the crowd can be seen, in metres. Instances beyond it are not drawn, and cast no shadow. 0 is no
## limit.
@export_range(0.0, 500.0, 0.1, "or_greater", "suffix:m")
var draw_distance: float = 0.0:
	get:
		return self._gat_detail.draw_distance
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("draw_distance"):
			return
		self._set_detail("draw_distance", value, 0.0, 1000000000.0)

## How far from a camera instances still cast shadows, in metres. A shorter distance is faster. 0 leaves it to the
## lights.
@export_range(0.0, 500.0, 0.1, "or_greater", "suffix:m")
var shadow_distance: float = 0.0:
	get:
		return self._gat_detail.shadow_distance
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("shadow_distance"):
			return
		self._set_detail("shadow_distance", value, 0.0, 1000000000.0)

## How detailed the shadows are. Lower is faster, and at 1 a shadow's mesh is as fine as its body's. It multiplies
## [member GeometryInstance3D.lod_bias].
@export_range(0.01, 1.0, 0.01)
var shadow_lod_bias: float = 0.25:
	get:
		return self._gat_detail.shadow_lod_bias
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("shadow_lod_bias"):
			return
		self._set_detail("shadow_lod_bias", value, 0.001, 1.0)

## Keeps instances from flickering between two levels of detail. At 0.1, an instance keeps its level until it is 10%
## farther away.
@export_range(0.0, 0.5, 0.01)
var lod_hysteresis: float = 0.1:
	get:
		return self._gat_detail.lod_hysteresis
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("lod_hysteresis"):
			return
		self._set_detail("lod_hysteresis", value, 0.0, 0.9)

## Saves time by animating distant instances more simply, as the settings below say. Turn it off to give every
## instance its full pose in each frame.
@export
var animation_lod_enabled: bool = true:
	get:
		return self._gat_detail.animation_lod_enabled
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("animation_lod_enabled"):
			return
		self._gat_detail.animation_lod_enabled = value

## Where animation starts to get simpler, in metres. Beyond it, an instance is posed less often, and joints too small
## to see stay at rest. Like the other animation distances, it is meant for a character of 1.8 m and a camera of 75
## degrees. It grows with size, zoom and [member GeometryInstance3D.lod_bias].
@export_range(0.0, 500.0, 0.1, "or_greater", "suffix:m")
var animation_lod_near: float = 20.0:
	get:
		return self._gat_detail.animation_lod_near
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("animation_lod_near"):
			return
		self._set_detail("animation_lod_near", value, 0.0, 1000000000.0)

## Where animation is simplest, in metres. Beyond it, overrides are not drawn, and a blend that may share a pose shows
## only its heaviest clip.
@export_range(0.0, 500.0, 0.1, "or_greater", "suffix:m")
var animation_lod_far: float = 100.0:
	get:
		return self._gat_detail.animation_lod_far
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("animation_lod_far"):
			return
		self._set_detail("animation_lod_far", value, 0.0, 1000000000.0)

## How choppy distant animation may be: the frames from one pose to the next at [member animation_lod_far]. It falls
## to 1 at [member animation_lod_near].
@export_range(1, 16, 1, "suffix:frames")
var animation_lod_interval: int = 4:
	get:
		return self._gat_detail.animation_lod_interval
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("animation_lod_interval"):
			return
		self._set_detail("animation_lod_interval", value, 1, 60)

## Saves time by letting distant instances share poses. Beyond this many metres, those at the same sixtieth of a
## second of a clip use one pose. 0 turns that off. A crowd of up to 256 never shares.
@export_range(0.0, 500.0, 0.1, "or_greater", "suffix:m")
var pose_sharing_distance: float = 40.0:
	get:
		return self._gat_detail.pose_sharing_distance
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("pose_sharing_distance"):
			return
		self._set_detail("pose_sharing_distance", value, 0.0, 1000000000.0)

## Saves time by drawing distant instances as flat, animated pictures, and the farthest as single pixels. The pictures
## are made while the game runs, and need no setup. See [method get_impostor_problem] if none appear.
@export
var impostors_enabled: bool = true:
	get:
		return self._gat_detail.impostors_enabled
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("impostors_enabled"):
			return
		self._gat_detail.impostors_enabled = value

## How small an instance must look to become an impostor, in pixels. Higher is faster, but twice the size takes four
## times the memory or more. A higher [member GeometryInstance3D.lod_bias] keeps the meshes farther out.
@export_range(4.0, 64.0, 1.0, "suffix:px")
var impostor_size: float = 24.0:
	get:
		return self._gat_detail.impostor_size
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("impostor_size"):
			return
		self._set_detail("impostor_size", value, 4.0, 64.0)

## Saves time when a script moves a huge crowd. New places are sent to the GPU at most once in this many frames. Above
## 1 they are drawn late, and do not glide between physics ticks.
@export_range(1, 16, 1, "or_greater", "suffix:frames")
var upload_interval: int = 1:
	get:
		return self._gat_detail.upload_interval
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("upload_interval"):
			return
		self._set_detail("upload_interval", value, 1, 1000)

## Lets your own compute shader place the instances, with no copy through the CPU. It is called on the render thread
## before each frame as [code](device: RenderingDevice, buffer: RID, count: int)[/code], and writes 12 floats an
## instance into that storage buffer, as for [method set_instance_transforms]. The buffer may be another in any frame.
## Scripts still get the transforms that scripts set, and clearing this brings those back. The Compatibility renderer
## has no compute shaders, and never calls it.
var transform_writer: Callable = Callable():
	get:
		return self._gat_detail.transform_writer
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("transform_writer"):
			return
		self._gat_detail.transform_writer = value
		self._gat_detail.changed.emit()

## Tells what the crowd costs to draw: see the RENDER_INFO_ constants. The debugger's Monitors tab shows the same
## figures for all crowds together. Counts are about three frames old. [param level] picks one level of detail for
## instances and shadows.
func get_render_info(info: int, level: int = -1) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_render_info()"):
		return -1
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	if info < 0 or info >= _RenderInfo.FIGURE_COUNT:
		guard.fail("it is " + str(info) + ". Use a RENDER_INFO_ constant.")
	if not guard.passes("get that render info") or _gat_renderer == null:
		return 0
	return _gat_renderer.info.find(info, level)

## Tells why distant instances are drawn as meshes and not as impostors, such as a material that those cannot
## reproduce. Empty if nothing is in the way, and before the crowd is first drawn.
func get_impostor_problem() -> String:
	if not Thread.is_main_thread() and self._refuses_thread("get_impostor_problem()"):
		return String()
	return "" if _gat_renderer == null else _gat_renderer.impostors.find_problem()

func _set_detail(property: String, value: float, least: float, most: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	if not (value >= least and value <= most):
		guard.fail("it is " + str(value) + ". Give a number from " + str(least) + " to " + str(most) + ".")
	if not guard.passes("set " + str(property)):
		return
	_gat_detail.set(property, value)
	_gat_detail.changed.emit()

@export_group("Variation")
## Rules that make the instances look different from each other. While it is empty, the character's own are used.
@export
var variation: GatVariation = null:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("variation"):
			return
		variation = value
		self._choose_variation()

## Change this to deal the looks out again in this crowd alone, so that two crowds of one character do not match.
@export
var variation_seed: int = 0:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("variation_seed"):
			return
		if value == variation_seed:
			return
		variation_seed = value
		self._follow_variation()

var _reported_variation_problems: PackedStringArray = PackedStringArray()

## The mesh that an instance wears from one of the [member GatVariation.groups], or an empty name if it wears none.
func get_instance_variant(id: int, group: StringName) -> StringName:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_variant()"):
		return StringName()
	return _gat_dress.get_variant(id, group)

## Has an instance wear one mesh of a group, and none of the others. An empty [param mesh] takes them all off. Like all
## that a script sets, this holds when the rules or the seed change.
func set_instance_variant(id: int, group: StringName, mesh: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_variant()"):
		return
	_gat_dress.set_variant(self._one(id), group, mesh)

## Lets the variation choose from this group again.
func clear_instance_variant(id: int, group: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_instance_variant()"):
		return
	_gat_dress.set_variant(self._one(id), group, null)

## Undoes [method set_instance_mesh_visible], so that the variation decides about this mesh again.
func clear_instance_mesh_visible(id: int, mesh: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_instance_mesh_visible()"):
		return
	_gat_dress.clear_mesh(self._one(id), mesh)

## An instance's colour in one of the [member GatVariation.color_regions]. It is transparent while the model's own is shown.
func get_instance_region_color(id: int, region: StringName) -> Color:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_region_color()"):
		return Color()
	return _gat_dress.get_color(id, region)

## Colours one region of an instance, as for its team. The colour is kept with 8 bits a channel. A transparent one shows
## the model's own.
func set_instance_region_color(id: int, region: StringName, color: Color) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_region_color()"):
		return
	_gat_dress.set_color(self._one(id), region, color)

## Lets the variation choose this region's colour again.
func clear_instance_region_color(id: int, region: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_instance_region_color()"):
		return
	_gat_dress.set_color(self._one(id), region, null)

## Which texture an instance wears from one of the [member GatVariation.texture_variants], counted from 0.
func get_instance_texture_variant(id: int, variants: StringName) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_texture_variant()"):
		return -1
	return _gat_dress.get_texture(id, variants)

## Has an instance wear one of the [member GatTextureVariants.textures], counted from 0. [param variants] is their name.
func set_instance_texture_variant(id: int, variants: StringName, index: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_texture_variant()"):
		return
	_gat_dress.set_texture(self._one(id), variants, index)

## Lets the variation choose this texture again.
func clear_instance_texture_variant(id: int, variants: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_instance_texture_variant()"):
		return
	_gat_dress.set_texture(self._one(id), variants, null)

## All that an instance wears, to store or to give to another with [method set_instance_look]. It holds four dictionaries:
## [codeblock]
## {
##     "variants": { "weapon": "Axe" },   # The mesh worn from each group.
##     "meshes": { "Cape": true },        # Whether each other mesh or attachment is worn.
##     "colors": { "shirt": Color.RED },  # Each region's colour.
##     "textures": { "skin": 2 },         # Each texture variant.
## }
## [/codeblock]
func get_instance_look(id: int) -> Dictionary:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_look()"):
		return Dictionary()
	return _gat_dress.get_look(id)

## Dresses an instance by a dictionary like that of [method get_instance_look]. What it leaves out stays as it is. A value
## of [code]null[/code] lets the variation choose that part again.
func set_instance_look(id: int, look: Dictionary) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_look()"):
		return
	_gat_dress.set_look(self._one(id), look)

## Lets the variation choose all of an instance's meshes, colour regions and textures again.
func reset_instance_look(id: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("reset_instance_look()"):
		return
	_gat_dress.reset_look(self._one(id))

## Lights an instance up, as when it is hit. The flash fades by itself over [param duration] seconds of the crowd's
## time. The colour's alpha is how strong it starts.
func flash_instance(id: int, color: Color = Color.WHITE, duration: float = 0.15) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("flash_instance()"):
		return
	_gat_dress.flash(self._one(id), color, duration)

## How full one of an instance's bars is, from 0 to 1. It starts at 1.
func get_instance_bar_value(id: int, bar: StringName) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_bar_value()"):
		return float()
	var values: PackedFloat32Array = _gat_dress.read_bars(self._one(id), self._one(id), bar)
	return 0.0 if values.is_empty() else values[0]

## Fills an instance's health bar, from 0 to 1. A value outside that counts as the nearer end. [param bar] is the bar's
## name among the [member attachments].
func set_instance_bar_value(id: int, bar: StringName, value: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_bar_value()"):
		return
	_gat_dress.set_bars(self._one(id), self._one(id), bar, PackedFloat32Array([value]))

# For a game, which shows no configuration warnings. Each is logged once.
func _report_variation_problems() -> void:
	var lines: PackedStringArray = _VariationProblems.new(_gat_state).lines
	for line in lines:
		if not _reported_variation_problems.has(line):
			push_warning("In \"" + str(name) + "\": " + str(line))
	_reported_variation_problems = lines

func _choose_variation() -> void:
	var owner_of_rules: GatCharacter = _gat_state.character
	var chosen: GatVariation = variation
	if chosen == null and owner_of_rules != null:
		chosen = owner_of_rules.variation
	var old: GatVariation = _gat_state.variation
	if chosen == old:
		return
	if old != null:
		old.changed.disconnect(_follow_variation)
	if chosen != null:
		chosen.changed.connect(_follow_variation)
	_gat_state.variation = chosen
	self._follow_variation()

func _follow_variation() -> void:
	_gat_state.set_variation(_gat_state.variation, variation_seed)
	self._check_names_soon()
	self.update_configuration_warnings()

## An instance has arrived where it was sent. For many, [method take_arrivals] is faster.
signal instance_arrived(id: int)
## An instance has come in reach of the one that it chases, which is in [param other_crowd]. That may be this crowd.
signal instance_in_reach(id: int, other_crowd: Node3D, other_id: int)
## An instance cannot get to its goal, and goes to the nearest point that it can reach.
signal goal_unreachable(id: int)

@export_group("Movement")
## Lets the crowd walk: pick the level's [GatNavigation3D] node. Instances avoid those of every crowd that has the
## same one. Changing it drops all orders, and leaves the instances where they are.
@export
var navigation: GatNavigation3D = null:
	get:
		return (navigation if is_instance_valid(navigation) else null)
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("navigation"):
			return
		# In the editor, a navigation whose own script is no tool script has no simulation.
		var simulation: _Simulation = null if value == null else (value.get("_gat_simulation"))
		if simulation != null and simulation != self._gat_simulation and simulation.is_full():
			push_error("Cannot set the navigation: it has 1,024 crowds already. Put more instances into fewer crowds.")
			return
		navigation = value
		self._set_simulation(simulation)

## How the instances walk: their size, their speed and their walking clips. Without one they move as people do, and
## keep the clips that they were playing.
@export
var locomotion: GatLocomotion = null:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("locomotion"):
			return
		if value == locomotion:
			return
		if locomotion != null:
			locomotion.changed.disconnect(self._follow_locomotion)
		locomotion = value
		if value != null:
			value.changed.connect(self._follow_locomotion)
		self._follow_locomotion()

var _gat_simulation: _Simulation = null
var _gat_party_state: _PartyState = _PartyState.new(self._gat_party)
var _has_left_tree: bool = false

## How fast an instance moves, in global metres a second. It is zero for one that no navigation moves.
func get_instance_velocity(id: int) -> Vector3:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_velocity()"):
		return Vector3()
	return _gat_moving.get_velocity(id)

## Gives an instance a radius of its own, in place of [member GatLocomotion.radius]. Pass -1 to undo that.
func set_instance_radius(id: int, radius: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_radius()"):
		return
	_gat_moving.set_trait(self._one(id), _Traits.RADIUS, radius)

## The instance's own radius, or else the locomotion's.
func get_instance_radius(id: int) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_radius()"):
		return float()
	return _gat_moving.get_trait(id, _Traits.RADIUS)

## Gives an instance a mass of its own, in place of [member GatLocomotion.mass]. The lighter of two gives way. Pass -1
## to undo that.
func set_instance_mass(id: int, mass: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_mass()"):
		return
	_gat_moving.set_trait(self._one(id), _Traits.MASS, mass)

## The instance's own mass, or else the locomotion's.
func get_instance_mass(id: int) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_mass()"):
		return float()
	return _gat_moving.get_trait(id, _Traits.MASS)

## Gives an instance a walking speed of its own, in metres a second, in place of [member GatLocomotion.speed]. Pass -1
## to undo that.
func set_instance_speed(id: int, speed: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_speed()"):
		return
	_gat_moving.set_trait(self._one(id), _Traits.SPEED, speed)

## The instance's own speed, or else the locomotion's. For how fast it is going, use [method get_instance_velocity].
func get_instance_speed(id: int) -> float:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_speed()"):
		return float()
	return _gat_moving.get_trait(id, _Traits.SPEED)

## False takes an instance out of the navigation, as for a corpse or a passenger: it is not moved, blocks nobody and is not
## chased. True puts it back, wherever it then is, and it goes on with its order.
func set_instance_navigating(id: int, is_on: bool) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_navigating()"):
		return
	_gat_moving.set_trait(self._one(id), _Traits.IS_OUT, _Traits.UNSET if is_on else 1.0)

## True unless [method set_instance_navigating] took the instance out.
func is_instance_navigating(id: int) -> bool:
	if not Thread.is_main_thread() and self._refuses_thread("is_instance_navigating()"):
		return bool()
	return _gat_moving.get_trait(id, _Traits.IS_OUT) == 0.0 and self.has_instance(id)

## The instances that have arrived since the last call. See also [signal instance_arrived].
func take_arrivals() -> GatMovementBatch:
	if not Thread.is_main_thread() and self._refuses_thread("take_arrivals()"):
		return null
	return _gat_moving.take(_Report.ARRIVED, _gat_queries.find_space())

## The instances that have come in reach of another since the last call. See also [signal instance_in_reach].
func take_in_reach() -> GatMovementBatch:
	if not Thread.is_main_thread() and self._refuses_thread("take_in_reach()"):
		return null
	return _gat_moving.take(_Report.IN_REACH, _gat_queries.find_space())

## The instances that have found since the last call that they cannot get to their goals. See also [signal goal_unreachable].
func take_unreachable() -> GatMovementBatch:
	if not Thread.is_main_thread() and self._refuses_thread("take_unreachable()"):
		return null
	return _gat_moving.take(_Report.UNREACHABLE, _gat_queries.find_space())

func _set_simulation(simulation: _Simulation) -> void:
	var old: _Simulation = _gat_simulation
	if simulation == old:
		return
	if old != null:
		old.opened_or_closed.disconnect(_follow_simulation)
	if old != null and _gat_party.stepper != null:
		old.remove(_gat_party)
	_gat_simulation = simulation
	if simulation == null:
		return
	simulation.opened_or_closed.connect(_follow_simulation)
	self._follow_simulation()

func _follow_simulation() -> void:
	var simulation: _Simulation = _gat_simulation
	var party: _Party = _gat_party
	if not party.reported.is_connected(_emit_reports):
		party.reported.connect(_emit_reports)
		party.stepping.connect(_follow_crowd_mode.unbind(1))
	if simulation.is_open and party.stepper == null:
		simulation.add(party)
		_gat_party_state.hand_over(simulation)
		self._follow_crowd_mode()
		party.joined.emit()
	elif not simulation.is_open and party.stepper != null:
		simulation.remove(party)
	if not simulation.is_open and not Engine.is_editor_hint():
		self._set_simulation(null)

func _find_joined_simulation() -> _Simulation:
	return null if _gat_party.stepper == null else _gat_simulation

func _follow_locomotion() -> void:
	_gat_party.follow_locomotion(locomotion)

func _follow_crowd_mode() -> void:
	var leader: GatNavigation3D = navigation
	if _gat_party.stepper == null or leader == null:
		return
	var is_led: bool = self._is_led_by_nodes()
	var are_in_tree: bool = self.is_inside_tree() and leader.is_inside_tree()
	var is_paused: bool = are_in_tree and leader.can_process() and not self.can_process()
	var mode: int = _Agent.MODE_HELD if is_led or is_paused or not active else _Agent.MODE_ACTIVE
	if _has_left_tree and leader.is_inside_tree():
		mode = _Agent.MODE_ABSENT
	_gat_party.set_mode(mode, is_led)

func _is_led_by_nodes() -> bool:
	return placement is GatNodePlacement and placement.follow

func _emit_reports(news: PackedInt64Array) -> void:
	var listeners: Dictionary = {}
	if self.has_connections("instance_arrived"):
		listeners.set(_Report.ARRIVED, "instance_arrived")
	if self.has_connections("instance_in_reach"):
		listeners.set(_Report.IN_REACH, "instance_in_reach")
	if self.has_connections("goal_unreachable"):
		listeners.set(_Report.UNREACHABLE, "goal_unreachable")
	if listeners.is_empty():
		return
	_gat_handlers += 1
	for at in range(0, news.size(), _Exchange.REPORT_SIZE):
		var kind: int = news[at + _Exchange.REPORT_KIND]
		var id: int = news[at + _Exchange.REPORT_ID]
		# A handler may remove an instance or free a crowd whose turn is yet to come.
		if not listeners.has(kind) or not self.has_instance(id):
			continue
		var other = instance_from_id(news[at + _Exchange.REPORT_OTHER_PARTY])
		var other_id: int = news[at + _Exchange.REPORT_OTHER_ID]
		if kind != _Report.IN_REACH:
			self.emit_signal(listeners.get(kind), id)
		elif other != null and (other.call("has_instance", other_id)):
			instance_in_reach.emit(id, other, other_id)
	_gat_handlers -= 1

func _list_moving_warnings() -> PackedStringArray:
	var lines: PackedStringArray = _gat_party.gaits.warnings.duplicate()
	if navigation == null and locomotion != null:
		lines.append("Its locomotion does nothing without a navigation. Add a GatNavigation3D, and set Movement > Navigation to it.")
	if navigation == null:
		return lines
	if self._is_led_by_nodes():
		lines.append("Its instances follow nodes, so others avoid them but they take no orders. To have them walk, turn off Placement > Follow.")
	if apply_root_motion:
		lines.append("Its navigation moves the instances, so root motion is applied only to those that are out of it. Turn off Apply Root Motion if there are none.")
	if upload_interval > 1:
		lines.append("With an Upload Interval above 1, instances are drawn in jerks as they walk. Set it to 1.")
	if transform_writer.is_valid():
		lines.append("Its transform_writer draws the instances elsewhere than its navigation has them. Use one of the two.")
	return lines

## Sends an instance to a global point, round walls and other instances. Like every order, it needs a [member navigation],
## replaces the last order, and starts at the next step. [signal instance_arrived] tells when it is there. If there is no
## way, [signal goal_unreachable] tells instead, and it walks to the nearest point.
func move_to(id: int, point: Vector3) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("move_to()"):
		return
	_gat_orders.move_to(self._one(id), point)

## Stops an instance where it is. It gives way to those who pass, and then steps back.
func halt(id: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("halt()"):
		return
	_gat_orders.halt(self._one(id))

## Has an instance keep up with a node, and stop [param distance] metres from it. If the node is freed, it halts.
func follow_node(id: int, target: Node3D, distance: float = 2.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("follow_node()"):
		return
	_gat_orders.mind_node(self._one(id), _Order.KIND_FOLLOW, target, distance)

## Has an instance get away from a node whenever that is within [param distance] metres. If the node is freed, it halts.
func flee_node(id: int, threat: Node3D, distance: float = 10.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("flee_node()"):
		return
	_gat_orders.mind_node(self._one(id), _Order.KIND_FLEE, threat, distance)

## Has an instance go for its nearest enemy, in any crowd of the [member navigation]. An enemy shares no group with it
## (see [method set_instance_groups]), is in one of [param groups] unless that is -1, and is within [param max_distance].
## When the gap between their bodies is [param reach] metres, it stops, faces the enemy and emits
## [signal instance_in_reach]. It goes on when the enemy leaves or dies, and waits while there is none.
func chase(id: int, groups: int = -1, reach: float = 0.5, max_distance: float = INF) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("chase()"):
		return
	_gat_orders.chase(self._one(id), groups, reach, max_distance)

## Has an instance join a path at its nearest point and walk it, as on a street that is [param width] metres wide.
## [param mode] is one of the PATH_ constants. Later changes to the path do not count.
func walk_path(id: int, path: Path3D, width: float = 2.0, mode: int = _Order.PATH_ONE_WAY) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("walk_path()"):
		return
	_gat_orders.walk_path(self._one(id), path, width, mode)

## Has an instance stroll between random points within [param radius] metres of a global point. [param pause_range] is the
## least and the most seconds that it rests at each.
func wander(id: int, center: Vector3, radius: float, pause_range: Vector2 = Vector2(1.0, 5.0)) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("wander()"):
		return
	_gat_orders.wander(self._one(id), center, radius, pause_range)

## Has an instance stroll between random points of a global box, as in [method wander]. Where the ground has several
## levels, it takes the one nearest to the box's middle.
func wander_in_box(id: int, box: AABB, pause_range: Vector2 = Vector2(1.0, 5.0)) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("wander_in_box()"):
		return
	_gat_orders.wander_in_box(self._one(id), box, pause_range)

## Steers an instance by your own logic: it keeps this global velocity, in metres a second, until its next order. It still
## avoids others and slides along walls. The y is not used.
func set_wanted_velocity(id: int, velocity: Vector3) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_wanted_velocity()"):
		return
	_gat_orders.set_velocities(self._one(id), self._one(id), PackedVector3Array([velocity]))

## Throws an instance along the ground, as a blow does. The global impulse divided by its mass is the speed that it starts
## with, which dies away within a second or so. It keeps its order.
func apply_impulse(id: int, impulse: Vector3) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("apply_impulse()"):
		return
	_gat_orders.push(self._one(id), self._one(id), PackedVector3Array([impulse]))

## Ends the order that a script gave an instance, so that it does what [member behavior] says again.
func resume_behavior(id: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("resume_behavior()"):
		return
	_gat_orders.resume_behavior(self._one(id))

## What an instance is doing, as one of the ORDER_ constants. It waits for the step that is under way.
func get_instance_order(id: int) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_instance_order()"):
		return -1
	return _gat_orders.get_kind(self._one(id))

## The id of the enemy that an instance is chasing or has in reach, or -1. It waits for the step that is under way.
func get_chased_id(id: int) -> int:
	if not Thread.is_main_thread() and self._refuses_thread("get_chased_id()"):
		return -1
	var found: PackedInt32Array = _gat_orders.list_prey(self._one(id), self._one(id), false)
	return -1 if found.is_empty() else found[0]

## The crowd of the enemy that an instance is chasing or has in reach, or null. It waits for the step that is under
## way.
func get_chased_crowd(id: int) -> Node3D:
	if not Thread.is_main_thread() and self._refuses_thread("get_chased_crowd()"):
		return null
	var found: PackedInt32Array = _gat_orders.list_prey(self._one(id), self._one(id), true)
	return null if found.is_empty() else _gat_party.find_crowd(found[0])

@export_group("Behavior")
## What the crowd does with no script: walk a path, wander, follow or flee. It is one of the BEHAVIOR_ constants, and
## needs a [member navigation]. It also holds for instances that are added later. A script's order takes its place for
## one instance, until [method resume_behavior].
@export_enum("None", "Walk Path", "Wander", "Follow", "Flee")
var behavior: int = 0:
	get:
		return self._gat_orders.behavior.kind
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("behavior"):
			return
		if not self._accepts_behavior("behavior", value, value >= 0 and value <= _Behavior.FLEE, "a BEHAVIOR_ constant"):
			return
		self._gat_orders.behavior.kind = value
		self.notify_property_list_changed()

## The [Path3D] to walk, or the node to follow or flee. Wanderers keep around this node, or with none around the crowd's own.
@export_node_path("Node3D")
var behavior_target: NodePath = NodePath(""):
	get:
		return self._gat_orders.behavior.target
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("behavior_target"):
			return
		self._gat_orders.behavior.target = value

## How wide the street is, in metres. The path runs down its middle.
@export_range(0.0, 20.0, 0.1, "or_greater", "suffix:m")
var behavior_path_width: float = 3.0:
	get:
		return self._gat_orders.behavior.path_width
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("behavior_path_width"):
			return
		if self._accepts_behavior("behavior_path_width", value, value >= 0.0 and value <= _Order.FARTHEST, "0 or more metres"):
			self._gat_orders.behavior.path_width = value

## Which way they walk the path, and what they do at its ends: one of the PATH_ constants.
@export_enum("One Way", "Repeat", "Both Ways", "Both Ways Keep Left")
var behavior_path_mode: int = 2:
	get:
		return self._gat_orders.behavior.path_mode
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("behavior_path_mode"):
			return
		if self._accepts_behavior("behavior_path_mode", value, value >= 0 and value <= _Order.PATH_BOTH_WAYS_LEFT, "a PATH_ constant"):
			self._gat_orders.behavior.path_mode = value

## The width and depth of the rectangle to wander in. It lies around the target, and turns with it.
@export_custom(PropertyHint.PROPERTY_HINT_NONE, "suffix:m", PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
var behavior_area_size: Vector2 = Vector2(20.0, 20.0):
	get:
		return self._gat_orders.behavior.area_size
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("behavior_area_size"):
			return
		if self._accepts_behavior("behavior_area_size", value, value == value.abs() and value.length() <= _Order.FARTHEST, "sizes of 0 or more"):
			self._gat_orders.behavior.area_size = value

## The least and the most seconds that a wanderer rests between two walks.
@export_custom(PropertyHint.PROPERTY_HINT_NONE, "suffix:s", PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
var behavior_pause_range: Vector2 = Vector2(1.0, 5.0):
	get:
		return self._gat_orders.behavior.pause_range
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("behavior_pause_range"):
			return
		if self._accepts_behavior("behavior_pause_range", value, value == value.abs() and value.length() <= _Order.FARTHEST, "seconds of 0 or more"):
			self._gat_orders.behavior.pause_range = value

## How many metres from the target followers stop, or those who flee feel safe.
@export_range(0.0, 50.0, 0.1, "or_greater", "suffix:m")
var behavior_distance: float = 3.0:
	get:
		return self._gat_orders.behavior.distance
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("behavior_distance"):
			return
		if self._accepts_behavior("behavior_distance", value, value >= 0.0 and value <= _Order.FARTHEST, "0 or more metres"):
			self._gat_orders.behavior.distance = value

func _accepts_behavior(property: String, value, is_valid: bool, wanted: String) -> bool:
	var guard: _CrowdGuard = _CrowdGuard.new(_gat_state)
	if not is_valid:
		guard.fail("it is " + str(value) + ". Pass " + str(wanted) + ".")
	return guard.passes("set " + str(property))

# The inspector shows only the settings of the chosen behaviour.
func _is_behavior_setting_used(key: String) -> bool:
	if key.begins_with("behavior_path"):
		return behavior == _Behavior.WALK_PATH
	if key == "behavior_distance":
		return behavior >= _Behavior.FOLLOW
	return behavior != _Behavior.NONE if key == "behavior_target" else behavior == _Behavior.WANDER

func _list_behavior_warnings() -> PackedStringArray:
	var lines: PackedStringArray = PackedStringArray()
	var problem: String = _gat_orders.behavior.find_problem()
	if behavior != _Behavior.NONE and navigation == null:
		lines.append("Its behavior needs a navigation. Add a GatNavigation3D to the scene, and drag it onto Navigation.")
	if problem != "":
		lines.append("Its behavior cannot start: " + str(problem))
	return lines

# Stored after the transforms, which already show it.
@export_storage
var _hand_edits: Dictionary = {}:
	get:
		return self._gat_placer.hand_edits.record.write()
	set(value):
		self._gat_placer.hand_edits.restore(value)

## Undoes all that was done to single instances in the editor's 3D view. Painted instances go, deleted ones come back,
## and the others return to their places and looks.
func clear_hand_edits() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_hand_edits()"):
		return
	self._change_hand_edits({})

func _change_hand_edits(stored: Dictionary) -> void:
	_gat_placer.hand_edits.change(stored)
	self.update_gizmos()

var _gat_watch: _EditorWatch = null

func _validate_property(property: Dictionary) -> void:
	var key: String = str(property.get("name"))
	if key == "multimesh":
		# Never stored, and shown only so that a stray one can be cleared.
		property.set("usage", 0 if multimesh == null else PropertyUsageFlags.PROPERTY_USAGE_EDITOR)
	elif key == "_apply_placement_button" and placement == null:
		property.set("usage", PropertyUsageFlags.PROPERTY_USAGE_NONE)
	elif key == "placement_weight" and (placement == null or not placement.share_between_crowds):
		property.set("usage", (property.get("usage")) & ~PropertyUsageFlags.PROPERTY_USAGE_EDITOR)
	elif key == "instance_count" and _gat_placer.sets_count():
		property.set("usage", (property.get("usage")) | PropertyUsageFlags.PROPERTY_USAGE_READ_ONLY)
	elif key == "autoplay" or key == "autoplay_clips":
		_DropDown.offer(property, _gat_state.list_clip_names())
	elif key.begins_with("behavior_") and not self._is_behavior_setting_used(key):
		property.set("usage", (property.get("usage")) & ~PropertyUsageFlags.PROPERTY_USAGE_EDITOR)
	elif key == "root_motion_track":
		_DropDown.offer(property, _gat_state.list_joint_names())

# The inspector asks what else an edit changes, so that undo brings back even instances that a script had placed.
func _get_linked_undo_properties(property: String, _value) -> PackedStringArray:
	if property != "placement" and property != "instance_count":
		return PackedStringArray()
	return PackedStringArray(_Placer.LAYOUT_PROPERTIES)

func _get_configuration_warnings() -> PackedStringArray:
	var warnings: _CrowdWarnings = _CrowdWarnings.new(_gat_state)
	warnings.check_character()
	warnings.check_instances(self, _gat_placer)
	if multimesh != null:
		warnings.lines.append("A crowd does not use its Multimesh. Right-click that property and choose Clear.")
	if occlusion_culling_enabled and RenderingServer.get_current_rendering_method() == "gl_compatibility":
		warnings.lines.append("The Compatibility renderer ignores Occlusion Culling Enabled. Turn it off, or use Forward+ or Mobile.")
	if _gat_state.graphs.problem != "":
		warnings.lines.append("Its graph cannot run: " + str(_gat_state.graphs.problem))
	for warning in _gat_state.graphs.list_warnings():
		warnings.lines.append("In its graph, " + str(warning))
	warnings.lines.append_array(self._list_moving_warnings())
	warnings.lines.append_array(self._list_behavior_warnings())
	if _gat_state.playback == null:
		return warnings.lines
	for clip in self._list_autoplay_names():
		warnings.check_clip(clip, "Autoplay" if autoplay_clips.is_empty() else "Autoplay Clips")
	warnings.check_autoplay_loops()
	if apply_root_motion or not root_motion_track.is_empty():
		warnings.check_joint(String(_gat_poses.name_root_joint(root_motion_track)), "Root Motion > Root Motion Track")
	warnings.lines.append_array(_gat_placer.hand_edits.dresser.list_warnings())
	warnings.check_sequences()
	warnings.check_attachments()
	warnings.lines.append_array(_VariationProblems.new(_gat_state).lines)
	warnings.check_shaders(self)
	return warnings.lines

func _watch_in_editor() -> void:
	if not Engine.is_editor_hint() or _gat_watch != null:
		return
	_gat_watch = _EditorWatch.new(self)
	_gat_watch.add(_hash_graph, _follow_graph)
	_gat_watch.add(_get_configuration_warnings, update_configuration_warnings)
	_gat_watch.add(func(): return _gat_state.switch_names, _gat_placer.hand_edits.dresser.dress)
	_gat_watch.add(get_multimesh, notify_property_list_changed)
	_gat_watch.timeout.connect(_gat_placer.follow_sources)
	_gat_watch.add(_describe_layout, update_gizmos)

func _describe_layout() -> Array:
	var first_rows: PackedFloat32Array = _gat_state.core.read_rows(4096)
	return [first_rows, instance_count, _gat_state.core.count_free_ids(), _gat_state.playback]
