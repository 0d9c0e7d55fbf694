# Built from src/playback/base_track.ts. Edit the source and run "npm run build".
@tool
## AnimationPlayer's rules for what an instance plays beneath its overrides. Callers pass valid numbers.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Runner = preload("res://addons/gat/playback/graph/runner.gd")
const _Walk = preload("res://addons/gat/playback/graph/walk.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _SequenceBlend = preload("res://addons/gat/playback/sequence_blend.gd")

## Null while the crowd runs no graph.
var runner: _Runner = null
var _table: _ClipTable
var _settings: _BlendSettings

func _init(table: _ClipTable, settings: _BlendSettings):
	# ERROR: Unsupported expression: SuperKeyword
	_table = table
	_settings = settings

## Returns whether anything started. `section` is a start and a span, in shares of the clip's length.
func play(player: _Player, now: float, source: int, blend_time: float, speed: float, section: Vector2) -> bool:
	var is_clip: bool = source < _table.clips.size()
	var is_same: bool = player.source == source and player.has_one_source() and not player.must_restart
	if is_same and (not is_clip or self._narrow(player.current[0], now, section)):
		self.set_speed(player, now, speed)
		if not player.has_run_out(now):
			return false
	var layers: Array[_Layer] = self._create_clip(source, section) if is_clip else self._create_sequence(source)
	for layer in layers:
		layer.begin(now, speed * _settings.direction < 0.0)
	self._replace(player, now, layers, source, blend_time)
	player.kind = _Player.KIND_CLIP if is_clip else _Player.KIND_SEQUENCE
	self.set_speed(player, now, speed)
	return true

## The graph goes on from where the player left it. The player must have its words.
func play_graph(player: _Player, now: float, blend_time: float) -> void:
	if player.kind == _Player.KIND_GRAPH:
		return
	self._replace(player, now, [], _FrameLayout.SLOT_STILL, blend_time)
	player.kind = _Player.KIND_GRAPH
	player.graph_time = now
	player.queue.clear()
	self.set_speed(player, now, 1.0)

## The same clips only change their weights. A clip that was playing already keeps its time, unless one is given.
func mix(player: _Player, now: float, slots: PackedInt32Array, shares: PackedFloat32Array, blend_time: float, speed: float) -> bool:
	var heaviest: int = 0
	var is_same: bool = player.kind == _Player.KIND_MIX and player.current.size() == slots.size() and not player.must_restart
	if player.has_run_out(now):
		is_same = false
	for index in range(slots.size()):
		if shares[index] > shares[heaviest]:
			heaviest = index
		is_same = is_same and player.current[index].slot == slots[index]
	if not is_same:
		var layers: Array[_Layer] = []
		for slot in slots:
			layers.append(self._continue_clip(player, now, slot, speed))
		self._replace(player, now, layers, slots[heaviest], blend_time)
	player.kind = _Player.KIND_MIX
	player.source = slots[heaviest]
	for index in range(slots.size()):
		player.current[index].share = shares[index]
	return not is_same

## A sequence's clips stay in step, so the time is that of the one with the largest share.
func seek(player: _Player, now: float, seconds: float) -> void:
	if player.kind == _Player.KIND_GRAPH:
		player.graph_words[_Walk.SEEK] = maxf(seconds, _Walk.LEAST_SEEK)
		self.retime(player, now)
		return
	var had_finished: bool = player.has_run_out(now) and player.queue.is_empty()
	var leader: _Layer = player.find_leader(now)
	for layer in player.current:
		layer.jump_to(now, self.phase_of(leader if player.kind == _Player.KIND_SEQUENCE else layer, seconds))
	player.must_restart = false
	player.has_ended = player.has_run_out(now)
	# As in AnimationPlayer, a seek does not start what has finished. Its overrides play on.
	if not had_finished or player.has_ended:
		return
	player.is_halted = true
	self.retime(player, now)

## Ends a pause, and has a clip that a seek left standing play on.
func resume(player: _Player, clock: float) -> void:
	player.resume(clock)
	if not player.is_halted:
		return
	player.is_halted = false
	self.retime(player, clock)

## Plays on from here, also after a stop.
func carry_on(player: _Player, clock: float) -> void:
	self.resume(player, clock)
	player.must_restart = false

func phase_of(layer: _Layer, seconds: float) -> float:
	var phase: float = (seconds / _table.lengths[layer.slot] - layer.start) / layer.span
	return clampf(phase, 0.0, 1.0) if layer.loop_mode == Animation.LOOP_NONE else phase

func set_speed(player: _Player, now: float, speed: float) -> void:
	player.speed = speed
	self.retime(player, now)

func set_loop_mode(player: _Player, now: float, mode: int) -> void:
	for layer in player.current:
		layer.set_loop_mode(now, mode)
		layer.has_own_loop_mode = true
	player.has_ended = player.has_run_out(now)

func glide(player: _Player, now: float, position: float, seconds: float) -> void:
	# Games ask for the same target every frame, and starting over each time would never get there.
	if position == player.blend_to and seconds > 0.0:
		return
	player.blend_from = player.blend_position_at(now)
	player.blend_to = position
	player.blend_time = now
	player.blend_seconds = 0.0 if seconds < SHORTEST_GLIDE else seconds
	if player.kind == _Player.KIND_SEQUENCE:
		self.retime(player, now)

func stop(player: _Player, now: float, keeps_pose: bool) -> void:
	player.queue.clear()
	if not keeps_pose:
		player.outgoing.clear()
		player.overrides.clear()
		for layer in player.current:
			layer.jump_to(now, 0.0)
		if player.kind == _Player.KIND_GRAPH:
			player.graph_words[_Walk.SEEK] = _Walk.RESET
	player.paused_at = now
	player.must_restart = true
	self.set_speed(player, now, 1.0)

## Sets the current layers' rates, from now on.
func retime(player: _Player, now: float) -> void:
	if player.kind == _Player.KIND_GRAPH:
		(runner).evaluate(player, now)
		return
	var speed: float = 0.0 if player.is_halted else player.speed * _settings.direction
	var had_run_out: bool = player.has_run_out(now)
	for layer in player.current:
		layer.rebase(now)
	if player.kind == _Player.KIND_SEQUENCE:
		_SequenceBlend.apply(player, _table, now, speed)
	else:
		for layer in player.current:
			layer.set_rate(_table.frequency_of(layer) * speed, 0.0)
	# An end that is due at this very moment has yet to be reported.
	player.has_ended = player.has_run_out(now) and (player.has_ended or not had_run_out)

func _create_clip(slot: int, section: Vector2) -> Array[_Layer]:
	var layer: _Layer = _table.create_layer(slot)
	layer.start = section.x
	layer.span = section.y
	return [layer]

func _create_sequence(source: int) -> Array[_Layer]:
	var sequence: GatSequence = _table.get_sequence(source)
	var layers: Array[_Layer] = []
	for index in range(sequence.clips.size()):
		var layer: _Layer = _table.create_layer(_table.find_slot(StringName(sequence.clips[index])))
		layer.loop_mode = Animation.LOOP_LINEAR
		layer.has_own_loop_mode = true
		layer.position = sequence._position_of(index)
		layer.speed = sequence._speed_of(index)
		layers.append(layer)
	return layers

func _continue_clip(player: _Player, now: float, slot: int, speed: float) -> _Layer:
	var layer: _Layer = _table.create_layer(slot)
	layer.begin(now, speed * _settings.direction < 0.0)
	if player.must_restart or player.has_run_out(now):
		return layer
	for playing in player.current:
		if playing.slot == slot:
			layer.jump_to(now, playing.progress_at(now))
	return layer

## Changes the section of a clip that can play on, which it can if its time lies inside. Returns whether it can.
func _narrow(layer: _Layer, now: float, section: Vector2) -> bool:
	if layer.start == section.x and layer.span == section.y:
		return true
	var phase: float = (layer.progress_at(now) - section.x) / section.y
	if phase < 0.0 or phase > 1.0:
		return false
	layer.jump_to(now, phase)
	layer.start = section.x
	layer.span = section.y
	return true

## The outgoing layers lose weight at one over the blend time, from whatever they had: so nothing ever jumps.
func _replace(player: _Player, now: float, layers: Array[_Layer], source: int, blend_time: float) -> void:
	if player.kind == _Player.KIND_GRAPH:
		(runner).catch_up(player, now)
		player.hold_graph_share()
	var table: _ClipTable = _table
	var seconds: float = _settings.find_time(blend_time, table.name_of(player.source), table.name_of(source))
	if seconds < _Layer.SHORTEST_FADE or player.source == _FrameLayout.SLOT_STILL:
		player.outgoing.clear()
	else:
		self._retire_current(player, now, seconds)
	player.current = layers
	player.source = source
	player.must_restart = false
	player.has_ended = false

## AnimationPlayer moves the current clip from the front of the blend to the back, and jumps, since the order matters
## to rotations. Here its weight passes from the one place to the other, so the pose gets there smoothly.
func _retire_current(player: _Player, now: float, seconds: float) -> void:
	var weight: float = player.weigh_current(now)
	var passing_rate: float = 0.0 if player.outgoing.is_empty() else 1.0 / minf(seconds, REORDER_SECONDS)
	var front: int = 0
	for layer in player.current:
		layer.rebase(now)
		layer.fade(now, weight * layer.share * layer.fade_at(now), 0.0, weight * seconds, _settings.easing)
		if layer.fade_from == 0.0:
			continue
		layer.acceleration = 0.0
		layer.share = 1.0
		layer.share_rate = -passing_rate
		player.outgoing.insert(front, layer)
		front += 1
		if passing_rate == 0.0:
			continue
		var behind: _Layer = _Layer.new()
		behind.copy(layer)
		behind.share = 0.0
		behind.share_rate = passing_rate
		player.outgoing.append(behind)

const REORDER_SECONDS: float = 0.1

const WHOLE_CLIP: Vector2 = Vector2(0.0, 1.0)

## Seconds. A 32-bit share could not follow a shorter one.
const SHORTEST_GLIDE: float = 0.001
