# Built from src/playback/clip_table.ts. Edit that file and run "npm run build".
@tool
## A rig's clips by slot, with what playback needs of each close at hand.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

var rig: GatRig
var clips: Array[GatClip] = []
var names: Array[StringName] = []
var lengths: PackedFloat64Array = PackedFloat64Array()
## As of the last time that playback took note of a change.
var loop_modes: PackedInt32Array = PackedInt32Array()
var _slots: Dictionary = Dictionary()

func _init(source: GatRig):
	# ERROR: Unsupported expression: SuperKeyword
	self.rig = source
	for _slot in range(_FrameLayout.SLOT_FIRST_CLIP):
		self._add(source._still_clip)
	for clip in source._clips:
		self._slots.set(StringName(clip.resource_name), self.clips.size())
		self._add(clip)

## -1 if there is no such clip.
func find_slot(name: StringName) -> int:
	return self._slots.get(name, -1)

func _add(clip: GatClip) -> void:
	self.clips.append(clip)
	self.names.append(StringName(clip.resource_name))
	self.lengths.append(clip.length)
	self.loop_modes.append(clip.loop_mode)
