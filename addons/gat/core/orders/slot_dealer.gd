# Built from src/core/orders/slot_dealer.ts. Edit the source and run "npm run build".
@tool
## Shares out a formation's slots among those who hold them, by where each is now.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Pairing = preload("res://addons/gat/core/orders/pairing.gd")
const _TrackPlace = preload("res://addons/gat/core/orders/track_place.gd")
const _Tracks = preload("res://addons/gat/core/orders/tracks.gd")

var _book: _Book
var _pairing: _Pairing
var _place: _TrackPlace

func _init(book: _Book, pairing: _Pairing):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_pairing = pairing
	_place = _TrackPlace.new(book.tracks, book.records)

## Each is measured along and across the track, so that the order of a column holds round a corner.
func deal(order: int, group: PackedInt32Array) -> void:
	var book: _Book = _book
	var words: PackedFloat64Array = book.agents.words
	var points: PackedFloat64Array = book.tracks.points
	_pairing.clear()
	for agent in group:
		var duty: int = agent >> _Duty.SHIFT
		var x: float = words[agent + _Agent.X]
		var z: float = words[agent + _Agent.Z]
		var index: int = book.tracks.descend(order, book.marks[duty + _Duty.MARK], x, words[agent + _Agent.Y], z)
		var at: int = book.tracks.find_point(order, index)
		var off_x: float = x - points[at + _Tracks.X]
		var off_z: float = z - points[at + _Tracks.Z]
		var lead: float = off_x * points[at + _Tracks.AHEAD_X] + off_z * points[at + _Tracks.AHEAD_Z]
		var right: float = off_z * points[at + _Tracks.AHEAD_X] - off_x * points[at + _Tracks.AHEAD_Z]
		book.marks[duty + _Duty.MARK] = index
		_pairing.add_walker(right - points[at + _Tracks.SHIFT], -lead - float(index) * book.records[order + _Order.TRACK_STEP])
	self._take_slots(order, group)

## Call with a walker for each of the group.
func _take_slots(order: int, group: PackedInt32Array) -> void:
	var book: _Book = _book
	var pairing: _Pairing = _pairing
	var depth: float = 0.0
	for agent in group:
		var duty: int = agent >> _Duty.SHIFT
		pairing.add_place(book.notes[duty + _Duty.SPOT_X], book.notes[duty + _Duty.SPOT_Z])
		depth = maxf(depth, book.notes[duty + _Duty.SPOT_Z])
	pairing.pair(int(depth > 0.9 * book.records[order + _Order.RADIUS]), 1)
	for index in range(group.size()):
		var at: int = pairing.choices[index] * 2
		book.set_spot(group[index], pairing.places[at], 0.0, pairing.places[at + 1])

## Each of the book's listed members gets its last slot as a spot to walk to. `group` has those who are present.
func send_to_last(order: int, group: PackedInt32Array) -> void:
	var book: _Book = _book
	var records: PackedFloat64Array = book.records
	var footing: _Footing = book.footing
	var place: _TrackPlace = _place
	var ahead_x: float = records[order + _Order.AXIS_X]
	var ahead_z: float = records[order + _Order.AXIS_Z]
	var has_facing: bool = ahead_x != 0.0 or ahead_z != 0.0
	if has_facing:
		self._deal_for_facing(order, group)
	var depth: float = 0.0
	for agent in book.members:
		depth = maxf(depth, book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z])
	place.find_slot(order, 0.0, 0.5 * depth)
	footing.locate(place.x, place.y, place.z, -1)
	var cell: int = footing.cell
	var x: float = footing.x
	var y: float = footing.y
	var z: float = footing.z
	var route: int = book.routes.share(x, y, z, records[order + _Order.RADIUS] + 0.5 * depth)
	for agent in book.members:
		var right: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X]
		var behind: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z]
		var lead: float = 0.5 * depth - behind
		if has_facing:
			footing.cast(cell, x, z, x + ahead_x * lead - ahead_z * right, z + ahead_z * lead + ahead_x * right, 1024)
			footing.measure(footing.cell, footing.x, y, footing.z)
			book.set_spot(agent, footing.x, footing.y, footing.z)
		else:
			place.find_slot(order, right, behind)
			book.set_spot(agent, place.x, place.y, place.z)
		book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = 1
		book.send(agent, route)
	place.find_slot(order, 0.0, 0.0)
	records[order + _Order.SIDE_X] = ahead_x if has_facing else place.ahead_x
	records[order + _Order.SIDE_Z] = ahead_z if has_facing else place.ahead_z
	records[order + _Order.IS_ASTIR] = 0.0
	book.tracks.remove(order)

func _deal_for_facing(order: int, group: PackedInt32Array) -> void:
	var words: PackedFloat64Array = _book.agents.words
	var ahead_x: float = _book.records[order + _Order.AXIS_X]
	var ahead_z: float = _book.records[order + _Order.AXIS_Z]
	_pairing.clear()
	for agent in group:
		var x: float = words[agent + _Agent.X]
		var z: float = words[agent + _Agent.Z]
		_pairing.add_walker(z * ahead_x - x * ahead_z, -x * ahead_x - z * ahead_z)
	self._take_slots(order, group)
