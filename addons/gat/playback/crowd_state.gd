# Built from src/playback/crowd_state.ts. Edit the source and run "npm run build".
@tool
## All that there is to a crowd, apart from its node and its drawing.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Cores = preload("res://addons/gat/native/cores.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _CrowdPoses = preload("res://addons/gat/playback/crowd_poses.gd")
const _Wardrobe = preload("res://addons/gat/playback/dress/wardrobe.gd")
const _EventNames = preload("res://addons/gat/playback/event_names.gd")
const _GraphState = preload("res://addons/gat/playback/graph/graph_state.gd")
const _IkGoals = preload("res://addons/gat/playback/ik/ik_goals.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _ShapeNames = preload("res://addons/gat/playback/shape_names.gd")
const _ShapeRanges = preload("res://addons/gat/playback/shape_ranges.gd")
const _Ticks = preload("res://addons/gat/playback/ticks.gd")

signal instance_removed(id: int)
## Playback has started over, and autoplay is yet to be set.
signal restarted
## What poses are made from has changed, so the crowd needs a new renderer.
signal poses_changed
## The variation in force was replaced or edited, or its seed changed.
signal variation_changed
## One of the node's material slots has another material.
signal materials_changed
var core = _Cores.create()
var is_native: bool = _Cores.is_native(self.core)
var ticks: _Ticks = _Ticks.new(self.core)
var shapes: _ShapeNames = _ShapeNames.new(self.core)
var shape_ranges: _ShapeRanges = _ShapeRanges.new()
## Counts the instances that were added, so that a renderer can tell when one must not wait.
var arrivals: int = 0
var ik: _IkGoals = _IkGoals.new(self.core)
var settings: _BlendSettings = _BlendSettings.new(self.core)
var event_names: _EventNames = _EventNames.new(self.core)
var graphs: _GraphState = _GraphState.new(self.core)
var poses: _CrowdPoses = _CrowdPoses.new(self.core, self.ik)
## Whether the variation has rules for autoplay's clips, which the passes need code for.
var varies_clips: bool = false
## The farthest that a held pose has taken the skin from the origin, and whether one has scaled a joint.
var held_reach: float = 0.0
var holds_scale: bool = false
## True during a step, when only the handlers of its signals can call the crowd.
var is_advancing: bool = false
## Null while there is no character that can be played.
var playback: _Playback
## The playback's slots by name, or none.
var slots: Dictionary = Dictionary()
var character: GatCharacter = null
## The one in force: the crowd's own, or else the character's.
var variation: GatVariation = null
## What lots are drawn with: 24 bits of the variation's seed plus the crowd's.
var variation_seed_bits: int = 0
var crowd_seed: int = 0
var wardrobe: _Wardrobe = _Wardrobe.new(self.core)
## As at the layout's FRAME_SIZES.
var sizes: Vector3 = Vector3.ZERO
## The node's own materials, by the name of their slot.
var slot_materials: Dictionary = Dictionary()
var sequences: Array[GatSequence] = []
var attachments: Array[GatAttachment] = []
## By attachment: which of the crowd's bars it is, or the colour region that it shows, or -1.
var marker_sources: PackedInt32Array = PackedInt32Array()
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

## Where the instance is drawn in this frame, and how large.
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
	holds_scale = false
	graphs.hold()
	self.restart(rig, core.get_clock())
	graphs.carry()
	return true

## With no rig, there is nothing to play.
func restart(rig: GatRig, clock: float) -> void:
	if playback != null:
		playback.retire()
	held_reach = 0.0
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

## Call when the core has new held poses.
func follow_held_poses() -> void:
	playback.table.held_places = core.count_held_places()
	held_reach = core.get_held_reach()
	if holds_scale or core.get_held_swell() <= UNSEEN_SWELL:
		return
	holds_scale = true
	poses_changed.emit()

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

## Tells the variation, sequences and attachments what to list in their drop-downs. They do not know their crowd.
func offer_names() -> void:
	if variation != null and playback != null:
		var materials: PackedStringArray = (character).get_material_names()
		variation._offer_names(self.list_switch_names(), materials, shapes.names, self.list_clip_names())
	for sequence in sequences:
		if sequence != null:
			sequence._offered_clips = self.list_clip_names()
	for attachment in attachments:
		if attachment != null:
			attachment._offered_rig = WeakRef.new() if playback == null else (weakref(playback.table.rig))

## Call after each edit of it too.
func set_variation(in_force: GatVariation, own_seed: int) -> void:
	variation = in_force
	crowd_seed = own_seed
	variation_seed_bits = 0 if in_force == null else (in_force.random_seed + own_seed) & _DressLayout.LOT_MASK
	self.follow_rules()
	self._set_sizes(Vector2.ONE if in_force == null else in_force.size_range)
	self.offer_names()
	var needs_shaders: bool = shape_ranges.follow(in_force, variation_seed_bits)
	if self.follow_markers() or needs_shaders:
		poses_changed.emit()
	variation_changed.emit()

## Call when the attachments or the regions change. Returns whether any marker now shows something else.
func follow_markers() -> bool:
	var regions: PackedStringArray = wardrobe.region_names
	var before: PackedInt32Array = marker_sources
	marker_sources = PackedInt32Array()
	var bars: int = 0
	for attachment in attachments:
		var source: int = -1
		if attachment != null and attachment._is_bar():
			if bars < _DressLayout.MAX_BARS:
				source = bars
			bars += 1
		elif attachment != null and attachment._get_region() != "":
			source = regions.find(String(attachment._get_region()))
		if attachment != null:
			attachment._offered_regions = regions
		marker_sources.append(source)
	return before != marker_sources

## Why a ring or a bar cannot show what it is meant to, or an empty string.
func find_marker_problem(number: int) -> String:
	var attachment: GatAttachment = attachments[number]
	if marker_sources[number] >= 0:
		return ""
	if attachment._is_bar():
		return "a crowd can have " + str(_DressLayout.MAX_BARS) + " bars. Remove one."
	var region: String = String(attachment._get_region())
	if region == "":
		return ""
	var way_out: String = _Names.suggest(region, attachment._offered_regions)
	return "the crowd's variation has no colour region \"" + str(region) + "\". " + str(way_out)

func _set_sizes(ends: Vector2) -> void:
	var sorted: Vector3 = Vector3(minf(ends.x, ends.y), maxf(ends.x, ends.y), variation_seed_bits)
	sizes = Vector3.ZERO if ends == Vector2.ONE else sorted
	core.set_sizes(sorted.x, sorted.y, variation_seed_bits)

func follow_rules() -> void:
	wardrobe.follow(variation, variation_seed_bits, switch_names, attachments)

## The meshes and attachments that can be switched.
func list_switch_names() -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	for name in switch_names:
		if name != "":
			names.append(name)
	return names

func set_slot_material(slot: StringName, material: Material) -> void:
	if material == null:
		slot_materials.erase(slot)
	else:
		slot_materials.set(slot, material)
	materials_changed.emit()

## Call when the character's meshes or the attachments change.
func follow_switches() -> void:
	var names: PackedStringArray = PackedStringArray() if character == null else character.get_mesh_names()
	names.resize(_Looks.FIRST_ATTACHMENT)
	for attachment in attachments.slice(0, _FrameLayout.SWITCHES_PER_WORD):
		names.append("" if attachment == null else String(attachment.name))
	var old_names: PackedStringArray = switch_names
	switch_names = names
	self.move_switches(old_names)
	self.follow_rules()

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

## Physics leaves a bone's scale this far from what it was.
const UNSEEN_SWELL: float = 0.001
