# Built from src/playback/graph/nodes/state_map.ts. Edit the source and run "npm run build".
@tool
## A state machine's states and transitions, and the routes that travel takes through them.
extends RefCounted

const _KnownSettings = preload("res://addons/gat/playback/graph/known_settings.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Link = preload("res://addons/gat/playback/graph/nodes/link.gd")

var names: PackedStringArray
var links: Array[_Link] = []
## For each state, the numbers of the links that leave it.
var exits: Array[PackedInt32Array] = []
var _places: Array[Vector2] = []
var _routes: Dictionary = Dictionary()

func _init(source: AnimationNodeStateMachine, path: String, plan: _Plan):
	# ERROR: Unsupported expression: SuperKeyword
	names = self.list_states(source)
	for name in names:
		exits.append(PackedInt32Array())
		_places.append(source.get_node_position(name))
	for index in range(source.get_transition_count()):
		var transition = source.get_transition(index)
		var origin: String = source.get_transition_from(index)
		var target: String = source.get_transition_to(index)
		var link: _Link = _Link.new(transition, names.find(target), path, plan)
		_KnownSettings.check(transition, "" + str(path) + str(origin) + "/", plan)
		if link.is_automatic and transition.advance_expression.strip_edges() != "":
			var cause: String = "has an advance expression on its transition to \"" + str(target) + "\", and a crowd runs no code."
			plan.refuse("" + str(path) + str(origin) + "/", "" + str(cause) + " Clear it, and use an Advance Condition.")
		if transition.advance_mode == AnimationNodeStateMachineTransition.ADVANCE_MODE_DISABLED:
			continue
		exits[names.find(origin)].append(links.size())
		links.append(link)
		plan.outline.append("" + str(origin) + ">" + str(target))

## Start and End, then the others by name.
static func list_states(source: AnimationNodeStateMachine) -> PackedStringArray:
	var ends: PackedStringArray = PackedStringArray(["Start", "End"])
	var others: PackedStringArray = PackedStringArray()
	for name in source.get_node_list():
		if not ends.has(name):
			others.append(name)
	others.sort()
	return (ends + others)

## Of the links whose conditions hold, the last of those with the lowest priority number, or -1.
func find_open_link(state: int, words: PackedFloat64Array) -> int:
	var best: int = -1
	for number in exits[state]:
		var link: _Link = links[number]
		if link.is_open(words) and (best < 0 or link.priority <= links[best].priority):
			best = number
	return best

## The links from one state to another. Empty if there is no way.
func find_route(origin: int, goal: int) -> PackedInt32Array:
	var key: Vector2i = Vector2i(origin, goal)
	if not _routes.has(key):
		_routes.set(key, self._search(origin, goal))
	return _routes.get(key)

## A* over where the states lie in the editor, a link costing its length times its priority. Like the engine's, it
## stops at the first sight of the goal.
func _search(origin: int, goal: int) -> PackedInt32Array:
	var costs: Dictionary = {}
	var routes: Dictionary = {}
	costs.set(origin, 0.0)
	routes.set(origin, PackedInt32Array())
	var frontier: PackedInt32Array = PackedInt32Array([origin])
	while not frontier.is_empty():
		var state: int = self._take_most_promising(frontier, costs, goal)
		for number in exits[state]:
			var target: int = links[number].target
			var route: PackedInt32Array = (routes.get(state) + PackedInt32Array([number]))
			if target == goal:
				return route
			var cost: float = costs.get(state) + self._measure(state, target) * links[number].priority
			if not costs.has(target):
				frontier.append(target)
			elif cost >= costs.get(target):
				continue
			costs.set(target, cost)
			routes.set(target, route)
	return PackedInt32Array()

func _take_most_promising(frontier: PackedInt32Array, costs: Dictionary, goal: int) -> int:
	var best: int = frontier[0]
	for state in frontier:
		if costs.get(state) + self._measure(state, goal) < costs.get(best) + self._measure(best, goal):
			best = state
	frontier.remove_at(frontier.find(best))
	return best

func _measure(first: int, second: int) -> float:
	return _places[first].distance_to(_places[second])

const START: int = 0

const END: int = 1
