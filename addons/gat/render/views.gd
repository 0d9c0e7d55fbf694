# Built from src/render/views.ts. Edit the source and run "npm run build".
@tool
## The cameras that look into a world this frame, in the layout that the cull pass reads.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _MotionDemand = preload("res://addons/gat/render/motion_demand.gd")

## The world's.
var scenario: RID
var count: int = 0
var words: PackedFloat32Array = PackedFloat32Array()
## False when a view's frustum is unknown or culling is off, and so nothing may be culled.
var are_known: bool = true
## Without one, a camera of the RenderingServer's own may still look, from anywhere.
var has_camera: bool = true
var has_flat_view: bool = false
var wants_motion: bool = false
var cameras: Array[Camera3D] = []
## Whether a view draws everything as transparent, and so has no depth.
var shows_overdraw: bool = false
## The largest allowed error of any view, in the pixels that it is drawn with.
var error_per_pixel: float = 0.0
var _margin: float
var _bias: float
var _culls: bool

## `node` is any in the world. `margin` and `bias` are a crowd's extra_cull_margin and lod_bias.
func _init(node: Node3D, scene_cameras: Array[Camera3D], margin: float, bias: float, culls: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_margin = margin
	_bias = maxf(bias, 1e-6)
	_culls = culls
	var world: World3D = node.get_world_3d()
	scenario = world.scenario
	# Every Viewport puts itself in this group.
	for member in node.get_tree().get_nodes_in_group("_viewports"):
		var viewport: Viewport = member
		var camera: Camera3D = viewport.get_camera_3d()
		if camera == null or viewport.disable_3d or viewport.find_world_3d() != world:
			continue
		if viewport is SubViewport and viewport.render_target_update_mode == SubViewport.UPDATE_DISABLED:
			continue
		wants_motion = wants_motion or _MotionDemand.is_wanted_by(viewport, camera)
		shows_overdraw = shows_overdraw or viewport.debug_draw == Viewport.DEBUG_DRAW_OVERDRAW
		cameras.append(camera)
		if viewport.use_xr:
			self._add_headset(viewport, camera)
		else:
			self._add_camera(viewport, camera, 1.0)
	for camera in scene_cameras:
		if count == 0 or camera.get_world_3d() != world:
			continue
		if not cameras.has(camera):
			cameras.append(camera)
		self._add_camera(camera.get_viewport(), camera, PREVIEW_WIDENING)
	has_camera = count > 0
	if not has_camera:
		self._append_unbounded()
	are_known = are_known and culls and has_camera

## True unless a sphere lies outside every view.
func may_see(centre: Vector3, radius: float) -> bool:
	for view in range(0, words.size(), _FrameLayout.VIEW_WORDS):
		var farthest: float = -INF
		for at in range(view + _FrameLayout.VIEW_PLANES, view + _FrameLayout.VIEW_PLANES + 24, 4):
			farthest = maxf(farthest, _Words.plane_at(words, at).distance_to(centre))
		if farthest <= radius:
			return true
	return false

func _add_camera(viewport: Viewport, camera: Camera3D, widening: float) -> void:
	# The visible rectangle, and with it the camera's own idea of its shape, is in 2D units, which a window may stretch.
	var stretch: Vector2 = viewport.get_stretch_transform().get_scale()
	var squeeze: Projection = Projection.IDENTITY
	if camera.keep_aspect == Camera3D.KEEP_HEIGHT:
		squeeze.x.x = stretch.y / stretch.x
	else:
		squeeze.y.y = stretch.x / stretch.y
	var projection: Projection = (squeeze * camera.get_camera_projection())
	self._add(viewport, camera.get_camera_transform(), projection, viewport.get_visible_rect().size.x * stretch.x, widening)

## A view for each eye. OpenXR tells of them only on the render thread, so with a separate one nothing is culled.
func _add_headset(viewport: Viewport, camera: Camera3D) -> void:
	var headset: XRInterface = XRServer.primary_interface
	if headset == null or not headset.is_initialized() or not RenderingServer.is_on_render_thread():
		are_known = false
		self._add_camera(viewport, camera, 0.0)
		return
	var size: Vector2 = headset.get_render_target_size()
	for eye in range(headset.get_view_count()):
		var projection: Projection = headset.get_projection_for_view(eye, size.aspect(), camera.near, camera.far)
		self._add(viewport, headset.get_transform_for_view(eye, XRServer.world_origin), projection, size.x, HEADSET_WIDENING)

## `width` is in pixels. Culling is to a view `widening` times as wide, or none at 0.
func _add(viewport: Viewport, placement: Transform3D, projection: Projection, width: float, widening: float) -> void:
	var pixels: float = width / maxf(viewport.mesh_lod_threshold, 1e-6)
	var at: int = self._append_unbounded()
	if _culls and widening > 0.0:
		self._write_planes(at + _FrameLayout.VIEW_PLANES, placement, projection, widening)
	_Words.write_vector(words, at + _FrameLayout.VIEW_POSITION, placement.origin)
	# As for any mesh: the error may cover mesh_lod_threshold pixels, divided by the node's bias.
	var bias: float = _bias
	var error: float = (2.0 * CAUTION) / (absf(projection.x.x) * maxf(pixels, 1e-6) * bias)
	var is_flat: bool = projection.is_orthogonal()
	has_flat_view = has_flat_view or is_flat
	if is_flat:
		_Words.write_vector(words, at + _FrameLayout.VIEW_BACK, placement.basis.z.normalized())
	error_per_pixel = maxf(error_per_pixel, (error * absf(projection.x.x) * width * viewport.scaling_3d_scale) / 2.0)
	words[at + (_FrameLayout.VIEW_ERROR_BASE if is_flat else _FrameLayout.VIEW_ERROR_PER_METRE)] = error
	var zoom: float = absf(projection.y.y) * USUAL_SLOPE * bias
	words[at + (_FrameLayout.VIEW_APPARENT_BASE if is_flat else _FrameLayout.VIEW_APPARENT_PER_METRE)] = 1.0 / zoom

func _write_planes(at: int, placement: Transform3D, projection: Projection, widening: float) -> void:
	var shrink: Projection = Projection.IDENTITY
	shrink.x.x = 1.0 / widening
	shrink.y.y = 1.0 / widening
	var widened: Projection = (shrink * projection)
	for side in range(6):
		var plane: Plane = (placement * widened.get_projection_plane(side))
		_Words.write_vector(words, at + side * 4, plane.normal)
		words[at + side * 4 + 3] = plane.d + _margin

## Adds a view that sees everything at full detail, and returns where it starts. Zeroed planes exclude nothing.
func _append_unbounded() -> int:
	count += 1
	words.resize(count * _FrameLayout.VIEW_WORDS)
	return words.size() - _FrameLayout.VIEW_WORDS

## A crowd repeats each flaw of a level many times over, so it gets this share of what one mesh is allowed.
const CAUTION: float = 0.4

## The tangent of half of a camera's default field of view, in which distances appear as they are.
const USUAL_SLOPE: float = 0.7673

## The head turns on between the cull and the draw.
const HEADSET_WIDENING: float = 1.25

## The editor's viewport may have another shape than the camera's own.
const PREVIEW_WIDENING: float = 2.0
