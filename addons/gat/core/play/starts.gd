# Built from src/core/play/starts.ts. Edit the source and run "npm run build".
@tool
## The commands that start something on one instance. Each returns whether it did. Callers pass valid numbers.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Autoplay = preload("res://addons/gat/core/play/autoplay.gd")
const _BaseTrack = preload("res://addons/gat/core/play/base_track.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")

var _timeline: _Timeline
var _players: _Players
var _layers: _Layers
var _base: _BaseTrack

func _init(timeline: _Timeline):
	# ERROR: Unsupported expression: SuperKeyword
	_timeline = timeline
	_players = timeline.players
	_layers = timeline.players.layers
	_base = timeline.base

## The source OWN is the instance's own. `start` and `span` are a clip's section.
func play(id: int, source: int, blend_time: float, speed: float, start: float, span: float) -> bool:
	var players: _Players = _players
	var clock: float = _timeline.stage.clock
	var player: int = _timeline.edit(id)
	if span == 1.0 and self._is_settled_on(player, source, speed, clock):
		return false
	self._take_over(player, clock)
	var is_own: bool = source == OWN
	if is_own and players.is_on_graph(player):
		players.set_flag(player, _Player.MUST_RESTART, false)
	var has_started: bool = false
	if is_own and not players.has_flag(player, _Player.MUST_RESTART) and not players.has_run_out(player, clock):
		_base.set_speed(player, clock, speed)
	else:
		var played: int = players.tags[player + _Player.SOURCE] if is_own else source
		has_started = _base.play(player, clock, played, blend_time, speed, start, span)
	_timeline.commit(id, player)
	return has_started

## A loop starts at the share of its cycle that the loop before it had reached.
func play_in_phase(id: int, source: int, blend_time: float, speed: float) -> bool:
	var players: _Players = _players
	var layers: _Layers = _layers
	var before: int = _timeline.peek(id)
	var now: float = players.time_at(before, _timeline.stage.clock)
	var leader: int = players.find_leader(before, now)
	var had_loop: bool = layers.tags[leader + _Layer.LOOP_MODE] != Animation.LOOP_NONE and layers.tags[leader + _Layer.SLOT] != _FrameLayout.SLOT_STILL
	var phase: float = layers.wrap_phase(leader, layers.phase_at(leader, now))
	if not self.play(id, source, blend_time, speed, 0.0, 1.0):
		return false
	if had_loop:
		self._move_loops(id, phase)
	return true

## Starts anew, with a speed and a loop's offset that follow from the id and the seed.
func play_varied(id: int, source: int, blend_time: float, least: float, most: float, spread: float, seed_bits: int) -> void:
	var clock: float = _timeline.stage.clock
	var player: int = _timeline.edit(id)
	self._take_over(player, clock)
	_players.set_flag(player, _Player.MUST_RESTART, true)
	_base.play(player, clock, source, blend_time, lerpf(least, most, _Autoplay.draw(id, 0, seed_bits)), 0.0, 1.0)
	_timeline.commit(id, player)
	if spread > 0.0:
		self._move_loops(id, spread * _Autoplay.draw(id, 1, seed_bits))

## `times` has one for each clip, or none.
func mix(id: int, slots: PackedInt32Array, shares: PackedFloat32Array, times: PackedFloat64Array, blend_time: float, speed: float) -> bool:
	var clock: float = _timeline.stage.clock
	var player: int = _timeline.edit(id)
	self._take_over(player, clock)
	var has_started: bool = _base.mix(player, clock, slots, shares, blend_time, speed)
	var layer: int = _players.tags[player + _Player.FIRST]
	for time in times:
		_layers.jump_to(layer, clock, _base.phase_of(layer, time))
		layer = _layers.tags[layer + _Layer.NEXT]
	_base.set_speed(player, clock, speed)
	_timeline.commit(id, player)
	return has_started

func queue(id: int, source: int) -> bool:
	var players: _Players = _players
	var player: int = _timeline.edit(id)
	# One with a queue is between two clips, in a handler of animation_finished.
	var is_between: bool = not players.is_paused(player) and players.tags[player + _Player.QUEUE] != _Layer.NONE
	if not is_between and not players.is_playing(player, _timeline.stage.clock):
		return self.play(id, source, -1.0, 1.0, 0.0, 1.0)
	players.enqueue(player, source)
	_timeline.commit(id, player)
	return false

## Whether playing this whole clip or sequence at this speed would change nothing. Games ask for that every frame.
func _is_settled_on(player: int, source: int, speed: float, clock: float) -> bool:
	var players: _Players = _players
	if players.tags[player + _Player.SOURCE] != source or players.words[player + _Player.SPEED] != speed:
		return false
	if not players.has_one_source(player) or not players.has_flag(player, _Player.IS_COMMANDED):
		return false
	var is_whole: bool = _layers.words[players.tags[player + _Player.FIRST] + _Layer.SPAN] == 1.0
	return is_whole and players.tags[player + _Player.QUEUE] == _Layer.NONE and players.is_playing(player, clock)

## As in AnimationPlayer, playing anything ends a pause and empties the queue.
func _take_over(player: int, clock: float) -> void:
	_base.resume(player, clock)
	_players.clear_queue(player)

## Call on an instance that has just started.
func _move_loops(id: int, phase: float) -> void:
	var layers: _Layers = _layers
	var player: int = _players.by_id[id]
	var layer: int = _players.tags[player + _Player.FIRST]
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		if layers.tags[layer + _Layer.LOOP_MODE] != Animation.LOOP_NONE:
			layers.jump_to(layer, _timeline.stage.clock, phase)
		layer = layers.tags[layer + _Layer.NEXT]
	_timeline.keep(id, player)

const OWN: int = -1
