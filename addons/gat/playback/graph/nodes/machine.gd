# Built from src/playback/graph/nodes/machine.ts. Edit the source and run "npm run build".
@tool
## A state machine. Its inputs are its states.
extends "res://addons/gat/playback/graph/nodes/branch.gd"

const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Branch = preload("res://addons/gat/playback/graph/nodes/branch.gd")
const _Link = preload("res://addons/gat/playback/graph/nodes/link.gd")
const _StateMap = preload("res://addons/gat/playback/graph/nodes/state_map.gd")

var _map: _StateMap
var _is_nested: bool = false
var _allows_self: bool = false
var _resets_ends: bool = false
# By state.
var _roles: PackedInt32Array = PackedInt32Array()
var _is_last: Array[bool] = []
var _at: int = 0
var _faded: int = 0

func read(source: AnimationNode, plan: _Plan) -> void:
	var machine: AnimationNodeStateMachine = source
	if machine.state_machine_type == AnimationNodeStateMachine.STATE_MACHINE_TYPE_GROUPED:
		plan.refuse(path, "is a grouped state machine. Set its State Machine Type to Nested or Root.")
	_is_nested = machine.state_machine_type == AnimationNodeStateMachine.STATE_MACHINE_TYPE_NESTED
	_allows_self = machine.allow_transition_to_self
	_resets_ends = machine.reset_ends
	_at = plan.add_words(PackedFloat64Array([-1.0, 0.0, -1.0, 0.0, -1.0, -1.0, -1.0, 0.0, -1.0, 0.0, 0.0]))
	_faded = plan.add_clock(0.0)
	var names: PackedStringArray = _StateMap.list_states(machine)
	plan.expose("" + str(path) + "playback", _Parameter.NAME, _at, _at + CURRENT, names)
	_map = _StateMap.new(machine, path, plan)
	for word in [TRAVEL, START, CURRENT, PREVIOUS, GOAL]:
		plan.limit([_at + word], -1, names.size() - 1)
	plan.limit([_at + ORIGIN], 0, names.size() - 1)
	plan.limit([_at + LINK], -1, _map.links.size() - 1)
	if _map.links.is_empty():
		plan.limit([_at + PREVIOUS], -1, -1)
	_roles.resize(names.size())
	for state in range(names.size()):
		_is_last.append(_is_nested)
		for number in _map.exits[state]:
			var link: _Link = _map.links[number]
			if link.fade.seconds > 0.0:
				most_at_once = 2
			if link.breaks_loop and link.waits_for_end:
				_roles[state] = _Walk.EXACT
	for index in range(machine.get_transition_count()):
		_is_last[names.find(machine.get_transition_from(index))] = false

## What to write to a machine's parameter for it to travel to a state, or to start there.
static func encode_request(state: int, resets: bool, is_start: bool) -> PackedFloat64Array:
	var request: PackedFloat64Array = PackedFloat64Array([state, float(not resets)])
	return (PackedFloat64Array([-1.0, 0.0]) + request) if is_start else request

func visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int) -> int:
	var words: PackedFloat64Array = walk.words
	var at: int = _at
	if self._follow_requests(words, seek == _Walk.RESET):
		self._pass_through(walk)
	var current: int = int(words[at + CURRENT])
	if current < 0:
		return _Walk.NO_LEAD
	var switches: int = walk.switches
	var amount: Vector2 = self._weigh(walk, absf(speed))
	var own_seek: float = _Walk.RESET if words[at + MUST_RESET] != 0.0 else seek
	words[at + MUST_RESET] = 0.0
	var coming: PackedFloat64Array = _Weights.scale(walk, parts, amount.x, amount.y)
	var lead: int = inputs[current].visit(walk, speed, own_seek, coming, role | _roles[current])
	var longest: int = lead
	var previous: int = int(words[at + PREVIOUS])
	if previous >= 0:
		# A state that was cut short is silent: an interrupted attack must not land its blow.
		var silence: int = 0 if _map.links[int(words[at + LINK])].waits_for_end else _Walk.SILENT
		var leaving: PackedFloat64Array = _Weights.scale(walk, parts, 1.0 - amount.x, -amount.y)
		var other: int = inputs[previous].visit(walk, speed, seek, leaving, role | silence | _roles[previous])
		if walk.remainder_of(other, false) >= walk.remainder_of(lead, false):
			longest = other
	var next: int = self._find_next(words)
	var link: _Link = null if next < 0 else _map.links[next]
	if link != null and previous < 0 and walk.can_switch(switches):
		if not self._must_wait(link, current) or walk.is_ending(lead, link.breaks_loop, link.fade.seconds):
			self._cross(walk, next, walk.position_of(lead))
			walk.switches += 1
	var will_end: bool = current == _StateMap.END or (link != null and link.target == _StateMap.END)
	if will_end or _is_last[current]:
		return longest
	return lead if lead < 0 else ~lead

