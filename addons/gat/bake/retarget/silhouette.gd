# Built from src/bake/retarget/silhouette.ts. Edit the source and run "npm run build".
@tool
## Puts a figure into its profile's pose, an A into a T, by the rules of the importer's Fix Silhouette.
extends RefCounted

const _Figure = preload("res://addons/gat/bake/retarget/figure.gd")

static func fix(figure: _Figure, profile: SkeletonProfile, filter: PackedStringArray) -> void:
	var model: _Figure = _Figure.new()
	model.read_profile(profile)
	for index in model.list_downwards():
		var part: String = model.names[index]
		var tips: PackedStringArray = _list_tips(profile, model, index)
		if filter.has(part) or not figure.bones.has(part) or not figure.bones.has_all(Array(tips)):
			continue
		var own: Vector3 = _find_direction(figure, part, tips)
		var wanted: Vector3 = _find_direction(model, part, tips)
		if own.is_normalized() and wanted.is_normalized() and own.angle_to(wanted) > deg_to_rad(LEAST_DEGREES):
			figure.turn(figure.bones.get(part), Quaternion(own, wanted))

## The bones that a bone points at.
static func _list_tips(profile: SkeletonProfile, model: _Figure, index: int) -> PackedStringArray:
	var tips: PackedStringArray = PackedStringArray()
	var kind: int = profile.get_tail_direction(index)
	for other in range(model.names.size()):
		var is_child: bool = kind == SkeletonProfile.TAIL_DIRECTION_AVERAGE_CHILDREN and model.parents[other] == index
		var is_named: bool = kind == SkeletonProfile.TAIL_DIRECTION_SPECIFIC_CHILD and model.names[other] == String(profile.get_bone_tail(index))
		if is_child or is_named:
			tips.append(model.names[other])
	return tips

static func _find_direction(figure: _Figure, part: String, tips: PackedStringArray) -> Vector3:
	var sum: Vector3 = Vector3.ZERO
	var head: Vector3 = figure.rests[figure.bones.get(part)].origin
	for tip in tips:
		sum = (sum + (figure.rests[figure.bones.get(tip)].origin - head))
	return Vector3.ZERO if sum.is_zero_approx() else sum.normalized()

## A bone that points this near the profile's is taken to differ by build, not by pose.
const LEAST_DEGREES: float = 15.0
