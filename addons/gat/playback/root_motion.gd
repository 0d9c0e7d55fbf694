# Built from src/playback/root_motion.ts. Edit the source and run "npm run build".
@tool
## AnimationMixer's root motion. A step is worked out only for an instance that is asked about, edited or moved.
extends RefCounted

const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _LayerWeights = preload("res://addons/gat/playback/layer_weights.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _RootPath = preload("res://addons/gat/playback/root_path.gd")
const _RootStep = preload("res://addons/gat/playback/root_step.gd")

var joint: int
## Where the joint stays: its local pose, and its transform in the character's space.
var pose: PackedFloat32Array = PackedFloat32Array()
var transform: Transform3D = Transform3D.IDENTITY
var applies: bool
## The instances whose clips move the root, kept only while it is applied.
var movers: Dictionary = {}
var _table: _ClipTable
var _paths: Array[_RootPath] = []
var _steps: Dictionary = {}
var _step_start: float
# The joint's transform without its own scale, which does not stretch its steps.
var _frame: Transform3D = Transform3D.IDENTITY

func _init(table: _ClipTable, root_joint: int, is_applied: bool, clock: float):
	# ERROR: Unsupported expression: SuperKeyword
	_table = table
	joint = root_joint
	applies = is_applied
	_step_start = clock
	_paths.resize(table.clips.size())
	self.locate_joint()

## Call again when the rig has other proportions.
func locate_joint() -> void:
	var table: _ClipTable = _table
	transform = Transform3D.IDENTITY
	var still: GatClip = table.clips[_FrameLayout.SLOT_STILL]
	var cursor: _ClipCursor = _ClipCursor.new(still._data, 0.0, _FrameLayout.INTERPOLATION_LINEAR)
	var link: int = joint
	while link >= 0:
		cursor.sample(link, table.rig._rest_poses)
		if link == joint:
			pose = _Words.pose_of(cursor.position, cursor.rotation, cursor.scale)
		var local: Transform3D = _Words.compose(cursor.position, cursor.rotation, cursor.scale)
		transform = ((_Words.transform_at(table.rig._offsets, link) * local) * transform)
		link = table.rig._parents[link]
	_frame = transform.scaled_local(_Words.vector_at(pose, _Layout.POSE_SCALE).inverse())

func set_applied(is_applied: bool) -> void:
	applies = is_applied
	if not is_applied:
		movers.clear()

func must_apply(slot: int) -> bool:
	return applies and self._path_of(slot).moves

func begin_step(clock: float) -> void:
	_steps.clear()
	_step_start = clock

func note(id: int, player: _Player) -> void:
	if not applies:
		return
	for layer in player.list_layers():
		if self._path_of(layer.slot).moves:
			movers.set(id, true)

## Stops moving an instance that has nothing left to move it.
func retire(id: int, player: _Player, clock: float) -> void:
	if player.paused_at == INF:
		for layer in player.list_layers():
			if self._path_of(layer.slot).moves and layer.find_end() > clock and not layer.has_faded_out(clock):
				return
	movers.erase(id)

func forget(id: int) -> void:
	_steps.erase(id)
	movers.erase(id)

## Adds the motion up to `clock` to the instance's step. It must be called before the player changes.
func gather(id: int, player: _Player, clock: float) -> _RootStep:
	if not _steps.has(id):
		var started: _RootStep = _RootStep.new()
		started.time = _step_start
		_steps.set(id, started)
	var step: _RootStep = _steps.get(id)
	var first: float = player.time_at(step.time)
	var last: float = player.time_at(clock)
	step.time = clock
	if last > first:
		self._add_motion(step, player, first, last)
	return step

## Where an instance must go for its root to end up where the clip would have taken it.
func move(placement: Transform3D, step: _RootStep) -> Transform3D:
	var turns: bool = step.turn_left != Quaternion.IDENTITY
	var change: Transform3D = step.take_left()
	# Rounding would wear the basis out of shape over many steps.
	if not turns:
		return placement.translated_local((_frame.basis * change.origin))
	return (placement * ((_frame * change) * _frame.affine_inverse()))

func _add_motion(step: _RootStep, player: _Player, first: float, last: float) -> void:
	var layers: Array[_Layer] = _table.list_shown(player, (first + last) / 2.0)
	var weights: PackedFloat64Array = _LayerWeights.list(_table, layers, joint) if layers.size() > 1 else PackedFloat64Array([1.0])
	var way: Vector3 = Vector3.ZERO
	var local_offset: Vector3 = Vector3.ZERO
	var turn: Quaternion = Quaternion.IDENTITY
	for index in range(layers.size()):
		var layer: _Layer = layers[index]
		var path: _RootPath = self._path_of(layer.slot)
		if not path.moves:
			continue
		path.travel(layer, layer.phase_at(first), layer.phase_at(last))
		step.offset = (step.offset + (path.offset * weights[index]))
		way = (way + (path.local_offset * weights[index]))
		var reported: Vector3 = path.local_offset if path.has_rotation_track else path.offset
		local_offset = (local_offset + (reported * weights[index]))
		if path.turn != Quaternion.IDENTITY:
			turn = (turn * Quaternion.IDENTITY.slerp(path.turn, weights[index])).normalized()
	step.add(way, local_offset, turn)

func _path_of(slot: int) -> _RootPath:
	if _paths[slot] == null:
		_paths[slot] = _RootPath.new(_table.clips[slot], joint, _table.rig._rest_poses)
	return _paths[slot]
