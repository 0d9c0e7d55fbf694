# Built from src/core/navigator/route_calls.ts. Edit the source and run "npm run build".
@tool
## The calls about routes.
extends "res://addons/gat/core/navigator/ground_calls.gd"

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _RouteDrawing = preload("res://addons/gat/core/route/route_drawing.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _GroundCalls = preload("res://addons/gat/core/navigator/ground_calls.gd")

var _drawing: _RouteDrawing = _RouteDrawing.new(self.routes.parts)
var _route_figures: PackedInt32Array = PackedInt32Array()

## The way that each of these agents is about to go, as up to `most_points` line segments: x, y and z of both ends.
func trace_routes(party: int, ids: PackedInt32Array, most_points: int) -> PackedFloat32Array:
	_drawing.segments.clear()
	for id in ids:
		var agent: int = agents.find(party, id)
		if agent != _Agent.NONE:
			_drawing.add_agent(agent, mini(most_points, MOST_POINTS))
	return _drawing.segments.duplicate()

## How many flow fields have users, how many agents wait for a search, and the last step's work on fields and on searches.
func measure_routes() -> PackedInt32Array:
	var parts: _RouteParts = routes.parts
	var used: int = 0
	for user in parts.fields.first_users:
		if user != _Agent.NONE:
			used += 1
	_route_figures.clear()
	_route_figures.append(used)
	_route_figures.append(parts.queue.count)
	_route_figures.append(routes.field_work.spent)
	_route_figures.append(routes.search_work.spent)
	return _route_figures.duplicate()

const MOST_POINTS: int = 4096
