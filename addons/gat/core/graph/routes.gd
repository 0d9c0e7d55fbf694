# Built from src/core/graph/routes.ts. Edit the source and run "npm run build".
@tool
## The routes that travel takes through state machines. Each is searched for once.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Singles = preload("res://addons/gat/core/graph/singles.gd")

## A route is an address here.
var entries: PackedInt32Array = PackedInt32Array()
var _tags: PackedInt64Array
var _reals: PackedFloat64Array
var _singles: _Singles = _Singles.new()
# By state: the cost of the best way to it, and that way's last step, or -1 for a state that was not seen.
var _costs: PackedFloat64Array = PackedFloat64Array()
var _last_steps: PackedInt32Array = PackedInt32Array()
# A step is a link and the step before it. The one at 0 stands for the origin.
var _steps: PackedInt32Array = PackedInt32Array()
var _frontier: PackedInt32Array = PackedInt32Array()

func _init(tags: PackedInt64Array, reals: PackedFloat64Array):
	# ERROR: Unsupported expression: SuperKeyword
	_tags = tags
	_reals = reals

func reset() -> void:
	entries.resize(1)

## A route with no links says that there is no way.
func find_route(machine: int, origin: int, goal: int) -> int:
	var entries: PackedInt32Array = self.entries
	var newest: int = machine + _Node.INPUTS + origin * _Node.INPUT_SIZE + _Node.STATE_ROUTE
	var route: int = _tags[newest]
	while route != 0 and entries[route + GOAL] != goal:
		route = entries[route + EARLIER]
	if route != 0:
		return route
	route = entries.size()
	entries.append(goal)
	entries.append(_tags[newest])
	entries.append(0)
	_tags[newest] = route
	var step: int = self._search(machine, origin, goal)
	while step != 0:
		entries.insert(route + LINKS, _steps[step])
		entries[route + LINK_COUNT] += 1
		step = _steps[step + 1]
	return route

## A* over where the states lie in the editor, a link costing its length times its priority. Like the engine's, it
## stops at the first sight of the goal. Returns the last step, or 0.
func _search(machine: int, origin: int, goal: int) -> int:
	var tags: PackedInt64Array = _tags
	_costs.resize(tags[machine + _Node.INPUT_COUNT])
	_last_steps.resize(tags[machine + _Node.INPUT_COUNT])
	_last_steps.fill(-1)
	_costs[origin] = 0.0
	_last_steps[origin] = 0
	_steps.resize(1)
	_frontier.clear()
	_frontier.append(origin)
	while not _frontier.is_empty():
		var state: int = self._take_most_promising(machine, goal)
		var link: int = tags[machine + _Node.INPUTS + state * _Node.INPUT_SIZE + _Node.STATE_EXIT]
		while link != 0:
			var target: int = tags[link + _Node.LINK_TARGET]
			var step: int = _steps.size()
			_steps.append(link)
			_steps.append(_last_steps[state])
			if target == goal:
				return step
			var length: float = self._measure(machine, state, target)
			var cost: float = _costs[state] + length * _reals[link + _Node.LINK_PRIORITY]
			if _last_steps[target] < 0:
				_frontier.append(target)
			if _last_steps[target] < 0 or cost < _costs[target]:
				_costs[target] = cost
				_last_steps[target] = step
			link = tags[link + _Node.LINK_NEXT]
	return 0

func _take_most_promising(machine: int, goal: int) -> int:
	var best: int = _frontier[0]
	var least: float = INF
	for state in _frontier:
		var estimate: float = _costs[state] + self._measure(machine, state, goal)
		if estimate >= least:
			continue
		best = state
		least = estimate
	_frontier.remove_at(_frontier.find(best))
	return best

func _measure(machine: int, first_state: int, second_state: int) -> float:
	var reals: PackedFloat64Array = _reals
	var first: int = machine + _Node.INPUTS + first_state * _Node.INPUT_SIZE
	var second: int = machine + _Node.INPUTS + second_state * _Node.INPUT_SIZE
	var x: float = reals[first + _Node.X] - reals[second + _Node.X]
	return _singles.length_of(x, reals[first + _Node.Y] - reals[second + _Node.Y])

const GOAL: int = 0

## The route that was found before it from the same state, or 0.
const EARLIER: int = 1

const LINK_COUNT: int = 2

const LINKS: int = 3
