# Built from src/bake/bake_limits.ts. Edit the source and run "npm run build".
@tool
## Refuses a model that is far past any real one, before its data is copied.
extends RefCounted

const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")

## Why the scene is too much, or an empty string. Its clips must have been read.
static func find_problem(scene: _SourceScene) -> String:
	var vertices: int = 0
	for node in scene.meshes:
		var mesh: ArrayMesh = node.mesh as ArrayMesh
		for surface in range(0 if mesh == null else mesh.get_surface_count()):
			vertices += (mesh).surface_get_array_len(surface)
	if vertices > VERTICES:
		return "it has " + str(vertices) + " vertices, and the limit is " + str(VERTICES) + ". Use a simpler mesh."
	if scene.cuts.size() > CLIPS:
		return "it has " + str(scene.cuts.size()) + " clips, and the limit is " + str(CLIPS) + ". Leave some out."
	for cut in scene.cuts:
		var seconds: float = (cut.end - cut.options.start_time) / cut.options.speed
		if seconds > SECONDS:
			return "the clip \"" + str(cut.options._get_baked_name()) + "\" lasts " + str(roundi(seconds)) + " seconds, and the limit is " + str(SECONDS) + ". Trim it."
	return ""

## The simplifier needs some hundred bytes for each, and the kernel has 4 GiB.
const VERTICES: int = 4194304

const CLIPS: int = 4096

## At the highest frame rate, a 32-bit float can still count its frames.
const SECONDS: int = 10000
