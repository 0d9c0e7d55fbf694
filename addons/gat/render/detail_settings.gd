# Built from src/render/detail_settings.ts. Edit the source and run "npm run build".
@tool
## What a crowd's node says about culling, levels of detail and uploads. The node documents each.
extends RefCounted

## The node emits it after it sets any that decides who is drawn.
signal changed
var culling_enabled: bool = true
var occlusion_culling_enabled: bool = false
var draw_distance: float = 0.0
var shadow_distance: float = 0.0
var shadow_lod_bias: float = 0.25
var lod_hysteresis: float = 0.1
var animation_lod_enabled: bool = true
var animation_lod_near: float = 20.0
var animation_lod_far: float = 100.0
var animation_lod_interval: int = 4
var pose_sharing_distance: float = 40.0
var impostors_enabled: bool = true
var impostor_size: float = 24.0
var upload_interval: int = 1
var transform_writer: Callable = Callable()
