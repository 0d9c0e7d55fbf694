# Built from src/core/play/cast.ts. Edit the source and run "npm run build".
@tool
## Hands out each instance's player, and takes note when it has been changed.
extends RefCounted

const _Runner = preload("res://addons/gat/core/graph/runner.gd")
const _SharedRun = preload("res://addons/gat/core/graph/shared_run.gd")
const _RootMotion = preload("res://addons/gat/core/pose/root_motion.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _Autoplay = preload("res://addons/gat/core/play/autoplay.gd")
const _BaseTrack = preload("res://addons/gat/core/play/base_track.gd")
const _EventLog = preload("res://addons/gat/core/play/event_log.gd")
const _IdList = preload("res://addons/gat/core/play/id_list.gd")
const _Lookahead = preload("res://addons/gat/core/play/lookahead.gd")
const _OverrideTrack = preload("res://addons/gat/core/play/override_track.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Schedule = preload("res://addons/gat/core/play/schedule.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _WakeQueue = preload("res://addons/gat/core/play/wake_queue.gd")

## Changes with a clip's loop mode, interpolation or events, and with the layers that instances share.
var tables_version: int = 0
## How many of those changes were only the shared graph's layers, which spoil no kept pose.
var shared_wakes: int = 0
var stage: _Stage
var players: _Players
var runner: _Runner
var autoplay: _Autoplay
var base: _BaseTrack
var overrides: _OverrideTrack
var schedule: _Schedule
var wakes: _WakeQueue = _WakeQueue.new()
## The instances whose layers a renderer has yet to see.
var changed: _IdList = _IdList.new()
## The same for the gaits, while `notes_touches`.
var touched: _IdList = _IdList.new()
var notes_touches: bool = false
var lookahead: _Lookahead
var _roll: _Roll
var _shared_run: _SharedRun
var _root_motion: _RootMotion
var _is_in_step: bool = false

func _init(crowd_stage: _Stage, roll: _Roll, graph_runner: _Runner, shared_run: _SharedRun, root_motion: _RootMotion, event_log: _EventLog):
	# ERROR: Unsupported expression: SuperKeyword
	stage = crowd_stage
	players = crowd_stage.players
	runner = graph_runner
	autoplay = _Autoplay.new(crowd_stage)
	base = _BaseTrack.new(crowd_stage, graph_runner)
	overrides = _OverrideTrack.new(crowd_stage)
	schedule = _Schedule.new(crowd_stage, base, overrides, event_log)
	lookahead = _Lookahead.new(crowd_stage.players)
	_roll = roll
	_shared_run = shared_run
	_root_motion = root_motion

## For reading only. An instance with no player of its own gets the borrowed one.
func peek(id: int) -> int:
	var player: int = players.by_id[id]
	if player != _Player.NONE:
		return player
	players.clear(_Player.BORROWED)
	if runner.is_running:
		_shared_run.fill_player(_Player.BORROWED, id, autoplay.offset_of(id), self.heard_until())
	else:
		autoplay.fill_player(_Player.BORROWED, id, self.heard_until(), INF)
	return _Player.BORROWED

## Follow the changes with `commit`.
func edit(id: int) -> int:
	var player: int = self.peek(id)
	if _root_motion.is_on:
		_root_motion.gather(id, player, stage.clock)
	players.drop_faded(player, players.time_at(player, stage.clock))
	return player

func commit(id: int, player: int) -> void:
	players.set_flag(player, _Player.IS_COMMANDED, true)
	self.keep_changed(id, player)

func keep_changed(id: int, player: int) -> void:
	players.set_flag(player, _Player.FOLLOWS_AUTOPLAY, false)
	changed.add(id)
	if notes_touches:
		touched.add(id)
	self._keep_until(id, player, INF)

## For a change that does not show.
func keep(id: int, player: int) -> void:
	var has_turns: bool = autoplay.draws.period > 0.0 and self.takes_turns(player)
	self._keep_until(id, player, players.words[player + _Player.NEXT_TURN] if has_turns else INF)

## Whether untouched instances change their clips by themselves.
func do_clips_change() -> bool:
	return autoplay.draws.period > 0.0 and not runner.is_running

func takes_turns(player: int) -> bool:
	return self.do_clips_change() and players.has_flag(player, _Player.FOLLOWS_AUTOPLAY)

## It is woken by `latest`, if not sooner.
func _keep_until(id: int, player: int, latest: float) -> void:
	var own: int = players.keep_borrowed(id) if player == _Player.BORROWED else player
	var wake: float = schedule.find_wake(own)
	wakes.schedule(id, latest if latest < wake else wake)
	if _root_motion.is_on:
		_root_motion.note(id, own)

## Takes up a player as it is, with all that it has passed counting as heard.
func adopt(id: int, player: int) -> void:
	schedule.catch_up(player, players.time_at(player, self.heard_until()))
	if not players.has_flag(player, _Player.FOLLOWS_AUTOPLAY) and player == _Player.BORROWED:
		changed.add(id)
	self.keep(id, player)

## Puts the instance back on autoplay, or on the shared run of the graph.
func remove(id: int) -> void:
	players.forget(id)
	wakes.schedule(id, INF)
	changed.add(id)
	if notes_touches:
		touched.add(id)
	if _root_motion.is_on:
		_root_motion.forget(id)

## A player from a saved state that had no graph has none of its words.
func provide_words(id: int, player: int) -> void:
	if players.tags[player + _Player.GRAPH] == 0:
		_shared_run.give_words(player, id, autoplay.offset_of(id))

## Call after a change to the player's words that the shared run has too.
func wake_graph(id: int, player: int) -> void:
	players.wake_graph(player, stage.clock)
	self.keep(id, player)

## In the middle of a step, what is due at this very moment is still to be heard.
func heard_until() -> float:
	return stage.clock - _Schedule.EARLIEST_WAKE if _is_in_step else stage.clock
