# Built from src/core/orders/spot_swaps.ts. Edit the source and run "npm run build".
@tool
## Keeps a gathering from closing before it is full. One who nears its spot swaps it for the next one on, if that one's owner
## would have to get past. So the far side fills first, in whatever order they come.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Sites = preload("res://addons/gat/core/orders/sites.gd")

var _book: _Book

func _init(book: _Book):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book

## Returns whether it has another spot now.
func improve(agent: int) -> bool:
	var book: _Book = _book
	var site: int = book.mark_of(agent, _Duty.MARK)
	if site == 0 or book.mark_of(agent, _Duty.KIND) != _Order.KIND_MOVE:
		return false
	var best: int = _Agent.NONE
	var most: float = LEAST_COSINE
	for side in range(6):
		var other: int = book.sites.find_owner(book.mark_of(agent, _Duty.ORDER), _Sites.find_neighbour(site, side))
		var gain: float = 0.0 if other == _Agent.NONE else self._judge(agent, other)
		var at: int = other >> _Duty.SHIFT
		if gain <= most or not self._sees(agent, book.notes[at + _Duty.SPOT_X], book.notes[at + _Duty.SPOT_Z]):
			continue
		most = gain
		best = other
	if best != _Agent.NONE:
		self._swap(agent, best)
	return best != _Agent.NONE

## The cosine between the step to the other's spot and the way that the other will come.
func _judge(agent: int, other: int) -> float:
	var book: _Book = _book
	var words: PackedFloat64Array = book.agents.words
	var notes: PackedFloat32Array = book.notes
	var duty: int = agent >> _Duty.SHIFT
	var spacing: float = book.records[book.marks[duty + _Duty.ORDER] + _Order.SPACING]
	var step_x: float = (notes[(other >> _Duty.SHIFT) + _Duty.SPOT_X] - notes[duty + _Duty.SPOT_X]) / spacing
	var step_z: float = (notes[(other >> _Duty.SHIFT) + _Duty.SPOT_Z] - notes[duty + _Duty.SPOT_Z]) / spacing
	var lead_x: float = words[agent + _Agent.X] - words[other + _Agent.X]
	var lead_z: float = words[agent + _Agent.Z] - words[other + _Agent.Z]
	var lead: float = maxf(sqrt(lead_x * lead_x + lead_z * lead_z), spacing)
	var direct: float = (lead_x * step_x + lead_z * step_z) / lead
	if book.has_flag(other, _Duty.SEES_GOAL):
		return direct
	# One who is behind a wall is taken to come by the same door.
	var entry_x: float = notes[duty + _Duty.SPOT_X] - notes[duty + _Duty.HOME_X]
	var entry_z: float = notes[duty + _Duty.SPOT_Z] - notes[duty + _Duty.HOME_Z]
	var entry: float = maxf(sqrt(entry_x * entry_x + entry_z * entry_z), 0.1 * spacing)
	var by_door: float = (entry_x * step_x + entry_z * step_z) / entry
	if maxf(direct, by_door) <= LEAST_COSINE:
		return 0.0
	if minf(direct, by_door) > LEAST_COSINE:
		return by_door
	var share: float = minf(1.0, (SIGHT * spacing) / lead)
	var is_open: bool = self._sees(agent, words[agent + _Agent.X] - lead_x * share, words[agent + _Agent.Z] - lead_z * share)
	return direct if is_open else by_door

func _sees(agent: int, x: float, z: float) -> bool:
	var words: PackedFloat64Array = _book.agents.words
	var cell: int = _book.agents.tags[agent + _Agent.CELL]
	return _book.footing.cast(cell, words[agent + _Agent.X], words[agent + _Agent.Z], x, z, MOST_CELLS)

func _swap(agent: int, other: int) -> void:
	var book: _Book = _book
	var at: int = agent >> _Duty.SHIFT
	var other_at: int = other >> _Duty.SHIFT
	var site: int = book.marks[at + _Duty.MARK]
	var other_site: int = book.marks[other_at + _Duty.MARK]
	for axis in range(_Duty.SPOT_X, _Duty.SPOT_Z + 1):
		var kept: float = book.notes[at + axis]
		book.notes[at + axis] = book.notes[other_at + axis]
		book.notes[other_at + axis] = kept
	self._take(agent, other_site)
	self._take(other, site)
	book.notes[at + _Duty.BEST] = 0.0

func _take(agent: int, site: int) -> void:
	var book: _Book = _book
	var at: int = agent >> _Duty.SHIFT
	book.sites.remove(agent)
	book.marks[at + _Duty.MARK] = site
	book.sites.add(agent)
	book.guide.aim(agent, book.notes[at + _Duty.SPOT_X], book.notes[at + _Duty.SPOT_Y], book.notes[at + _Duty.SPOT_Z])

## Two or three of a spot's six neighbours are further on by this measure.
const LEAST_COSINE: float = 0.3

## In spacings.
const SIGHT: float = 40.0

const MOST_CELLS: int = 128
