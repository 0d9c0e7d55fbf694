# Built from src/data/gait/stride.ts. Edit the source and run "npm run build".
@tool
## What the tracks of the soles through one loop say about the ground: it moves as the planted ones do.
extends RefCounted

## Metres of ground for each time through the loop. 0 if nothing steps.
var length: float = 0.0
## The way that it walks, as x and z.
var forward: Vector2 = Vector2(0.0, 1.0)
## False where the feet swing forwards as low as they swing back, so that `forward` is a guess.
var is_certain: bool = false
## How far planted soles stray from that ground, as a share of `length`.
var slide: float = 0.0
## How many steps a foot takes in the loop.
var cycles: int = 1
## By sole: the share of the loop at which it is in the middle of being planted, or -1.
var footfalls: PackedFloat64Array = PackedFloat64Array()
var _tracks: PackedVector3Array
var _count: int
# For each interval in which a sole is planted: where it starts in the tracks, and the ground's way in it.
var _planted: PackedInt32Array = PackedInt32Array()
var _ways: PackedVector2Array = PackedVector2Array()

## `tracks` has `moments` points for each sole, and `height` is the character's.
func _init(tracks: PackedVector3Array, moments: int, height: float):
	# ERROR: Unsupported expression: SuperKeyword
	_tracks = tracks
	_count = moments
	var boxes: Array[AABB] = self.list_boxes(tracks, moments)
	footfalls.resize(boxes.size())
	footfalls.fill(-1.0)
	var swing: float = self.find_swing(boxes)
	if not (swing > height * LEAST_SWING):
		return
	var ground: float = INF
	for box in boxes:
		ground = minf(ground, box.position.y)
	var feet: int = 0
	for sole in range(boxes.size()):
		# A tail or a hem trails along, and a paw may be carried.
		var box: AABB = boxes[sole]
		if maxf(box.size.x, box.size.z) < 0.5 * swing or box.position.y > ground + height * CARRIED:
			continue
		self._find_planted(sole, box.position.y, height * PLANTED)
		feet += 1
	if _ways.is_empty():
		return
	self._find_forward()
	self._find_length(feet)
	if length > 0.0:
		self._find_footfalls()

static func list_boxes(tracks: PackedVector3Array, moments: int) -> Array[AABB]:
	var boxes: Array[AABB] = []
	for first in range(0, tracks.size(), moments):
		var box: AABB = AABB(tracks.get(first), Vector3.ZERO)
		for at in range(first, first + moments):
			box = box.expand(tracks.get(at))
		boxes.append(box)
	return boxes

## The farthest that a sole goes along the ground.
static func find_swing(boxes: Array[AABB]) -> float:
	var swing: float = 0.0
	for box in boxes:
		swing = maxf(swing, maxf(box.size.x, box.size.z))
	return swing

## A sprinter's foot is down so briefly that the margin may have to grow.
func _find_planted(sole: int, lowest: float, margin: float) -> void:
	var before: int = _ways.size()
	for moment in range(_count):
		var start: Vector3 = _tracks.get(sole * _count + moment)
		var end: Vector3 = _tracks.get(sole * _count + ((moment + 1) % _count))
		if maxf(start.y, end.y) > lowest + margin:
			continue
		_planted.append(sole * _count + moment)
		_ways.append((Vector2(start.x - end.x, start.z - end.z) * float(_count)))
	if _ways.size() == before and is_finite(lowest) and margin > 0.0:
		self._find_planted(sole, lowest, 2.0 * margin)

## Models are made along an axis, and feet that turn out must not bend that.
func _find_forward() -> void:
	var sum: Vector2 = Vector2.ZERO
	var spread: Vector2 = Vector2.ZERO
	for way in _ways:
		sum = (sum + way)
		spread = (spread + way.abs())
	is_certain = sum.length() > AGREEMENT * spread.length()
	if is_certain:
		forward = self.straighten(sum)
	else:
		forward = Vector2(1.0, 0.0) if spread.x > spread.y else Vector2(0.0, 1.0)

static func straighten(way: Vector2) -> Vector2:
	var unit: Vector2 = way.normalized()
	return unit.round() if maxf(absf(unit.x), absf(unit.y)) > NEAR_AXIS else unit.snappedf(0.125).normalized()

## The median leaves out the moments in which a foot lands and lifts.
func _find_length(feet: int) -> void:
	var lengths: PackedFloat64Array = PackedFloat64Array()
	for way in _ways:
		if way.dot(forward) > 0.0:
			lengths.append(way.dot(forward))
	if lengths.is_empty():
		return
	lengths.sort()
	length = 0.5 * (lengths[lengths.size() >> 1] + lengths[(lengths.size() - 1) >> 1])
	for way in _ways:
		slide += way.distance_to((forward * length))
	slide *= 2.0 / (maxi(feet, 2) * _count * length)

func _find_footfalls() -> void:
	var first: int = _planted[0] - (_planted[0] % _count)
	var strongest: float = 0.0
	for harmonic in range(1, MOST_CYCLES + 1):
		var wave: Vector2 = Vector2.ZERO
		for moment in range(_count):
			var point: Vector3 = _tracks.get(first + moment)
			var along: float = Vector2(point.x, point.z).dot(forward)
			wave = (wave + (Vector2.from_angle((TAU * harmonic * moment) / _count) * along))
		if wave.length() > strongest:
			cycles = harmonic
		strongest = maxf(strongest, wave.length())
	for sole in range(footfalls.size()):
		var sum: Vector2 = Vector2.ZERO
		for index in range(_planted.size()):
			var moment: int = _planted[index] - sole * _count
			if moment >= 0 and moment < _count and _ways.get(index).dot(forward) > 0.0:
				sum = (sum + Vector2.from_angle((TAU * cycles * (moment + 0.5)) / _count))
		if sum != Vector2.ZERO:
			footfalls[sole] = fposmod(sum.angle() / TAU, 1.0) / cycles

## A sole is planted while it is this near to its lowest.
const PLANTED: float = 0.01

const LEAST_SWING: float = 0.06

const CARRIED: float = 0.1

## The share of the planted soles' motion that must go one way.
const AGREEMENT: float = 0.5

## The cosine of 20 degrees.
const NEAR_AXIS: float = 0.94

const MOST_CYCLES: int = 6
