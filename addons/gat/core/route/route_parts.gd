# Built from src/core/route/route_parts.ts. Edit the source and run "npm run build".
@tool
## The data of routes, which lanes and serial code share.
extends RefCounted

const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _FieldPages = preload("res://addons/gat/core/route/field_pages.gd")
const _FlowFields = preload("res://addons/gat/core/route/flow_fields.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _Junctions = preload("res://addons/gat/core/route/junctions.gd")
const _SearchQueue = preload("res://addons/gat/core/route/search_queue.gd")
const _SharedGoals = preload("res://addons/gat/core/route/shared_goals.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")
const _Waypoints = preload("res://addons/gat/core/route/waypoints.gd")

var agents: _Agents
var ground: _Ground
var jams: _Jams
var junctions: _Junctions
var pages: _FieldPages
var fields: _FlowFields
var travellers: _Travellers = _Travellers.new()
var waypoints: _Waypoints = _Waypoints.new(self.travellers)
var queue: _SearchQueue = _SearchQueue.new(self.travellers)
var shared: _SharedGoals = _SharedGoals.new()
## The length of the step under way.
var seconds: float = 0.0

func _init(all_agents: _Agents, the_ground: _Ground):
	# ERROR: Unsupported expression: SuperKeyword
	agents = all_agents
	ground = the_ground
	jams = _Jams.new(the_ground)
	junctions = _Junctions.new(the_ground, jams)
	pages = _FieldPages.new(the_ground, junctions, jams)
	fields = _FlowFields.new(travellers, pages)
