# Built from src/movement/ground/ground_watch.ts. Edit the source and run "npm run build".
@tool
## Keeps a navigator's ground like the scene. It searches the tree once, and from then on hears of the nodes that come and go.
extends RefCounted

const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _Stepper = preload("res://addons/gat/movement/stepper.gd")
const _ColliderSource = preload("res://addons/gat/movement/ground/collider_source.gd")
const _GridRegionSource = preload("res://addons/gat/movement/ground/grid_region_source.gd")
const _GroundNotes = preload("res://addons/gat/movement/ground/ground_notes.gd")
const _GroundSettings = preload("res://addons/gat/movement/ground/ground_settings.gd")
const _HeightImage = preload("res://addons/gat/movement/ground/height_image.gd")
const _ObstacleSource = preload("res://addons/gat/movement/ground/obstacle_source.gd")
const _RegionSource = preload("res://addons/gat/movement/ground/region_source.gd")
const _ShapeReader = preload("res://addons/gat/movement/ground/shape_reader.gd")
const _SourceList = preload("res://addons/gat/movement/ground/source_list.gd")

var settings: _GroundSettings = _GroundSettings.new()
var _tree_id: int = 0
var _regions: _SourceList = _SourceList.new(self.TURNS)
var _obstacles: _SourceList = _SourceList.new(self.TURNS)
var _colliders: _SourceList = _SourceList.new(self.COLLIDER_TURNS)
var _shapes: _ShapeReader = _ShapeReader.new()
var _image: _HeightImage = _HeightImage.new()
# Sets of ids.
var _links: Dictionary = {}
var _bodies: Dictionary = {}
var _margin: float = 0.0
var _reach: float = 0.0
var _map_version: int = -1
# What has changed since the last command was posted.
var _has_new_regions: bool = false
var _has_new_obstacles: bool = false
var _has_new_surfaces: bool = false
var _has_new_notes: bool = false
var _told: Dictionary = {}

## Call before each step. It posts a rebuild if anything has changed. Outside the tree, the ground stays as it was.
func update(node: Node3D, stepper: _Stepper) -> void:
	if not node.is_inside_tree():
		return
	self._look(node)
	self._post(stepper)
	if not _has_new_notes or Engine.is_editor_hint():
		return
	_has_new_notes = false
	for note in self._list_notes():
		if not _told.has(note):
			push_warning(note)
		_told.set(note, true)

## Reads every node again at the next update.
func refresh() -> void:
	_regions.hurry(true)
	_obstacles.hurry(true)
	_colliders.hurry(true)

func refresh_height_map() -> void:
	_image.spoil()

func list_warnings(node: Node3D) -> PackedStringArray:
	if not node.is_inside_tree():
		return PackedStringArray()
	self._look(node)
	return self._list_notes()

## The round obstacles that are not cut out of the ground.
func list_bodies() -> Array[NavigationObstacle3D]:
	var bodies: Array[NavigationObstacle3D] = []
	for id in _bodies.keys():
		bodies.append(instance_from_id(id))
	return bodies

func _list_notes() -> PackedStringArray:
	var notes: PackedStringArray = _GroundNotes.list(settings, _regions, _obstacles, _links.keys())
	if _image.problem != "":
		notes.append(_image.problem)
	return notes

func _look(node: Node3D) -> void:
	var settings: _GroundSettings = self.settings
	if _tree_id == 0:
		self._search(node.get_tree())
	self._follow_world(node.get_world_3d())
	if _regions.look(settings):
		var had_mesh: bool = settings.has_mesh
		settings.has_mesh = not _regions.list_commands(false).is_empty()
		_has_new_regions = true
		if had_mesh != settings.has_mesh:
			_obstacles.hurry(false)
		# A new bake most likely follows a change of the colliders, and a GridMap tells of none.
		_colliders.hurry(false)
		for source in _colliders.sources.values():
			if source.get_watched().is_class("GridMap"):
				source.spoil()
	if _obstacles.look(settings):
		_has_new_obstacles = true
	if _colliders.look(settings):
		_has_new_surfaces = true
		_shapes.forget_faces()
	if _image.look(settings) or _reach != settings.surface_reach:
		_has_new_surfaces = true
	_reach = settings.surface_reach

