# Built from src/nodes/placement/facing.ts. Edit the source and run "npm run build".
@tool
## Turns places towards a node.
extends RefCounted

## About each one's own up axis, so that it keeps its tilt and its scale. A Path3D is faced where it is nearest.
static func turn_all(places: Array[Transform3D], crowd: Node3D, target: Node3D) -> Array[Transform3D]:
	var to_crowd: Transform3D = (crowd.global_transform.affine_inverse() * target.global_transform)
	var curve: Curve3D = target.curve if target is Path3D else null
	var has_curve: bool = curve != null and curve.point_count > 1 and to_crowd.basis.determinant() != 0.0
	var to_target: Transform3D = to_crowd.affine_inverse() if has_curve else Transform3D.IDENTITY
	var turned: Array[Transform3D] = []
	for place in places:
		var goal: Vector3 = to_crowd.origin
		if has_curve:
			goal = (to_crowd * (curve).get_closest_point((to_target * place.origin)))
		var up: Vector3 = place.basis.y.normalized()
		if up.is_normalized():
			var angle: float = place.basis.z.signed_angle_to((goal - place.origin).slide(up), up)
			turned.append(Transform3D(place.basis.rotated(up, angle), place.origin))
		else:
			turned.append(place)
	return turned

## An upright basis whose front, +Z, looks along a direction.
static func look_along(direction: Vector3) -> Basis:
	return Basis(Vector3.UP, atan2(direction.x, direction.z))
