# Built from src/data/mirroring.ts. Edit the source and run "npm run build".
@tool
## A rig's mirrored clips. Each has a header of its own in front of the original's bytes, in which a joint names its
## twin's tracks. A record for each joint then reflects what they give.
extends RefCounted

const _JointTwins = preload("res://addons/gat/data/joint_twins.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

var clips: Array[GatClip] = []
var pairs: _JointTwins
## For each joint: see MIRROR_ in the layout.
var records: PackedFloat32Array = PackedFloat32Array()

## `even` is each joint's transform in an even pose, and the next two are the rig's.
func _init(twins: _JointTwins, even: Array[Transform3D], offsets: PackedFloat32Array, rest_poses: PackedFloat32Array, originals: Array[GatClip]):
	# ERROR: Unsupported expression: SuperKeyword
	pairs = twins
	var spaces: Array[Transform3D] = []
	var locals: Array[Transform3D] = []
	for joint in range(even.size()):
		var offset: Transform3D = _Words.transform_at(offsets, joint)
		spaces.append(offset if twins.parents[joint] < 0 else (even[twins.parents[joint]] * offset))
		var is_flat: bool = spaces[joint].basis.determinant() == 0.0
		locals.append(_Words.pose_at(rest_poses, joint * _Layout.POSE_WORDS) if is_flat else (spaces[joint].affine_inverse() * even[joint]))
	for joint in range(even.size()):
		self._add_record(joint, spaces, locals, rest_poses)
	for original in originals:
		clips.append(self._create_clip(original))

## Takes a value for each joint.
func swap(weights: PackedFloat32Array) -> PackedFloat32Array:
	var swapped: PackedFloat32Array = PackedFloat32Array()
	for joint in range(weights.size()):
		swapped.append(weights[self.source_of(joint)])
	return swapped

## The joint whose motion this one takes.
func source_of(joint: int) -> int:
	return joint if pairs.twins[joint] < 0 else pairs.twins[joint]

func _add_record(joint: int, spaces: Array[Transform3D], locals: Array[Transform3D], rest_poses: PackedFloat32Array) -> void:
	var twin: int = self.source_of(joint)
	var own_space: Basis = spaces[joint].basis
	var twin_space: Basis = spaces[twin].basis
	var before: Quaternion = Quaternion.IDENTITY
	var stretch: float = 1.0
	if pairs.twins[joint] >= 0 and joint < pairs.first_shape and own_space.determinant() != 0.0:
		# A reflection is half a turn about the plane's normal, and then every direction reversed.
		var half_turn: Quaternion = Quaternion(pairs.plane.normal, PI)
		before = ((_Words.rotation_of(own_space).inverse() * half_turn) * _Words.rotation_of(twin_space))
		var volume: float = twin_space.determinant() / own_space.determinant()
		stretch = -signf(volume) * pow(absf(volume), 1.0 / 3.0)
	var own: int = joint * _Layout.POSE_WORDS
	var other: int = twin * _Layout.POSE_WORDS
	var turned: Quaternion = (before * self._find_rotation(locals[twin], rest_poses, other))
	var after: Quaternion = (turned.inverse() * self._find_rotation(locals[joint], rest_poses, own)).normalized()
	var shift: Vector3 = (locals[joint].origin - ((before * locals[twin].origin) * stretch))
	var rest: Quaternion = ((before * _Words.quaternion_at(rest_poses, other + _Layout.POSE_ROTATION)) * after)
	records.append_array([before.x, before.y, before.z, before.w, after.x, after.y, after.z, after.w])
	records.append_array([shift.x, shift.y, shift.z, stretch, rest.x, rest.y, rest.z, rest.w])
	self._add_scales(Basis(after), rest_poses, own + _Layout.POSE_SCALE, other + _Layout.POSE_SCALE)

## A basis cannot tell which of its axes a negative scale is on, but the rest pose at `at` can.
func _find_rotation(local: Transform3D, rest_poses: PackedFloat32Array, at: int) -> Quaternion:
	var signs: Vector3 = _Words.vector_at(rest_poses, at + _Layout.POSE_SCALE).sign()
	return _Words.rotation_of((local.basis * Basis.from_scale(signs)))

## Each axis takes the scale of the twin's axis that it is the image of.
func _add_scales(axes: Basis, rest_poses: PackedFloat32Array, own: int, other: int) -> void:
	var rows: PackedFloat32Array = _Words.rows_of(Transform3D(axes.transposed(), Vector3.ZERO))
	for axis in range(3):
		for source in range(3):
			var ratio: float = 1.0 if rest_poses[other + source] == 0.0 else rest_poses[own + axis] / rest_poses[other + source]
			records.append(rows[axis * 4 + source] * rows[axis * 4 + source] * ratio)

func _create_clip(original: GatClip) -> GatClip:
	var head_words: int = _Layout.CLIP_ENTRIES + pairs.twins.size()
	var bytes: PackedByteArray = original._data.slice(0, head_words * 4)
	for joint in range(pairs.twins.size()):
		var entry: int = original._entry_of(self.source_of(joint)) + (head_words << _Layout.ENTRY_ADDRESS_SHIFT)
		bytes.encode_u32((_Layout.CLIP_ENTRIES + joint) * 4, entry)
	bytes.encode_u32(_Layout.CLIP_FRAMES_ADDRESS * 4, bytes.decode_u32(_Layout.CLIP_FRAMES_ADDRESS * 4) + head_words)
	var centre: Vector3 = pairs.reflect(original.get_bounds().get_center())
	var at: int = _Layout.CLIP_BOUNDS * 4
	for part in [centre.x, centre.y, centre.z]:
		bytes.encode_float(at, part)
		at += 4
	bytes.append_array(original._data)
	var clip: GatClip = GatClip.new()
	clip.resource_name = PREFIX + original.resource_name
	clip._data = bytes
	clip.mask = self.swap(original.mask)
	clip._follow(original)
	return clip

const PREFIX: String = "mirrored/"
