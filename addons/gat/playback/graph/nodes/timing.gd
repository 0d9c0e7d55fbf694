# Built from src/playback/graph/nodes/timing.ts. Edit the source and run "npm run build".
@tool
## TimeScale and TimeSeek.
extends "res://addons/gat/playback/graph/nodes/branch.gd"

const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Branch = preload("res://addons/gat/playback/graph/nodes/branch.gd")

var _at: int = 0
var _is_seek: bool = false
var _least_seek: float = _Walk.RESET

func read(source: AnimationNode, plan: _Plan) -> void:
	_is_seek = source is AnimationNodeTimeSeek
	if not _is_seek:
		_at = plan.add_value("" + str(path) + "scale", _Parameter.FACTOR, 1.0)
		return
	if (source).explicit_elapse:
		_least_seek = _Walk.LEAST_SEEK
	_at = plan.add_words(PackedFloat64Array([_Walk.NO_SEEK]))
	plan.expose("" + str(path) + "seek_request", _Parameter.NUMBER, _at, _at, PackedStringArray())

func visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int) -> int:
	var value: float = walk.words[_at]
	if not _is_seek:
		var scaled: float = clampf(speed * value, -_Parameter.LARGEST_FACTOR, _Parameter.LARGEST_FACTOR)
		return inputs[0].visit(walk, scaled, seek, parts, role)
	walk.words[_at] = _Walk.NO_SEEK
	var time: float = maxf(value, _least_seek) if value >= 0.0 else seek
	return inputs[0].visit(walk, speed, time, parts, role | _Walk.EXACT)