## The current state's weight, and its change in a second.
func _weigh(walk: _Walk, pace: float) -> Vector2:
	var words: PackedFloat64Array = walk.words
	var at: int = _at
	if words[at + PREVIOUS] < 0.0:
		return Vector2.RIGHT
	var link: _Link = _map.links[int(words[at + LINK])]
	if link.fade.is_over(walk, words[_faded], pace):
		self.take_leave(walk, int(words[at + PREVIOUS]))
		words[at + PREVIOUS] = -1.0
		return Vector2.RIGHT
	words[_faded + 1] = pace
	if not _resets_ends and words[at + PREVIOUS] == _StateMap.START:
		return Vector2.RIGHT
	if not _resets_ends and link.target == _StateMap.END:
		return Vector2.ZERO
	return link.fade.weigh(walk, words[_faded], pace)

## Returns whether it jumped to a state.
func _follow_requests(words: PackedFloat64Array, is_reset: bool) -> bool:
	var at: int = _at
	var current: int = int(words[at + CURRENT])
	var start: int = int(words[at + START])
	var goal: int = int(words[at + TRAVEL])
	if not is_reset and start < 0 and goal < 0:
		return false
	words[at + START] = -1.0
	words[at + TRAVEL] = -1.0
	var has_ended: bool = current == _StateMap.END and words[at + PREVIOUS] < 0.0
	if start >= 0:
		self._jump(words, start, is_reset or words[at + START_KEEPS_TIME] == 0.0)
	elif current < 0 or (is_reset and (has_ended or not _is_nested)):
		self._jump(words, _StateMap.START, true)
	elif is_reset:
		words[at + PREVIOUS] = -1.0
		words[at + MUST_RESET] = 1.0
	var has_teleported: bool = goal >= 0 and self._travel(words, goal)
	return has_teleported or is_reset or start >= 0 or current < 0

## With no route it teleports, and returns true.
func _travel(words: PackedFloat64Array, goal: int) -> bool:
	var at: int = _at
	var current: int = int(words[at + CURRENT])
	var resets: bool = words[at + TRAVEL_KEEPS_TIME] == 0.0
	words[at + GOAL] = -1.0
	if goal == current and not (_allows_self and resets):
		return false
	if goal == current or _map.find_route(current, goal).is_empty():
		self._jump(words, goal, resets)
		return true
	words[at + GOAL] = goal
	words[at + ORIGIN] = current
	words[at + STEPS] = 0.0
	return false

func _jump(words: PackedFloat64Array, state: int, resets: bool) -> void:
	words[_at + CURRENT] = state
	words[_at + MUST_RESET] = float(resets)
	words[_at + PREVIOUS] = -1.0
	words[_at + GOAL] = -1.0

## After a jump, takes the links that need no wait, so that a seek from above reaches the state where they end.
func _pass_through(walk: _Walk) -> void:
	for _step in range(inputs.size()):
		var next: int = self._find_next(walk.words)
		if next < 0 or walk.words[_at + PREVIOUS] >= 0.0:
			return
		if self._must_wait(_map.links[next], int(walk.words[_at + CURRENT])):
			return
		self._cross(walk, next, 0.0)

func _must_wait(link: _Link, current: int) -> bool:
	return link.waits_for_end and current != _StateMap.START

## The link to take next, or -1. Travel overrules the conditions.
func _find_next(words: PackedFloat64Array) -> int:
	var at: int = _at
	var goal: int = int(words[at + GOAL])
	if goal < 0:
		return _map.find_open_link(int(words[at + CURRENT]), words)
	var route: PackedInt32Array = _map.find_route(int(words[at + ORIGIN]), goal)
	var steps: int = int(words[at + STEPS])
	# The links may have been edited since a state was saved.
	return route[steps] if steps >= 0 and steps < route.size() else -1

## `position` is that of the state that it leaves, in seconds.
func _cross(walk: _Walk, number: int, position: float) -> void:
	var words: PackedFloat64Array = walk.words
	var at: int = _at
	var link: _Link = _map.links[number]
	var current: int = int(words[at + CURRENT])
	if words[at + MUST_RESET] != 0.0:
		self._seek(walk, current, _Walk.RESET)
	if link.is_synced:
		self._seek(walk, link.target, position)
	words[at + PREVIOUS] = current if link.fade.seconds > 0.0 else -1
	words[at + CURRENT] = link.target
	words[at + LINK] = number
	words[at + MUST_RESET] = float(link.resets)
	words[at + STEPS] += 1.0
	if link.target == words[at + GOAL]:
		words[at + GOAL] = -1.0
	words[_faded] = 0.0

func _seek(walk: _Walk, state: int, seconds: float) -> void:
	inputs[state].visit(walk, 0.0, seconds, PackedFloat64Array(), 0)

const TRAVEL: int = 0

const TRAVEL_KEEPS_TIME: int = 1

const START: int = 2

const START_KEEPS_TIME: int = 3

const CURRENT: int = 4

const PREVIOUS: int = 5

const LINK: int = 6

const MUST_RESET: int = 7

const GOAL: int = 8

const ORIGIN: int = 9

const STEPS: int = 10
