# Built from src/editor/preview/preview_stage.ts. Edit the source and run "npm run build".
@tool
## A lit world of its own, with a camera that orbits a box.
extends SubViewportContainer

const _PreviewLines = preload("res://addons/gat/editor/preview/preview_lines.gd")

## The left button came up where it went down.
signal clicked(at: Vector2, has_shift: bool)
var viewport: SubViewport = SubViewport.new()
var _camera: Camera3D = Camera3D.new()
var _floor: _PreviewLines = _PreviewLines.new(false)
var _box: AABB = AABB()
var _cell: float = 0.0
var _angles: Vector3 = Vector3(-0.25, 0.5, 0.0)
var _zoom: float = 1.0
# How far the mouse has moved since a button went down.
var _dragged: float = 0.0

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	stretch = true
	mouse_filter = Control.MOUSE_FILTER_PASS
	tooltip_text = "Drag to turn, and scroll to zoom."
	viewport.own_world_3d = true
	viewport.gui_disable_input = true
	viewport.msaa_3d = Viewport.MSAA_2X
	var environment: Environment = Environment.new()
	environment.background_mode = Environment.BG_COLOR
	environment.background_color = Color(0.2, 0.21, 0.23)
	environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
	environment.ambient_light_color = Color(0.6, 0.6, 0.65)
	_camera.environment = environment
	_camera.fov = FIELD_OF_VIEW
	var sun: DirectionalLight3D = DirectionalLight3D.new()
	sun.rotation = Vector3(-0.5, -0.5, 0.0)
	_camera.add_child(sun)
	viewport.add_child(_camera)
	viewport.add_child(_floor)
	self.add_child(viewport)

## Moves this share of the way to showing the box.
func frame(box: AABB, share: float) -> void:
	_box = AABB(_box.position.lerp(box.position, share), _box.size.lerp(box.size, share))
	var radius: float = maxf(_box.size.length() / 2.0, 0.0001)
	var distance: float = (_zoom * 0.85 * radius) / sin(deg_to_rad(FIELD_OF_VIEW / 2.0))
	var facing: Basis = Basis.from_euler(_angles)
	_floor.visible = true
	_camera.projection = Camera3D.PROJECTION_PERSPECTIVE
	_camera.transform = Transform3D(facing, (_box.get_center() + (facing.z * distance)))
	_camera.keep_aspect = Camera3D.KEEP_WIDTH if size.x < size.y else Camera3D.KEEP_HEIGHT
	_camera.near = distance * 0.02
	_camera.far = distance + radius * 30.0
	var cell: float = pow(10.0, roundf(log(maxf(box.size.y, 0.0001)) / log(10.0))) / 2.0
	if cell != _cell:
		_floor.draw_floor(cell)
	_cell = cell

## In place of `frame`: looks straight at a rectangle about the origin, with no perspective.
func frame_sheet(sheet: Vector2) -> void:
	var distance: float = sheet.length()
	_floor.visible = false
	_camera.keep_aspect = Camera3D.KEEP_HEIGHT
	_camera.set_orthogonal(sheet.y * _zoom, distance * 0.02, distance * 2.0)
	_camera.transform = Transform3D(Basis.IDENTITY, Vector3(0.0, 0.0, distance))

## The turn that makes a figure on the sheet look as the orbiting camera would see it.
func get_facing() -> Basis:
	return Basis.from_euler(_angles).inverse()

## The two ends of the line of sight through a point of the picture.
func find_ray(at: Vector2) -> PackedVector3Array:
	return PackedVector3Array([_camera.project_ray_origin(at), _camera.project_position(at, _camera.far)])

func _gui_input(event: InputEvent) -> void:
	if event is InputEventMouseMotion and event.button_mask != 0 and not (self.get_viewport()).gui_is_dragging():
		_dragged += event.relative.length()
		_angles.y -= event.relative.x * 0.01
		_angles.x = clampf(_angles.x - event.relative.y * 0.01, -1.5, 1.5)
	elif event is InputEventMagnifyGesture:
		_zoom /= event.factor
	elif event is InputEventMouseButton and event.pressed:
		_dragged = 0.0
		if event.button_index == MouseButton.MOUSE_BUTTON_WHEEL_UP:
			_zoom /= 1.15
		if event.button_index == MouseButton.MOUSE_BUTTON_WHEEL_DOWN:
			_zoom *= 1.15
	elif event is InputEventMouseButton and event.button_index == MouseButton.MOUSE_BUTTON_LEFT:
		if _dragged < CLICK_PIXELS:
			clicked.emit(event.position, event.shift_pressed)
	_zoom = clampf(_zoom, 0.2, 40.0)

const FIELD_OF_VIEW: float = 35.0

## A hand slips this far in a click.
const CLICK_PIXELS: float = 5.0
