# Built from src/core/route/jams.ts. Edit the source and run "npm run build".
@tool
## How much each cell is slowed by a dense, slow crowd. It changes over some seconds, so that routes do not flip to and fro.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")

## Pages of a level for each cell. The first is the present, and each flow field keeps a copy of its own.
var levels: PackedByteArray = PackedByteArray()
## By cell: a running mean of its slow agents. Whole numbers, so that the order of a count does not matter.
var loads: PackedInt32Array = PackedInt32Array()
## Those with a load.
var cells: PackedInt32Array = PackedInt32Array()
var _ground: _Ground

func _init(the_ground: _Ground):
	# ERROR: Unsupported expression: SuperKeyword
	_ground = the_ground

func reset() -> void:
	levels.clear()
	loads.clear()
	cells.clear()
	levels.resize(_ground.cell_count)
	loads.resize(_ground.cell_count)

## What a metre in the cell costs. `start` is where a page of levels begins.
func weigh(cell: int, start: int) -> float:
	return _ground.costs[cell] + COST_OF_LEVEL * float(levels[start + cell])

## Those who keep their pace, as a formation does, are no jam however close they are.
func count_agent(words: PackedFloat64Array, agent: int, cell: int) -> void:
	var vx: float = words[agent + _Agent.VX]
	var vz: float = words[agent + _Agent.VZ]
	var pace: float = sqrt(vx * vx + vz * vz) / maxf(words[agent + _Agent.SPEED], 0.001)
	if not (pace < FREE_PACE):
		return
	var radius: float = words[agent + _Agent.RADIUS]
	var size: float = _ground.cell_size
	var people: float = minf(radius * radius * PEOPLE_IN_SQUARED_RADIUS, 0.8 * size * size)
	var slowness: float = minf(1.0, 2.0 * (FREE_PACE - pace))
	self.add_load(cell, int(minf(people * slowness, 10000.0) * LOAD_OF_PERSON))

func add_load(cell: int, added: int) -> void:
	if added <= 0:
		return
	if loads[cell] == 0:
		cells.append(cell)
	loads[cell] = mini(loads[cell] + added, MOST_LOAD)

## Call after all agents are counted. Returns whether a level changed.
func finish_count() -> bool:
	var has_changed: bool = false
	var kept: int = 0
	for index in range(cells.size()):
		var cell: int = cells[index]
		loads[cell] = (loads[cell] * (MEMORY - 1)) / MEMORY
		if self.update_level(cell):
			has_changed = true
		if loads[cell] == 0:
			continue
		cells[kept] = cell
		kept += 1
	cells.resize(kept)
	return has_changed

## Returns whether it changed.
func update_level(cell: int) -> bool:
	var size: float = _ground.cell_size
	var people: float = float(loads[cell]) / (LOAD_OF_PERSON * float(MEMORY - 1))
	# Bodies reach out of their cell, which matters in a small one.
	var excess: float = maxf(0.0, people / (_ground.areas[cell] + 0.25 * size * size) - FREE_DENSITY)
	var level: int = int(minf(255.0, excess * excess * LEVELS_FOR_SQUARED_EXCESS))
	if level == levels[cell]:
		return false
	levels[cell] = level
	return true

## Where the present levels begin.
const NOW: int = 0

const COST_OF_LEVEL: float = 0.125

## About how many counts the mean is over.
const MEMORY: int = 8

const LOAD_OF_PERSON: float = 256.0

const MOST_LOAD: int = 1073741823

## One person has a radius of 0.25 m.
const PEOPLE_IN_SQUARED_RADIUS: float = 16.0

## Above this share of its own speed, an agent does not count.
const FREE_PACE: float = 0.7

## In people a square metre. With the next number, a metre at 4 costs about 12, near what Weidmann's curve gives.
const FREE_DENSITY: float = 0.8

const LEVELS_FOR_SQUARED_EXCESS: float = 16.0
