# Built from src/core/orders/path_place.ts. Edit the source and run "npm run build".
@tool
## Where a walker passes the points of a path. A lane may use these for its own agent.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Tracks = preload("res://addons/gat/core/orders/tracks.gd")

## Makes a point its next, and its spot the place beside that where it keeps its own line.
static func head_for(book: _Book, agent: int, index: int) -> void:
	var order: int = book.mark_of(agent, _Duty.ORDER)
	var points: PackedFloat64Array = book.tracks.points
	var at: int = book.tracks.find_point(order, index)
	var mode: int = book.read(order, _Order.MODE)
	var chance: float = _AgentPool.draw(book.agents.tags[agent + _Agent.KEY], SALT_OF_LINE)
	var radius: float = book.agents.words[agent + _Agent.RADIUS]
	var half: float = maxf(0.5 * book.records[order + _Order.DISTANCE] - radius, 0.0)
	var right: float = half * (2.0 * chance - 1.0)
	if mode >= _Order.PATH_BOTH_WAYS:
		right = lerpf(radius, maxf(half, radius), chance)
	if (mode == _Order.PATH_BOTH_WAYS_LEFT) != book.has_flag(agent, _Duty.IS_REVERSED):
		right = -right
	var count: int = book.tracks.count_points(order)
	var is_loop: bool = book.records[order + _Order.IS_LOOP] > 0.0
	book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = posmod(index, count) if is_loop else clampi(index, 0, count - 1)
	var x: float = points[at + _Tracks.X] - points[at + _Tracks.AHEAD_Z] * right
	book.set_spot(agent, x, points[at + _Tracks.Y], points[at + _Tracks.Z] + points[at + _Tracks.AHEAD_X] * right)

## Those who walk both ways turn at different points near an end, so that no knot forms there.
static func is_at_last_point(book: _Book, agent: int) -> bool:
	var order: int = book.mark_of(agent, _Duty.ORDER)
	if book.records[order + _Order.IS_LOOP] > 0.0:
		return false
	var last: int = book.tracks.count_points(order) - 1
	var index: int = book.mark_of(agent, _Duty.MARK)
	var left: float = float(index if book.has_flag(agent, _Duty.IS_REVERSED) else last - index)
	if book.read(order, _Order.MODE) < _Order.PATH_BOTH_WAYS:
		return left <= 0.0
	var spread: float = minf(1.5 * book.records[order + _Order.DISTANCE], 0.1 * float(last))
	return left <= spread * _AgentPool.draw(book.agents.tags[agent + _Agent.KEY], SALT_OF_TURN)

const SALT_OF_LINE: int = 411

const SALT_OF_TURN: int = 719

const SALT_OF_DIRECTION: int = 613
