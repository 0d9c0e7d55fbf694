# Built from src/nodes/placement/rows/tread.ts. Edit the source and run "npm run build".
@tool
## What lies before and behind an edge of a level surface, measured at one point. The surface is to the edge's right.
extends RefCounted

const _Polyline = preload("res://addons/gat/nodes/placement/polyline.gd")
const _SurfaceProbe = preload("res://addons/gat/nodes/placement/surface_probe.gd")

var edge: _Polyline
var height: float
## Metres from the edge to where the height changes. 0 if the edge is covered, or only a seam.
var depth: float = 0.0
## Metres up to the first higher surface behind. 0 unless the stand climbs that way.
var rise: float = 0.0
## The heights of the lower surfaces just ahead.
var lower_heights: PackedFloat32Array = PackedFloat32Array()
## Whether something higher stands just ahead, such as a parapet.
var is_walled: bool = false
var _probe: _SurfaceProbe
var _point: Vector3
var _ahead: Vector3

func _init(edge: _Polyline, distance: float, probe: _SurfaceProbe):
	# ERROR: Unsupported expression: SuperKeyword
	self.edge = edge
	_probe = probe
	_point = edge.find_point(distance)
	_ahead = edge.find_left(distance)
	height = _point.y
	if not self._is_level(-0.04) or self._is_seam():
		return
	self._look_behind()
	for metres in [0.1, 0.3, 0.6]:
		var step: float = self._find_step(metres)
		if step < -LEVEL and step > -INF:
			lower_heights.append(height + step)

## Whether a chair or a bench stands on it, which is then the place to sit.
func is_legroom() -> bool:
	var seat: float = self._find_step(-depth - SEAT_DEPTH.x) if depth < REACH else 0.0
	if seat < SEAT_HEIGHT.x or seat > SEAT_HEIGHT.y:
		return false
	var back: float = SEAT_DEPTH.x
	while absf(self._find_step(-depth - back) - seat) <= LEVEL:
		back += 0.04
		if back > SEAT_DEPTH.y:
			return false
	# Behind a step comes another like it. Behind a bench there is none.
	var behind: float = self._find_step(-depth - back)
	if behind > -LEVEL and behind < seat * 1.3:
		return true
	# A chair has a back, but also air between it and the floor.
	var below: Vector3 = (_point - (_ahead * (depth + SEAT_DEPTH.x)))
	var above: float = _probe.find_height(below, LEVEL, seat - 0.005)
	return above > -INF and _probe.find_height(below, LEVEL, -LEVEL) > -INF

# The chairs of the row in front may be as high as this step, but their backs stand in between.
func _is_seam() -> bool:
	if not self._is_level(0.1):
		return false
	for metres in [0.02, 0.05, 0.08]:
		if self._find_step(metres) > LEVEL:
			return false
	return true

func _look_behind() -> void:
	var near: float = 0.04
	var climb: float = 0.0
	is_walled = maxf(self._find_step(0.02), self._find_step(0.1)) > LEVEL
	while near < REACH and (is_walled or climb == 0.0):
		var far: float = near * 1.3 + 0.05
		var step: float = self._find_step(-far)
		if depth == 0.0 and absf(step) > LEVEL:
			depth = self._find_end(near, far)
		# The back of a step, as half of all edges are.
		if is_walled and rise == 0.0 and step < -LEVEL and step > -INF:
			return
		if step > LEVEL:
			climb += far - near
			if rise == 0.0:
				rise = step
		# With something higher on both sides, the thinner one is a parapet and the thicker one is the stand.
		if is_walled and self._find_step(far) > LEVEL:
			climb -= far - near
		near = far
	if depth == 0.0:
		depth = INF
	if climb > 0.0:
		return
	# A chair's back is so thin that only a look just behind the seat finds it.
	var back: float = 0.0 if is_walled or depth == INF else self._find_step(-depth - 0.015)
	rise = back if back > LEVEL else 0.0

func _find_end(near: float, far: float) -> float:
	var middle: float = (near + far) * 0.5
	if far - near < 0.02:
		return middle
	return self._find_end(middle, far) if self._is_level(-middle) else self._find_end(near, middle)

func _is_level(metres_ahead: float) -> bool:
	return absf(self._find_step(metres_ahead)) <= LEVEL

func _find_step(metres_ahead: float) -> float:
	var point: Vector3 = (_point + (_ahead * metres_ahead))
	return _probe.find_height(point, HEADROOM, -HEADROOM) - height

## All in metres. Heights that differ by no more than this are one level.
const LEVEL: float = 0.05

## The room that a seat needs above it, which is also the highest step.
const HEADROOM: float = 1.55

## The least and the most for a chair or a bench.
const SEAT_DEPTH: Vector2 = Vector2(0.22, 0.65)

const SEAT_HEIGHT: Vector2 = Vector2(0.25, 0.65)

## The deepest step.
const REACH: float = 4.0
