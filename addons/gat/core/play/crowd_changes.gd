# Built from src/core/play/crowd_changes.ts. Edit the source and run "npm run build".
@tool
## Carries a change that is made to the whole crowd over to the players.
extends "res://addons/gat/core/play/watch.gd"

const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Watch = preload("res://addons/gat/core/play/watch.gd")

## Call when the count of the instances has changed.
func follow_count() -> void:
	var count: int = _roll.count
	var old_count: int = players.by_id.size()
	for id in range(count, old_count):
		if players.by_id[id] == _Player.NONE:
			continue
		schedule.events.forget_instance(id)
		self.remove(id)
	players.by_id.resize(count)
	changed.reserve(count)
	if notes_touches:
		touched.reserve(count)
	if count > old_count and stage.clips.count > 0 and self._does_autoplay_need_players():
		for added in range(old_count, count):
			self.welcome(added)

## Call after changing `autoplay`. New clips also take back the instances that only needed a player of their own.
func follow_autoplay(has_new_clips: bool) -> void:
	var players: _Players = self.players
	var is_dealt_anew: bool = has_new_clips or runner.is_running
	for player in range(players.end - _Player.SIZE, _Player.FIRST_OWN - 1, -_Player.SIZE):
		var is_untouched: bool = is_dealt_anew and not players.has_flag(player, _Player.IS_COMMANDED)
		if is_untouched or players.has_flag(player, _Player.FOLLOWS_AUTOPLAY):
			self.remove(players.tags[player + _Player.ID])
	self._follow_shared_layers()

## Puts every instance on the runner's graph, or those that were on one back on autoplay. Mirroring and overrides stay.
func follow_graph() -> void:
	var players: _Players = self.players
	for player in range(players.end - _Player.SIZE, _Player.FIRST_OWN - 1, -_Player.SIZE):
		var id: int = players.tags[player + _Player.ID]
		players.release_graph_words(self.edit(id))
		if not runner.is_running and not players.is_on_graph(player):
			continue
		var is_mirrored: bool = players.has_flag(player, _Player.IS_MIRRORED)
		players.end_pause(player, stage.clock)
		var kept: int = players.take_overrides(player)
		self.remove(id)
		if not is_mirrored and kept == _Layer.NONE:
			continue
		var fresh: int = self.peek(id)
		players.set_flag(fresh, _Player.IS_MIRRORED, is_mirrored)
		players.layers.join(players.tags[fresh + _Player.FIRST], kept)
		self.commit(id, fresh)
	self._follow_shared_layers()

## Call after a change to the settings that graphs are worked out by.
func wake_graphs() -> void:
	if not runner.is_running:
		return
	players.wake_graph(_Player.SHARED, stage.clock)
	for player in range(_Player.FIRST_OWN, players.end, _Player.SIZE):
		if players.is_on_graph(player):
			self.wake_graph(players.tags[player + _Player.ID], player)

## Has every clip play the other way from here.
func turn_round() -> void:
	var has_clips: bool = stage.clips.count > 0
	# A one-shot turns round where it stopped, which the shared layers do not know.
	var has_one_shots: bool = has_clips and self._has_autoplay_one_shot_begun()
	if has_one_shots:
		self._give_all_players()
	autoplay.note_turn()
	stage.direction = -stage.direction
	if not has_clips:
		return
	if self.do_clips_change():
		self.follow_autoplay(false)
	for player in range(_Player.FIRST_OWN, players.end, _Player.SIZE):
		self._turn_player(player, has_one_shots)
	if runner.is_running:
		runner.evaluate(_Player.SHARED, stage.clock)
	self._follow_shared_layers()

## Has the layers of a clip carry on from where they are, in another loop mode.
func change_loop_mode(slot: int, mode: int) -> void:
	var is_autoplayed: bool = not runner.is_running and autoplay.slots.has(slot)
	if is_autoplayed and autoplay.has_begun() and not self.do_clips_change():
		self._give_all_players()
	elif is_autoplayed:
		self.follow_autoplay(false)
	for index in range(runner.count_clips() if runner.is_running else 0):
		if runner.slot_of_clip(index) != slot:
			continue
		self.wake_graphs()
		break
	var end: int = players.end if players.layers.uses[slot] > 0 else 0
	for player in range(_Player.FIRST_OWN, end, _Player.SIZE):
		self._change_player_loop_mode(player, slot, mode)
	stage.clips.loop_modes[slot] = mode
	self.mark_stale(slot)

func _follow_shared_layers() -> void:
	tables_version += 1
	self.mark_all_stale()

func _give_all_players() -> void:
	for id in range(_roll.count):
		if _roll.has_instance(id) and players.by_id[id] == _Player.NONE:
			self.keep(id, self.peek(id))

func _turn_player(player: int, leaves_autoplay: bool) -> void:
	var layers: _Layers = players.layers
	var id: int = players.tags[player + _Player.ID]
	var now: float = players.time_at(self.edit(id), stage.clock)
	var layer: int = players.find_first(player, _Layer.ROLE_OUTGOING)
	while layer != _Layer.NONE:
		layers.rebase(layer, now)
		layers.set_rate(layer, -layers.words[layer + _Layer.RATE], 0.0)
		layer = layers.tags[layer + _Layer.NEXT]
	base.retime(player, now)
	if players.has_flag(player, _Player.FOLLOWS_AUTOPLAY) and not leaves_autoplay:
		self.keep(id, player)
	else:
		self.keep_changed(id, player)

func _change_player_loop_mode(player: int, slot: int, mode: int) -> void:
	var layers: _Layers = players.layers
	var id: int = players.tags[player + _Player.ID]
	var now: float = players.time_at(self.edit(id), stage.clock)
	var is_changed: bool = false
	var layer: int = players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		if layers.tags[layer + _Layer.SLOT] == slot and layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] == 0:
			layers.set_loop_mode(layer, now, mode)
			is_changed = true
		layer = layers.tags[layer + _Layer.NEXT]
	if not is_changed:
		return
	players.set_flag(player, _Player.HAS_ENDED, players.has_run_out(player, now))
	self.keep_changed(id, player)
