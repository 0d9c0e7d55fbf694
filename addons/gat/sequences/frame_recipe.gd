# Built from src/sequences/frame_recipe.ts. Edit the source and run "npm run build".
@tool
## How files become frames. Worker threads read it, so a change makes a new one.
extends RefCounted

var options: GatMeshOptions = GatMeshOptions.new()
var preprocessor: Callable = Callable()
var has_particles: bool = false
var particle_scale: float = 1.0
var particle_scale_attribute: String = ""
