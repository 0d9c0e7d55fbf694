# Built from src/data/triangles.ts. Edit the source and run "npm run build".
@tool
## Counts what a mesh draws.
extends RefCounted

static func count(mesh: ArrayMesh) -> int:
	var corners: int = 0
	for surface in range(mesh.get_surface_count()):
		corners += mesh.surface_get_array_index_len(surface)
	return floori(corners / 3.0)
