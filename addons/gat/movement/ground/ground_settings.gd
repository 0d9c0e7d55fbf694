# Built from src/movement/ground/ground_settings.ts. Edit the source and run "npm run build".
@tool
## What decides which nodes make the ground: a navigation's settings, and the world that it is in.
extends RefCounted

var navigation_layers: int = 1
var obstacle_layers: int = 1
var obstacle_margin: float = 0.3
var surface_mask: int = 1
var surface_reach: float = 2.0
var height_map: Resource = null
var height_map_bounds: AABB = AABB(Vector3(-50.0, 0.0, -50.0), Vector3(100.0, 10.0, 100.0))
var map: RID = RID()
var world_id: int = 0
## Whether some region has polygons, so that there is a mesh to cut obstacles out of.
var has_mesh: bool = false
