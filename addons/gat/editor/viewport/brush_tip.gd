# Built from src/editor/viewport/brush_tip.ts. Edit the source and run "npm run build".
@tool
## Finds where the brush touches the scene, and the places in it that have room for an instance.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _BrushSettings = preload("res://addons/gat/editor/viewport/brush_settings.gd")
const _HandSession = preload("res://addons/gat/editor/viewport/hand_session.gd")
const _SceneSurfaces = preload("res://addons/gat/editor/viewport/scene_surfaces.gd")

## In global space, as the last `aim` left them.
var center: Vector3 = Vector3.ZERO
var axis: Vector3 = Vector3.UP
var _crowd: GatMultiMeshInstance3D
var _settings: _BrushSettings
var _surfaces: _SceneSurfaces
# This one too. Nobody is painted into an instance of any of them.
var _crowds: Array[GatMultiMeshInstance3D] = []
# With nothing under the mouse, the brush paints on the level of the crowd's own node.
var _is_on_surface: bool = false

func _init(crowd: GatMultiMeshInstance3D, settings: _BrushSettings):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_settings = settings
	_surfaces = _SceneSurfaces.new(crowd)
	self._gather_crowds(EditorInterface.get_edited_scene_root())

## Returns whether there is anything to paint on at that point of the view.
func aim(camera: Camera3D, at: Vector2) -> bool:
	if _crowd.global_basis.determinant() == 0.0:
		return false
	var start: Vector3 = camera.project_ray_origin(at)
	var end: Vector3 = (start + (camera.project_ray_normal(at) * camera.far))
	_surfaces.widen()
	_is_on_surface = _surfaces.cast(start, end)
	axis = _surfaces.normal if _is_on_surface and _settings.tilt_with_surface else Vector3.UP
	var touch = _surfaces.point if _is_on_surface else Plane(Vector3.UP, _crowd.global_position).intersects_segment(start, end)
	if touch != null:
		center = touch
	return touch != null

## In the crowd's space. The brush's middle is tried first, so a brush smaller than the spacing paints just there.
func find_places(camera: Camera3D) -> Array[Transform3D]:
	var radius: float = _settings.radius
	var spacing: float = _settings.spacing
	_surfaces.narrow(AABB(center, Vector3.ZERO).grow(radius + KNEE))
	var disc: Basis = Basis(Quaternion(Vector3.UP, axis))
	var wanted: int = 1 if radius * 2.0 < spacing else ceili(TRIES_PER_PLACE * pow(radius / spacing, 2.0))
	var points: PackedVector3Array = PackedVector3Array()
	var places: Array[Transform3D] = []
	for attempt in range(mini(wanted, mini(MOST_TRIES, self._count_room()))):
		var reach: float = 0.0 if attempt == 0 else radius * sqrt(randf())
		var outward: Vector3 = disc.x.rotated(axis, randf() * TAU)
		var footing: Array[Vector3] = self._find_footing(camera, (center + (outward * reach)), reach)
		if footing.is_empty() or not self._has_room(footing[0], points):
			continue
		points.append(footing[0])
		places.append(self._stand(footing[0], footing[1]))
	return places

## The point and normal of the surface above or below a point of the brush's disc, or nothing. Of several, as under a
## roof, it is the nearest that the camera sees: the floor also runs on inside a box that stands on it.
func _find_footing(camera: Camera3D, on_disc: Vector3, reach: float) -> Array[Vector3]:
	if not _is_on_surface:
		return [on_disc, Vector3.UP]
	var half_chord: Vector3 = (axis * sqrt(maxf(pow(_settings.radius, 2.0) - reach * reach, 0.0)))
	var bottom: Vector3 = (on_disc - half_chord)
	var top: Vector3 = (on_disc + half_chord)
	var footing: Array[Vector3] = []
	for _layer in range(MOST_LAYERS):
		if not _surfaces.cast(top, bottom):
			break
		var point: Vector3 = _surfaces.point
		var normal: Vector3 = _surfaces.normal
		if not footing.is_empty() and point.distance_to(on_disc) > footing[0].distance_to(on_disc):
			break
		if self._is_seen(camera, point):
			footing = [point, normal]
		top = point.move_toward(bottom, SKIN)
	if footing.is_empty() or footing[1].angle_to(Vector3.UP) > _settings.max_slope + 0.001:
		return []
	return footing

func _is_seen(camera: Camera3D, point: Vector3) -> bool:
	var knee: Vector3 = (point + (axis * KNEE))
	if camera.is_position_behind(knee):
		return false
	var eye: Vector3 = camera.project_ray_origin(camera.unproject_position(knee))
	var above: Vector3 = (point + (axis * SKIN))
	return not _surfaces.cast(eye, knee) and not _surfaces.cast(knee, above)

func _has_room(point: Vector3, taken: PackedVector3Array) -> bool:
	for other in taken:
		if point.distance_to(other) < _settings.spacing:
			return false
	for crowd in _crowds:
		if not crowd.get_instances_in_radius(point, _settings.spacing).is_empty():
			return false
	return true

# The instance takes the scale of the crowd's node, as any other does.
func _stand(point: Vector3, normal: Vector3) -> Transform3D:
	var yaw: float = _settings.turn + randf_range(-_settings.random_turn, _settings.random_turn)
	var up: Vector3 = normal if _settings.tilt_with_surface else Vector3.UP
	var tilt: Basis = Basis(Quaternion(Vector3.UP, (_crowd.global_basis.inverse() * up).normalized()))
	return Transform3D((tilt * Basis(Vector3.UP, yaw)), _crowd.to_local(point))

func _count_room() -> int:
	return _Format.MAX_INSTANCES - _crowd.instance_count

func _gather_crowds(node: Node) -> void:
	if _HandSession.is_editable(node) and (node).is_visible_in_tree():
		_crowds.append(node)
	for child in node.get_children():
		self._gather_crowds(child)

## For each square of the spacing in the square of the radius. One dab then leaves few gaps.
const TRIES_PER_PLACE: float = 12.0

## So that a huge brush does not stall the editor. It fills its circle over several dabs.
const MOST_TRIES: int = 600

const MOST_LAYERS: int = 6

## Metres. A step of a stand counts as seen if the camera sees this far above it.
const KNEE: float = 0.5

## Metres by which a ray starts clear of a surface.
const SKIN: float = 0.01
