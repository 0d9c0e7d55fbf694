# Built from src/movement/ground/obstacle_source.ts. Edit the source and run "npm run build".
@tool
## A NavigationObstacle3D. Its outline is cut out of the mesh, and so is its circle until that first moves.
extends "res://addons/gat/movement/ground/ground_source.gd"

const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _GroundSource = preload("res://addons/gat/movement/ground/ground_source.gd")

## The obstacles whose circles are avoided as bodies, by id. All sources share it.
var _bodies: Dictionary
var _roams: bool = false

func _init(bodies: Dictionary):
	# ERROR: Unsupported expression: SuperKeyword
	_bodies = bodies

func _describe(node: Node3D, settings: _GroundSettings) -> Array:
	var obstacle = node
	var is_on: bool = obstacle.avoidance_enabled and (obstacle.avoidance_layers & settings.obstacle_layers) != 0
	if not is_on or obstacle.get_navigation_map() != settings.map:
		_bodies.erase(_node_id)
		return []
	if obstacle.radius > 0.0 and not _roams:
		_roams = self._is_moving(obstacle)
	var is_body: bool = obstacle.radius > 0.0 and (_roams or not settings.has_mesh)
	if is_body:
		_bodies.set(_node_id, true)
	else:
		_bodies.erase(_node_id)
	if is_body and obstacle.vertices.is_empty():
		return []
	return [obstacle.vertices, 0.0 if is_body else obstacle.radius, obstacle.height, settings.obstacle_margin]

func _is_moving(obstacle: NavigationObstacle3D) -> bool:
	if obstacle.velocity != Vector3.ZERO:
		return true
	if self.is_used():
		return obstacle.global_position != _place.origin
	var parent: Node = obstacle.get_parent()
	return parent is CharacterBody3D or parent is RigidBody3D

# As in the engine, an obstacle stays upright however its node is tilted.
func _read(node: Node3D, settings: _GroundSettings) -> void:
	var obstacle = node
	var scale: Vector3 = obstacle.global_basis.get_scale().abs()
	var front: Vector3 = obstacle.global_basis.z
	var basis: Basis = (Basis(Vector3.UP, atan2(front.x, front.z)) * Basis.from_scale(scale))
	var place: Transform3D = Transform3D(basis, obstacle.global_position)
	var height: float = obstacle.height * scale.y
	if not obstacle.vertices.is_empty():
		self._add(obstacle.vertices, place, height, settings.obstacle_margin)
	if obstacle.radius <= 0.0 or _bodies.has(_node_id):
		return
	var radius: float = obstacle.radius * maxf(scale.x, scale.z)
	self._add(PackedVector3Array([Vector3.ZERO]), place, height, radius + settings.obstacle_margin)

func _add(outline: PackedVector3Array, place: Transform3D, height: float, growth: float) -> void:
	var points: PackedFloat32Array = self._to_floats(outline)
	var low: float = place.origin.y - HEADROOM
	var high: float = place.origin.y + maxf(height - TOP_SLACK, LEAST_HEIGHT)
	var path: String = str(self.get_watched().get_path())
	var was_told: PackedByteArray = PackedByteArray([0])
	commands.append(func(navigator):
		if navigator.add_obstacle(points, place, low, high, growth) or was_told[0] == 1:
			return
		was_told[0] = 1
		push_error("Cannot cut all of " + str(path) + " out of the ground: its outline crosses itself, or it has a value that is not a number. Correct its vertices and its transform.")
		)

## An obstacle still blocks when its foot is so many metres above the mesh.
const HEADROOM: float = 1.0

## A floor that lies right on its top is not cut.
const TOP_SLACK: float = 0.05

## A baked mesh floats about half a metre above the floor that the obstacle stands on.
const LEAST_HEIGHT: float = 0.75
