# Built from src/render/debug_bounds.ts. Edit the source and run "npm run build".
@tool
## A hidden child of a crowd that draws its box, and those of the instances nearest to the camera, as lines.
extends MultiMeshInstance3D

const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")

var _boxes: MultiMesh = MultiMesh.new()
var _ids: PackedInt32Array = PackedInt32Array()
var _frames: int = 0
var _count: int = 0

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_boxes.transform_format = MultiMesh.TRANSFORM_3D
	_boxes.use_colors = true
	_boxes.mesh = self._create_wire_cube()
	_boxes.instance_count = MOST_INSTANCES + 1
	_boxes.visible_instance_count = 0
	multimesh = _boxes
	cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF
	gi_mode = GeometryInstance3D.GI_MODE_DISABLED
	physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF

func update(crowd: GeometryInstance3D, state: _CrowdState, crowd_box: AABB) -> void:
	self.show()
	layers = crowd.layers
	if _frames % CHOICE_INTERVAL == 0 or _count != state.playback.count:
		self._choose(state)
	_frames += 1
	self._set_box(0, Transform3D.IDENTITY, crowd_box, Color.ORANGE)
	var drawn: int = 1
	for id in _ids:
		if not state.core.is_shown(id):
			continue
		self._set_box(drawn, state.get_drawn_transform(id), state.core.get_clip_bounds(id), Color.CYAN)
		drawn += 1
	_boxes.visible_instance_count = drawn

func _choose(state: _CrowdState) -> void:
	var viewport: Viewport = self.get_viewport()
	if Engine.is_editor_hint():
		viewport = (Engine.get_singleton("EditorInterface")).call("get_editor_viewport_3d")
	var camera: Camera3D = viewport.get_camera_3d()
	var eye: Vector3 = global_position if camera == null else camera.global_position
	_ids = state.core.find_in_radius(global_transform, eye, INF, _Roll.ANY_GROUPS).slice(0, MOST_INSTANCES)
	_count = state.playback.count

func _set_box(index: int, space: Transform3D, box: AABB, color: Color) -> void:
	_boxes.set_instance_transform(index, (space * Transform3D(Basis.from_scale(box.size), box.position)))
	_boxes.set_instance_color(index, color)

func _create_wire_cube() -> Mesh:
	var material: StandardMaterial3D = StandardMaterial3D.new()
	material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	material.vertex_color_use_as_albedo = true
	material.vertex_color_is_srgb = true
	material.disable_fog = true
	var cube: AABB = AABB(Vector3.ZERO, Vector3.ONE)
	var lines: SurfaceTool = SurfaceTool.new()
	lines.begin(Mesh.PRIMITIVE_LINES)
	lines.set_material(material)
	# Corners are numbered by a bit for each axis, so an edge joins two that differ in one bit.
	for corner in range(8):
		for bit in [1, 2, 4]:
			if (corner & bit) != 0:
				continue
			lines.add_vertex(cube.get_endpoint(corner))
			lines.add_vertex(cube.get_endpoint(corner | bit))
	return lines.commit()

## Each box costs script time in every frame.
const MOST_INSTANCES: int = 256

## Frames between searches for the nearest instances, each of which visits the whole crowd.
const CHOICE_INTERVAL: int = 30
