# Built from src/core/play/edits.ts. Edit the source and run "npm run build".
@tool
## The commands that change what one instance is playing already. Callers pass valid numbers.
extends RefCounted

const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")

## Only glides and overrides take `seconds`, and only overrides a `channel`.
static func apply(timeline: _Timeline, id: int, edit: int, value: float, seconds: float, channel: int) -> void:
	var players: _Players = timeline.players
	var player: int = timeline.edit(id)
	var now: float = players.time_at(player, timeline.stage.clock)
	if edit == BLEND_POSITION:
		timeline.base.glide(player, now, value, seconds)
	elif edit == SPEED:
		timeline.base.set_speed(player, now, value)
	elif edit == SEEK:
		timeline.base.seek(player, now, value)
	elif edit == PAUSE:
		players.words[player + _Player.PAUSED_AT] = now
	elif edit == RESUME:
		timeline.base.carry_on(player, timeline.stage.clock)
	elif edit == STOP:
		timeline.base.stop(player, now, value != 0.0)
	elif edit == CLEAR_QUEUE:
		players.clear_queue(player)
	elif edit == LOOP_MODE:
		timeline.base.set_loop_mode(player, now, int(value))
	elif edit == MIRRORED:
		players.set_flag(player, _Player.IS_MIRRORED, value != 0.0)
	elif edit == STOP_OVERRIDE:
		timeline.overrides.stop(player, now, channel, seconds)
	else:
		timeline.overrides.set_weight(player, now, channel, value, seconds)
	timeline.commit(id, player)

const BLEND_POSITION: int = 0

const SPEED: int = 1

const SEEK: int = 2

const PAUSE: int = 3

const RESUME: int = 4

## A value of 1 keeps the pose.
const STOP: int = 5

const CLEAR_QUEUE: int = 6

const LOOP_MODE: int = 7

const MIRRORED: int = 8

const STOP_OVERRIDE: int = 9

const OVERRIDE_WEIGHT: int = 10
