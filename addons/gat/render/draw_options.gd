# Built from src/render/draw_options.ts. Edit the source and run "npm run build".
@tool
## The values of a crowd's `skinning` and `debug_draw`.
extends RefCounted


const SKINNING_DUAL_QUATERNION: int = 0

const SKINNING_LINEAR: int = 1

const DEBUG_BOUNDS: int = 1

const DEBUG_LOD: int = 2
