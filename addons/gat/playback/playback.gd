# Built from src/playback/playback.ts. Edit the source and run "npm run build".
@tool
## Has the core play one rig from the start, and keeps it told of that rig's clips.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Autoplay = preload("res://addons/gat/playback/autoplay.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _EventNames = preload("res://addons/gat/playback/event_names.gd")

## A clip's loop mode, interpolation or events changed, and the core's players have followed.
signal clips_changed
var core
var table: _ClipTable
var autoplay: _Autoplay

var clock: float:
	get:
		return self.core.get_clock()

var count: int:
	get:
		return self.core.get_count()

## Changes with the clips' settings, and with the layers that instances share.
var tables_version: int:
	get:
		return self.core.get_tables_version()

var _event_names: _EventNames

func _init(crowd_core, rig: GatRig, settings: _BlendSettings, event_names: _EventNames, start_clock: float):
	# ERROR: Unsupported expression: SuperKeyword
	core = crowd_core
	_event_names = event_names
	table = _ClipTable.new(crowd_core, rig, settings, start_clock)
	autoplay = _Autoplay.new(crowd_core)
	for clip in rig._list_playable():
		clip.changed.connect(_follow_clips)
	self._follow_clips()

## Call when another is to take its place. A renderer may hold on to this one for a while.
func retire() -> void:
	for clip in table.clips:
		if clip.changed.is_connected(_follow_clips):
			clip.changed.disconnect(_follow_clips)

## A mirrored clip follows its original, and says nothing when only its events have changed.
func _follow_clips() -> void:
	for slot in range(_FrameLayout.SLOT_FIRST_CLIP, table.clips.size()):
		var clip: GatClip = table.clips[slot]
		table.loop_modes[slot] = clip.loop_mode
		core.follow_clip(slot, clip.loop_mode, clip._event_times, _event_names.list_numbers(clip._event_names))
	clips_changed.emit()
