# Built from src/editor/dock/stage_offer.ts. Edit the source and run "npm run build".
@tool
## Offers a camera and a light for a new crowd, since the editor's own are not there when the game runs.
extends HBoxContainer

const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _SceneAdder = preload("res://addons/gat/editor/dock/scene_adder.gd")
const _ViewportFramer = preload("res://addons/gat/editor/dock/viewport_framer.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var _message: Label = _Widgets.create_caption()
var _add_button: _IconButton = _IconButton.new("", "Add", "They are ordinary nodes, for you to move or replace.", self._add)
var _crowd_id: int = 0
var _box: AABB = AABB()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	visible = false
	_add_button.theme_type_variation = StringName("")
	_message.horizontal_alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_RIGHT
	self.add_child(_message)
	self.add_child(_add_button)
	self.add_child(_IconButton.new("", "Close", "No, thanks.", hide))

## `box` is where the crowd stands in the world.
func offer(crowd: Node3D, box: AABB) -> void:
	_crowd_id = crowd.get_instance_id()
	_box = box
	var missing: PackedStringArray = PackedStringArray()
	if not self._has("Camera3D"):
		missing.append("camera")
	if not self._has("Light3D"):
		missing.append("light")
	var outcome: String = "show nothing" if missing.has("camera") else "be dark"
	_message.text = "The scene has no " + str(" and no ".join(missing)) + ", so the game would " + str(outcome) + "."
	_add_button.text = "Add " + str(" and ".join(missing).capitalize().replace("And", "and"))
	visible = not missing.is_empty()

# The crowd leaves the tree when it is undone, or when another scene is opened.
func _process(_delta: float) -> void:
	if visible and not (is_instance_id_valid(_crowd_id) and (instance_from_id(_crowd_id)).is_inside_tree()):
		self.hide()

func _has(type: String) -> bool:
	var root: Node = EditorInterface.get_edited_scene_root()
	return root.is_class(type) or not root.find_children("*", type, true, false).is_empty()

func _add() -> void:
	var nodes: Array[Node] = []
	if not self._has("Camera3D"):
		nodes.append(self._create_camera())
	if not self._has("Light3D"):
		nodes.append(self._create_sun())
		if not self._has("WorldEnvironment"):
			nodes.append(self._create_sky())
	if not nodes.is_empty():
		_SceneAdder.add_all(nodes, _add_button.text)
	self.hide()

func _create_camera() -> Camera3D:
	var camera: Camera3D = Camera3D.new()
	camera.fov = 45.0
	# A crowd is flat and a window is wide, so it can be nearer than a ball of that size needs.
	var distance: float = _ViewportFramer.find_distance(_box, camera.fov) * 0.75
	var facing: Basis = Basis.from_euler(Vector3(-0.45, 0.35, 0.0))
	camera.near = minf(camera.near, distance / 100.0)
	camera.far = maxf(camera.far, distance * 4.0)
	self._place(camera, Transform3D(facing, (_box.get_center() + (facing.z * distance))))
	return camera

func _create_sun() -> DirectionalLight3D:
	var sun: DirectionalLight3D = DirectionalLight3D.new()
	sun.shadow_enabled = true
	self._place(sun, Transform3D(Basis.from_euler(Vector3(-0.9, -0.5, 0.0)), Vector3(0.0, _box.end.y * 2.0, 0.0)))
	return sun

## With a sun alone, shadows are black.
func _create_sky() -> WorldEnvironment:
	var environment: Environment = Environment.new()
	var sky: Sky = Sky.new()
	sky.sky_material = ProceduralSkyMaterial.new()
	environment.background_mode = Environment.BG_SKY
	environment.sky = sky
	var node: WorldEnvironment = WorldEnvironment.new()
	node.environment = environment
	return node

func _place(node: Node3D, in_world: Transform3D) -> void:
	var root: Node3D = EditorInterface.get_edited_scene_root() as Node3D
	var is_placed: bool = root != null and root.global_basis.determinant() != 0.0
	node.transform = ((root).global_transform.affine_inverse() * in_world) if is_placed else in_world
