# Built from src/playback/joint_query.ts. Edit the source and run "npm run build".
@tool
## Where one instance's joints are, with its IK, by the rules of shaders/parts/chains.inc. Nothing is read back.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _IkChain = preload("res://addons/gat/playback/ik/ik_chain.gd")
const _IkSolver = preload("res://addons/gat/playback/ik/ik_solver.gd")
const _PoseBlend = preload("res://addons/gat/playback/pose_blend.gd")

var _rig: GatRig
var _blend: _PoseBlend
var _known: Dictionary = {}
# By joint: what IK turns it by, in the space of its local pose, and whether that lies beneath the overrides.
var _turns: Dictionary = {}
var _beneath: Dictionary = {}

func _init(state: _CrowdState, id: int):
	# ERROR: Unsupported expression: SuperKeyword
	_rig = state.playback.table.rig
	_blend = _PoseBlend.new(state.playback, id, true)
	for index in range(state.ik.chains.size()):
		if state.ik.get_weight(id, index) <= 0.0:
			continue
		var chain: _IkChain = state.ik.chains[index]
		var pose: _PoseBlend = _PoseBlend.new(state.playback, id, false) if chain.is_beneath else _blend
		var solver: _IkSolver = _IkSolver.new(chain, state.placements.get_transform(id))
		for joint in chain.path:
			solver.walk(joint, _Words.transform_at(_rig._offsets, joint), self._turn(pose, joint))
		self._keep(chain, solver.solve(state.ik.get_target(id, index), state.ik.get_pole(id, index), state.ik.get_weight(id, index)))

## In the character's space.
func get_transform(joint: int) -> Transform3D:
	var chain: PackedInt32Array = PackedInt32Array()
	var link: int = joint
	while link >= 0 and not _known.has(link):
		chain.append(link)
		link = _rig._parents[link]
	chain.reverse()
	var transform: Transform3D = Transform3D.IDENTITY if link < 0 else (_known.get(link))
	for below in chain:
		var local: Transform3D = self.get_pose(below).compose()
		transform = (transform * (_Words.transform_at(_rig._offsets, below) * local))
		_known.set(below, transform)
	return transform

## The result holds the joint's local pose until the next call.
func get_pose(joint: int) -> _PoseBlend:
	return self._turn(_blend, joint)

func _turn(pose: _PoseBlend, joint: int) -> _PoseBlend:
	pose.blend(joint)
	if not _turns.has(joint):
		return pose
	var share: float = pose.find_share_beneath(joint) if _beneath.get(joint) else 1.0
	pose.rotation = (Quaternion.IDENTITY.slerp(_turns.get(joint), share) * pose.rotation).normalized()
	return pose

func _keep(chain: _IkChain, turns: Array[Quaternion]) -> void:
	for part in range(mini(turns.size(), chain.turned.size())):
		_turns.set(chain.turned[part], turns[part])
		_beneath.set(chain.turned[part], chain.is_beneath)
