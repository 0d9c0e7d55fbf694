# Built from src/core/route/leg.ts. Edit the source and run "npm run build".
@tool
## Where an agent is and where its goal is, and the next straight leg of its way once that is chosen. Safe in a lane.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Junctions = preload("res://addons/gat/core/route/junctions.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _SightLine = preload("res://addons/gat/core/route/sight_line.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")

var agent: int = 0
var cell: int = 0
var x: float = 0.0
var z: float = 0.0
var goal_cell: int = 0
var goal_x: float = 0.0
var goal_z: float = 0.0
## To the goal, in a straight line.
var distance: float = 0.0
## The leg's end, and about how far the goal is from there.
var to_cell: int = 0
var to_x: float = 0.0
var to_z: float = 0.0
var rest: float = 0.0
var sight: _SightLine
var _parts: _RouteParts

func _init(parts: _RouteParts):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	sight = _SightLine.new(parts.ground, parts.jams)

## The part of what jams add to a stretch that comes from their thick, and not from their fringe.
static func find_thick(jam_cost: float, length: float) -> float:
	return maxf(0.0, jam_cost - FRINGE * length)

## Whether the best way is jammed too, so that it is no way round what lies straight ahead. All are what jams add.
static func is_queue(best_way: float, in_thick: float, straight_way: float, cell_size: float) -> bool:
	return maxf(in_thick, best_way - WAY_ROUND * straight_way) > NO_JAM * cell_size

func take_agent(agent: int) -> void:
	var words: PackedFloat64Array = _parts.agents.words
	self.agent = agent
	goal_cell = _parts.travellers.read(agent, _Traveller.GOAL_CELL)
	goal_x = words[agent + _Agent.GOAL_X]
	goal_z = words[agent + _Agent.GOAL_Z]
	self.start_at(_parts.agents.tags[agent + _Agent.CELL], words[agent + _Agent.X], words[agent + _Agent.Z])

func start_at(cell: int, x: float, z: float) -> void:
	self.cell = cell
	self.x = x
	self.z = z
	distance = self.find_distance(goal_x, goal_z)

func end_at(cell: int, x: float, z: float, rest: float) -> void:
	to_cell = cell
	to_x = x
	to_z = z
	self.rest = rest

func ask_for_route() -> void:
	if _parts.travellers.read(agent, _Traveller.TICKET) == 0:
		_parts.agents.ask(agent, _Traveller.ASKS_ROUTE)

## The agent's chance for this step, from 0 up to 1.
func draw() -> float:
	var tags: PackedInt32Array = _parts.agents.tags
	return _AgentPool.draw(tags[agent + _Agent.ID], tags[agent + _Agent.AGE])

func find_distance(x: float, z: float) -> float:
	return sqrt((x - self.x) * (x - self.x) + (z - self.z) * (z - self.z))

## A line that grazes a corner can hold an agent there. Ends the leg at the pass of one that it stands at, if any.
func step_off_corner() -> bool:
	var junctions: _Junctions = _parts.junctions
	var first_corner: PackedInt32Array = _parts.ground.first_corner
	if cell < 0 or distance < junctions.clearance:
		return false
	for corner in range(first_corner[cell], first_corner[cell + 1]):
		var junction: int = junctions.of_corner[corner]
		if junctions.find_distance(junction, x, z) >= 0.25 * junctions.find_clearance(junction):
			continue
		self.end_at(junctions.pass_cells[junction], junctions.passes[junction * 2], junctions.passes[junction * 2 + 1], 0.0)
		return true
	return false

## Whether the leg goes by a point within so many metres.
func passes(x: float, z: float, within: float) -> bool:
	var dx: float = to_x - self.x
	var dz: float = to_z - self.z
	var along: float = (x - self.x) * dx + (z - self.z) * dz
	var aside: float = (x - self.x) * dz - (z - self.z) * dx
	var squared: float = dx * dx + dz * dz
	return along > 0.0 and along < squared and aside * aside < within * within * squared

func grazes(junction: int) -> bool:
	var junctions: _Junctions = _parts.junctions
	if junctions.on_wall[junction] == 0:
		return false
	return self.passes(junctions.points[junction * 2], junctions.points[junction * 2 + 1], 0.5 * junctions.find_clearance(junction))

func look_at_point(cell: int, x: float, z: float) -> int:
	return sight.look(self.cell, self.x, self.z, cell, x, z, MOST_CELLS)

## Whether the way towards the goal is free for so many metres. `sight` has where that ends.
func is_free_ahead(length: float) -> bool:
	if length >= distance:
		return self.look_at_point(goal_cell, goal_x, goal_z) != _SightLine.BLOCKED
	var x: float = self.x + ((goal_x - self.x) * length) / distance
	var z: float = self.z + ((goal_z - self.z) * length) / distance
	return self.look_at_point(_SightLine.ANY_CELL, x, z) != _SightLine.BLOCKED

## Whether there is a mesh to find a way on, and both the agent and its goal are on one island of it.
func has_way() -> bool:
	var islands: PackedInt32Array = _parts.ground.islands
	return cell >= 0 and goal_cell >= 0 and islands[cell] == islands[goal_cell]

## Whether the goal is near and in sight, with no jam or costly ground on the way.
func can_go_straight() -> bool:
	if cell == goal_cell:
		return true
	var size: float = _parts.ground.cell_size
	if distance > SIGHT * size:
		return false
	if self.look_at_point(goal_cell, goal_x, goal_z) != _SightLine.REACHED:
		return false
	if distance < size:
		return true
	var least: float = distance * _parts.junctions.cheapest
	return sight.ground_cost <= least * COST_SLACK and (distance < 3.0 * size or not self.is_jammed())

## Whether the last line of sight crossed a jam that may be worth walking round.
func is_jammed() -> bool:
	return sight.jam_cost > JAM_SLACK * _parts.ground.cell_size

## How far an agent looks for its goal, in cell sizes, and across how many cells it looks at most.
const SIGHT: float = 12.0

const MOST_CELLS: int = 40

## How far ahead it aims on a flow field, in cell sizes.
const AHEAD: float = 2.0

## In metres.
const SHORTEST: float = 0.01

## That an agent at a jam turns to another way, in each plan.
const CHANCE_TO_TURN: float = 0.03

const COST_SLACK: float = 1.02

## What jams must add to a way, in cell sizes, to be worth a thought, and what they may add to one that counts as free.
const JAM_SLACK: float = 2.0

const NO_JAM: float = 0.5

## A way round a jam meets at most this share of it.
const WAY_ROUND: float = 0.15

## What a jam adds to a metre at its fringe.
const FRINGE: float = 1.0
