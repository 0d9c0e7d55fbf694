# Built from src/core/gait/gaits.ts. Edit the source and run "npm run build".
@tool
## Decides when an instance's animation must follow its speed. Changing a player costs a hundred times what a look at its
## speed does, so the ground that its feet have lost is summed, and it waits its turn once that would show.
extends RefCounted

const _Parameters = preload("res://addons/gat/core/graph/parameters.gd")
const _IdList = preload("res://addons/gat/core/play/id_list.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _GaitDriver = preload("res://addons/gat/core/gait/gait_driver.gd")
const _GaitTable = preload("res://addons/gat/core/gait/gait_table.gd")
const _Holds = preload("res://addons/gat/core/gait/holds.gd")
const _IdQueue = preload("res://addons/gat/core/gait/id_queue.gd")

## The model's forward in its own space.
var front_x: float = 0.0
var front_z: float = 1.0
## From 0, upright, to 1, square to the ground.
var tilt: float = 0.0
## The instances whose mode has changed. Whoever takes them clears it.
var changed: _IdList
var is_on: bool = false
var table: _GaitTable = _GaitTable.new()
var holds: _Holds
## WORDS for each instance, while gaits are on. Speeds are in the model's own size.
var words: PackedFloat32Array = PackedFloat32Array()
## Those that start or stop, those that are far off their pace, and those that are a little off.
var urgent: _IdQueue = _IdQueue.new()
var far_off: _IdQueue = _IdQueue.new()
var patient: _IdQueue = _IdQueue.new()
## How many urgent changes a batch may make. It lasts until they are all made, since one that stops is heard once.
var urgent_budget: int = 0
## How many times a player was looked at for a change.
var change_count: int = 0
var _driver: _GaitDriver
var _timeline: _Timeline
var _roll: _Roll
var _followed: int = 0

func _init(roll: _Roll, timeline: _Timeline, parameters: _Parameters):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_timeline = timeline
	_driver = _GaitDriver.new(table, timeline, parameters)
	holds = _Holds.new(table, _driver, timeline)
	changed = holds.changed

## Call with a new table. Those that were free take it up at once.
func start() -> void:
	var was_on: bool = is_on
	var players: _Players = _timeline.players
	is_on = true
	self.follow_count()
	for player in range(_Player.FIRST_OWN, players.end if was_on else 0, _Player.SIZE):
		var id: int = players.tags[player + _Player.ID]
		if holds.is_free(id):
			self._change(id)
	_timeline.notes_touches = true
	self.touch_all()

## Has every player looked at again.
func touch_all() -> void:
	var players: _Players = _timeline.players
	for player in range(_Player.FIRST_OWN, players.end, _Player.SIZE):
		_timeline.touched.add(players.tags[player + _Player.ID])

## With `halts`, those that were walking come to stand. Without, playback must have started over.
func stop(halts: bool) -> void:
	for id in range(holds.modes.size()):
		var is_walking: bool = words[id * WORDS + SHOWN] > 0.0 and holds.is_free(id)
		if halts and is_walking:
			_driver.show(id, 0.0)
		holds.release(id)
	is_on = false
	urgent_budget = 0
	_timeline.notes_touches = false
	_timeline.touched.clear()
	self.follow_count()

func follow_count() -> void:
	var count: int = _roll.count if is_on else 0
	var old_count: int = holds.modes.size()
	words.resize(count * WORDS)
	urgent.fit(count, old_count)
	far_off.fit(count, old_count)
	patient.fit(count, old_count)
	holds.fit(count)
	_timeline.touched.reserve(count)

## For an instance that was removed.
func forget(id: int) -> void:
	if not is_on:
		return
	for word in range(WORDS):
		words[id * WORDS + word] = 0.0
	holds.release(id)

func begin_batch() -> void:
	_followed = 0

## `speed` is in global metres a second, and `scale` is the instance's global size.
func follow(id: int, speed: float, scale: float) -> void:
	if not is_on:
		return
	var words: PackedFloat32Array = self.words
	var at: int = id * WORDS
	var walk: float = table.walk_speed
	var shown: float = words[at + SHOWN]
	var own: float = minf(speed / scale, FASTEST) if scale > 0.0 else 0.0
	_followed += 1
	# It takes more speed to set off than to keep going, so that one that is jostled does not flicker.
	if not (own > walk * (STOPS_AT if shown > 0.0 else STARTS_AT)):
		own = 0.0
	if own == 0.0 or shown == 0.0:
		words[at + SPEED] = own
		words[at + LOST] = 0.0
		if own != shown:
			urgent.add(id)
		return
	var smoothed: float = words[at + SPEED] + (own - words[at + SPEED]) * SMOOTHING
	words[at + SPEED] = smoothed
	var error: float = absf(smoothed - shown)
	if error < shown * CLOSE:
		return
	var lost: float = words[at + LOST] + own - shown
	var usual: float = maxf(shown, walk)
	words[at + LOST] = lost
	if error > usual * FAR_OFF:
		far_off.add(id)
	elif absf(lost) > usual * MOST_LOST:
		patient.add(id)

func end_batch() -> void:
	if not is_on:
		return
	holds.list_ended(_timeline.touched)
	self.judge_touched()
	urgent_budget = maxi(urgent_budget, LEAST_BUDGET + (_followed >> URGENT_SHIFT))
	var spent: int = self._serve(urgent, urgent_budget)
	if urgent.count == 0:
		urgent_budget = 0
	spent += self._serve(far_off, self._find_budget(FAR_OFF_SHIFT, spent))
	self._serve(patient, self._find_budget(PATIENT_SHIFT, spent))

## An agent's MODE_ constant.
func mode_of(id: int) -> int:
	return holds.mode_of(id)

## For an instance that gets a movement order. A one-shot plays to its end all the same.
func give_back(id: int) -> void:
	if not is_on:
		return
	self.judge_touched()
	if holds.excuse(id):
		urgent.add(id)

## Looks at the players that commands or the clock have changed.
func judge_touched() -> void:
	var timeline: _Timeline = _timeline
	var touched: _IdList = timeline.touched
	if touched.count == 0:
		return
	timeline.notes_touches = false
	for index in range(touched.count):
		var id: int = touched.ids[index]
		if not _roll.has_instance(id):
			continue
		var was_free: bool = holds.is_free(id)
		holds.judge(id)
		if holds.is_free(id) and not (was_free and self._is_up_to_date(id)):
			urgent.add(id)
	touched.clear()
	timeline.notes_touches = true

func _is_up_to_date(id: int) -> bool:
	var players: _Players = _timeline.players
	var player: int = players.by_id[id]
	var shown: float = words[id * WORDS + SHOWN]
	if not players.has_flag(player, _Player.IS_COMMANDED):
		return shown == 0.0
	if _timeline.runner.is_running:
		return players.is_on_graph(player)
	return table.gaits.is_empty() or _driver.is_showing(player, shown)

## What is left of a share of those that moved. Some always is, so that no queue starves.
func _find_budget(shift: int, spent: int) -> int:
	var budget: int = LEAST_BUDGET + (_followed >> shift)
	return maxi(budget - spent, budget >> 3)

## Returns how many it took.
func _serve(queue: _IdQueue, budget: int) -> int:
	var count: int = mini(queue.count, budget)
	_timeline.notes_touches = false
	for _turn in range(count):
		var id: int = queue.take()
		if _roll.has_instance(id):
			self._change(id)
	_timeline.notes_touches = true
	return count

func _change(id: int) -> void:
	var at: int = id * WORDS
	words[at + SHOWN] = words[at + SPEED]
	words[at + LOST] = 0.0
	if not holds.is_free(id):
		return
	holds.excused[id] = 0
	change_count += 1
	_driver.show(id, words[at + SHOWN])

## Smoothed.
const SPEED: int = 0

## The speed that its animation has.
const SHOWN: int = 1

## The sum of how much faster it went than that, over the steps since.
const LOST: int = 2

const WORDS: int = 3

## As shares of the slowest gait's speed.
const STARTS_AT: float = 0.12

const STOPS_AT: float = 0.06

const SMOOTHING: float = 0.6

## As shares of its speed: an error that never matters, and one that cannot wait.
const CLOSE: float = 0.005

const FAR_OFF: float = 0.3

## As a share of the ground that it covers in a step.
const MOST_LOST: float = 0.4

const FASTEST: float = 100000.0

## A batch changes this many players, and a 16th, a 32nd or a 128th of those that moved.
const LEAST_BUDGET: int = 256

const URGENT_SHIFT: int = 4

const FAR_OFF_SHIFT: int = 5

const PATIENT_SHIFT: int = 7
