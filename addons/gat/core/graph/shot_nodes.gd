# Built from src/core/graph/shot_nodes.ts. Edit the source and run "npm run build".
@tool
## OneShot nodes.
extends "res://addons/gat/core/graph/space_nodes.gd"

const _Chance = preload("res://addons/gat/core/graph/chance.gd")
const _SpaceNodes = preload("res://addons/gat/core/graph/space_nodes.gd")

var _chance: _Chance = _Chance.new()

func _visit_shot(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var tags: PackedInt64Array = self.tags
	var words: PackedFloat64Array = _words
	var at: int = _base + tags[node + _Node.AT]
	var pace: float = absf(speed)
	var fires: bool = self._follow_shot_request(node, at, pace, seek == _GraphWords.RESET)
	if words[at + _GraphWords.SHOT_ACTIVE] == 0.0:
		return self._visit(tags[node + _Node.INPUTS], self._speed_for(node, parts, speed), seek, parts, role)
	var is_holding: bool = words[at + _GraphWords.SHOT_HOLDING] != 0.0
	var fade: int = tags[node + (_Node.SHOT_FADE_IN if is_holding else _Node.SHOT_FADE_OUT)]
	var is_fading: bool = not self._reaches(reals[fade] - words[at + _GraphWords.SHOT_FADED], pace)
	words[at + _GraphWords.SHOT_FADED + 1] = pace
	if is_fading:
		self._weigh_fade(fade, words[at + _GraphWords.SHOT_FADED], pace)
	else:
		self._set_amount(1.0, 0.0)
	if not is_holding:
		self._set_amount(1.0 - _amount[0], -_amount[1])
	var amount: float = _amount[0]
	var rate: float = _amount[1]
	var switches: int = _switches
	var passes_seek: bool = is_fading or tags[node + _Node.IS_SYNCED] == 1 or tags[node + _Node.IS_ADDED] == 1
	var under_seek: float = seek if passes_seek else _GraphWords.NO_SEEK
	var under: int = self._weigh_under(node, parts, amount, rate)
	var under_speed: float = self._speed_for(node, under, speed)
	var main: int = self._visit(tags[node + _Node.INPUTS], under_speed, under_seek, under, role)
	var over: int = self._scale(parts, tags[node + _Node.GROUPS], amount, rate, _Weights.NONE)
	var shot_seek: float = _GraphWords.RESET if fires else _GraphWords.NO_SEEK
	var shot_role: int = self._lay_over(node, role) | _FrameLayout.FLAG_EXACT
	var shot: int = self._visit(tags[node + _Node.SECOND_INPUT], speed, shot_seek, over, shot_role)
	if self._can_switch(switches):
		self._follow_shot(node, at, shot, pace, is_holding and not is_fading)
	return shot if is_holding else main

## Also follows the clocks. Returns whether the shot starts over.
func _follow_shot_request(node: int, at: int, pace: float, is_reset: bool) -> bool:
	var words: PackedFloat64Array = _words
	var request: float = words[at]
	words[at] = NO_REQUEST
	var is_holding: bool = words[at + _GraphWords.SHOT_HOLDING] != 0.0
	var is_leaving: bool = words[at + _GraphWords.SHOT_ACTIVE] != 0.0 and not is_holding
	var fires: bool = request == FIRE or (is_reset and is_holding)
	if request == ABORT or (is_reset and is_leaving and not fires):
		self._stop_shot(node, at, INF)
		return false
	if request == FADE_OUT and not is_leaving:
		words[at + _GraphWords.SHOT_HOLDING] = 0.0
		words[at + _GraphWords.SHOT_FADED] = 0.0
		words[at + _GraphWords.SHOT_COUNTDOWN] = INF
	if words[at + _GraphWords.SHOT_ACTIVE] != 0.0 and words[at + _GraphWords.SHOT_HOLDING] == 0.0 and not fires:
		var seconds: float = reals[tags[node + _Node.SHOT_FADE_OUT]]
		if self._reaches(seconds - words[at + _GraphWords.SHOT_FADED], pace):
			self._take_leave(node + _Node.SECOND_INPUT)
			self._stop_shot(node, at, reals[node + _Node.SHOT_DELAY])
	if words[at + _GraphWords.SHOT_ACTIVE] == 0.0 and not fires:
		words[at + _GraphWords.SHOT_COUNTDOWN + 1] = -pace
		fires = self._reaches(words[at + _GraphWords.SHOT_COUNTDOWN], pace)
	if not fires:
		return false
	if words[at + _GraphWords.SHOT_HOLDING] == 0.0:
		words[at + _GraphWords.SHOT_FADED] = 0.0
	words[at + _GraphWords.SHOT_ACTIVE] = 1.0
	words[at + _GraphWords.SHOT_HOLDING] = 1.0
	return true

## The fade out is timed to end with the shot, also where a TimeScale lies between them.
func _follow_shot(node: int, at: int, shot: int, pace: float, may_release: bool) -> void:
	var words: PackedFloat64Array = _words
	var breaks_loop: bool = tags[node + _Node.SHOT_BREAKS_LOOP] == 1
	var seconds: float = reals[tags[node + _Node.SHOT_FADE_OUT]]
	var shot_pace: float = absf(words[_base + shot + _GraphWords.CLIP_RATE]) if shot > _Walk.NO_LEAD else 0.0
	var ratio: float = shot_pace / pace if pace > 0.0 and shot_pace > 0.0 else 1.0
	if self._is_ending(shot, breaks_loop, 0.0):
		self._stop_shot(node, at, reals[node + _Node.SHOT_DELAY])
		_switches += 1
	elif may_release and self._is_ending(shot, breaks_loop, seconds * ratio):
		words[at + _GraphWords.SHOT_HOLDING] = 0.0
		words[at + _GraphWords.SHOT_FADED] = seconds - self._remainder_of(shot, breaks_loop) / ratio
		_switches += 1

## The chance follows from the instance and the clock, so a loaded state plays out the same.
func _stop_shot(node: int, at: int, delay: float) -> void:
	var words: PackedFloat64Array = _words
	var extra: float = reals[node + _Node.SHOT_RANDOM_DELAY]
	if extra != 0.0:
		extra *= _chance.draw(words[_base + _GraphWords.ID], roundi(_now * 1000.0), at - _base)
	words[at + _GraphWords.SHOT_ACTIVE] = 0.0
	words[at + _GraphWords.SHOT_HOLDING] = 0.0
	words[at + _GraphWords.SHOT_COUNTDOWN] = delay + extra

const NO_REQUEST: float = 0.0

const FIRE: float = 1.0

const ABORT: float = 2.0

const FADE_OUT: float = 3.0
