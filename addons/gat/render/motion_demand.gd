# Built from src/render/motion_demand.ts. Edit the source and run "npm run build".
@tool
## Whether a view needs motion vectors. The engine knows, but does not say.
extends RefCounted

static var _is_possible: bool = RenderingServer.get_current_rendering_method() == "forward_plus"
# The world last asked about, and the group in which its WorldEnvironment puts itself if it has a compositor.
static var _scenario: RID = RID()
static var _group: StringName = StringName("")

static func is_wanted_by(viewport: Viewport, camera: Camera3D) -> bool:
	if not _is_possible:
		return false
	var scaling: int = viewport.scaling_3d_mode
	if scaling == Viewport.SCALING_3D_MODE_FSR2 or scaling == Viewport.SCALING_3D_MODE_METALFX_TEMPORAL:
		return true
	if viewport.use_taa or viewport.debug_draw == Viewport.DEBUG_DRAW_MOTION_VECTORS:
		return true
	var compositor: Compositor = _find_compositor(camera)
	if compositor == null:
		return false
	for effect in compositor.compositor_effects:
		if effect == null:
			continue
		if effect.enabled and effect.needs_motion_vectors:
			return true
	return false

static func _find_compositor(camera: Camera3D) -> Compositor:
	if camera.compositor != null:
		return camera.compositor
	var scenario: RID = (camera.get_world_3d()).scenario
	if scenario != _scenario:
		_scenario = scenario
		_group = StringName("_world_compositor_" + str(scenario.get_id()))
	var environment = camera.get_tree().get_first_node_in_group(_group)
	return null if environment == null else environment.compositor
