# Built from src/playback/graph/nodes/one_shot.ts. Edit the source and run "npm run build".
@tool
## A OneShot node.
extends "res://addons/gat/playback/graph/nodes/pair.gd"

const _Fade = preload("res://addons/gat/playback/graph/fade.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Pair = preload("res://addons/gat/playback/graph/nodes/pair.gd")

var _fade_in: _Fade
var _fade_out: _Fade
var _breaks_loop: bool = false
# The least wait before it fires again by itself, or INF, and how much longer it may be.
var _delay: float = INF
var _random_delay: float = 0.0
var _request: int = 0
var _active: int = 0
# Set while it is active and not yet fading out.
var _holding: int = 0
# Clocks: the seconds of the present fade that have passed, and those until it fires again.
var _faded: int = 0
var _countdown: int = 0

func read(source: AnimationNode, plan: _Plan) -> void:
	var shot: AnimationNodeOneShot = source
	_fade_in = _Fade.new(shot.fadein_time, shot.fadein_curve, false)
	_fade_out = _Fade.new(shot.fadeout_time, shot.fadeout_curve, false)
	_breaks_loop = shot.break_loop_at_end
	_delay = shot.autorestart_delay if shot.autorestart else INF
	_random_delay = shot.autorestart_random_delay
	if shot.autorestart and _random_delay > 0.0:
		plan.has_chance = true
	is_added = shot.mix_mode == AnimationNodeOneShot.MIX_MODE_ADD
	is_synced = shot.sync
	most_at_once = 2
	filter = plan.add_filter(source, path)
	_request = plan.add_words(PackedFloat64Array([AnimationNodeOneShot.ONE_SHOT_REQUEST_NONE, 0.0, 0.0]))
	_active = _request + 1
	_holding = _request + 2
	_faded = plan.add_clock(0.0)
	_countdown = plan.add_clock(INF)
	var requests: PackedStringArray = PackedStringArray(["None", "Fire", "Abort", "Fade Out"])
	plan.expose("" + str(path) + "request", _Parameter.CHOICE, _request, _request, requests)
	plan.expose("" + str(path) + "active", _Parameter.FLAG, -1, _active, PackedStringArray())
	plan.expose("" + str(path) + "internal_active", _Parameter.FLAG, -1, _holding, PackedStringArray())

func visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int) -> int:
	var words: PackedFloat64Array = walk.words
	var pace: float = absf(speed)
	var fires: bool = self._follow_request(walk, pace, seek == _Walk.RESET)
	if words[_active] == 0.0:
		return self.visit_input(walk, 0, speed, seek, parts, role)
	var is_holding: bool = words[_holding] != 0.0
	var fade: _Fade = _fade_in if is_holding else _fade_out
	var is_fading: bool = not fade.is_over(walk, words[_faded], pace)
	words[_faded + 1] = pace
	var amount: Vector2 = fade.weigh(walk, words[_faded], pace) if is_fading else Vector2.RIGHT
	if not is_holding:
		amount = (Vector2.RIGHT - amount)
	var switches: int = walk.switches
	var under_seek: float = seek if is_fading or is_synced or is_added else _Walk.NO_SEEK
	var under: PackedFloat64Array = self.weigh_under(walk, parts, amount.x, amount.y)
	var main: int = self.visit_input(walk, 0, speed, under_seek, under, role)
	var over: PackedFloat64Array = self.weigh_over(walk, parts, amount.x, amount.y)
	var shot_role: int = self.lay_over(role, is_added) | _Walk.EXACT
	var shot: int = inputs[1].visit(walk, speed, _Walk.RESET if fires else _Walk.NO_SEEK, over, shot_role)
	if walk.can_switch(switches):
		self._follow_shot(walk, shot, pace, is_holding and not is_fading)
	return shot if is_holding else main

## Also follows the clocks. Returns whether the shot starts over.
func _follow_request(walk: _Walk, pace: float, is_reset: bool) -> bool:
	var words: PackedFloat64Array = walk.words
	var request: int = int(words[_request])
	words[_request] = AnimationNodeOneShot.ONE_SHOT_REQUEST_NONE
	var is_holding: bool = words[_holding] != 0.0
	var is_leaving: bool = words[_active] != 0.0 and not is_holding
	var fires: bool = request == AnimationNodeOneShot.ONE_SHOT_REQUEST_FIRE or (is_reset and is_holding)
	if request == AnimationNodeOneShot.ONE_SHOT_REQUEST_ABORT or (is_reset and is_leaving and not fires):
		self._stop(walk, INF)
		return false
	if request == AnimationNodeOneShot.ONE_SHOT_REQUEST_FADE_OUT and not is_leaving:
		words[_holding] = 0.0
		words[_faded] = 0.0
		words[_countdown] = INF
	var is_released: bool = words[_active] != 0.0 and words[_holding] == 0.0
	if is_released and not fires and _fade_out.is_over(walk, words[_faded], pace):
		self.take_leave(walk, 1)
		self._stop(walk, _delay)
	if words[_active] == 0.0 and not fires:
		words[_countdown + 1] = -pace
		fires = walk.reaches(words[_countdown], pace)
	if not fires:
		return false
	if words[_holding] == 0.0:
		words[_faded] = 0.0
	words[_active] = 1.0
	words[_holding] = 1.0
	return true

## The fade out is timed to end with the shot, also where a TimeScale lies between them.
func _follow_shot(walk: _Walk, shot: int, pace: float, may_release: bool) -> void:
	var shot_pace: float = absf(walk.words[shot + _Walk.CLIP_RATE]) if shot > _Walk.NO_LEAD else 0.0
	var ratio: float = shot_pace / pace if pace > 0.0 and shot_pace > 0.0 else 1.0
	if walk.is_ending(shot, _breaks_loop, 0.0):
		self._stop(walk, _delay)
		walk.switches += 1
	elif may_release and walk.is_ending(shot, _breaks_loop, _fade_out.seconds * ratio):
		walk.words[_holding] = 0.0
		walk.words[_faded] = _fade_out.seconds - walk.remainder_of(shot, _breaks_loop) / ratio
		walk.switches += 1

## The chance follows from the instance and the clock, so a loaded state plays out the same.
func _stop(walk: _Walk, delay: float) -> void:
	var chance: float = (hash([walk.words[_Walk.ID], roundi(walk.now * 1000.0), _request]) & 65535) / 65536.0
	walk.words[_active] = 0.0
	walk.words[_holding] = 0.0
	walk.words[_countdown] = delay + chance * _random_delay
