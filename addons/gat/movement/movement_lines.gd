# Built from src/movement/movement_lines.ts. Edit the source and run "npm run build".
@tool
## A hidden child of a navigation that draws routes, velocities and walls as lines. It is brought up to date at each step.
extends Node3D

const _Core = preload("res://addons/gat/core/core.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _Simulation = preload("res://addons/gat/movement/simulation.gd")
const _Sketch = preload("res://addons/gat/movement/sketch.gd")

## A sum of the constants.
var _flags: int
var _simulation: _Simulation
var _sketch: _Sketch
var _routes: ArrayMesh = ArrayMesh.new()
var _velocities: ArrayMesh = ArrayMesh.new()
var _walls: ArrayMesh = ArrayMesh.new()

func _init(simulation: _Simulation, flags: int):
	# ERROR: Unsupported expression: SuperKeyword
	_simulation = simulation
	_flags = flags
	_sketch = _Sketch.new(simulation.stepper.navigator)
	top_level = true
	physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF
	position = Vector3(0.0, LIFT, 0.0)
	self._add_view("Routes", _routes, Color.DEEP_SKY_BLUE)
	self._add_view("Velocities", _velocities, Color.YELLOW)
	self._add_view("Walls", _walls, Color.RED)
	simulation.launching.connect(_ask)
	simulation.stepped.connect(_redraw)

func retire() -> void:
	_simulation.launching.disconnect(_ask)
	_simulation.stepped.disconnect(_redraw)
	self.hide()
	self.queue_free()

func _add_view(view_name: String, lines: ArrayMesh, color: Color) -> void:
	var material: StandardMaterial3D = StandardMaterial3D.new()
	material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	material.albedo_color = color
	material.disable_fog = true
	# A navigation mesh lies only roughly on the ground, which would hide its lines here and there.
	material.no_depth_test = true
	var view: MeshInstance3D = MeshInstance3D.new()
	view.name = StringName(view_name)
	view.mesh = lines
	view.material_override = material
	view.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF
	view.gi_mode = GeometryInstance3D.GI_MODE_DISABLED
	self.add_child(view)

func _ask() -> void:
	var sketch: _Sketch = _sketch
	sketch.routes = PackedFloat32Array()
	if (_flags & WALLS) != 0:
		_simulation.stepper.post(func(): sketch.trace_walls())
	if (_flags & ROUTES) == 0:
		return
	for party in _simulation.parties:
		if party != null:
			self._ask_routes(party, sketch)

func _ask_routes(party: _Party, sketch: _Sketch) -> void:
	var index: int = party.index
	var ids: PackedInt32Array = party.state.core.sample_moving_ids(MOST_ROUTES)
	if not ids.is_empty():
		party.post(func(): sketch.trace_routes(index, ids))

func _redraw() -> void:
	var sketch: _Sketch = _sketch
	if sketch.has_new_walls:
		self._fill(_walls, sketch.walls.to_byte_array().to_vector3_array())
	sketch.has_new_walls = false
	self._fill(_routes, sketch.routes.to_byte_array().to_vector3_array())
	if (_flags & VELOCITIES) == 0:
		return
	var ends: PackedVector3Array = PackedVector3Array()
	for party in _simulation.parties:
		if party != null:
			self._add_velocities(party, ends)
	self._fill(_velocities, ends)

func _add_velocities(party: _Party, ends: PackedVector3Array) -> void:
	var core = party.state.core
	var ids: PackedInt32Array = core.sample_moving_ids(MOST_VELOCITIES)
	var points: PackedVector3Array = core.read_global_positions(party.find_space(), ids).to_vector3_array()
	var velocities: PackedVector3Array = core.read_velocities(ids).to_vector3_array()
	for place in range(ids.size()):
		ends.append(points[place])
		ends.append((points[place] + velocities[place]))

func _fill(lines: ArrayMesh, ends: PackedVector3Array) -> void:
	if lines.get_surface_count() > 0:
		lines.clear_surfaces()
	if ends.is_empty():
		return
	var arrays: Array = []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = ends
	lines.add_surface_from_arrays(Mesh.PRIMITIVE_LINES, arrays)

const ROUTES: int = 1

const VELOCITIES: int = 2

const WALLS: int = 4

const ALL: int = 7

## For each crowd. More would only hide each other.
const MOST_ROUTES: int = 64

const MOST_VELOCITIES: int = 2048

## Metres above the ground.
const LIFT: float = 0.05
