# Built from src/core/orders/walks.ts. Edit the source and run "npm run build".
@tool
## The wishes of those who walk to a spot, along a path or in a formation.
extends "res://addons/gat/core/orders/wish.gd"

const _Order = preload("res://addons/gat/core/orders/order.gd")
const _PathPlace = preload("res://addons/gat/core/orders/path_place.gd")
const _TrackPlace = preload("res://addons/gat/core/orders/track_place.gd")
const _Tracks = preload("res://addons/gat/core/orders/tracks.gd")
const _Wish = preload("res://addons/gat/core/orders/wish.gd")

var _place: _TrackPlace

func _init(book: _Book, guide: _Guide):
	# ERROR: Unsupported expression: SuperKeyword
	super(book, guide)
	_place = _TrackPlace.new(book.tracks, book.records)

func walk_to_spot(agent: int, order: int, seconds: float) -> void:
	var book: _Book = _book
	var guide: _Guide = _guide
	if not guide.find_way(agent):
		return
	var words: PackedFloat64Array = book.agents.words
	var duty: int = agent >> _Duty.SHIFT
	var radius: float = words[agent + _Agent.RADIUS]
	self.follow_guide(self.ease(agent, guide.distance, seconds))
	self.note_headway(agent, guide.distance, radius, seconds)
	book.set_flag(agent, _Duty.SEES_GOAL, guide.is_in_sight)
	if not guide.is_in_sight:
		book.notes[duty + _Duty.HOME_X] = words[agent + _Agent.X]
		book.notes[duty + _Duty.HOME_Z] = words[agent + _Agent.Z]
	# The longer it is kept from its spot, as by a body that stands there, the less near it needs to get.
	var waited: float = book.notes[duty + _Duty.TIMER]
	var slack: float = clampf((waited - FUSS) * RELENTING, _Wish.THERE, MOST_SLACK)
	if guide.distance < slack * radius and words[agent + _Agent.SPEED] > 0.0:
		book.agents.ask(agent, _Duty.ASKS_END)
	elif self.is_blocked(agent) and self.is_due(agent, 2):
		book.agents.ask(agent, _Duty.ASKS_BLOCKED)
	var near: float = NEAR * book.records[order + _Order.SPACING] + words[agent + _Agent.SPEED] * FORESIGHT
	if order != _Order.NONE and guide.distance < near and self.is_due(agent, 2):
		book.agents.ask(agent, _Duty.ASKS_BETTER_SPOT)

func stroll(agent: int, order: int, seconds: float) -> void:
	var book: _Book = _book
	var guide: _Guide = _guide
	if not guide.find_way(agent):
		return
	var radius: float = book.agents.words[agent + _Agent.RADIUS]
	var pauses: bool = book.records[order + _Order.PAUSE_MOST] > 0.0
	self.follow_guide(self.ease(agent, guide.distance + (0.0 if pauses else 8.0 * radius), seconds))
	self.note_headway(agent, guide.distance, radius, seconds)
	if guide.distance < 2.0 * radius or book.notes[(agent >> _Duty.SHIFT) + _Duty.TIMER] > BOREDOM:
		book.agents.ask(agent, _Duty.ASKS_END)

