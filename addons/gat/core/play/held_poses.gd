# Built from src/core/play/held_poses.ts. Edit the source and run "npm run build".
@tool
## The poses that instances were handed, laid out as the shaders read them. An instance has one at most, which its layers
## with FLAG_HELD show. No command frees one: those that nobody shows any more are found when room runs out.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Box = preload("res://addons/gat/core/math/box.gd")
const _IdList = preload("res://addons/gat/core/play/id_list.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")

## How many there is room for. 0 until the first.
var capacity: int = 0
var pose_words: int = 0
var words: PackedFloat32Array = PackedFloat32Array()
## The places of those that a renderer has yet to see.
var changed: _IdList = _IdList.new()
## Around the origin and the skin of all that were ever held.
var box: _Box = _Box.new()
## By joint: the farthest that any of those takes its position and its scale from the rest pose.
var slides: PackedFloat64Array = PackedFloat64Array()
var swells: PackedFloat64Array = PackedFloat64Array()
## Changes with each new pose, and is not 0 after the first.
var stamp: int = 0
# By place: an id, or -1. By id: one more than its place, or 0.
var _owners: PackedInt32Array = PackedInt32Array()
var _by_id: PackedInt32Array = PackedInt32Array()
var _free: PackedInt32Array = PackedInt32Array()
var _players: _Players

func _init(players: _Players):
	# ERROR: Unsupported expression: SuperKeyword
	_players = players

func reset(joint_count: int) -> void:
	capacity = 0
	pose_words = _FrameLayout.HELD_JOINTS + joint_count * _Layout.POSE_WORDS
	words.clear()
	changed.clear()
	box.reset(0.0)
	slides.clear()
	swells.clear()
	_owners.clear()
	_by_id.clear()
	_free.clear()

## The place of the instance's last pose, or -1.
func find_place(id: int) -> int:
	return _by_id[id] - 1 if id >= 0 and id < _by_id.size() else -1

## The place of the pose that the instance shows, or is fading out of. Else -1.
func find_shown(id: int, clock: float) -> int:
	if self.find_place(id) < 0 or id >= _players.by_id.size():
		return -1
	var layers: _Layers = _players.layers
	var player: int = _players.by_id[id]
	var now: float = _players.time_at(player, clock)
	var layer: int = _players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		if layers.is_held(layer) and not layers.is_spent(layer, now):
			return self.find_place(id)
		layer = layers.tags[layer + _Layer.NEXT]
	return -1

## Returns where in `words` to write the instance's new pose.
func claim(id: int, clock: float) -> int:
	if self.find_place(id) < 0:
		if _free.is_empty():
			self._make_room(clock)
		if id >= _by_id.size():
			_by_id.resize(_players.by_id.size())
		_by_id[id] = _free[_free.size() - 1] + 1
		_free.resize(_free.size() - 1)
		_owners[self.find_place(id)] = id
	var at: int = self.find_place(id) * pose_words
	changed.add(self.find_place(id))
	stamp = (stamp % LAST_STAMP) + 1
	words[at + _FrameLayout.HELD_STAMP] = float(stamp)
	return at

## Has room for so many in all.
func reserve(count: int) -> void:
	var old_capacity: int = capacity
	if count <= old_capacity:
		return
	capacity = maxi(capacity, LEAST_CAPACITY)
	while capacity < count:
		capacity *= 2
	words.resize(capacity * pose_words)
	_owners.resize(capacity)
	changed.reserve(capacity)
	for place in range(capacity - 1, old_capacity - 1, -1):
		_owners[place] = -1
		_free.append(place)

## It grows unless a quarter comes free, so that the search is seldom repeated.
func _make_room(clock: float) -> void:
	for place in range(capacity - 1, -1, -1):
		if self.find_shown(_owners[place], clock) >= 0:
			continue
		_by_id[_owners[place]] = 0
		_owners[place] = -1
		_free.append(place)
	if _free.size() * 4 <= capacity:
		self.reserve(capacity + 1)

const LEAST_CAPACITY: int = 16

## A float holds it.
const LAST_STAMP: int = 16777215
