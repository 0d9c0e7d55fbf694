# Built from src/nodes/gat_multi_mesh_instance_3d.ts. Edit that file and run "npm run build".
@tool
## Draws a crowd of one baked character, each instance with its own transform and animation.
##
## Instances are numbered from 0 and are driven much like an [AnimationPlayer], with the id first. The GPU culls and
## poses them, so an instance that no script touches costs the CPU nothing. A call with a bad id, name or number logs
## one error and changes nothing.
## [codeblock]
## crowd.character = load("res://knight.res")
## crowd.instance_count = 1000
## crowd.set_instance_transform(12, Transform3D(Basis(), Vector3(3, 0, 4)))
## crowd.play(12, "Walk", 0.2)
## [/codeblock]
extends MultiMeshInstance3D
class_name GatMultiMeshInstance3D

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _JointQuery = preload("res://addons/gat/playback/joint_query.gd")
const _Placements = preload("res://addons/gat/playback/placements.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _ComputeRenderer = preload("res://addons/gat/render/compute_renderer.gd")
const _CrowdBounds = preload("res://addons/gat/render/crowd_bounds.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

## An instance's clip reached its end. A looping clip never does.
signal animation_finished(id: int, clip: StringName)

## What the instances look like. One with another [GatRig] puts every instance back on [member autoplay].
@export
var character: GatCharacter = null:
	set(value):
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
		character = value
		if value != null:
			value.changed.connect(self._follow_character)
		self._follow_character()

## How many instances there are. Those that remain keep their state, and new ones stand at the node's origin.
@export_range(0, 1048576)
var instance_count: int = 0:
	set(value):
		if value < 0 or value > GatMultiMeshInstance3D.MAX_INSTANCES:
			var limit: int = GatMultiMeshInstance3D.MAX_INSTANCES
			push_error("Cannot set instance_count to " + str(value) + ": a crowd holds 0 to " + str(limit) + ". Use several nodes for more.")
			return
		if value != instance_count:
			self._bounds.forget()
		instance_count = value
		self._placements.resize(value)
		self._playback.resize(value)

## The clip of every instance that was never given one. While empty, they stand as the source scene does.
@export
var autoplay: StringName = StringName(""):
	set(value):
		autoplay = value
		self._follow_autoplay()

## Starts each instance's [member autoplay] clip at its own point, the same in every run.
@export
var rand_anim_offset: bool = false:
	set(value):
		rand_anim_offset = value
		self._playback.set_random_offsets(value)

## How the joints that share a vertex are blended: [constant SKINNING_DUAL_QUATERNION] or [constant SKINNING_LINEAR].
@export_enum("Dual Quaternion", "Linear")
var skinning: int = GatMultiMeshInstance3D.SKINNING_DUAL_QUATERNION:
	set(value):
		if value != GatMultiMeshInstance3D.SKINNING_DUAL_QUATERNION and value != GatMultiMeshInstance3D.SKINNING_LINEAR:
			push_error("Cannot set skinning to " + str(value) + ". Use SKINNING_DUAL_QUATERNION or SKINNING_LINEAR.")
		elif value != skinning:
			skinning = value
			self._replace_renderer()

## When time moves on: each frame, each physics tick, or only in [method advance].
@export
var callback_mode_process: AnimationMixer.AnimationCallbackModeProcess = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE:
	set(value):
		if value < 0 or value > AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL:
			push_error("Cannot set callback_mode_process to " + str(value) + ". Use an AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_ constant.")
			return
		callback_mode_process = value
		self._follow_callback_mode()

var _playback: _Playback = _Playback.new()
var _placements: _Placements = _Placements.new()
var _bounds: _CrowdBounds = _CrowdBounds.new()
var _renderer: _ComputeRenderer = null
var _is_autoplay_unchecked: bool = false

## Moves every instance's animation on by [param delta] seconds.
func advance(delta: float) -> void:
	if not (delta >= 0.0 and delta <= GatMultiMeshInstance3D._MAX_SECONDS):
		push_error("Cannot advance by " + str(delta) + " seconds. Pass 0 to 1000000, and a negative speed to play() to go back.")
		return
	if self.animation_finished.has_connections():
		self._playback.watch_ends()
	self._playback.clock += delta
	var id: int = self._playback.take_ended()
	while id >= 0:
		self.animation_finished.emit(id, self.get_current_clip(id))
		id = self._playback.take_ended()

## Places an instance, in this node's space. At the identity it stands where the source scene would.
func set_instance_transform(id: int, instance_transform: Transform3D) -> void:
	if not self._has_instance(id, "set the transform of"):
		return
	if not instance_transform.is_finite():
		push_error("Cannot set the transform of instance " + str(id) + ": it is " + str(instance_transform) + ". Pass finite numbers.")
		return
	self._placements.set_transform(id, instance_transform)
	self._bounds.include(instance_transform)

func get_instance_transform(id: int) -> Transform3D:
	return self._placements.get_transform(id) if self._has_instance(id, "get the transform of") else Transform3D.IDENTITY

## Places instances from [param first_id] on: 12 floats each, in the order of [member MultiMesh.buffer].
func set_instance_transforms(rows: PackedFloat32Array, first_id: int = 0) -> void:
	var problem: String = _CrowdGuard.check_rows(rows, first_id, self.instance_count)
	if problem != "":
		push_error("Cannot set the instance transforms: " + str(problem))
		return
	self._placements.set_rows(rows, first_id)
	self._bounds.forget()

## A hidden instance casts no shadow, and its animation carries on.
func set_instance_visible(id: int, is_shown: bool) -> void:
	if self._has_instance(id, "show or hide"):
		self._placements.set_shown(id, is_shown)

func is_instance_visible(id: int) -> bool:
	return self._has_instance(id, "get the visibility of") and self._placements.is_shown(id)

## Starts a clip now, fading the previous one out over [param blend_time] seconds. 0 or less cuts. A negative
## [param speed] plays from the end backwards. A clip that is already playing plays on, at the new speed.
func play(id: int, clip: StringName, blend_time: float = -1.0, speed: float = 1.0) -> void:
	var problem: String = self._find_playback_problem(id)
	var slot: int = self._playback.table.find_slot(clip) if problem == "" else 0
	if slot < 0:
		problem = self._explain_clip(clip)
	if problem == "":
		problem = _CrowdGuard.check_number("blend_time", blend_time, GatMultiMeshInstance3D._MAX_SECONDS)
	if problem == "":
		problem = _CrowdGuard.check_number("speed", speed, GatMultiMeshInstance3D._MAX_SPEED)
	if problem == "":
		self._playback.play(id, slot, blend_time, speed)
	else:
		push_error("Cannot play \"" + str(clip) + "\" on instance " + str(id) + ": " + str(problem))

## Jumps to a time in the instance's clip. A loop wraps round, and any other clip stops at its ends.
func seek(id: int, seconds: float) -> void:
	var problem: String = self._find_playback_problem(id)
	if problem == "":
		problem = _CrowdGuard.check_number("the time", seconds, GatMultiMeshInstance3D._MAX_SECONDS)
	if problem == "":
		self._playback.seek(id, seconds)
	else:
		push_error("Cannot seek instance " + str(id) + ": " + str(problem))

## The clip that the instance is playing, or has played to its end. Empty if it has none.
func get_current_clip(id: int) -> StringName:
	if not self._has_instance(id, "get the clip of") or self._playback.table == null:
		return StringName("")
	return self._playback.table.names[self._playback.layers.read(id).slot]

## Where a joint is now, in this node's space. It is worked out on the CPU, so it also works headless.
func get_joint_transform(id: int, joint: StringName) -> Transform3D:
	var problem: String = self._find_playback_problem(id)
	if problem == "":
		var names: PackedStringArray = self._playback.table.rig._joint_names
		var index: int = names.find(String(joint))
		if index >= 0:
			return (self._placements.get_transform(id) * _JointQuery.new(self._playback, id).get_transform(index))
		problem = _CrowdGuard.explain_name(self.character, "joint", String(joint), names)
	push_error("Cannot get the joint \"" + str(joint) + "\" of instance " + str(id) + ": " + str(problem))
	return Transform3D.IDENTITY

# Notifications reach every script of a node, so a subclass is free to define _ready and _process.
func _notification(what: int) -> void:
	if what == Node.NOTIFICATION_INTERNAL_PROCESS:
		self.advance(self.get_process_delta_time())
	elif what == Node.NOTIFICATION_INTERNAL_PHYSICS_PROCESS:
		self.advance(self.get_physics_process_delta_time())
	elif what == Node.NOTIFICATION_ENTER_TREE:
		self._follow_callback_mode()
		self._create_renderer.call_deferred()
		RenderingServer.frame_pre_draw.connect(self._draw_crowd)
	elif what == Node.NOTIFICATION_EXIT_TREE:
		RenderingServer.frame_pre_draw.disconnect(self._draw_crowd)
		if self._renderer != null:
			self._renderer.hide()
	elif what == Object.NOTIFICATION_PREDELETE and self._renderer != null:
		self._renderer.release()

func _validate_property(property: Dictionary) -> void:
	if property.get("name") == "multimesh":
		property.set("usage", PropertyUsageFlags.PROPERTY_USAGE_NONE)

func _has_instance(id: int, action: String) -> bool:
	if id >= 0 and id < self.instance_count:
		return true
	push_error("Cannot " + str(action) + " instance " + str(id) + ": " + str(_CrowdGuard.explain_id(self.instance_count)))
	return false

func _find_playback_problem(id: int) -> String:
	if id < 0 or id >= self.instance_count:
		return _CrowdGuard.explain_id(self.instance_count)
	return _CrowdGuard.explain_no_rig(self.character) if self._playback.table == null else ""

func _explain_clip(clip: StringName) -> String:
	var names: PackedStringArray = self._playback.table.rig.get_clip_names()
	return _CrowdGuard.explain_name(self.character, "clip", String(clip), names)

func _follow_character() -> void:
	var character: GatCharacter = self.character
	self._playback.set_rig(character.rig if character != null and character._find_problem() == "" else null)
	self._follow_autoplay()
	self._replace_renderer()

func _follow_autoplay() -> void:
	if self._playback.table == null:
		return
	var slot: int = _FrameLayout.SLOT_STILL if self.autoplay == "" else self._playback.table.find_slot(self.autoplay)
	if slot >= 0:
		self._playback.set_autoplay(slot)
	elif not self._is_autoplay_unchecked:
		self._check_autoplay.call_deferred()
	self._is_autoplay_unchecked = slot < 0

func _check_autoplay() -> void:
	if self._is_autoplay_unchecked and self._playback.table != null:
		push_error("Cannot autoplay \"" + str(self.autoplay) + "\": " + str(self._explain_clip(self.autoplay)))
	self._is_autoplay_unchecked = false

func _follow_callback_mode() -> void:
	var mode: int = self.callback_mode_process
	self.set_process_internal(mode == AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE)
	self.set_physics_process_internal(mode == AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_PHYSICS)

func _replace_renderer() -> void:
	if self._renderer != null:
		self._renderer.release()
	self._renderer = null
	if self.is_inside_tree():
		self._create_renderer.call_deferred()

# Deferred, so that it sees all the properties set in one frame and its materials are ready for that frame.
func _create_renderer() -> void:
	if self._renderer != null or self._playback.table == null or not self.is_inside_tree():
		return
	if _ComputeRenderer.is_supported():
		var is_linear: bool = self.skinning == GatMultiMeshInstance3D.SKINNING_LINEAR
		self._renderer = _ComputeRenderer.new(self, self.character, self._playback, is_linear)
	elif DisplayServer.get_name() != "headless":
		push_error("Cannot draw \"" + str(self.name) + "\": crowds need compute shaders. Use the Forward+ or Mobile renderer.")

func _draw_crowd() -> void:
	if self._renderer != null:
		self._renderer.draw(self._placements, self._bounds)

## Keeps the volume of twisted and bent limbs.
const SKINNING_DUAL_QUATERNION: int = 0

## Gives exactly the shape that a [Skeleton3D] does.
const SKINNING_LINEAR: int = 1

## The most instances in one node: their buffers stay within the 128 MB that every device allows.
const MAX_INSTANCES: int = 1048576

const _MAX_SECONDS: float = 1000000.0

const _MAX_SPEED: float = 1000.0
