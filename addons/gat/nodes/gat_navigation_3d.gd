# Built from src/nodes/gat_navigation_3d.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_navigation_3d.svg")
## Moves crowds: their instances find their way, avoid each other, and follow the ground.
##
## A level needs one. Set it as the [member GatMultiMeshInstance3D.navigation] of each crowd, and then give orders to
## instances or selections. They walk on the navigation mesh of its world, or on a plane if there is none. The work is
## done in fixed steps on other threads, and frames are drawn between the steps.
## [codeblock]
## var navigation := GatNavigation3D.new()
## add_child(navigation)
## crowd.navigation = navigation
## crowd.select_all().move_to(Vector3(10, 0, 4))
## [/codeblock]
extends Node3D
class_name GatNavigation3D

const _MovementLines = preload("res://addons/gat/movement/movement_lines.gd")
const _Simulation = preload("res://addons/gat/movement/simulation.gd")
const _EditorWatch = preload("res://addons/gat/nodes/editing/editor_watch.gd")
const _LateFree = preload("res://addons/gat/nodes/late_free.gd")
const _Stepper = preload("res://addons/gat/movement/stepper.gd")
const _ThreadRule = preload("res://addons/gat/nodes/thread_rule.gd")
const _GroundWatch = preload("res://addons/gat/movement/ground/ground_watch.gd")
const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _Bodies = preload("res://addons/gat/movement/bodies.gd")

## Lets its crowds walk in the editor. Turning it off puts them back. It is not saved, and nor is where they walk to.
@export_custom(PropertyHint.PROPERTY_HINT_NONE, "", PropertyUsageFlags.PROPERTY_USAGE_EDITOR)
var preview: bool = false:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("preview"):
			return
		preview = value
		self._follow_preview(self.is_inside_tree())

## When the crowds move on: in each frame, in each physics tick, or only when a script calls [method advance].
@export
var callback_mode_process: AnimationMixer.AnimationCallbackModeProcess = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("callback_mode_process"):
			return
		if value < 0 or value > AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL:
			push_error("Cannot set callback_mode_process to " + str(value) + ": Use an AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_ constant.")
		elif value != callback_mode_process:
			callback_mode_process = value
			self._follow_callback_mode()
			if value == AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL:
				self._stop_clock()

## How often the instances decide where to go, from 10 to 30 times a second. More often, they react sooner and cost
## more CPU time. Drawing is smooth at any rate.
@export_range(10, 30, 1, "suffix:Hz")
var step_rate: int = 15:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("step_rate"):
			return
		if not self._accepts("set step_rate", value, 10, 30):
			return
		step_rate = value
		self._gat_simulation.rate = value

## How many threads share a step, up to 8. 0 chooses by the processor. It never changes a result.
@export_range(0, 8)
var thread_count: int = 0:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("thread_count"):
			return
		if not self._accepts("set thread_count", value, 0, 8):
			return
		thread_count = value
		self._gat_stepper.thread_count = value

## Shows routes, velocities or walls as lines, in the editor and in the game. It is a sum of DEBUG_DRAW_ constants,
## and at 0 it costs nothing.
@export_flags("Routes", "Velocities", "Walls")
var debug_draw: int = 0:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("debug_draw"):
			return
		if value < 0 or value > _MovementLines.ALL:
			push_error("Cannot set debug_draw: it is " + str(value) + ". Add up DEBUG_DRAW_ constants.")
		elif value != debug_draw:
			debug_draw = value
			self._replace_lines()

var _gat_watch: _EditorWatch = null
var _gat_lines: _MovementLines = null

