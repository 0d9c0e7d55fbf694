# Built from src/render/motion_demand.ts. Edit the source and run "npm run build".
@tool
## Whether a view needs motion vectors. The engine knows, but does not say.
extends RefCounted

const _Compositors = preload("res://addons/gat/render/compositors.gd")

static var _is_possible: bool = RenderingServer.get_current_rendering_method() == "forward_plus"

static func is_wanted_by(viewport: Viewport, camera: Camera3D) -> bool:
	if not _is_possible:
		return false
	var scaling: int = viewport.scaling_3d_mode
	if scaling == Viewport.SCALING_3D_MODE_FSR2 or scaling == Viewport.SCALING_3D_MODE_METALFX_TEMPORAL:
		return true
	if viewport.use_taa or viewport.debug_draw == Viewport.DEBUG_DRAW_MOTION_VECTORS:
		return true
	var compositor: Compositor = _Compositors.find(camera)
	if compositor == null:
		return false
	for effect in compositor.compositor_effects:
		if effect == null:
			continue
		if effect.enabled and effect.needs_motion_vectors:
			return true
	return false
