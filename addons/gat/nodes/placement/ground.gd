# Built from src/nodes/placement/ground.ts. Edit the source and run "npm run build".
@tool
## The triangles that a crowd may stand on, in the crowd's space.
extends RefCounted

## Whether any triangle was seen, however steep.
var has_faces: bool = false
var _to_crowd: Transform3D
var _least_rise: float
var _corners: PackedVector3Array = PackedVector3Array()
var _normals: PackedVector3Array = PackedVector3Array()
# For each triangle, its area and that of all before it.
var _areas: PackedFloat64Array = PackedFloat64Array()
var _area: float = 0.0

func _init(crowd: Node3D, max_slope: float):
	# ERROR: Unsupported expression: SuperKeyword
	_to_crowd = crowd.global_transform.affine_inverse()
	_least_rise = cos(max_slope) - SLOPE_SLACK

func is_empty() -> bool:
	return _areas.is_empty()

func pick(random: RandomNumberGenerator, is_aligned: bool) -> Transform3D:
	var face: int = mini(_areas.bsearch(random.randf() * _area), _areas.size() - 1)
	var on_edge: Vector3 = _corners.get(face * 3 + 1).lerp(_corners.get(face * 3 + 2), random.randf())
	# A triangle widens away from its corner, which the root makes up for.
	var point: Vector3 = _corners.get(face * 3).lerp(on_edge, sqrt(random.randf()))
	return Transform3D(Basis(Quaternion(Vector3.UP, _normals.get(face))) if is_aligned else Basis.IDENTITY, point)

func add_faces(faces: PackedVector3Array, to_world: Transform3D) -> void:
	var to_crowd: Transform3D = (_to_crowd * to_world)
	for at in range(0, faces.size(), 3):
		has_faces = true
		if self._find_front(faces, at, to_world.basis).normalized().y < _least_rise:
			continue
		var front: Vector3 = self._find_front(faces, at, to_crowd.basis)
		if not (front.length() > 0.0):
			continue
		_area += front.length() * 0.5
		_areas.append(_area)
		_normals.append(front.normalized())
		for corner in range(at, at + 3):
			_corners.append((to_crowd * faces.get(corner)))

## The normal, as long as twice the area. Front faces wind clockwise, unless they are mirrored.
func _find_front(faces: PackedVector3Array, at: int, basis: Basis) -> Vector3:
	var first: Vector3 = (basis * (faces.get(at + 1) - faces.get(at)))
	var second: Vector3 = (basis * (faces.get(at + 2) - faces.get(at)))
	return first.cross(second) if basis.determinant() < 0.0 else second.cross(first)

## So that rounding does not drop a face that is exactly at the limit.
const SLOPE_SLACK: float = 0.00001
