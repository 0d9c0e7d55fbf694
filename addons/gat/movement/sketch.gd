# Built from src/movement/sketch.ts. Edit the source and run "npm run build".
@tool
## What the navigator has for debug drawing. Posted commands fill it in, so read it only while no step is under way.
extends RefCounted

const _Navigator = preload("res://addons/gat/core/navigator.gd")

## Both ends of each line, in global space.
var routes: PackedFloat32Array = PackedFloat32Array()
var walls: PackedFloat32Array = PackedFloat32Array()
var has_new_walls: bool = false
var _navigator
var _ground_version: int = -1

func _init(navigator):
	# ERROR: Unsupported expression: SuperKeyword
	_navigator = navigator

func trace_routes(party: int, ids: PackedInt32Array) -> void:
	routes.append_array(_navigator.trace_routes(party, ids, MOST_POINTS))

func trace_walls() -> void:
	if _navigator.get_ground_version() == _ground_version:
		return
	_ground_version = _navigator.get_ground_version()
	walls = _navigator.list_walls()
	has_new_walls = true

## Of one route.
const MOST_POINTS: int = 128
