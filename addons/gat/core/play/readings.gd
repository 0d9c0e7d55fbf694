# Built from src/core/play/readings.ts. Edit the source and run "npm run build".
@tool
## What can be asked about one instance's playback, each as a number.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")

## Only overrides take a `channel`.
static func read(timeline: _Timeline, id: int, reading: int, channel: int) -> float:
	var players: _Players = timeline.players
	var player: int = timeline.peek(id)
	var now: float = players.time_at(player, timeline.stage.clock)
	var source: int = players.tags[player + _Player.SOURCE]
	if reading == SOURCE:
		return float(source)
	if reading == IS_PLAYING:
		return float(players.is_playing(player, now))
	if reading == SPEED:
		return players.words[player + _Player.SPEED] if players.is_playing(player, now) else 0.0
	if reading == OWN_SPEED:
		return players.words[player + _Player.SPEED]
	if reading == BLEND_POSITION:
		return players.blend_position_at(player, now)
	if reading == IS_MIRRORED:
		return float(players.has_flag(player, _Player.IS_MIRRORED))
	if reading == IS_ON_GRAPH:
		return float(players.is_on_graph(player))
	if reading == HAS_NO_CLIP:
		return float(source == _FrameLayout.SLOT_STILL and not players.is_on_graph(player))
	if reading == OVERRIDE_WEIGHT:
		return timeline.overrides.weigh(player, channel, now)
	# The layer NONE has a slot with no name.
	if reading == OVERRIDE_SLOT:
		return float(players.layers.tags[timeline.overrides.find(player, channel) + _Layer.SLOT])
	var leader: int = players.find_leader(player, now)
	var slot: int = players.layers.tags[leader + _Layer.SLOT]
	var length: float = 0.0 if slot == _FrameLayout.SLOT_STILL else timeline.stage.clips.lengths[slot]
	return length if reading == LENGTH else players.layers.progress_at(leader, now) * length

const SOURCE: int = 0

const IS_PLAYING: int = 1

## 0 while it is not playing.
const SPEED: int = 2

const BLEND_POSITION: int = 3

const IS_MIRRORED: int = 4

const IS_ON_GRAPH: int = 5

const HAS_NO_CLIP: int = 6

const OVERRIDE_WEIGHT: int = 7

const OVERRIDE_SLOT: int = 8

## Seconds, of the clip with the largest weight.
const LENGTH: int = 9

const POSITION: int = 10

## As it was set, also while it is not playing.
const OWN_SPEED: int = 11
