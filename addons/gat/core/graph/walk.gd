# Built from src/core/graph/walk.ts. Edit the source and run "npm run build".
@tool
## One instance's way down its graph, at one moment. It takes no time: nodes set the rates of their clocks, and say how
## long those hold. The kinds of node call each other, so they are a chain of classes from this one to `_Runner`.
##
## A node answers with its lead, the clip whose time stands for it: the offset of that clip's words, or NO_LEAD. A lead
## whose end cannot be foreseen is inverted, and so negative.
extends RefCounted

const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _GraphWords = preload("res://addons/gat/core/graph/graph_words.gd")
const _Node = preload("res://addons/gat/core/graph/node.gd")

## The graph's table, once as whole numbers and once as it was given.
var tags: PackedInt64Array = PackedInt64Array()
var reals: PackedFloat64Array = PackedFloat64Array()
var _stage: _Stage
var _players: _Players
var _layers: _Layers
# Those of all players. The instance's begin at `_base`.
var _words: PackedFloat64Array
var _base: int = 0
var _now: float = 0.0
# Seconds until something changes that the layers cannot follow by themselves.
var _wait: float = INF
# How often a node moved on after its inputs were visited. The walk is then repeated.
var _switches: int = 0
var _may_switch: bool = true
# What `_weigh_fade` found: a weight, and its change in a second.
var _amount: PackedFloat32Array = PackedFloat32Array()

func _init(stage: _Stage):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	_players = stage.players
	_layers = stage.players.layers
	_words = stage.players.graph_words
	_amount.resize(2)

## Whether a gap that closes at this rate is closed. If not, the instance is woken when it is.
func _reaches(gap: float, rate: float) -> bool:
	if gap <= NEAR * maxf(1.0, rate):
		return true
	if rate > 0.0:
		_wait = minf(_wait, gap / rate)
	return false

## A node waits its turn while those beneath it are still switching.
func _can_switch(switches_before: int) -> bool:
	return _may_switch and _switches == switches_before

## Seconds into the lead. A loop that has just come round is at its end.
func _position_of(lead: int) -> float:
	if lead == NO_LEAD or ~lead == NO_LEAD:
		return 0.0
	var at: int = _base + (~lead if lead < 0 else lead)
	var played: float = _words[at]
	var length: float = _words[at + _GraphWords.CLIP_LENGTH]
	var mode: float = _words[at + _GraphWords.CLIP_LOOP_MODE]
	if mode == float(Animation.LOOP_PINGPONG):
		return pingpong(played, length)
	if mode == float(Animation.LOOP_NONE) or absf(played) <= NEAR:
		return clampf(played, 0.0, length)
	return minf(length, fposmod(played - NEAR, length) + NEAR)

## Seconds of the lead that are left. A loop has no end unless it is broken.
func _remainder_of(lead: int, breaks_loop: bool) -> float:
	if lead == NO_LEAD:
		return 0.0
	if lead < 0:
		return INF
	var at: int = _base + lead
	if _words[at + _GraphWords.CLIP_LOOP_MODE] != float(Animation.LOOP_NONE) and not breaks_loop:
		return INF
	return _words[at + _GraphWords.CLIP_LENGTH] - self._position_of(lead)

## Whether no more than `margin` seconds of the lead are left. If more are, the instance is woken in time.
func _is_ending(lead: int, breaks_loop: bool, margin: float) -> bool:
	var left: float = self._remainder_of(lead, breaks_loop)
	if left == INF or lead == NO_LEAD:
		return left == 0.0
	var at: int = _base + lead
	var length: float = _words[at + _GraphWords.CLIP_LENGTH]
	var mode: float = _words[at + _GraphWords.CLIP_LOOP_MODE]
	var is_pingpong: bool = mode == float(Animation.LOOP_PINGPONG)
	var rate: float = _words[at + _GraphWords.CLIP_RATE]
	if is_pingpong and fposmod(_words[at], 2.0 * length) > length:
		rate = -rate
	if self._reaches(left - margin, rate):
		return true
	if rate >= 0.0 or mode == float(Animation.LOOP_NONE):
		return false
	# Going backwards, a loop gets to its end by way of its start.
	return self._reaches(length - left + (length - margin if is_pingpong else 0.0), -rate)

## Sets `_amount` for what comes in. `elapsed` grows by `pace` each second.
func _weigh_fade(fade: int, elapsed: float, pace: float) -> void:
	var reals: PackedFloat64Array = self.reals
	var end: int = tags[fade + _Node.FADE_END]
	for next in range(fade + _Node.FADE_POINTS + 2, end, 2):
		var left: float = reals[next] - elapsed
		if self._reaches(left, pace):
			continue
		var slope: float = (reals[next + 1] - reals[next - 1]) / (reals[next] - reals[next - 2])
		self._set_amount(reals[next + 1] - slope * left, slope * pace)
		return
	self._set_amount(reals[end - 1], 0.0)

func _set_amount(weight: float, rate: float) -> void:
	_amount[0] = weight
	_amount[1] = rate

## Seconds. A wake may be taken a little early, and what it was for must then count as due.
const NEAR: float = 0.00003

const NO_LEAD: int = 0

## A role has this bit, for an input that reports no events, and the frame layout's flags for a graph's layers.
const SILENT: int = 1
