# Built from src/core/play/watch.ts. Edit the source and run "npm run build".
@tool
## Schedules the players again when there may be more to report or to move, and visits only those that it concerns.
extends "res://addons/gat/core/play/cast.gd"

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Cast = preload("res://addons/gat/core/play/cast.gd")
const _Clips = preload("res://addons/gat/core/play/clips.gd")
const _Interests = preload("res://addons/gat/core/play/interests.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")

var _is_stale: bool = false
# By slot.
var _stale_slots: PackedByteArray = PackedByteArray()

func mark_stale(slot: int) -> void:
	_stale_slots[slot] = 1
	_is_stale = true

func mark_all_stale() -> void:
	_stale_slots.fill(1)
	_is_stale = true

## Gives a new instance a player, if following autoplay from afar will not do.
func welcome(id: int) -> void:
	if not self._does_autoplay_need_players():
		return
	var player: int = self.peek(id)
	if players.find_end(player) == INF or not autoplay.has_begun() or self.do_clips_change():
		self.keep(id, player)
		return
	players.clear(player)
	autoplay.fill_player(player, id, self.heard_until(), stage.clock)
	self.keep_changed(id, player)

func _does_autoplay_need_players() -> bool:
	return self._has_autoplay_one_shot_begun() or self._is_autoplay_watched(false)

func _has_autoplay_one_shot_begun() -> bool:
	# Where clips change, a one-shot starts with each turn that draws it.
	if runner.is_running or self.do_clips_change():
		return false
	for slot in autoplay.slots:
		if slot != _FrameLayout.SLOT_STILL and stage.clips.loop_modes[slot] == Animation.LOOP_NONE:
			return autoplay.has_begun()
	return false

## Whether untouched instances need players of their own.
func _is_autoplay_watched(must_be_stale: bool) -> bool:
	var interests: _Interests = schedule.interests
	if not runner.is_running:
		for slot in autoplay.slots:
			if must_be_stale and _stale_slots[slot] == 0:
				continue
			if interests.cares_about(slot, stage.clips.loop_modes[slot]) or self._is_applied(slot):
				return true
		return false
	# A step of root motion must be gathered before each change of layers, and chance falls differently for each instance.
	var is_each_apart: bool = _root_motion.is_on or runner.has_chance
	for index in range(runner.count_clips()):
		var played: int = runner.slot_of_clip(index)
		if must_be_stale and _stale_slots[played] == 0:
			continue
		if is_each_apart or interests.cares_about(played, runner.loop_mode_of_clip(index)):
			return true
	return false

func _is_applied(slot: int) -> bool:
	return _root_motion.is_on and _root_motion.must_apply(slot)

func _reschedule_stale() -> void:
	if self._is_autoplay_watched(true):
		for id in range(_roll.count):
			if _roll.has_instance(id):
				self.adopt(id, self.peek(id))
	elif self._keep_slots_that_matter():
		for player in range(_Player.FIRST_OWN, players.end, _Player.SIZE):
			if self._plays_stale_slot(player):
				self.adopt(players.tags[player + _Player.ID], player)
	_stale_slots.fill(0)
	_is_stale = false

## Unmarks the clips that nobody plays, or that give nothing to do. Returns whether any is left.
func _keep_slots_that_matter() -> bool:
	var clips: _Clips = stage.clips
	var interests: _Interests = schedule.interests
	for slot in range(clips.count):
		if _stale_slots[slot] == 0:
			continue
		var is_played: bool = players.layers.uses[slot] > 0
		var is_heard: bool = interests.cares_about(slot, Animation.LOOP_NONE) or interests.cares_about(slot, Animation.LOOP_LINEAR)
		_stale_slots[slot] = int(is_played and (is_heard or self._is_applied(slot)))
	return _stale_slots.has(1)

func _plays_stale_slot(player: int) -> bool:
	var tags: PackedInt32Array = players.layers.tags
	var layer: int = players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE and _stale_slots[tags[layer + _Layer.SLOT]] == 0:
		layer = tags[layer + _Layer.NEXT]
	return layer != _Layer.NONE
