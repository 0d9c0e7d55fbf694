# Built from src/core/steer/lanes.ts. Edit the source and run "npm run build".
@tool
## A lane for each thread. The core has no arrays of objects.
extends RefCounted

const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _Orders = preload("res://addons/gat/core/orders/orders.gd")
const _Routes = preload("res://addons/gat/core/route/routes.gd")
const _Lane = preload("res://addons/gat/core/steer/lane.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

var _a: _Lane
var _b: _Lane
var _c: _Lane
var _d: _Lane
var _e: _Lane
var _f: _Lane
var _g: _Lane
var _h: _Lane

func _init(step: _Step, ground: _Ground, routes: _Routes, orders: _Orders):
	# ERROR: Unsupported expression: SuperKeyword
	_a = _Lane.new(step, ground, routes, orders)
	_b = _Lane.new(step, ground, routes, orders)
	_c = _Lane.new(step, ground, routes, orders)
	_d = _Lane.new(step, ground, routes, orders)
	_e = _Lane.new(step, ground, routes, orders)
	_f = _Lane.new(step, ground, routes, orders)
	_g = _Lane.new(step, ground, routes, orders)
	_h = _Lane.new(step, ground, routes, orders)

func pick(lane: int) -> _Lane:
	if lane < 2:
		return _a if lane == 0 else _b
	if lane < 4:
		return _c if lane == 2 else _d
	if lane < 6:
		return _e if lane == 4 else _f
	return _g if lane == 6 else _h

const COUNT: int = 8
