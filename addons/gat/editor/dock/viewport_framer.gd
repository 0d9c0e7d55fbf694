# Built from src/editor/dock/viewport_framer.ts. Edit the source and run "npm run build".
@tool
## Points the editor's 3D view at a box.
extends RefCounted

## The view keeps its direction, and afterwards orbits the box.
static func frame(box: AABB) -> void:
	var viewport: SubViewport = EditorInterface.get_editor_viewport_3d(0)
	var camera: Camera3D = viewport.get_camera_3d()
	var distance: float = find_distance(box, camera.fov)
	# The editor has no call that sets how far away the view orbits. So this zooms in to the limit, and out again.
	_magnify(viewport, 1e9)
	_magnify(viewport, maxf(camera.near * 4.0, NEAREST_ORBIT) / distance)
	if camera.projection == Camera3D.PROJECTION_ORTHOGONAL:
		distance = (camera.far - camera.near) / 2.0
	camera.global_position = (box.get_center() + (camera.global_basis.z * distance))

## From the middle of the box to a camera that sees all of it. `field_of_view` is in degrees.
static func find_distance(box: AABB, field_of_view: float) -> float:
	return maxf(box.size.length() / 2.0, 0.001) / sin(deg_to_rad(field_of_view / 2.0))

static func _magnify(viewport: SubViewport, factor: float) -> void:
	var gesture: InputEventMagnifyGesture = InputEventMagnifyGesture.new()
	gesture.factor = factor
	for part in ((viewport.get_parent()).get_parent()).get_children():
		if part.get_class() == "Control":
			part.emit_signal("gui_input", gesture)

## Metres. The editor's own limit.
const NEAREST_ORBIT: float = 0.01
