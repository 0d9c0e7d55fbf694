# Built from src/nodes/placement/gat_placement.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_placement.svg")
## Decides where the instances of a [GatMultiMeshInstance3D] stand, with no code.
##
## Put a [GatGridPlacement], [GatScatterPlacement], [GatSurfacePlacement], [GatRowPlacement], [GatPathPlacement] or
## [GatNodePlacement] in [member GatMultiMeshInstance3D.placement]. Paths to nodes start at the crowd. For a layout of your
## own, extend this class in a [code]@tool[/code] script, override [method _get_transforms], and call
## [method Resource.emit_changed] when a setting changes.
extends Resource
class_name GatPlacement

const _Format = preload("res://addons/gat/data/format.gd")
const _DensityMap = preload("res://addons/gat/nodes/placement/density_map.gd")
const _ExclusionZones = preload("res://addons/gat/nodes/placement/exclusion_zones.gd")
const _Facing = preload("res://addons/gat/nodes/placement/facing.gd")
const _PlaceFilter = preload("res://addons/gat/nodes/placement/place_filter.gd")
const _Scatter = preload("res://addons/gat/nodes/placement/scatter.gd")

## The same seed gives the same layout.
@export
var random_seed: int = 0:
	set(value):
		random_seed = value
		self.emit_changed()

## Turns each instance about its up axis by up to this many radians either way, from 0 to PI.
@export_range(0.0, 180.0, 0.1, "radians_as_degrees")
var random_yaw: float = 0.0:
	set(value):
		if not self._accepts("random_yaw", value, value >= 0.0 and value <= PI + 0.001, "radians from 0 to PI"):
			return
		random_yaw = value
		self.emit_changed()

## The least and the most scale, both above 0. Each instance gets one between them.
@export
var scale_range: Vector2 = Vector2.ONE:
	set(value):
		if not self._accepts("scale_range", value, value.is_finite() and value.x > 0.0 and value.y > 0.0, "two scales above 0"):
			return
		scale_range = value
		self.emit_changed()

## A node for everyone to face, such as a stage. A [Path3D] is faced where it is nearest. While empty, the layout decides.
@export_node_path("Node3D")
var face_target: NodePath = NodePath(""):
	set(value):
		face_target = value
		self.emit_changed()

## Turns everyone by this many radians more. Half a turn suits a model that looks along -Z, or turns all backs on the target.
@export_range(-180.0, 180.0, 0.1, "radians_as_degrees")
var extra_yaw: float = 0.0:
	set(value):
		if not self._accepts("extra_yaw", value, absf(value) <= TAU, "radians from -TAU to TAU"):
			return
		extra_yaw = value
		self.emit_changed()

## Nodes that mark where nobody stands: an [Area3D] or other collision shapes, a closed [Path3D], or meshes such as a house.
## All that is below such a node counts too. Those who would stand there go elsewhere, if there is room.
@export
var exclusions: Array[NodePath] = []:
	set(value):
		exclusions = value
		self.emit_changed()

## Metres that everyone keeps away from the [member exclusions]. It also gives an open [Path3D] a width, as for a road.
@export_range(0.0, 10.0, 0.01, "or_greater", "suffix:m")
var exclusion_margin: float = 0.0:
	set(value):
		if not self._accepts("exclusion_margin", value, value >= 0.0 and is_finite(value), "0 or more"):
			return
		exclusion_margin = value
		self.emit_changed()

## A picture of where people gather: many where it is white, and none where it is black or transparent. It is stretched over
## the layout as seen from above, with its top towards the crowd's -Z.
@export
var density_map: Texture2D = null:
	set(value):
		density_map = value
		self.emit_changed()

## Mixes several characters in one layout. Crowds that have the same parent and this same placement then split its places,
## each by its [member GatMultiMeshInstance3D.placement_weight]. While off, each crowd gets the whole layout.
@export
var share_between_crowds: bool = false:
	set(value):
		share_between_crowds = value
		self.notify_property_list_changed()
		self.emit_changed()

## How many instances the crowds that share this placement have together. Rows and nodes have their own count.
@export_range(0, 1048576)
var shared_count: int = 100:
	set(value):
		if not self._accepts("shared_count", value, value >= 0 and value <= _Format.MAX_INSTANCES, "0 to 1048576"):
			return
		shared_count = value
		self.emit_changed()

# What the latest layout found. After a problem nothing is moved, and a shortcoming is only shown in the editor.
var _problem: String = ""
var _shortcoming: String = ""
var _dice: RandomNumberGenerator = RandomNumberGenerator.new()
var _place_filter: _PlaceFilter = _PlaceFilter.new()

## Override this to return a transform for each of [param count] instances, in the space of [param crowd], which may
## be outside the tree. Returning another number of them changes the crowd's count. [param random] is seeded by
## [member random_seed]. The settings of this class are applied afterwards. To make up for exclusions or a density
## map, it may be called again with a higher count.
func _get_transforms(crowd: Node3D, count: int, random: RandomNumberGenerator) -> Array[Transform3D]:
	_problem = "it has no layout. Choose a grid, scatter, surface, row, path or node placement, or override _get_transforms()."
	return []

func _lay_out(crowd: Node3D, count: int) -> Array[Transform3D]:
	_problem = ""
	_shortcoming = ""
	_place_filter = self._create_filter(crowd)
	if _problem != "":
		return []
	var transforms: Array[Transform3D] = self._ask_for_places(crowd, count)
	if _problem == "" and _place_filter.is_active() and not _place_filter.is_applied:
		transforms = self._filter_afterwards(crowd, count, transforms)
	if not face_target.is_empty():
		transforms = _Facing.turn_all(transforms, crowd, crowd.get_node(face_target))
	if random_yaw == 0.0 and extra_yaw == 0.0 and scale_range == Vector2.ONE:
		return transforms
	var varied: Array[Transform3D] = []
	for id in range(transforms.size()):
		varied.append((transforms[id] * self._find_variation(id)))
	return varied

