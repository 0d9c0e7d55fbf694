# Built from src/editor/attachments/attachment_picker.ts. Edit the source and run "npm run build".
@tool
## Finds the instance on which to edit an attachment. Its answers are subgizmos, or -1.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _WornAttachment = preload("res://addons/gat/editor/attachments/worn_attachment.gd")

var _crowd: GatMultiMeshInstance3D
# A ray from the camera, in the crowd's space.
var _start: Vector3
var _way: Vector3

## `point` is on the camera's screen.
func _init(crowd: GatMultiMeshInstance3D, camera: Camera3D, point: Vector2):
	# ERROR: Unsupported expression: SuperKeyword
	var inward: Transform3D = crowd.global_transform.affine_inverse()
	_crowd = crowd
	_start = (inward * camera.project_ray_origin(point))
	_way = (inward.basis * camera.project_ray_normal(point)).normalized()

## The first of these attachments whose box the ray hits.
func pick(attachments: Array[GatAttachment]) -> int:
	var picked: int = -1
	var nearest: float = INF
	for attachment in attachments:
		for subgizmo in self._list_near(_crowd.attachments.find(attachment)):
			var worn: _WornAttachment = _WornAttachment.new(_crowd, subgizmo)
			var distance: float = self._find_distance(worn) if worn.is_carried() else INF
			if distance < nearest:
				picked = subgizmo
			nearest = minf(nearest, distance)
	return picked

## On an instance that is near both the ray and the camera, and that carries it if one of those does.
func choose(attachment: GatAttachment) -> int:
	var near: PackedInt32Array = self._list_near(_crowd.attachments.find(attachment))
	for subgizmo in near:
		if _WornAttachment.new(_crowd, subgizmo).is_carried():
			return subgizmo
	return -1 if near.is_empty() else near[0]

## Only the instances that the ray passes closest are worth posing. Of two in line, the nearer one comes first.
func _list_near(number: int) -> PackedInt32Array:
	var subgizmos: PackedInt32Array = PackedInt32Array()
	if number < 0 or _crowd._gat_state.playback == null:
		return subgizmos
	var middle: Vector3 = _crowd._gat_state.playback.table.rig._find_bounds().get_center()
	var rows: PackedFloat32Array = _crowd._gat_state.core.read_rows(_crowd.instance_count)
	var ranked: PackedVector2Array = PackedVector2Array()
	for id in _crowd.get_instance_ids():
		var at: int = id * _Layout.MATRIX_WORDS
		var origin: Vector3 = Vector3(rows[at + 3], rows[at + 7] + rows[at + 5] * middle.y, rows[at + 11])
		var offset: Vector3 = (origin - _start)
		var aside: float = offset.cross(_way).length() if offset.dot(_way) > 0.0 else offset.length()
		ranked.append(Vector2(aside + offset.length() * DEPTH_WEIGHT, id))
	ranked.sort()
	for entry in ranked:
		if not _crowd._gat_state.core.is_shown(int(entry.y)):
			continue
		var subgizmo: int = _WornAttachment.number_subgizmo(int(entry.y), number)
		if subgizmos.size() == MOST_POSED or _WornAttachment.new(_crowd, subgizmo).attachment == null:
			break
		subgizmos.append(subgizmo)
	return subgizmos

func _find_distance(worn: _WornAttachment) -> float:
	var place: Transform3D = worn.find_transform()
	if place.basis.determinant() == 0.0:
		return INF
	var inward: Transform3D = place.affine_inverse()
	var box: AABB = (worn.attachment)._find_box()
	var hit = box.grow(box.get_longest_axis_size() * SLACK).intersects_ray((inward * _start), (inward.basis * _way))
	return INF if hit == null else _start.distance_to((place * hit))

const MOST_POSED: int = 128

## A metre of distance counts as much as this many to the side.
const DEPTH_WEIGHT: float = 0.05

## As a share of its length, so that a thin blade can be hit.
const SLACK: float = 0.03
