# Built from src/core/orders/prey_search.ts. Edit the source and run "npm run build".
@tool
## Finds the nearest agent of other groups, in all parties. It keeps nothing from one round of searches to the next.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _PointTree = preload("res://addons/gat/core/space/point_tree.gd")

var _agents: _Agents
# Those who may be chased, by key, and their groups.
var _listed: PackedInt32Array = PackedInt32Array()
var _groups: PackedInt64Array = PackedInt64Array()
var _tree: _PointTree = _PointTree.new(self._groups)
var _has_tree: bool = false

func _init(agents: _Agents):
	# ERROR: Unsupported expression: SuperKeyword
	_agents = agents

static func may_chase(own_groups: int, wanted: int, groups: int) -> bool:
	return (groups & own_groups) == 0 and (wanted == -1 or (groups & wanted) != 0)

## `shared` has the groups that all the searchers are in.
func begin(wanted: int, shared: int, searches: int) -> void:
	var agents: _Agents = _agents
	var words: PackedFloat64Array = agents.words
	_listed.clear()
	_groups.clear()
	_tree.clear()
	for party in range(agents.parties.count):
		for id in range(agents.parties.sizes[party]):
			var agent: int = agents.find(party, id)
			var groups: int = agents.tags[agent + _Agent.GROUPS]
			if agents.tags[agent + _Agent.MODE] == _Agent.MODE_ABSENT or not self.may_chase(shared, wanted, groups):
				continue
			_listed.append(agent)
			_groups.append(groups)
	_has_tree = searches > FEW and not _listed.is_empty()
	if not _has_tree:
		return
	for index in range(_listed.size()):
		var agent: int = _listed[index]
		_tree.add(index, words[agent + _Agent.X], words[agent + _Agent.Y], words[agent + _Agent.Z])
	_tree.build()

func find(agent: int, limit: float) -> int:
	var words: PackedFloat64Array = _agents.words
	var own_groups: int = _agents.tags[agent + _Agent.GROUPS]
	var x: float = words[agent + _Agent.X]
	var y: float = words[agent + _Agent.Y]
	var z: float = words[agent + _Agent.Z]
	if _has_tree:
		# One with no group is not told from its prey by its groups.
		var index: int = _tree.find_nearest(x, y, z, self._find_index(agent) if own_groups == 0 else -1, own_groups, limit * limit)
		return _Agent.NONE if index < 0 else _listed[index]
	var best: int = _Agent.NONE
	var least: float = limit * limit
	for other in _listed:
		var way_x: float = words[other + _Agent.X] - x
		var way_y: float = words[other + _Agent.Y] - y
		var way_z: float = words[other + _Agent.Z] - z
		var squared: float = way_x * way_x + way_y * way_y + way_z * way_z
		if squared > least or (squared == least and best != _Agent.NONE):
			continue
		if other == agent or (_agents.tags[other + _Agent.GROUPS] & own_groups) != 0:
			continue
		least = squared
		best = other
	return best

func _find_index(agent: int) -> int:
	var tags: PackedInt32Array = _agents.tags
	var low: int = 0
	var high: int = _listed.size() - 1
	while low < high:
		var middle: int = (low + high) >> 1
		if tags[_listed[middle] + _Agent.KEY] < tags[agent + _Agent.KEY]:
			low = middle + 1
		else:
			high = middle
	return low if _listed[low] == agent else -1

## So many searches are done sooner with no tree.
const FEW: int = 24
