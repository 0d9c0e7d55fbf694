# Built from src/core/ground/polygons.ts. Edit the source and run "npm run build".
@tool
## A list of loose polygons, which share nothing. Each stage of building the ground reads one and writes another.
extends RefCounted

const _Ring = preload("res://addons/gat/core/ground/ring.gd")

var count: int = 0
## Where each polygon's corners start, and then where the last one's end.
var firsts: PackedInt32Array = PackedInt32Array([0])
var points: PackedFloat64Array = PackedFloat64Array()
## The region that each came from.
var regions: PackedInt32Array = PackedInt32Array()

func clear() -> void:
	count = 0
	firsts.resize(1)
	points.clear()
	regions.clear()

func add(ring: _Ring, region: int) -> void:
	points.append_array(ring.points.slice(0, ring.count * 3))
	firsts.append(firsts[count] + ring.count)
	regions.append(region)
	count += 1

func read(polygon: int, ring: _Ring) -> void:
	ring.copy(points, firsts[polygon], firsts[polygon + 1])

func take_last(ring: _Ring) -> void:
	count -= 1
	self.read(count, ring)
	points.resize(firsts[count] * 3)
	firsts.resize(count + 1)
	regions.resize(count)
