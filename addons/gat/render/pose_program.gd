# Built from src/render/pose_program.ts. Edit the source and run "npm run build".
@tool
## The steps that pose one character: only the joints that carry its skin, in an order that needs little stack.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _IkChain = preload("res://addons/gat/playback/ik/ik_chain.gd")
const _JointReach = preload("res://addons/gat/render/joint_reach.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")

## The steps, and after them the IK chains.
var steps: PackedInt32Array = PackedInt32Array()
var step_count: int = 0
## In the order of the steps.
var joints: PackedInt32Array = PackedInt32Array()
## Each step's parent step, or -1.
var parent_steps: PackedInt32Array = PackedInt32Array()
## The step of each bind.
var bind_steps: PackedInt32Array = PackedInt32Array()
var _step_of: Dictionary = {}
var _outfit: _Outfit
var _rig: GatRig
var _reaches: PackedFloat32Array
var _binds_of: Dictionary = {}

func _init(outfit: _Outfit):
	# ERROR: Unsupported expression: SuperKeyword
	_outfit = outfit
	_rig = outfit.rig
	_reaches = _JointReach.measure(outfit)
	bind_steps.resize(outfit.bind_joints.size())
	var frame_binds: int = 0 if outfit.frames == null else _FrameLayout.FRAME_BINDS
	for bind in range(frame_binds):
		self._add_step(_FrameLayout.JOINT_FRAMES, _FrameLayout.PARENT_NONE, _FrameLayout.SAVE_NONE, bind)
		parent_steps.append(-1)
	for bind in range(frame_binds, outfit.bind_joints.size()):
		_binds_of.get_or_add(outfit.bind_joints[bind], []).append(bind)
	for chain in outfit.chains:
		_binds_of.get_or_add(chain.path[chain.path.size() - 1], [_FrameLayout.BIND_NONE])
	self._walk(self._list_children())
	for bind in _binds_of.get(-1, []):
		self._add_still_step(bind, _FrameLayout.PARENT_NONE, -1)
	self._add_chains(outfit.chains)

func _add_chains(chains: Array[_IkChain]) -> void:
	var paths: PackedInt32Array = PackedInt32Array()
	for index in range(chains.size()):
		var chain: _IkChain = chains[index]
		var path: int = chains.size() * _FrameLayout.CHAIN_WORDS + paths.size()
		var numbers: PackedFloat32Array = PackedFloat32Array([chain.direction.x, chain.direction.y, chain.direction.z])
		numbers.append_array([chain.up.x, chain.up.y, chain.up.z, chain.limits.x, chain.limits.y])
		steps.append_array([int(chain.looks), int(chain.is_beneath), path, chain.path.size()])
		steps.append_array(_Words.bits_of(numbers))
		for joint in chain.path:
			paths.append(_step_of.get(joint))
		for part in range(chain.turned.size()):
			var step: int = _step_of.get(chain.turned[part]) * _FrameLayout.STEP_WORDS
			steps[step + _FrameLayout.STEP_TURN] = index * _FrameLayout.CHAIN_TURNS + part
	steps.append_array(paths)

## Each joint's needed children, the one with the most below it first. The roots are under -1.
func _list_children() -> Dictionary:
	var children: Dictionary = {}
	var sizes: PackedInt32Array = PackedInt32Array()
	sizes.resize(_rig._parents.size())
	for joint in range(sizes.size() - 1, -1, -1):
		if sizes[joint] == 0 and not _binds_of.has(joint):
			continue
		var parent: int = _rig._parents[joint]
		var siblings = children.get_or_add(parent, [])
		sizes[joint] += 1
		if parent >= 0:
			sizes[parent] += sizes[joint]
		if not siblings.is_empty() and sizes[joint] > sizes[siblings[0]]:
			siblings.push_front(joint)
		else:
			siblings.append(joint)
	return children

## The largest child goes last and reuses its parent's place, so the stack grows with the log of the joint count.
func _walk(children: Dictionary) -> void:
	# A joint, where its parent is found, and the first free place of the stack.
	var waiting: Array[Vector3i] = []
	for root in children.get(-1, []):
		waiting.append(Vector3i(root, _FrameLayout.PARENT_NONE, 0))
	while not waiting.is_empty():
		var next: Vector3i = waiting.pop_back()
		var below: PackedInt32Array = PackedInt32Array(children.get(next.x, []))
		self._add_joint(next.x, next.y, next.z if below.size() > 1 else _FrameLayout.SAVE_NONE)
		for index in range(below.size()):
			var parent: int = _FrameLayout.PARENT_PREVIOUS if index == below.size() - 1 else next.z
			waiting.append(Vector3i(below[index], parent, next.z if index == 0 else next.z + 1))

## A joint's further binds each take a step that stays where it is.
func _add_joint(joint: int, parent: int, save: int) -> void:
	var binds: PackedInt32Array = PackedInt32Array(_binds_of.get(joint, [_FrameLayout.BIND_NONE]))
	var at: int = self._add_step(joint, parent, save, binds[0])
	joints.append(joint)
	_step_of.set(joint, parent_steps.size())
	parent_steps.append(_step_of.get(_rig._parents[joint], -1))
	var offset: Transform3D = _Words.transform_at(_rig._offsets, joint)
	steps[at + _FrameLayout.STEP_HAS_OFFSET] = int(offset != Transform3D.IDENTITY)
	self._copy(at + _FrameLayout.STEP_REACH, _reaches, joint, 1)
	self._copy(at + _FrameLayout.STEP_REST, _rig._rest_poses, joint, _Layout.POSE_WORDS)
	self._copy(at + _FrameLayout.STEP_OFFSET, _rig._offsets, joint, _Layout.MATRIX_WORDS)
	for bind in binds.slice(1):
		self._add_still_step(bind, _FrameLayout.PARENT_PREVIOUS, _step_of.get(joint))

func _add_still_step(bind: int, parent: int, parent_step: int) -> void:
	var at: int = self._add_step(_FrameLayout.JOINT_NONE, parent, _FrameLayout.SAVE_NONE, bind)
	parent_steps.append(parent_step)
	var still: PackedFloat32Array = _Words.pose_of(Vector3.ZERO, Quaternion.IDENTITY, Vector3.ONE)
	self._copy(at + _FrameLayout.STEP_REST, still, 0, _Layout.POSE_WORDS)

## Returns its address.
func _add_step(joint: int, parent: int, save: int, bind: int) -> int:
	var at: int = steps.size()
	steps.resize(at + _FrameLayout.STEP_WORDS)
	step_count += 1
	steps[at + _FrameLayout.STEP_JOINT] = joint
	steps[at + _FrameLayout.STEP_PARENT] = parent
	steps[at + _FrameLayout.STEP_SAVE] = save
	steps[at + _FrameLayout.STEP_BIND] = bind
	steps[at + _FrameLayout.STEP_TURN] = -1
	if bind == _FrameLayout.BIND_NONE:
		return at
	bind_steps[bind] = step_count - 1
	self._copy(at + _FrameLayout.STEP_BIND_MATRIX, _outfit.bind_matrices, bind, _Layout.MATRIX_WORDS)
	return at

func _copy(at: int, records: PackedFloat32Array, record: int, words: int) -> void:
	var bits: PackedInt32Array = _Words.bits_of(records.slice(record * words, (record + 1) * words))
	for word in range(words):
		steps[at + word] = bits[word]
