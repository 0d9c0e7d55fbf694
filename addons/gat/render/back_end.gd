# Built from src/render/back_end.ts. Edit the source and run "npm run build".
@tool
## Which of the two ways to draw a crowd the running renderer needs.
extends RefCounted

## The editor on Compatibility may have a RenderingDevice too, for compressing textures, so that cannot tell.
static func has_compute() -> bool:
	return (RenderingServer.get_current_rendering_method() != "gl_compatibility" and RenderingServer.get_rendering_device() != null)
