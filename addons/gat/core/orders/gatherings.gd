# Built from src/core/orders/gatherings.ts. Edit the source and run "npm run build".
@tool
## Sends a group to stand around a point.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Arrivals = preload("res://addons/gat/core/orders/arrivals.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Lattice = preload("res://addons/gat/core/orders/lattice.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Pairing = preload("res://addons/gat/core/orders/pairing.gd")

var _book: _Book
var _arrivals: _Arrivals
var _lattice: _Lattice
var _pairing: _Pairing
var _waiting: PackedInt32Array = PackedInt32Array()
var _group: PackedInt32Array = PackedInt32Array()

func _init(book: _Book, arrivals: _Arrivals, pairing: _Pairing):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_arrivals = arrivals
	_pairing = pairing
	_lattice = _Lattice.new(book.footing)

func send_alone(agent: int, x: float, y: float, z: float) -> void:
	_book.appoint(agent, _Order.KIND_MOVE, _Order.NONE, _Duty.IS_OWN)
	_book.set_spot(agent, x, y, z)
	_arrivals.set_off(agent, 0)

## Those on each island gather apart, as near as they can. `is_new` is false if they had this goal already.
func send_group(members: PackedInt32Array, x: float, y: float, z: float, is_new: bool) -> void:
	var book: _Book = _book
	var waiting: PackedInt32Array = _waiting
	waiting.clear()
	for agent in members:
		if book.is_present(agent) and members.size() > 1:
			waiting.append(agent)
		elif is_new or not book.has_flag(agent, _Duty.FALLS_SHORT):
			self.send_alone(agent, x, y, z)
		else:
			self._part_company(agent, x, y, z)
	while not waiting.is_empty():
		var island: int = book.island_of(book.agents.tags[waiting[0] + _Agent.CELL])
		var kept: int = 0
		_group.clear()
		for index in range(waiting.size()):
			var agent: int = waiting[index]
			if book.island_of(book.agents.tags[agent + _Agent.CELL]) == island:
				_group.append(agent)
			else:
				waiting[kept] = agent
				kept += 1
		waiting.resize(kept)
		self._gather(island, x, y, z, is_new)

## Lays the group out again. Once some have arrived, that is only for those whose nearest point is another one now.
func follow_ground(order: int) -> void:
	var book: _Book = _book
	var records: PackedFloat64Array = book.records
	var x: float = records[order + _Order.X]
	var y: float = records[order + _Order.Y]
	var z: float = records[order + _Order.Z]
	book.list_members(order)
	var has_begun: bool = false
	for agent in book.members:
		if book.has_flag(agent, _Duty.IS_DONE):
			has_begun = true
	var island: int = -2
	var has_moved: bool = false
	var kept: int = 0
	for index in range(book.members.size()):
		var agent: int = book.members[index]
		if book.has_flag(agent, _Duty.IS_DONE) and not book.has_flag(agent, _Duty.FALLS_SHORT):
			continue
		if book.island_of(book.agents.tags[agent + _Agent.CELL]) != island:
			island = book.island_of(book.agents.tags[agent + _Agent.CELL])
			book.footing.locate(x, y, z, island)
			var shift: float = absf(book.footing.x - records[order + _Order.CENTER_X]) + absf(book.footing.z - records[order + _Order.CENTER_Z])
			has_moved = shift > records[order + _Order.SPACING]
		book.members[kept] = agent
		kept += int(has_moved or not has_begun)
	book.members.resize(kept)
	self.send_group(book.members, x, y, z, false)

## For one that was told already that it cannot get there.
func _part_company(agent: int, x: float, y: float, z: float) -> void:
	_book.appoint(agent, _Order.KIND_MOVE, _Order.NONE, _Duty.IS_OWN | _Duty.FALLS_SHORT)
	_book.set_spot(agent, x, y, z)
	_book.send(agent, 0)

func _gather(island: int, x: float, y: float, z: float, is_new: bool) -> void:
	var book: _Book = _book
	var footing: _Footing = book.footing
	var group: PackedInt32Array = _group
	var lattice: _Lattice = _lattice
	var records: PackedFloat64Array = book.records
	var is_reachable: bool = _arrivals.can_reach(group[0], x, y, z)
	var order: int = book.open(book.agents.tags[group[0] + _Agent.PARTY], _Order.KIND_MOVE)
	footing.locate(x, y, z, island)
	records[order + _Order.X] = x
	records[order + _Order.Y] = y
	records[order + _Order.Z] = z
	records[order + _Order.CENTER_X] = footing.x
	records[order + _Order.CENTER_Y] = footing.y
	records[order + _Order.CENTER_Z] = footing.z
	records[order + _Order.SPACING] = self.choose_spacing(book, group)
	lattice.flood(group.size(), records[order + _Order.SPACING])
	records[order + _Order.RADIUS] = lattice.radius
	self._pair()
	var spots: PackedFloat64Array = lattice.spots
	var route: int = book.routes.share(spots[0], spots[1], spots[2], lattice.radius)
	for index in range(group.size()):
		var agent: int = group[index]
		var choice: int = _pairing.choices[index]
		var number: int = lattice.taken[choice] if choice < lattice.taken.size() else 0
		var was_told: bool = not is_new and not is_reachable and book.has_flag(agent, _Duty.FALLS_SHORT)
		book.appoint(agent, _Order.KIND_MOVE, order, _Duty.IS_OWN | _Duty.FALLS_SHORT if was_told else _Duty.IS_OWN)
		book.set_spot(agent, spots[number * 3], spots[number * 3 + 1], spots[number * 3 + 2])
		if choice < lattice.taken.size():
			book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = lattice.sites[number]
		book.sites.add(agent)
		book.send(agent, route)
		if not is_reachable:
			_arrivals.fall_short(agent)
	book.release(order)

## Strips run the way that the group goes. Those for whom there is no room make for the centre.
func _pair() -> void:
	var words: PackedFloat64Array = _book.agents.words
	var spots: PackedFloat64Array = _lattice.spots
	var taken: PackedInt32Array = _lattice.taken
	var way_x: float = 0.0
	var way_z: float = 0.001
	for agent in _group:
		way_x += spots[0] - words[agent + _Agent.X]
		way_z += spots[2] - words[agent + _Agent.Z]
	var length: float = maxf(sqrt(way_x * way_x + way_z * way_z), 1e-9)
	way_x /= length
	way_z /= length
	_pairing.clear()
	for index in range(_group.size()):
		var x: float = words[_group[index] + _Agent.X]
		var z: float = words[_group[index] + _Agent.Z]
		var at: int = taken[index] * 3 if index < taken.size() else 0
		_pairing.add_walker(z * way_x - x * way_z, x * way_x + z * way_z)
		_pairing.add_place(spots[at + 2] * way_x - spots[at] * way_z, spots[at] * way_x + spots[at + 2] * way_z)
	_pairing.pair(0, ceili(sqrt(float(_group.size()))))

## From the mean of their areas.
static func choose_spacing(book: _Book, group: PackedInt32Array) -> float:
	var sum: float = 0.0
	for agent in group:
		sum += book.agents.words[agent + _Agent.RADIUS] * book.agents.words[agent + _Agent.RADIUS]
	return SPACING * sqrt(sum / float(group.size()))

## In radii. It leaves nearly enough room to pass between two.
const SPACING: float = 3.7
