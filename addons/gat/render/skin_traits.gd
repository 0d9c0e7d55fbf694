# Built from src/render/skin_traits.ts. Edit the source and run "npm run build".
@tool
## What drawing must know about an outfit on its present rig.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")

## True when no joint ever scales the skin, so that a dual quaternion says all there is.
var is_rigid: bool = true
var has_extra_influences: bool = false
## How far the skin may reach past the bounds of the rig's clips, which another mesh may have set.
var bounds_margin: float = 0.0
## What those bounds are multiplied by first.
var bounds_scale: float = 1.0
## No skin is ever farther than this from an instance's origin.
var reach: float = 0.0

func _init(outfit: _Outfit, program: _PoseProgram):
	# ERROR: Unsupported expression: SuperKeyword
	var rig: GatRig = outfit.rig
	var rests: Array[Transform3D] = rig._list_rest_transforms()
	for bind in range(outfit.bind_joints.size()):
		var joint: int = outfit.bind_joints[bind]
		if joint < 0:
			self._include_unposed(_Words.box_at(outfit.bind_boxes, bind), rig)
			continue
		var skin: Basis = (rests[joint] * _Words.transform_at(outfit.bind_matrices, bind)).basis
		is_rigid = is_rigid and skin.determinant() > 0.0 and self._is_even(skin, 1.0)
		var excess: float = self._measure_excess(_Words.box_at(outfit.bind_boxes, bind), rig, joint)
		bounds_margin = maxf(bounds_margin, excess * self._find_stretch(rests[joint].basis))
	bounds_margin += outfit.find_cull_margin()
	for joint in program.joints:
		is_rigid = is_rigid and self._is_even(rests[joint].basis, rests[joint].basis.x.length())
	self._note_clip(rig, rig._still_clip, program.joints)
	for clip in rig._list_playable():
		self._note_clip(rig, clip, program.joints)
	bounds_scale = rig._bounds_scale
	bounds_margin += rig._bounds_margin
	for mesh in outfit.bodies[0].meshes:
		for surface in range(mesh.get_surface_count()):
			if (mesh.surface_get_format(surface) & Mesh.ARRAY_FORMAT_CUSTOM3) != 0:
				has_extra_influences = true

## The texels that the joint texture needs for a bind.
func choose_texels(is_linear: bool) -> int:
	if is_linear:
		return _FrameLayout.TEXELS_MATRIX
	return _FrameLayout.TEXELS_DUAL_QUATERNION if is_rigid else _FrameLayout.TEXELS_MATRIX_AND_QUATERNION

func _find_stretch(basis: Basis) -> float:
	return maxf(basis.x.length(), maxf(basis.y.length(), basis.z.length()))

func _note_clip(rig: GatRig, clip: GatClip, joints: PackedInt32Array) -> void:
	reach = maxf(reach, rig._find_reach(clip) + bounds_margin)
	if not is_rigid:
		return
	var scale_flag: int = _Layout.TRACK_STORED << (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS)
	for joint in joints:
		if (clip._entry_of(joint) & scale_flag) != 0:
			is_rigid = false

func _measure_excess(box: AABB, rig: GatRig, joint: int) -> float:
	if box.size.x < 0.0:
		return 0.0
	var baked: AABB = _Words.box_at(rig._skin_boxes, joint)
	if baked.size.x < 0.0:
		baked = AABB()
	return self._find_overhang(box, baked).length()

## What follows the instance itself stays where it is in every clip.
func _include_unposed(box: AABB, rig: GatRig) -> void:
	var overhang: Vector3 = self._find_overhang(box, rig._find_bounds())
	for clip in rig._list_playable():
		overhang = overhang.max(self._find_overhang(box, rig._find_bounds(clip)))
	bounds_margin = maxf(bounds_margin, overhang.length())

func _find_overhang(box: AABB, around: AABB) -> Vector3:
	return (around.position - box.position).max((box.end - around.end)).maxf(0.0)

## True for a basis that scales every direction by `scale`.
func _is_even(basis: Basis, scale: float) -> bool:
	var squares: Basis = (basis.transposed() * basis)
	var size: float = scale * scale
	var x: float = squares.x.distance_to(Vector3(size, 0.0, 0.0))
	var y: float = squares.y.distance_to(Vector3(0.0, size, 0.0))
	var z: float = squares.z.distance_to(Vector3(0.0, 0.0, size))
	return maxf(x, maxf(y, z)) <= size * UNSEEN_SCALE

## Exporters leave scales this far from 1. Dropping one moves a vertex by less than the bake's tolerance.
const UNSEEN_SCALE: float = 0.0004
