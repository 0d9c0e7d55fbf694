# Built from src/core/orders/wishes.ts. Edit the source and run "npm run build".
@tool
## Turns an agent's order into what it wants in this step. Each lane has one.
extends "res://addons/gat/core/orders/pursuit.gd"

const _Orders = preload("res://addons/gat/core/orders/orders.gd")
const _Pursuit = preload("res://addons/gat/core/orders/pursuit.gd")

func _init(orders: _Orders, guide: _Guide, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	super(orders.book, guide, footing)

func decide(agent: int, seconds: float) -> void:
	var book: _Book = _book
	var duty: int = agent >> _Duty.SHIFT
	var kind: int = book.marks[duty + _Duty.KIND]
	var state: int = book.marks[duty + _Duty.STATE]
	var order: int = book.marks[duty + _Duty.ORDER]
	var is_held: bool = book.agents.tags[agent + _Agent.MODE] == _Agent.MODE_HELD
	want_x = 0.0
	want_z = 0.0
	look_x = 0.0
	look_z = 0.0
	company = 0
	is_settled = is_held
	if state <= _Duty.RETURNING:
		if is_held or book.has_flag(agent, _Duty.IS_IN_REACH | _Duty.IS_BLOCKED):
			self._stay_put(agent)
		else:
			self.stand(agent, seconds)
		self._look_on(agent, kind, order)
	elif kind == _Order.KIND_CHASE:
		self.chase(agent, order, seconds)
	elif not is_held:
		self._move(agent, kind, state, order, seconds)

func _move(agent: int, kind: int, state: int, order: int, seconds: float) -> void:
	if kind == _Order.KIND_VELOCITY:
		want_x = _book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X]
		want_z = _book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z]
	elif kind == _Order.KIND_FLEE:
		self.flee(agent, order, seconds)
	elif state == _Duty.STARTING:
		_book.agents.ask(agent, _Duty.ASKS_START)
	elif kind == _Order.KIND_FOLLOW:
		self.follow(agent, order, seconds)
	elif kind == _Order.KIND_WANDER:
		self.stroll(agent, order, seconds)
	elif state == _Duty.WALKING:
		self.walk_to_spot(agent, order, seconds)
	elif kind == _Order.KIND_PATH:
		self.walk_path(agent, order, seconds)
	else:
		self.march(agent, order)

## It has no place to go back to.
func _stay_put(agent: int) -> void:
	_book.enter(agent, _Duty.BRAKING)
	is_settled = true

func _look_on(agent: int, kind: int, order: int) -> void:
	var book: _Book = _book
	if kind == _Order.KIND_FORMATION:
		look_x = book.records[order + _Order.SIDE_X]
		look_z = book.records[order + _Order.SIDE_Z]
	elif kind == _Order.KIND_FOLLOW:
		self.look_at_point(agent, book.records[order + _Order.CENTER_X], book.records[order + _Order.CENTER_Z])
	elif kind == _Order.KIND_CHASE:
		var prey: int = book.find_present(book.mark_of(agent, _Duty.MARK))
		if prey == _Agent.NONE:
			return
		var words: PackedFloat64Array = book.agents.words
		self.look_at_point(agent, words[prey + _Agent.X], words[prey + _Agent.Z])
		var x: float = look_x
		var z: float = look_z
		# Turning after every shuffle of the prey would keep all who watch it awake.
		if x * words[agent + _Agent.FACE_X] + z * words[agent + _Agent.FACE_Z] < FACING * sqrt(x * x + z * z):
			return
		look_x = 0.0
		look_z = 0.0

const FACING: float = 0.99
