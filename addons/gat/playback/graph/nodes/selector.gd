# Built from src/playback/graph/nodes/selector.ts. Edit the source and run "npm run build".
@tool
## A Transition node, which plays one of its inputs.
extends "res://addons/gat/playback/graph/nodes/branch.gd"

const _Fade = preload("res://addons/gat/playback/graph/fade.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Branch = preload("res://addons/gat/playback/graph/nodes/branch.gd")

var _fade: _Fade
var _allows_self: bool = false
var _resets: Array[bool] = []
var _advances: Array[bool] = []
var _breaks_loop: Array[bool] = []
var _at: int = 0
var _faded: int = 0

func read(source: AnimationNode, plan: _Plan) -> void:
	var transition: AnimationNodeTransition = source
	_fade = _Fade.new(transition.xfade_time, transition.xfade_curve, true)
	_allows_self = transition.allow_transition_to_self
	is_synced = transition.sync
	most_at_once = 2 if _fade.seconds > 0.0 else 1
	var names: PackedStringArray = PackedStringArray()
	for index in range(inputs.size()):
		names.append(transition.get_input_name(index))
		_resets.append(transition.is_input_reset(index))
		_advances.append(transition.is_input_set_as_auto_advance(index))
		_breaks_loop.append(transition.is_input_loop_broken_at_end(index))
	if names.is_empty():
		plan.refuse(path, "has no inputs. Add some to it.")
	_at = plan.add_words(PackedFloat64Array([-1.0, 0.0, 0.0, -1.0, 0.0]))
	_faded = plan.add_clock(0.0)
	plan.limit([_at, _at + PREVIOUS], -1, names.size() - 1)
	plan.limit([_at + CURRENT], 0, names.size() - 1)
	plan.limit([_at + PREVIOUS_ROLE], 0, _Walk.SILENT)
	plan.expose("" + str(path) + "transition_request", _Parameter.NAME, _at, _at, names)
	plan.expose("" + str(path) + "current_state", _Parameter.NAME, -1, _at + CURRENT, names)
	plan.expose("" + str(path) + "current_index", _Parameter.CHOICE, -1, _at + CURRENT, names)

func visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int) -> int:
	var words: PackedFloat64Array = walk.words
	var pace: float = absf(speed)
	var own_seek: float = self._follow_request(words, seek)
	var current: int = int(words[_at + CURRENT])
	var previous: int = int(words[_at + PREVIOUS])
	if previous >= 0 and (seek == _Walk.RESET or _fade.is_over(walk, words[_faded], pace)):
		self.take_leave(walk, previous)
		previous = -1
	words[_at + PREVIOUS] = previous
	for index in range(inputs.size() if is_synced else 0):
		if index != current and index != previous:
			self._visit(walk, index, speed, seek, PackedFloat64Array(), role)
	var switches: int = walk.switches
	var amount: Vector2 = Vector2.RIGHT if previous < 0 else _fade.weigh(walk, words[_faded], pace)
	var lead: int = self._visit(walk, current, speed, own_seek, _Weights.scale(walk, parts, amount.x, amount.y), role)
	if previous >= 0:
		words[_faded + 1] = pace
		var leaving: PackedFloat64Array = _Weights.scale(walk, parts, 1.0 - amount.x, -amount.y)
		self._visit(walk, previous, speed, seek, leaving, role | int(words[_at + PREVIOUS_ROLE]))
	elif self._can_advance(current) and walk.can_switch(switches):
		if not walk.is_ending(lead, _breaks_loop[current], _fade.seconds):
			return lead
		words[_at] = (current + 1) % inputs.size()
		words[_at + IS_AUTOMATIC] = 1.0
		walk.switches += 1
	return lead

func _visit(walk: _Walk, index: int, speed: float, seek: float, parts: PackedFloat64Array, role: int) -> int:
	return inputs[index].visit(walk, speed, seek, parts, role | (_Walk.EXACT if _breaks_loop[index] else 0))

func _can_advance(current: int) -> bool:
	return _advances[current] and (inputs.size() > 1 or (_allows_self and _resets[current]))

## Returns the seek for the current input.
func _follow_request(words: PackedFloat64Array, seek: float) -> float:
	var at: int = _at
	var wanted: int = int(words[at])
	if wanted < 0:
		return seek
	var is_automatic: bool = words[at + IS_AUTOMATIC] != 0.0
	words[at] = -1.0
	words[at + IS_AUTOMATIC] = 0.0
	if wanted == words[at + CURRENT]:
		if _allows_self:
			words[at + PREVIOUS] = -1.0
		return _Walk.RESET if _allows_self and _resets[wanted] else seek
	words[at + PREVIOUS] = words[at + CURRENT]
	words[at + PREVIOUS_ROLE] = 0 if is_automatic else _Walk.SILENT
	words[at + CURRENT] = wanted
	words[_faded] = 0.0
	return _Walk.RESET if _resets[wanted] and seek < 0.0 else seek

const IS_AUTOMATIC: int = 1

const CURRENT: int = 2

const PREVIOUS: int = 3

const PREVIOUS_ROLE: int = 4
