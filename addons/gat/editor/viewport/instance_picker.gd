# Built from src/editor/viewport/instance_picker.ts. Edit the source and run "npm run build".
@tool
## Finds the instances that a click or a dragged box means.
extends RefCounted

const _SceneSurfaces = preload("res://addons/gat/editor/viewport/scene_surfaces.gd")

## The box of an instance at the origin.
static func find_body(crowd: GatMultiMeshInstance3D) -> AABB:
	return crowd._gat_state.playback.table.rig._find_bounds()

## -1 if there is none at that point of the view, or if something hides it.
static func pick(crowd: GatMultiMeshInstance3D, camera: Camera3D, at: Vector2) -> int:
	var start: Vector3 = camera.project_ray_origin(at)
	var end: Vector3 = (start + (camera.project_ray_normal(at) * camera.far))
	var hit: Dictionary = crowd.intersect_ray(start, end)
	# A click between the legs, or just beside a far instance, means it too.
	var slack: float = find_body(crowd).size.y * SLACK
	if hit.is_empty():
		hit = crowd.intersect_ray(start, end, -1, PackedInt32Array(), slack)
	if hit.is_empty() or _SceneSurfaces.new(crowd).cast(start, hit.get("position")):
		return -1
	return hit.get("id")

## Those whose middles are inside. `frustum` is the editor's: four sides in a ring, then near and far.
static func pick_inside(crowd: GatMultiMeshInstance3D, frustum: Array[Plane]) -> PackedInt32Array:
	var middle: Vector3 = (crowd.global_basis.y * find_body(crowd).get_center().y)
	var planes: PackedFloat64Array = PackedFloat64Array()
	for side in [0, 2, 1, 3, 4, 5]:
		var normal: Vector3 = frustum[side].normal
		planes.append_array([normal.x, normal.y, normal.z, frustum[side].d - normal.dot(middle)])
	return crowd._gat_state.core.find_in_volume(crowd.global_transform, planes, -1)

## How far from an instance's axis a click may be, as a share of its height.
const SLACK: float = 0.12
