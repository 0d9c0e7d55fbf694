# Built from src/playback/playback.ts. Edit the source and run "npm run build".
@tool
## Every instance's player on one rig, and the clock that they are functions of.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Autoplay = preload("res://addons/gat/playback/autoplay.gd")
const _BaseTrack = preload("res://addons/gat/playback/base_track.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _OverrideTrack = preload("res://addons/gat/playback/override_track.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _PlayerStore = preload("res://addons/gat/playback/player_store.gd")
const _RootMotion = preload("res://addons/gat/playback/root_motion.gd")
const _Schedule = preload("res://addons/gat/playback/schedule.gd")

## A clip's loop mode, interpolation or events changed, or autoplay did.
var tables_version: int = 0
## Seconds. Moving it is all that it takes to animate the instances.
var clock: float
var count: int = 0
var table: _ClipTable
var base: _BaseTrack
var overrides: _OverrideTrack
var autoplay: _Autoplay = _Autoplay.new()
var store: _PlayerStore = _PlayerStore.new()
var schedule: _Schedule
## Null while root motion is off.
var root_motion: _RootMotion = null
## The ids whose layers a renderer has yet to see.
var changed: Dictionary = {}
## Says whether an id is in use.
var has_instance: Callable

func _init(rig: GatRig, settings: _BlendSettings, start_clock: float, instance_test: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	self.clock = start_clock
	self.has_instance = instance_test
	self.table = _ClipTable.new(rig)
	self.base = _BaseTrack.new(self.table, settings)
	self.overrides = _OverrideTrack.new(self.table, settings)
	self.schedule = _Schedule.new(self.table, self.base, self.overrides)
	self.autoplay.time = start_clock
	self.autoplay.direction = settings.direction
	for clip in rig._clips:
		clip.changed.connect(self._follow_clips)

## For reading only.
func peek(id: int) -> _Player:
	var player: _Player = self.store.find(id)
	return self.autoplay.create_player(self.table, id, self.clock, false) if player == null else player

## Follow the changes with `commit`.
func edit(id: int) -> _Player:
	var player: _Player = self.peek(id)
	if self.root_motion != null:
		self.root_motion.gather(id, player, self.clock)
	player.drop_faded(player.time_at(self.clock))
	return player

func commit(id: int, player: _Player) -> void:
	player.follows_autoplay = false
	self.changed.set(id, true)
	self._keep(id, player)

## Moves the clock to `end`, stopping at each moment when an instance needs it, and calling `report` after each.
func advance_to(end: float, report: Callable) -> void:
	if self.schedule.is_stale:
		self._reschedule_all()
	if self.root_motion != null:
		self.root_motion.begin_step(self.clock)
	var wakes_left: int = 0
	var last_clock: float = -INF
	while self.schedule.queue.get_first_time() <= end + _Player.SAME_TIME:
		self.clock = clampf(self.schedule.queue.get_first_time(), self.clock, end)
		if self.clock > last_clock:
			wakes_left = (self.count + self.WAKES_AT_ONCE) * self.WAKES_AT_ONCE
		last_clock = self.clock
		wakes_left -= 1
		if wakes_left < 0:
			push_error("Cannot finish advancing: signal handlers keep starting clips that fire at once. Defer one of them.")
			break
		var id: int = self.schedule.queue.take_first()
		var player: _Player = self.edit(id)
		if self.schedule.wake(id, player, self.clock):
			self.commit(id, player)
		else:
			self._keep(id, player)
		if not self.schedule.notices.is_empty():
			report.call()
	self.clock = end

func resize(new_count: int) -> void:
	var old_count: int = self.count
	self.count = new_count
	if new_count < old_count:
		for id in self.store.list_ids():
			if id >= new_count:
				self.remove(id)
	if self._does_autoplay_need_players():
		for id in range(old_count, new_count):
			self.welcome(id)

func remove(id: int) -> void:
	self.store.forget(id)
	self.schedule.queue.schedule(id, INF)
	self.changed.set(id, true)
	if self.root_motion != null:
		self.root_motion.forget(id)

## Gives a new instance a player, if following autoplay from afar will not do.
func welcome(id: int) -> void:
	if not self._does_autoplay_need_players():
		return
	var player: _Player = self.peek(id)
	var is_late: bool = player.find_end() != INF and self.autoplay.has_begun(self.clock)
	if is_late:
		self.commit(id, self.autoplay.create_player(self.table, id, self.clock, true))
	else:
		self._keep(id, player)

## Call after changing `autoplay`.
func follow_autoplay() -> void:
	for id in self.store.list_ids():
		if self.peek(id).follows_autoplay:
			self.remove(id)
	self.tables_version += 1
	self.schedule.is_stale = true

## Call after changing the settings' direction.
func turn_round() -> void:
	for id in self.store.list_ids():
		var player: _Player = self.edit(id)
		var now: float = player.time_at(self.clock)
		for layer in (player.outgoing + player.overrides):
			layer.rebase(now)
			layer.set_rate(-layer.rate, 0.0)
		self.base.retime(player, now)
		if player.follows_autoplay:
			self._keep(id, player)
		else:
			self.commit(id, player)
	self.autoplay.turn_round(self.clock)
	self.tables_version += 1
	self.schedule.is_stale = true

func _keep(id: int, player: _Player) -> void:
	self.store.put(id, player)
	self.schedule.queue.schedule(id, self.schedule.find_wake(player))
	if self.root_motion != null:
		self.root_motion.note(id, player)

func _does_autoplay_need_players() -> bool:
	if self.autoplay.slots[0] == _FrameLayout.SLOT_STILL:
		return false
	for slot in self.autoplay.slots:
		var is_late_one_shot: bool = self.table.loop_modes[slot] == Animation.LOOP_NONE and self.autoplay.has_begun(self.clock)
		if is_late_one_shot or self._is_watched(slot):
			return true
	return false

func _is_watched(slot: int) -> bool:
	return self.schedule.cares_about(slot) or (self.root_motion != null and self.root_motion.must_apply(slot))

func _reschedule_all() -> void:
	self.schedule.is_stale = false
	var ids: PackedInt32Array = self.store.list_ids()
	for slot in self.autoplay.slots:
		if self._is_watched(slot):
			ids = PackedInt32Array(range(self.count))
	for id in ids:
		if not self.has_instance.call(id):
			continue
		var player: _Player = self.peek(id)
		self.schedule.catch_up(player, player.time_at(self.clock))
		self._keep(id, player)

## Has the layers of a clip whose loop mode changed carry on from where they are.
func _follow_clips() -> void:
	for slot in range(_FrameLayout.SLOT_FIRST_CLIP, self.table.clips.size()):
		var mode: int = self.table.clips[slot].loop_mode
		if mode == self.table.loop_modes[slot]:
			continue
		var is_shared: bool = self.autoplay.slots.has(slot) and self.autoplay.has_begun(self.clock)
		if not is_shared:
			self.follow_autoplay()
		for id in PackedInt32Array(range(self.count)) if is_shared else self.store.list_ids():
			if self.has_instance.call(id):
				self._change_loop_mode(id, slot, mode)
		self.table.loop_modes[slot] = mode
	self.tables_version += 1
	self.schedule.is_stale = true

func _change_loop_mode(id: int, slot: int, mode: int) -> void:
	var player: _Player = self.edit(id)
	var now: float = player.time_at(self.clock)
	var is_changed: bool = false
	for layer in player.list_layers():
		if layer.slot != slot or layer.has_own_loop_mode:
			continue
		layer.set_loop_mode(now, mode)
		is_changed = true
	if not is_changed:
		return
	player.has_ended = player.has_run_out(now)
	self.commit(id, player)

## More wakes than this for each instance, with no time passing, are taken for an endless loop.
const WAKES_AT_ONCE: int = 32
