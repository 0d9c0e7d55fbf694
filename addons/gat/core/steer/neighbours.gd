# Built from src/core/steer/neighbours.ts. Edit the source and run "npm run build".
@tool
## Finds the slots round a point. In a pile it takes a sample, so that the work for one agent has a bound.
extends RefCounted

const _Bins = preload("res://addons/gat/core/steer/bins.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

var count: int = 0
var slots: PackedInt32Array = PackedInt32Array()
var _step: _Step

func _init(step: _Step):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	slots.resize(MOST + LONGEST_RUN)

## Those within `reach` of the point, or that touch a circle of `radius` there. The slot `own` is left out.
func find(own: int, x: float, z: float, reach: float, radius: float) -> void:
	var step: _Step = _step
	count = 0
	if step.large.count > 0:
		self._search(step.large, own, x, z, reach + step.large.largest_radius)
	if step.small.count == 0:
		return
	# A giant feels only the small ones that are close, or it would have too many.
	var small: float = step.small.largest_radius
	self._search(step.small, own, x, z, clampf(reach, radius + small, radius + FELT_RADII * small))

## Nudges those who rest within reach of a point, at the height of the slot `own`.
func wake_within(own: int, x: float, z: float, reach: float) -> void:
	var spots: PackedFloat32Array = _step.spots
	self.find(own, x, z, reach, reach)
	for index in range(count):
		var other: int = slots[index]
		var way_x: float = spots[other + _Slot.X] - x
		var way_z: float = spots[other + _Slot.Z] - z
		var rise: float = spots[other + _Slot.Y] - spots[own + _Slot.Y]
		var touch: float = reach + TOUCH * spots[other + _Slot.RADIUS]
		if rise > spots[own + _Slot.HEIGHT] or -rise > spots[other + _Slot.HEIGHT]:
			continue
		if way_x * way_x + way_z * way_z < touch * touch:
			_step.marks[other + _Slot.IS_NUDGED] = 1

func _search(bins: _Bins, own: int, x: float, z: float, wanted_reach: float) -> void:
	var reach: float = minf(wanted_reach * bins.density, 0.5 * float(_Bins.WIDEST - 2))
	var left: int = maxi(floori(x * bins.density - reach), bins.first_column)
	var width: int = mini(floori(x * bins.density + reach), bins.last_column) - left + 1
	var top: int = maxi(floori(z * bins.density - reach), bins.first_row)
	var bottom: int = mini(floori(z * bins.density + reach), bins.last_row)
	if width <= 0:
		return
	var starts: PackedInt32Array = bins.starts
	var limit: float = wanted_reach * wanted_reach
	for row in range(top, bottom + 1):
		var bin: int = bins.find_bin(left, row)
		var over: int = bin + width - bins.mask - 1
		self._scan(starts[bin], starts[bin + width - maxi(over, 0)], own, x, z, limit)
		if over > 0:
			self._scan(starts[0], starts[over], own, x, z, limit)

func _scan(start: int, end: int, own: int, x: float, z: float, limit: float) -> void:
	var spots: PackedFloat32Array = _step.spots
	var found: PackedInt32Array = slots
	var count: int = self.count
	if count >= MOST:
		return
	var first: int = start
	if end - start > LONGEST_RUN:
		first = clampi((own >> _Slot.SIZE_SHIFT) - (LONGEST_RUN >> 1), start, end - LONGEST_RUN)
	for slot in range(first << _Slot.SIZE_SHIFT, mini(end, first + LONGEST_RUN) << _Slot.SIZE_SHIFT, _Slot.SIZE):
		var way_x: float = spots[slot + _Slot.X] - x
		var way_z: float = spots[slot + _Slot.Z] - z
		# With no branch, since it could not be predicted.
		found[count] = slot
		count += int(way_x * way_x + way_z * way_z < limit) & int(slot != own)
	self.count = count

const MOST: int = 128

const FELT_RADII: float = 8.0

const LONGEST_RUN: int = 48

## Less than the girth of one who stands, so that one who has stepped aside can rest.
const TOUCH: float = 0.85
