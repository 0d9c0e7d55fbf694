# Built from src/bake/appearance/appearance_packer.ts. Edit the source and run "npm run build".
@tool
## Puts appearance tracks into a rig. The kernel packs their joints as it does those of blend shapes.
extends RefCounted

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _ClipCut = preload("res://addons/gat/bake/clip_cut.gd")
const _KernelQueue = preload("res://addons/gat/bake/kernel_queue.gd")
const _TrackTarget = preload("res://addons/gat/bake/scene/track_target.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")
const _AppearanceKeys = preload("res://addons/gat/bake/appearance/appearance_keys.gd")
const _SourceAppearance = preload("res://addons/gat/bake/appearance/source_appearance.gd")
const _SourceValue = preload("res://addons/gat/bake/appearance/source_value.gd")

var _appearance: _SourceAppearance
var _first_joint: int
var _queue: _KernelQueue
var _keys: Dictionary = Dictionary()
# The same clips without these tracks. A blink or a scrolling texture says nothing of whether a clip loops.
var _motions: Dictionary = Dictionary()

## The values are the last of the rig's joints.
func _init(appearance: _SourceAppearance, joint_count: int, queue: _KernelQueue):
	# ERROR: Unsupported expression: SuperKeyword
	_appearance = appearance
	_first_joint = joint_count - appearance.found.size()
	_queue = queue

## The metres that a change of 1 in each value counts as. A step in a texture's offset must hit its texel.
func list_reaches(size: float) -> PackedFloat32Array:
	var reaches: PackedFloat32Array = PackedFloat32Array()
	for value in _appearance.found:
		reaches.append(size * (UV_REACH if value.path.uniform.begins_with("uv") else REACH))
	return reaches

## AnimationMixer blends a value from what RESET has, or else from 0. A whole colour starts from opaque black.
func write_rests(rest_poses: PackedFloat32Array, reset: _SourceClip) -> void:
	for value in range(_appearance.found.size()):
		var found: _SourceValue = _appearance.found[value]
		rest_poses[self._find_position(value)] = float(found.component == "a" and found.path.component == "")
		rest_poses[self._find_position(value) + 1] = 1.0
	if reset == null:
		return
	for track in range(reset.animation.get_track_count()):
		var target: _TrackTarget = _TrackTarget.new(reset.animation, track, reset._root)
		if target.kind != _TrackTarget.KIND_APPEARANCE:
			continue
		for component in target.components:
			var value: int = _appearance.find(target.appearance, component)
			if value >= 0:
				rest_poses[self._find_position(value)] = _AppearancePath.read_component(reset._property_at(track, 0.0), component)

## `message` has the clip's other tracks already.
func add_tracks(cut: _ClipCut, message: _KernelMessage, needs_seam: bool) -> void:
	var keys: _AppearanceKeys = _AppearanceKeys.new(_appearance, cut)
	_keys.set(cut, keys)
	if needs_seam and not keys.tracks.is_empty() and message.sections.size() > _Protocol.SOURCE_TRACKS:
		var motion: _KernelMessage = _KernelMessage.new()
		motion.sections = message.sections.duplicate()
		_motions.set(cut, motion)
		_queue.add(motion, false)
	for value in keys.tracks.keys():
		message.sections.append(keys.tracks.get(value).write_section(_first_joint + value, 1.0, keys.tracks.get(value).key_words))

## One of the protocol's SEAM_ values.
func find_seam(cut: _ClipCut, answer: _KernelMessage) -> int:
	var motion: _KernelMessage = _motions.get(cut, answer)
	_queue.wait_for(motion)
	return (motion if motion.failure == "" else answer).get_int(_Protocol.PACKED_SEAM)

## Marks the discrete tracks in the kernel's answer, and has the mask take the values that the clip changes.
func amend(cut: _ClipCut, answer: _KernelMessage) -> void:
	var keys: _AppearanceKeys = _keys.get(cut)
	var words: PackedByteArray = answer.sections[_Protocol.PACKED_WORDS]
	for value in keys.tracks.keys():
		var joint: int = _first_joint + value
		var at: int = (_Layout.CLIP_ENTRIES + joint) * 4
		if keys.discrete.get(value):
			words.encode_u32(at, words.decode_u32(at) | _Layout.ENTRY_DISCRETE)
		answer.sections[_Protocol.PACKED_MASK].encode_float(joint * 4, float(self._changes_property(keys, value)))

## An AnimationPlayer keeps a value that the next clip has no track for. A crowd has nowhere to keep it.
func warn_of_lasting_changes(cuts: Array[_ClipCut], clips: Array[GatClip], report: _BakeReport) -> void:
	for index in range(clips.size()):
		var keys: _AppearanceKeys = _keys.get(cuts[index])
		for value in keys.tracks.keys():
			var is_once: bool = clips[index].loop_mode == Animation.LOOP_NONE
			if not is_once or not keys.leaves_change(value, _appearance.found[value].own_value):
				continue
			var name: String = "" + str(_appearance.found[value].name.get_slice(":", 0)) + ":" + str(_appearance.found[value].path.route)
			for other in cuts:
				if not _keys.get(other).tracks.has(value):
					report.leave_out("lasting change of the track", name, NOT_KEPT)

## A colour counts as one thing, so a flash from white to red takes the red too.
func _changes_property(keys: _AppearanceKeys, value: int) -> bool:
	var path: _AppearancePath = _appearance.found[value].path
	for component in "xyzw".split():
		var other: int = _appearance.find(path, component)
		if keys.tracks.has(other) and keys.differs(other, _appearance.found[other].own_value):
			return true
	return false

func _find_position(value: int) -> int:
	return (_first_joint + value) * _Layout.POSE_WORDS + _Layout.POSE_POSITION

const REACH: float = 0.2

const UV_REACH: float = 2.0

const NOT_KEPT: String = "a clip with no track for it goes back to what the scene has. Key it in each clip that should keep the change."
