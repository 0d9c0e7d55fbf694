# Built from src/core/pose/pose_blend.ts. Edit the source and run "npm run build".
@tool
## AnimationMixer's blend of one player's joints. shaders/parts/blending.inc has the same functions.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _ClipStore = preload("res://addons/gat/core/pose/clip_store.gd")
const _LayerWeights = preload("res://addons/gat/core/pose/layer_weights.gd")
const _Sampler = preload("res://addons/gat/core/pose/sampler.gd")
const _Skeleton = preload("res://addons/gat/core/pose/skeleton.gd")

var playing: _LayerWeights
var sampler: _Sampler
var _stage: _Stage
var _skeleton: _Skeleton
var _store: _ClipStore
var _progresses: PackedFloat64Array = PackedFloat64Array()
# The layer that the sampler is on.
var _sought: int = -1
var _start: _Turn = _Turn.new()
var _rest: _Turn = _Turn.new()
var _turn: _Turn = _Turn.new()
var _base: _Pose = _Pose.new()
var _held: _Pose = _Pose.new()

func _init(stage: _Stage, sampler: _Sampler):
	# ERROR: Unsupported expression: SuperKeyword
	playing = _LayerWeights.new(stage)
	_stage = stage
	self.sampler = sampler
	_skeleton = sampler.skeleton
	_store = sampler.store

## Returns false while the store lacks a clip.
func gather(player: int) -> bool:
	var shown: _LayerWeights = playing
	var now: float = _stage.players.time_at(player, _stage.clock)
	shown.gather(player, now)
	if _progresses.size() < shown.count:
		_progresses.resize(shown.count)
	for index in range(shown.count):
		_store.ask_for(shown.slots[index])
		_progresses[index] = _stage.players.layers.progress_at(shown.layers[index], now)
	_sought = -1
	return _store.wanted.is_empty()

## Blends the first `layer_count` layers.
func blend_joint(joint: int, layer_count: int, pose: _Pose) -> void:
	var shown: _LayerWeights = playing
	if joint == _skeleton.root_joint:
		self._pose_root(joint, layer_count, pose)
	elif shown.is_alone(layer_count):
		self._seek(0)
		sampler.sample_joint(joint, shown.sampled_entry(0, sampler.joint_entry(shown.slots[0], joint)), pose)
	else:
		self._blend_layers(joint, layer_count, pose)

func sum_channels(joint: int, layer_count: int) -> void:
	var shown: _LayerWeights = playing
	for index in range(layer_count):
		shown.entries[index] = sampler.joint_entry(shown.slots[index], joint)
	shown.sum_channels(joint, layer_count)

## Each clip adds its share of the way from the rest pose. The order matters to rotations.
func _blend_layers(joint: int, layer_count: int, pose: _Pose) -> void:
	var shown: _LayerWeights = playing
	var sampler: _Sampler = self.sampler
	var rotation: _Turn = pose.rotation
	var turn: _Turn = _turn
	_skeleton.read_rest(joint, pose)
	self._seek(0)
	sampler.rest_rotation(joint, _start)
	rotation.copy(_start)
	self.sum_channels(joint, layer_count)
	for index in range(layer_count):
		var share: float = shown.layer_share(index)
		if share == 0.0:
			continue
		if self._is_held(index):
			_skeleton.read_rest(joint, _base)
			self._add_held(joint, share, pose)
			continue
		var entry: int = shown.sampled_entry(index, shown.entries[index])
		var is_additive: bool = (shown.flags[index] & _FrameLayout.FLAG_ADDITIVE) != 0
		self._seek(index)
		sampler.sample_rotation(joint, entry, turn)
		if is_additive:
			sampler.rest_rotation(joint, _rest)
		turn.put_difference(turn, _rest if is_additive else _start)
		turn.unit()
		turn.share_turn(share)
		rotation.multiply(rotation, turn)
		sampler.add_vectors(joint, entry, share, pose)
	rotation.unit()

## Root motion keeps clips off the root, but a held pose has it where it was handed over.
func _pose_root(joint: int, layer_count: int, pose: _Pose) -> void:
	pose.read(_skeleton.root_pose, 0)
	if playing.held_place < 0:
		return
	_base.read(_skeleton.root_pose, 0)
	_start.copy(pose.rotation)
	self.sum_channels(joint, layer_count)
	for index in range(layer_count):
		if self._is_held(index):
			self._add_held(joint, playing.layer_share(index), pose)
	pose.rotation.unit()

func _is_held(index: int) -> bool:
	return playing.held_place >= 0 and (playing.flags[index] & _FrameLayout.FLAG_HELD) != 0

## Adds a share of the way from `_base` and `_start` to the held pose.
func _add_held(joint: int, share: float, pose: _Pose) -> void:
	var held: _Pose = _held
	var at: int = playing.held_place * _stage.held.pose_words + _FrameLayout.HELD_JOINTS
	held.read(_stage.held.words, at + joint * _Layout.POSE_WORDS)
	_turn.put_difference(held.rotation, _start)
	_turn.unit()
	_turn.share_turn(share)
	pose.rotation.multiply(pose.rotation, _turn)
	held.position.add(_base.position, -1.0)
	held.scale.add(_base.scale, -1.0)
	pose.position.add(held.position, share)
	pose.scale.add(held.scale, share)

func _seek(index: int) -> void:
	if index == _sought:
		return
	var slot: int = playing.slots[index]
	sampler.seek(slot, _progresses[index], _store.interpolations[slot])
	_sought = index
