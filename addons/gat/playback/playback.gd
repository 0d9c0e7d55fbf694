# Built from src/playback/playback.ts. Edit the source and run "npm run build".
@tool
## Every instance's player on one rig, and the clock that they are functions of.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Autoplay = preload("res://addons/gat/playback/autoplay.gd")
const _BaseTrack = preload("res://addons/gat/playback/base_track.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _SharedRun = preload("res://addons/gat/playback/graph/shared_run.gd")
const _OverrideTrack = preload("res://addons/gat/playback/override_track.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _PlayerStore = preload("res://addons/gat/playback/player_store.gd")
const _RootMotion = preload("res://addons/gat/playback/root_motion.gd")
const _Schedule = preload("res://addons/gat/playback/schedule.gd")
const _TableSweep = preload("res://addons/gat/playback/table_sweep.gd")

## A clip's loop mode, interpolation or events changed, or autoplay did.
var tables_version: int = 0
## Seconds. Moving it is all that it takes to animate the instances.
var clock: float
var count: int = 0
var table: _ClipTable
var base: _BaseTrack
var overrides: _OverrideTrack
var autoplay: _Autoplay = _Autoplay.new()
## While not null, it takes the place of autoplay.
var graph: _SharedRun = null
var store: _PlayerStore = _PlayerStore.new()
var schedule: _Schedule
## Null while root motion is off.
var root_motion: _RootMotion = null
## The ids whose layers a renderer has yet to see.
var changed: Dictionary = {}
## True once another has taken its place, which a signal's handler can bring about in the middle of a step.
var is_retired: bool = false
# Gives the ids that are in use.
var _list_ids: Callable
var _is_in_step: bool = false
var _sweep_at: int = self.LEAST_SWEPT

func _init(rig: GatRig, settings: _BlendSettings, start_clock: float, list_ids: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	clock = start_clock
	_list_ids = list_ids
	table = _ClipTable.new(rig)
	base = _BaseTrack.new(table, settings)
	overrides = _OverrideTrack.new(table, settings)
	schedule = _Schedule.new(table, base, overrides, settings)
	autoplay.time = start_clock
	autoplay.direction = settings.direction
	for clip in rig._list_playable():
		clip.changed.connect(_follow_clips)

## For reading only.
func peek(id: int) -> _Player:
	var player: _Player = store.find(id)
	if player != null:
		return player
	if graph != null:
		return graph.create_player(id, autoplay.offset_of(id), self._heard_until())
	return autoplay.create_player(table, id, self._heard_until(), INF)

## Follow the changes with `commit`.
func edit(id: int) -> _Player:
	var player: _Player = self.peek(id)
	if root_motion != null:
		root_motion.gather(id, player, clock)
	player.drop_faded(player.time_at(clock))
	return player

func commit(id: int, player: _Player) -> void:
	player.is_commanded = true
	self._keep_changed(id, player)

## Puts every instance on a graph, or those that were on one back on autoplay. Mirroring and overrides stay.
func set_graph(run: _SharedRun) -> void:
	if run == null and graph == null:
		return
	graph = run
	table.graph_signature = "" if run == null else run.runner.plan.get_signature()
	base.runner = null if run == null else run.runner
	for id in store.list_ids():
		var old: _Player = self.edit(id)
		old.graph_words = PackedFloat64Array()
		if run == null and old.kind != _Player.KIND_GRAPH:
			store.put(id, old)
			continue
		self.remove(id)
		if not old.is_mirrored and old.overrides.is_empty():
			continue
		var player: _Player = self.peek(id)
		old.resume(clock)
		player.is_mirrored = old.is_mirrored
		player.overrides = old.overrides
		self.commit(id, player)
	tables_version += 1
	schedule.is_stale = true

## A player from a saved state that had no graph has none of its words.
func provide_words(id: int, player: _Player) -> void:
	if player.graph_words.is_empty():
		(graph).give_words(player, id, autoplay.offset_of(id))

## Call after a change to the player's words that the shared run has too.
func wake_graph(id: int, player: _Player) -> void:
	player.wake_graph(clock)
	self._keep(id, player)

## Call after a change to the settings that graphs are worked out by.
func wake_graphs() -> void:
	if graph == null:
		return
	graph.player.wake_graph(clock)
	for id in store.list_ids():
		var player: _Player = self.peek(id)
		if player.kind == _Player.KIND_GRAPH:
			self.wake_graph(id, player)

## Call before a command that may add a mask or a sequence to the table, while no player is being edited.
func sweep_if_due() -> void:
	if table.count_added() >= _sweep_at:
		self.sweep()

## Has the table forget the masks and sequences that no instance plays any more.
func sweep() -> void:
	if table.count_added() == 0:
		return
	var marks: _TableSweep = _TableSweep.new(table)
	var players: Dictionary = store.pack_all()
	for id in players.keys():
		var words: PackedFloat64Array = players.get(id)
		marks.mark_player(self._drop_overrides(id, words) if _Player.has_overrides(words) else words)
	if graph != null:
		marks.mark_player(graph.player.encode())
		for mask in graph.runner.list_masks():
			marks.mark_mask(mask)
	marks.finish()
	# So a sweep costs each addition no more than a look at a few players.
	_sweep_at = 2 * table.count_added() + LEAST_SWEPT + (players.size() >> 4)

## Drops those that have faded out, and returns the player's numbers.
func _drop_overrides(id: int, words: PackedFloat64Array) -> PackedFloat64Array:
	var player: _Player = self.edit(id)
	var kept: PackedFloat64Array = player.encode()
	if kept.size() != words.size():
		self._keep_changed(id, player)
	return kept

## Moves the clock to `end`, stopping at each moment when an instance needs it, and calling `report` after each.
func advance_to(end: float, report: Callable) -> void:
	if schedule.is_stale:
		self._reschedule_all()
	if root_motion != null:
		root_motion.begin_step(clock)
	var wakes_left: int = 0
	var last_clock: float = -INF
	_is_in_step = true
	while self._find_next_wake() <= end + _Player.SAME_TIME:
		var time: float = self._find_next_wake()
		clock = clampf(time, clock, end)
		if graph != null and graph.player.graph_wake == time:
			self._evaluate_shared()
			continue
		if clock > last_clock:
			wakes_left = (count + WAKES_AT_ONCE) * WAKES_AT_ONCE
		last_clock = clock
		wakes_left -= 1
		if wakes_left < 0:
			push_error("Cannot finish advancing: signal handlers keep starting clips that fire at once. Defer one of them.")
			break
		var id: int = schedule.queue.take_first()
		var player: _Player = self.edit(id)
		if schedule.wake(id, player, clock):
			self._keep_changed(id, player)
		else:
			self._keep(id, player)
		if not schedule.notices.is_empty():
			report.call()
		if is_retired:
			break
		if schedule.is_stale:
			self._reschedule_all()
	_is_in_step = false
	clock = end

## Goes on with the same clips at another character's proportions. Returns false if the clips are not the same.
func refit(rig: GatRig) -> bool:
	if not table.refit(rig):
		return false
	if root_motion != null:
		root_motion.locate_joint()
	return true

func resize(new_count: int) -> void:
	var old_count: int = count
	count = new_count
	for id in range(new_count, old_count):
		if store.has_player(id):
			self.remove(id)
	if self._does_autoplay_need_players():
		for id in range(old_count, new_count):
			self.welcome(id)

func remove(id: int) -> void:
	store.forget(id)
	schedule.queue.schedule(id, INF)
	changed.set(id, true)
	if root_motion != null:
		root_motion.forget(id)

## Gives a new instance a player, if following autoplay from afar will not do.
func welcome(id: int) -> void:
	if not self._does_autoplay_need_players():
		return
	var player: _Player = self.peek(id)
	var is_late: bool = player.find_end() != INF and autoplay.has_begun(clock)
	if is_late:
		self._keep_changed(id, autoplay.create_player(table, id, self._heard_until(), clock))
	else:
		self._keep(id, player)

## Call after changing `autoplay`. New clips also take back the instances that only needed a player of their own.
func follow_autoplay(has_new_clips: bool) -> void:
	for id in store.list_ids():
		var player: _Player = self.peek(id)
		var is_dealt_anew: bool = has_new_clips or graph != null
		if player.follows_autoplay or (is_dealt_anew and not player.is_commanded):
			self.remove(id)
	tables_version += 1
	schedule.is_stale = true

## Call after changing the settings' direction.
func turn_round() -> void:
	# A one-shot turns round where it stopped, which the shared layers do not know.
	var has_one_shots: bool = self._has_autoplay_one_shot_begun()
	for id in self._list_all() if has_one_shots else store.list_ids():
		var player: _Player = self.edit(id)
		var now: float = player.time_at(clock)
		for layer in (player.outgoing + player.overrides):
			layer.rebase(now)
			layer.set_rate(-layer.rate, 0.0)
		base.retime(player, now)
		if player.follows_autoplay and not has_one_shots:
			self._keep(id, player)
		else:
			self._keep_changed(id, player)
	autoplay.turn_round(clock)
	if graph != null:
		self._evaluate_shared()
	tables_version += 1
	schedule.is_stale = true

func _find_next_wake() -> float:
	var first: float = schedule.queue.get_first_time()
	return first if graph == null else minf(first, graph.player.graph_wake)

func _evaluate_shared() -> void:
	base.retime((graph).player, clock)
	tables_version += 1

## In the middle of a step, what is due at this very moment is still to be heard.
func _heard_until() -> float:
	return clock - 3.0 * _Player.SAME_TIME if _is_in_step else clock

func _keep_changed(id: int, player: _Player) -> void:
	player.follows_autoplay = false
	changed.set(id, true)
	self._keep(id, player)

func _keep(id: int, player: _Player) -> void:
	store.put(id, player)
	schedule.queue.schedule(id, schedule.find_wake(player))
	if root_motion != null:
		root_motion.note(id, player)

func _list_all() -> PackedInt32Array:
	return _list_ids.call()

func _has_autoplay_one_shot_begun() -> bool:
	if graph != null:
		return false
	for slot in autoplay.slots:
		if slot != _FrameLayout.SLOT_STILL and table.loop_modes[slot] == Animation.LOOP_NONE:
			return autoplay.has_begun(clock)
	return false

func _is_autoplay_watched() -> bool:
	if graph != null:
		return self._is_graph_watched()
	for slot in autoplay.slots:
		if schedule.cares_about(slot) or self._is_applied(slot):
			return true
	return false

## A step of root motion must be gathered before each change of layers, and chance falls differently for each instance.
func _is_graph_watched() -> bool:
	if root_motion != null or (graph).runner.plan.has_chance:
		return true
	for clip in (graph).runner.program.clips:
		if schedule.cares_about_loop(clip.slot, clip.find_loop_mode(table)):
			return true
	return false

func _does_autoplay_need_players() -> bool:
	return self._has_autoplay_one_shot_begun() or self._is_autoplay_watched()

func _is_applied(slot: int) -> bool:
	return root_motion != null and root_motion.must_apply(slot)

## Visits the players that may have something new to report or to move.
func _reschedule_all() -> void:
	schedule.is_stale = false
	var slots: PackedByteArray = PackedByteArray()
	for slot in range(table.clips.size()):
		slots.append(int(schedule.may_care_about(slot) or self._is_applied(slot)))
	for id in self._list_all() if self._is_autoplay_watched() else store.list_playing(slots):
		self.adopt(id, self.peek(id))

## Takes up a player as it is, with all that it has passed counting as heard.
func adopt(id: int, player: _Player) -> void:
	schedule.catch_up(player, player.time_at(self._heard_until()))
	self._keep(id, player)

## Has the layers of a clip whose loop mode changed carry on from where they are.
func _follow_clips() -> void:
	for slot in range(_FrameLayout.SLOT_FIRST_CLIP, table.clips.size()):
		var mode: int = table.clips[slot].loop_mode
		if mode == table.loop_modes[slot]:
			continue
		var is_autoplayed: bool = graph == null and autoplay.slots.has(slot)
		var is_shared: bool = is_autoplayed and autoplay.has_begun(clock)
		if graph != null:
			graph.player.wake_graph(clock)
		if is_autoplayed and not is_shared:
			self.follow_autoplay(false)
		for id in self._list_all() if is_shared else store.list_ids():
			self._change_loop_mode(id, slot, mode)
		table.loop_modes[slot] = mode
	tables_version += 1
	schedule.is_stale = true

func _change_loop_mode(id: int, slot: int, mode: int) -> void:
	var player: _Player = self.edit(id)
	var now: float = player.time_at(clock)
	if player.kind == _Player.KIND_GRAPH:
		self.wake_graph(id, player)
	var is_changed: bool = false
	for layer in player.list_layers():
		if layer.slot != slot or layer.has_own_loop_mode:
			continue
		layer.set_loop_mode(now, mode)
		is_changed = true
	if not is_changed:
		return
	player.has_ended = player.has_run_out(now)
	self._keep_changed(id, player)

## More wakes than this for each instance, with no time passing, are taken for an endless loop.
const WAKES_AT_ONCE: int = 32

## Masks and sequences that may be added before the table is swept.
const LEAST_SWEPT: int = 32
