# Built from src/core/play/timeline.ts. Edit the source and run "npm run build".
@tool
## Moves the clock. A step stops at each moment with notices, so that their handlers see the crowd at that very moment.
extends "res://addons/gat/core/play/crowd_changes.gd"

const _CrowdChanges = preload("res://addons/gat/core/play/crowd_changes.gd")
const _Notices = preload("res://addons/gat/core/play/notices.gd")

var _step_end: float = 0.0
var _last_wake: float = -INF
var _wakes_left: int = 0
var _is_endless: bool = false
var _wake_count: int = 0

## Forgets every player. Call it once the stage has its new clips.
func restart(clock: float) -> void:
	stage.clock = clock
	stage.sequences.reset()
	stage.blend_times.clear()
	players.reset(stage.clips.count)
	runner.stop()
	_root_motion.stop()
	autoplay.reset()
	schedule.interests.forget_listeners()
	schedule.events.clear()
	schedule.notices.count = 0
	wakes.clear()
	wakes.close()
	changed.clear()
	_stale_slots.resize(stage.clips.count)
	_is_in_step = false
	self._follow_shared_layers()

## Takes the kinds of notices that have listeners.
func listen(kinds: int) -> void:
	schedule.notices.kinds = kinds
	if schedule.interests.listen(stage.clock, kinds):
		self.mark_all_stale()

func begin_step(seconds: float) -> void:
	if _is_stale:
		self._reschedule_stale()
	if _root_motion.is_on:
		_root_motion.begin_step(stage.clock)
	_step_end = stage.clock + seconds
	_last_wake = -INF
	_is_in_step = true
	_is_endless = false
	var until: float = _step_end + _Player.SAME_TIME
	wakes.find_due(until)
	if schedule.notices.kinds == 0:
		self._wake_by_id(until)
	else:
		wakes.open(stage.clock, until)

## Goes on with the step. Returns one of the STEP_ constants.
func run_step() -> int:
	if _is_stale:
		self._reschedule_stale()
	var notices: _Notices = schedule.notices
	while notices.count == 0:
		var shared_time: float = players.words[_Player.SHARED + _Player.GRAPH_WAKE] if runner.is_running else INF
		var time: float = minf(wakes.find_first(), shared_time)
		if not (time <= _step_end + _Player.SAME_TIME) or not self._stop_at(time):
			return self._end_step()
		if time == shared_time:
			runner.evaluate(_Player.SHARED, stage.clock)
			tables_version += 1
			shared_wakes += 1
			continue
		_wake_count += 1
		if lookahead.is_on and _wake_count % WAKES_LOOKED_AHEAD == 0:
			wakes.look_ahead(lookahead)
		self._wake(wakes.first_id)
	return STEP_NOTICES

## Frees the masks and sequences that no instance plays any more.
func sweep() -> void:
	var players: _Players = self.players
	stage.sequences.is_marked.fill(0)
	for player in range(_Player.FIRST_OWN, players.end, _Player.SIZE):
		if players.find_first(player, _Layer.ROLE_OVERRIDE) != _Layer.NONE:
			var id: int = players.tags[player + _Player.ID]
			if _root_motion.is_on:
				_root_motion.gather(id, player, stage.clock)
			if players.drop_faded(player, players.time_at(player, stage.clock)):
				self.keep_changed(id, player)
		self._mark_used(player)
	if runner.is_running:
		self._mark_used(_Player.SHARED)
		runner.mark_masks()
	var masks_version: int = stage.masks.version
	stage.masks.sweep()
	# A freed mask's number is used again, so a kept pose can no longer be trusted by it.
	if stage.masks.version != masks_version:
		tables_version += 1
	stage.sequences.sweep()

## With no handler to see the crowd in the middle of the step, each instance takes all its wakes in turn. That goes
## through memory in order, and only the collected events need sorting.
func _wake_by_id(until: float) -> void:
	var wakes: _WakeQueue = self.wakes
	var events: _EventLog = schedule.events
	var start: float = stage.clock
	wakes.close()
	events.begin_unsorted()
	for index in range(wakes.due_count):
		if lookahead.is_on and (index & (_Lookahead.BATCH - 1)) == 0:
			lookahead.read(wakes.due, index, wakes.due_count)
		var id: int = wakes.due[index]
		events.due_at = -INF
		while wakes.times[id] <= until and self._stop_at(wakes.times[id]):
			events.due_at = maxf(events.due_at, wakes.times[id])
			self._wake(id)
		stage.clock = start
		_last_wake = -INF
	events.end_unsorted()

## Moves the clock to a wake. Returns false once the step makes no headway.
func _stop_at(time: float) -> bool:
	var now: float = clampf(time, stage.clock, _step_end)
	stage.clock = now
	if now > _last_wake:
		_wakes_left = (_roll.count + WAKES_AT_ONCE) * WAKES_AT_ONCE
	_last_wake = now
	_wakes_left -= 1
	if _wakes_left < 0:
		_is_endless = true
	return not _is_endless

func _wake(id: int) -> void:
	var player: int = self.edit(id)
	if autoplay.draws.period > 0.0 and self._is_turn_due(player):
		autoplay.take_turn(player, id, self.heard_until())
		self.keep(id, player)
	elif schedule.wake(id, player, stage.clock):
		self.keep_changed(id, player)
	else:
		self.keep(id, player)

## What the old clip has to report comes first.
func _is_turn_due(player: int) -> bool:
	if not self.takes_turns(player):
		return false
	var time: float = players.words[player + _Player.NEXT_TURN]
	return time <= stage.clock + 2.0 * _Player.SAME_TIME and time < schedule.find_wake(player)

func _end_step() -> int:
	_is_in_step = false
	stage.clock = _step_end
	wakes.close()
	if _root_motion.is_on:
		_root_motion.apply_all()
	return STEP_ENDLESS if _is_endless else STEP_DONE

func _mark_used(player: int) -> void:
	var layers: _Layers = players.layers
	var layer: int = players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		if layers.has_mask(layer):
			stage.masks.mark(layers.tags[layer + _Layer.MASK])
		layer = layers.tags[layer + _Layer.NEXT]
	self._mark_source(players.tags[player + _Player.SOURCE])
	var entry: int = players.tags[player + _Player.QUEUE]
	while entry != _Layer.NONE:
		self._mark_source(layers.tags[entry + _Layer.MASK])
		entry = layers.tags[entry + _Layer.NEXT]

func _mark_source(source: int) -> void:
	if source >= stage.clips.count:
		stage.sequences.is_marked[source - stage.clips.count] = 1

const STEP_DONE: int = 0

## Emit the notices, and go on.
const STEP_NOTICES: int = 1

## The step was cut short, because it made no headway.
const STEP_ENDLESS: int = 2

## More wakes than this for each instance, with no time passing, are taken for an endless loop.
const WAKES_AT_ONCE: int = 32

const WAKES_LOOKED_AHEAD: int = 16