## Its goal runs ahead of it along its own line.
func walk_path(agent: int, order: int, seconds: float) -> void:
	var book: _Book = _book
	var guide: _Guide = _guide
	if not guide.find_way(agent):
		return
	var words: PackedFloat64Array = book.agents.words
	var duty: int = agent >> _Duty.SHIFT
	var radius: float = words[agent + _Agent.RADIUS]
	var lead: float = LEAD * radius + words[agent + _Agent.SPEED] * FORESIGHT
	var step: int = -1 if book.has_flag(agent, _Duty.IS_REVERSED) else 1
	var at: int = book.tracks.find_point(order, book.marks[duty + _Duty.MARK])
	var way_x: float = book.notes[duty + _Duty.SPOT_X] - words[agent + _Agent.X]
	var way_z: float = book.notes[duty + _Duty.SPOT_Z] - words[agent + _Agent.Z]
	var ahead: float = float(step) * (way_x * book.tracks.points[at + _Tracks.AHEAD_X] + way_z * book.tracks.points[at + _Tracks.AHEAD_Z])
	var is_on_path: bool = guide.distance < 2.0 * lead + book.records[order + _Order.DISTANCE]
	var is_last: bool = _PathPlace.is_at_last_point(book, agent)
	var is_passed: bool = is_on_path and (minf(ahead, guide.distance) < 3.0 * radius if is_last else minf(ahead, guide.distance) < lead)
	self.follow_guide(words[agent + _Agent.SPEED])
	if self.note_delay(agent, seconds) and book.read(order, _Order.MODE) == _Order.PATH_ONE_WAY:
		book.agents.ask(agent, _Duty.ASKS_BLOCKED)
	if not is_passed:
		return
	# Its goal stays behind when the path goes on where it cannot.
	var is_cut_off: bool = ahead > LONGEST_GAP + book.records[order + _Order.DISTANCE]
	if is_last or is_cut_off:
		book.agents.ask(agent, _Duty.ASKS_END)
	else:
		_PathPlace.head_for(book, agent, book.marks[duty + _Duty.MARK] + step)
		self.aim_at_spot(agent)

func march(agent: int, order: int) -> void:
	var book: _Book = _book
	var guide: _Guide = _guide
	var place: _TrackPlace = _place
	var duty: int = agent >> _Duty.SHIFT
	place.find_slot(order, book.notes[duty + _Duty.SPOT_X], book.notes[duty + _Duty.SPOT_Z])
	guide.aim(agent, place.x, place.y, place.z)
	if not guide.find_way(agent):
		return
	var spacing: float = book.records[order + _Order.SPACING]
	var most: float = HURRY * book.agents.words[agent + _Agent.SPEED]
	var behind: float = (guide.way_x * place.ahead_x + guide.way_z * place.ahead_z) * guide.distance
	var aside: float = (guide.way_z * place.ahead_x - guide.way_x * place.ahead_z) * guide.distance
	book.notes[duty + _Duty.BEST] = guide.distance
	if guide.distance < spacing and place.squeeze > TOO_TIGHT:
		company = order >> _Order.SIZE_SHIFT
	if not guide.is_in_sight or guide.distance > ASTRAY * spacing:
		self.follow_guide(most)
		return
	# One who is ahead of its slot waits for it, unless the formation itself is waiting.
	var pace: float = book.records[order + _Order.PACE]
	var forward: float = maxf(pace + DRESSING * behind, minf(0.0, pace - 0.3 * most))
	var right: float = DRESSING * aside
	var share: float = most / maxf(sqrt(forward * forward + right * right), most + 1e-9)
	want_x = (place.ahead_x * forward - place.ahead_z * right) * share
	want_z = (place.ahead_z * forward + place.ahead_x * right) * share
	look_x = place.ahead_x
	look_z = place.ahead_z

## Seconds with no headway, after which it settles for less: by so many radii in a second, up to so many.
const FUSS: float = 0.7

const RELENTING: float = 2.0

const MOST_SLACK: float = 12.0

## It looks for a better spot from so many spacings away, and so many seconds before.
const NEAR: float = 1.2

const FORESIGHT: float = 0.5

## Seconds with no headway, after which a wanderer gives up its goal.
const BOREDOM: float = 3.0

## In radii.
const LEAD: float = 5.0

## Metres of a path that may be out of reach, as under a fountain, and still be walked round.
const LONGEST_GAP: float = 10.0

## The share of its speed at which it catches up with its slot, and the metres a second for each metre that it is off.
const HURRY: float = 1.3

const DRESSING: float = 1.5

## In spacings.
const ASTRAY: float = 3.0

## In less than this share of its width, a formation is a crowd like any other.
const TOO_TIGHT: float = 0.65
