# Built from src/core/pose/joint_query.ts. Edit the source and run "npm run build".
@tool
## Where one instance's joints are, with its IK. shaders/parts/chains.inc has the same functions.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Chains = preload("res://addons/gat/core/pose/chains.gd")
const _Goals = preload("res://addons/gat/core/pose/goals.gd")
const _Limb = preload("res://addons/gat/core/pose/limb.gd")
const _LookSolver = preload("res://addons/gat/core/pose/look_solver.gd")
const _PoseBlend = preload("res://addons/gat/core/pose/pose_blend.gd")
const _ReachSolver = preload("res://addons/gat/core/pose/reach_solver.gd")
const _Sampler = preload("res://addons/gat/core/pose/sampler.gd")
const _Skeleton = preload("res://addons/gat/core/pose/skeleton.gd")
const _SlopeSolver = preload("res://addons/gat/core/pose/slope_solver.gd")

var chains: _Chains = _Chains.new()
var skeleton: _Skeleton
var blend: _PoseBlend
var _places: _Places
var _goals: _Goals
var _layer_count: int = 0
# A quaternion for each of the chains' joints, and a bit for each chain whose turns hold.
var _turns: PackedFloat32Array = PackedFloat32Array()
var _solved: int = 0
var _path: PackedInt32Array = PackedInt32Array()
var _pose: _Pose = _Pose.new()
var _turn: _Turn = _Turn.new()
var _walked: _Rows = _Rows.new()
var _limb: _Limb = _Limb.new()
var _way: _Vector = _Vector.new()
var _pole: _Vector = _Vector.new()
var _footing: _SlopeSolver = _SlopeSolver.new()
var _looking: _LookSolver = _LookSolver.new()
var _reaching: _ReachSolver = _ReachSolver.new()

func _init(stage: _Stage, places: _Places, sampler: _Sampler, goals: _Goals):
	# ERROR: Unsupported expression: SuperKeyword
	skeleton = sampler.skeleton
	_places = places
	_goals = goals
	blend = _PoseBlend.new(stage, sampler)
	_turns.resize(_FrameLayout.MAX_CHAINS * _FrameLayout.CHAIN_TURNS * 4)

## Call once `blend` has gathered the instance's player. Solves those that have a bit in `chain_bits`.
func solve_chains(id: int, chain_bits: int) -> void:
	_solved = 0
	for chain in range(mini(chains.count, _goals.chain_count)):
		var weight: float = 0.0 if ((chain_bits >> chain) & 1) == 0 else _goals.get_weight(id, chain)
		if not (weight > 0.0):
			continue
		_layer_count = blend.playing.count_beneath() if chains.is_beneath(chain) else blend.playing.count
		self._walk_chain(id, chain)
		if self._solve_chain(id, chain, weight):
			_solved = _solved | (1 << chain)
	_layer_count = blend.playing.count

func turned_pose(joint: int, pose: _Pose) -> void:
	blend.blend_joint(joint, _layer_count, pose)
	if _solved == 0 or chains.turns[joint] < 0:
		return
	var chain: int = int(float(chains.turns[joint]) / float(_FrameLayout.CHAIN_TURNS))
	if ((_solved >> chain) & 1) == 0:
		return
	_turn.read(_turns, chains.turns[joint] * 4)
	if chains.is_beneath(chain):
		blend.sum_channels(joint, _layer_count)
		_turn.share_turn(blend.playing.left_beneath())
	pose.rotation.multiply(_turn, pose.rotation)
	pose.rotation.unit()

## Takes `rows` from the character to a joint.
func combine_path(rows: _Rows, joint: int) -> void:
	var path: PackedInt32Array = _path
	for depth in range(skeleton.list_path(joint, path) - 1, -1, -1):
		self.turned_pose(path[depth], _pose)
		skeleton.combine_offset(rows, path[depth])
		rows.combine_pose(_pose)

func _walk_chain(id: int, chain: int) -> void:
	var limb: _Limb = _limb
	var walked: _Rows = _walked
	var pose: _Pose = _pose
	_places.read_drawn(id, walked)
	_footing.placement.copy(walked)
	limb.middle_space.reset()
	for depth in range(skeleton.list_path(chains.ends[chain], _path) - 1, -1, -1):
		var joint: int = _path[depth]
		var part: int = chains.turns[joint] - chain * _FrameLayout.CHAIN_TURNS
		self.turned_pose(joint, pose)
		skeleton.combine_offset(walked, joint)
		if part == 0:
			limb.space.copy(walked)
			walked.reset()
			limb.root.copy(pose.position)
			limb.root_rotation.copy(pose.rotation)
		elif part == 1:
			limb.middle_space.copy(walked)
		if depth == 0:
			limb.end_space.copy(walked)
		walked.combine_pose(pose)
		if part == 1:
			limb.middle.put(walked.xw, walked.yw, walked.zw)
	limb.end.put(walked.xw, walked.yw, walked.zw)

## Returns false where a scale of 0 leaves nothing to turn.
func _solve_chain(id: int, chain: int, weight: float) -> bool:
	var limb: _Limb = _limb
	var inward: _Rows = _walked
	var record: int = chain * _FrameLayout.CHAIN_WORDS
	var first_turn: int = chain * _FrameLayout.CHAIN_TURNS * 4
	inward.copy(limb.space)
	if limb.space.is_flat() or limb.middle_space.is_flat() or not inward.invert():
		return false
	_goals.read_target(id, chain, _way)
	var is_slope: bool = _goals.is_slope(id, chain)
	if is_slope:
		_footing.find_target(limb, _way)
	if not self._lead_from_root(_way):
		return false
	if chains.words[record + _FrameLayout.CHAIN_LOOKS] != 0.0:
		_looking.look(chains.words, record, limb, _way, _turn)
		_turn.share_turn(weight)
		_turn.write(_turns, first_turn)
		return true
	if is_slope or not _goals.read_pole(id, chain, _pole) or not self._lead_from_root(_pole):
		_pole.put(0.0, 0.0, 0.0)
	var is_solved: bool = _reaching.reach(chains.words, record, limb, _way, _pole, weight, _turns, first_turn)
	if is_solved and is_slope:
		_footing.tilt_end(limb, weight, _turns, first_turn + 8)
	return is_solved

## Makes a point of the crowd's space the way to it from the limb's root. Returns false if that is too far to work with.
func _lead_from_root(point: _Vector) -> bool:
	_walked.map_point(point, point)
	point.put_difference(point, _limb.root)
	return point.length() < FARTHEST

const ALL_CHAINS: int = -1

## In the limb's own units. Beyond it, a shader's floats overflow when they are squared twice.
const FARTHEST: float = 1e9
