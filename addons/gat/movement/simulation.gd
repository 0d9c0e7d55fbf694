# Built from src/movement/simulation.ts. Edit the source and run "npm run build".
@tool
## All that there is to a navigation apart from its node: its parties, its clock, and the exchange at each step's boundary.
extends RefCounted

const _Parties = preload("res://addons/gat/core/agents/parties.gd")
const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _Stepper = preload("res://addons/gat/movement/stepper.gd")

## All else has been posted for the step that is about to start.
signal launching
## A step has been collected, and none is under way.
signal stepped
## `is_open` has changed. Crowds must join or leave.
signal opened_or_closed
var stepper: _Stepper = _Stepper.new()
## By index. A party that has left leaves an empty place.
var parties: Array = []
## False in the editor but for a preview, and once the node is gone.
var is_open: bool = not Engine.is_editor_hint()
## Steps in a second.
var rate: float = 15.0
## The share of a step that has passed since the last.
var phase: float = 0.0
## True while it steps, when only handlers of signals can call it.
var is_busy: bool = false
## The share of a step that one physics tick takes, while frames are to be drawn between ticks. Else 0.
var steps_per_tick: float = 0.0
var _crowd_ids: PackedInt64Array = PackedInt64Array()
var _launched_crowd_ids: PackedInt64Array = PackedInt64Array()
var _is_under_way: bool = false
var _is_late: bool = false
# The seconds by which frames have run ahead of the wall's clock, and its microseconds at the last.
var _lead: float = 0.0
var _ticked_at: int = 0
# The node's. The first is told whether it must wait, as where results may not depend on timing.
var _update_ground: Callable
var _post_bodies: Callable
# Since the last step.
var _load_count: int = 0

func _init(update_ground: Callable, post_bodies: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	_update_ground = update_ground
	_post_bodies = post_bodies

func set_open(is_on: bool) -> void:
	if is_on == is_open:
		return
	is_open = is_on
	opened_or_closed.emit()

func is_full() -> bool:
	return parties.size() >= _Parties.MOST and not parties.has(null)

func add(party: _Party) -> void:
	if not parties.has(null):
		parties.append(null)
		_crowd_ids.append(0)
	var index: int = parties.find(null)
	var navigator = stepper.navigator
	parties[index] = party
	_crowd_ids[index] = party.crowd.get_instance_id()
	stepper.post(func(): navigator.add_party(index))
	party.enter(stepper, index, _crowd_ids)

func remove(party: _Party) -> void:
	var index: int = party.index
	var navigator = stepper.navigator
	parties[index] = null
	_crowd_ids[index] = 0
	party.exit()
	stepper.post(func(): navigator.remove_party(index))

## Runs every step that is due to its end.
func advance(seconds: float) -> void:
	is_busy = true
	var left: float = seconds * rate
	# A handler may load a state, which sets the phase.
	while phase + left >= 1.0 - ROUNDING:
		left -= 1.0 - phase
		phase = 0.0
		if not _is_under_way:
			self._launch(1, true)
		self._collect(false)
		self._show()
		self._announce()
	phase += left
	self._show()
	is_busy = false

## Lets time pass, and in a game never waits. While a step that is due has not ended, time stands still.
func tick(seconds: float) -> void:
	is_busy = true
	phase += seconds * rate
	var has_time: bool = self._has_time_to_wait(seconds)
	if _is_under_way and phase >= 1.0 and not has_time and stepper.is_running():
		phase = 1.0
		_is_late = true
		steps_per_tick = 0.0
	elif phase >= (1.0 if _is_under_way else 0.0):
		# Frames that are longer than a step are made up for, if the workers keep up.
		var steps: int = 1 if _is_late else clampi(floori(phase), 1, MOST_STEPS)
		_is_late = false
		if phase >= 1.0:
			phase -= floorf(phase)
		self._collect(true)
		self._show()
		self._announce()
		self._launch(steps, false)
	self._show()
	is_busy = false

## Ends the step under way early, and writes all motion. Its signals come at the next boundary.
func settle() -> void:
	if _is_under_way:
		phase -= 1.0
	self._collect(false)
	for party in parties:
		if party != null:
			party.finish_motion()
	self._show()

## Takes the command that loads a party's agents. They are put on the ground as it is now.
func post_load(party: _Party, command: Callable) -> void:
	_update_ground.call(true)
	stepper.post(command)
	party.last_load = command
	_load_count += 1

## Agents may refer to those of a party that was loaded later, so the loads that nothing has followed run once more.
func complete_loads() -> void:
	for party in parties:
		if party == null:
			continue
		if _load_count > 1 and party.last_load.is_valid():
			stepper.post(party.last_load)
		party.last_load = Callable()
	_load_count = 0

func set_phase(phase: float) -> void:
	self.phase = phase
	self._show()

# A movie, or a run at a fixed frame rate, is not bound to the wall's clock. It must not leave steps out.
func _has_time_to_wait(seconds: float) -> bool:
	var now: int = Time.get_ticks_usec()
	var gained: float = seconds / maxf(Engine.time_scale, 0.001) - (now - _ticked_at) / 1000000.0
	_ticked_at = now
	_lead = clampf(_lead + gained, 0.0, 2.0 * LEAD_TO_WAIT)
	return _lead > LEAD_TO_WAIT or Engine.get_write_movie_path() != ""

func _launch(steps: int, must_wait: bool) -> void:
	var seconds: float = 1.0 / rate
	_update_ground.call(must_wait)
	self.complete_loads()
	_post_bodies.call(seconds * steps)
	for party in parties:
		if party != null:
			party.stepping.emit(seconds * steps)
	var indices: PackedInt32Array = PackedInt32Array()
	for party in parties:
		if party == null:
			continue
		party.post_changes()
		party.step = party.state.core.start_link_step()
		indices.append(party.index)
	launching.emit()
	_launched_crowd_ids = _crowd_ids.duplicate()
	_is_under_way = true
	if must_wait:
		stepper.run_now(seconds, indices)
	else:
		stepper.launch(seconds, indices, steps)

func _collect(may_spread: bool) -> void:
	if not _is_under_way:
		return
	var stepper: _Stepper = self.stepper
	stepper.finish()
	_is_under_way = false
	for party in parties:
		if party == null or party.step == 0:
			continue
		var motion = stepper.motions.get(party.index)
		party.receive(motion, stepper.reports.get(party.index), _launched_crowd_ids, may_spread)
	stepped.emit()

func _show() -> void:
	for party in parties:
		if party != null:
			party.show(maxf(phase, 0.0), steps_per_tick)

# A handler may add, remove or free any crowd.
func _announce() -> void:
	for index in range(parties.size()):
		var party: _Party = parties[index]
		if party == null or party.news.is_empty():
			continue
		var news: PackedInt64Array = party.news
		party.news = PackedInt64Array()
		party.reported.emit(news)

## A step that is due within this share of a step is taken, so that it does not matter how time is cut up.
const ROUNDING: float = 0.0001

## The most steps that one frame makes up for.
const MOST_STEPS: int = 4

## More seconds than the physics ticks of one slow frame catch up.
const LEAD_TO_WAIT: float = 0.25
