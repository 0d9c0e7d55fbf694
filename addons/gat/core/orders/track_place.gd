# Built from src/core/orders/track_place.ts. Edit the source and run "npm run build".
@tool
## A place beside a march's track. Each lane has one.
extends RefCounted

const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Tracks = preload("res://addons/gat/core/orders/tracks.gd")

var x: float = 0.0
var y: float = 0.0
var z: float = 0.0
var ahead_x: float = 0.0
var ahead_z: float = 0.0
var squeeze: float = 1.0
var _tracks: _Tracks
var _records: PackedFloat64Array

func _init(tracks: _Tracks, records: PackedFloat64Array):
	# ERROR: Unsupported expression: SuperKeyword
	_tracks = tracks
	_records = records

## Finds the slot that is so far to the right of the formation's middle, and so far behind its front.
func find_slot(order: int, across: float, depth: float) -> void:
	var points: PackedFloat64Array = _tracks.points
	var last: int = _tracks.count_points(order) - 1
	var along: float = (_records[order + _Order.PROGRESS] - depth) / _records[order + _Order.TRACK_STEP]
	var index: int = mini(int(clampf(along, 0.0, float(last))), last - 1)
	var share: float = clampf(along - float(index), 0.0, 1.0)
	var at: int = int(_records[order + _Order.TRACK]) + index * _Tracks.SIZE
	var next: int = at + _Tracks.SIZE
	ahead_x = lerpf(points[at + _Tracks.AHEAD_X], points[next + _Tracks.AHEAD_X], share)
	ahead_z = lerpf(points[at + _Tracks.AHEAD_Z], points[next + _Tracks.AHEAD_Z], share)
	squeeze = lerpf(points[at + _Tracks.SQUEEZE], points[next + _Tracks.SQUEEZE], share)
	var right: float = lerpf(points[at + _Tracks.SHIFT], points[next + _Tracks.SHIFT], share) + across * squeeze
	x = lerpf(points[at + _Tracks.X], points[next + _Tracks.X], share) - ahead_z * right
	y = lerpf(points[at + _Tracks.Y], points[next + _Tracks.Y], share)
	z = lerpf(points[at + _Tracks.Z], points[next + _Tracks.Z], share) + ahead_x * right
