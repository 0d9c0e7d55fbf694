# Built from src/movement/gaits/gait_choice.ts. Edit the source and run "npm run build".
@tool
## Finds the clips that a locomotion names, or chooses some, and how fast each goes.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipWords = preload("res://addons/gat/data/gait/clip_words.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Gait = preload("res://addons/gat/movement/gaits/gait.gd")
const _GaitMeasures = preload("res://addons/gat/movement/gaits/gait_measures.gd")

## None, or a standing one and at least one more.
var gaits: Array[_Gait] = []
var sequence: GatSequence = null
var has_idle: bool = true
## Names that are wrong, and what was merely guessed.
var errors: PackedStringArray = PackedStringArray()
var warnings: PackedStringArray = PackedStringArray()
var measures: _GaitMeasures
var _locomotion: GatLocomotion
var _table: _ClipTable

func _init(locomotion: GatLocomotion, table: _ClipTable):
	# ERROR: Unsupported expression: SuperKeyword
	_locomotion = locomotion
	_table = table
	measures = self.measure(table.rig)

static func measure(rig: GatRig) -> _GaitMeasures:
	# A new bake of the same rig has a new still clip.
	if not rig._measures.has(rig._still_clip):
		rig._measures.clear()
		rig._measures.set(rig._still_clip, _GaitMeasures.new(rig))
	return rig._measures.get(rig._still_clip)

func choose(sequences: Array[GatSequence]) -> void:
	var names: PackedStringArray = _locomotion.gaits
	for offered in sequences:
		if offered == null or names.size() != 1 or String(offered.name) != names[0]:
			continue
		if _table.find_slot(offered.name) < 0:
			sequence = offered
	if sequence != null and sequence._find_problem() != "":
		errors.append("The locomotion cannot use \"" + str(names[0]) + "\": " + str(sequence._find_problem()))
		sequence = null
		return
	if sequence != null:
		names = sequence.clips
	elif names.is_empty():
		names = self._guess()
	for slot in self.find_slots(names, "gaits"):
		gaits.append(_Gait.new(slot, _table.clips[slot]))
	if gaits.size() < names.size():
		sequence = null
	if not gaits.is_empty():
		self._arrange()
	elif names.is_empty():
		warnings.append("No clip looks like a gait, so moving does not animate. List some in the locomotion's gaits.")

func find_slots(names: PackedStringArray, property: String) -> PackedInt32Array:
	var slots: PackedInt32Array = PackedInt32Array()
	for name in names:
		var slot: int = _table.find_slot(StringName(name))
		if slot >= 0:
			slots.append(slot)
		elif name != "":
			var advice: String = _Names.suggest(name, _table.rig._list_playable_names())
			errors.append("The locomotion has \"" + str(name) + "\" in its " + str(property) + ", but the character has no such clip. " + str(advice))
	return slots

## A mirror image counts as its original does.
func list_final_slots() -> PackedInt32Array:
	var named: PackedInt32Array = self.find_slots(_locomotion.final_clips, "final_clips")
	var slots: PackedInt32Array = PackedInt32Array()
	for slot in range(_FrameLayout.SLOT_FIRST_CLIP, _table.clips.size()):
		var clip: GatClip = _table.clips[slot]
		var is_guessed: bool = _locomotion.final_clips.is_empty() and _ClipWords.has_any(clip.resource_name, _ClipWords.DEATHS)
		var is_image: bool = clip._original != null and named.has(slot - _table.rig._clips.size())
		if is_guessed or is_image or named.has(slot):
			slots.append(slot)
	return slots

## A character that is fitted to another's rig takes steps of its own size.
func find_speed(clip: GatClip) -> float:
	var given: float = (clip if clip._original == null else clip._original).ground_speed
	var rig: GatRig = _table.rig
	if given == 0.0:
		return measures.get_cycle(clip).speed
	if rig == rig._get_original():
		return given
	var usual: float = self.measure(rig._get_original()).get_cycle(clip).speed
	var fitted: float = measures.get_cycle(clip).speed
	return given * (fitted / usual if usual * fitted > 0.0 else rig._bounds_scale)

