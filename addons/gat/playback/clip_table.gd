# Built from src/playback/clip_table.ts. Edit the source and run "npm run build".
@tool
## Numbers everything that can be played on a rig: its clips by slot, then the sequences that have been asked for.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _BlendTimes = preload("res://addons/gat/core/play/blend_times.gd")
const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _SequenceTable = preload("res://addons/gat/playback/sequence_table.gd")

var rig: GatRig
## Null while the rig has it off. The mirrored clips follow the others, in the same order.
var mirroring: _Mirroring
var clips: Array[GatClip] = []
var lengths: PackedFloat64Array = PackedFloat64Array()
## As of the last time that playback took note of a change.
var loop_modes: PackedInt32Array = PackedInt32Array()
## Of the clips.
var names: Array[StringName] = []
## By name.
var slots: Dictionary = Dictionary()
## A sequence's number as a source is its number here, plus the count of the clips.
var sequences: _SequenceTable = _SequenceTable.new()
## By slot: packed data of the same size that plays in place of the clip's own, as a gait does on the spot.
var replaced_data: Dictionary = {}
## How many held poses the core has room for.
var held_places: int = 0
var _core
var _settings: _BlendSettings
var _rig_contents: Array
var _sweep_at: int = self.LEAST_SWEPT

## Restarts the core's playback.
func _init(core, source: GatRig, settings: _BlendSettings, clock: float):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core
	_settings = settings
	rig = source
	mirroring = source._find_mirroring()
	_rig_contents = self._describe(source)
	for _slot in range(_FrameLayout.SLOT_FIRST_CLIP):
		self._add_clip(source._still_clip)
	for clip in source._list_playable():
		slots.get_or_add(StringName(clip.resource_name), clips.size())
		self._add_clip(clip)
	var twins: PackedInt32Array = PackedInt32Array()
	for joint in range(0 if mirroring == null else source._parents.size()):
		twins.append((mirroring).source_of(joint))
	var mirrored_count: int = 0 if mirroring == null else source._clips.size()
	core.restart_playback(clock, lengths, loop_modes, mirrored_count, source._parents.size(), twins)
	self.follow_blend_times()

## Takes another fitting of its rig. Returns false for any other rig, and once this one has been baked again in place.
func refit(fitted: GatRig) -> bool:
	if fitted._get_original() != rig._get_original() or _rig_contents != self._describe(fitted):
		return false
	rig = fitted
	return true

## A test for a new bake that is cheap enough for every frame.
func is_outdated() -> bool:
	return clips[0] != rig._get_original()._still_clip

## -1 if there is no such clip.
func find_slot(name: StringName) -> int:
	return slots.get(name, -1)

## Of a clip, or of a sequence that has a number. -1 for any other name.
func find_source(name: StringName) -> int:
	var sequence: int = sequences.find_number(name)
	return slots.get(name, -1 if sequence < 0 else clips.size() + sequence)

## One more than the highest source.
func count_sources() -> int:
	return clips.size() + sequences.items.size()

## The rig must have its clips. Returns it as a source.
func add_sequence(sequence: GatSequence) -> int:
	var is_new: bool = sequences.find_number(sequence.name) < 0
	var number: int = sequences.put(sequence)
	var played: PackedInt32Array = PackedInt32Array()
	var positions: PackedFloat64Array = PackedFloat64Array()
	var speeds: PackedFloat64Array = PackedFloat64Array()
	for index in range(sequence.clips.size()):
		played.append(self.find_slot(StringName(sequence.clips[index])))
		positions.append(sequence._position_of(index))
		speeds.append(sequence._speed_of(index))
	_core.put_sequence(number, played, positions, speeds)
	if is_new:
		self.follow_blend_times()
	return clips.size() + number

func get_sequence(source: int) -> GatSequence:
	return sequences.items[source - clips.size()]

## Of a clip or a sequence.
func name_of(source: int) -> StringName:
	return names[source] if source < names.size() else self.get_sequence(source).name

func add_mask(weights: PackedFloat32Array) -> int:
	return _core.add_mask(weights)

## How many masks and sequences it holds.
func count_added() -> int:
	return _core.count_masks() + sequences.count()

## Call before a command numbers its first mask or sequence.
func sweep_if_due() -> void:
	if self.count_added() >= _sweep_at:
		self.sweep()

## Forgets the masks and sequences that no instance plays any more.
func sweep() -> void:
	if self.count_added() == 0:
		return
	sequences.keep_only(_core.sweep_tables())
	# So a sweep costs each addition no more than a look at a few players.
	_sweep_at = 2 * self.count_added() + LEAST_SWEPT + (_core.count_players() >> 4)

## Call after changing the settings' times. A name may hold the sign that joins the two in a key.
func follow_blend_times() -> void:
	var pairs: PackedInt32Array = PackedInt32Array()
	var seconds: PackedFloat64Array = PackedFloat64Array()
	for key in _settings.times.keys():
		var place: int = key.find(">")
		while place >= 0:
			var pair: PackedInt32Array = PackedInt32Array()
			for name in [key.left(place), key.substr(place + 1)]:
				if name == "*":
					pair.append(_BlendTimes.ANY)
				elif self.find_source(StringName(name)) >= 0:
					pair.append(self.find_source(StringName(name)))
			if pair.size() == 2:
				pairs.append_array(pair)
				seconds.append(_settings.times.get(key))
			place = key.find(">", place + 1)
	_core.set_blend_times(pairs, seconds)

func data_of(slot: int) -> PackedByteArray:
	return replaced_data.get(slot, clips[slot]._data)

## One of the layout's INTERPOLATION_ values.
func interpolation_of(slot: int) -> int:
	return _ClipCursor.choose_interpolation(clips[slot].interpolation, loop_modes[slot])

func _describe(source: GatRig) -> Array:
	var contents: Array = [source._still_clip, source.get_joint_names(), hash(source._rest_poses)]
	for clip in source._list_playable():
		contents.append([clip, clip.resource_name, clip.length])
	return contents

func _add_clip(clip: GatClip) -> void:
	clips.append(clip)
	names.append(StringName(clip.resource_name))
	lengths.append(clip.length)
	loop_modes.append(clip.loop_mode)

## Masks and sequences that may be added before the table is swept.
const LEAST_SWEPT: int = 32
