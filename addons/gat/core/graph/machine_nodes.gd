# Built from src/core/graph/machine_nodes.ts. Edit the source and run "npm run build".
@tool
## State machines. `at` is where one's words lie, and a link of 0 is none.
extends "res://addons/gat/core/graph/selector_nodes.gd"

const _Routes = preload("res://addons/gat/core/graph/routes.gd")
const _SelectorNodes = preload("res://addons/gat/core/graph/selector_nodes.gd")

var _routes: _Routes = _Routes.new(self.tags, self.reals)

func _visit_machine(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var tags: PackedInt64Array = self.tags
	var words: PackedFloat64Array = _words
	var at: int = _base + tags[node + _Node.AT]
	if self._follow_state_requests(node, at, seek == _GraphWords.RESET):
		self._pass_through(node, at)
	var current: int = int(words[at + _GraphWords.CURRENT])
	if current < 0:
		return _Walk.NO_LEAD
	var switches: int = _switches
	self._weigh_state(node, at, absf(speed))
	var amount: float = _amount[0]
	var rate: float = _amount[1]
	var own_seek: float = _GraphWords.RESET if words[at + _GraphWords.MUST_RESET] != 0.0 else seek
	words[at + _GraphWords.MUST_RESET] = 0.0
	var state: int = node + _Node.INPUTS + current * _Node.INPUT_SIZE
	var coming: int = self._scale(parts, _Node.EVERY_GROUP, amount, rate, _Weights.NONE)
	var lead: int = self._visit(tags[state], speed, own_seek, coming, role | tags[state + _Node.STATE_ROLE])
	var longest: int = lead
	var previous: int = int(words[at + _GraphWords.PREVIOUS])
	if previous >= 0:
		var left: int = node + _Node.INPUTS + previous * _Node.INPUT_SIZE
		# A state that was cut short is silent: an interrupted attack must not land its blow.
		var silence: int = 0 if tags[self._find_last_link(node, at) + _Node.LINK_WAITS_FOR_END] == 1 else _Walk.SILENT
		var leaving: int = self._scale(parts, _Node.EVERY_GROUP, 1.0 - amount, -rate, _Weights.NONE)
		var other: int = self._visit(tags[left], speed, seek, leaving, role | silence | tags[left + _Node.STATE_ROLE])
		if self._remainder_of(other, false) >= self._remainder_of(lead, false):
			longest = other
	var link: int = self._find_next_link(node, at)
	if link != 0 and previous < 0 and self._can_switch(switches):
		var breaks_loop: bool = tags[link + _Node.LINK_BREAKS_LOOP] == 1
		if not self._must_wait(link, at) or self._is_ending(lead, breaks_loop, reals[tags[link + _Node.LINK_FADE]]):
			self._cross_link(node, at, link, self._position_of(lead))
			_switches += 1
	var will_end: bool = link != 0 and tags[link + _Node.LINK_TARGET] == _Node.END_STATE
	if will_end or current == _Node.END_STATE or tags[state + _Node.STATE_IS_LAST] == 1:
		return longest
	return lead if lead < 0 else ~lead

## Sets `_amount` for the current state, and ends a fade that is over.
func _weigh_state(node: int, at: int, pace: float) -> void:
	var tags: PackedInt64Array = self.tags
	var words: PackedFloat64Array = _words
	var previous: int = int(words[at + _GraphWords.PREVIOUS])
	if previous >= 0:
		var link: int = self._find_last_link(node, at)
		var faded: float = words[at + _GraphWords.MACHINE_FADED]
		if not self._reaches(reals[tags[link + _Node.LINK_FADE]] - faded, pace):
			words[at + _GraphWords.MACHINE_FADED + 1] = pace
			var holds_ends: bool = tags[node + _Node.MACHINE_RESETS_ENDS] == 0
			if holds_ends and previous == _Node.START_STATE:
				self._set_amount(1.0, 0.0)
			elif holds_ends and tags[link + _Node.LINK_TARGET] == _Node.END_STATE:
				self._set_amount(0.0, 0.0)
			else:
				self._weigh_fade(tags[link + _Node.LINK_FADE], faded, pace)
			return
		self._take_leave(node + _Node.INPUTS + previous * _Node.INPUT_SIZE)
		words[at + _GraphWords.PREVIOUS] = -1.0
	self._set_amount(1.0, 0.0)

## Returns whether it jumped to a state.
func _follow_state_requests(node: int, at: int, is_reset: bool) -> bool:
	var words: PackedFloat64Array = _words
	var start: int = int(words[at + _GraphWords.START])
	var goal: int = int(words[at + _GraphWords.TRAVEL])
	if not is_reset and start < 0 and goal < 0:
		return false
	var current: int = int(words[at + _GraphWords.CURRENT])
	words[at + _GraphWords.START] = -1.0
	words[at + _GraphWords.TRAVEL] = -1.0
	var has_ended: bool = current == _Node.END_STATE and words[at + _GraphWords.PREVIOUS] < 0.0
	var starts_over: bool = is_reset and (has_ended or tags[node + _Node.MACHINE_IS_NESTED] == 0)
	if start >= 0:
		self._jump(at, start, is_reset or words[at + _GraphWords.START_KEEPS_TIME] == 0.0)
	elif current < 0 or starts_over:
		self._jump(at, _Node.START_STATE, true)
	elif is_reset:
		words[at + _GraphWords.PREVIOUS] = -1.0
		words[at + _GraphWords.MUST_RESET] = 1.0
	var has_teleported: bool = goal >= 0 and self._travel(node, at, goal)
	return has_teleported or is_reset or start >= 0 or current < 0

## With no route it teleports, and returns true.
func _travel(node: int, at: int, goal: int) -> bool:
	var words: PackedFloat64Array = _words
	var current: int = int(words[at + _GraphWords.CURRENT])
	var resets: bool = words[at + _GraphWords.TRAVEL_KEEPS_TIME] == 0.0
	words[at + _GraphWords.GOAL] = -1.0
	if goal == current and not (tags[node + _Node.ALLOWS_SELF] == 1 and resets):
		return false
	var route: int = 0 if goal == current else _routes.find_route(node, current, goal)
	if route == 0 or _routes.entries[route + _Routes.LINK_COUNT] == 0:
		self._jump(at, goal, resets)
		return true
	words[at + _GraphWords.GOAL] = float(goal)
	words[at + _GraphWords.ORIGIN] = float(current)
	words[at + _GraphWords.STEPS] = 0.0
	return false

func _jump(at: int, state: int, resets: bool) -> void:
	_words[at + _GraphWords.CURRENT] = float(state)
	_words[at + _GraphWords.MUST_RESET] = float(resets)
	_words[at + _GraphWords.PREVIOUS] = -1.0
	_words[at + _GraphWords.GOAL] = -1.0

## After a jump, takes the links that need no wait, so that a seek from above reaches the state where they end.
func _pass_through(node: int, at: int) -> void:
	for _step in range(tags[node + _Node.INPUT_COUNT]):
		var link: int = self._find_next_link(node, at)
		if link == 0 or _words[at + _GraphWords.PREVIOUS] >= 0.0 or self._must_wait(link, at):
			return
		self._cross_link(node, at, link, 0.0)

func _must_wait(link: int, at: int) -> bool:
	var is_at_start: bool = int(_words[at + _GraphWords.CURRENT]) == _Node.START_STATE
	return tags[link + _Node.LINK_WAITS_FOR_END] == 1 and not is_at_start

func _find_last_link(node: int, at: int) -> int:
	return tags[node + _Node.MACHINE_LINKS] + maxi(0, int(_words[at + _GraphWords.LINK])) * _Node.LINK_SIZE

## Travel overrules the conditions.
func _find_next_link(node: int, at: int) -> int:
	var words: PackedFloat64Array = _words
	var goal: int = int(words[at + _GraphWords.GOAL])
	if goal < 0:
		return self._find_open_link(node, int(words[at + _GraphWords.CURRENT]))
	var route: int = _routes.find_route(node, int(words[at + _GraphWords.ORIGIN]), goal)
	var steps: float = words[at + _GraphWords.STEPS]
	# The links may have been edited since a state was saved.
	if steps < 0.0 or steps >= float(_routes.entries[route + _Routes.LINK_COUNT]):
		return 0
	return _routes.entries[route + _Routes.LINKS + int(steps)]

## Of the automatic links whose conditions hold, the last of those with the lowest priority number.
func _find_open_link(node: int, state: int) -> int:
	var tags: PackedInt64Array = self.tags
	var best: int = 0
	var link: int = tags[node + _Node.INPUTS + state * _Node.INPUT_SIZE + _Node.STATE_EXIT]
	while link != 0:
		var condition: int = tags[link + _Node.LINK_CONDITION]
		if tags[link + _Node.LINK_IS_AUTOMATIC] == 1 and (condition == 0 or _words[_base + condition] != 0.0):
			if best == 0 or tags[link + _Node.LINK_PRIORITY] <= tags[best + _Node.LINK_PRIORITY]:
				best = link
		link = tags[link + _Node.LINK_NEXT]
	return best

## `position` is that of the state that it leaves, in seconds.
func _cross_link(node: int, at: int, link: int, position: float) -> void:
	var tags: PackedInt64Array = self.tags
	var words: PackedFloat64Array = _words
	var current: float = words[at + _GraphWords.CURRENT]
	var target: float = reals[link + _Node.LINK_TARGET]
	if words[at + _GraphWords.MUST_RESET] != 0.0:
		self._seek_state(node, int(current), _GraphWords.RESET)
	if tags[link + _Node.LINK_IS_SYNCED] == 1:
		self._seek_state(node, int(target), position)
	words[at + _GraphWords.PREVIOUS] = current if reals[tags[link + _Node.LINK_FADE]] > 0.0 else -1.0
	words[at + _GraphWords.CURRENT] = target
	words[at + _GraphWords.LINK] = reals[link + _Node.LINK_NUMBER]
	words[at + _GraphWords.MUST_RESET] = reals[link + _Node.LINK_RESETS]
	words[at + _GraphWords.STEPS] += 1.0
	if target == words[at + _GraphWords.GOAL]:
		words[at + _GraphWords.GOAL] = -1.0
	words[at + _GraphWords.MACHINE_FADED] = 0.0

func _seek_state(node: int, state: int, seconds: float) -> void:
	self._visit(tags[node + _Node.INPUTS + state * _Node.INPUT_SIZE], 0.0, seconds, _Weights.NONE, 0)