func _guess() -> PackedStringArray:
	var all: PackedStringArray = _table.rig.get_clip_names()
	var names: PackedStringArray = PackedStringArray()
	for gait in range(_ClipWords.STANDING + 1, _ClipWords.OTHER + 1):
		var name: String = _ClipWords.choose(all, gait)
		if name != "" and (gait < _ClipWords.OTHER or names.is_empty()):
			names.append(name)
	var standing: String = _ClipWords.choose(all, _ClipWords.STANDING)
	var slowest: GatClip = null
	for clip in _table.rig._clips if standing == "" or names.is_empty() else []:
		if clip.loop_mode == Animation.LOOP_NONE or names.has(clip.resource_name):
			continue
		if _ClipWords.has_any(clip.resource_name, _ClipWords.DEATHS) or clip.resource_name == standing:
			continue
		var speed: float = self.find_speed(clip)
		if speed == 0.0 and standing == "" and _ClipWords.find_gait(clip.resource_name) < 0:
			standing = clip.resource_name
		if speed > 0.0 and (slowest == null or speed < self.find_speed(slowest)):
			slowest = clip
	if names.is_empty() and slowest != null:
		names.append(slowest.resource_name)
	if standing != "":
		names.insert(0, standing)
	return names

func _arrange() -> void:
	var first: GatClip = gaits[0].clip
	var family: int = _ClipWords.find_gait(first.resource_name)
	has_idle = family == _ClipWords.STANDING or (family < 0 and self.find_speed(first) == 0.0)
	var moving: Array[_Gait] = gaits.slice(int(has_idle))
	for index in range(moving.size()):
		self._set_speed(moving[index], 0.0 if index == 0 else moving[index - 1].speed)
	if sequence == null:
		moving.sort_custom(func(one: _Gait, other: _Gait): return one.speed < other.speed)
	if moving.is_empty():
		warnings.append("\"" + str(first.resource_name) + "\" is the only gait, so instances glide. Add a walk to the locomotion's gaits.")
		moving.append(_Gait.new(gaits[0].slot, first))
	var standing: _Gait = gaits[0] if has_idle else _Gait.new(moving[0].slot, moving[0].clip)
	gaits = [standing]
	for gait in moving:
		var is_apart: bool = gait.speed >= gaits[gaits.size() - 1].speed * LEAST_GAIN
		if is_apart or not _locomotion.gaits.is_empty():
			gaits.append(gait)
	self._place()

func _place() -> void:
	for index in range(gaits.size()):
		var point: int = index - int(not has_idle)
		gaits[index].position = index
		if sequence == null:
			continue
		gaits[index].position = sequence._position_of(maxi(point, 0)) - float(point < 0)
		gaits[index].pace = sequence._speed_of(maxi(point, 0))

func _set_speed(gait: _Gait, before: float) -> void:
	gait.speed = self.find_speed(gait.clip)
	if gait.speed > 0.0:
		return
	var family: int = _ClipWords.find_gait(gait.clip.resource_name)
	var usual: float = 0.0 if family < 0 else USUAL_SPEEDS[family] * measures.soles.height
	gait.speed = maxf(usual if usual > 0.0 else maxf(_locomotion.speed, 0.1), 1.5 * before)
	var guess: String = "\"" + str(gait.clip.resource_name) + "\" has no ground speed that could be measured, so " + str(String.num(gait.speed, 2)) + " m/s is assumed."
	warnings.append("" + str(guess) + " Enter its Ground Speed in the Crowd dock's table of clips, or set GatClip.ground_speed.")

## Heights a second, for each kind of gait that a name can tell.
const USUAL_SPEEDS: Array[float] = [0.0, 0.75, 1.5, 2.0, 3.0, 0.0]

## A gait that is chosen must be this much faster than the one before.
const LEAST_GAIN: float = 1.2
