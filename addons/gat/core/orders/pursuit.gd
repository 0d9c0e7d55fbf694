# Built from src/core/orders/pursuit.ts. Edit the source and run "npm run build".
@tool
## The wishes of those who follow, flee or chase.
extends "res://addons/gat/core/orders/walks.gd"

const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Walks = preload("res://addons/gat/core/orders/walks.gd")

var _footing: _Footing

func _init(book: _Book, guide: _Guide, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	super(book, guide)
	_footing = footing

func follow(agent: int, order: int, seconds: float) -> void:
	var book: _Book = _book
	var duty: int = agent >> _Duty.SHIFT
	var x: float = book.records[order + _Order.X]
	var z: float = book.records[order + _Order.Z]
	self._aim(agent, x, book.records[order + _Order.Y], z)
	if not _guide.find_way(agent):
		return
	var words: PackedFloat64Array = book.agents.words
	var radius: float = words[agent + _Agent.RADIUS]
	var kept: float = book.notes[duty + _Duty.EXTRA]
	var left: float = _guide.distance - kept
	var is_walking: bool = not self.is_slow(agent, radius) or book.notes[duty + _Duty.BEST] > 0.0
	book.notes[duty + _Duty.BEST] = 1.0
	# Its speed grows with the gap, so that it falls into step with a node that is slower.
	self.follow_guide(clampf(EAGERNESS * (left + radius), 0.0, words[agent + _Agent.SPEED]))
	# Each keeps to a bearing of its own, so that they fan out behind the node.
	var side: float = 2.0 * _AgentPool.draw(book.agents.tags[agent + _Agent.KEY], SALT_OF_SIDE) - 1.0
	if _guide.is_in_sight:
		self.veer(FAN * side * minf(1.0, kept / maxf(_guide.distance, 1e-9)))
	var is_blocked: bool = self.note_delay(agent, seconds) and book.notes[duty + _Duty.TIMER] > _Wish.EDGING
	if self.is_blocked(agent):
		self.edge_round(agent)
	var is_in_throng: bool = left < 2.0 * kept + 8.0 * radius
	var least: float = 0.0 if is_walking else 2.0 * radius
	if left < least or (is_blocked and is_in_throng) or _guide.distance < radius:
		self._stop(agent)

func flee(agent: int, order: int, seconds: float) -> void:
	var book: _Book = _book
	var notes: PackedFloat32Array = book.notes
	var words: PackedFloat64Array = book.agents.words
	var duty: int = agent >> _Duty.SHIFT
	var radius: float = words[agent + _Agent.RADIUS]
	var chance: float = _AgentPool.draw(book.agents.tags[agent + _Agent.KEY], SALT_OF_FEAR)
	var safe: float = notes[duty + _Duty.EXTRA] + radius * (1.0 + FEAR * chance)
	var left: float = safe - book.measure_to(agent, book.records[order + _Order.X], book.records[order + _Order.Z])
	var is_lost: bool = book.measure_to(agent, notes[duty + _Duty.SPOT_X], notes[duty + _Duty.SPOT_Z]) < radius
	var must_choose: bool = book.marks[duty + _Duty.STATE] == _Duty.STARTING or is_lost or self.is_due(agent, 8)
	book.marks[duty + _Duty.STATE] = _Duty.WALKING
	if left < 0.0:
		self._stop(agent)
	elif notes[duty + _Duty.TIMER] > DESPAIR or (must_choose and not self._choose_escape(agent, order)):
		book.set_flag(agent, _Duty.IS_BLOCKED, true)
		self._stop(agent)
	else:
		var distance: float = maxf(book.measure_to(agent, notes[duty + _Duty.SPOT_X], notes[duty + _Duty.SPOT_Z]), 1e-9)
		var speed: float = self.ease(agent, minf(left + radius, distance), seconds)
		want_x = ((notes[duty + _Duty.SPOT_X] - words[agent + _Agent.X]) * speed) / distance
		want_z = ((notes[duty + _Duty.SPOT_Z] - words[agent + _Agent.Z]) * speed) / distance
		self.note_delay(agent, seconds)

## One that is held can come in reach too.
func chase(agent: int, order: int, seconds: float) -> void:
	var book: _Book = _book
	var words: PackedFloat64Array = book.agents.words
	var prey: int = book.find_present(book.mark_of(agent, _Duty.MARK))
	# Until the next round gives it other prey, it goes on to where this one was.
	if prey != _Agent.NONE:
		self._aim(agent, words[prey + _Agent.X], words[prey + _Agent.Y], words[prey + _Agent.Z])
	if not _guide.find_way(agent):
		return
	var radius: float = words[agent + _Agent.RADIUS]
	var touch: float = radius + words[prey + _Agent.RADIUS]
	var reach: float = touch + maxf(book.records[order + _Order.DISTANCE], LEAST_REACH * radius)
	var distance: float = _guide.distance
	var is_cut_off: bool = book.has_flag(agent, _Duty.FALLS_SHORT)
	self.follow_guide(self.ease(agent, maxf(distance - (0.0 if is_cut_off else 0.5 * (touch + reach)), 0.0), seconds))
	if prey == _Agent.NONE:
		return
	if not self.is_slow(prey, _Wish.SLOW * radius):
		self._keep_up(agent, prey)
	var rise: float = absf(words[prey + _Agent.Y] - words[agent + _Agent.Y])
	var is_near: bool = rise < reach + 4.0 * radius and book.measure_to(agent, words[prey + _Agent.X], words[prey + _Agent.Z]) <= reach
	if is_near and distance <= reach + radius:
		book.agents.ask(agent, _Duty.ASKS_END)
	elif distance < radius:
		book.agents.ask(agent, _Duty.ASKS_START)
	elif self.note_delay(agent, seconds):
		book.agents.ask(agent, _Duty.ASKS_BLOCKED)
		self.edge_round(agent)

## Easing alone would never bring it in reach of one who walks away.
func _keep_up(agent: int, prey: int) -> void:
	var words: PackedFloat64Array = _book.agents.words
	var away: float = words[prey + _Agent.VX] * _guide.way_x + words[prey + _Agent.VZ] * _guide.way_z
	var own: float = want_x * _guide.way_x + want_z * _guide.way_z
	self.follow_guide(minf(own + maxf(away, 0.0), words[agent + _Agent.SPEED]))

## Moves its goal only when that matters from where it is.
func _aim(agent: int, x: float, y: float, z: float) -> void:
	var notes: PackedFloat32Array = _book.notes
	var words: PackedFloat64Array = _book.agents.words
	var duty: int = agent >> _Duty.SHIFT
	var shift: float = absf(x - notes[duty + _Duty.SPOT_X]) + absf(z - notes[duty + _Duty.SPOT_Z])
	if shift < PARALLAX * (absf(x - words[agent + _Agent.X]) + absf(z - words[agent + _Agent.Z])):
		return
	_book.set_spot(agent, x, y, z)
	self.aim_at_spot(agent)

func _stop(agent: int) -> void:
	_book.enter(agent, _Duty.BRAKING)
	want_x = 0.0
	want_z = 0.0

## Tries a fan of straight runs, for the one that ends farthest from the threat. Returns false if it is cornered.
func _choose_escape(agent: int, order: int) -> bool:
	var book: _Book = _book
	var footing: _Footing = _footing
	var words: PackedFloat64Array = book.agents.words
	var x: float = words[agent + _Agent.X]
	var z: float = words[agent + _Agent.Z]
	var threat_x: float = book.records[order + _Order.X]
	var threat_z: float = book.records[order + _Order.Z]
	var distance: float = book.measure_to(agent, threat_x, threat_z)
	var run: float = RUN * words[agent + _Agent.RADIUS] + words[agent + _Agent.SPEED]
	var away_x: float = run * ((x - threat_x) / distance if distance > 1e-6 else words[agent + _Agent.FACE_X])
	var away_z: float = run * ((z - threat_z) / distance if distance > 1e-6 else words[agent + _Agent.FACE_Z])
	var least: float = distance + words[agent + _Agent.RADIUS]
	var most: float = least
	var cosine: float = 1.0
	var sine: float = 0.0
	for attempt in range(ESCAPES):
		var turn: float = sine if (attempt & 1) == 0 else -sine
		var to_x: float = x + away_x * cosine - away_z * turn
		var to_z: float = z + away_z * cosine + away_x * turn
		var is_clear: bool = footing.cast(book.agents.tags[agent + _Agent.CELL], x, z, to_x, to_z, 32)
		var gained: float = sqrt((footing.x - threat_x) * (footing.x - threat_x) + (footing.z - threat_z) * (footing.z - threat_z))
		if gained > most:
			book.set_spot(agent, footing.x, 0.0, footing.z)
		most = maxf(most, gained)
		if is_clear and attempt == 0:
			break
		if (attempt & 1) == 1:
			continue
		var next_cosine: float = cosine * FAN_COSINE - sine * FAN_SINE
		sine = sine * FAN_COSINE + cosine * FAN_SINE
		cosine = next_cosine
	return most > least

## Metres a second, for each metre that a follower is behind.
const EAGERNESS: float = 1.2

## The tangent of the widest angle at which one follows.
const FAN: float = 1.3

const SALT_OF_SIDE: int = 353

## Seconds of being held up, after which a fugitive stops.
const DESPAIR: float = 4.0

const PARALLAX: float = 0.02

## In radii. Some flee further than others, so that they do not stand in a ring.
const FEAR: float = 5.0

const RUN: float = 12.0

const LEAST_REACH: float = 0.4

const SALT_OF_FEAR: int = 229

## Straight away, and then 25 degrees further to each side in turn.
const ESCAPES: int = 9

const FAN_COSINE: float = 0.9063077870366499

const FAN_SINE: float = 0.42261826174069944
