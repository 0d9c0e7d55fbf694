# Built from src/playback/crowd_state.ts. Edit the source and run "npm run build".
@tool
## All that there is to a crowd, apart from its node and its drawing.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Cores = preload("res://addons/gat/native/cores.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _CrowdPoses = preload("res://addons/gat/playback/crowd_poses.gd")
const _EventNames = preload("res://addons/gat/playback/event_names.gd")
const _GraphState = preload("res://addons/gat/playback/graph/graph_state.gd")
const _IkGoals = preload("res://addons/gat/playback/ik/ik_goals.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _ShapeNames = preload("res://addons/gat/playback/shape_names.gd")
const _Ticks = preload("res://addons/gat/playback/ticks.gd")

signal instance_removed(id: int)
## Playback has started over, and autoplay is yet to be set.
signal restarted
## What poses are made from has changed, so the crowd needs a new renderer.
signal poses_changed
var core = _Cores.create()
var is_native: bool = _Cores.is_native(self.core)
var ticks: _Ticks = _Ticks.new(self.core)
var shapes: _ShapeNames = _ShapeNames.new(self.core)
## Counts the instances that were added, so that a renderer can tell when one must not wait.
var arrivals: int = 0
var ik: _IkGoals = _IkGoals.new(self.core)
var settings: _BlendSettings = _BlendSettings.new(self.core)
var event_names: _EventNames = _EventNames.new(self.core)
var graphs: _GraphState = _GraphState.new(self.core)
var poses: _CrowdPoses = _CrowdPoses.new(self.core, self.ik)
## True during a step, when only the handlers of its signals can call the crowd.
var is_advancing: bool = false
## Null while there is no character that can be played.
var playback: _Playback
## The playback's slots by name, or none.
var slots: Dictionary = Dictionary()
var character: GatCharacter = null
var sequences: Array[GatSequence] = []
var attachments: Array[GatAttachment] = []
## What each of the looks' switches stands for. Unused places are empty.
var switch_names: PackedStringArray = PackedStringArray()
# The bytes of the last bulk move, and the core's count of moves after it.
var _row_bytes: PackedByteArray = PackedByteArray()
var _row_bytes_at: int = -1

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	if not is_native:
		core.run_as_script()

## Leaves out the removed ids. Those that are out of range stay, so that a command refuses them.
func list_present(ids: PackedInt32Array) -> PackedInt32Array:
	return ids if core.count_free_ids() == 0 else core.drop_removed(ids)

func set_transform(id: int, transform: Transform3D) -> void:
	ticks.announce()
	core.set_transform(id, transform)

## Returns false, and changes nothing, for a bad id, length or number.
func set_rows(rows: PackedFloat32Array, first_id: int) -> bool:
	ticks.announce()
	if is_native:
		return core.set_rows(rows, first_id, false)
	var bytes: PackedByteArray = rows.to_byte_array()
	if not core.set_rows(rows, first_id, _Words.are_finite(bytes)):
		return false
	_row_bytes = bytes
	_row_bytes_at = core.count_moves()
	return true

## All the transforms as bytes, if the fallback has them from a bulk move. That saves it a copy. Else nothing.
func take_row_bytes() -> PackedByteArray:
	var bytes: PackedByteArray = _row_bytes
	_row_bytes = PackedByteArray()
	var is_whole: bool = bytes.size() == core.get_count() * _Layout.MATRIX_WORDS * 4
	return bytes if is_whole and _row_bytes_at == core.count_moves() else PackedByteArray()

## Where the instance is drawn in this frame.
func get_drawn_transform(id: int) -> Transform3D:
	return core.get_drawn_transform(id, ticks.find_lag())

## Another rig, or one that was baked again, has other clips, so only the graph's state is kept. Returns whether that happened.
func set_character(new_character: GatCharacter) -> bool:
	character = new_character
	self.follow_switches()
	var rig: GatRig = new_character._get_played_rig() if new_character != null and new_character._find_problem() == "" else null
	ik.set_character(null if rig == null else new_character)
	if playback == null and rig == null:
		return false
	if playback != null and rig != null and playback.table.refit(rig):
		poses.follow_rig(playback)
		return false
	graphs.hold()
	self.restart(rig, core.get_clock())
	graphs.carry()
	return true

## With no rig, there is nothing to play.
func restart(rig: GatRig, clock: float) -> void:
	if playback != null:
		playback.retire()
	if rig == null:
		core.restart_playback(clock, PackedFloat64Array(), PackedInt32Array(), 0, 0, PackedInt32Array())
		playback = null
		slots = Dictionary()
	else:
		playback = _Playback.new(core, rig, settings, event_names, clock)
		playback.clips_changed.connect(_follow_clips)
		slots = playback.table.slots
	poses.follow_rig(playback)
	graphs.start(playback)
	restarted.emit()

## Takes the clip table's `replaced_data`, and the IK's `legs`. All that is playing plays on.
func change_poses(replaced_data: Dictionary, legs: Array[GatIKChain]) -> void:
	var has_new_data: bool = playback != null and replaced_data != playback.table.replaced_data
	if not has_new_data and self._describe_chains(legs) == self._describe_chains(ik.legs):
		return
	ik.legs = legs
	if playback == null:
		return
	playback.table.replaced_data = replaced_data
	ik.set_character(character)
	poses.follow_rig(playback)
	poses_changed.emit()

func _describe_chains(chains: Array[GatIKChain]) -> Array:
	var fields: Array = []
	for chain in chains:
		fields.append([chain.joint, chain.middle_joint, chain.root_joint, chain.direction])
	return fields

func set_blend_times(times: Dictionary) -> void:
	settings.times = times
	if playback != null:
		playback.table.follow_blend_times()

func _follow_clips() -> void:
	poses.follow_clips(playback)

func list_clip_names() -> PackedStringArray:
	return PackedStringArray() if playback == null else playback.table.rig._list_playable_names()

func list_joint_names() -> PackedStringArray:
	return PackedStringArray() if playback == null else playback.table.rig.get_joint_names()

## Tells sequences and attachments what to list in their drop-downs. They do not know their crowd.
func offer_names() -> void:
	for sequence in sequences:
		if sequence != null:
			sequence._offered_clips = self.list_clip_names()
	for attachment in attachments:
		if attachment != null:
			attachment._offered_joints = self.list_joint_names()

## Call when the character's meshes or the attachments change.
func follow_switches() -> void:
	var names: PackedStringArray = PackedStringArray() if character == null else character.get_mesh_names()
	names.resize(_Looks.FIRST_ATTACHMENT)
	for attachment in attachments.slice(0, _FrameLayout.SWITCHES_PER_WORD):
		names.append("" if attachment == null else String(attachment.name))
	var old_names: PackedStringArray = switch_names
	switch_names = names
	self.move_switches(old_names)

## Keeps each instance's switches with their names, when they were set for other meshes or attachments.
func move_switches(old_names: PackedStringArray) -> void:
	if old_names == switch_names:
		return
	var targets: PackedInt32Array = PackedInt32Array()
	for name in old_names:
		targets.append(switch_names.find(name))
	core.move_switches(targets)

## True for a switch whose mesh is shown until it is switched.
func is_shown_by_default(index: int) -> bool:
	return index < _Looks.FIRST_ATTACHMENT or attachments[index - _Looks.FIRST_ATTACHMENT].visible_by_default

## Returns the id: the last one removed if there is one, else a new one.
func add_instance(transform: Transform3D) -> int:
	var id: int = core.reuse_id()
	if id < 0:
		id = core.get_count()
		core.set_count(id + 1)
	self.set_transform(id, transform)
	core.teleport(id, 1)
	arrivals += 1
	return id

## Passes over those that are removed already.
func remove_instances(ids: PackedInt32Array) -> void:
	if not instance_removed.has_connections():
		core.remove_instances(ids)
	else:
		for id in ids:
			if core.has_instance(id):
				self.remove_instance(id)

func remove_instance(id: int) -> void:
	core.remove_instance(id)
	instance_removed.emit(id)
