# Built from src/core/gait/gait_driver.ts. Edit the source and run "npm run build".
@tool
## Has one instance's player show a speed. One that moves plays the gaits as a sequence, whose layers are shifted so that
## their feet fall together. Unless the sequence has a name, the player's source is its heaviest clip.
extends RefCounted

const _Parameters = preload("res://addons/gat/core/graph/parameters.gd")
const _Autoplay = preload("res://addons/gat/core/play/autoplay.gd")
const _Crossfade = preload("res://addons/gat/core/play/crossfade.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _GaitTable = preload("res://addons/gat/core/gait/gait_table.gd")

var _table: _GaitTable
var _timeline: _Timeline
var _players: _Players
var _layers: _Layers
var _parameters: _Parameters

func _init(table: _GaitTable, timeline: _Timeline, parameters: _Parameters):
	# ERROR: Unsupported expression: SuperKeyword
	_table = table
	_timeline = timeline
	_players = timeline.players
	_layers = timeline.players.layers
	_parameters = parameters

func show(id: int, speed: float) -> void:
	var own: int = _players.by_id[id]
	if speed == 0.0 and not _players.has_flag(own, _Player.IS_COMMANDED):
		return
	if _timeline.runner.is_running:
		self._show_on_graph(id, speed)
	elif not _table.gaits.is_empty() and not self.is_showing(own, speed):
		self._show_with_clips(id, speed)

## Whether a player that is not on a graph is as `show` would leave it.
func is_showing(player: int, speed: float) -> bool:
	var players: _Players = _players
	var table: _GaitTable = _table
	if player == _Player.NONE or not players.is_playing(player, _timeline.stage.clock):
		return false
	if self._is_idle_alone(speed):
		var is_idle: bool = players.tags[player + _Player.SOURCE] == table.slot_of(0)
		return is_idle and players.tags[player + _Player.KIND] == _Player.KIND_CLIP and players.find_end(player) == INF
	var position: float = players.words[player + _Player.BLEND_TO]
	table.look_up(speed, position)
	return position == table.position and players.words[player + _Player.SPEED] == table.pace and self._has_row(player)

## Whether all that it plays beneath its overrides is gaits.
func plays_gaits(player: int) -> bool:
	var tags: PackedInt32Array = _layers.tags
	var layer: int = _players.tags[player + _Player.FIRST]
	while tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		if _table.find_gait(tags[layer + _Layer.SLOT]) < 0:
			return false
		layer = tags[layer + _Layer.NEXT]
	return true

## One that stands has a single layer, which no other gait's footsteps wake.
func _is_idle_alone(speed: float) -> bool:
	return speed == 0.0 and _table.has_idle and _table.source < 0

func _show_on_graph(id: int, speed: float) -> void:
	var timeline: _Timeline = _timeline
	var table: _GaitTable = _table
	var own: int = _players.by_id[id]
	if own != _Player.NONE and (not _players.is_on_graph(own) or _players.is_paused(own)):
		timeline.provide_words(id, timeline.edit(id))
		timeline.base.carry_on(own, timeline.stage.clock)
		timeline.base.play_graph(own, timeline.stage.clock, table.blend_time)
		timeline.commit(id, own)
	if table.speed_parameter != 0:
		_parameters.set_value(id, table.speed_parameter, speed, 0.0)
	if table.pace_parameter == 0 or table.knots.is_empty():
		return
	table.look_up(speed, 0.0)
	_parameters.set_value(id, table.pace_parameter, table.pace, 0.0)

func _show_with_clips(id: int, speed: float) -> void:
	var timeline: _Timeline = _timeline
	var table: _GaitTable = _table
	var words: PackedFloat64Array = _players.words
	var now: float = timeline.stage.clock
	var player: int = timeline.edit(id)
	timeline.base.carry_on(player, now)
	_players.clear_queue(player)
	table.look_up(speed, words[player + _Player.BLEND_TO])
	var seconds: float = 0.0
	if self._is_idle_alone(speed):
		self._begin_idle(id, player, now)
	elif not self._has_row(player):
		self._begin_row(id, player, now)
	else:
		seconds = table.blend_time
	var present: float = _players.blend_position_at(player, now)
	# A glide ends with a wake, which a change too small to see can do without.
	if absf(table.position - present) < LEAST_GLIDE or seconds < _Layer.SHORTEST_FADE:
		seconds = 0.0
	words[player + _Player.BLEND_FROM] = present
	words[player + _Player.BLEND_TO] = table.position
	words[player + _Player.BLEND_TIME] = now
	words[player + _Player.BLEND_SECONDS] = seconds
	_players.tags[player + _Player.SOURCE] = table.find_leader(table.position) if table.source < 0 else table.source
	timeline.base.set_speed(player, now, table.pace)
	timeline.commit(id, player)

func _begin_idle(id: int, player: int, now: float) -> void:
	self._replace(player, now, self._create_layer(0, now, _Autoplay.draw(id, 1, SEED)), _Player.KIND_CLIP)

## It goes on from the foot that it is on. From anything but a gait, each instance starts somewhere else.
func _begin_row(id: int, player: int, now: float) -> void:
	var layers: _Layers = _layers
	var gaits: PackedFloat64Array = _table.gaits
	var leader: int = _players.find_leader(player, now)
	var before: int = _table.find_gait(layers.tags[leader + _Layer.SLOT])
	var phase: float = _Autoplay.draw(id, 0, SEED)
	if before > 0 and _table.has_idle:
		phase = layers.progress_at(leader, now) - gaits[before + _GaitTable.GAIT_FOOTFALL]
	var first: int = _Layer.NONE
	for gait in range(gaits.size() - _GaitTable.GAIT_WORDS, -1, -_GaitTable.GAIT_WORDS):
		var layer: int = self._create_layer(gait, now, phase + gaits[gait + _GaitTable.GAIT_FOOTFALL])
		layers.words[layer + _Layer.POSITION] = gaits[gait + _GaitTable.GAIT_POSITION]
		layers.words[layer + _Layer.SPEED] = gaits[gait + _GaitTable.GAIT_SPEED]
		first = layers.join(layer, first)
	self._replace(player, now, first, _Player.KIND_SEQUENCE)

func _create_layer(gait: int, now: float, phase: float) -> int:
	var layer: int = _layers.create(_table.slot_of(gait), Animation.LOOP_LINEAR)
	_layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1
	_layers.begin(layer, now, false)
	_layers.jump_to(layer, now, phase)
	return layer

func _replace(player: int, now: float, first: int, kind: int) -> void:
	_Crossfade.begin(_timeline.stage, player, now, first, _table.slot_of(0), _table.blend_time)
	_players.tags[player + _Player.KIND] = kind

## Whether it has the layers that `_begin_row` gives, still in step.
func _has_row(player: int) -> bool:
	if _players.tags[player + _Player.KIND] != _Player.KIND_SEQUENCE:
		return false
	var words: PackedFloat64Array = _layers.words
	var tags: PackedInt32Array = _layers.tags
	var gaits: PackedFloat64Array = _table.gaits
	var layer: int = _players.tags[player + _Player.FIRST]
	var phase: float = words[layer + _Layer.PHASE] - gaits[_GaitTable.GAIT_FOOTFALL]
	for gait in range(0, gaits.size(), _GaitTable.GAIT_WORDS):
		if tags[layer + _Layer.ROLE] != _Layer.ROLE_CURRENT or tags[layer + _Layer.SLOT] != _table.slot_of(gait):
			return false
		if tags[layer + _Layer.LOOP_MODE] != Animation.LOOP_LINEAR or words[layer + _Layer.SPAN] != 1.0:
			return false
		if words[layer + _Layer.POSITION] != gaits[gait + _GaitTable.GAIT_POSITION]:
			return false
		if words[layer + _Layer.SPEED] != gaits[gait + _GaitTable.GAIT_SPEED]:
			return false
		var lead: float = words[layer + _Layer.PHASE] - gaits[gait + _GaitTable.GAIT_FOOTFALL] - phase
		if absf(lead) > SAME_PHASE:
			return false
		layer = tags[layer + _Layer.NEXT]
	return tags[layer + _Layer.ROLE] != _Layer.ROLE_CURRENT

const LEAST_GLIDE: float = 0.015

const SAME_PHASE: float = 0.001

const SEED: int = 7919
