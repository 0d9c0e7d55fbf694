# Built from src/core/ground/knife.ts. Edit the source and run "npm run build".
@tool
## Cuts convex polygons along upright planes.
extends RefCounted

const _Ring = preload("res://addons/gat/core/ground/ring.gd")

var _whole: _Ring = _Ring.new()
var _sides: PackedFloat64Array = PackedFloat64Array()

## Leaves in `ring` the part where `x * normal_x + z * normal_z` is above `offset`, and puts the rest in `below`.
## Either may end up empty. The cut bends through any corner within `snap` of the line, so it makes no slivers.
func cut(ring: _Ring, normal_x: float, normal_z: float, offset: float, snap: float, below: _Ring) -> void:
	var sides: PackedFloat64Array = _sides
	if sides.size() < ring.count:
		sides.resize(ring.count)
	var top: int = 0
	var least: float = INF
	for corner in range(ring.count):
		var side: float = ring.points[corner * 3] * normal_x + ring.points[corner * 3 + 2] * normal_z - offset
		sides[corner] = side
		least = minf(least, side)
		if side > sides[top]:
			top = corner
	below.count = 0
	if least >= -2.0 * snap:
		return
	if sides[top] <= 2.0 * snap:
		below.copy(ring.points, 0, ring.count)
		ring.count = 0
		return
	var whole: _Ring = _whole
	whole.copy(ring.points, 0, ring.count)
	var first: int = top
	while sides[first] > snap:
		first = whole.before(first)
	ring.count = 0
	var corner: int = whole.after(first)
	self._add_crossing(ring, first, corner, snap)
	while sides[corner] > snap:
		ring.add_from(whole.points, corner)
		corner = whole.after(corner)
	self._add_crossing(ring, corner, whole.before(corner), snap)
	if sides[corner] < -snap:
		below.add_from(ring.points, ring.count - 1)
	while corner != first:
		below.add_from(whole.points, corner)
		corner = whole.after(corner)
	below.add_from(whole.points, first)
	if sides[first] < -snap:
		below.add_from(ring.points, 0)

func _add_crossing(ring: _Ring, under: int, over: int, snap: float) -> void:
	var side: float = _sides[under]
	if side >= -snap:
		ring.add_from(_whole.points, under)
	else:
		ring.add_between(_whole.points, under, over, side / (side - _sides[over]))
