# Built from src/playback/graph/walk.ts. Edit the source and run "npm run build".
@tool
## One instance's way down its graph, at one moment. It takes no time: nodes set the rates of their clocks, and say how
## long those hold.
##
## A node answers with its lead, the clip whose time stands for it: the address of that clip's words, or NO_LEAD. A lead
## whose end cannot be foreseen is inverted, and so negative.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")

var table: _ClipTable
var words: PackedFloat64Array = PackedFloat64Array()
var now: float = 0.0
## Seconds until something changes that the layers cannot follow by themselves.
var wait: float = INF
## How often a node moved on after its inputs were visited. The walk is then repeated.
var switches: int = 0
var may_switch: bool = true
## Each has its clip's address in `position`, its joint groups in `mask`, and its weight's rate in `fade_to`.
var layers: Array[_Layer] = []
## The addresses of the clips that jumped.
var sought: PackedInt32Array = PackedInt32Array()
## The joint groups of each filter, and those in which some clip has a track.
var filters: PackedInt64Array = PackedInt64Array()
var tracked_groups: int = 0
## The weight from which a blend space's lighter points report events.
var least_heard: float = 1.0

func _init(clips: _ClipTable):
	# ERROR: Unsupported expression: SuperKeyword
	table = clips

## Whether a gap that closes at this rate is closed. If not, the instance is woken when it is.
func reaches(gap: float, rate: float) -> bool:
	if gap <= NEAR * maxf(1.0, rate):
		return true
	if rate > 0.0:
		wait = minf(wait, gap / rate)
	return false

## A node waits its turn while those beneath it are still switching.
func can_switch(switches_before: int) -> bool:
	return may_switch and switches == switches_before

## Seconds into the lead. A loop that has just come round is at its end.
func position_of(lead: int) -> float:
	var at: int = ~lead if lead < 0 else lead
	if at == NO_LEAD:
		return 0.0
	var played: float = words[at + CLIP_TIME]
	var length: float = words[at + CLIP_LENGTH]
	var mode: int = int(words[at + CLIP_LOOP_MODE])
	if mode == Animation.LOOP_PINGPONG:
		return pingpong(played, length)
	if mode == Animation.LOOP_NONE or absf(played) <= NEAR:
		return clampf(played, 0.0, length)
	return minf(length, fposmod(played - NEAR, length) + NEAR)

## Seconds of the lead that are left. A loop has no end unless it is broken.
func remainder_of(lead: int, breaks_loop: bool) -> float:
	if lead == NO_LEAD:
		return 0.0
	if lead < 0 or (words[lead + CLIP_LOOP_MODE] != Animation.LOOP_NONE and not breaks_loop):
		return INF
	return words[lead + CLIP_LENGTH] - self.position_of(lead)

## Whether no more than `margin` seconds of the lead are left. If more are, the instance is woken in time.
func is_ending(lead: int, breaks_loop: bool, margin: float) -> bool:
	var left: float = self.remainder_of(lead, breaks_loop)
	if left == INF or lead == NO_LEAD:
		return left == 0.0
	var length: float = words[lead + CLIP_LENGTH]
	var mode: int = int(words[lead + CLIP_LOOP_MODE])
	var rate: float = words[lead + CLIP_RATE]
	if mode == Animation.LOOP_PINGPONG and fposmod(words[lead], 2.0 * length) > length:
		rate = -rate
	if self.reaches(left - margin, rate):
		return true
	if rate >= 0.0 or mode == Animation.LOOP_NONE:
		return false
	# Going backwards, a loop gets to its end by way of its start.
	return self.reaches(length - left + (length - margin if mode == Animation.LOOP_PINGPONG else 0.0), -rate)

## Seconds. A wake may be taken a little early, and what it was for must then count as due.
const NEAR: float = 3.0 * _Player.SAME_TIME

const NO_LEAD: int = 0

const NO_SEEK: float = -1.0

const RESET: float = 0.0

const LEAST_SEEK: float = 0.000000001

const SEEK: int = 0

const OFFSET: int = 1

const ID: int = 2

const CLIP_TIME: int = 0

const CLIP_RATE: int = 1

const CLIP_LENGTH: int = 2

const CLIP_LOOP_MODE: int = 3

const SILENT: int = 1

const OVERLAY: int = _FrameLayout.FLAG_OVERLAY

const EXACT: int = _FrameLayout.FLAG_EXACT

const LIGHTER: int = _FrameLayout.FLAG_LIGHTER
