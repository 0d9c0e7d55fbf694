# Built from src/render/raster/float_target.ts. Edit the source and run "npm run build".
@tool
## A viewport of half floats that keeps what was drawn on it. Call `release` when done.
extends RefCounted

var viewport: RID = RenderingServer.viewport_create()
var canvas: RID = RenderingServer.canvas_create()
var size: Vector2i = Vector2i.ZERO

## It is drawn before its parent.
func _init(parent: RID):
	# ERROR: Unsupported expression: SuperKeyword
	RenderingServer.viewport_set_parent_viewport(viewport, parent)
	RenderingServer.viewport_set_disable_3d(viewport, true)
	RenderingServer.viewport_set_transparent_background(viewport, true)
	RenderingServer.viewport_set_use_hdr_2d(viewport, true)
	RenderingServer.viewport_set_clear_mode(viewport, RenderingServer.VIEWPORT_CLEAR_NEVER)
	RenderingServer.viewport_set_update_mode(viewport, RenderingServer.VIEWPORT_UPDATE_DISABLED)
	RenderingServer.viewport_attach_canvas(viewport, canvas)
	RenderingServer.viewport_set_active(viewport, true)

func release() -> void:
	RenderingServer.free_rid(viewport)
	RenderingServer.free_rid(canvas)

func get_texture() -> RID:
	return RenderingServer.viewport_get_texture(viewport)

func resize(new_size: Vector2i) -> void:
	size = new_size
	RenderingServer.viewport_set_size(viewport, new_size.x, new_size.y)

## Has it drawn in this frame.
func draw() -> void:
	RenderingServer.viewport_set_update_mode(viewport, RenderingServer.VIEWPORT_UPDATE_ONCE)

## True if the last draw did not happen. The editor draws its thumbnails in frames that leave out all other viewports.
func was_skipped() -> bool:
	return (Engine.is_editor_hint() and RenderingServer.viewport_get_update_mode(viewport) == RenderingServer.VIEWPORT_UPDATE_ONCE)

## The engine gives it a depth buffer too.
func count_bytes() -> int:
	return size.x * size.y * 12
