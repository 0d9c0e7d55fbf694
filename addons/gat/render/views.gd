# Built from src/render/views.ts. Edit the source and run "npm run build".
@tool
## The cameras that look at a crowd this frame, in the layout that the cull pass reads.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

var count: int = 0
var words: PackedFloat32Array = PackedFloat32Array()
## False when a view's true frustum is unknown, and so nothing may be culled.
var are_known: bool = true
var has_flat_view: bool = false

func _init(node: GeometryInstance3D):
	# ERROR: Unsupported expression: SuperKeyword
	var world: World3D = node.get_world_3d()
	# Every Viewport puts itself in this group.
	for member in node.get_tree().get_nodes_in_group("_viewports"):
		var viewport: Viewport = member
		var camera: Camera3D = viewport.get_camera_3d()
		if camera == null or viewport.disable_3d or viewport.find_world_3d() != world:
			continue
		if viewport is SubViewport and viewport.render_target_update_mode == SubViewport.UPDATE_DISABLED:
			continue
		self._add(viewport, camera, node.lod_bias, node.extra_cull_margin)
	if count == 0:
		are_known = false
		self._append_unbounded()

## True unless a sphere lies outside every view.
func may_see(centre: Vector3, radius: float) -> bool:
	for view in range(0, words.size(), _FrameLayout.VIEW_WORDS):
		var farthest: float = -INF
		for at in range(view + _FrameLayout.VIEW_PLANES, view + _FrameLayout.VIEW_PLANES + 24, 4):
			var plane: Plane = Plane(words[at], words[at + 1], words[at + 2], words[at + 3])
			farthest = maxf(farthest, plane.distance_to(centre))
		if farthest <= radius:
			return true
	return false

func _add(viewport: Viewport, camera: Camera3D, lod_bias: float, margin: float) -> void:
	var at: int = self._append_unbounded()
	var placement: Transform3D = camera.get_camera_transform()
	# The visible rectangle, and with it the camera's own idea of its shape, is in 2D units, which a window may stretch.
	var stretch: Vector2 = viewport.get_stretch_transform().get_scale()
	var squeeze: Projection = Projection.IDENTITY
	if camera.keep_aspect == Camera3D.KEEP_HEIGHT:
		squeeze.x.x = stretch.y / stretch.x
	else:
		squeeze.y.y = stretch.x / stretch.y
	var projection: Projection = (squeeze * camera.get_camera_projection())
	# The editor can preview another camera, and a headset has two eyes, with no camera node that says so.
	if Engine.is_editor_hint() or viewport.use_xr:
		are_known = false
	else:
		for side in range(6):
			var plane: Plane = (placement * projection.get_projection_plane(side))
			var word: int = at + _FrameLayout.VIEW_PLANES + side * 4
			_Words.write_vector(words, word, plane.normal)
			words[word + 3] = plane.d + margin
	_Words.write_vector(words, at + _FrameLayout.VIEW_POSITION, placement.origin)
	# As for any mesh: the error may cover mesh_lod_threshold pixels, divided by the node's bias.
	var width: float = maxf(1.0, viewport.get_visible_rect().size.x * stretch.x)
	var pixel_size: float = 2.0 / (absf(projection.x.x) * width)
	var error: float = (pixel_size * viewport.mesh_lod_threshold * CAUTION) / maxf(lod_bias, 1e-6)
	var is_flat: bool = camera.projection == Camera3D.PROJECTION_ORTHOGONAL
	has_flat_view = has_flat_view or is_flat
	words[at + (_FrameLayout.VIEW_ERROR_BASE if is_flat else _FrameLayout.VIEW_ERROR_PER_METRE)] = error

## Adds a view that sees everything at full detail, and returns where it starts. Zeroed planes exclude nothing.
func _append_unbounded() -> int:
	count += 1
	words.resize(count * _FrameLayout.VIEW_WORDS)
	return words.size() - _FrameLayout.VIEW_WORDS

## A crowd repeats each flaw of a level many times over, so it gets this share of what one mesh is allowed.
const CAUTION: float = 0.4
