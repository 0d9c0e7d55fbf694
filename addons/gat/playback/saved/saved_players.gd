# Built from src/playback/saved/saved_players.ts. Edit the source and run "npm run build".
@tool
## Brings the players of a checked state onto a rig that may have been baked again. Clips and joints go by name.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _SharedRun = preload("res://addons/gat/playback/graph/shared_run.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _StateCheck = preload("res://addons/gat/playback/saved/state_check.gd")

var _saved: Dictionary
var _playback: _Playback
var _table: _ClipTable
var _settings: _BlendSettings
# The present number of each saved clip and sequence, and of each mask.
var _sources: PackedInt32Array = PackedInt32Array()
var _masks: PackedInt32Array = PackedInt32Array()
# By present slot: the clip's saved length, where the state has it.
var _old_lengths: Dictionary = {}
# Whether some clip has, or may have, another length or loop mode by now.
var _has_changed: bool

func _init(saved: Dictionary, playback: _Playback, settings: _BlendSettings):
	# ERROR: Unsupported expression: SuperKeyword
	_saved = saved
	_playback = playback
	_table = playback.table
	_settings = settings
	# The first format has no lengths.
	_has_changed = (saved.get("lengths")).is_empty()
	self._number_sources()
	self._number_masks()

func restore() -> void:
	var playback: _Playback = _playback
	var graph = _saved.get("graph")
	if not graph.is_empty():
		(playback.graph).player = self._decode(graph[1])
	var players = _saved.get("players")
	for id in players.keys():
		var player: _Player = self._decode(players.get(id))
		player.is_mirrored = player.is_mirrored and _table.mirroring != null
		# A graph takes the place of the autoplay that it followed.
		if playback.graph != null and graph.is_empty() and not player.is_commanded:
			continue
		# It must stay what the shaders make of autoplay, so it is made anew.
		if _has_changed and player.follows_autoplay and player.kind != _Player.KIND_GRAPH:
			continue
		playback.adopt(id, player)

func _decode(words: PackedFloat64Array) -> _Player:
	var player: _Player = _Player.new()
	player.decode(words)
	player.source = _sources[player.source]
	for index in range(player.queue.size()):
		player.queue[index] = _sources[player.queue[index]]
	for layer in player.list_layers():
		layer.slot = _sources[layer.slot]
		if layer.has_mask():
			layer.mask = _masks[layer.mask]
	if _has_changed and self._is_outdated(player):
		self._retime(player)
	return player

func _is_outdated(player: _Player) -> bool:
	for layer in player.list_layers():
		if _old_lengths.get(layer.slot, 0.0) != _table.lengths[layer.slot]:
			return true
		if not layer.has_own_loop_mode and layer.loop_mode != _table.loop_modes[layer.slot]:
			return true
	# A graph also keeps the times of clips that have no weight.
	return player.kind == _Player.KIND_GRAPH

## Each clip goes on from the same share of its length, at its present pace and in its present loop mode.
func _retime(player: _Player) -> void:
	var now: float = player.time_at(_playback.clock)
	for layer in player.list_layers():
		if not layer.has_own_loop_mode:
			layer.set_loop_mode(now, _table.loop_modes[layer.slot])
	for layer in player.outgoing:
		var length: float = _table.lengths[layer.slot]
		self._set_rate(layer, now, (layer.rate * _old_lengths.get(layer.slot, length)) / length)
	for layer in player.overrides:
		self._set_rate(layer, now, _table.frequency_of(layer) * _settings.direction)
	if player.kind == _Player.KIND_GRAPH:
		player.wake_graph(_playback.clock)
	else:
		_playback.base.retime(player, now)

func _set_rate(layer: _Layer, now: float, rate: float) -> void:
	layer.rebase(now)
	layer.set_rate(rate, 0.0)

## One that is gone gets the still clip's number, and nothing shows it.
func _number_sources() -> void:
	var table: _ClipTable = _table
	var lengths = _saved.get("lengths")
	var loop_modes = _saved.get("loop_modes")
	for name in _saved.get("clips"):
		var saved: int = _sources.size()
		var slot: int = saved if name == "" else table.find_slot(StringName(name))
		_sources.append(maxi(slot, _FrameLayout.SLOT_STILL))
		if slot < 0 or lengths.is_empty():
			continue
		_old_lengths.set(slot, lengths[saved])
		if lengths[saved] != table.lengths[slot] or loop_modes[saved] != table.loop_modes[slot]:
			_has_changed = true
	for fields in _saved.get("sequences"):
		_sources.append(_FrameLayout.SLOT_STILL if fields == null else self._number_sequence(fields))

func _number_sequence(fields: Array) -> int:
	var sequence: GatSequence = _StateCheck.create_sequence(fields)
	for clip in sequence.clips:
		if _table.find_slot(StringName(clip)) < 0:
			return _FrameLayout.SLOT_STILL
	return _table.add_sequence(sequence)

func _number_masks() -> void:
	var joints = _saved.get("joints")
	var places: PackedInt32Array = PackedInt32Array()
	for name in _table.rig._joint_names:
		places.append(joints.find(name))
	for saved in _saved.get("masks"):
		var weights: PackedFloat32Array = PackedFloat32Array()
		for place in PackedInt32Array() if saved == null else places:
			weights.append(0.0 if place < 0 else (saved)[place])
		_masks.append(-1 if saved == null else _table.add_mask(weights))