## Moves its crowds on by [param delta] seconds, and returns when every step that is due has been taken. The same calls
## give the same result on any machine, however the time is cut up. It does not advance the crowds' animation.
func advance(delta: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("advance()"):
		return
	var simulation: _Simulation = _gat_simulation
	if simulation.is_busy:
		push_error("Cannot advance by " + str(delta) + " seconds: the navigation is advancing already. Defer the call.")
	elif self._accepts("advance by that many seconds", delta, 0.0, GatNavigation3D._LONGEST_ADVANCE):
		self._prepare_time(delta)
		simulation.advance(delta)
		self._update_feet()

# Notifications reach every script of a node, so a subclass is free to define _ready and _process.
func _notification(what: int) -> void:
	if what == Node.NOTIFICATION_INTERNAL_PROCESS:
		var is_idle: bool = callback_mode_process == AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE
		if is_idle or Engine.is_editor_hint():
			self._tick(self.get_process_delta_time())
		self._update_feet()
	elif what == Node.NOTIFICATION_INTERNAL_PHYSICS_PROCESS:
		self._tick(self.get_physics_process_delta_time())
	elif what == Node.NOTIFICATION_ENTER_TREE:
		self._follow_callback_mode()
		self._follow_preview(true)
	elif what == Node.NOTIFICATION_POST_ENTER_TREE and Engine.is_editor_hint() and _gat_watch == null:
		_gat_watch = _EditorWatch.new(self)
		_gat_watch.add(_get_configuration_warnings, update_configuration_warnings)
	elif what == Node.NOTIFICATION_EXIT_TREE:
		self._follow_preview(false)
	elif what == Object.NOTIFICATION_PREDELETE and _gat_simulation.is_busy:
		_LateFree.put_off(self)
	elif what == Object.NOTIFICATION_PREDELETE:
		_gat_simulation.set_open(false)
		_gat_stepper.finish()

func _get_configuration_warnings() -> PackedStringArray:
	var warnings: PackedStringArray = self._list_ground_warnings()
	if not _gat_simulation.opened_or_closed.has_connections():
		warnings.append("No crowd uses it. Select a GatMultiMeshInstance3D, and set Movement > Navigation to this node.")
	for index in range(bodies.size()):
		if not is_instance_valid(bodies[index]):
			warnings.append("Entry " + str(index) + " of Avoided Bodies > Bodies is empty. Choose a node for it, or remove it.")
	return warnings

func _tick(delta: float) -> void:
	# With no preview, the editor still needs the ground for its walls.
	var is_needed: bool = _gat_simulation.is_open or debug_draw != 0
	if _gat_simulation.is_busy or not is_needed:
		return
	self._prepare_time(delta)
	_gat_simulation.tick(delta)

func _prepare_time(delta: float) -> void:
	var simulation: _Simulation = _gat_simulation
	var is_between: bool = Engine.is_in_physics_frame() and self.is_physics_interpolated_and_enabled()
	simulation.steps_per_tick = minf(delta * simulation.rate, 1.0) if is_between else 0.0

func _update_feet() -> void:
	for party in _gat_simulation.parties:
		if party != null:
			party.gaits.update_feet(party.crowd)

func _follow_callback_mode() -> void:
	var is_physics: bool = callback_mode_process == AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_PHYSICS
	self.set_process_internal(true)
	self.set_physics_process_internal(is_physics and not Engine.is_editor_hint())

# What advance() does next must not depend on when the last frame came.
func _stop_clock() -> void:
	_gat_simulation.steps_per_tick = 0.0
	_gat_simulation.settle()
	_gat_simulation.set_phase(0.0)

func _replace_lines() -> void:
	if is_instance_valid(_gat_lines):
		(_gat_lines).retire()
	_gat_lines = null if debug_draw == 0 else _MovementLines.new(_gat_simulation, debug_draw)
	if _gat_lines != null:
		self.add_child(_gat_lines, false, Node.INTERNAL_MODE_BACK)

func _follow_preview(is_in_tree: bool) -> void:
	if Engine.is_editor_hint():
		_gat_simulation.set_open(preview and is_in_tree)

## Draws in blue the way that some of the walking instances are about to go: up to 64 for each crowd.
const DEBUG_DRAW_ROUTES: int = _MovementLines.ROUTES

## Draws in yellow how far instances go in a second: up to 2,048 for each crowd.
const DEBUG_DRAW_VELOCITIES: int = _MovementLines.VELOCITIES

## Draws in red the edges of the ground, which no instance crosses.
const DEBUG_DRAW_WALLS: int = _MovementLines.WALLS

const _LONGEST_ADVANCE: float = 3600.0

# Prefixed, since a subclass cannot declare a name that its base has.
var _gat_simulation: _Simulation = _Simulation.new(Callable(self, "_update_ground"), Callable(self, "_post_bodies"))
var _gat_stepper: _Stepper = self._gat_simulation.stepper

# Returns whether the value is in range, and logs an error if not.
func _accepts(action: String, value: float, least: float, most: float) -> bool:
	if value >= least and value <= most:
		return true
	push_error("Cannot " + str(action) + ": it is " + str(value) + ". Pass a number from " + str(least) + " to " + str(most) + ".")
	return false

# The build has each public method and setter ask this first, when it is called off the main thread.
func _refuses_thread(member: String) -> bool:
	return _ThreadRule.refuses(self, member, "a navigation")

@export_group("Ground")
## Where crowds may walk: on the [NavigationRegion3D] nodes that have one of these layers. With no such region, they
## walk on a plane.
@export_flags_3d_navigation
var navigation_layers: int = 1:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("navigation_layers"):
			return
		navigation_layers = value
		self._gat_ground.settings.navigation_layers = value
		self._gat_ground.refresh()

## What crowds keep out of: each [NavigationObstacle3D] that has one of these avoidance layers, while its
## [member NavigationObstacle3D.avoidance_enabled] is on. Turn that off and on to open and shut a gate.
@export_flags_avoidance
var obstacle_layers: int = 1:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("obstacle_layers"):
			return
		obstacle_layers = value
		self._gat_ground.settings.obstacle_layers = value
		self._gat_ground.refresh()

## How far from an obstacle the centres of instances stay, in metres. Set it to about their radius.
@export_range(0.0, 2.0, 0.01, "or_greater", "suffix:m")
var obstacle_margin: float = 0.3:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("obstacle_margin"):
			return
		if not self._accepts("set obstacle_margin", value, 0.0, 1000.0):
			return
		obstacle_margin = value
		self._gat_ground.settings.obstacle_margin = value
		self._gat_ground.refresh()

## What feet stand on: the static colliders that have one of these physics layers, which are [StaticBody3D] nodes, CSG
## shapes and grid maps. Where there is none, they stand on the navigation mesh, which is rougher.
@export_flags_3d_physics
var surface_mask: int = 1:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("surface_mask"):
			return
		surface_mask = value
		self._gat_ground.settings.surface_mask = value
		self._gat_ground.refresh()

## How far above or below the navigation mesh a collider may be, in metres, and still be the surface there.
@export_range(0.0, 10.0, 0.1, "or_greater", "suffix:m")
var surface_reach: float = 2.0:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("surface_reach"):
			return
		if not self._accepts("set surface_reach", value, 0.0, 1000000.0):
			return
		surface_reach = value
		self._gat_ground.settings.surface_reach = value

## The height of the ground, for terrain that has no collider. It is the red channel of an [Image] or a [Texture2D].
## It fills [member height_map_bounds], and is used however far it is from the navigation mesh.
@export_custom(PropertyHint.PROPERTY_HINT_RESOURCE_TYPE, "Image,Texture2D", PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
var height_map: Resource = null:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("height_map"):
			return
		if value != null and not value.is_class("Image") and not value.is_class("Texture2D"):
			push_error("Cannot set height_map: it is a " + str(value.get_class()) + ". Pass an Image or a Texture2D.")
			return
		height_map = value
		self._gat_ground.settings.height_map = value
		self._gat_ground.refresh_height_map()

## Where [member height_map] lies, in global space. Its corner pixels are at the corners of the box, with the first row
## at the least z. Red at 0 is the bottom of the box, and at 1 its top.
@export
var height_map_bounds: AABB = AABB(Vector3(-50.0, 0.0, -50.0), Vector3(100.0, 10.0, 100.0)):
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("height_map_bounds"):
			return
		var farthest: float = maxf(value.position.length(), value.end.length())
		if not value.is_finite() or value.size.x <= 0.0 or value.size.z <= 0.0 or farthest > 1000000.0:
			push_error("Cannot set height_map_bounds: it is " + str(value) + ". Pass a box within 1,000 km of the origin, whose size in x and z is above 0.")
			return
		height_map_bounds = value
		self._gat_ground.settings.height_map_bounds = value

var _gat_ground: _GroundWatch = _GroundWatch.new()

## The nearest place to a global point where an instance can stand, at the height of the real surface. It waits for the
## step that is under way, so call it for a click or to set a scene up, rather than in every frame.
func get_closest_point(point: Vector3) -> Vector3:
	if not Thread.is_main_thread() and self._refuses_thread("get_closest_point()"):
		return Vector3()
	if not point.is_finite():
		push_error("Cannot find the ground near " + str(point) + ". Pass a point whose numbers are finite.")
		return Vector3.ZERO
	_gat_ground.update(self, _gat_stepper)
	_gat_stepper.flush()
	return _gat_stepper.navigator.find_ground_point(point)

## Reads all of the ground again before the next step. Most changes are noticed without it. Call it after editing the
## cells of a grid map, the vertices of a [NavigationMesh] or the pixels of an [Image].
func refresh_ground() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("refresh_ground()"):
		return
	_gat_ground.refresh()
	_gat_ground.refresh_height_map()

# Before each step.
func _update_ground(_must_wait: bool) -> void:
	_gat_ground.update(self, _gat_stepper)

func _list_obstacles() -> Array[NavigationObstacle3D]:
	return _gat_ground.list_bodies()

func _list_ground_warnings() -> PackedStringArray:
	return _gat_ground.list_warnings(self)

@export_group("Avoided Bodies")
## Nodes that instances walk round and make way for, such as the player. Each is an upright cylinder that stands on the
## node's origin. Instances never push them.
@export
var bodies: Array[Node3D] = []

## The radius of each of the [member bodies], in metres.
@export_range(0.01, 10.0, 0.01, "or_greater", "suffix:m")
var body_radius: float = 0.5:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("body_radius"):
			return
		if self._accepts("set body_radius", value, 0.001, 1000.0):
			body_radius = value

## The height of each of the [member bodies], in metres. Instances on another floor are not in its way.
@export_range(0.01, 10.0, 0.01, "or_greater", "suffix:m")
var body_height: float = 2.0:
	set(value):
		if not Thread.is_main_thread() and self._refuses_thread("body_height"):
			return
		if self._accepts("set body_height", value, 0.001, 1000.0):
			body_height = value

var _gat_bodies: _Bodies = _Bodies.new()
# By object id: the radius and the height that add_body() was given.
var _gat_body_sizes: Dictionary = {}

## Has instances avoid a node, with a size of its own in metres. A negative size uses [member body_radius] or
## [member body_height]. Call it again to change the size. A node that is freed is forgotten.
func add_body(node: Node3D, radius: float = -1.0, height: float = -1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("add_body()"):
		return
	if node == null:
		push_error("Cannot add a body: the node is null. Pass a Node3D.")
	elif (radius < 0.0 or self._accepts("add a body of that radius", radius, 0.001, 1000.0)) and (height < 0.0 or self._accepts("add a body of that height", height, 0.001, 1000.0)):
		_gat_body_sizes.set(node.get_instance_id(), Vector2(radius, height))

## Undoes [method add_body], and takes the node out of [member bodies].
func remove_body(node: Node3D) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("remove_body()"):
		return
	if node == null:
		return
	_gat_body_sizes.erase(node.get_instance_id())
	while bodies.has(node):
		bodies.erase(node)

func _post_bodies(seconds: float) -> void:
	var found: _Bodies = _gat_bodies
	for key in _gat_body_sizes.keys():
		var added = instance_from_id(key)
		var size: Vector2 = _gat_body_sizes.get(key)
		if added == null:
			_gat_body_sizes.erase(key)
		else:
			found.add(added, body_radius if size.x < 0.0 else size.x, body_height if size.y < 0.0 else size.y, seconds)
	for index in range(bodies.size()):
		if is_instance_valid(bodies[index]):
			found.add(bodies[index], body_radius, body_height, seconds)
	for obstacle in self._list_obstacles():
		var scaled: Vector3 = obstacle.global_basis.get_scale().abs()
		found.add(obstacle, obstacle.radius * maxf(scaled.x, scaled.z), obstacle.height * scaled.y, seconds)
	if not found.has_news():
		return
	var navigator = _gat_stepper.navigator
	var records: PackedFloat32Array = found.take()
	_gat_stepper.post(func(): navigator.set_bodies(records))
