# Built from src/core/route/waypoints.ts. Edit the source and run "npm run build".
@tool
## The memory of agents' own paths: chains of waypoints, numbered from 1. Those that are released are used again.
extends RefCounted

const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")

var x: PackedFloat64Array = PackedFloat64Array([0.0])
var z: PackedFloat64Array = PackedFloat64Array([0.0])
## How far it is from each to the goal.
var rests: PackedFloat32Array = PackedFloat32Array([0.0])
var cells: PackedInt32Array = PackedInt32Array([0])
## The waypoint after each, or GOAL, or MORE.
var links: PackedInt32Array = PackedInt32Array([0])
var _travellers: _Travellers
var _spare: int = 0

func _init(travellers: _Travellers):
	# ERROR: Unsupported expression: SuperKeyword
	_travellers = travellers

## Gives the agent a path that leads straight to `last`, which is GOAL or MORE.
func begin_path(agent: int, last: int) -> void:
	self.release_path(agent)
	_travellers.write(agent, _Traveller.HAS_PATH, 1)
	_travellers.write(agent, _Traveller.NEXT_WAYPOINT, last)

## Puts a waypoint before the others of a new path.
func prepend(agent: int, cell: int, x: float, z: float, rest: float) -> void:
	if _spare == 0:
		self._grow()
	var waypoint: int = _spare
	_spare = links[waypoint]
	self.x[waypoint] = x
	self.z[waypoint] = z
	rests[waypoint] = rest
	cells[waypoint] = cell
	links[waypoint] = _travellers.read(agent, _Traveller.NEXT_WAYPOINT)
	_travellers.write(agent, _Traveller.FIRST_WAYPOINT, waypoint)
	_travellers.write(agent, _Traveller.NEXT_WAYPOINT, waypoint)

func release_path(agent: int) -> void:
	var waypoint: int = _travellers.read(agent, _Traveller.FIRST_WAYPOINT)
	while waypoint > 0:
		var next: int = links[waypoint]
		links[waypoint] = _spare
		_spare = waypoint
		waypoint = next
	_travellers.write(agent, _Traveller.HAS_PATH, 0)
	_travellers.write(agent, _Traveller.FIRST_WAYPOINT, 0)
	_travellers.write(agent, _Traveller.NEXT_WAYPOINT, 0)

func _grow() -> void:
	_spare = links.size()
	x.append(0.0)
	z.append(0.0)
	rests.append(0.0)
	cells.append(0)
	links.append(0)

const GOAL: int = 0

## The path was too long to keep whole, and is searched again from here.
const MORE: int = -1

const MOST_IN_PATH: int = 32
