# Built from src/nodes/place_queries.ts. Edit the source and run "npm run build".
@tool
## Finds a crowd's instances by place. Points and distances are global.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

# A selection may outlive it.
var _crowd: Node3D
var _state: _CrowdState
var _core

func _init(crowd: Node3D, state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_crowd = crowd
	_core = state.core

func find_in_radius(center: Vector3, radius: float, groups: int) -> PackedInt32Array:
	if radius >= 0.0 and center.is_finite():
		return _core.find_in_radius(self.find_space(), center, radius, groups)
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_finite(center.is_finite(), center)
	guard.check_distance("the radius", radius)
	self._passes(guard)
	return PackedInt32Array()

func find_in_box(box: AABB, groups: int) -> PackedInt32Array:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_finite(box.is_finite() and box.end.is_finite(), box)
	if not self._passes(guard):
		return PackedInt32Array()
	var low: Vector3 = box.position.min(box.end)
	var high: Vector3 = box.position.max(box.end)
	var planes: PackedFloat64Array = PackedFloat64Array([-1.0, 0.0, 0.0, -low.x, 1.0, 0.0, 0.0, high.x])
	planes.append_array([0.0, -1.0, 0.0, -low.y, 0.0, 1.0, 0.0, high.y, 0.0, 0.0, -1.0, -low.z, 0.0, 0.0, 1.0, high.z])
	return _core.find_in_volume(self.find_space(), planes, groups)

func find_in_frustum(camera: Camera3D, groups: int, margin: float) -> PackedInt32Array:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if not self._passes_view(guard, camera, margin):
		return PackedInt32Array()
	return self._find_in_view(camera, Rect2(0.0, 0.0, 1.0, 1.0), groups, margin)

func find_in_screen_rect(camera: Camera3D, rect: Rect2, groups: int, margin: float) -> PackedInt32Array:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_finite(rect.is_finite() and rect.end.is_finite(), rect)
	if not self._passes_view(guard, camera, margin):
		return PackedInt32Array()
	var size: Vector2 = ((camera).get_viewport()).get_visible_rect().size
	var shares: Rect2 = Rect2((rect.position / size), (rect.size / size))
	return self._find_in_view(camera, shares.abs(), groups, margin)

func find_nearest(ids: PackedInt32Array, groups: int, avoids_own: bool, limit: float) -> PackedInt32Array:
	var nearest: PackedInt32Array = PackedInt32Array()
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if not is_instance_valid(_crowd):
		guard.fail("the crowd was freed. Select from one that exists.")
	guard.check_distance("max_distance", limit)
	if guard.is_clean():
		nearest = _core.find_nearest(self.find_space(), ids, groups, avoids_own, limit)
	if nearest.is_empty():
		guard.check_ids(_core.drop_removed(ids))
	guard.passes("find the nearest to %", ids)
	return nearest

## `shares` is a part of the view, from 0 at its top left to 1.
func _find_in_view(camera: Camera3D, shares: Rect2, groups: int, margin: float) -> PackedInt32Array:
	var lens: Projection = camera.get_camera_projection()
	var across: Vector4 = Vector4(lens.x.x, lens.y.x, lens.z.x, lens.w.x)
	var down: Vector4 = Vector4(-lens.x.y, -lens.y.y, -lens.z.y, -lens.w.y)
	var depth: Vector4 = Vector4(lens.x.w, lens.y.w, lens.z.w, lens.w.w)
	# A point is outside a side where its dot product with that side's vector is above 0.
	var sides: Array[Vector4] = [((depth * (shares.position.x * 2.0 - 1.0)) - across), (across - (depth * (shares.end.x * 2.0 - 1.0))), ((depth * (shares.position.y * 2.0 - 1.0)) - down), (down - (depth * (shares.end.y * 2.0 - 1.0))), Vector4(0.0, 0.0, 1.0, camera.near), Vector4(0.0, 0.0, -1.0, -camera.far)]
	var eye: Transform3D = camera.get_camera_transform()
	var planes: PackedFloat64Array = PackedFloat64Array()
	for side in sides:
		var normal: Vector3 = (eye.basis * Vector3(side.x, side.y, side.z))
		planes.append_array([normal.x, normal.y, normal.z, normal.dot(eye.origin) - side.w + margin * normal.length()])
	return _core.find_in_volume(self.find_space(), planes, groups)

func _passes_view(guard: _CrowdGuard, camera: Camera3D, margin: float) -> bool:
	if camera == null:
		guard.fail("the camera is null. Pass a Camera3D.")
	elif not camera.is_inside_tree():
		guard.fail("\"" + str(camera.name) + "\" is not in the tree. Add the camera first.")
	guard.check_range("the margin", margin, 0.0, WIDEST_MARGIN)
	return self._passes(guard)

func _passes(guard: _CrowdGuard) -> bool:
	return guard.passes("find instances")

## From the crowd's own space to the global one.
func find_space() -> Transform3D:
	return _crowd.global_transform if _crowd.is_inside_tree() else _crowd.transform

## Metres.
const WIDEST_MARGIN: float = 1000000.0
