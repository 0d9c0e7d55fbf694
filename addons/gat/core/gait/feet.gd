# Built from src/core/gait/feet.ts. Edit the source and run "npm run build".
@tool
## Gives the legs of the instances near the camera the ground's slope as their IK goal, and eases that in and out.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Goals = preload("res://addons/gat/core/pose/goals.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

## The legs' IK chains.
var chains: PackedInt32Array = PackedInt32Array()
## The crowd's node in the world.
var node: _Rows = _Rows.new()
## In the crowd's space.
var camera: _Vector = _Vector.new()
## The instances that have goals, and WORDS for each of them.
var ids: PackedInt32Array = PackedInt32Array()
var _words: PackedFloat64Array = PackedFloat64Array()
var _next_id: int = 0
var _normal: _Vector = _Vector.new()
var _roll: _Roll
var _places: _Places
var _goals: _Goals
var _players: _Players

func _init(roll: _Roll, places: _Places, goals: _Goals, players: _Players):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places
	_goals = goals
	_players = players

## Takes back every goal that it has set, whichever chain has it by now.
func lift() -> void:
	for id in ids:
		for chain in range(_goals.chain_count):
			_goals.drop_slope(id, chain)
	ids.clear()
	_words.clear()

## `slopes` has the ground's dy/dx and dy/dz in global space, by id.
func update(slopes: PackedFloat32Array, distance: float, seconds: float) -> void:
	var count: int = mini(_roll.count, slopes.size() >> 1)
	# Looking at a part of the crowd in each frame costs less than keeping its index up to date.
	for _turn in range(mini(count, LEAST_SEARCHED + (count >> SEARCHED_SHIFT))):
		_next_id = _next_id + 1 if _next_id + 1 < count else 0
		if not self._needs_goals(_next_id, slopes, distance) or ids.size() == MOST:
			continue
		if ids.has(_next_id):
			continue
		ids.append(_next_id)
		_words.resize(ids.size() * WORDS)
	for place in range(ids.size() - 1, -1, -1):
		var id: int = ids[place]
		var stays: bool = id < count and self._needs_goals(id, slopes, distance * LEAVES_AT)
		var at: int = place * WORDS
		var step: float = seconds / EASING_SECONDS
		_words[at + WEIGHT] = clampf(_words[at + WEIGHT] + (step if stays else -step), 0.0, 1.0)
		if id >= count or not _roll.has_instance(id) or (not stays and _words[at + WEIGHT] == 0.0):
			self._drop(place)
			continue
		for axis in range(2):
			var slope: float = clampf(slopes[id * 2 + axis], -STEEPEST, STEEPEST)
			_words[at + axis] = lerpf(_words[at + axis], slope, minf(1.0, 3.0 * step))
		self._put(id, at)

func _needs_goals(id: int, slopes: PackedFloat32Array, distance: float) -> bool:
	if absf(slopes[id * 2]) + absf(slopes[id * 2 + 1]) < FLAT or not _roll.is_shown(id):
		return false
	# A ragdoll has found the ground by itself.
	if _players.holds_pose(_players.by_id[id]):
		return false
	var rows: PackedFloat32Array = _places.rows
	var at: int = id * _Layout.MATRIX_WORDS
	_normal.put(rows[at + 3] - camera.x, rows[at + 7] - camera.y, rows[at + 11] - camera.z)
	return _normal.length_squared() < distance * distance

func _put(id: int, at: int) -> void:
	var node: _Rows = self.node
	var along_x: float = _words[at]
	var along_z: float = _words[at + 1]
	_normal.put(node.yx - along_x * node.xx - along_z * node.zx, node.yy - along_x * node.xy - along_z * node.zy, node.yz - along_x * node.xz - along_z * node.zz)
	_normal.normalize()
	var weight: float = smoothstep(0.0, 1.0, _words[at + WEIGHT])
	for chain in chains:
		if _goals.has_chain(chain):
			_goals.put_slope(id, chain, _normal, weight)

## The last takes its place.
func _drop(place: int) -> void:
	var last: int = ids.size() - 1
	for chain in range(_goals.chain_count):
		_goals.drop_slope(ids[place], chain)
	ids[place] = ids[last]
	for word in range(WORDS):
		_words[place * WORDS + word] = _words[last * WORDS + word]
	ids.resize(last)
	_words.resize(last * WORDS)

## The two words before it are the slope, smoothed.
const WEIGHT: int = 2

const WORDS: int = 3

## An instance with IK is posed by itself in each frame.
const MOST: int = 512

const LEAST_SEARCHED: int = 256

const SEARCHED_SHIFT: int = 5

## As a share of the distance at which it came in.
const LEAVES_AT: float = 1.1

const EASING_SECONDS: float = 0.3

const FLAT: float = 0.02

const STEEPEST: float = 1.0
