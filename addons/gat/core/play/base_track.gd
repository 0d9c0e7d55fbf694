# Built from src/core/play/base_track.ts. Edit the source and run "npm run build".
@tool
## AnimationPlayer's rules for what an instance plays beneath its overrides. Callers pass valid numbers.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Runner = preload("res://addons/gat/core/graph/runner.gd")
const _Crossfade = preload("res://addons/gat/core/play/crossfade.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _SequenceBlend = preload("res://addons/gat/core/play/sequence_blend.gd")
const _Sequences = preload("res://addons/gat/core/play/sequences.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

var _stage: _Stage
var _players: _Players
var _layers: _Layers
var _runner: _Runner

func _init(stage: _Stage, runner: _Runner):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	_players = stage.players
	_layers = stage.players.layers
	_runner = runner

## Returns whether anything started. `start` and `span` are a clip's section, in shares of its length.
func play(player: int, now: float, source: int, blend_time: float, speed: float, start: float, span: float) -> bool:
	var players: _Players = _players
	var is_clip: bool = source < _stage.clips.count
	var is_same: bool = players.tags[player + _Player.SOURCE] == source and players.has_one_source(player)
	if is_same and not players.has_flag(player, _Player.MUST_RESTART):
		if not is_clip or self._narrow(players.tags[player + _Player.FIRST], now, start, span):
			self.set_speed(player, now, speed)
			if not players.has_run_out(player, now):
				return false
	var first: int = self._create_clip(source, now, speed) if is_clip else self._create_sequence(source, now, speed)
	if is_clip:
		_layers.words[first + _Layer.START] = start
		_layers.words[first + _Layer.SPAN] = span
	self._replace(player, now, first, source, blend_time)
	players.tags[player + _Player.KIND] = _Player.KIND_CLIP if is_clip else _Player.KIND_SEQUENCE
	self.set_speed(player, now, speed)
	return true

## The graph goes on from where the player left it. The player must have its words.
func play_graph(player: int, now: float, blend_time: float) -> void:
	if _players.is_on_graph(player):
		return
	self._replace(player, now, _Layer.NONE, _FrameLayout.SLOT_STILL, blend_time)
	_players.tags[player + _Player.KIND] = _Player.KIND_GRAPH
	_players.words[player + _Player.GRAPH_TIME] = now
	_players.clear_queue(player)
	self.set_speed(player, now, 1.0)

## Cuts to the pose that its instance was handed. That pose has the overrides in it, so they end too.
func hold_pose(player: int, clock: float) -> void:
	var players: _Players = _players
	self.resume(player, clock)
	players.clear_queue(player)
	var layer: int = self._create_clip(_FrameLayout.SLOT_STILL, clock, 1.0)
	_layers.tags[layer + _Layer.GRAPH_FLAGS] = _FrameLayout.FLAG_HELD
	self._replace(player, clock, layer, _FrameLayout.SLOT_STILL, 0.0)
	players.drop_role(player, _Layer.ROLE_OVERRIDE)
	players.tags[player + _Player.KIND] = _Player.KIND_CLIP
	self.set_speed(player, clock, 1.0)

## The same clips only change their weights. A clip that was playing already keeps its time. Returns whether it started.
func mix(player: int, now: float, slots: PackedInt32Array, shares: PackedFloat32Array, blend_time: float, speed: float) -> bool:
	var players: _Players = _players
	var layers: _Layers = _layers
	var plays_on: bool = not players.has_flag(player, _Player.MUST_RESTART) and not players.has_run_out(player, now)
	var is_same: bool = plays_on and players.tags[player + _Player.KIND] == _Player.KIND_MIX
	var heaviest: int = 0
	var layer: int = players.tags[player + _Player.FIRST]
	for index in range(slots.size()):
		if shares[index] > shares[heaviest]:
			heaviest = index
		if layers.tags[layer + _Layer.ROLE] != _Layer.ROLE_CURRENT or layers.tags[layer + _Layer.SLOT] != slots[index]:
			is_same = false
		layer = layers.tags[layer + _Layer.NEXT]
	var is_new: bool = not is_same or layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT
	if is_new:
		var first: int = _Layer.NONE
		for slot in slots:
			var added: int = self._create_clip(slot, now, speed)
			if plays_on:
				self._take_time(player, added, now)
			first = layers.join(first, added)
		self._replace(player, now, first, slots[heaviest], blend_time)
	players.tags[player + _Player.KIND] = _Player.KIND_MIX
	players.tags[player + _Player.SOURCE] = slots[heaviest]
	layer = players.tags[player + _Player.FIRST]
	for share in shares:
		layers.words[layer + _Layer.SHARE] = share
		layer = layers.tags[layer + _Layer.NEXT]
	return is_new

## A sequence's clips stay in step, so the time is that of the one with the largest share.
func seek(player: int, now: float, seconds: float) -> void:
	var players: _Players = _players
	var layers: _Layers = _layers
	if players.is_on_graph(player):
		_runner.request_seek(player, seconds)
		self.retime(player, now)
		return
	var had_finished: bool = players.has_run_out(player, now) and players.tags[player + _Player.QUEUE] == _Layer.NONE
	var is_sequence: bool = players.tags[player + _Player.KIND] == _Player.KIND_SEQUENCE
	var leader: int = players.find_leader(player, now)
	var layer: int = players.tags[player + _Player.FIRST]
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		layers.jump_to(layer, now, self.phase_of(leader if is_sequence else layer, seconds))
		layer = layers.tags[layer + _Layer.NEXT]
	var has_ended: bool = players.has_run_out(player, now)
	players.set_flag(player, _Player.MUST_RESTART, false)
	players.set_flag(player, _Player.HAS_ENDED, has_ended)
	# As in AnimationPlayer, a seek does not start what has finished. Its overrides play on.
	if not had_finished or has_ended:
		return
	players.set_flag(player, _Player.IS_HALTED, true)
	self.retime(player, now)

## Ends a pause, and has a clip that a seek left standing play on.
func resume(player: int, clock: float) -> void:
	_players.end_pause(player, clock)
	if not _players.has_flag(player, _Player.IS_HALTED):
		return
	_players.set_flag(player, _Player.IS_HALTED, false)
	self.retime(player, clock)

## Plays on from here, also after a stop.
func carry_on(player: int, clock: float) -> void:
	self.resume(player, clock)
	_players.set_flag(player, _Player.MUST_RESTART, false)

func phase_of(layer: int, seconds: float) -> float:
	var layers: _Layers = _layers
	var progress: float = seconds / _stage.clips.lengths[layers.tags[layer + _Layer.SLOT]]
	var phase: float = (progress - layers.words[layer + _Layer.START]) / layers.words[layer + _Layer.SPAN]
	return clampf(phase, 0.0, 1.0) if layers.tags[layer + _Layer.LOOP_MODE] == Animation.LOOP_NONE else phase

func set_speed(player: int, now: float, speed: float) -> void:
	_players.words[player + _Player.SPEED] = speed
	self.retime(player, now)

func set_loop_mode(player: int, now: float, mode: int) -> void:
	var layers: _Layers = _layers
	var layer: int = _players.tags[player + _Player.FIRST]
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		layers.set_loop_mode(layer, now, mode)
		layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1
		layer = layers.tags[layer + _Layer.NEXT]
	_players.set_flag(player, _Player.HAS_ENDED, _players.has_run_out(player, now))

func glide(player: int, now: float, position: float, seconds: float) -> void:
	var words: PackedFloat64Array = _players.words
	# Games ask for the same target every frame, and starting over each time would never get there.
	if position == words[player + _Player.BLEND_TO] and seconds > 0.0:
		return
	words[player + _Player.BLEND_FROM] = _players.blend_position_at(player, now)
	words[player + _Player.BLEND_TO] = position
	words[player + _Player.BLEND_TIME] = now
	words[player + _Player.BLEND_SECONDS] = 0.0 if seconds < SHORTEST_GLIDE else seconds
	if _players.tags[player + _Player.KIND] == _Player.KIND_SEQUENCE:
		self.retime(player, now)

func stop(player: int, now: float, keeps_pose: bool) -> void:
	var players: _Players = _players
	players.clear_queue(player)
	if not keeps_pose:
		players.drop_role(player, _Layer.ROLE_OUTGOING)
		players.drop_role(player, _Layer.ROLE_OVERRIDE)
		var layer: int = players.tags[player + _Player.FIRST]
		while layer != _Layer.NONE:
			_layers.jump_to(layer, now, 0.0)
			layer = _layers.tags[layer + _Layer.NEXT]
		if players.is_on_graph(player):
			_runner.request_reset(player)
	players.words[player + _Player.PAUSED_AT] = now
	players.set_flag(player, _Player.MUST_RESTART, true)
	self.set_speed(player, now, 1.0)

## Sets the current layers' rates, from now on.
func retime(player: int, now: float) -> void:
	var players: _Players = _players
	var layers: _Layers = _layers
	var kind: int = players.tags[player + _Player.KIND]
	if kind == _Player.KIND_GRAPH:
		_runner.evaluate(player, now)
		return
	var flags: int = players.tags[player + _Player.FLAGS]
	var speed: float = 0.0 if (flags & _Player.IS_HALTED) != 0 else players.words[player + _Player.SPEED] * _stage.direction
	# An end that is due at this very moment has yet to be reported.
	var is_end_due: bool = (flags & _Player.HAS_ENDED) == 0 and players.has_run_out(player, now)
	var layer: int = players.tags[player + _Player.FIRST]
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		layers.rebase(layer, now)
		if kind != _Player.KIND_SEQUENCE:
			layers.set_rate(layer, _stage.clips.frequency_of(layers, layer) * speed, 0.0)
		layer = layers.tags[layer + _Layer.NEXT]
	if kind == _Player.KIND_SEQUENCE:
		_SequenceBlend.apply(_stage, player, now, speed)
	players.set_flag(player, _Player.HAS_ENDED, not is_end_due and players.has_run_out(player, now))

func _create_clip(slot: int, now: float, speed: float) -> int:
	var layer: int = _layers.create(slot, _stage.clips.loop_modes[slot])
	_layers.begin(layer, now, speed * _stage.direction < 0.0)
	return layer

func _create_sequence(source: int, now: float, speed: float) -> int:
	var sequences: _Sequences = _stage.sequences
	var layers: _Layers = _layers
	var sequence: int = source - _stage.clips.count
	var first: int = _Layer.NONE
	for point in range(sequences.starts[sequence + 1] - 1, sequences.starts[sequence] - 1, -1):
		var layer: int = self._create_clip(sequences.slots[point], now, speed)
		layers.tags[layer + _Layer.LOOP_MODE] = Animation.LOOP_LINEAR
		layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1
		layers.words[layer + _Layer.POSITION] = sequences.positions[point]
		layers.words[layer + _Layer.SPEED] = sequences.speeds[point]
		first = layers.join(layer, first)
	return first

## Has a new layer go on from the time of a current one with the same clip.
func _take_time(player: int, added: int, now: float) -> void:
	var layers: _Layers = _layers
	var layer: int = _players.tags[player + _Player.FIRST]
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		if layers.tags[layer + _Layer.SLOT] == layers.tags[added + _Layer.SLOT]:
			layers.jump_to(added, now, layers.progress_at(layer, now))
		layer = layers.tags[layer + _Layer.NEXT]

## Changes the section of a clip that can play on, which it can if its time lies inside. Returns whether it can.
func _narrow(layer: int, now: float, start: float, span: float) -> bool:
	var words: PackedFloat64Array = _layers.words
	if words[layer + _Layer.START] == start and words[layer + _Layer.SPAN] == span:
		return true
	var phase: float = (_layers.progress_at(layer, now) - start) / span
	if phase < 0.0 or phase > 1.0:
		return false
	_layers.jump_to(layer, now, phase)
	words[layer + _Layer.START] = start
	words[layer + _Layer.SPAN] = span
	return true

func _replace(player: int, now: float, first: int, source: int, blend_time: float) -> void:
	if _players.is_on_graph(player):
		_runner.catch_up(player, now)
		_players.hold_graph_share(player)
	_Crossfade.begin(_stage, player, now, first, source, blend_time)

## Seconds. A 32-bit share could not follow a shorter one.
const SHORTEST_GLIDE: float = 0.001
