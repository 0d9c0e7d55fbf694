# Built from src/core/orders/strolls.ts. Edit the source and run "npm run build".
@tool
## Wanderers: each walks to a random point of its area, and rests there until its pause is over.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")

var _book: _Book

func _init(book: _Book):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book

func advance(seconds: float) -> void:
	var book: _Book = _book
	book.clock += roundf(seconds * 1000.0)
	while book.pauses.size > 0 and book.pauses.times[0] <= book.clock:
		var number: int = book.pauses.ids[0]
		book.pauses.put(number, INF)
		book.begin(number << _Agent.SIZE_SHIFT, _Duty.STARTING)

## They set off one by one.
func join(agent: int, order: int) -> void:
	self._rest(agent, self._draw(agent, 0) * minf(_book.records[order + _Order.PAUSE_MOST], FIRST_PAUSE))

func pause(agent: int) -> void:
	var records: PackedFloat64Array = _book.records
	var order: int = _book.mark_of(agent, _Duty.ORDER)
	if records[order + _Order.PAUSE_MOST] == 0.0:
		self.set_off(agent)
	else:
		self._rest(agent, lerpf(records[order + _Order.PAUSE_LEAST], records[order + _Order.PAUSE_MOST], self._draw(agent, 0)))

## The point is at most a leg from where it is, or from the area's edge, since short routes are cheap.
func set_off(agent: int) -> void:
	var book: _Book = _book
	var footing: _Footing = book.footing
	var records: PackedFloat64Array = book.records
	var order: int = book.mark_of(agent, _Duty.ORDER)
	var island: int = book.island_of(book.agents.tags[agent + _Agent.CELL])
	var is_round: bool = book.read(order, _Order.MODE) == _Order.AREA_ROUND
	var own_u: float = self._find_coordinate(agent, order, _Order.AXIS_X)
	var own_v: float = self._find_coordinate(agent, order, _Order.SIDE_X)
	var excess: float = maxf(1.0, sqrt(own_u * own_u + own_v * own_v)) if is_round else 1.0
	own_u = clampf(own_u / excess, -1.0, 1.0)
	own_v = clampf(own_v / excess, -1.0, 1.0)
	for attempt in range(ATTEMPTS):
		var u: float = self._pick(order, _Order.AXIS_X, own_u, self._draw(agent, 1 + 2 * attempt))
		var v: float = self._pick(order, _Order.SIDE_X, own_v, self._draw(agent, 2 + 2 * attempt))
		if is_round and u * u + v * v > 1.0:
			continue
		var x: float = records[order + _Order.X] + records[order + _Order.AXIS_X] * u + records[order + _Order.SIDE_X] * v
		var z: float = records[order + _Order.Z] + records[order + _Order.AXIS_Z] * u + records[order + _Order.SIDE_Z] * v
		var y: float = book.agents.words[agent + _Agent.Y] if book.ground.is_plane else records[order + _Order.Y]
		# From the side of a hill, the nearest point is not the one straight below. So it takes what is near enough.
		footing.locate(x, y, z, island)
		if absf(footing.x - x) + absf(footing.z - z) > NEAR + absf(footing.y - y):
			continue
		book.set_spot(agent, footing.x, footing.y, footing.z)
		book.send(agent, 0)
		return
	self._rest(agent, FIRST_PAUSE * (1.0 + self._draw(agent, 0)))

func _rest(agent: int, seconds: float) -> void:
	var book: _Book = _book
	book.routes.drop(agent)
	book.begin(agent, _Duty.BRAKING)
	book.pauses.put(agent >> _Agent.SIZE_SHIFT, book.clock + roundf(seconds * 1000.0))

## Where it is along one of the area's axes: -1 and 1 are the sides.
func _find_coordinate(agent: int, order: int, axis: int) -> float:
	var records: PackedFloat64Array = _book.records
	var x: float = _book.agents.words[agent + _Agent.X] - records[order + _Order.X]
	var z: float = _book.agents.words[agent + _Agent.Z] - records[order + _Order.Z]
	return (x * records[order + axis] + z * records[order + axis + 1]) / self._square(order, axis)

func _pick(order: int, axis: int, own: float, chance: float) -> float:
	var leg: float = LEG / sqrt(self._square(order, axis))
	return lerpf(maxf(-1.0, own - leg), minf(1.0, own + leg), chance)

func _square(order: int, axis: int) -> float:
	var x: float = _book.records[order + axis]
	var z: float = _book.records[order + axis + 1]
	return maxf(x * x + z * z, 1e-12)

func _draw(agent: int, salt: int) -> float:
	var tags: PackedInt32Array = _book.agents.tags
	return _AgentPool.draw(tags[agent + _Agent.KEY], tags[agent + _Agent.AGE] * 32 + salt)

## Seconds.
const FIRST_PAUSE: float = 2.0

const ATTEMPTS: int = 8

## Metres.
const LEG: float = 30.0

const NEAR: float = 0.05
