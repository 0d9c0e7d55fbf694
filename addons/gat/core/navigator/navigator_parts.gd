# Built from src/core/navigator/navigator_parts.ts. Edit the source and run "npm run build".
@tool
## The objects that make up a navigator. Each is made after those that it needs.
extends RefCounted

const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Placing = preload("res://addons/gat/core/agents/placing.gd")
const _SavedAgents = preload("res://addons/gat/core/agents/saved_agents.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _Orders = preload("res://addons/gat/core/orders/orders.gd")
const _Routes = preload("res://addons/gat/core/route/routes.gd")
const _SavedRoutes = preload("res://addons/gat/core/route/saved_routes.gd")
const _Lanes = preload("res://addons/gat/core/steer/lanes.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

var agents: _Agents = _Agents.new()
var ground: _Ground = _Ground.new()
## For the calls. Each lane has one of its own.
var footing: _Footing = _Footing.new(self.ground)
var placing: _Placing = _Placing.new(self.agents, self.footing)
var saved_agents: _SavedAgents = _SavedAgents.new(self.agents, self.placing)
var routes: _Routes = _Routes.new(self.agents, self.ground)
var saved_routes: _SavedRoutes = _SavedRoutes.new(self.routes)
var orders: _Orders = _Orders.new(self.agents, self.ground, self.routes)
var step: _Step = _Step.new(self.agents)
var lanes: _Lanes = _Lanes.new(self.step, self.ground, self.routes, self.orders)

## Call after the ground has changed.
func _follow_ground() -> void:
	placing.follow_ground()
	var first_report: int = agents.reports.size()
	routes.follow_ground()
	orders.follow_ground(first_report)
