# Built from src/bake/retarget/clip_retarget.ts. Edit the source and run "npm run build".
@tool
## Rewrites a clip for the model's skeleton, so that each paired bone turns from its rest as the source's does.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")
const _BonePairs = preload("res://addons/gat/bake/retarget/bone_pairs.gd")

var _pairs: _BonePairs
var _skeleton_path: NodePath

func _init(pairs: _BonePairs, model: Node):
	# ERROR: Unsupported expression: SuperKeyword
	_pairs = pairs
	_skeleton_path = model.get_path_to(pairs.skeleton)

## The result has the source's other tracks, such as its events, and those of its own bones turned off: a compressed one cannot be removed.
func convert(source: Animation) -> Animation:
	var result: Animation = source.duplicate()
	var tracks: Dictionary = Dictionary()
	for track in range(source.get_track_count()):
		var type: int = source.track_get_type(track)
		if type < Animation.TYPE_POSITION_3D or type > Animation.TYPE_SCALE_3D:
			continue
		result.track_set_enabled(track, false)
		if source.track_is_enabled(track) and source.track_get_key_count(track) > 0:
			tracks.get_or_add([String(source.track_get_path(track).get_concatenated_subnames()), type], track)
	for part in _pairs.parts:
		var name: String = _pairs.source.names[_pairs.source.bones.get(part)]
		for type in [Animation.TYPE_POSITION_3D, Animation.TYPE_ROTATION_3D, Animation.TYPE_SCALE_3D]:
			if type != Animation.TYPE_POSITION_3D or _pairs.is_placed(part):
				self._add_track(result, part, type, source, tracks.get([name, type], -1))
	return result

## With no track, the source rests, which need not be the model's own rest.
func _add_track(result: Animation, part: String, type: int, source: Animation, from: int) -> void:
	if from < 0 and type != Animation.TYPE_ROTATION_3D:
		return
	var track: int = result.add_track(type)
	var name: String = _pairs.target.names[_pairs.target.bones.get(part)]
	result.track_set_path(track, NodePath("" + str(_skeleton_path) + ":" + str(name)))
	var bone: int = _pairs.source.bones.get(part)
	var own: int = _pairs.target.bones.get(part)
	var before: Quaternion = (_Words.rotation_of(_pairs.target.get_parent_rest(own).basis).inverse() * _Words.rotation_of(_pairs.source.get_parent_rest(bone).basis))
	var after: Quaternion = (_pairs.source.get_rotation(bone).inverse() * _pairs.target.get_rotation(own))
	var rest: Basis = _pairs.source.local_rests[bone].basis
	if from < 0:
		result.track_insert_key(track, 0.0, ((before * _Words.rotation_of(rest)) * after).normalized())
		return
	result.track_set_interpolation_type(track, source.track_get_interpolation_type(from))
	result.track_set_interpolation_loop_wrap(track, source.track_get_interpolation_loop_wrap(from))
	for key in range(source.track_get_key_count(from)):
		var value = source.track_get_key_value(from, key)
		if type == Animation.TYPE_ROTATION_3D:
			value = ((before * value) * after).normalized()
		elif type == Animation.TYPE_POSITION_3D:
			value = self._move(value, bone, own)
		else:
			value = self._scale((value / rest.get_scale()), after, own)
		result.track_insert_key(track, source.track_get_key_time(from, key), value, source.track_get_key_transition(from, key))

func _move(position: Vector3, bone: int, own: int) -> Vector3:
	var moved: Vector3 = (position * _pairs.source.motion_scale)
	var place: Vector3 = ((_pairs.source.get_parent_rest(bone) * moved) * _pairs.ratio)
	var local: Vector3 = (_pairs.target.get_parent_rest(own).affine_inverse() * place)
	return (local / _pairs.target.motion_scale)

## The two bones may have other axes along their length.
func _scale(growth: Vector3, after: Quaternion, own: int) -> Vector3:
	var turned: Basis = (Basis.from_scale(growth) * Basis(after))
	return (_Words.lengths_of(turned) * _pairs.target.local_rests[own].basis.get_scale())