func _follow_world(world: World3D) -> void:
	var map: RID = world.navigation_map
	if world.get_instance_id() != settings.world_id:
		self.refresh()
	settings.world_id = world.get_instance_id()
	settings.map = map
	var joins: bool = NavigationServer3D.map_get_use_edge_connections(map)
	var margin: float = NavigationServer3D.map_get_edge_connection_margin(map) if joins else 0.0
	if margin != _margin:
		_has_new_regions = true
	_margin = margin
	var version: int = NavigationServer3D.map_get_iteration_id(map)
	if version != _map_version:
		_has_new_notes = true
	_map_version = version

func _post(stepper: _Stepper) -> void:
	var needs_cells: bool = _has_new_regions or (_has_new_obstacles and settings.has_mesh)
	if needs_cells or _has_new_obstacles or _has_new_surfaces:
		_has_new_notes = true
	var navigator = stepper.navigator
	var reach: float = _reach
	var margin: float = _margin
	var may_warn: bool = _has_new_regions
	var commands: Array[Callable] = []
	if _has_new_regions:
		commands.append(func(_same): navigator.clear_regions())
		commands.append_array(_regions.list_commands(true))
	if _has_new_obstacles:
		commands.append(func(_same): navigator.clear_obstacles())
		commands.append_array(_obstacles.list_commands(true))
	if _has_new_surfaces:
		commands.append(func(_same): navigator.clear_surfaces(reach))
		commands.append_array(_colliders.list_commands(false))
		commands.append_array(_image.commands)
		if not needs_cells:
			commands.append(func(_same): navigator.build_surfaces())
	_has_new_regions = false
	_has_new_obstacles = false
	_has_new_surfaces = false
	if commands.is_empty():
		return
	stepper.post(func():
		for command in commands:
			command.call(navigator)
		var tangled_count: int = navigator.build_ground(margin) if needs_cells else 0
		if tangled_count == 0 or not may_warn:
			return
		push_warning("Crowds cannot use all of " + str(tangled_count) + " polygons of the navigation mesh, whose edges cross. List each polygon's vertices in order around it.")
		)

func _search(tree: SceneTree) -> void:
	_tree_id = tree.get_instance_id()
	tree.node_added.connect(_add)
	tree.node_removed.connect(_remove)
	for kind in KINDS:
		for node in tree.root.find_children("*", kind, true, false):
			self._add(node)

func _add(added: Node) -> void:
	if not (added is Node3D) or not added.is_inside_tree():
		return
	var node = added
	var is_grid: bool = node.is_class("GridMap")
	if node.is_class("AnimatableBody3D"):
		return
	if is_grid:
		_regions.add(node, _GridRegionSource.new())
	if is_grid or node.is_class("StaticBody3D") or node.is_class("CSGShape3D"):
		_colliders.add(node, _ColliderSource.new(_shapes))
	elif node.is_class("NavigationRegion3D"):
		_regions.add(node, _RegionSource.new())
	elif node.is_class("NavigationObstacle3D"):
		_obstacles.add(node, _ObstacleSource.new(_bodies))
	elif node.is_class("NavigationLink3D"):
		_links.set(node.get_instance_id(), true)
	if node.is_class("NavigationRegion3D") or node.is_class("NavigationLink3D"):
		_has_new_notes = true

func _remove(node: Node) -> void:
	if not (node is Node3D):
		return
	var id: int = node.get_instance_id()
	_regions.remove(id)
	_obstacles.remove(id)
	_colliders.remove(id)
	_links.erase(id)
	_bodies.erase(id)

## How many regions, how many obstacles, and how many colliders are looked at in a step.
const TURNS: int = 64

const COLLIDER_TURNS: int = 16

const KINDS: Array[String] = ["NavigationRegion3D", "NavigationObstacle3D", "NavigationLink3D", "StaticBody3D", "CSGShape3D", "GridMap"]
