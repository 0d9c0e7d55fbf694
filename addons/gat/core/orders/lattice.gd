# Built from src/core/orders/lattice.ts. Edit the source and run "npm run build".
@tool
## Lays out the spots of a gathering. It floods a lattice of triangles from the centre, nearest first, and walls stop the flood.
extends RefCounted

const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _WakeHeap = preload("res://addons/gat/core/play/wake_heap.gd")
const _Sites = preload("res://addons/gat/core/orders/sites.gd")

## The numbers of the spots that were taken. There are fewer than asked for if the ground has no room.
var taken: PackedInt32Array = PackedInt32Array()
## By number: x, y and z, and the site.
var spots: PackedFloat64Array = PackedFloat64Array()
var sites: PackedInt32Array = PackedInt32Array()
## How far the last one is from the centre.
var radius: float = 0.0
var _footing: _Footing
var _cells: PackedInt32Array = PackedInt32Array()
var _hops: PackedInt32Array = PackedInt32Array()
# A hash set of sites, with open addressing.
var _seen: PackedInt32Array = PackedInt32Array()
var _front: _WakeHeap = _WakeHeap.new()

func _init(footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_footing = footing

## Starts where the footing is.
func flood(count: int, spacing: float) -> void:
	var size: int = 256
	while size < 4 * count:
		size *= 2
	_seen.clear()
	_seen.resize(size)
	taken.clear()
	spots.clear()
	sites.clear()
	_cells.clear()
	_hops.clear()
	_front.clear()
	self._add(_Sites.MIDDLE * _Sites.ROW + _Sites.MIDDLE, 0, 0.0)
	while taken.size() < count and _front.size > 0:
		var number: int = _front.ids[0]
		radius = _front.times[0]
		_front.put(number, INF)
		taken.append(number)
		var is_full: bool = sites.size() * 4 > size * 3 or _hops[number] + 2 >= _Sites.MIDDLE
		if not is_full:
			for side in range(6):
				self._try(number, _Sites.find_neighbour(sites[number], side), spacing)

func _try(from_number: int, site: int, spacing: float) -> void:
	if _seen[self._find_slot(site)] == site:
		return
	var footing: _Footing = _footing
	var spots: PackedFloat64Array = self.spots
	var at: int = from_number * 3
	var row: float = float((site >> _Sites.ROW_SHIFT) - _Sites.MIDDLE)
	var x: float = (float((site & (_Sites.ROW - 1)) - _Sites.MIDDLE) + 0.5 * row) * spacing
	var z: float = row * ROW_HEIGHT * spacing
	var cell: int = _cells[from_number]
	if not footing.cast(cell, spots[at], spots[at + 2], spots[0] + x, spots[2] + z, MOST_CELLS):
		return
	footing.measure(footing.cell, footing.x, spots[at + 1], footing.z)
	# In the open the straight line is the longer of the two, and makes a disc. Behind a wall the hops are.
	var hops: int = _hops[from_number] + 1
	self._add(site, hops, maxf(sqrt(x * x + z * z), float(hops) * ROW_HEIGHT * spacing))

func _add(site: int, hops: int, distance: float) -> void:
	var number: int = sites.size()
	_seen[self._find_slot(site)] = site
	sites.append(site)
	spots.append(_footing.x)
	spots.append(_footing.y)
	spots.append(_footing.z)
	_cells.append(_footing.cell)
	_hops.append(hops)
	_front.put(number, distance)

func _find_slot(site: int) -> int:
	var mask: int = _seen.size() - 1
	var slot: int = ((site * 2654435769) >> 24) & mask
	while _seen[slot] != 0 and _seen[slot] != site:
		slot = (slot + 1) & mask
	return slot

const ROW_HEIGHT: float = 0.8660254037844386

const MOST_CELLS: int = 64
