# Built from src/core/pose/root_motion.ts. Edit the source and run "npm run build".
@tool
## AnimationMixer's root motion. It is worked out only for an instance that is asked about, edited or moved.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _LayerWeights = preload("res://addons/gat/core/pose/layer_weights.gd")
const _RootFrame = preload("res://addons/gat/core/pose/root_frame.gd")
const _RootPaths = preload("res://addons/gat/core/pose/root_paths.gd")
const _RootSteps = preload("res://addons/gat/core/pose/root_steps.gd")
const _RootTravel = preload("res://addons/gat/core/pose/root_travel.gd")
const _Skeleton = preload("res://addons/gat/core/pose/skeleton.gd")

var is_on: bool = false
var applies: bool = false
var paths: _RootPaths = _RootPaths.new()
var frame: _RootFrame = _RootFrame.new()
## How many instances the next step will visit.
var mover_count: int = 0
var _stage: _Stage
var _places: _Places
var _skeleton: _Skeleton
var _playing: _LayerWeights
var _steps: _RootSteps = _RootSteps.new()
var _step_start: float = 0.0
# False once the present step has moved them all.
var _is_due: bool = false
# The instances whose clips move the root, kept only while it is applied, and each id's UNLISTED, MOVING or DROPPED.
var _movers: PackedInt32Array = PackedInt32Array()
var _states: PackedByteArray = PackedByteArray()
var _of_layer: _RootTravel = _RootTravel.new()
var _blended: _RootTravel = _RootTravel.new()
var _sum: _RootTravel = _RootTravel.new()
var _reported_way: _Vector = _Vector.new()

func _init(stage: _Stage, places: _Places, skeleton: _Skeleton):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	_places = places
	_skeleton = skeleton
	_playing = _LayerWeights.new(stage)

## Follow it by locating the frame and unpacking the paths.
func start(joint: int) -> void:
	self.stop()
	is_on = true
	_skeleton.root_joint = joint
	_step_start = _stage.clock

func stop() -> void:
	is_on = false
	_skeleton.root_joint = -1
	_steps.clear()
	self.set_applied(false)

func set_applied(is_applied: bool) -> void:
	applies = is_applied
	if is_applied:
		return
	mover_count = 0
	_states.clear()

func must_apply(slot: int) -> bool:
	return applies and paths.kinds[slot] != _RootPaths.STILL

func begin_step(clock: float) -> void:
	_steps.clear()
	_step_start = clock
	_is_due = true

## Call after a change to an instance's own player.
func note(id: int, player: int) -> void:
	if not applies or self._is_moving(id):
		return
	var tags: PackedInt32Array = _stage.players.layers.tags
	var layer: int = _stage.players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE and not self.must_apply(tags[layer + _Layer.SLOT]):
		layer = tags[layer + _Layer.NEXT]
	if layer == _Layer.NONE:
		return
	if id >= _states.size():
		_states.resize(id + (id >> 2) + 8)
	if _states[id] == UNLISTED:
		if mover_count == _movers.size():
			_movers.resize(mover_count + (mover_count >> 2) + 8)
		_movers[mover_count] = id
		mover_count += 1
	_states[id] = MOVING

func forget(id: int) -> void:
	_steps.forget(id)
	if self._is_moving(id):
		_states[id] = DROPPED

## Adds the motion up to `clock` to the instance's step. It must be called before the player changes.
func gather(id: int, player: int, clock: float) -> void:
	var step: int = _steps.find(id)
	if step < 0:
		step = _steps.add(id, _step_start)
	var since: float = _steps.times[step]
	_steps.times[step] = clock
	if not self._blend(player, since, clock):
		return
	self._add_to_step(step * _RootSteps.WORDS + _RootSteps.REPORTED, _reported_way)
	self._add_to_step(step * _RootSteps.WORDS + _RootSteps.LEFT, _blended.way)

## Sets `result` to the instance's motion in this step. Its way is what `root_motion_local` reports.
func report(id: int, player: int, result: _RootTravel) -> void:
	self.gather(id, player, _stage.clock)
	result.read(_steps.words, _steps.find(id) * _RootSteps.WORDS + _RootSteps.REPORTED)

## Moves an instance by its motion up to the clock. Handlers need that in the middle of a step.
func apply(id: int) -> void:
	if not _is_due or not self._is_moving(id):
		return
	self.gather(id, _stage.players.by_id[id], _stage.clock)
	_steps.take_left(_steps.find(id), _sum)
	frame.move(_places, id, _sum)