func _ask_for_places(crowd: Node3D, count: int) -> Array[Transform3D]:
	var random: RandomNumberGenerator = RandomNumberGenerator.new()
	random.seed = hash(random_seed)
	return self._get_transforms(crowd, count, random)

func _create_filter(crowd: Node3D) -> _PlaceFilter:
	var filter: _PlaceFilter = _PlaceFilter.new()
	filter.random_seed = random_seed
	var zones: _ExclusionZones = _ExclusionZones.new(exclusion_margin)
	for path in exclusions:
		if not path.is_empty() and not zones.add(crowd.get_node(path)):
			_problem = "the exclusion \"" + str(path) + "\" covers no area. Give it a shape or a mesh. For a path, turn on Closed or raise Exclusion Margin."
	if not zones.is_empty():
		filter.zones = zones
		filter.to_world = crowd.global_transform
	if density_map == null:
		return filter
	var image: Image = density_map.get_image()
	if image == null or image.is_empty():
		# Noise is made on a thread.
		_shortcoming = "Its placement's Density Map has no picture yet, and is not used until it has one."
		if not density_map.changed.is_connected(emit_changed):
			density_map.connect("changed", emit_changed, Object.CONNECT_ONE_SHOT | Object.CONNECT_DEFERRED)
		return filter
	filter.map = _DensityMap.new(image)
	if filter.map.mean == 0.0:
		_problem = "its Density Map is all black. Paint it white where people should stand."
	return filter

# For a layout that knows nothing of the filter. If it goes by the count, it is asked for more until enough are left.
func _filter_afterwards(crowd: Node3D, count: int, first: Array[Transform3D]) -> Array[Transform3D]:
	var filter: _PlaceFilter = _place_filter
	filter.cover_places(first)
	if first.size() != count or self._sets_count():
		return filter.thin(first)
	var places: Array[Transform3D] = first
	var weights: PackedFloat32Array = filter.weigh_all(places)
	for attempt in range(8):
		var room: float = 0.0
		for weight in weights:
			room += weight
		if room >= count:
			break
		var needed: int = ceili((places.size() * count) / maxf(room, count * 0.1)) + attempt * attempt
		var asked: int = mini(needed, filter.find_patience(count))
		if asked <= places.size():
			break
		places = self._ask_for_places(crowd, asked)
		filter.cover_places(places)
		if places.size() != asked:
			return filter.thin(places)
		weights = filter.weigh_all(places)
	return self._choose_places(places, weights, count)

func _choose_places(places: Array[Transform3D], weights: PackedFloat32Array, count: int) -> Array[Transform3D]:
	var chosen: Array[Transform3D] = _place_filter.choose(places, weights, count, false)
	if chosen.size() < count:
		_problem = _PlaceFilter.NO_ROOM
	return chosen

# `pick` returns a random place in `area`, drawn from `random`.
func _scatter_places(count: int, pick: Callable, random: RandomNumberGenerator, min_distance: float, area: AABB) -> Array[Transform3D]:
	var scatter: _Scatter = _Scatter.new(min_distance)
	var places: Array[Transform3D] = scatter.take(count, pick)
	_place_filter.cover(area)
	if _place_filter.is_active():
		scatter = _Scatter.new(min_distance)
		if not scatter.move_unwanted(places, pick, random, _place_filter):
			_problem = _PlaceFilter.NO_ROOM
	if scatter.describe_shortcoming() != "":
		_shortcoming = scatter.describe_shortcoming()
	return places

# It follows from the id alone, so an instance keeps its yaw and scale when the layout changes.
func _find_variation(id: int) -> Transform3D:
	_dice.seed = hash(Vector2i(random_seed, id))
	var turn: Basis = Basis(Vector3.UP, extra_yaw + _dice.randf_range(-random_yaw, random_yaw))
	var scale: float = lerpf(scale_range.x, scale_range.y, _dice.randf())
	return Transform3D((turn * scale), Vector3.ZERO)

func _needs_tree() -> bool:
	return false

# Whether the layout, and not the crowd, decides how many instances there are.
func _sets_count() -> bool:
	return false

func _advise_on_count() -> String:
	return "Raise the placement's Shared Count." if share_between_crowds else "Raise Instance Count, or add them from a script."

# The nodes that the layout itself is made from.
func _list_source_paths() -> Array[NodePath]:
	return []

# Whether the settings of this class need other nodes.
func _refers_to_nodes() -> bool:
	return share_between_crowds or not face_target.is_empty() or not exclusions.is_empty()

func _find_lost_node(crowd: Node3D) -> String:
	if not face_target.is_empty() and not (crowd.get_node_or_null(face_target) is Node3D):
		return "there is no 3D node at \"" + str(face_target) + "\". Set the placement's Face Target to one, or clear it."
	for path in exclusions:
		if not path.is_empty() and not crowd.has_node(path):
			return "there is no node at \"" + str(path) + "\". Choose another under the placement's Exclusions, or remove it there."
	return ""

func _validate_property(property: Dictionary) -> void:
	if property.get("name") == "shared_count" and (not share_between_crowds or self._sets_count()):
		property.set("usage", (property.get("usage")) & ~PropertyUsageFlags.PROPERTY_USAGE_EDITOR)

func _find_problem(_crowd: Node3D) -> String:
	return ""

func _accepts(property: String, value, is_valid: bool, wanted: String) -> bool:
	if not is_valid:
		push_error("Cannot set the placement's " + str(property) + " to " + str(value) + ". Pass " + str(wanted) + ".")
	return is_valid
