# Built from src/core/play/interests.ts. Edit the source and run "npm run build".
@tool
## What the game wants to hear of. An instance is woken for nothing else.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Clips = preload("res://addons/gat/core/play/clips.gd")
const _Notices = preload("res://addons/gat/core/play/notices.gd")

var wants_ends: bool = false
var wants_loops: bool = false
var wants_all_events: bool = false
## True if any loop or event is wanted.
var wants_cues: bool = false
# By the number of an event's name.
var _is_collected: PackedByteArray = PackedByteArray()
var _collects_any: bool = false
var _loops_heard_at: float = -INF
var _events_heard_at: float = -INF
var _clips: _Clips

func _init(clips: _Clips):
	# ERROR: Unsupported expression: SuperKeyword
	_clips = clips

func forget_listeners() -> void:
	wants_ends = false
	_loops_heard_at = -INF
	_events_heard_at = -INF
	self.listen(0.0, 0)

## Takes the kinds of notices that have listeners, and returns whether more is wanted than before. `await` connects
## anew for each signal, and each new interest costs a look at the players, so an interest outlasts its listeners.
func listen(clock: float, kinds: int) -> bool:
	var to_ends: bool = (kinds & _Notices.FINISHED) != 0
	var to_loops: bool = (kinds & _Notices.LOOPED) != 0
	var to_events: bool = (kinds & _Notices.EVENT) != 0
	var has_grown: bool = (to_ends and not wants_ends) or (to_loops and not wants_loops) or (to_events and not wants_all_events)
	if to_loops:
		_loops_heard_at = clock
	if to_events:
		_events_heard_at = clock
	wants_ends = wants_ends or to_ends
	wants_loops = clock - _loops_heard_at < LINGER_SECONDS
	wants_all_events = clock - _events_heard_at < LINGER_SECONDS
	wants_cues = wants_loops or wants_all_events or _collects_any
	return has_grown

func collect(names: PackedInt32Array) -> void:
	_is_collected.clear()
	for name in names:
		_is_collected.resize(maxi(_is_collected.size(), name + 1))
		_is_collected[name] = 1
	_collects_any = not names.is_empty()
	wants_cues = wants_loops or wants_all_events or _collects_any

func is_collected(name: int) -> bool:
	return name < _is_collected.size() and _is_collected[name] == 1

func wants_event(event: int) -> bool:
	return wants_all_events or self.is_collected(_clips.event_names[event])

## Whether merely playing a clip in this loop mode gives anything to report.
func cares_about(slot: int, loop_mode: int) -> bool:
	if slot == _FrameLayout.SLOT_STILL:
		return false
	for event in range(_clips.event_starts[slot], _clips.event_starts[slot + 1]):
		if self.wants_event(event):
			return true
	return wants_ends if loop_mode == Animation.LOOP_NONE else wants_loops

const LINGER_SECONDS: float = 2.0