## Ends a step. An instance that nothing touched during it is moved without keeping anything.
func apply_all() -> void:
	var by_id: PackedInt32Array = _stage.players.by_id
	var movers: PackedInt32Array = _movers
	var clock: float = _stage.clock
	var kept: int = 0
	for index in range(mover_count):
		var id: int = movers[index]
		if _states[id] == MOVING:
			var player: int = by_id[id]
			if _steps.find(id) >= 0:
				self.apply(id)
			elif _is_due and self._blend(player, _step_start, clock):
				frame.move(_places, id, _blended)
			if self._goes_on(player, clock):
				movers[kept] = id
				kept += 1
				continue
		_states[id] = UNLISTED
	mover_count = kept
	_is_due = false

func _is_moving(id: int) -> bool:
	return id < _states.size() and _states[id] == MOVING

func _goes_on(player: int, clock: float) -> bool:
	var players: _Players = _stage.players
	var pool: _Layers = players.layers
	var layer: int = _Layer.NONE if players.is_paused(player) else players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		var moves: bool = paths.kinds[pool.tags[layer + _Layer.SLOT]] != _RootPaths.STILL
		if moves and pool.find_end(layer) > clock and not pool.has_faded_out(layer, clock):
			return true
		layer = pool.tags[layer + _Layer.NEXT]
	return false

## Works out `_blended` and `_reported_way` between two clocks. Returns false if there is no motion.
func _blend(player: int, since: float, until: float) -> bool:
	var players: _Players = _stage.players
	var paused_at: float = players.words[player + _Player.PAUSED_AT]
	var first: float = minf(since, paused_at)
	var last: float = minf(until, paused_at)
	if last <= first:
		return false
	var pool: _Layers = players.layers
	var layer: int = players.tags[player + _Player.FIRST]
	if pool.tags[layer + _Layer.NEXT] != _Layer.NONE or pool.is_of_graph(layer):
		self._blend_layers(player, first, last)
		return true
	var slot: int = pool.tags[layer + _Layer.SLOT]
	if players.has_flag(player, _Player.IS_MIRRORED):
		slot = _stage.clips.reflect_slot(slot)
	if paths.kinds[slot] == _RootPaths.STILL:
		return false
	paths.travel(pool, layer, slot, first, last, _blended)
	_reported_way.copy(self._choose_reported_way(slot, _blended))
	return true

func _blend_layers(player: int, first: float, last: float) -> void:
	var players: _Players = _stage.players
	var playing: _LayerWeights = _playing
	var of_layer: _RootTravel = _of_layer
	var blended: _RootTravel = _blended
	playing.gather(player, 0.5 * (first + last))
	var is_alone: bool = playing.is_alone(playing.count)
	if not is_alone:
		for index in range(playing.count):
			playing.entries[index] = paths.entries[playing.slots[index]]
		playing.sum_channels(_skeleton.root_joint, playing.count)
	blended.reset()
	_reported_way.put(0.0, 0.0, 0.0)
	for index in range(playing.count):
		var slot: int = playing.slots[index]
		if paths.kinds[slot] == _RootPaths.STILL:
			continue
		var share: float = 1.0 if is_alone else playing.layer_share(index)
		if share == 0.0:
			continue
		paths.travel(players.layers, playing.layers[index], slot, first, last, of_layer)
		blended.offset.add(of_layer.offset, share)
		blended.way.add(of_layer.way, share)
		_reported_way.add(self._choose_reported_way(slot, of_layer), share)
		if of_layer.turn.is_identity():
			continue
		of_layer.turn.share_turn(share)
		blended.turn.multiply(blended.turn, of_layer.turn)

## Without a rotation track, AnimationMixer's root_motion_local leaves a step in the parent's space.
func _choose_reported_way(slot: int, travel: _RootTravel) -> _Vector:
	return travel.way if (paths.entries[slot] & _Layout.ENTRY_ROTATION_TRACKED) != 0 else travel.offset

func _add_to_step(at: int, way: _Vector) -> void:
	var sum: _RootTravel = _sum
	sum.read(_steps.words, at)
	sum.follow_with(_blended.offset, way, _blended.turn)
	sum.write(_steps.words, at)

const UNLISTED: int = 0

const MOVING: int = 1

## Still in the list, until the end of the step.
const DROPPED: int = 2
