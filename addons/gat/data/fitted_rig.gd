# Built from src/data/fitted_rig.ts. Edit the source and run "npm run build".
@tool
## A shared rig with one character's size and bone lengths. It is never saved, and its clips are the rig's own.
extends GatRig


var _original: GatRig

## Each shift moves a joint in its parent's axes.
func _init(original: GatRig = null, scale: float = 1.0, shifts = {}):
	# ERROR: Unsupported expression: SuperKeyword
	if original == null:
		return
	_original = original
	for property in original.get_property_list():
		var usage: int = property.get("usage")
		var name: String = str(property.get("name"))
		if (usage & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) != 0 and name != "script":
			self.set(name, original.get(name))
	_bounds_scale = scale
	_offsets = PackedFloat32Array()
	# A blend shape's value is kept as a position, and does not grow with the character.
	var first_shape: int = _BlendShapes.count_true_joints(_joint_names)
	for joint in range(_parents.size()):
		var shift: Vector3 = shifts.get(_joint_names[joint], Vector3.ZERO)
		var offset: Transform3D = _Words.transform_at(original._offsets, joint).translated(shift)
		var is_root: bool = _parents[joint] < 0 and joint < first_shape
		_offsets.append_array(_Words.rows_of(offset.scaled((Vector3.ONE * scale)) if is_root else offset))
	self._measure_margin(shifts)

func _find_mirroring() -> _Mirroring:
	return _original._find_mirroring()

func _get_original() -> GatRig:
	return _original

func _list_sample_poses() -> PackedFloat32Array:
	var poses: PackedFloat32Array = _sample_poses.duplicate()
	var count: int = _parents.size()
	for index in range(floori(float(poses.size()) / _Layout.MATRIX_WORDS)):
		var joint: int = index % count
		var parent: int = index - joint + _parents[joint]
		var old: Transform3D = _Words.transform_at(_original._offsets, joint)
		var fitted: Transform3D = _Words.transform_at(_offsets, joint)
		if _parents[joint] >= 0:
			old = (_Words.transform_at(_sample_poses, parent) * old)
			fitted = (_Words.transform_at(poses, parent) * fitted)
		if old.basis.determinant() == 0.0:
			continue
		var pose: Transform3D = ((fitted * old.affine_inverse()) * _Words.transform_at(_sample_poses, index))
		_Words.write_transform(poses, index * _Layout.MATRIX_WORDS, pose)
	return poses

## However the joints turn, none strays farther than the shifts above it add up to.
func _measure_margin(shifts: Dictionary) -> void:
	var rests: Array[Transform3D] = self._list_rest_transforms()
	var strays: PackedFloat32Array = PackedFloat32Array()
	for joint in range(_parents.size()):
		var parent: int = _parents[joint]
		var shift: Vector3 = shifts.get(_joint_names[joint], Vector3.ZERO)
		strays.append(shift.length() * _bounds_scale if parent < 0 else strays[parent] + (rests[parent].basis * shift).length())
		_bounds_margin = maxf(_bounds_margin, strays[joint])
